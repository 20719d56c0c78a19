"""Sensors that say where the robot is on the field, for a chassis's `corrections`.

A correction is any object with a method `fix(pose)`, which must return at once: None, or
(x, y, spread) in inches, where x or y may be None. Its `delay` is the age of a fix in seconds.
"""

from math import cos, radians, sin

from vex import MM, Distance, Gps

from ..checks import number
from ..events import Beam
from ..geometry import WALL, Pose, arc
from .sensors import mounting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..fields.field import Bounds

_MM_PER_INCH = 25.4
_CONE = 0.15  # inches by which a beam spreads to each side, for each inch that it goes
_CLEARANCE = 1.0  # inches by which a beam must pass over or beside a thing


class WallSensor:
    """A `Distance` sensor at (`x`, `y`) inches on the robot, looking along `direction` degrees.

    Its beam is `height` inches above the tiles. With none given, anything may be in its way.
    """

    # In one robot's logs, a reading is 25 to 45 ms older than its timestamp.
    delay = 0.035

    def __init__(
        self,
        distance: Distance,
        *,
        x: float,
        y: float,
        direction: float,
        height: "float | None" = None,
    ) -> None:
        if not isinstance(distance, Distance):
            raise ValueError("a WallSensor needs a vex Distance, not %r" % (distance,))
        self._inner = distance
        self._x, self._y, direction = mounting(x, y, direction)
        self._direction = radians(direction)
        self._height = 0 if height is None else number("height", height, "inches", 0, 12)
        self._beam = Beam(distance, self._x, self._y, direction, self._height)
        self._obstacles: Sequence[Bounds] = ()

    def _heed(self, things: "Sequence[Bounds]") -> None:
        self._obstacles = [each for each in things if each.height >= self._height - _CLEARANCE]

    def fix(self, pose: Pose) -> "tuple[float | None, float | None, float, bool] | None":
        """The coordinate that the wall in view gives, and whether an object could explain it."""
        reach = self._inner.object_distance(MM) / _MM_PER_INCH
        # With nothing in view it reads 9999 mm, and unplugged it may read anything.
        if not (1 < reach < 75 and self._inner.installed()):
            return None
        x, y, heading = pose
        heading = radians(heading)
        square, slant = sin(heading + self._direction), cos(heading + self._direction)
        # The beam is a cone: at a slant, or near a corner, its edge hits something first.
        if 0.5 < abs(square) < 0.866:
            return None
        ahead, aside = arc(heading, self._x, self._y, 0)
        gives_y = abs(square) <= 0.5
        if gives_y:
            square, slant, ahead, aside, x, y = slant, square, aside, ahead, y, x
        wall = (WALL if square > 0 else -WALL) - ahead
        expected = (wall - x) / square
        if abs(y + aside + expected * slant) > WALL - 4 - _CONE * expected:
            return None
        if self._is_blocked(gives_y, x + ahead, y + aside, square, slant, expected):
            return None
        place, is_short = wall - reach * square, reach < expected
        spread = 0.3 + (expected if is_short else reach) * (0.025 + 0.03 * abs(slant))
        return (None, place, spread, is_short) if gives_y else (place, None, spread, is_short)

    def _is_blocked(
        self, gives_y: bool, x: float, y: float, dx: float, dy: float, inches: float
    ) -> bool:
        """Whether a beam from (`x`, `y`), mostly along x, may meet a thing within those `inches`.

        If it `gives_y`, then x and y are exchanged.
        """
        end, wide = y + dy * inches, _CLEARANCE + _CONE * inches
        low, high = min(y, end) - wide, max(y, end) + wide
        for left, right, bottom, top, _ in self._obstacles:
            if gives_y:
                left, right, bottom, top = bottom, top, left, right
            # The first test makes no floats, and most end there.
            if bottom < high and top > low and (right > x if dx > 0 else left < x):
                reach = ((left + right) / 2 - x) / dx
                wide = _CLEARANCE + _CONE * abs(reach) + (right - left) * abs(dy / dx) / 2
                if bottom - wide < y + dy * reach < top + wide:
                    return True
        return False


class GpsSensor:
    """A `Gps`. Give the `Gps` itself its offsets, so that it reports the robot's centre."""

    delay = 0.04

    def __init__(self, gps: Gps) -> None:
        if not isinstance(gps, Gps):
            raise ValueError("a GpsSensor needs a vex Gps, not %r" % (gps,))
        self._inner = gps

    def fix(self, pose: Pose) -> "tuple[float, float, float] | None":
        """The position, trusted less as its quality falls. Below 90 it is only guessing."""
        gps = self._inner
        quality = gps.quality()
        if quality < 90 or not gps.installed():
            return None
        spread = 1.3 + (100 - quality) / 4
        return gps.x_position(MM) / _MM_PER_INCH, gps.y_position(MM) / _MM_PER_INCH, spread
