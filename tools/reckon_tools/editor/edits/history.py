"""Writes each edit into the team's files, and remembers how to undo it."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...errors import UserError
from ...text_files import read_bytes
from ..source.document import changed_elsewhere, replace_file


class _Rewrite(NamedTuple):
    path: Path
    before: bytes
    after: bytes


class History:
    """An edit is one step, however many files it changes."""

    def __init__(self) -> None:
        self._done: list[list[_Rewrite]] = []
        self._undone: list[list[_Rewrite]] = []

    def write(self, before: Mapping[Path, bytes], after: Mapping[Path, bytes]) -> None:
        """Raises UserError, and writes nothing, unless every file is still as it was `before`."""
        for path, data in before.items():
            if not _holds(path, data):
                raise changed_elsewhere(path)
        rewrites = [_Rewrite(p, before[p], after[p]) for p in before if before[p] != after[p]]
        if rewrites:
            _write(rewrites)
            self._done.append(rewrites)
            self._undone.clear()

    def can_undo(self) -> bool:
        """Not once the team has saved a change of its own, which undoing would lose."""
        return bool(self._done) and all(_holds(each.path, each.after) for each in self._done[-1])

    def can_redo(self) -> bool:
        last = self._undone[-1] if self._undone else []
        return bool(last) and all(_holds(each.path, each.before) for each in last)

    def undo(self) -> None:
        if self._done:
            _write([_Rewrite(path, after, before) for path, before, after in self._done[-1]])
            self._undone.append(self._done.pop())

    def redo(self) -> None:
        if self._undone:
            _write(self._undone[-1])
            self._done.append(self._undone.pop())


def _holds(path: Path, data: bytes) -> bool:
    with suppress(UserError):
        return read_bytes(path) == data
    return False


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
