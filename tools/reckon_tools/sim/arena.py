"""A season's field as the desktop holds it: both halves, and nothing tied to one program."""

import math
from dataclasses import dataclass, field
from typing import Any

import reckon.fields

from ..errors import UserError
from ..world.field import INCH, Box, Disc, Solid

_OTHER = {"red": "blue", "blue": "red"}


@dataclass(frozen=True)
class Arena:
    """The parts of a library `Field`. With none, it is bare tiles."""

    name: str = ""
    elements: tuple[Solid, ...] = ()
    pieces: tuple[Solid, ...] = ()
    marks: tuple[Solid, ...] = ()
    swaps: bool = False
    rules: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, given: Any) -> "Arena":
        if given is None:
            return cls()
        elements, pieces, marks = map(_whole, (given.elements, given.pieces, given.marks))
        return cls(str(given.name), elements, pieces, marks, bool(given.swaps), dict(given.rules))

    def line_for(self, alliance: str) -> list[tuple[float, float]]:
        """The corners, in inches, of the line that this alliance must not cross."""
        sign = 1 if alliance == "red" else -1
        return [(sign * x, sign * y) for x, y in self.rules.get("line", ())]

    def alliance_at(self, x: float, y: float) -> str:
        """Whose side a point is on. Red's is the one towards -x."""
        line = self.line_for("red") or [(0, 1), (0, -1)]
        across_x, across_y = line[0][1] - line[-1][1], line[-1][0] - line[0][0]
        return "red" if (x * across_x + y * across_y) * across_x <= 0 else "blue"


def colour_of(solid: Solid) -> str:
    """The alliance whose name it begins with, or ""."""
    first = solid.name.partition(" ")[0]
    return first if first in _OTHER else ""


def built_in() -> dict[str, Any]:
    """The library's fields, by the names that a program imports."""
    names = [name for name in reckon.fields.__all__ if name.isupper()]
    return {name: getattr(reckon.fields, name) for name in names}


def find_arena(name: str) -> Arena | None:
    """The library's field of that name, however it is spaced or capitalised."""
    letters = "".join(filter(str.isalnum, name.upper()))
    found = [each for key, each in built_in().items() if key.replace("_", "") == letters]
    return Arena.of(found[0]) if found else None


def parse_field(name: str) -> Arena:
    arena = Arena() if name.lower() == "none" else find_arena(name)
    if not arena:
        raise UserError(
            f"--field {name}: choose from {', '.join(built_in()).lower()} and none. A field of your"
            " own goes in your program, as Chassis(field=...)."
        )
    return arena


def _whole(half: Any) -> tuple[Solid, ...]:
    solids: list[Solid] = []
    for name, x, y, width, depth, height, *turn in half:
        first, space, rest = str(name).partition(" ")
        twin = _OTHER.get(first, first) + space + rest
        for label, side in ((str(name), INCH), (twin, -INCH))[: 2 if x or y else 1]:
            place, angle = (x * side, y * side), -math.radians(sum(turn))
            solids.append(
                Box(*place, width * INCH, depth * INCH, angle, height * INCH, label)
                if depth
                else Disc(*place, width * INCH / 2, height * INCH, label)
            )
    return tuple(solids)
