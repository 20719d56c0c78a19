"""Driving along a circle."""

from math import ceil, pi

from ..control.controller import Controller
from ..geometry import Place, arc
from .composite import Composite
from .curve import SPACING, samples_along
from .drive import Drive
from .motion import Constraints, Motion
from .tracker import TrajectoryTracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_MOST_TURN = 0.25  # radians between samples, so that a tight circle stays round


class Arc(Composite):
    """A drive from the last target, round `angle` radians of a circle of `radius` inches."""

    def __init__(
        self, constraints: Constraints, radius: float, angle: float, backwards: bool
    ) -> None:
        super().__init__(constraints)
        self._inches = radius * abs(angle)
        self._angle = angle
        self._backwards = backwards

    def start(self, robot: Controller, origin: Place) -> None:
        self._origin = origin
        end = self._place_at(1.0)
        self.target = Place(end.x, end.y, origin.heading + self._angle)
        super().start(robot, origin)

    def parts(self, robot: Controller) -> "Iterator[Motion]":
        count = ceil(max(self._inches / SPACING, abs(self._angle) / _MOST_TURN))
        if count:
            curve = (self._place_at(index / count) for index in range(count + 1))
            samples = samples_along(curve, robot, self._backwards, lambda: self.exit_speed)
            yield TrajectoryTracker(samples, self.max_speed, robot.model.forward.max_acceleration)
        yield Drive(self.constraints, self.target, self._backwards, holds_line=True)

    def remaining(self) -> float:
        return max(self.error, self._inches - self.progress)

    def _place_at(self, share: float) -> Place:
        """On the circle, with its direction there."""
        origin = self._origin
        direction = origin.heading + (pi if self._backwards else 0)
        dx, dy = arc(direction, 0, self._inches * share, self._angle * share)
        return Place(origin.x + dx, origin.y + dy, direction + self._angle * share)
