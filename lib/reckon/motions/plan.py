"""Reads a route's plan, which the build has packed into text, a sample at a time.

Every number is two letters. First come the count of waypoints and the acceleration that the plan
was made for. Then each waypoint has its own figures, and the seconds and the count of samples of
the leg that ends there. Then come the samples, evenly spaced in time within each leg: x, y and
heading, and how fast each changes.
"""

from collections import namedtuple

from ..frame import Frame
from .trajectory import Sample

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

# As a team wrote it, in inches and degrees. `do` is a function or None, and `then` a tuple of them.
Waypoint = namedtuple(
    "Waypoint", ("x", "y", "heading", "backwards", "within", "max_speed", "stops", "do", "then")
)

# A number is written in base LETTERS, with ZERO added so that it is never negative.
FIRST_LETTER = 40
LETTERS = 87
ZERO = 3784
# What one step of a number stands for.
INCHES = 0.02
RADIANS = 0.001
SPEED = 0.05  # in/s
TURN_RATE = 0.01  # rad/s
SECONDS = 0.005

# How many numbers each part has.
_HEAD = 2
_PER_WAYPOINT = 8
_PER_SAMPLE = 6
_NO_HEADING = -10
_FASTEST = 180  # in/s, which stands for no limit


def describe(waypoint: Waypoint) -> "Sequence[float]":
    """The figures by which a plan knows its own waypoints, in steps."""
    return (
        waypoint.x / INCHES,
        waypoint.y / INCHES,
        _NO_HEADING if waypoint.heading is None else waypoint.heading % 360 * 10,
        2 * waypoint.backwards + 4 * waypoint.stops,
        waypoint.within / INCHES,
        min(waypoint.max_speed or _FASTEST, _FASTEST) / SPEED,
    )


class Plan:
    """The plan in `text`, as seen through the mirror `frame`. `acceleration` is in in/s^2."""

    def __init__(self, text: bytes, frame: Frame) -> None:
        self._text = text
        self._frame = frame
        self._count, self.acceleration = self._numbers(0, _HEAD)

    def is_for(self, waypoints: "Sequence[Waypoint]") -> bool:
        """Whether it was made for these, to within the rounding of the brain's floats."""
        if len(waypoints) != self._count:
            return False
        for number in range(self._count):
            own = self._numbers(_HEAD + number * _PER_WAYPOINT, _PER_WAYPOINT)
            for packed, figure in zip(own, describe(waypoints[number])):
                if abs(packed - figure) > 1:
                    return False
        return True

    def sample_count(self, leg: int) -> int:
        """How many samples lead to waypoint number `leg`, from the one before."""
        _, count = self._leg(leg)
        return count

    def index_of(self, waypoint: int) -> int:
        """The number of the sample that is at waypoint number `waypoint`."""
        return sum([self.sample_count(leg) for leg in range(1, waypoint + 1)])

    def samples(self, first: int, last_leg: int) -> "Iterator[Sample]":
        """From sample number `first`, to the end of leg number `last_leg`."""
        index = first
        leg_end = 0
        for leg in range(1, last_leg + 1):
            seconds, count = self._leg(leg)
            leg_end += count
            while index <= leg_end:
                yield self._sample(index, seconds * SECONDS / count)
                index += 1

    def _leg(self, leg: int) -> list[int]:
        """Its seconds and its count of samples, which end its waypoint's numbers."""
        return self._numbers(_HEAD + (leg + 1) * _PER_WAYPOINT - 2, 2)

    def _sample(self, index: int, seconds: float) -> Sample:
        frame = self._frame
        start = _HEAD + self._count * _PER_WAYPOINT + index * _PER_SAMPLE
        packed_x, packed_y, heading, packed_vx, packed_vy, turn = self._numbers(start, _PER_SAMPLE)
        x, y = frame.vector(packed_x * INCHES, packed_y * INCHES)
        vx, vy = frame.vector(packed_vx * SPEED, packed_vy * SPEED)
        turn_rate = turn * frame.turn * TURN_RATE
        return Sample(x, y, frame.angle(heading * RADIANS), vx, vy, turn_rate, seconds, 1.0)

    def _numbers(self, start: int, count: int) -> list[int]:
        text = self._text
        offset = FIRST_LETTER * (LETTERS + 1) + ZERO
        places = range(2 * start, 2 * (start + count), 2)
        return [text[place] * LETTERS + text[place + 1] - offset for place in places]
