"""Angles, arcs and frames, in inches and clockwise radians.

Heading 0 faces the field's +y. The robot's own axes are right, forward and turn.
"""

from collections import namedtuple
from math import cos, degrees, pi, sin, sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


WALL = 70.25  # inches from the field's centre
GRAVITY = 386.0  # in/s^2

# Where the robot is. A team's Pose has its heading in degrees, and a Place in radians.
Pose = namedtuple("Pose", ("x", "y", "heading"))
Place = namedtuple("Place", ("x", "y", "heading"))
# Anything that has a value for each of the robot's own axes.
Axes = namedtuple("Axes", ("right", "forward", "turn"))


def as_pose(place: Place) -> Pose:
    """The `place` as a team sees it, with the heading in degrees in [0, 360)."""
    # Twice, because a hair below 0 rounds to exactly 360 the first time.
    return Pose(place.x, place.y, degrees(place.heading) % 360 % 360)


def clamp(value: float, limit: float) -> float:
    """`value`, kept between -`limit` and `limit`."""
    return limit if value > limit else -limit if value < -limit else value


def taper(value: float, limit: float) -> float:
    """A share that falls smoothly from 1 when `value` is 0, to 0 when it is `limit` either way."""
    return max(0.0, 1 - (value / limit) ** 2)


def length(x: float, y: float) -> float:
    """How long the vector (x, y) is."""
    return sqrt(x * x + y * y)


def dot(first: "Sequence[float]", second: "Sequence[float]") -> float:
    """The sum of the products of two lists, item by item."""
    total = 0.0
    for a, b in zip(first, second):
        total += a * b
    return total


def median(values: "Sequence[float]") -> float:
    """The middle one of the `values`, or the lower of the middle two."""
    return sorted(values)[(len(values) - 1) // 2]


def shortest_turn(start: float, end: float) -> float:
    """Radians to turn from `start` to `end`: within half a circle, clockwise positive."""
    return (end - start + pi) % (2 * pi) - pi


def seen_from_robot(x: float, y: float, heading: float) -> tuple[float, float]:
    """The field vector (x, y) as inches (right, forward) of a robot that faces `heading`."""
    sine = sin(heading)
    cosine = cos(heading)
    return x * cosine - y * sine, x * sine + y * cosine


def arc(heading: float, right: float, forward: float, turn: float) -> tuple[float, float]:
    """The field (x, y) step of a robot that starts at `heading` and turns evenly as it moves."""
    if turn:
        half = turn / 2
        chord = sin(half) / half
        right *= chord
        forward *= chord
        heading += half
    sine = sin(heading)
    cosine = cos(heading)
    return right * cosine + forward * sine, forward * cosine - right * sine


def wheel_row(x: float, y: float, direction: float) -> Axes:
    """Inches that a wheel at (x, y) rolls per inch right, per inch forward and per radian."""
    sine = sin(direction)
    cosine = cos(direction)
    return Axes(sine, cosine, y * sine - x * cosine)


def extents(half_width: float, half_depth: float, angle: float) -> tuple[float, float]:
    """How far a box reaches from its centre along x and along y, when it is turned by `angle`."""
    skew = abs(sin(angle))
    square = abs(cos(angle))
    return half_width * square + half_depth * skew, half_width * skew + half_depth * square
