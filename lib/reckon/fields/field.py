"""What stands on a field."""

from collections import namedtuple
from math import radians

from ..checks import number
from ..geometry import extents

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    Thing = tuple[Any, ...]

# A box that is turned by `angle` radians, or if it has a `radius`, a disc. In inches.
Solid = namedtuple("Solid", ("x", "y", "half_width", "half_depth", "radius", "angle", "height"))
Bounds = namedtuple("Bounds", ("left", "right", "bottom", "top", "height"))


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
        self.name = name
        self.elements = elements
        self.pieces = pieces
        self.marks = marks
        self.flip = flip
        self.swaps = swaps
        self.rules = rules or {}


def solids_of(things: "Sequence[Thing]") -> "Iterator[Solid]":
    """Each of the `things`, and its twin on the other half of the field."""
    for thing in things:
        _, x, y, width, depth, height = thing[:6]
        angle = radians(sum(thing[6:]))
        size = (width / 2, depth / 2, 0) if depth else (0, 0, width / 2)
        half_width, half_depth, radius = size
        yield Solid(x, y, half_width, half_depth, radius, angle, height)
        if x or y:
            yield Solid(-x, -y, half_width, half_depth, radius, angle, height)


def bounds_of(solid: Solid) -> Bounds:
    """The smallest box along the field's axes that holds it."""
    across, along = extents(solid.half_width, solid.half_depth, solid.angle)
    across += solid.radius
    along += solid.radius
    return Bounds(
        solid.x - across, solid.x + across, solid.y - along, solid.y + along, solid.height
    )


def rounded(bounds: Bounds) -> Bounds:
    """With each edge at the nearest inch."""
    left, right, bottom, top, height = bounds
    return Bounds(round(left), round(right), round(bottom), round(top), height)
