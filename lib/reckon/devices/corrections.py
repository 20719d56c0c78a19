"""Sensors that say where the robot is on the field, for a chassis's `corrections`.

A correction is any object with a method `fix(pose)`, which must return at once: None, or
(x, y, spread) in inches, where x or y may be None. Its `delay` is the age of a fix in seconds.
"""

from collections import namedtuple
from math import cos, radians, sin

from vex import MM, Distance, Gps

from ..checks import number
from ..events import Beam
from ..geometry import WALL, Pose, arc
from ..tracking.fixes import GATE
from ..tracking.pose_estimator import X, Y
from .sensors import mounting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..fields.field import Bounds

# A beam, as the pose has it, towards the wall that gives the coordinate `axis`.
_Ray = namedtuple(
    "_Ray",
    (
        "axis",
        "across",  # the sensor's coordinate on that axis
        "along",  # and on the other
        "square",  # the inches that the beam goes across, for each inch of its length
        "slant",  # and along
        "length",  # to the wall
    ),
)

_MM_PER_INCH = 25.4
# Inches between which a Distance sensor can be believed.
_NEAREST = 1
_FURTHEST = 75
# A reading's standard deviation.
_NOISE = 0.3  # inches
_NOISE_SHARE = 0.025  # of its length
_SLANT_SHARE = 0.03  # of its length, times the sine of its slant

_LEAST_SQUARE = 0.866  # the cosine of 30 degrees: at more of a slant, the cone's edge hits first
_CONE = 0.15  # inches by which a beam spreads to each side, for each inch that it goes
_CLEARANCE = 1.0  # inches by which a beam must pass over or beside a thing
_CORNER = 4  # inches by which it must pass the next wall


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
        # Of its latest fix, for a `Reading`.
        self._lever = 0.0

    def _heed(self, things: "Sequence[Bounds]") -> None:
        self._obstacles = [each for each in things if each.height >= self._height - _CLEARANCE]

    def fix(self, pose: Pose) -> "tuple[float | None, float | None, float, bool] | None":
        """The coordinate that the wall in view gives, and whether an object could explain it."""
        reach = self._inner.object_distance(MM) / _MM_PER_INCH
        # With nothing in view it reads 9999 mm, and unplugged it may read anything.
        if not (_NEAREST < reach < _FURTHEST and self._inner.installed()):
            return None
        ray = self._ray(pose)
        if abs(ray.square) < _LEAST_SQUARE:
            return None
        is_short = reach < ray.length
        noise = _NOISE_SHARE + _SLANT_SHARE * abs(ray.slant)
        spread = _NOISE + noise * max(reach, ray.length)
        # Whatever the pose says, a beam has met nothing that it has gone well past.
        passed = reach - GATE * spread
        if passed < ray.length and self._may_be_blocked(ray, passed):
            return None
        self._lever = _lever_of(ray, pose)
        coordinate = pose[ray.axis] + (ray.length - reach) * ray.square
        if ray.axis == X:
            return coordinate, None, spread, is_short
        return None, coordinate, spread, is_short

    def _ray(self, pose: Pose) -> _Ray:
        heading = radians(pose.heading)
        offset_x, offset_y = arc(heading, self._x, self._y, 0)
        x = pose.x + offset_x
        y = pose.y + offset_y
        dx = sin(heading + self._direction)
        dy = cos(heading + self._direction)
        if abs(dx) > abs(dy):
            return _Ray(X, x, y, dx, dy, _length_to_wall(x, dx))
        return _Ray(Y, y, x, dy, dx, _length_to_wall(y, dy))

    def _may_be_blocked(self, ray: _Ray, passed: float) -> bool:
        """By the next wall, or by a thing beyond the inches that it has `passed`. It is a cone."""
        end = ray.along + ray.length * ray.slant
        if abs(end) > WALL - _CORNER - _CONE * ray.length:
            return True
        widest = _CLEARANCE + _CONE * ray.length
        low = min(ray.along, end) - widest
        high = max(ray.along, end) + widest
        for left, right, bottom, top, _ in self._obstacles:
            if ray.axis == Y:
                left, right, bottom, top = bottom, top, left, right
            if bottom < high and top > low and _meets(ray, passed, left, right, bottom, top):
                return True
        return False


def _lever_of(ray: _Ray, pose: Pose) -> float:
    """A heading error swings the spot that the beam hits round the robot."""
    spot = ray.along + ray.length * ray.slant
    lever: float = spot - pose.y if ray.axis == X else pose.x - spot
    return lever


def _length_to_wall(start: float, square: float) -> float:
    return ((WALL if square > 0 else -WALL) - start) / square


def _meets(ray: _Ray, passed: float, left: float, right: float, bottom: float, top: float) -> bool:
    """Whether the rest of its cone meets a box that spans `left` to `right` on the ray's axis."""
    start = ray.across + passed * ray.square
    if right < start if ray.square > 0 else left > start:
        return False
    length = ((left + right) / 2 - ray.across) / ray.square
    margin = _CLEARANCE + _CONE * abs(length) + (right - left) * abs(ray.slant / ray.square) / 2
    return bool(bottom - margin < ray.along + ray.slant * length < top + margin)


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
