"""Keeps each route's result under a hash of all that it depends on."""

import hashlib
import json
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

import reckon

from .task import Task

_KEPT = 200  # files, the newest


class Result(NamedTuple):
    """A `plan`, if there is one. `why` says why not, or else what is wrong with it, on `leg`."""

    plan: str
    leg: int = 0
    why: str = ""


class Cache:
    """In `folder`, or with None nowhere. A file that cannot be read or written is done without."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder

    def get(self, task: Task) -> Result | None:
        with suppress(OSError, ValueError, TypeError, KeyError):
            saved = json.loads(self._path(task).read_bytes()) if self._folder else {}
            if saved["sum"] == _hash(json.dumps(saved["result"])):
                return Result(*saved["result"])
        return None

    def put(self, task: Task, result: Result) -> None:
        if not self._folder:
            return
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            saved = {"result": result, "sum": _hash(json.dumps(result))}
            self._path(task).write_text(json.dumps(saved))
            files = sorted(self._folder.glob("route-*.json"), key=lambda path: path.stat().st_mtime)
            for path in files[:-_KEPT]:
                path.unlink()

    def _path(self, task: Task) -> Path:
        return Path(self._folder or "", f"route-{_hash(_code() + repr(task))}.json")


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:24]


@cache
def _code() -> str:
    """That which plans, and that which follows."""
    folders = Path(__file__).parent, Path(reckon.__file__).with_name("motion")
    return _hash("".join(p.read_text("utf-8") for f in folders for p in sorted(f.glob("*.py"))))
