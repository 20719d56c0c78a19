"""The routine being edited. Its outline follows each edit at once, ahead of the next run."""

from collections.abc import Callable
from contextlib import suppress

from ..errors import UserError
from .course import Course, plot_course
from .edits.history import History
from .edits.patch import Patch
from .run import Run
from .source.document import Document
from .source.names import Sources
from .source.outline import Outline, RoutineName
from .visits import Visit

# Fills in the patch, and may name another routine to go on with.
Edit = Callable[[Patch, Outline, Course], RoutineName | None]


class Workbench:
    """Starts with the outline of this `run`.

    `revision` counts every change. `layout` counts those after which a row's id may mean another
    row, and `edits` those that were made from here. `visits` are `is_current` until the next edit.
    """

    def __init__(self, run: Run) -> None:
        self.history = History()
        self.revision = self.layout = self.edits = 0
        self.outline = run.outline
        self.take_run(run)

    def take_run(self, run: Run) -> None:
        old, new = self.outline, run.outline
        self.layout += (old.routine, old.sources.data) != (new.routine, new.sources.data)
        self.frame = run.frame
        self._show(new, run.visits, is_current=True)

    def edit(self, layout: int, edit: Edit) -> Patch:
        """`layout` is the one that the page had. Raises UserError, and then nothing is written."""
        if layout != self.layout:
            raise UserError("The routine has changed meanwhile, so nothing was written. Try again.")
        before, patch = self.outline.sources, Patch(self.outline.sources)
        routine = edit(patch, self.outline, self.course) or self.outline.routine
        outline = Outline(patch.result(), routine)
        self.history.write(before.data, outline.sources.data)
        self._follow(outline)
        return patch

    def undo(self, is_redo: bool) -> None:
        self.history.redo() if is_redo else self.history.undo()
        sources = self.outline.sources
        with suppress(SyntaxError, UserError):  # The next run will tell of it.
            now = Sources(map(Document.read, sources.files), sources.folder)
            self._follow(Outline(now, self.outline.routine))

    def _follow(self, outline: Outline) -> None:
        old, new = ([(r.id, r.kind) for r in o.rows.values()] for o in (self.outline, outline))
        is_alike = old == new and outline.routine == self.outline.routine
        self.layout += not is_alike
        self.edits += 1
        self._show(outline, self.visits if is_alike else {}, is_current=False)

    def _show(self, outline: Outline, visits: dict[str, Visit], is_current: bool) -> None:
        self.outline, self.visits, self.is_current = outline, visits, is_current
        self.course = plot_course(outline, visits, is_current)
        self.revision += 1
