"""Driving to a point or a pose. This decides when the robot is there; its steering decides how."""

from math import atan2, pi, radians

from ..control.controller import Controller
from ..control.limits import SPEED_HEADROOM
from ..geometry import Axes, Place, arc, length
from .goal import Goal, Offset, offset_of
from .motion import Constraints, Motion, travel_time, turn_time
from .strafe_steering import StrafeSteering
from .tank_steering import TankSteering

_SETTLED_TURN = 2.0  # rad/s over which a robot has not arrived at a point
# In/s under which a skidding tank must be, or its next turn would swing it aside unmeasured.
_AT_REST = 3.0


class Drive(Motion):
    """A drive to `target`, whose heading may be None. `heading_tolerance` is in degrees."""

    def __init__(
        self,
        constraints: Constraints,
        target: Place,
        backwards: bool,
        holds_line: bool = False,
        heading_tolerance: float = 3,
    ) -> None:
        super().__init__(constraints)
        self.target = target
        self._sign = -1 if backwards else 1
        self._holds_line = holds_line
        self._heading_tolerance = radians(heading_tolerance)

    def start(self, robot: Controller, origin: Place) -> None:
        forward = robot.model.forward
        self.limit_speed(SPEED_HEADROOM * forward.top_speed)
        offset = offset_of(self.target, robot.place())
        self.error = offset.distance
        self.duration = travel_time(self.error, self.max_speed, forward.max_acceleration)
        self.duration += turn_time(robot, 2 * pi)
        goal = Goal(
            self.target,
            self._sign,
            self._line(offset),
            self._holds_line,
            self.max_speed,
            self.exit_speed,
            self.tolerance,
            self._heading_tolerance,
        )
        steering = StrafeSteering if robot.model.can_strafe else TankSteering
        self._steering = steering(goal, offset, robot)

    def step(self, robot: Controller, dt: float) -> Axes:
        offset = offset_of(self.target, robot.place())
        self.error = offset.distance
        self.progress += robot.advance
        miss = max(self._position_miss(robot, offset), self._heading_miss(robot, offset))
        self.settle(miss, robot, dt)
        return self._steering.steer(robot, offset, dt)

    def is_on_target(self, place: Place) -> bool:
        offset = offset_of(self.target, place)
        is_there: bool = offset.distance <= self.tolerance
        return is_there and abs(offset.heading_error) <= self._heading_tolerance

    def _line(self, offset: Offset) -> float:
        return atan2(offset.x, offset.y)

    def _position_miss(self, robot: Controller, offset: Offset) -> float:
        miss = length(
            self.miss(offset.right, self.tolerance, robot, robot.right),
            self.miss(offset.ahead, self.tolerance, robot, robot.forward),
        )
        if robot.limits.is_blind and robot.limits.skids() and not self.exit_speed:
            return max(miss, abs(robot.forward.speed) / _AT_REST)
        return miss

    def _heading_miss(self, robot: Controller, offset: Offset) -> float:
        if self.target.heading is None:
            return 0.0 if self.exit_speed else abs(robot.turn.speed) / _SETTLED_TURN
        return self.miss(offset.heading_error, self._heading_tolerance, robot, robot.turn)


class DriveDistance(Drive):
    """A straight drive of `inches` from the last target, backwards if negative."""

    def __init__(self, constraints: Constraints, inches: float) -> None:
        super().__init__(constraints, Place(None, None, None), inches < 0, holds_line=True)
        self._inches = inches

    def start(self, robot: Controller, origin: Place) -> None:
        dx, dy = arc(origin.heading, 0, self._inches, 0)
        self.target = Place(origin.x + dx, origin.y + dy, origin.heading)
        super().start(robot, origin)

    def _line(self, offset: Offset) -> float:
        return float(self.target.heading) + (pi if self._inches < 0 else 0)
