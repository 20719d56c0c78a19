"""Reads what the setup program printed. Each of its lines has "setup: " and then one of these:

ask MOVE                     the screen asks for the push, the turn or the slide
repeat MOVE WHY              and asks again
begin VERSION                the report begins
port N KIND...               what a smart port may hold
MOVE clock - MS...           for how long the robot had moved, at each of that move's samples
MOVE KIND PORT DEGREES...    what one device had counted at each of them
end CHECKSUM                 of the lines since "begin"
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import UserError

Series = NDArray[np.float64]

PUSH, TURN, SLIDE = MOVES = "push", "turn", "slide"
HOW = {
    PUSH: "push the robot straight ahead by two tiles (47.1 in)",
    TURN: "turn the robot clockwise on the spot by about one turn",
    SLIDE: "slide the robot a few inches to its right",
}
_VERSION = "1"
_CHECK_BASE, _CHECK_MODULUS = 31, 1000003


class Repeat(UserError):
    """One `move` has to be made again."""

    def __init__(self, move: str, why: str) -> None:
        super().__init__(
            f"Please repeat the {move}: {why}. Run the setup program again, and this time"
            f" {HOW[move]}. Nothing was written."
        )


class Counter(NamedTuple):
    """A "motor", "rotation", "encoder" or "imu", on a port such as "7", "a" or "5a"."""

    kind: str
    port: str


@dataclass(frozen=True)
class Transcript:
    """`ports` has the kinds that each smart port may hold. `counts` has each move's degrees."""

    ports: dict[str, list[str]]
    counts: dict[str, dict[Counter, Series]]

    def degrees(self, move: str, counter: Counter) -> Series:
        """At each sample of the `move`."""
        return self.counts[move].get(counter, np.zeros_like(self.seconds(move)))

    def seconds(self, move: str) -> Series:
        """For which the robot had moved, at each sample of the `move`."""
        return self.counts[move][Counter("clock", "-")] / 1000

    def that_counted(self, *kinds: str) -> list[Counter]:
        """Those of these `kinds` that changed in any move, in the order of their ports."""
        found = {each for counts in self.counts.values() for each in counts if each.kind in kinds}
        return sorted(found, key=lambda each: (each.kind, len(each.port), each.port))


def own_lines(text: str) -> list[list[str]]:
    """The words of each line that the setup program printed."""
    return [found.split() for found in re.findall(r"setup: +(\S.*)", text)]


def read_transcript(text: str) -> Transcript:
    """Of the last run in `text`. Raises UserError if that was not finished, or is damaged."""
    lines = own_lines(text)
    if not lines:
        raise UserError(
            "There is nothing from the setup program in that: copy all that the brain printed, in"
            ' lines that begin "setup:".'
        )
    run = lines[max((n for n, words in enumerate(lines) if words == ["ask", PUSH]), default=0) :]
    starts = [n for n, words in enumerate(run) if words[0] == "begin"]
    if not starts:
        raise _unfinished(run)
    for start in reversed(starts):
        if (body := _checked_report(run[start:])) is not None:
            return _parse(body)
    raise UserError(
        "Part of the brain's report is missing or damaged. Touch its screen to print it again, and"
        ' copy every line from "setup: begin" to "setup: end".'
    )


def _unfinished(run: list[list[str]]) -> UserError:
    """The first move that was refused is the one to blame: the rest were then out of step."""
    for words in run:
        if words[0] == "repeat" and len(words) > 2 and words[1] in MOVES:
            return Repeat(words[1], " ".join(words[2:]))
    asked = [words[1] for words in run if words in (["ask", move] for move in MOVES)]
    if not asked:
        return UserError('The start of the report is missing: copy from "setup: begin" onwards.')
    return Repeat(asked[-1], "the brain was still waiting for it")


def _checked_report(lines: list[list[str]]) -> list[list[str]] | None:
    if len(lines[0]) == 2 and lines[0][1].isdigit() and lines[0][1] != _VERSION:
        raise UserError("That came from another Reckon's setup program: run `reckon setup` afresh.")
    check = 0
    for number, words in enumerate(lines[1:], 1):
        if words[0] == "end":
            return lines[1:number] if words[1:] == [str(check)] else None
        for character in " ".join(words):
            check = (check * _CHECK_BASE + ord(character)) % _CHECK_MODULUS
    return None


def _parse(lines: list[list[str]]) -> Transcript:
    transcript = Transcript({}, {move: {} for move in MOVES})
    for first, *rest in lines:
        if first == "port":
            transcript.ports[rest[0]] = rest[1:]
        else:
            transcript.counts[first][Counter(*rest[:2])] = np.array(rest[2:], float)
    return transcript
