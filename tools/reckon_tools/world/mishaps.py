"""What a match does to a robot besides walls: shoves, and barriers to drive over. SI units."""

import math
from dataclasses import dataclass

from .body import Body
from .field import Box

# Below about this many m/s, a barrier's drag fades, so that it never pushes a robot at rest.
_DRAG_FADES = 0.03


@dataclass(frozen=True)
class Shove:
    """A force of (`x`, `y`) newtons along the field's axes, from `start` for so many `seconds`."""

    x: float
    y: float
    start: float
    seconds: float


@dataclass(frozen=True)
class Barrier:
    """While the robot's centre is in `area`, its tracking wheels are off the floor.

    The barrier holds it back with `drag` newtons, and tips it by `tilt` radians.
    """

    area: Box
    drag: float
    tilt: float

    def carries(self, body: Body) -> bool:
        along, across = self.area.in_frame(body.x, body.y, self.area.angle)
        return abs(along) <= self.area.length / 2 and abs(across) <= self.area.width / 2


class Mishaps:
    """The `shoves`, by the world's clock, and the `barriers` that act on a body."""

    def __init__(self) -> None:
        self.shoves: list[Shove] = []
        self.barriers: list[Barrier] = []

    def act_on(self, body: Body, time: float) -> None:
        """Set the body's outside force, its tilt and whether its tracking wheels are lifted."""
        if not (self.shoves or self.barriers):
            return
        acting = [shove for shove in self.shoves if 0 <= time - shove.start < shove.seconds]
        x, y = sum(shove.x for shove in acting), sum(shove.y for shove in acting)
        under = next((barrier for barrier in self.barriers if barrier.carries(body)), None)
        if under:
            per_speed = under.drag / math.hypot(body.vx, body.vy, _DRAG_FADES)
            x, y = x - body.vx * per_speed, y - body.vy * per_speed
        body.force, body.tilt = (x, y), under.tilt if under else 0.0
        for roller in body.rollers if self.barriers else ():
            roller.is_lifted = bool(under)
