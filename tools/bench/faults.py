"""Ways for a sensor to fail, and a square to drive while it does."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from reckon_tools.world.wiring import Port
from reckon_tools.world.world import World

from .fleet import (
    FORWARD_PORT,
    IMU_ONLY,
    IMU_PORT,
    PHYSICS,
    SIDEWAYS_PORT,
    STANDARD,
    THREE_WIRE_WHEELS,
    X_DRIVE,
    Robot,
)
from .rig import Rig


def _pull_and_replug(world: World, port: Port) -> None:
    world.unplug(port)
    world.after(0.6, lambda: world.plug(port))


def _restart(world: World, port: Port) -> None:
    """Too brief a loss of power for `installed()` to show: it counts from zero, or recalibrates."""
    world.feeds[port].on_power_up()


def _freeze(world: World, port: Port) -> None:
    last = world.feeds[port].packet
    world.feeds[port].tamper = lambda _: last


def _fall_silent(world: World, port: Port) -> None:
    world.feeds[port].tamper = lambda _: None


def _one_wild_reading(world: World, port: Port) -> None:
    errors = [5000.0]
    world.feeds[port].tamper = lambda p: (p[0] + errors.pop(), *p[1:]) if errors else p


FAULTS: dict[str, Callable[[World, Port], None]] = {
    "pulled": World.unplug,
    "pulled and replugged": _pull_and_replug,
    "restarted": _restart,
    "frozen": _freeze,
    "silent": _fall_silent,
    "one wild reading": _one_wild_reading,
}

VICTIMS: dict[str, tuple[Robot, Port]] = {
    "IMU": (STANDARD, IMU_PORT),
    "forward wheel": (STANDARD, FORWARD_PORT),
    "sideways wheel": (STANDARD, SIDEWAYS_PORT),
    "forward three-wire": (replace(STANDARD, wheels=THREE_WIRE_WHEELS), "a"),
    "sideways three-wire": (replace(STANDARD, wheels=THREE_WIRE_WHEELS), "c"),
    "motor, with wheels": (STANDARD, 0),
    "motor, IMU and motors only": (IMU_ONLY, 0),
    "IMU, IMU and motors only": (IMU_ONLY, IMU_PORT),
    "motor, no other sensor": (replace(STANDARD, wheels=(), imu=False), 3),
    "X-drive's IMU": (replace(X_DRIVE, wheels=()), IMU_PORT),
}
SQUARE_SECONDS = 4.8


@dataclass(frozen=True)
class Square:
    """Inches: the true miss at the end, and the pose error's largest change in 10 ms."""

    miss: float
    jump: float
    faults: list[tuple[float, str, str]]


def drive_square(
    victim: str, fault: str, seconds: float, seed: int = 0, physics: str = "sticking tyres"
) -> Square:
    """Drive a 36 in square, with `fault` striking `victim` so many `seconds` in."""
    robot, port = VICTIMS[victim]
    with Rig(robot.really(**PHYSICS[physics]), seed) as rig:
        world, errors = rig.world, rig.pose_errors()
        world.after(seconds, lambda: FAULTS[fault](world, port))
        # A routine that is stopped counts as an infinite miss.
        with suppress(rig.globals["Stalled"]):
            for corner in (0, 36), (36, 36), (36, 0), (0, 0):
                rig.do(rig.chassis.turn_to_point, *corner)
                rig.do(rig.chassis.drive_to_point, *corner)
        world.run(0.3)
        is_whole = len(rig.spy.steps) == 8 and rig.spy.steps[-1].reason == "arrived"
        jump = max(map(math.dist, errors, errors[1:]))
        return Square(
            math.hypot(*rig.body.pose[:2]) if is_whole else math.inf, jump, rig.chassis.faults
        )
