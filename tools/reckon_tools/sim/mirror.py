"""`Chassis.mirror` as the manual gives it, worked out apart from the library."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Mirror:
    """Flips `x`, `y` or both, and then may `swap` them."""

    x: bool = False
    y: bool = False
    swap: bool = False

    @property
    def turn(self) -> int:
        """-1 if clockwise becomes anticlockwise."""
        return -1 if (self.x + self.y + self.swap) % 2 else 1

    @property
    def inverse(self) -> "Mirror":
        return Mirror(self.y, self.x, True) if self.swap else self

    def point(self, x: float, y: float) -> tuple[float, float]:
        x, y = -x if self.x else x, -y if self.y else y
        return (y, x) if self.swap else (x, y)

    def heading(self, degrees: float) -> float:
        return self.turn * degrees + round(math.degrees(math.atan2(*self.point(0, 1)))) % 360
