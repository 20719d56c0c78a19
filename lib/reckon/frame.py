"""The mirror between a routine's coordinates and the field's."""

from math import pi, radians

from .checks import number
from .geometry import Place


class Frame:
    """Flips x or y, and then may `swap` them. `turn` is -1 if that mirrors turns, and else 1."""

    def __init__(self, flip_x: bool = False, flip_y: bool = False, swap: bool = False) -> None:
        self.flip_x = flip_x
        self.flip_y = flip_y
        self.swap = swap
        self.turn = -1 if (flip_x + flip_y + swap) % 2 else 1
        self.is_mirrored = flip_x or flip_y or swap

    def followed_by(self, other: "Frame") -> "Frame":
        """The mirror that does this one, and then the `other`."""
        # After a swap, what the other calls x is this one's y.
        flips_x = other.flip_y if self.swap else other.flip_x
        flips_y = other.flip_x if self.swap else other.flip_y
        return Frame(self.flip_x != flips_x, self.flip_y != flips_y, self.swap != other.swap)

    def vector(self, x: float, y: float) -> tuple[float, float]:
        """A routine's (x, y), on the field."""
        if self.flip_x:
            x = -x
        if self.flip_y:
            y = -y
        return (y, x) if self.swap else (x, y)

    def point(self, x: float, y: float) -> tuple[float, float]:
        """The same for a point in inches, checked."""
        return self.vector(number("x", x, "inches"), number("y", y, "inches"))

    def angle(self, heading: float) -> float:
        """A routine's heading in radians, on the field."""
        if self.flip_x:
            heading = -heading
        if self.flip_y:
            heading = pi - heading
        return pi / 2 - heading if self.swap else heading

    def heading(self, heading: float) -> float:
        """A heading in degrees, checked, as radians."""
        return self.angle(radians(number("heading", heading, "degrees")))

    def undo(self, place: Place) -> Place:
        """A place on the field, as the routine would give it."""
        inverse = Frame(self.flip_y, self.flip_x, True) if self.swap else self
        x, y = inverse.vector(place.x, place.y)
        return Place(x, y, inverse.angle(place.heading))
