"""How long `reckon edit` takes, from the end of a drag until the page has something to fetch."""

import shutil
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from reckon_tools.editor.edits.arguments import set_numbers
from reckon_tools.editor.robot.link import Link
from reckon_tools.editor.server import serving
from reckon_tools.editor.session import Session
from reckon_tools.new import make_project
from reckon_tools.sim.scenario import Scenario

from .example import EXAMPLE
from .tables import Row, print_table

_DRAGS = 10
# Twelve laps of the near half of Override, which take about a minute.
_LAP = """
    chassis.drive_to_point(-4, -26)
    chassis.drive_to_pose(0, -52, 180)
    chassis.drive_to_point(0, -36, backwards=True)
    chassis.turn_to_point(-36, -34)
    chassis.drive_to_point(-36, -34)
    chassis.turn_to_point(-4, -26)
"""
_SKILLS = "\n\ndef long_skills():\n    chassis.set_pose(-62.75, -37, 90)\n" + 12 * _LAP


def _example(folder: Path) -> str | None:
    shutil.copytree(EXAMPLE.parent, folder / "src")
    return None


def _new_project(folder: Path) -> str | None:
    make_project(folder, "tank")
    return None


def _skills(folder: Path) -> str | None:
    make_project(folder, "tank")
    with (folder / "src" / "routines.py").open("a") as file:
        file.write(_SKILLS)
    return "long_skills"


# How to make each project, which gives its routine; and the kind of row that is dragged.
_CASES: dict[str, tuple[Callable[[Path], str | None], str]] = {
    "a new project: a step": (_new_project, "drive_to_point"),
    "the example: a waypoint of its route": (_example, "through"),
    "a skills routine of 72 steps: a step": (_skills, "drive_to_point"),
}


def _wait(session: Session, is_done: Callable[[dict[str, Any]], bool]) -> dict[str, Any]:
    state = session.state(0, 0, 0, 0)
    while not is_done(state):
        state = session.state(state["version"], 0, 0, 1)
        if state["error"]:
            raise RuntimeError(state["error"])
    return state


def _drag(session: Session, kind: str, inches: float) -> tuple[float, float, float]:
    """The seconds until the file is written, those until the run, and the routine's own."""
    session.program()  # The last plan's trials are over.
    state = session.state(0, 0, 0, 0)
    row = next(row for row in state["listing"]["rows"] if row["kind"] == kind)
    values, start = {"x": row["point"][0] + inches}, time.perf_counter()
    session.edit(
        state["listing"]["layout"],
        lambda patch, outline, course: set_numbers(patch, course, outline.row(row["id"]), values),
    )
    written = time.perf_counter() - start
    view = _wait(session, lambda later: later["run"] > state["run"])["view"]
    return written, time.perf_counter() - start, view["seconds"]


def _row(name: str) -> Row:
    make, kind = _CASES[name]
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "robot")
        session = Session(folder / "src" / "main.py", Scenario(make(folder)), Path(temporary))
        with serving(session, Link(None, Path(temporary, "map.json"))):
            drags = [_drag(session, kind, 0.11) for _ in range(_DRAGS)]
    written, shown, lengths = zip(*drags, strict=True)
    return [name, lengths[-1], max(written), statistics.median(shown), max(shown)]


def editor() -> None:
    header = ["dragged", "the routine's length", "written, worst", "run, median", "run, worst"]
    print_table(f"Seconds after a drag, of {_DRAGS}", header, [_row(name) for name in _CASES])
