"""Writes what was dragged into the team's files, and remembers how to undo it."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..errors import UserError
from ..text_files import read_bytes
from .calls import Calls
from .document import Change, Document, changed_elsewhere, replace_file
from .handles import Handle

Files = Mapping[Path, Calls]


class _Rewrite(NamedTuple):
    path: Path
    before: bytes
    after: bytes


class Edits:
    """Each method takes a run's `files`, which are the only ones that it may write."""

    def __init__(self) -> None:
        self.done: list[list[_Rewrite]] = []
        self.undone: list[list[_Rewrite]] = []
        # What each file was before its numbers were changed from here.
        self._parents: dict[bytes, bytes] = {}

    def move(self, files: Files, handle: Handle, pose: Mapping[str, float]) -> None:
        """`pose` has a new x and y on the field, or a new heading."""
        now: dict[Path, Calls] = {}
        changes: dict[Path, list[Change]] = {}
        for each in handle, *handle.twins:
            own, values = each.mirror.inverse, {}
            if "x" in pose:
                values["x"], values["y"] = own.point(pose["x"], pose["y"])
            if "heading" in pose and each.heading is not None:
                is_same = each.heading == handle.heading and not each.heading_lock
                values |= {"heading": own.heading(pose["heading"])} if is_same else {}
            if each is handle and (lock := each.lock if "x" in pose else each.heading_lock):
                raise UserError(f"This is locked: {lock}.")
            path, call = self._call_of(files, each)
            now[path] = now.get(path) or self._current(files[path].document)
            changes[path] = changes.get(path, []) + now[path].rewrite(call, values)
        documents = [(now[path].document, each) for path, each in changes.items() if each]
        rewrites = [_Rewrite(old.path, old.data, old.changed(each).data) for old, each in documents]
        self._do(rewrites)
        self._parents |= {each.after: each.before for each in rewrites}

    def add_after(self, files: Files, handle: Handle, x: float, y: float) -> None:
        """Add a step that goes to (`x`, `y`) on the field."""
        # After a starting pose that a route begins at, it is the route that goes on.
        handle = (handle.twins or [handle])[0] if handle.kind == "start" else handle
        path, call = self._call_of(files, handle)
        calls = self._current(files[path].document)
        new = calls.with_step_after(call, *handle.mirror.inverse.point(x, y))
        self._do([_Rewrite(path, calls.document.data, new.data)])

    def undo(self) -> None:
        if self.done:
            _write([_Rewrite(path, after, before) for path, before, after in self.done[-1]])
            self.undone.append(self.done.pop())

    def redo(self) -> None:
        if self.undone:
            _write(self.undone[-1])
            self.done.append(self.undone.pop())

    def _do(self, rewrites: list[_Rewrite]) -> None:
        if rewrites:
            _write(rewrites)
            self.done.append(rewrites)
            self.undone.clear()

    def _call_of(self, files: Files, handle: Handle) -> tuple[Path, int]:
        path = handle.source[0]
        if path is None or path not in files or handle.call is None:
            raise UserError("That call cannot be told apart from the rest of its line.")
        return path, handle.call

    def _current(self, seen: Document) -> Calls:
        """The file now, if nothing but dragging has changed it since the run that saw it."""
        data = older = read_bytes(seen.path)
        for _ in self._parents:
            older = older if older == seen.data else self._parents.get(older, older)
        if older != seen.data:
            raise changed_elsewhere(seen.path)
        return Calls(Document(seen.path, data))


def _write(rewrites: list[_Rewrite]) -> None:
    """All of them or none."""
    for count, rewrite in enumerate(rewrites):
        try:
            replace_file(*rewrite)
        except UserError:
            for path, before, after in rewrites[:count]:
                with suppress(UserError):
                    replace_file(path, after, before)
            raise
