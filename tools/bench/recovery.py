"""How well four wall sensors put the heading right, and find a robot that has been shoved."""

import cmath
import math
import random
from dataclasses import dataclass
from itertools import product

from reckon_tools.sim.steps import angle_between

from .fleet import IMU_ONLY, PHYSICS, STANDARD, Robot, on_override
from .mishaps import shove
from .rig import Rig
from .tables import Row, in_parallel, print_table

_SEEDS, _SHOVES = 10, 40
_CORNERS = (-36, 36), (36, 36), (36, -36), (-36, -36)
_LAP_SECONDS = 7
_LOST_INCHES = 2
_TICK = 0.01  # seconds
_HEIGHTS = {"8 in": 8.0, "not given": None}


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
    """The most `inches` by which the pose was out, and the `seconds` for which that was over 2."""

    inches: float
    seconds: float


def shoved(height: float | None, physics: str, seed: int) -> Shoved:
    """Two laps with no tracking wheels, and a shove in any direction at any moment of the first."""
    chance = random.Random(f"shoved {seed}")
    force = cmath.rect(chance.uniform(60, 110), chance.uniform(0, math.tau))
    with Rig(_crowded(IMU_ONLY, height, physics), seed) as rig:
        rig.put(-36, -36, 0)
        shove(
            rig, force.real, force.imag, chance.uniform(0, _LAP_SECONDS), chance.uniform(0.2, 0.4)
        )
        errors = rig.pose_errors()
        _drive_laps(rig, 2)
    inches = [math.hypot(*error) for error in errors]
    return Shoved(max(inches), _TICK * sum(each > _LOST_INCHES for each in inches))


def _cells(case: tuple[float | None, str]) -> list[float]:
    runs = [shoved(*case, seed) for seed in range(_SHOVES)]
    seconds = sorted(run.seconds for run in runs if run.inches > _LOST_INCHES)
    return [
        max(put_down_askew(*case, seed) for seed in range(_SEEDS)),
        max(short_imu(*case, seed) for seed in range(_SEEDS)),
        max(run.inches for run in runs),
        len(seconds),
        sum(each <= 3 for each in seconds),
        seconds[len(seconds) // 2],
        seconds[-1],
    ]


def recovery() -> None:
    cells = in_parallel(_cells, product(_HEIGHTS.values(), PHYSICS))
    names = product(_HEIGHTS, PHYSICS)
    rows: list[Row] = [[*name, *row] for name, row in zip(names, cells, strict=True)]
    header = ["sensors' height", "physics", "put down askew, °", "short IMU, °"]
    header += ["furthest out, in", "shoves that lost it", "found in 3 s", "median, s", "worst, s"]
    print_table("Wall sensors on Override, a fifth of the time blocked", header, rows)
