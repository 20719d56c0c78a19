"""The reports of a program that was uploaded from the page: how it makes them, and their format.

A report is a line of at most 35 bytes: `~rk`, a letter, and five whole numbers. They are the
milliseconds, x and y in tenths of an inch, the heading in tenths of a degree, and a count.

    P   where the robot is. The count is of the program's calls of `set_pose`
    B   the first step of a period has begun
    any other letter: the step with that count has ended, for the reason with that initial
"""

import ast
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from reckon import events

from ..build import Program
from ..build.lines import written
from ..build.strip import strip
from ..errors import UserError

POSE, BEGAN = "P", "B"
REASONS = {each[0]: each for each in ("arrived", "finished", "stalled", "timeout", "cancelled")}
_MARK = "~rk"
# It may come after a team's own text that had no line end.
_REPORT = re.compile(rf"{_MARK}([A-Za-z]) (\d{{1,7}})((?: -?\d{{1,4}}){{4}})\n")
_BEGUN = re.compile(r"~(r(k[A-Za-z]?[-\d ]{0,33})?)?\Z")
_SENDER = Path(__file__).with_name("program") / "sender.py"


class Report(NamedTuple):
    """In seconds, inches and degrees."""

    kind: str
    time: float
    pose: tuple[float, float, float]
    number: int


def with_sender(program: Program) -> Program:
    """The same `program`, which also reports. The sender's names are kept apart from the team's."""
    listeners = program.name_of("reckon.events.listeners")
    if not listeners:
        raise UserError("This program has no Chassis to watch: send it with `reckon upload`.")
    tree = strip(ast.parse(_SENDER.read_bytes()), "sender")
    imported = next(node for node in tree.body if getattr(node, "module", "") == events.__name__)
    assert isinstance(imported, ast.ImportFrom)
    given = {each.name: repr(getattr(events, each.name)) for each in imported.names}
    names = ",".join(
        f"{name!r}:{value}"
        for name, value in (given | {"listeners": listeners, "__name__": "__name__"}).items()
    )
    lines = [text for node in tree.body if node is not imported for text, _ in written(node)]
    source = "\n".join(lines)
    return program.with_line(f"exec({source!r},{{{names}}})")


def split_reports(chunks: Iterable[str]) -> Iterator[tuple[str, list[Report]]]:
    """For each of the `chunks` that a brain prints, the rest of its text, and its reports."""
    held = ""
    for chunk in chunks:
        text = held + chunk
        begun = _BEGUN.search(text)
        text, held = (text[: begun.start()], begun[0]) if begun else (text, "")
        yield _REPORT.sub("", text), [_report(each) for each in _REPORT.finditer(text)]
    yield held, []


def without_reports(chunks: Iterable[str]) -> Iterator[str]:
    return (text for text, _ in split_reports(chunks))


def _report(found: re.Match[str]) -> Report:
    x, y, heading, number = map(int, found[3].split())
    return Report(found[1], int(found[2]) / 1000, (x / 10, y / 10, heading / 10), number)
