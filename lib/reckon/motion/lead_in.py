"""A pose for a tank that cannot measure a slide, and so must not curve onto its target."""

from math import pi

from ..geometry import arc, length, shortest_turn
from .controller import Controller
from .drive import HEADING, HOOK, HOOKING, Drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Place, Wishes

_SLIGHT = 0.2  # a last turn of under this many radians slides too little to be worth a stop


class LeadIn(Drive):
    """Drives to a spot before the pose, turns there, and comes straight in."""

    def start(self, pose: "Place", base: "Place") -> None:
        super().start(pose, base)
        self._target, self._last_exit_speed = self._point, self.exit_speed
        self._left = self.error
        final = (self._heading or 0.0) + (self._way < 0) * pi
        is_sharp = abs(shortest_turn(self._line, final)) > _SLIGHT
        if self._phase == HOOKING and self.error > HOOK and is_sharp:
            x, y = arc(final, 0, HOOK, 0)
            self._head_for((self._point[0] - x, self._point[1] - y), pose)
            self.exit_speed, self.duration, self.error = 0.0, 2 * self.duration, self._left

    def step(self, robot: Controller, dt: float) -> "Wishes":
        self._phase = HEADING if self._phase == HOOKING else self._phase
        wishes, (x, y) = super().step(robot, dt), self._target
        if self.arrived and self._point is not self._target:
            self._head_for(self._target, (robot.x, robot.y, robot.heading))
            self.exit_speed = self._last_exit_speed
        self._left, self.error = self.error, length(x - robot.x, y - robot.y)
        return wishes

    def remaining(self) -> float:
        return self._left + (0 if self._point is self._target else HOOK)
