"""Reads text as editors, Windows and spreadsheets save it."""

import codecs
import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .errors import UserError, place, short_path

# A terminal's commands, and then any other character that is not text.
_CONTROLS = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """What a program printed, without anything that would clear or command a terminal."""
    return _CONTROLS.sub("", text)


def read_bytes(path: Path) -> bytes:
    """The file as it is."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise UserError(
            f"Cannot read {short_path(path)} ({error.strerror}): check the name and the folder."
        ) from None


def read_text(path: Path, any_code_page: bool = False) -> str:
    """The file's text with plain newlines, from UTF-8 or marked UTF-16.

    `any_code_page` is for files in which only numbers and plain words matter.
    """
    data = read_bytes(path)
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode(
            "utf-16" if wide else "utf-8-sig", "replace" if any_code_page else "strict"
        )
        bad = text.find("\0")
        line = text.count("\n", 0, bad) + 1
    except UnicodeDecodeError as error:
        bad, line = error.start, data.count(b"\n", 0, error.start) + 1
    if bad >= 0:
        raise UserError(f"{place(path, line)}: this is not UTF-8 text. Save the file as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_json(path: Path) -> Any:
    """The file as JSON."""
    try:
        return json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise UserError(
            f"{place(path, error.lineno)}: {error.msg}. Check the commas and quotes there."
        ) from None


def write_output(path: Path, text: str | bytes, is_ours: Callable[[bytes], bool]) -> None:
    """Write `text`, over an existing file only if it is empty or `is_ours(its contents)`."""
    name = short_path(path)
    try:
        old = path.read_bytes() if path.is_file() else b""
        if old.strip() and not is_ours(old):
            raise UserError(f"{name} exists, and is not Reckon's to replace: choose another name.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(errors="replace") if isinstance(text, str) else text)
    except OSError as error:
        raise UserError(f"Cannot write {name} ({error.strerror}): choose another name.") from None
