"""How well four wall sensors put the heading right, and find a robot that has been shoved."""

import cmath
import math
import random
from dataclasses import dataclass
from itertools import groupby, product

from reckon_tools.sim.steps import angle_between

from .fleet import IMU_ONLY, PHYSICS, STANDARD, Robot, on_override
from .mishaps import shove
from .rig import Rig
from .tables import Row, in_parallel, print_table

_SEEDS, _SHOVES = 10, 40
_FIRST_SHOVE = 100  # the library was tuned on earlier seeds
_CORNERS = (-36, 36), (36, 36), (36, -36), (-36, -36)
_LAP_SECONDS = 7
_LOST_INCHES, _FURTHEST_INCHES = 2, 40
_SLIDE_SECONDS = 0.7  # after a shove's end, by which the robot has stopped sliding
_TICK = 0.01  # seconds
_HEIGHTS = {"11 in": 11.0, "not given": None}


def _crowded(robot: Robot, height: float | None, physics: str) -> Robot:
    return on_override(robot, height).really(distance_crowded=0.2, **PHYSICS[physics])


def _drive_laps(rig: Rig, laps: int) -> None:
    for x, y in _CORNERS * laps:
        rig.do(rig.chassis.turn_to_point, x, y, allow_stall=True)
        rig.do(rig.chassis.drive_to_point, x, y, allow_stall=True)
    rig.world.run(0.3)


def _heading_error(robot: Robot, askew: float, laps: int, seed: int) -> float:
    with Rig(robot, seed) as rig:
        rig.put(-36, -36, 0)
        rig.body.place(-36, -36, askew)
        _drive_laps(rig, laps)
        return angle_between(rig.chassis.pose.heading, rig.body.pose[2])


def put_down_askew(height: float | None, physics: str, seed: int) -> float:
    """Degrees of heading error after two laps, from a start that is 4 degrees off."""
    return _heading_error(_crowded(STANDARD, height, physics), 4 if seed % 2 else -4, 2, seed)


def short_imu(height: float | None, physics: str, seed: int) -> float:
    """The same after three laps with no tracking wheels, and an IMU that reads 1.2% short."""
    robot = _crowded(IMU_ONLY.really(imu_scale=0.988), height, physics)
    return _heading_error(robot, 0, 3, seed)


@dataclass(frozen=True)
class Shoved:
    """The shove put the pose so many `inches` out.

    It was over 2 in out for so many `seconds` in all, and for the `longest` on end.
    """

    inches: float
    seconds: float
    longest: float


def shoved(height: float | None, physics: str, seed: int) -> Shoved:
    """Two laps with no tracking wheels, and a shove in any direction at any moment of the first."""
    chance = random.Random(f"shoved {seed}")
    force = cmath.rect(chance.uniform(60, 110), chance.uniform(0, math.tau))
    with Rig(_crowded(IMU_ONLY, height, physics), seed) as rig:
        rig.put(-36, -36, 0)
        began, seconds = chance.uniform(0, _LAP_SECONDS), chance.uniform(0.2, 0.4)
        shove(rig, force.real, force.imag, began, seconds)
        errors = rig.pose_errors()
        _drive_laps(rig, 2)
    inches = [math.hypot(*error) for error in errors]
    sliding = inches[round(began / _TICK) : round((began + seconds + _SLIDE_SECONDS) / _TICK)]
    spells = groupby(inches, lambda each: each > _LOST_INCHES)
    lost = [_TICK * len(list(ticks)) for is_lost, ticks in spells if is_lost]
    return Shoved(max(sliding), sum(lost), max(lost, default=0.0))


def _cells(case: tuple[float | None, str]) -> list[float]:
    runs = [shoved(*case, seed) for seed in range(_FIRST_SHOVE, _FIRST_SHOVE + _SHOVES)]
    runs = [run for run in runs if _LOST_INCHES < run.inches <= _FURTHEST_INCHES]
    seconds = sorted(run.seconds for run in runs)
    return [
        max(put_down_askew(*case, seed) for seed in range(_SEEDS)),
        max(short_imu(*case, seed) for seed in range(_SEEDS)),
        len(seconds),
        sum(each <= 3 for each in seconds),
        seconds[len(seconds) // 2],
        seconds[-1],
        max(run.longest for run in runs),
    ]


def recovery() -> None:
    cells = in_parallel(_cells, product(_HEIGHTS.values(), PHYSICS))
    names = product(_HEIGHTS, PHYSICS)
    rows: list[Row] = [[*name, *row] for name, row in zip(names, cells, strict=True)]
    header = ["sensors' height", "physics", "put down askew, °", "short IMU, °"]
    header += ["shoves", "out for under 3 s", "median, s", "worst, s", "longest spell, s"]
    print_table("Wall sensors on Override, a fifth of the time blocked", header, rows)
