"""How an X or mecanum drive gets to a point: straight there, while it turns to its heading.

Along the line, and in the turn, it follows the braking curve of control/axis.py.
"""

from math import cos, pi, sin

from ..control.axis import Setpoint
from ..control.controller import Controller
from ..geometry import Axes, shortest_turn
from .goal import CLOSE, Goal, Offset, direction_along_line

# Travel and turning share the wheels. While it does both, each gets this much of its usual.
_SHARE = 0.6
_BUSY_TURN = 4.0  # rad/s at which it counts as turning fully
_LAST_INCHES = 2.0  # within which turning gets all of the wheels
_SLACK = 1.1  # times the speed that it could hold, so that feedback seldom meets the limit
_TURN_PER_INCH = 0.05  # radians that it can still turn in each inch that is left


class StrafeSteering:
    """Steers for `goal`, which is at `offset` to begin with."""

    def __init__(self, goal: Goal, offset: Offset, robot: Controller) -> None:
        self._goal = goal
        if goal.target.heading is not None:
            self._heading = goal.target.heading
        elif offset.distance < CLOSE:
            self._heading = robot.heading
        else:
            self._heading = goal.line + (pi if goal.sign < 0 else 0)

    def steer(self, robot: Controller, offset: Offset, dt: float) -> Axes:
        """The setpoints for this tick."""
        heading_error = shortest_turn(robot.heading, self._heading)
        bearing = direction_along_line(self._goal, offset) - robot.heading
        to_right = sin(bearing)
        to_front = cos(bearing)
        right, forward, turn = robot.speeds

        # On a diagonal, only two of the wheels work. Turning takes its share of them too.
        busy = min(1.0, abs(heading_error) + abs(turn) / _BUSY_TURN)
        share = (1 - (1 - _SHARE) * busy) / (abs(to_right) + abs(to_front))
        along = robot.forward.approach(
            offset.distance,
            right * to_right + forward * to_front,
            min(self._goal.max_speed, _SLACK * robot.model.forward.top_speed * share),
            min(robot.right.braking, robot.forward.braking) * share,
            self._exit_speed(offset),
        )
        across = -robot.forward.speed_gain() * (right * to_front - forward * to_right)

        # The last terms keep the course steady on the field while the robot turns under it.
        rightward = along.acceleration * to_right + across * to_front - turn * forward
        onward = along.acceleration * to_front - across * to_right + turn * right
        return Axes(
            Setpoint(along.speed * to_right, rightward),
            Setpoint(along.speed * to_front, onward),
            _turn_setpoint(robot, heading_error, offset.distance),
        )

    def _exit_speed(self, offset: Offset) -> float:
        """It must not pass through the target before it has finished turning."""
        can_turn = self._goal.heading_tolerance + offset.distance * _TURN_PER_INCH
        return self._goal.exit_speed if abs(offset.heading_error) < can_turn else 0.0


def _turn_setpoint(robot: Controller, heading_error: float, distance: float) -> Setpoint:
    share = 1.0 if distance < _LAST_INCHES else _SHARE
    turn = robot.turn
    max_speed = turn.feedforward.top_speed * share * share
    return turn.approach(heading_error, turn.speed, max_speed, turn.braking * share)
