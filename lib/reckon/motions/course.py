"""How a tank keeps to a course: it turns onto it, and drives as fast as its aim allows.

Both axes follow the braking curve of control/axis.py. What is decided here is their limits.
"""

from math import pi, sqrt

from ..control.axis import COASTING, Setpoint
from ..control.controller import Controller
from ..control.limits import SPEED_HEADROOM
from ..geometry import Axes, clamp, shortest_turn, taper

_ASTERN = 2.83  # radians off course beyond which noise could flip the shorter way round
# Turning takes effort from driving, so a small turn is spread over part of the time that is left.
_SPREAD = 0.6  # of that time
_LEAST_TURN_BRAKING = 0.18  # of the turn's brakes, however much time there is
_AIMED = 0.015  # radians within which a tank needs no more time to aim
_AIMING_MARGIN = 4  # times the least time that aiming could take
_FULL_SKID = 5.0  # in/s sideways at which it stops driving, which would only keep a skid going
_LATE_TURN = 0.1  # of the turn's brakes that it may use, when it is late in stopping
_SLACK = 1.1  # times the cornering limit, so that feedback seldom meets it
_TINY = 0.001  # keeps a divisor from 0


class Course:
    """Where to go just now, at no more than `max_speed`. The steering sets these in every tick.

    direction      on the field, in radians
    turn_rate      the rad/s at which that direction is changing
    distance       the inches left to go
    sign           1 if the front leads, and -1 if the back does
    exit_speed     the in/s to have at the end
    end_curvature  the rad/in that are to come there, which make the outer wheel brake further
    cone           the radians by which the tank may be off the direction, and still drive
    is_exact       whether the course must be kept to, and not merely ended on
    """

    def __init__(self, max_speed: float) -> None:
        self._max_speed = max_speed
        self.direction = self.turn_rate = self.distance = 0.0
        self.sign = 1
        self.exit_speed = self.end_curvature = self.cone = 0.0
        self.is_exact = False
        self._heading_error = 0.0

    def setpoints(self, robot: Controller) -> Axes:
        """Those that keep to the course."""
        self._update_heading_error(robot.heading if self.sign > 0 else robot.heading + pi)
        turn = self._turn_setpoint(robot)
        forward = robot.forward.approach(
            self.distance * self.sign,
            robot.forward.speed,
            self._safe_speed(robot),
            robot.forward.braking / (1 + robot.model.reach * self.end_curvature),
            self.exit_speed,
        )
        # Turning comes first in the motors, but not when the robot is already late on the brakes.
        speed = robot.forward.speed
        is_late = -forward.acceleration * speed > robot.forward.braking * abs(speed)
        if is_late and turn.acceleration * robot.turn.speed > 0:
            turn = Setpoint(turn.speed, clamp(turn.acceleration, _LATE_TURN * robot.turn.braking))
        return Axes(COASTING, forward, turn)

    def _update_heading_error(self, heading: float) -> None:
        """With the course dead astern, it keeps to one way round."""
        error = shortest_turn(heading, self.direction)
        if error * self._heading_error < -_ASTERN * _ASTERN:
            error = self._heading_error + shortest_turn(self._heading_error, error)
        self._heading_error = error

    def _turn_setpoint(self, robot: Controller) -> Setpoint:
        fastest = min(
            SPEED_HEADROOM * robot.model.turn.top_speed,
            robot.limits.peak_cornering() / (abs(robot.forward.speed) + _TINY),
        )
        # The braking curve works relative to the course, which is itself turning.
        course_rate = clamp(self.turn_rate, fastest)
        fastest += -course_rate if self._heading_error > 0 else course_rate
        return robot.turn.approach(
            self._heading_error, robot.turn.speed - course_rate, fastest, self._turn_braking(robot)
        )

    def _turn_braking(self, robot: Controller) -> float:
        most = robot.turn.braking
        if self.is_exact or robot.limits.skids() or robot.limits.is_blind:
            seconds = _TINY
        else:
            seconds = _SPREAD * sqrt(self.distance / robot.forward.braking) + _TINY
        return min(most, max(abs(self._heading_error) / seconds**2, _LEAST_TURN_BRAKING * most))

    def _safe_speed(self, robot: Controller) -> float:
        error = abs(self._heading_error)
        cornering = robot.limits.peak_cornering()
        aimed = taper(error, self.cone)
        speed = min(
            self._max_speed,
            SPEED_HEADROOM * robot.model.forward.top_speed * aimed,
            # The tyres must hold both the curve that leads to the target, and the present one.
            sqrt(cornering * (self.distance + 1) / (2 * error + _TINY)),
            _SLACK * cornering / (abs(robot.turn.speed) + _TINY),
        )
        if error > _AIMED:
            # Leave time to finish aiming before arriving, or the robot would circle the target.
            seconds = _AIMING_MARGIN * sqrt((error - _AIMED) / robot.turn.braking)
            speed = min(speed, (self.distance + _TINY) / seconds)
        if robot.limits.skids():
            speed *= taper(robot.right.speed, _FULL_SKID)
        return speed
