"""Following a path, one node after another, so that a loop is never cut short."""

from math import pi

from ..frame import Frame
from ..geometry import length, seen_from_robot, shortest_turn
from .base import travel_time
from .controller import Controller
from .drive import Drive
from .model import FORWARD, TURN, DriveModel
from .path import SPACING, UNPLANNED, Leg, check_path, even_points, with_hairpins
from .steering import by_aiming, by_strafing, rejoin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .base import Limits, Place, Wishes

# The stages: a drive to the path's start, if need be; then for each leg, its nodes and its end.
_RUN_UP, _ALONG, _TO_THE_END = 0, 1, 2

_MOST_NODES = 20  # to plan ahead, which is further than any robot needs to brake
_AT_START = 6.0  # from further than this many inches, the robot first drives to the path's start
_STOP_SECONDS = 0.5  # allowed for each stop, besides its turn
# Radians off the path within which a tank drives on, and within which it sets off.
_CONE, _FIRST_CONE = 0.7, 0.2
_SETTING_OFF = 5.0  # in/s


class Follow(Drive):
    """A drive along `path`, a list of (x, y) in inches, as seen through the mirror `frame`."""

    def __init__(
        self,
        model: DriveModel,
        limits: "Limits",
        path: "Sequence[Sequence[float]]",
        frame: Frame,
        backwards: bool,
    ) -> None:
        check_path(path)
        super().__init__(model, limits, frame.vector(path[-1][0], path[-1][1]), backwards)
        self._end, self._last_exit_speed, self._path = self._point, self.exit_speed, path[:]
        self._points = with_hairpins(even_points(self._path, frame))
        self._leg, self._stage = Leg(self._points, model, self.max_speed), _ALONG
        self._pause = travel_time(pi, model.top_speeds[TURN], model.accelerations[TURN])
        self._pause += _STOP_SECONDS
        self._length = self._run_up = 0.0

    def start(self, pose: "Place", base: "Place") -> None:
        super().start(pose, base)
        self._run_up = length(self._leg.start[0] - pose[0], self._leg.start[1] - pose[1])
        # It grows as the path is planned.
        self.duration = self._run_up / self.max_speed * 2 + 2 * self._pause
        if self._run_up > _AT_START:
            self._stage, self.exit_speed = _RUN_UP, 0.0
            self._head_for(self._leg.start, pose)
        while not (self._leg.nodes or self._leg.end):
            self.duration += self._leg.plan()

    def step(self, robot: Controller, dt: float) -> "Wishes":
        leg = self._leg
        if len(leg.nodes) < _MOST_NODES and not leg.end:
            self.duration += leg.plan()
        if self._stage == _ALONG and leg.end and len(leg.nodes) < 2:
            self._stage, self.exit_speed = _TO_THE_END, self._last_exit_speed * leg.is_last
            self._head_for(leg.end, (robot.x, robot.y, robot.heading))
        if self._stage == _ALONG:
            wishes = self._along(robot, dt) if leg.nodes else [(0.0, 0.0)] * 3
        else:
            wishes = super().step(robot, dt)
            if self.arrived and (self._stage == _RUN_UP or not leg.is_last):
                if self._stage == _TO_THE_END:
                    self._leg = Leg(self._points, self._model, self.max_speed)
                    self.duration += self._pause
                self._stage, self.arrived = _ALONG, False
        self.error = length(self._end[0] - robot.x, self._end[1] - robot.y)
        return wishes

    def remaining(self) -> float:
        if self._leg.is_last and self._stage != _RUN_UP:
            nodes = len(self._leg.nodes) - 1 + UNPLANNED if self._stage == _ALONG else 0
            return max(self.error, nodes * SPACING)
        if not self._length:
            pairs = zip(self._path, self._path[1:])
            self._length = self._run_up + sum([length(a[0] - b[0], a[1] - b[1]) for a, b in pairs])
        return max(self.error, self._length - self.progress)

    def _along(self, robot: Controller, dt: float) -> "Wishes":
        course, leg = self._course, self._leg
        x, y, direction, bend = leg.nodes[0]
        off, past = seen_from_robot(robot.x - x, robot.y - y, direction)
        # At most a node a tick, which is over twice any robot's speed.
        if past > SPACING and len(leg.nodes) > 1:
            leg.advance()
        speed = length(robot.speeds[0], robot.speeds[FORWARD])
        self.progress += speed * dt
        past = 0.0 if past < 0 else SPACING if past > SPACING else past
        swing = bend * past
        course.direction = direction + swing + rejoin(off - swing * past / 2, speed)
        course.sweep, course.cone = bend * speed, _CONE if speed > _SETTING_OFF else _FIRST_CONE
        # Until it knows better, it is ready to stop where the plan ends.
        course.gap = (len(leg.nodes) + UNPLANNED) * SPACING - past
        course.top = min(self.max_speed, leg.safe_speed())
        course.exit_speed = self._last_exit_speed if leg.is_last else 0.0
        if not self._model.can_strafe:
            return by_aiming(course, robot, self._way, True)
        aim = shortest_turn(robot.heading, direction + (self._way < 0) * pi)
        return by_strafing(course, robot, aim)
