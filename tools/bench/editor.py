"""How long `reckon edit` takes, from the saving of a file until the page has the run to fetch."""

import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

from reckon_tools.editor.server import serving
from reckon_tools.editor.session import Session
from reckon_tools.new import make_project
from reckon_tools.sim.scenario import Scenario

from .tables import Row, print_table

_SAVES = 10
_EDITS = {"a step's target": "drive_to_point(-4", "a route's waypoint": "through(-20"}


def _wait(session: Session, state: dict[str, Any], is_idle: bool) -> dict[str, Any]:
    """Until there is a newer run than that of `state`, or else until the session `is_idle`."""
    run = state["run"]
    while state["busy"] if is_idle else state["run"] == run:
        state = session.state(state["version"], state["run"], 1)
        if state["error"]:
            raise RuntimeError(state["error"])
    return state


def editor() -> None:
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as name:
        make_project(Path(name, "robot"), "tank")
        folder = Path(name, "robot", "src")
        session, file = Session(folder / "main.py", Scenario(), Path(name)), folder / "routines.py"
        with serving(session):
            state, text = _wait(session, session.state(0, 0, 0), True), file.read_text()
            for what, old in _EDITS.items():
                seconds = []
                for save in range(_SAVES):
                    time.sleep(2)  # for the last plan's trials
                    state, start = _wait(session, state, True), time.perf_counter()
                    file.write_text(text.replace(old, f"{old}.{save}1"))
                    state = _wait(session, state, False)
                    seconds.append(time.perf_counter() - start)
                rows.append([what, statistics.median(seconds), max(seconds)])
    print_table(
        f"Seconds from a save to its run, of {_SAVES}", ["changed", "median", "worst"], rows
    )
