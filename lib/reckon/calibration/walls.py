"""Measures the IMU's scale and the wheels' true diameter against the field's walls."""

from math import pi

from ..chassis.chassis import Chassis
from ..checks import number
from ..devices.screen import show
from ..devices.threads import pause
from ..geometry import WALL
from ..tuning import Tuning
from .run import Run

_SPINS = 5


def calibrate_at_walls(chassis: Chassis, *, length: float, span: float = 2 * WALL) -> Tuning:
    """Spin, then cross the field from wall to wall; apply what that showed, and return it.

    Stand the robot with its back near a wall and a clear lane ahead. Its front and back must be
    flat and parallel, `length` inches apart. `span` is the inches between the two walls.
    Raises CalibrationError, and changes nothing, if the run does not add up.
    """
    across = number("span", span, "inches", 48, 400) - number("length", length, "inches", 4, 36)
    run = Run(chassis)
    imu, wheels = run.tracker.groups[:2]
    figures = run.figures
    show("calibrating in 3 s: the robot needs a wall just behind it, and a clear lane ahead")
    pause(3000)
    _square_up(run, -1)
    if imu:
        show("spinning %d times" % _SPINS)
        start = run.totals[2]
        _drive(run, 18)
        chassis.turn_by(360 * _SPINS * run.core.frame.turn, max_speed=240)
        _drive(run, -15)
        _square_up(run, -1)
        figures["imu_scale"] = figures.get("imu_scale", 1) * _ratio(
            run, 2 * pi * _SPINS, run.totals[2] - start
        )
    show("crossing the field")
    before, start_totals = run.inches, run.totals
    _drive(run, 0.92 * across)
    # Touching the wall can spin the driven wheels, so they are measured short of it.
    short, short_totals = run.inches, run.totals
    _square_up(run, 1)
    totals = run.totals
    if abs(totals[2] - start_totals[2]) > 0.05:
        run.refuse("the robot did not end square to the wall. Clear its lane")
    ratio = _ratio(run, across, totals[1] - start_totals[1])
    if wheels:
        # A tank cannot roll a sideways wheel along a wall, so that is taken to match the others.
        figures["wheel_scales"] = [
            old * ratio for old in figures.get("wheel_scales", [1] * len(wheels))
        ]
    driven = run.by_motors([a - b for a, b in zip(short, before)])[1]
    figures["drive_scale"] = figures.get("drive_scale", 1) * _ratio(
        run, ratio * (short_totals[1] - start_totals[1]), driven
    )
    return run.finish()


def _drive(run: Run, inches: float) -> None:
    if run.chassis.drive_distance(inches, max_speed=25, allow_stall=True).reason != "arrived":
        run.refuse("the robot was blocked. Clear its lane")


def _square_up(run: Run, way: int) -> None:
    """Creep into the wall, lean on it until the robot is flat against it, and let go."""
    chassis = run.chassis
    if chassis.drive_distance(24 * way, max_speed=6, allow_stall=True).reason == "arrived":
        run.refuse("the robot found no wall within 24 in. Start with its back near one")
    for _ in range(10):
        before = run.totals[2]
        for _ in range(30):
            run.push(0.85 * way * run.core.motions.model.max_effort, 0)
        if abs(run.totals[2] - before) < 0.002:
            break
    run.stop()
    pause(300)


def _ratio(run: Run, true: float, measured: float) -> float:
    if abs(measured - true) > 0.08 * true:
        run.refuse("a sensor is over 8% off. Check the declared figures and the lane")
    return true / measured
