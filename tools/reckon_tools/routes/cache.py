"""Keeps what was worked out about routes, under a hash of all that it depends on."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..build.library_cache import code_hash

_KEPT = 200  # files, the newest


class Cache:
    """In `folder`, or with None nowhere. A file that cannot be read or written is done without.

    A key is anything whose repr says all about it, and a value is a list that JSON can hold.
    """

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder

    def get(self, kind: str, key: object) -> list[Any] | None:
        with suppress(OSError, ValueError, TypeError, KeyError):
            saved = json.loads(self._path(kind, key).read_bytes()) if self._folder else {}
            if saved["sum"] == _hash(json.dumps(saved["result"])):
                return list(saved["result"])
        return None

    def put(self, kind: str, key: object, result: list[Any]) -> None:
        if not self._folder:
            return
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            saved = {"result": result, "sum": _hash(json.dumps(result))}
            self._path(kind, key).write_text(json.dumps(saved))
            files = sorted(
                self._folder.glob(f"{kind}-*.json"), key=lambda path: path.stat().st_mtime
            )
            for path in files[:-_KEPT]:
                path.unlink()

    def _path(self, kind: str, key: object) -> Path:
        return Path(self._folder or "", f"{kind}-{_hash(code_hash() + repr(key))}.json")


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:24]
