"""A motion that is made of others, one after another.

A subclass lists them in `parts`, which is a generator. So it reads like a routine, although it
never blocks: each `yield` hands a part to the motion task, and goes on once that part has arrived.
"""

from ..control.controller import Controller
from ..control.limits import SPEED_HEADROOM
from ..geometry import Axes, Place, length
from .motion import Constraints, Motion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

AT_REST = 6.0  # in/s under which the robot is as good as where it will stop


class Composite(Motion):
    """Drives its `parts` to its `target`. `beyond` is the inches that follow the present part."""

    def start(self, robot: Controller, origin: Place) -> None:
        self.limit_speed(SPEED_HEADROOM * robot.model.forward.top_speed)
        self.error = length(self.target.x - robot.x, self.target.y - robot.y)
        self.has_arrived = False
        self.beyond = 0.0
        self._seconds_of_earlier_parts = self.duration
        self._parts = self.parts(robot)
        self.part = next(self._parts)
        self.part.start(robot, robot.place())

    def parts(self, robot: Controller) -> "Iterator[Motion]":
        """The motions to drive. The `robot` is always up to date."""
        raise NotImplementedError

    def step(self, robot: Controller, dt: float) -> Axes:
        setpoints = self.part.step(robot, dt)
        while self.part.has_arrived and self._start_next_part(robot):
            setpoints = self.part.step(robot, dt)
        self.has_arrived = self.part.has_arrived
        self.error = length(self.target.x - robot.x, self.target.y - robot.y)
        self.progress += robot.advance
        self.duration = self._seconds_of_earlier_parts + self.part.duration
        return setpoints

    def remaining(self) -> float:
        return max(self.error, self.part.remaining() + self.beyond)

    def is_on_target(self, place: Place) -> bool:
        return self.part.target is self.target and self.part.is_on_target(place)

    def stopping(self) -> Constraints:
        """The constraints for a part that is not the last, and so ends at rest."""
        return Constraints(self.max_speed, 0, self.tolerance)

    def _start_next_part(self, robot: Controller) -> bool:
        for part in self._parts:
            self._seconds_of_earlier_parts += self.part.duration
            self.part = part
            part.start(robot, robot.place())
            return True
        return False


class BrakeForATick(Motion):
    """A part that brings the robot to rest, or spreads a long calculation over several ticks."""

    def __init__(self) -> None:
        super().__init__(Constraints(None, 0, 1))
        self._has_braked = False

    def start(self, robot: Controller, origin: Place) -> None:
        pass

    def step(self, robot: Controller, dt: float) -> Axes:
        self.has_arrived = self._has_braked
        self._has_braked = True
        self.duration = dt
        return Axes(robot.right.hold(0), robot.forward.hold(0), robot.turn.hold(0))
