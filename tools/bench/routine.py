"""Twenty-six steps after a real skills run."""

import math
from dataclasses import dataclass
from typing import Any

from .fleet import Robot
from .rig import Rig


def _half(chassis: Any, side: int) -> None:
    chassis.turn_to_point(-48, 24 * side, backwards=True)
    chassis.drive_to_point(-48, 24 * side, backwards=True)
    chassis.drive_to_point(-24, 24 * side)
    chassis.drive_to_pose(0, 60 * side, 90 - 90 * side)
    chassis.drive_to_point(0, 45 * side, backwards=True)
    chassis.turn_to_point(-24, 45 * side)
    chassis.drive_to_point(-36, 45 * side)
    chassis.drive_to_point(-60, 45 * side)
    chassis.turn_to_point(-48, 60 * side)
    chassis.drive_to_point(-48, 60 * side)
    chassis.turn_to_point(-72, 72 * side, backwards=True)
    chassis.drive_to_point(-56, 56 * side, backwards=True)


def _lap(chassis: Any) -> None:
    chassis.drive_to_point(-45, 0.5)
    _half(chassis, -1)
    chassis.drive_to_point(-48, -48)
    _half(chassis, 1)


@dataclass(frozen=True)
class Laps:
    """`misses` counts steps that truly ended out of tolerance. `pose_error` is the worst.

    A routine that stalls takes infinite `seconds`.
    """

    seconds: float
    misses: int
    worst_miss: float
    pose_error: float


def run_laps(robot: Robot, laps: int = 1, seed: int = 0) -> Laps:
    """Drive the routine so many times over."""
    with Rig(robot, seed) as rig:
        rig.put(-60, 0.5, 90)
        world, errors = rig.world, rig.pose_errors()
        start = world.time
        try:
            for _ in range(laps):
                rig.do(_lap, rig.chassis)
        except rig.globals["Stalled"]:
            start = -math.inf
        steps = rig.spy.steps
        misses = sum(
            step.reason != "arrived"
            or step.miss > step.arguments["tolerance"]
            or (step.heading_miss or 0) > step.arguments.get("heading_tolerance", 1)
            for step in steps
        )
        worst = max(step.miss for step in steps if step.unit == "in")
        return Laps(world.time - start, misses, worst, max(math.hypot(*e) for e in errors))
