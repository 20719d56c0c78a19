"""Which way a tank should head, to get to a point or a pose.

It cannot move sideways, so it aims at the target as it drives, and goes through these phases:

CURVING    to end at a heading, it aims to one side of the target, by less and less as it nears.
           This is the idea of the "boomerang" controller, and of Park and Kuipers, "A Smooth
           Control Law for Graceful Motion of Differential Wheeled Mobile Robots" (2011).
HEADING    it aims straight at the target, with the end that it was told to lead with.
CLOSING    it is near, and leads with whichever end is nearer, so an overshoot is backed out of.
LINED_UP   the bearing would swing wildly now, so it stops aiming, and turns to its last heading.

course.py turns the result into setpoints.
"""

from math import atan2, pi

from ..control.controller import Controller
from ..geometry import Axes, Place, arc, clamp, seen_from_robot, shortest_turn
from .course import Course
from .goal import CLOSE, Goal, Offset, direction_along_line, offset_of

_CURVING = 0
_HEADING = 1
_CLOSING = 2
_LINED_UP = 3

_NEAR = 6.0  # inches within which the bearing swings too wildly to steer by
_CURVE_INCHES = 5.0  # from a pose, within which a tank does most of its turning onto it
_EXACT_CURVE_INCHES = 16.0  # from a pose, within which it keeps exactly to its curve
_END_CURVATURE = 0.8  # radians of curve that the brakes allow for, for each radian left to turn
_ON_TOP = 3.0  # inches within which it is on top of a pose
_SLIDE_SECONDS = 0.21  # for which a slide in the curve is taken to last

# Shares of the tolerance.
_ON_LINE = 0.3  # to one side, within which it is lined up
_OFF_LINE = 0.85  # to one side, beyond which it must aim again
_THERE = 0.8  # away, within which it may start its last turn
_DRIFT = 0.8  # past the line onto a pose, that it accepts
_OFF_LINE_SECONDS = 0.08  # that it may be off line, since a slide often comes back

_SMALL_TURN = 0.1  # radians of last turn that it may start before it is there

# Radians off its course within which it drives, and does not only turn.
_USUAL_CONE = 1.25
_TIGHT_CONE = 0.175  # where it must not stray
_ANY_CONE = 9.0  # once it is lined up
_SETTING_OFF = 10.0  # in/s under which a tank that cannot measure a slide aims before it drives


class TankSteering:
    """Steers for `goal`, which is at `offset` to begin with."""

    def __init__(self, goal: Goal, offset: Offset, robot: Controller) -> None:
        self._goal = goal
        self._has_heading = goal.target.heading is not None
        self._course = Course(goal.max_speed)
        self._seconds_off_line = 0.0
        if self._has_heading:
            self._first_side, _ = seen_from_robot(offset.x, offset.y, goal.target.heading)
        if offset.distance < CLOSE:
            self._phase = _LINED_UP if offset.distance < goal.tolerance else _CLOSING
        else:
            self._phase = _CURVING if self._has_heading and not goal.holds_line else _HEADING

    def steer(self, robot: Controller, offset: Offset, dt: float) -> Axes:
        """The setpoints for this tick."""
        goal = self._goal
        course = self._course
        is_off_line = abs(offset.right) > _OFF_LINE * goal.tolerance
        self._seconds_off_line = self._seconds_off_line + dt if is_off_line else 0.0
        self._phase = self._next_phase(robot, offset)
        if self._phase == _CURVING:
            offset = self._allowing_for_slide(robot, offset)

        course.sign = goal.sign
        if self._phase >= _CLOSING:
            course.sign = 1 if offset.ahead > 0 else -1
        course.exit_speed = goal.exit_speed if course.sign == goal.sign else 0.0
        course.end_curvature = 0.0
        if self._phase == _LINED_UP:
            self._roll_in(robot, offset)
        else:
            self._aim_at_target(robot, offset)
        if self._phase == _CURVING:
            self._swing_wide(robot, offset)
        return course.setpoints(robot)

    def _next_phase(self, robot: Controller, offset: Offset) -> int:
        tolerance = self._goal.tolerance
        onward = offset.ahead * self._goal.sign
        if self._has_heading and offset.distance < min(_ON_TOP, _THERE * tolerance):
            return _LINED_UP
        if self._phase == _CURVING:
            if offset.distance < CLOSE and onward < 0:
                return _CLOSING
            return _HEADING if robot.limits.skids() or robot.limits.is_blind else _CURVING
        is_near_ahead = offset.distance < _NEAR and onward > abs(offset.right)
        if self._phase == _HEADING and not is_near_ahead:
            return _HEADING
        return self._last_phase(offset)

    def _last_phase(self, offset: Offset) -> int:
        if self._seconds_off_line > _OFF_LINE_SECONDS:
            return _CLOSING
        if self._phase == _LINED_UP or abs(offset.right) < _ON_LINE * self._goal.tolerance:
            return _LINED_UP
        return _CLOSING

    def _allowing_for_slide(self, robot: Controller, offset: Offset) -> Offset:
        """The offset from where the robot's slide will take it, to where it should now aim.

        A robot that has drifted a little past the line onto its pose does not curve back.
        """
        target = self._goal.target
        dx, dy = arc(robot.heading, robot.right.speed * _SLIDE_SECONDS, 0, 0)
        beside, _ = seen_from_robot(offset.x - dx, offset.y - dy, target.heading)
        if beside * self._first_side < 0:
            shift_x, shift_y = arc(
                target.heading, clamp(beside, _DRIFT * self._goal.tolerance), 0, 0
            )
            dx += shift_x
            dy += shift_y
        return offset_of(target, Place(robot.x + dx, robot.y + dy, robot.heading))

    def _aim_at_target(self, robot: Controller, offset: Offset) -> None:
        goal = self._goal
        course = self._course
        speed = robot.forward.speed
        course.distance = offset.distance
        course.direction = atan2(offset.x, offset.y)
        if goal.holds_line:
            course.direction = direction_along_line(goal, offset)
        # How fast the robot's own travel swings that bearing.
        nearest = _ON_TOP if self._phase == _CURVING else _NEAR
        course.turn_rate = speed * offset.right / max(offset.distance, nearest) ** 2
        is_careful = goal.holds_line or (robot.limits.is_blind and abs(speed) < _SETTING_OFF)
        course.cone = _TIGHT_CONE if is_careful else _USUAL_CONE
        course.is_exact = goal.holds_line

    def _swing_wide(self, robot: Controller, offset: Offset) -> None:
        course = self._course
        distance = offset.distance
        final = self._goal.target.heading + (pi if course.sign < 0 else 0)
        last_turn = shortest_turn(course.direction, final)
        # Past a right angle, it is quicker to finish the turn on the spot.
        curved = clamp(last_turn, pi / 2) * min(1.0, (pi - abs(last_turn)) * 2)
        lean = _CURVE_INCHES / (_CURVE_INCHES + distance)
        course.direction -= lean * curved

        # The rate of that new direction, as the bearing swings and the distance shrinks.
        if curved == last_turn:
            course.turn_rate *= 1 + lean
        course.turn_rate -= curved * lean / (_CURVE_INCHES + distance) * abs(robot.forward.speed)
        tightening = 1 + _CURVE_INCHES / max(distance, _ON_TOP)
        course.end_curvature = (
            _END_CURVATURE * abs(curved) * tightening / (_CURVE_INCHES + distance / 2)
        )
        # An arc's length over its chord's.
        course.distance *= 1 + (lean * curved) ** 2 / 6
        course.is_exact = distance < _EXACT_CURVE_INCHES

    def _roll_in(self, robot: Controller, offset: Offset) -> None:
        course = self._course
        # The bearing from afar, fading to nothing on the target.
        turn = offset.right * offset.ahead / max(offset.ahead**2, _NEAR**2)
        if self._has_heading and self._may_turn_last(offset):
            turn = offset.heading_error
            if abs(turn) >= self._goal.heading_tolerance:
                course.exit_speed = 0.0
        course.direction = robot.heading + turn + (pi if course.sign < 0 else 0)
        course.distance = abs(offset.ahead)
        course.turn_rate = 0.0
        course.cone = _ANY_CONE
        course.is_exact = True

    def _may_turn_last(self, offset: Offset) -> bool:
        is_there = offset.distance < _OFF_LINE * self._goal.tolerance
        return bool(is_there or abs(offset.heading_error) < _SMALL_TURN)
