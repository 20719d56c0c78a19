"""What stands on a field."""

from math import cos, radians, sin

from ..checks import number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Thing = tuple[Any, ...]
    # Its least and most x, its least and most y, and its height.
    Bounds = tuple[float, float, float, float, float]


class Field:
    """A field that looks the same after a half turn, so that only one half is listed.

    Each of its fixed `elements`, loose `pieces` and flat `marks` is (name, x, y, width, depth,
    height) in inches, and then may have the degrees by which it is turned clockwise. A depth of 0
    makes it round. `flip` is what the side switch mirrors, and `swaps` says that an alliance has
    a second quadrant, with x and y exchanged. `rules` are for the simulator.
    """

    def __init__(
        self,
        name: str,
        *,
        elements: "Sequence[Thing]" = (),
        pieces: "Sequence[Thing]" = (),
        marks: "Sequence[Thing]" = (),
        flip: str = "xy",
        swaps: bool = False,
        rules: "dict[str, Any] | None" = None,
    ) -> None:
        for thing in list(elements) + list(pieces) + list(marks):
            if not (isinstance(thing, tuple) and 6 <= len(thing) <= 7):
                raise ValueError("%r must be (name, x, y, width, depth, height)" % (thing,))
            for figure in thing[1:]:
                number(thing[0], figure, "inches or degrees", -360, 360)
        self.name, self.elements, self.pieces, self.marks = name, elements, pieces, marks
        self.flip, self.swaps, self.rules = flip, swaps, rules or {}


def bounds_of(things: "Sequence[Thing]") -> "list[Bounds]":
    """Of each of the `things`, and of its twin, in inches."""
    found = []
    for thing in things:
        _, x, y, width, depth, tall = thing[:6]
        angle = radians(sum(thing[6:]))
        s, c, depth = abs(sin(angle)) / 2, abs(cos(angle)) / 2, depth or width
        across, along = width * c + depth * s, width * s + depth * c
        found.append((x - across, x + across, y - along, y + along, tall))
        if x or y:
            found.append((-x - across, across - x, -y - along, along - y, tall))
    return found
