"""Driving along a circle."""

from math import atan2, pi, sqrt

from ..geometry import arc, length, shortest_turn
from .base import travel_time
from .controller import Controller
from .drive import Drive
from .model import FORWARD, DriveModel
from .path import safe_speed_squared
from .steering import by_aiming, by_strafing, rejoin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Limits, Place, Wishes

_CONE = 0.5  # radians off the circle's direction within which a tank drives on
_LAST = 0.5  # inches from its end at which an arc becomes an ordinary drive to a pose


class Arc(Drive):
    """A drive that turns by `angle` radians, on a circle of `radius` inches."""

    def __init__(
        self, model: DriveModel, limits: "Limits", radius: float, angle: float, backwards: bool
    ) -> None:
        super().__init__(model, limits, (0, 0), backwards, True)
        self._radius, self._angle, self._side = radius, abs(angle), 1 if angle > 0 else -1
        self._is_curving = True

    def start(self, pose: "Place", base: "Place") -> None:
        radius, turn = self._radius, self._side * self._angle
        x, y = arc(base[2], 0, self._way * radius * self._angle, turn)
        self._point, self._heading = (base[0] + x, base[1] + y), base[2] + turn
        super().start(pose, base)
        x, y = arc(base[2], self._side * self._way * radius, 0, 0)
        self._centre, self._bearing, self._swept = (base[0] + x, base[1] + y), atan2(-x, -y), 0.0
        self._top = min(self.max_speed, sqrt(safe_speed_squared(self._model, 1 / radius)))
        limit = self._model.accelerations[FORWARD]
        self.duration += travel_time(radius * self._angle, self._top, limit)

    def step(self, robot: Controller, dt: float) -> "Wishes":
        radius, side, course = self._radius, self._side, self._course
        if not self._is_curving:
            return super().step(robot, dt)
        x, y = robot.x - self._centre[0], robot.y - self._centre[1]
        bearing, speed = atan2(x, y), length(robot.speeds[0], robot.speeds[FORWARD])
        self._swept += side * shortest_turn(self._bearing, bearing)
        self._bearing, self.progress = bearing, max(0.0, radius * self._swept)
        self.error = length(self._point[0] - robot.x, self._point[1] - robot.y)
        course.gap = radius * (self._angle - self._swept)
        if course.gap < _LAST:
            self._is_curving = False
            self._head_for(self._point, (robot.x, robot.y, robot.heading))
            return super().step(robot, dt)
        along = bearing + side * pi / 2
        course.direction = along + rejoin(side * (radius - length(x, y)), speed)
        course.sweep, course.bend, course.cone = side * speed / radius, 1 / radius, _CONE
        course.top, course.exit_speed = self._top, min(self._top, self.exit_speed)
        if self._model.can_strafe:
            aim = shortest_turn(robot.heading, along + (self._way < 0) * pi)
            return by_strafing(course, robot, aim, course.sweep)
        return by_aiming(course, robot, self._way, True)

    def remaining(self) -> float:
        return self._course.gap if self._is_curving else self.error
