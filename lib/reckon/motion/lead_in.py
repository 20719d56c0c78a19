"""A pose for a tank that cannot measure a slide, and so must not curve onto its target."""

from math import pi

from ..geometry import arc, shortest_turn
from .controller import Controller
from .drive import HOOK, Drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Place

# A last turn of under this many radians slides too little to be worth a stop.
_SLIGHT = 0.2


class LeadIn(Drive):
    """Drives to a spot before the pose, turns there, and comes straight in."""

    def start(self, pose: "Place", base: "Place") -> None:
        super().start(pose, base)
        self._last = self._point, self.exit_speed
        final = (self._heading or 0.0) + (self._way < 0) * pi
        self._has_stop = (
            self._hooks and self.error > HOOK and abs(shortest_turn(self._line, final)) > _SLIGHT
        )
        if self._has_stop:
            x, y = arc(final, 0, HOOK, 0)
            self._point, self.exit_speed = (self._point[0] - x, self._point[1] - y), 0.0
            self._head_from(pose[0], pose[1], pose[2])
        self._hooks = False

    def step(self, robot: Controller, dt: float) -> list[tuple[float, float]]:
        wishes = super().step(robot, dt)
        if self.arrived and self._has_stop:
            self._point, self.exit_speed = self._last
            self.arrived, self._has_stop, self._settled = False, False, 0.0
            self._head_from(robot.x, robot.y, robot.heading)
            self._hooks = False
        return wishes
