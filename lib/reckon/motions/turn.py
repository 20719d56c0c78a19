"""Turning on the spot, or swinging about one side's wheels.

The turn follows the braking curve of control/axis.py, and the other axes hold the pivot still.
"""

from math import asin, atan2, cos, degrees, pi, radians

from ..control.axis import Setpoint
from ..control.controller import Controller
from ..control.limits import SPEED_HEADROOM
from ..geometry import Axes, Place, arc, clamp, length, shortest_turn
from .motion import Constraints, Motion, travel_time

CLOCKWISE = "clockwise"
COUNTERCLOCKWISE = "counterclockwise"

_UNDERFOOT = 1.0  # inches within which a point has no bearing worth turning to
_SWING_SHARE = 0.4  # of a turn's speed and brakes: one side does the work, and goes twice as far
_ROLLING = 2.0  # in/s over which the motors must also stop the robot
_DRIFTING = 3.0  # in/s over which a point's bearing is still changing
_PIVOT_GAIN = 10.0  # per second: how fast the side that is held is brought back to its spot


class Turn(Motion):
    """A turn to face `heading` radians, about a spot that is `pivot` inches right of the centre.

    Its `sign` is 1 for clockwise, -1 for counterclockwise and 0 for the shorter way.
    """

    def __init__(
        self, constraints: Constraints, heading: float, pivot: float = 0.0, sign: int = 0
    ) -> None:
        super().__init__(constraints)
        self._heading = heading
        self._pivot = pivot
        self._sign = sign
        self._share = _SWING_SHARE if pivot else 1.0
        self._pivot_drift = 0.0

    def start(self, robot: Controller, origin: Place) -> None:
        feedforward = robot.model.turn
        self.limit_speed(SPEED_HEADROOM * self._share * degrees(feedforward.top_speed))
        self._angle = self._gap = self._choose_angle(robot, origin)
        self.error = degrees(abs(self._angle))
        acceleration = self._share * feedforward.max_acceleration
        self.duration = travel_time(self._angle, radians(self.max_speed), acceleration)
        # The centre goes out to the pivot, and comes back from it at the new heading.
        out_x, out_y = arc(origin.heading, self._pivot, 0, 0)
        back_x, back_y = arc(self._heading, self._pivot, 0, 0)
        self.target = Place(origin.x + out_x - back_x, origin.y + out_y - back_y, self._heading)

    def step(self, robot: Controller, dt: float) -> Axes:
        # Following the gap from tick to tick keeps the chosen way round, even at 180 degrees.
        self._gap += shortest_turn(self._gap, self._heading - robot.heading)
        self.error = degrees(abs(self._gap))
        self.progress = degrees(abs(self._angle - self._gap))
        self.settle(self._worst_miss(robot), robot, dt)

        turn = self._turn_setpoint(robot)
        pivot_speed = self._pivot * robot.turn.speed
        if self._pivot:
            self._pivot_drift += (robot.forward.speed - pivot_speed) * dt
        forward = robot.forward.hold(
            pivot_speed - _PIVOT_GAIN * self._pivot_drift, self._pivot * turn.acceleration
        )
        return Axes(robot.right.hold(0), forward, turn)

    def is_on_target(self, place: Place) -> bool:
        gap = self._gap + shortest_turn(self._gap, self._heading - place.heading)
        return degrees(abs(gap)) <= self.tolerance

    def _choose_angle(self, robot: Controller, origin: Place) -> float:
        """The radians to turn through, clockwise if positive."""
        angle = shortest_turn(robot.heading, self._heading)
        # A robot that is already there must not spin a whole circle over a hair.
        if self._sign and degrees(abs(angle)) > self.tolerance:
            return self._sign * (self._sign * angle % (2 * pi))
        return angle

    def _worst_miss(self, robot: Controller) -> float:
        # A fast turn can cross a narrow tolerance between two ticks.
        if self.exit_speed and self._gap * self._angle < 0:
            return 0.0
        return self.miss(self._gap, radians(self.tolerance), robot, robot.turn)

    def _turn_setpoint(self, robot: Controller) -> Setpoint:
        braking = robot.turn.braking * self._share
        turn = robot.turn.approach(
            self._gap, robot.turn.speed, radians(self.max_speed), braking, radians(self.exit_speed)
        )
        # Turning comes first in the motors, so leave them something for the forward axis.
        if self._pivot:
            return Setpoint(turn.speed, clamp(turn.acceleration, braking))
        if robot.speed() > _ROLLING:
            return Setpoint(turn.speed, clamp(turn.acceleration, braking / 2))
        return turn


class TurnBy(Turn):
    """A turn by `angle` radians from the last target, which may be more than a circle."""

    def __init__(self, constraints: Constraints, angle: float, pivot: float) -> None:
        super().__init__(constraints, 0.0, pivot)
        self._from_origin = angle

    def _choose_angle(self, robot: Controller, origin: Place) -> float:
        self._heading = origin.heading + self._from_origin
        return shortest_turn(robot.heading, origin.heading) + self._from_origin


class TurnToPoint(Turn):
    """A turn that brings the front, or if `backwards` the back, to face `point`."""

    def __init__(
        self,
        constraints: Constraints,
        point: tuple[float, float],
        backwards: bool,
        pivot: float,
        sign: int,
    ) -> None:
        super().__init__(constraints, 0.0, pivot, sign)
        self._x, self._y = point
        self._facing = pi if backwards else 0.0

    def step(self, robot: Controller, dt: float) -> Axes:
        if self._aim(robot):
            self.target = Place(self.target.x, self.target.y, self._heading)
        return super().step(robot, dt)

    def _choose_angle(self, robot: Controller, origin: Place) -> float:
        self._heading = robot.heading
        is_underfoot = length(self._x - robot.x, self._y - robot.y) <= _UNDERFOOT
        if not (self._aim(robot) or is_underfoot):
            self.refusal = "that point is too near to face with a swing: leave out pivot"
        return super()._choose_angle(robot, origin)

    def _worst_miss(self, robot: Controller) -> float:
        miss = super()._worst_miss(robot)
        return miss if self.exit_speed else max(miss, robot.speed() / _DRIFTING)

    def _aim(self, robot: Controller) -> bool:
        """Find the heading that will face the point. False if there is none."""
        pivot_x, pivot_y = arc(robot.heading, self._pivot, 0, 0)
        dx = self._x - robot.x - pivot_x
        dy = self._y - robot.y - pivot_y
        distance = length(dx, dy)
        if distance < abs(self._pivot) + _UNDERFOOT:
            return False
        # The robot's line of sight passes to one side of the pivot.
        parallax = asin(self._pivot / distance) * cos(self._facing)
        self._heading = atan2(dx, dy) + self._facing + parallax
        return True
