"""The mirror between a routine's coordinates and the field's."""

from math import pi, radians

from .checks import number


class Frame:
    """Flips x or y, and then may `swap` them. `turn` is -1 if that mirrors turns."""

    def __init__(self, flip_x: bool = False, flip_y: bool = False, swap: bool = False) -> None:
        self._x, self._y, self._swap = -1 if flip_x else 1, -1 if flip_y else 1, swap
        self.turn = self._x * self._y * (-1 if swap else 1)
        self.is_mirrored = flip_x or flip_y or swap

    def vector(self, x: float, y: float) -> tuple[float, float]:
        """A routine's (x, y), on the field."""
        return (y * self._y, x * self._x) if self._swap else (x * self._x, y * self._y)

    def point(self, x: float, y: float) -> tuple[float, float]:
        """The same for a point in inches, checked."""
        return self.vector(number("x", x, "inches"), number("y", y, "inches"))

    def angle(self, heading: float) -> float:
        """A heading in radians."""
        heading = heading * self._x * self._y + (pi if self._y < 0 else 0)
        return pi / 2 - heading if self._swap else heading

    def heading(self, heading: float) -> float:
        """A heading in degrees, checked, as radians."""
        return self.angle(radians(number("heading", heading, "degrees")))

    def undo(self, x: float, y: float, heading: float) -> tuple[float, float, float]:
        """A pose on the field, as the routine would give it."""
        x, y = (y, x) if self._swap else (x, y)
        return x * self._x, y * self._y, (heading - self.angle(0)) * self.turn
