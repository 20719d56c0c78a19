"""Measures the IMU's scale and the wheels' true diameter against the field's walls."""

from math import pi

from ..chassis.chassis import Chassis
from ..chassis.handle import Handle
from ..checks import number
from ..devices.screen import show
from ..devices.threads import pause
from ..geometry import WALL
from ..tasks.job import ARRIVED
from ..tuning import Tuning
from .run import Run

_WARNING_MS = 3000  # for the team to stand clear
_SPINS = 5  # so that half a degree of error in squaring up is 0.03%
_SPIN_SPEED = 240  # deg/s, well within the IMU's range
_SPIN_ROOM = 18  # inches from the wall
_LAST_INCHES = 3  # from the wall, for which it creeps
_CROSSING_SPEED = 25  # in/s, at which the wheels do not slip
_CROSSING_SHARE = 0.92  # of the way, which stops short of the wall with any believable error
_MOST_ERROR = 0.08  # of a declared figure: more is a mistake, and not wear
_MOST_SKEW = 0.05  # radians between its headings at the two walls

_CREEP_SPEED = 6  # in/s
_CREEP_INCHES = 24
_LEAN_EFFORT = 0.85
_LEAN_TICKS = 30
_MOST_LEANS = 10
_SQUARE = 0.002  # radians in one lean, under which it is flat against the wall
_RELAX_MS = 300  # for the tyres to spring back


def calibrate_at_walls(chassis: Chassis, *, length: float, span: float = 2 * WALL) -> Tuning:
    """Spin, then cross the field from wall to wall; apply what that showed, and return it.

    Stand the robot with its back near a wall and a clear lane ahead. Its front and back must be
    flat and parallel, `length` inches apart. `span` is the inches between the two walls.
    Raises CalibrationError, and changes nothing, if the run does not add up.
    """
    across = number("span", span, "inches", 48, 400) - number("length", length, "inches", 4, 36)
    run = Run(chassis)
    show("calibrating in 3 s: the robot needs a wall just behind it, and a clear lane ahead")
    pause(_WARNING_MS)
    _square_up(run, -1)
    if run.imu:
        _measure_imu(run)
    _measure_wheels(run, across)
    return run.finish()


def _measure_imu(run: Run) -> None:
    show("spinning %d times" % _SPINS)
    start = run.totals()
    _drive(run, _SPIN_ROOM)
    degrees = 360 * _SPINS * run.core.frame.turn
    _expect_arrival(run, run.chassis.turn_by(degrees, max_speed=_SPIN_SPEED, allow_stall=True))
    _drive(run, _LAST_INCHES - _SPIN_ROOM)
    _square_up(run, -1)
    run.scale("imu_scale", _ratio(run, 2 * pi * _SPINS, run.totals().turn - start.turn))


def _measure_wheels(run: Run, across: float) -> None:
    show("crossing the field")
    start = run.totals()
    counted_at_start = run.inches
    _drive(run, _CROSSING_SHARE * across)
    # Touching the wall can spin the driven wheels, so they are measured short of it.
    short = run.totals()
    driven = run.by_motors([now - then for now, then in zip(run.inches, counted_at_start)])
    _square_up(run, 1)
    end = run.totals()
    if abs(end.turn - start.turn) > _MOST_SKEW:
        run.refuse("the robot did not end square to the wall. Clear its lane")
    ratio = _ratio(run, across, end.forward - start.forward)
    if run.wheels:
        # A tank cannot roll a sideways wheel along a wall, so that is taken to match the others.
        old_scales = run.figures.get("wheel_scales", [1] * len(run.wheels))
        run.figures["wheel_scales"] = [old * ratio for old in old_scales]
    run.scale("drive_scale", _ratio(run, ratio * (short.forward - start.forward), driven.forward))


def _drive(run: Run, inches: float) -> None:
    motion = run.chassis.drive_distance(inches, max_speed=_CROSSING_SPEED, allow_stall=True)
    _expect_arrival(run, motion)


def _expect_arrival(run: Run, motion: Handle) -> None:
    if motion.reason != ARRIVED:
        run.refuse("the robot was blocked. Clear its lane")


def _square_up(run: Run, sign: int) -> None:
    """Creep into the wall, lean on it until the robot is flat against it, and let go."""
    creep = run.chassis.drive_distance(
        sign * _CREEP_INCHES, max_speed=_CREEP_SPEED, allow_stall=True
    )
    if creep.reason == ARRIVED:
        run.refuse("the robot found no wall within 24 in. Start with its back near one")
    for _ in range(_MOST_LEANS):
        before = run.totals().turn
        for _ in range(_LEAN_TICKS):
            run.push(sign * _LEAN_EFFORT * run.model.max_effort, 0)
        if abs(run.totals().turn - before) < _SQUARE:
            break
    run.core.stop()
    pause(_RELAX_MS)


def _ratio(run: Run, true: float, measured: float) -> float:
    if abs(measured - true) > _MOST_ERROR * true:
        run.refuse("a sensor is over 8% off. Check the declared figures and the lane")
    return true / measured
