"""A trajectory: where to be and how fast, as samples. Arcs, paths and routes all become one.

The samples come one at a time, while the robot drives, so a long trajectory costs no more in a tick
than a short one. Each is slowed, if need be, to what the robot can do just now: slowing a
trajectory without changing its shape is called time scaling (Lynch and Park, "Modern Robotics",
chapter 9). The share of a sample's own speed that is kept is its pace.
"""

from collections import namedtuple
from math import sqrt

from ..control.controller import Controller
from ..control.limits import PLANNED_EFFORT
from ..geometry import length, shortest_turn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# A pose and its rates on the field, `seconds` after the sample before. `pace` is the most that its
# own shape allows, from 0 to 1.
Sample = namedtuple("Sample", ("x", "y", "heading", "vx", "vy", "turn_rate", "seconds", "pace"))
# A sample that is still to come, with the speeds of the centre and of the outer wheel, and the
# inches that this wheel rolls from the sample before.
_Upcoming = namedtuple("_Upcoming", ("sample", "speed", "wheel_speed", "inches"))

_LOOKAHEAD = 20  # samples, which is further than any robot needs to brake
_READ_AT_FIRST = 6  # samples: enough to set off with, and few enough for one tick
_READ_PER_TICK = 2  # samples: a robot passes at most one
_SLOWEST = 0.01  # in/s, which keeps a divisor from 0


class Coordinate:
    """One of x, y and heading, as it goes from `start` by `change` in so many `seconds`."""

    def __init__(
        self, start: float, change: float, first_rate: float, last_rate: float, seconds: float
    ) -> None:
        self._start = start
        self._mean_rate = change / seconds
        self._first_rate = first_rate
        self._seconds = seconds
        self.acceleration = (last_rate - first_rate) / seconds

    def position(self, time: float) -> float:
        """Along the chord between the samples, bowed as a steady acceleration bows it."""
        bow = self.acceleration * (time - self._seconds) / 2
        return self._start + (self._mean_rate + bow) * time

    def rate(self, time: float) -> float:
        """How fast it is changing, per second."""
        return self._first_rate + self.acceleration * time


class Segment:
    """The way from the sample `start` to the sample `end`, each at its pace, in `seconds`."""

    def __init__(
        self, start: Sample, start_pace: float, end: Sample, end_pace: float, seconds: float
    ) -> None:
        self.seconds = seconds
        turn = shortest_turn(start.heading, end.heading)
        self.x = Coordinate(
            start.x, end.x - start.x, start.vx * start_pace, end.vx * end_pace, seconds
        )
        self.y = Coordinate(
            start.y, end.y - start.y, start.vy * start_pace, end.vy * end_pace, seconds
        )
        self.heading = Coordinate(
            start.heading, turn, start.turn_rate * start_pace, end.turn_rate * end_pace, seconds
        )


class Trajectory:
    """These `samples`, which were made for a robot that can reach `acceleration` in/s^2."""

    def __init__(
        self, samples: "Iterator[Sample]", robot: Controller, max_speed: float, acceleration: float
    ) -> None:
        self._samples = samples
        self._reach = robot.model.reach
        self._max_speed = max_speed
        self._acceleration = acceleration
        self._upcoming: list[_Upcoming] = []
        self._last_wheel_speed = 0.0
        self._is_all_read = False
        for _ in range(_READ_AT_FIRST):
            self._read_one()
        self._pace = self._first_pace(robot)
        self._reached = self._upcoming.pop(0)

    def read_ahead(self) -> None:
        """Read a few more samples. Call this in every tick."""
        for _ in range(min(_READ_PER_TICK, _LOOKAHEAD - len(self._upcoming))):
            self._read_one()

    def next_segment(self, robot: Controller) -> "Segment | None":
        """Move on by one sample. None if there are no more."""
        if not self._upcoming:
            self._read_one()
        if not self._upcoming:
            return None
        start = self._reached
        start_pace = self._pace
        self._pace = self._first_pace(robot)
        self._reached = end = self._upcoming.pop(0)
        # The same distance, at the mean of the new speeds.
        planned = start.wheel_speed + end.wheel_speed
        scaled = start.wheel_speed * start_pace + end.wheel_speed * self._pace
        seconds = end.sample.seconds * planned / scaled
        return Segment(start.sample, start_pace, end.sample, self._pace, seconds)

    def inches_read(self) -> float:
        """How far the samples that have been read go, past the end of the present segment."""
        return float(sum([each.speed * each.sample.seconds for each in self._upcoming]))

    def _read_one(self) -> None:
        for sample in self._samples:
            speed = length(sample.vx, sample.vy)
            wheel_speed = speed + self._reach * abs(sample.turn_rate) + _SLOWEST
            inches = (self._last_wheel_speed + wheel_speed) / 2 * sample.seconds
            self._upcoming.append(_Upcoming(sample, speed, wheel_speed, inches))
            self._last_wheel_speed = wheel_speed
            return
        self._is_all_read = True

    def _first_pace(self, robot: Controller) -> float:
        """The pace for the next sample, from which every later one can still be braked for."""
        first = self._upcoming[0]
        strength = robot.strength() * robot.model.forward.max_acceleration / self._acceleration
        # A weaker robot can keep up until the effort that a plan keeps back is spent.
        speed_squared = first.wheel_speed**2 * min(1.0, strength / PLANNED_EFFORT)
        cornering = 0.0 if robot.model.can_strafe else robot.limits.trajectory_cornering()
        # What braking takes off the square of the speed, on the way to each sample.
        per_inch = 2 * robot.forward.braking
        braked = -per_inch * first.inches
        for upcoming in self._upcoming:
            braked += per_inch * upcoming.inches
            if braked >= speed_squared:
                break
            pace = self._own_pace(upcoming, cornering)
            if pace < 1:
                speed_squared = min(speed_squared, (pace * upcoming.wheel_speed) ** 2 + braked)
        if not self._is_all_read:
            # Until it knows what follows, it is ready to stop.
            speed_squared = min(speed_squared, braked)
        return max(sqrt(speed_squared), _SLOWEST) / float(first.wheel_speed)

    def _own_pace(self, upcoming: _Upcoming, cornering: float) -> float:
        """The most for this sample by itself, within the top speed and any `cornering` limit."""
        pace: float = upcoming.sample.pace
        if upcoming.speed * pace > self._max_speed:
            pace = self._max_speed / upcoming.speed
        trajectory_cornering = upcoming.speed * abs(upcoming.sample.turn_rate)
        if cornering and trajectory_cornering * pace * pace > cornering:
            pace = sqrt(cornering / trajectory_cornering)
        return pace
