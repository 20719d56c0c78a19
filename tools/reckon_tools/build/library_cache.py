"""Keeps the prepared library between commands, in the user's cache folder.

It is found by a hash of all that went into it. A cache that cannot be read or written is done
without. It is never kept in a project, since a pickle from someone else could run any code.
"""

import gc
import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

import platformdirs

import vex

from .modules import library_folder

_Made = TypeVar("_Made")
_KEPT = 4  # files, the newest: one for each copy of Reckon that is in use


@cache
def code_hash() -> str:
    """Changes whenever the library, the desktop's tools or Python do."""
    digest = hashlib.sha256(f"{sys.version} {library_folder()}".encode(errors="replace"))
    for folder in library_folder(), Path(__file__).parents[1], Path(vex.__file__).parent:
        for path in sorted(folder.rglob("*.py")):
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:24]


def cached(make: Callable[[], _Made]) -> _Made:
    """What `make` returns: from the cache if it is there."""
    path = platformdirs.user_cache_path("reckon", appauthor=False) / f"library-{code_hash()}.pickle"
    # A damaged pickle can raise almost anything.
    with suppress(Exception):
        made: _Made = _load(path)
        return made
    made = make()
    with suppress(OSError):
        _save(made, path)
    return made


def _load(path: Path) -> _Made:  # type: ignore[type-var]
    checksum, _, data = path.read_bytes().partition(b"\n")
    if checksum != _checksum(data):
        raise pickle.UnpicklingError("it is damaged")
    # Collections would take half of the time, and find nothing.
    gc.disable()
    try:
        made: _Made = pickle.loads(data)
        return made
    finally:
        gc.enable()


def _save(made: object, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    data = pickle.dumps(made)
    # Another command may be reading or writing it just now.
    draft = path.with_suffix(f".{os.getpid()}")
    draft.write_bytes(_checksum(data) + b"\n" + data)
    draft.replace(path)
    for old in sorted(path.parent.glob("library-*"), key=lambda each: each.stat().st_mtime)[
        :-_KEPT
    ]:
        old.unlink()


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest().encode()
