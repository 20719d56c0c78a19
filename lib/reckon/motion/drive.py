"""Driving to a point or a pose: head for it, brake onto it, and don't swerve at the last moment."""

from math import atan2, pi, radians

from ..checks import flag, number
from ..geometry import arc, clamp, length, seen_from_robot, shortest_turn
from .base import Motion, travel_time
from .controller import Controller
from .model import FORWARD, TURN, DriveModel
from .steering import CONE, Course, by_aiming, by_strafing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Limits, Place, Wishes

# A tank's phases. It is HEADING for the point, or HOOKING wide to curve onto a pose. Once it is
# CLOSING, it backs up after an overshoot and does not turn round. LINED_UP, it no longer aims.
HEADING, HOOKING, CLOSING, LINED_UP = 0, 1, 2, 3

_NEAR = 6.0  # inches within which the bearing swings too wildly to steer by
_LOOKAHEAD = 12.0  # with hold_line, steer for the spot on the line this many inches ahead
# A tank does most of its turning onto a pose in the first of these inches, and keeps exactly to its
# curve in the second. Within the third, it is on top of the pose.
HOOK, _HOOK_PROMPT, _ON_TOP = 10.0, 15.0, 1.6
# Shares of the tolerance: to the side, where it is lined up and off line; and where it is there.
_ON_LINE, _OFF_LINE, _THERE = 0.3, 0.85, 0.8
_OFF_LINE_SECONDS = 0.08  # for which a tank may be off line before it aims again
# A last turn may start while rolling if it is under these radians, or radians times in/s.
_SMALL_TURN, _SMALL_SWERVE = 0.1, 6.0
# Radians off its course within which a tank drives: if it must not stray, and once lined up.
_TIGHT_CONE, _ANY_CONE = 0.175, 9.0
_SETTLED_TURN = 2.0  # rad/s over which a robot has not arrived at a point
# A tank that cannot measure a slide is setting off below the first in/s. If it skids, it has
# not arrived until it is below the second, or the next turn would swing it aside.
_SETTING_OFF, _AT_REST = 10.0, 3.0
_TURN_PER_INCH = 0.05  # radians that a strafing robot can still turn in each inch that is left


class Drive(Motion):
    """A drive to `point`, in inches, that ends at `heading` radians if that is not None."""

    def __init__(
        self,
        model: DriveModel,
        limits: "Limits",
        point: tuple[float, float],
        backwards: bool,
        hold_line: bool = False,
        heading: "float | None" = None,
        heading_tolerance: float = 3,
    ) -> None:
        super().__init__("inches", model.top_speeds[FORWARD], limits)
        self._model, self._point, self._heading = model, point, heading
        self._leeway = radians(number("heading_tolerance", heading_tolerance, "degrees", 0.1, 180))
        self._way = -1 if flag("backwards", backwards) else 1
        self._hold_line = flag("hold_line", hold_line)
        self._course, self._phase = Course(), HEADING
        self._line = self._off_line = self._facing = 0.0

    def start(self, pose: "Place", base: "Place") -> None:
        model = self._model
        self._head_for(self._point, pose)
        self.duration = travel_time(self.error, self.max_speed, model.accelerations[FORWARD])
        self.duration += travel_time(2 * pi, model.top_speeds[TURN], model.accelerations[TURN])
        self.goal = [self._point[0], self._point[1], self._heading]

    def step(self, robot: Controller, dt: float) -> "Wishes":
        right, forward, turn = robot.speeds
        x, y = self._point[0] - robot.x, self._point[1] - robot.y
        side, ahead = seen_from_robot(x, y, robot.heading)
        self.error = length(x, y)
        self.progress += length(right, forward) * dt
        model, tolerance = self._model, self.tolerance
        miss = length(
            self.miss_of(side, robot, 0, tolerance),
            self.miss_of(ahead, robot, FORWARD, tolerance),
        )
        facing = self._facing if self._heading is None else self._heading
        askew = shortest_turn(robot.heading, facing)
        if self._heading is not None:
            miss = max(miss, self.miss_of(askew, robot, TURN, self._leeway))
        elif not self.exit_speed:
            miss = max(miss, abs(turn) / _SETTLED_TURN)
        if model.is_blind and model.skids and not self.exit_speed:
            miss = max(miss, abs(forward) / _AT_REST)
        self.settle(miss, robot, dt)

        course = self._course
        course.top, course.exit_speed, course.bend = self.max_speed, self.exit_speed, 0.0
        if model.can_strafe:
            self._set_course(x, y, True)
            # It must not pass through before it has finished turning.
            can_finish = abs(askew) < self._leeway + self.error * _TURN_PER_INCH
            course.exit_speed *= self._heading is None or can_finish
            return by_strafing(course, robot, askew)
        self._off_line = self._off_line + dt if abs(side) > _OFF_LINE * tolerance else 0.0
        self._phase = self._next_phase(side, ahead * self._way)
        way = self._way if self._phase < CLOSING else 1 if ahead > 0 else -1
        course.exit_speed *= way == self._way
        if self._phase == LINED_UP:
            return self._roll_in(robot, side, ahead, askew, way)
        self._set_course(x, y, self._hold_line)
        is_careful = self._hold_line or (model.is_blind and abs(forward) < _SETTING_OFF)
        course.cone, is_hooking = _TIGHT_CONE if is_careful else CONE, self._phase == HOOKING
        # How fast the robot's own travel swings that bearing.
        course.sweep = forward * side / max(self.error, _ON_TOP if is_hooking else _NEAR) ** 2
        if is_hooking:
            self._hook(facing + (way < 0) * pi, abs(forward))
        is_prompt = self._hold_line or (is_hooking and self.error < _HOOK_PROMPT)
        return by_aiming(course, robot, way, is_prompt)

    def _head_for(self, point: tuple[float, float], pose: "Place") -> None:
        """Begin to drive to `point`, from `pose`."""
        x, y = point[0] - pose[0], point[1] - pose[1]
        self._point, self.error, self._line = point, length(x, y), atan2(x, y)
        self._settled, self.arrived, is_close = 0.0, False, self.error < _NEAR / 2
        self._phase = HEADING if self._heading is None or self._hold_line else HOOKING
        if is_close:
            self._phase = LINED_UP if self.error < self.tolerance else CLOSING
        # The way that a drive which strafes turns to face.
        self._facing = pose[2] if is_close else self._line + (self._way < 0) * pi

    def _next_phase(self, side: float, onward: float) -> int:
        """For a target that is `side` inches to the right, and `onward` the way it should drive."""
        phase, distance, tolerance = self._phase, self.error, self.tolerance
        if self._heading is not None and distance < min(_ON_TOP, _THERE * tolerance):
            return LINED_UP
        if phase == HOOKING:
            has_passed = distance < _NEAR / 2 and onward < 0
            return CLOSING if has_passed else HEADING if self._model.skids else HOOKING
        if phase == HEADING and not (distance < _NEAR and onward > abs(side)):
            return HEADING
        if self._off_line > _OFF_LINE_SECONDS:
            return CLOSING
        return LINED_UP if phase == LINED_UP or abs(side) < _ON_LINE * tolerance else CLOSING

    def _set_course(self, x: float, y: float, on_line: bool) -> None:
        """For a target that is (x, y) away on the field."""
        course = self._course
        course.direction, course.gap, course.sweep = atan2(x, y), length(x, y), 0.0
        off, along = seen_from_robot(x, y, self._line)
        if on_line and along > _LOOKAHEAD:
            course.direction = self._line + atan2(off, _LOOKAHEAD)

    def _roll_in(
        self, robot: Controller, side: float, ahead: float, askew: float, way: int
    ) -> "Wishes":
        # The bearing from afar, fading to nothing on the target.
        course, aim = self._course, side * ahead / max(ahead * ahead, _NEAR * _NEAR)
        # A big last turn would take the push that the robot still needs to stop.
        is_slow = abs(askew * robot.speeds[FORWARD]) < _SMALL_SWERVE
        is_there = is_slow and self.error < _OFF_LINE * self.tolerance
        if self._heading is not None and (abs(askew) < _SMALL_TURN or is_there):
            aim = askew
            course.exit_speed *= abs(askew) < self._leeway
        course.direction = robot.heading + aim + (way < 0) * pi
        course.gap, course.sweep, course.cone = abs(ahead), 0.0, _ANY_CONE
        return by_aiming(course, robot, way, True)

    def _hook(self, final: float, speed: float) -> None:
        """Swing wide, so as to curve onto the target along the direction `final`."""
        course, distance = self._course, self.error
        turn = shortest_turn(course.direction, final)
        # Past a right angle, it is quicker to finish the turn on the spot.
        used = clamp(turn, pi / 2) * min(1.0, (pi - abs(turn)) * 2)
        lean = HOOK / (HOOK + distance)
        course.direction -= lean * used
        course.sweep *= 1 + lean * (used == turn)
        course.sweep -= used * lean / (HOOK + distance) * speed
        # The outer wheel has further to brake than the centre, the more so near the end.
        course.bend = 2 * abs(used) * (1 + HOOK / max(distance, _ON_TOP)) / (HOOK + distance / 2)
        # An arc's length over its chord's.
        course.gap *= 1 + (lean * used) ** 2 / 6


class DriveDistance(Drive):
    """A straight drive of `inches`, backwards if negative."""

    def __init__(self, model: DriveModel, limits: "Limits", inches: float) -> None:
        super().__init__(model, limits, (0, 0), inches < 0, True)
        self._inches = inches

    def start(self, pose: "Place", base: "Place") -> None:
        x, y = arc(base[2], 0, self._inches, 0)
        self._point, self._heading = (base[0] + x, base[1] + y), base[2]
        super().start(pose, base)
        self._line = base[2] + (self._way < 0) * pi
