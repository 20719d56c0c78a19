"""Turns the built file's line numbers in a traceback back into the team's own files."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..build import Program
from ..build.modules import teams_own
from ..errors import UserError, place
from ..source_files import read_source
from ..text_files import read_json, write_output

MAP_NAME = "uploaded.json"  # in the build folder
# For each line of a built file: the source file, the line in it, and that line's text.
LineMap = list[tuple[str, int, str]]

# A sibling brain calls the program `userpy`. The library's packs are `<string>`, or if an earlier
# Reckon built them, `line 500 +`. Any other name, such as motorgroup.py, is one of VEX's own files
# or one on the SD card.
_FRAME = re.compile(
    r'^\s*File "(?:(?:\./)?userpy(?:\.py)?|<\w+>|line (?P<before>\d+) \+)",'
    r" line (?P<line>\d+)(?P<function>, in .*)?$"
)
# The start of a terminal's command, of which the rest is still to come.
_CUT_OFF = re.compile(r"\x1b(\[[0-?]{0,20})?$")
_START = '  File "'


def line_map(program: Program) -> LineMap:
    texts = {path: read_source(path).split("\n") for path in dict(program.sources)}
    return [(str(path), n, "".join(texts[path][n - 1 : n]).strip()) for path, n in program.sources]


def save_map(program: Program, path: Path) -> None:
    """Keep the map of an upload, since the sources will change while the brain runs it."""
    text = json.dumps({"reckon_lines": line_map(program)})
    write_output(path, text, lambda old: b'{"reckon_lines"'.startswith(old[:15]))


def read_map(path: Path) -> LineMap | None:
    """A saved map; None if there is none, or it is damaged."""
    try:
        return [(str(a), int(b), str(c)) for a, b, c in read_json(path)["reckon_lines"]]
    except (UserError, KeyError, TypeError, ValueError):
        return None


def translate(chunks: Iterable[str], lines: LineMap) -> Iterator[str]:
    """The same text at once, but a traceback's frames only when they are whole, and rewritten."""
    held, is_line_start = "", True
    for chunk in chunks:
        *whole, held = (held + chunk).split("\n")
        for line in whole:
            yield (_rewrite(line, lines) if is_line_start else line) + "\n"
            is_line_start = True
        may_be_frame = is_line_start and _START.startswith(held[: len(_START)])
        if held and not (may_be_frame or _CUT_OFF.search(held)):
            yield held
            held, is_line_start = "", False
    yield held


def _rewrite(text: str, lines: LineMap) -> str:
    frame = _FRAME.match(text)
    number = int(frame["before"] or 0) + int(frame["line"]) if frame else 0
    if not (frame and 0 < number <= len(lines)):
        return text
    path, line, source = lines[number - 1]
    # The build has shortened the library's names.
    function = "" if not teams_own([(Path(path), line)]) else frame["function"] or ""
    return f"  {place(Path(path), line)}{function}\n    {source}"
