"""Driving to a point or a pose: head for it, brake onto it, and don't swerve at the last moment."""

from math import atan2, pi, radians

from ..checks import flag, number
from ..geometry import arc, clamp, length, seen_from_robot, shortest_turn
from .base import Motion, travel_time
from .controller import Controller
from .model import DriveModel
from .steering import CONE, Course, by_aiming, by_strafing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Limits, Place

# Within this many inches the bearing swings too wildly to steer by.
_NEAR = 6.0
# With hold_line, steer for the spot on the line this many inches ahead.
_LOOKAHEAD = 12.0
# A tank does most of its turning onto a pose in the last so many inches.
HOOK = 10.0
# Radians off its course within which a tank sets off, if it must keep to a line or not slide.
_TIGHT_CONE = 0.175
# A tank that cannot measure a slide is setting off below the first in/s. If it skids, it has
# not arrived until it is below the second, or the next turn would swing it aside.
_SETTING_OFF, _AT_REST = 10.0, 3.0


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
        super().__init__("inches", model.top_speeds[1], limits)
        self._model, self._point, self._heading = model, point, heading
        self._leeway = radians(number("heading_tolerance", heading_tolerance, "degrees", 0.1, 180))
        self._way = -1 if flag("backwards", backwards) else 1
        self._hold_line = flag("hold_line", hold_line)
        self._course = Course()
        self._line = self._off_line = 0.0
        self._close = self._lined_up = self._hooks = False
        self._facing = 0.0

    def start(self, pose: "Place", base: "Place") -> None:
        model = self._model
        self._head_from(pose[0], pose[1], pose[2])
        self.duration = travel_time(self.error, self.max_speed, model.accelerations[1])
        self.duration += travel_time(2 * pi, model.top_speeds[2], model.accelerations[2])
        self.goal = [self._point[0], self._point[1], self._heading]

    def _head_from(self, x: float, y: float, heading: float) -> None:
        x, y = self._point[0] - x, self._point[1] - y
        self.error, self._line = length(x, y), atan2(x, y)
        # Once close, a tank backs up after an overshoot rather than turn round.
        self._close = self.error < _NEAR / 2
        self._lined_up = self.error < self.tolerance
        self._hooks = self._heading is not None and not (self._close or self._hold_line)
        # The way that a drive which strafes turns to face.
        self._facing = heading if self._close else self._line + (self._way < 0) * pi

    def step(self, robot: Controller, dt: float) -> list[tuple[float, float]]:
        right, forward, turn = robot.speeds
        x, y = self._point[0] - robot.x, self._point[1] - robot.y
        side, ahead = seen_from_robot(x, y, robot.heading)
        self.error = length(x, y)
        self.progress += length(right, forward) * dt
        tolerance = self.tolerance
        miss = length(
            self.miss_of(side, robot, 0, tolerance),
            self.miss_of(ahead, robot, 1, tolerance),
        )
        facing = self._facing if self._heading is None else self._heading
        askew = shortest_turn(robot.heading, facing)
        if self._heading is not None:
            miss = max(miss, self.miss_of(askew, robot, 2, self._leeway))
        elif not self.exit_speed:
            miss = max(miss, abs(turn) / 2)
        if self._model.is_blind and self._model.skids and not self.exit_speed:
            miss = max(miss, abs(forward) / _AT_REST)
        self.settle(miss, robot, dt)

        course = self._course
        course.top, course.exit_speed, course.bend = self.max_speed, self.exit_speed, 0.0
        if self._model.can_strafe:
            self._head_for(x, y, True)
            # It must not pass through before it has finished turning.
            course.exit_speed *= (
                self._heading is None or abs(askew) < self._leeway + self.error / 20
            )
            return by_strafing(course, robot, askew)
        return self._steer_tank(robot, side, ahead, askew, dt)

    def _head_for(self, x: float, y: float, on_line: bool) -> None:
        """Set the course for a target that is (x, y) away on the field."""
        course = self._course
        course.direction, course.gap, course.sweep = atan2(x, y), length(x, y), 0.0
        off, along = seen_from_robot(x, y, self._line)
        if on_line and along > _LOOKAHEAD:
            course.direction = self._line + atan2(off, _LOOKAHEAD)

    def _steer_tank(
        self, robot: Controller, side: float, ahead: float, askew: float, dt: float
    ) -> list[tuple[float, float]]:
        course, distance, tolerance = self._course, self.error, self.tolerance
        forward = robot.speeds[1]
        if distance < _NEAR and ahead * self._way > abs(side):
            self._close = True
        way = (1 if ahead > 0 else -1) if self._close else self._way
        course.exit_speed *= way == self._way
        self._off_line = self._off_line + dt if abs(side) > 0.85 * tolerance else 0.0
        if self._heading is not None and distance < min(1.6, 0.8 * tolerance):
            self._lined_up, self._hooks = True, False
        elif not self._close or self._off_line > 0.08:
            self._lined_up = False
        elif abs(side) < 0.3 * tolerance and not self._hooks:
            self._lined_up = True
        self._hooks = self._hooks and way == self._way and not self._model.skids

        if self._lined_up:
            # The bearing from afar, fading to nothing on the target.
            aim = side * ahead / max(ahead * ahead, _NEAR * _NEAR)
            # A big last turn would take the push that the robot still needs to stop.
            is_there = distance < 0.85 * tolerance and abs(askew * forward) < 6
            if self._heading is not None and (abs(askew) < 0.1 or is_there):
                aim = askew
                course.exit_speed *= abs(askew) < self._leeway
            course.direction = robot.heading + aim + (way < 0) * pi
            course.gap, course.sweep, course.cone = abs(ahead), 0.0, 9.0
            return by_aiming(course, robot, way, True)

        x, y = arc(robot.heading, side, ahead, 0)
        self._head_for(x, y, self._hold_line)
        is_careful = self._model.is_blind and abs(forward) < _SETTING_OFF
        course.cone = _TIGHT_CONE if self._hold_line or is_careful else CONE
        # How fast the robot's own travel swings that bearing.
        course.sweep = forward * side / max(distance, _NEAR if not self._hooks else 2) ** 2
        if self._hooks:
            self._hook(robot.heading + askew + (way < 0) * pi, distance, abs(forward))
        return by_aiming(
            course, robot, way, self._hold_line or (self._hooks and distance < 1.5 * HOOK)
        )

    def _hook(self, final: float, distance: float, speed: float) -> None:
        """Swing wide, so as to curve onto the target along the direction `final`."""
        course = self._course
        turn = shortest_turn(course.direction, final)
        # Past a right angle, it is quicker to finish the turn on the spot.
        used = clamp(turn, pi / 2) * min(1.0, (pi - abs(turn)) * 2)
        lean = HOOK / (HOOK + distance)
        course.direction -= lean * used
        course.sweep *= 1 + lean * (used == turn)
        course.sweep -= used * lean / (HOOK + distance) * speed
        # The outer wheel has further to brake than the centre, the more so near the end.
        course.bend = 2 * abs(used) * (1 + HOOK / max(distance, 2)) / (HOOK + distance / 2)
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
