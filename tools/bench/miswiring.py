"""The tables of wrong wiring: how far a robot gets, and whether a sound one is ever stopped."""

import math
import random
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from reckon_tools.world.field import INCH
from reckon_tools.world.wiring import Wiring

from .fleet import (
    FLEET,
    FORWARD_PORT,
    IMU_ONLY,
    MECANUM,
    PHYSICS,
    SIDEWAYS_PORT,
    STANDARD,
    X_DRIVE,
    Robot,
)
from .mishaps import shove
from .rig import Rig
from .tables import Row, in_parallel, print_table

_ONE_WHEEL_RUNS = 100
_SAFE_INCHES = 18
_SHOVED_RUNS = range(60_000, 61_900)  # seeds that no threshold was chosen on


def _reversed(*ports: int) -> Wiring:
    return Wiring(reversed=frozenset(ports))


MISWIRINGS: dict[str, tuple[Robot, Wiring]] = {
    "the right side reversed": (STANDARD, _reversed(3, 4, 5)),
    "the left side reversed": (STANDARD, _reversed(0, 1, 2)),
    "two of its three motors": (STANDARD, _reversed(1, 2)),
    "both sides reversed": (STANDARD, _reversed(*range(6))),
    "the sides swapped": (STANDARD, Wiring(swapped_sides=True)),
    "the tracking wheels swapped": (STANDARD, Wiring(swapped=((FORWARD_PORT, SIDEWAYS_PORT),))),
    "one wheel of an X-drive": (X_DRIVE, _reversed(0)),
    "one side of a mecanum": (MECANUM, _reversed(2, 3, 6, 7)),
    "IMU only: the right side": (IMU_ONLY, _reversed(3, 4, 5)),
    "IMU only: both sides": (IMU_ONLY, _reversed(*range(6))),
    "IMU only: the sides swapped": (IMU_ONLY, Wiring(swapped_sides=True)),
    "IMU only: one wheel of an X-drive": (replace(X_DRIVE, wheels=()), _reversed(3)),
}
FIRST_MOTIONS: dict[str, tuple[Any, ...]] = {
    "drive": ("drive_distance", 48),
    "turn": ("turn_by", 90),
    "pose": ("drive_to_pose", 24, 48, 90),
    "path": ("follow", [(0, 0), (0, 20), (20, 50)]),
    "arc": ("drive_arc", 24, 90),
    "push": ("push", 8, 1.5),
}


@dataclass(frozen=True)
class Stopped:
    """The `message` of the error, if there was one, and the `inches` that the centre travelled."""

    message: str
    inches: float
    printed: str


def miswired(robot: Robot, wiring: Wiring, motion: str, seed: int = 0) -> Stopped:
    """One of FIRST_MOTIONS, until the robot is at rest again."""
    return _first_motion(robot, wiring, FIRST_MOTIONS[motion], seed)


def _first_motion(robot: Robot, wiring: Wiring, call: tuple[Any, ...], seed: int) -> Stopped:
    name, *arguments = call
    with Rig(robot.really(wiring=wiring), seed) as rig:
        trail, message = [(0.0, 0.0)], ""
        rig.world.on_step.append(lambda: trail.append((rig.body.x, rig.body.y)))
        try:
            rig.do(getattr(rig.chassis, name), *arguments)
        except Exception as error:
            message = str(error)
        rig.world.run(0.8)
    return Stopped(message, sum(map(math.dist, trail, trail[1:])) / INCH, rig.world.output)


def _miswired_row(name: str) -> Row:
    robot, wiring = MISWIRINGS[name]
    row: list[object] = [name]
    for motion in FIRST_MOTIONS:
        cases = product(PHYSICS.values(), range(2))
        runs = [miswired(robot.really(**physics), wiring, motion, seed) for physics, seed in cases]
        is_told = all("flip" in run.message or "swapped" in run.message for run in runs)
        row.append(f"{max(run.inches for run in runs):.0f}{'' if is_told else ', not told'}")
    return row


def one_wheel_reversed(tracking_wheels: int, seed: int) -> Stopped:
    """An X-drive or a mecanum, whose wheel, physics and first motion are drawn by chance."""
    chance = random.Random(f"one wheel {seed}")
    robot = chance.choice([X_DRIVE, MECANUM]).really(**chance.choice([*PHYSICS.values()]))
    first_port = chance.randrange(4) * robot.motors
    x, y = chance.uniform(-45, 45), chance.choice([-1, 1]) * chance.uniform(25, 48)
    calls = [
        ("drive_distance", y),
        ("drive_to_point", x, y),
        ("drive_to_pose", x, y, chance.uniform(0, 360)),
        ("follow", [(0, 0), (0, 20), (x, 50)]),
        ("drive_arc", chance.uniform(18, 30), chance.choice([-90, 90])),
    ]
    robot = replace(robot, wheels=robot.wheels[:tracking_wheels])
    wiring = _reversed(*range(first_port, first_port + robot.motors))
    return _first_motion(robot, wiring, chance.choice(calls), seed)


def _one_wheel_row(tracking_wheels: int) -> Row:
    runs = [one_wheel_reversed(tracking_wheels, seed) for seed in range(_ONE_WHEEL_RUNS)]
    told = [run.inches for run in runs if "flip" in run.message]
    inches = sorted(run.inches for run in runs)
    in_time = sum(each <= _SAFE_INCHES for each in told)
    return [tracking_wheels, len(runs), len(told), in_time, inches[len(runs) // 2], inches[-1]]


def falsely_stopped(number: int) -> str:
    """What a sound robot is told of its wiring or sizes, when it is shoved in its first motions."""
    chance = random.Random(f"shoved early {number}")
    robot = [*FLEET.values()][number % len(FLEET)].really(**chance.choice([*PHYSICS.values()]))
    robot = replace(robot, wheels=robot.wheels[: chance.randrange(3)])
    load = {"load": chance.uniform(0, 6), "load_y": chance.uniform(-11, 11)}
    with Rig(robot.really(**load, grip=chance.uniform(0.5, 1)), number) as rig:
        rig.put(0, chance.choice([0, -62]), chance.choice([0, 90]))
        angle, newtons = chance.uniform(0, math.tau), chance.uniform(20, 110)
        force = newtons * math.cos(angle), newtons * math.sin(angle)
        shove(rig, *force, chance.uniform(0, 0.6), chance.uniform(0.1, 0.8))
        try:
            for name, *arguments in chance.sample([*FIRST_MOTIONS.values()][:3], 2):
                rig.do(getattr(rig.chassis, name), *arguments, allow_stall=True, timeout=1.5)
        except RuntimeError as error:
            return str(error)
    return next((each.message for each in rig.chassis.faults if "diameter" in each.message), "")


def wiring() -> None:
    title = "Inches that a miswired robot travels in its first motion, until it is at rest"
    print_table(title, ["", *FIRST_MOTIONS], in_parallel(_miswired_row, MISWIRINGS))
    header = ["tracking wheels", "runs", "told", f"within {_SAFE_INCHES} in", "median", "worst"]
    print_table("One wheel of four reversed", header, in_parallel(_one_wheel_row, range(3)))
    told = in_parallel(falsely_stopped, _SHOVED_RUNS)
    sizes = sum("diameter" in each for each in told)
    header = ["runs", "stopped for their wiring", "told to check a size"]
    row = [len(told), sum(map(bool, told)) - sizes, sizes]
    print_table("Sound robots, shoved in their first motion", header, [row])
