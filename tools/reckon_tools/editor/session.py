"""What the editor knows, and the one thread that simulates: the `vex` module has one world."""

import gc
import threading
import traceback
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..build import Program, build
from ..errors import UserError
from ..report.page import plots_of
from ..routes import with_plans
from ..sim.drive_guess import Sides, with_drive
from ..sim.likeness import likeness
from ..sim.routines import NoSuchRoutine, keeping
from ..sim.runs import run_many
from ..sim.scenario import Scenario
from .listing import listing
from .run import Run, read_documents, simulate
from .source.names import Sources
from .view import view_of
from .workbench import Edit, Workbench

_OBJECTS_A_COLLECTION = 50_000


class _Overtaken(Exception):
    """There is something newer to do."""


class Session:
    """The program at `entry`, with its plans cached in the folder `plans`.

    `truth` has any settings in which the simulated robot differs from the declared one. `sides`
    are the drive's ports, for a program that declares none.
    """

    def __init__(
        self,
        entry: Path,
        scenario: Scenario,
        plans: Path,
        truth: dict[str, Any] | None = None,
        sides: Sides | None = None,
    ) -> None:
        self.entry = entry.resolve()
        self._scenario = scenario
        self._plans = plans
        self._truth = truth or {}
        self._sides = sides
        self._news = threading.Condition()
        self._run: Run | None = None
        self._bench: Workbench | None = None
        self._state: dict[str, Any] = {"version": 1, "run": 0, "error": "", "busy": True}
        self._view: dict[str, Any] = {}
        self._is_stale = True
        self._is_final = self._is_closed = False
        self._sweeps = 0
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
            with self._news:
                self._is_final = not self._is_stale
                self._tell(busy=self._is_stale, sweep=None)

    def close(self) -> None:
        with self._news:
            self._is_closed = True
            self._news.notify_all()
        self._plotting.acquire()  # Wait for a picture that is being drawn, and allow no more.

    def touch(self) -> None:
        """A file may have changed."""
        with self._news:
            self._is_stale, self._is_final = True, False
            self._tell(busy=True)

    def state(self, version: int, run: int, revision: int, seconds: float) -> dict[str, Any]:
        """As soon as it is past `version`. With the view and the listing, if those are newer."""
        with self._news:
            self._news.wait_for(
                lambda: self._state["version"] != version or self._is_closed, seconds
            )
            view = {"view": self._view} if run != self._state["run"] else {}
            return self._state | view | self._news_of_bench(revision)

    def plots(self) -> str:
        with self._plotting:
            return plots_of(self._latest().story)

    def program(self) -> Program:
        """As it is saved, once its plans are final. Raises UserError if it does not run."""
        with self._news:
            self._news.wait_for(lambda: self._is_final or self._is_closed)
            if self._state["error"] or self._latest().crash:
                raise UserError("The program has an error, so it was not sent. Fix that first.")
            return self._latest().program

    def choose(self, **changes: Any) -> None:
        """Change these fields of the Scenario."""
        with self._news:
            self._scenario = replace(self._scenario, **changes)
            self.touch()

    def sweep(self, runs: int) -> None:
        """Start one of so many `runs`; or with 0, stop it."""
        with self._news:
            self._sweeps = runs
            self._tell(sweep=[0, runs] if runs else None)

    def edit(self, layout: int, edit: Edit) -> dict[str, Any]:
        """What the page needs to show it: the new listing, the row to select, and a note."""
        with self._news:
            bench = self._workbench()
            routine = bench.outline.routine
            patch = bench.edit(layout, edit)
            is_new = bench.outline.routine != routine
            self.choose(**{"routine": bench.outline.routine.name} if is_new else {})
            return {"selects": patch.selects, "note": patch.note} | self._news_of_bench(0)

    def undo(self, is_redo: bool) -> dict[str, Any]:
        with self._news:
            self._workbench().undo(is_redo)
            self.touch()
            return self._news_of_bench(0)

    def _news_of_bench(self, revision: int) -> dict[str, Any]:
        bench = self._bench
        if not bench:
            return {"revision": 0}
        news = {"can_undo": bench.history.can_undo(), "can_redo": bench.history.can_redo()}
        listed = {"listing": listing(bench)} if revision != bench.revision else {}
        return news | listed | {"revision": bench.revision}

    def _latest(self) -> Run:
        if not self._run:
            raise UserError("The program has not run yet.")
        return self._run

    def _workbench(self) -> Workbench:
        self._bench = self._bench or Workbench(self._latest())
        return self._bench

    def _tell(self, **news: Any) -> None:
        with self._news:
            self._state |= news | {"version": self._state["version"] + 1}
            self._news.notify_all()

    def _refresh(self) -> None:
        # The brain's compiler and a new plan's trials seldom change anything, so they come after.
        self._show(is_draft=True)
        if self._state["run"] == 1:
            # The library's trees are here to stay, and a run makes much that soon goes.
            gc.freeze()
            gc.set_threshold(_OBJECTS_A_COLLECTION)
        if not self._is_stale:
            self._show(is_draft=False)

    def _build(self, scenario: Scenario, is_draft: bool) -> tuple[Program, Sources]:
        """The program, with the very files that it was built from."""
        before = read_documents(self._run.program, self.entry) if self._run else {}
        built = build(self.entry, keeping(scenario.routine), is_draft)
        documents = read_documents(built, self.entry)
        with suppress(SyntaxError):
            if all(documents[p].data == before[p].data for p in documents.keys() & before):
                sources = Sources(documents.values(), self.entry.parent)
                return with_plans(built, self._plans, is_draft), sources
        self.touch()
        raise _Overtaken

    def _show(self, is_draft: bool) -> None:
        with self._news:
            last, scenario, edits = self._run, self._scenario, self._edits()
        program, sources = self._build(scenario, is_draft)
        scenario = with_drive(program, scenario, self._sides)
        if last and last.is_of(program, scenario, sources):
            return self._publish(last, edits)

        def check() -> None:
            if edits != self._edits() or self._is_closed:
                raise _Overtaken

        try:
            run = simulate(program, scenario, sources, self._truth, check=check)
        except NoSuchRoutine:
            if not last:
                raise
            # It has been renamed, or the side switch taken out.
            return self.choose(routine=None, mirrored=False, other_quadrant=False)
        if run.crash and last:
            raise UserError(run.crash)
        return self._publish(run, edits)

    def _edits(self) -> int:
        return self._bench.edits if self._bench else 0

    def _publish(self, run: Run, edits: int) -> None:
        """Unless there have been more `edits` since its files were read."""
        is_new = run is not self._run
        view = view_of(run) if is_new else self._view
        with self._news:
            if edits != self._edits():
                raise _Overtaken
            self._run, self._view = run, view
            if is_new or not self._workbench().is_current:
                self._workbench().take_run(run)
            self._tell(run=self._state["run"] + is_new, error="", busy=self._is_stale)

    def _sweep(self) -> None:
        total, done, edits = self._sweeps, 0, self._edits()

        def count() -> None:
            nonlocal done
            if self._is_stale or self._is_closed or self._sweeps != total:
                raise _Overtaken
            done += 1
            self._tell(sweep=[done, total])

        try:
            run = self._latest()
            fixed = likeness(run.program) | self._truth
            tally = run_many(run.program, run.scenario, fixed, range(total), count)
        finally:
            self._sweeps = 0 if self._sweeps == total else self._sweeps
        self._publish(simulate(run.program, run.scenario, run.outline.sources, fixed, tally), edits)
