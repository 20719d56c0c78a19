"""Angles, arcs and frames, in inches and clockwise radians.

A triple in the robot's own frame always runs (right, forward, turn).
"""

from collections import namedtuple
from math import cos, degrees, pi, sin, sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


WALL = 70.25  # inches from the field's centre
GRAVITY = 386.0  # in/s^2

Pose = namedtuple("Pose", ("x", "y", "heading"))


def as_pose(pose: tuple[float, float, float]) -> Pose:
    """(x, y, radians) as a team sees it, with the heading in degrees in [0, 360)."""
    # Twice, because a hair below 0 rounds to exactly 360 the first time.
    return Pose(pose[0], pose[1], degrees(pose[2]) % 360 % 360)


def clamp(value: float, limit: float) -> float:
    """`value`, kept between -`limit` and `limit`."""
    return limit if value > limit else -limit if value < -limit else value


def length(x: float, y: float) -> float:
    """How long the vector (x, y) is."""
    return sqrt(x * x + y * y)


def dot(first: "Sequence[float]", second: "Sequence[float]") -> float:
    """The sum of the products of two lists, item by item."""
    total = 0.0
    for a, b in zip(first, second):
        total += a * b
    return total


def shortest_turn(start: float, end: float) -> float:
    """Radians to turn from `start` to `end`: within half a circle, clockwise positive."""
    return (end - start + pi) % (2 * pi) - pi


def seen_from_robot(x: float, y: float, heading: float) -> tuple[float, float]:
    """The field vector (x, y) as inches (right, forward) of a robot that faces `heading`."""
    s, c = sin(heading), cos(heading)
    return x * c - y * s, x * s + y * c


def arc(heading: float, right: float, forward: float, turn: float) -> tuple[float, float]:
    """The field (x, y) step of a robot that starts at `heading` and turns evenly as it moves."""
    if turn:
        half = turn / 2
        chord = sin(half) / half
        right, forward, heading = right * chord, forward * chord, heading + half
    s, c = sin(heading), cos(heading)
    return right * c + forward * s, forward * c - right * s


def wheel_row(x: float, y: float, direction: float) -> tuple[float, float, float]:
    """Inches that a wheel at (x, y) rolls per inch right, per inch forward and per radian."""
    s, c = sin(direction), cos(direction)
    return s, c, y * s - x * c
