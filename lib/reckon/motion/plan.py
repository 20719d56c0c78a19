"""Reads a route's plan, which the build has packed into text, a knot at a time.

Every number is two letters. First come the count of waypoints and whether the plan allows for
skidding. Then each waypoint has its own figures, and its leg's seconds and knots. Then come the
knots, evenly spaced in time within each leg: x, y and heading, and how fast each changes.
"""

from collections import namedtuple

from ..frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    Knot = tuple[float, float, float, float, float, float]

Waypoint = namedtuple(
    "Waypoint", ("x", "y", "heading", "backwards", "within", "max_speed", "stops", "do")
)
FIRST_LETTER, LETTERS, ZERO = 40, 87, 3784
# What one step of a number stands for: in inches, radians, in/s, rad/s and seconds.
INCHES, RADIANS, SPEED, TURN_RATE, SECONDS = 0.02, 0.001, 0.05, 0.01, 0.005
_HEAD, _PER_WAYPOINT, _PER_KNOT = 2, 8, 6  # numbers
_NO_HEADING, _FASTEST = -1, 180


def describe(waypoint: Waypoint) -> "Sequence[float]":
    """The figures by which a plan knows its own waypoints, in steps."""
    x, y, heading, backwards, within, max_speed, stops, _ = waypoint
    return (
        x / INCHES,
        y / INCHES,
        _NO_HEADING * 10 if heading is None else heading % 360 * 10,
        2 * backwards + 4 * stops,
        within / INCHES,
        min(max_speed or _FASTEST, _FASTEST) / SPEED,
    )


class Plan:
    """The plan in `text`, as seen through the mirror `frame`."""

    def __init__(self, text: bytes, frame: Frame) -> None:
        self._text, self._frame = text, frame
        self._count, self.allows_skid = self._numbers(0, _HEAD)

    def is_for(self, waypoints: "Sequence[Waypoint]") -> bool:
        """Whether it was made for these, to within the rounding of the brain's floats."""
        if len(waypoints) != self._count:
            return False
        for index in range(self._count):
            own = self._numbers(_HEAD + index * _PER_WAYPOINT, _PER_WAYPOINT)
            for packed, figure in zip(own, describe(waypoints[index])):
                if abs(packed - figure) > 1:
                    return False
        return True

    def leg(self, index: int) -> tuple[float, int]:
        """The seconds and the knots that lead to waypoint number `index`."""
        seconds, knots = self._numbers(_HEAD + (index + 1) * _PER_WAYPOINT - 2, 2)
        return seconds * SECONDS, knots

    def knot(self, index: int) -> "Knot":
        """On the field, in inches, radians and seconds."""
        start, frame = _HEAD + self._count * _PER_WAYPOINT + index * _PER_KNOT, self._frame
        x, y, heading, along_x, along_y, turn = self._numbers(start, _PER_KNOT)
        place = frame.vector(x * INCHES, y * INCHES) + (frame.angle(heading * RADIANS),)
        speed = frame.vector(along_x * SPEED, along_y * SPEED)
        return place + speed + (turn * frame.turn * TURN_RATE,)

    def _numbers(self, start: int, count: int) -> list[int]:
        text, offset = self._text, FIRST_LETTER * (LETTERS + 1) + ZERO
        places = range(2 * start, 2 * (start + count), 2)
        return [text[place] * LETTERS + text[place + 1] - offset for place in places]
