"""Reads and writes a program's text: as a plain .py file, or as VEXcode's .v5python."""

import json
from pathlib import Path
from typing import Any

from .errors import UserError, short_path
from .text_files import read_json, read_text

SUFFIXES = ".py", ".v5python"
# VEXcode 2.3.1 saves these beside the text. Later versions open such a file.
_VEXCODE_SETTINGS = {
    "textLanguage": "python",
    "rconfig": [],
    "platform": "V5",
    "sdkVersion": "20220215.18.00.00",
    "appVersion": "2.3.1",
    "fileFormat": "1.0.1",
    "icon": "",
    "targetBrainGen": "First",
    "target": "Physical",
}


def is_vexcode(path: Path) -> bool:
    return path.suffix.lower().startswith(".v5")


def read_vexcode(path: Path) -> dict[str, Any]:
    """All that a VEXcode file holds, if it is a Python program."""
    saved = read_json(path)
    saved = saved if isinstance(saved, dict) else {}
    if not isinstance(saved.get("textContent"), str) or saved.get("textLanguage") == "cpp":
        raise UserError(
            f"{short_path(path)} holds no Python text: in VEXcode, convert the project to Python,"
            " and save it as a .v5python file."
        )
    return saved


def read_source(path: Path) -> str:
    """The program in `path`. A byte that is not UTF-8 becomes U+FFFD: a brain ignores comments."""
    if not is_vexcode(path):
        return read_text(path, any_code_page=True)
    return str(read_vexcode(path)["textContent"]).replace("\r\n", "\n").replace("\r", "\n")


def source_line(path: Path, line: int) -> str:
    return "".join(read_source(path).split("\n")[line - 1 : line]).strip()


def as_saved(text: str, path: Path, slot: int = 1) -> str:
    """The program `text`, as a file named `path` must hold it."""
    if not is_vexcode(path):
        return text
    return json.dumps({"mode": "Text", "textContent": text, "slot": slot - 1, **_VEXCODE_SETTINGS})
