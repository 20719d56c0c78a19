"""The tables of a robot's first hour: what `reckon setup` finds, and what wrong wiring costs."""

import json
import math
import random
import tempfile
from contextlib import chdir
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

from click.testing import CliRunner

from reckon_tools.cli import main
from reckon_tools.world.field import INCH
from reckon_tools.world.robot import DeclaredTracker, port_name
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
from .hand import WiredRobot, by_hand, usual_gestures, wired_at_random
from .mishaps import shove
from .moves import MOVES, score
from .rig import Rig
from .tables import Row, in_parallel, print_table

_ROBOTS = 200
_SHOVED_RUNS = range(60_000, 61_900)  # seeds that no threshold was chosen on
_CORNERS = "front_left", "front_right", "back_left", "back_right"


def run_setup(robot: WiredRobot, printed: str) -> tuple[dict[str, Any], str]:
    """The command's JSON and its robot.py. If it refuses, no JSON and its message."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("printed.txt").write_text(printed)
        arguments = ["setup", "--from", "printed.txt", "--json", *robot.options]
        result = CliRunner(mix_stderr=False).invoke(main, arguments, catch_exceptions=False)
        if result.exit_code:
            return {}, result.stderr
        return json.loads(result.stdout), Path("robot.py").read_text()


@dataclass(frozen=True)
class Found:
    """How one robot's setup compares with the truth. Errors are in inches."""

    is_wired_right: bool
    are_sizes_right: bool
    track_error: float
    offset_errors: list[float]
    wheels_left_out: int


def compare(robot: WiredRobot, found: dict[str, Any]) -> Found:
    parts = robot.parts
    names = ("left", "right") if parts.kind == "tank" else _CORNERS
    motors = {
        n: {(m["port"] - 1, m["reversed"]) for m in each} for n, each in found["motors"].items()
    }
    is_right = motors == {name: set(each) for name, each in zip(names, parts.motors, strict=True)}
    is_right &= found["imu"] == (None if robot.imu is None else robot.imu + 1)
    real = {port_name(each.port): each for each in parts.trackers}
    pairs = [(real[str(wheel["port"])], wheel) for wheel in found["wheels"]]
    is_right &= all((t.direction, t.counts < 0) == (w["direction"], w["reverse"]) for t, w in pairs)
    sizes = [
        (parts.wheel_rpm, found["wheel_rpm"]),
        *((t.diameter, w["diameter"]) for t, w in pairs),
    ]
    return Found(
        is_right,
        all(math.isclose(*pair, rel_tol=0.001) for pair in sizes),
        abs(found["track_width"] - parts.track_width),
        [_offset_error(*pair) for pair in pairs],
        len(real) - len(pairs),
    )


def _offset_error(real: DeclaredTracker, wheel: dict[str, Any]) -> float:
    """Across the wheel's own line, which is all that matters."""
    way = math.radians(real.direction)
    return float(abs((wheel["y"] - real.y) * math.sin(way) - (wheel["x"] - real.x) * math.cos(way)))


@dataclass(frozen=True)
class _Written(Robot):
    """A robot whose program is the `text` that setup wrote."""

    text: str = ""

    def source(self) -> str:
        return self.text.replace("    field=OVERRIDE,\n", "") + "from reckon import *\n"


def drive_sixteen(robot: WiredRobot, text: str) -> list[str]:
    """How each move ends, with that robot.py on the real robot, and a bare field."""
    reasons = []
    for move in (move for group in MOVES.values() for move in group):
        with Rig(_Written(text=text, truth=robot.truth), really=robot.parts) as rig:
            result = score(rig, move)
        reasons.append(
            "wide" if result.reason == "arrived" and not result.is_hit else result.reason
        )
    return reasons


def _set_up(number: int) -> tuple[Found | None, list[str]]:
    robot = wired_at_random(number)
    found, text = run_setup(robot, by_hand(robot, usual_gestures(number), number).output)
    return (compare(robot, found), drive_sixteen(robot, text)) if found else (None, [text])


def setup() -> None:
    results = in_parallel(_set_up, range(_ROBOTS))
    founds = [found for found, _ in results if found]
    offsets = [error for found in founds for error in found.offset_errors]
    reasons = [reason for found, each in results if found for reason in each]
    rows: list[Row] = [
        ["robots", len(results)],
        ["asked to repeat a move", len(results) - len(founds)],
        ["every port, side and sign right", sum(found.is_wired_right for found in founds)],
        ["gearing and every wheel's size right", sum(found.are_sizes_right for found in founds)],
        ["worst error in the track width, in", max(found.track_error for found in founds)],
        ["tracking wheels found", len(offsets)],
        ["tracking wheels left out", sum(found.wheels_left_out for found in founds)],
        ["offsets within 0.3 in", sum(error <= 0.3 for error in offsets)],
        ["worst offset, in", max(offsets)],
        ["moves driven with the written files", len(reasons)],
        ["timed out or stalled", sum(each not in ("arrived", "wide") for each in reasons)],
        ["ended out of tolerance", reasons.count("wide")],
    ]
    print_table("reckon setup, by a simulated hand", ["", ""], rows)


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
    name, *arguments = FIRST_MOTIONS[motion]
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
    told = in_parallel(falsely_stopped, _SHOVED_RUNS)
    sizes = sum("diameter" in each for each in told)
    header = ["runs", "stopped for their wiring", "told to check a size"]
    row = [len(told), sum(map(bool, told)) - sizes, sizes]
    print_table("Sound robots, shoved in their first motion", header, [row])
