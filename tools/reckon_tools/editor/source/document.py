"""One of a team's files, changed a few characters at a time. Every other byte stays as it was."""

import codecs
import json
import os
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ...errors import UserError, short_path
from ...source_files import is_vexcode
from ...text_files import read_bytes

_CHARACTER = re.compile(r"\r\n|.", re.DOTALL)
_JSON_CHARACTER = re.compile(r"\\r\\n|\\u[dD][89abAB]..\\u....|\\u....|\\.|.")
_JSON_TEXT = re.compile(r'"textContent"\s*:\s*"((?:[^"\\]|\\.)*)"')
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NEWLINES = "\n", "\r\n", "\r"


class Change(NamedTuple):
    """Puts `text` in place of the characters from `start` to `end`."""

    start: int
    end: int
    text: str


class Document:
    """`text` is the program in the bytes `data`, with plain newlines."""

    def __init__(self, path: Path, data: bytes) -> None:
        self.path, self.data = path, data
        self._mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
        encoding = _MARKS.get(self._mark, "utf-8")
        # Bytes from another code page pass through untouched.
        self._codec = encoding, "surrogateescape" if encoding == "utf-8" else "surrogatepass"
        self._saved = saved = data.removeprefix(self._mark).decode(*self._codec)
        held = _JSON_TEXT.search(saved) if is_vexcode(path) else None
        self._is_json, span = bool(held), held.span(1) if held else (0, len(saved))
        found = list((_JSON_CHARACTER if held else _CHARACTER).finditer(saved, *span))
        plain = [json.loads(f'"{each[0]}"') if held else each[0] for each in found]
        self._offsets = [each.start() for each in found] + [span[1]]
        counts = Counter(plain)
        self._newline = max(_NEWLINES, key=counts.__getitem__)
        text = "".join("\n" if each in _NEWLINES else each for each in plain)
        self.text = re.sub("[\ud800-\udfff]", "?", text)

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls(path, read_bytes(path))

    def changed(self, changes: Iterable[Change]) -> "Document":
        saved = self._saved
        for start, end, text in sorted(changes, reverse=True):
            text = text.replace("\n", self._newline)
            text = json.dumps(text)[1:-1] if self._is_json else text
            saved = saved[: self._offsets[start]] + text + saved[self._offsets[end] :]
        return Document(self.path, self._mark + saved.encode(*self._codec))


def changed_elsewhere(path: Path) -> UserError:
    return UserError(
        f"{short_path(path)} has changed since this run, so nothing was written. Try again once the"
        " page shows it."
    )


def replace_file(path: Path, old: bytes, new: bytes) -> None:
    """Put `new` in place of `old` at one stroke, or raise UserError and leave the file alone."""
    real, temporary = path.resolve(), None
    try:
        if not (os.access(real, os.W_OK) and real.stat().st_mode & 0o222):
            raise PermissionError(0, "it is read-only")
        with tempfile.NamedTemporaryFile(dir=real.parent, suffix=".tmp", delete=False) as file:
            temporary = Path(file.name)
            file.write(new)
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(real, temporary)
        if real.read_bytes() != old:
            raise changed_elsewhere(path)
        temporary.replace(real)
    except OSError as error:
        raise UserError(f"Cannot write {short_path(path)} ({error.strerror}).") from None
    finally:
        if temporary:
            temporary.unlink(missing_ok=True)
