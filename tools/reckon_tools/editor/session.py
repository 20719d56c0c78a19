"""What the editor knows, and the one thread that simulates: the `vex` module has one world."""

import gc
import threading
import traceback
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..build import Program, build
from ..errors import UserError
from ..report.page import plots_of, render
from ..routes import with_plans
from ..sim.likeness import likeness
from ..sim.routines import NoSuchRoutine, keeping
from ..sim.runs import run_many
from ..sim.scenario import Scenario
from .calls import Calls
from .edits import Edits
from .handles import Handle
from .run import Run, read_files, simulate

_KEPT_RUNS = 8  # since a drag may begin on one run, and end when there is a newer


class _Overtaken(Exception):
    """There is something newer to do."""


class Session:
    """The program at `entry`, with its plans cached in the folder `plans`."""

    def __init__(self, entry: Path, scenario: Scenario, plans: Path) -> None:
        self.entry, self._scenario, self._plans = entry, scenario, plans
        self._news, self._edits = threading.Condition(), Edits()
        self._runs: dict[int, Run] = {}
        self._state: dict[str, Any] = {"version": 1, "run": 0, "error": "", "busy": True}
        self._view: dict[str, Any] = {}
        self._is_stale, self._is_closed, self._sweeps = True, False, 0
        self._plotting = threading.Lock()

    def work(self) -> None:
        """Simulate whenever there is cause to, until `close`."""
        while True:
            with self._news:
                self._news.wait_for(lambda: self._is_stale or self._sweeps or self._is_closed)
                if self._is_closed:
                    return
                is_stale, self._is_stale = self._is_stale, False
            try:
                with suppress(_Overtaken):
                    self._refresh() if is_stale else self._sweep()
            except UserError as error:
                self._tell(error=str(error))
            except Exception:
                self._tell(
                    error=f"Reckon has failed. Please report this:\n{traceback.format_exc()}"
                )
            self._tell(busy=self._is_stale, sweep=None)

    def close(self) -> None:
        with self._news:
            self._is_closed = True
            self._news.notify_all()
        self._plotting.acquire()  # Wait for a picture that is being drawn, and allow no more.

    def touch(self) -> None:
        """A file may have changed."""
        with self._news:
            self._is_stale = True
            self._tell(busy=True)

    def state(self, version: int, run: int, seconds: float) -> dict[str, Any]:
        """As soon as it is past `version`. With the run, unless that is still number `run`."""
        with self._news:
            self._news.wait_for(
                lambda: self._state["version"] != version or self._is_closed, seconds
            )
            history = {"can_undo": bool(self._edits.done), "can_redo": bool(self._edits.undone)}
            return self._state | history | (self._view if run != self._state["run"] else {})

    def plots(self, run: int) -> str:
        with self._plotting:
            return plots_of(self._run(run).story)

    def choose(self, routine: str | None, side: int) -> None:
        sides = {"mirrored": bool(side % 2), "other_quadrant": side > 1}
        self._scenario = replace(self._scenario, routine=routine, **sides)  # type: ignore[arg-type]
        self.touch()

    def sweep(self, runs: int) -> None:
        """Start one of so many `runs`; or with 0, stop it."""
        with self._news:
            self._sweeps = runs
            self._tell(sweep=[0, runs] if runs else None)

    def move(self, run: int, handle: int, pose: Mapping[str, float]) -> None:
        with self._news:
            self._edits.move(self._run(run).files, self._handle(run, handle), pose)
            self.touch()

    def add(self, run: int, handle: int, x: float, y: float) -> None:
        with self._news:
            self._edits.add_after(self._run(run).files, self._handle(run, handle), x, y)
            self.touch()

    def undo(self, is_redo: bool) -> None:
        with self._news:
            self._edits.redo() if is_redo else self._edits.undo()
            self.touch()

    def _run(self, number: int) -> Run:
        if number not in self._runs:
            raise UserError("The page is out of date: load it again.")
        return self._runs[number]

    def _handle(self, run: int, number: int) -> Handle:
        handles = self._run(run).handles
        if number not in range(len(handles)):
            raise UserError("There is no such target: load the page again.")
        return handles[number]

    def _tell(self, **news: Any) -> None:
        with self._news:
            self._state |= news | {"version": self._state["version"] + 1}
            self._news.notify_all()

    def _refresh(self) -> None:
        # The brain's compiler and a new plan's trials seldom change anything, so they come after.
        self._show(is_draft=True)
        if len(self._runs) == 1:
            gc.freeze()  # The library's trees are here to stay, and slow every collection.
        if not self._is_stale:
            self._show(is_draft=False)

    def _build(self, is_draft: bool, last: Run | None) -> tuple[Program, dict[Path, Calls]]:
        """The program, with the very files that it was built from."""
        before = read_files(last.program) if last else {}
        built = build(self.entry, keeping(self._scenario.routine), is_draft)
        files = read_files(built)
        if any(files[p].document.data != before[p].document.data for p in files.keys() & before):
            self.touch()
            raise _Overtaken
        return with_plans(built, self._plans, is_draft), files

    def _show(self, is_draft: bool) -> None:
        last = self._runs.get(self._state["run"])
        program, files = self._build(is_draft, last)
        if last and last.is_of(program, self._scenario, files):
            return self._tell(error="")
        try:
            run = simulate(program, self._scenario, files)
        except NoSuchRoutine:
            if not last:
                raise
            return self.choose(None, 0)  # It has been renamed, or the side switch taken out.
        if run.crash and last:
            raise UserError(run.crash)
        return self._publish(run)

    def _publish(self, run: Run) -> None:
        view = {
            "html": render(run.story, "run.html", has_plots=False),
            "handles": [handle.for_page() for handle in run.handles],
            "seconds": run.story.seconds,
            "program": hash(run.program.text),
            "routine": run.routine,
            "routines": run.routines,
            "side": run.scenario.side,
            "sides": run.sides,
        }
        with self._news:
            number, self._view = self._state["run"] + 1, view
            self._runs[number] = run
            self._runs.pop(number - _KEPT_RUNS, None)
            self._tell(run=number, error="", busy=self._is_stale)

    def _sweep(self) -> None:
        total, done = self._sweeps, 0

        def count() -> None:
            nonlocal done
            if self._is_stale or self._is_closed or self._sweeps != total:
                raise _Overtaken
            done += 1
            self._tell(sweep=[done, total])

        try:
            run = self._run(self._state["run"])
            tally = run_many(run.program, run.scenario, likeness(run.program), range(total), count)
        finally:
            self._sweeps = 0 if self._sweeps == total else self._sweeps
        self._publish(replace(run, story=replace(run.story, tally=tally)))
