"""The table of what `reckon setup` finds, on robots that are wired at random."""

import json
import math
import tempfile
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from click.testing import CliRunner

from reckon_tools.cli import main
from reckon_tools.world.robot import DeclaredTracker, port_name

from .fleet import (
    Robot,
)
from .hand import WiredRobot, by_hand, usual_gestures, wired_at_random
from .moves import MOVES, score
from .rig import Rig
from .tables import Row, in_parallel, print_table

_ROBOTS = 200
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
