"""Drives a route: by its plan where it can, and else as ordinary drives, one after another."""

from math import atan2, cos, pi, sqrt

from ..frame import Frame
from ..geometry import length, shortest_turn
from .base import Motion
from .controller import Controller
from .drive import Drive
from .lead_in import LeadIn
from .model import FORWARD, DriveModel
from .plan import Plan, Waypoint
from .pursuit import Pursuit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .base import Limits, Place, Wishes

# Inches and radians off its plan at which a robot leaves it; and those within which it joins it.
_LOST, _LOST_TURN, _ON_PLAN, _ON_PLAN_TURN = 6.0, 1.2, 2.0, 0.35
_SPIN_OUT = 14.0  # in/s sideways, at which a tank is not gripping as planned
_HEADING_DEGREES = 5  # within which a waypoint's heading is kept, with no plan
_THROUGH = 0.6  # the share of its top speed at which it passes a waypoint in a straight line


class Tour(Motion):
    """Along `waypoints`, of which the first is the start, as seen through the mirror `frame`."""

    def __init__(
        self,
        model: DriveModel,
        limits: "Limits",
        waypoints: "Sequence[Waypoint]",
        frame: Frame,
        plan: "Plan | None",
    ) -> None:
        super().__init__("inches", model.top_speeds[FORWARD], limits)
        self._model, self._waypoints, self._frame, self._plan = model, waypoints, frame, plan
        self.points = [frame.vector(each.x, each.y) for each in waypoints]
        self.due = [] if any(each.do for each in waypoints) else None
        # The waypoint that it is heading for, and the inches of the legs after that.
        self._leg, self._last, self._beyond = 1, len(waypoints) - 1, 0.0
        self._pursuit: Pursuit | None = None
        self._drive: Drive | None = None
        self._skids, self._grips = False, True

    def start(self, pose: "Place", base: "Place") -> None:
        (x, y), heading = self.points[-1], self._waypoints[-1].heading
        self.goal = [x, y, None if heading is None else self._frame.heading(heading)]
        self._beyond = sum([self._length(leg) for leg in range(2, self._last + 1)])
        self.error = length(x - pose[0], y - pose[1])
        self._skids = self._model.skids
        if self._plan:
            self.duration = sum([self._plan.leg(leg)[0] for leg in range(1, self._last + 1)])
        self._set_off(pose, 1.0)

    def step(self, robot: Controller, dt: float) -> "Wishes":
        pursuit, (x, y) = self._pursuit, self.points[self._leg]
        self.error = length(x - robot.x, y - robot.y) + self._beyond
        self.progress += length(robot.speeds[0], robot.speeds[FORWARD]) * dt
        pose = robot.x, robot.y, robot.heading
        if pursuit:
            # A plan corners harder than other motions do, so a slight slide says nothing.
            if self._plan and not self._plan.allows_skid:
                self._grips = abs(robot.speeds[0]) < _SPIN_OUT
                self._model.skids = self._skids or not self._grips
            wishes = pursuit.step(robot, dt, self._last)
            while self._leg < pursuit.leg and self._leg < self._last:
                self._pass()
            is_on_plan = pursuit.off < _LOST and abs(pursuit.askew) < _LOST_TURN
            if wishes and is_on_plan and self._grips:
                return wishes
            self._drive_to_waypoint(pose)
        assert self._drive
        wishes = self._drive.step(robot, dt)
        if self._drive.arrived and not self.arrived:
            self.arrived = self._leg == self._last
            self._pass()
            if not self.arrived:
                self._set_off(pose, 0.0)
        return wishes

    def _pass(self) -> None:
        action = self._waypoints[self._leg].do
        if action and self.due is not None:
            self.due.append(action)
        if self._leg < self._last:
            self._leg += 1
            self._beyond -= self._length(self._leg)

    def _length(self, leg: int) -> float:
        (from_x, from_y), (x, y) = self.points[leg - 1 : leg + 1]
        return length(x - from_x, y - from_y)

    def _set_off(self, pose: "Place", pace: float) -> None:
        if self._plan and self._grips:
            self._pursuit = Pursuit(self._plan, self._leg, pace, self.max_speed)
            x, y, heading = self._pursuit.start[:3]
            is_near = (
                length(x - pose[0], y - pose[1]) < _ON_PLAN + self._waypoints[self._leg - 1].within
            )
            if is_near and abs(shortest_turn(heading, pose[2])) < _ON_PLAN_TURN:
                return
        self._drive_to_waypoint(pose)

    def _drive_to_waypoint(self, pose: "Place") -> None:
        """If the plan is to be taken up again there, arrive at rest and facing as it does."""
        model, leg, self._pursuit = self._model, self._leg, None
        _, _, heading, backwards, within, max_speed, stops, _ = self._waypoints[leg]
        heading = None if heading is None else self._frame.heading(heading)
        rejoins = self._plan if leg < self._last and self._grips else None
        if rejoins:
            heading = Pursuit(rejoins, leg + 1, 0, 0).start[2]
        speed = 0.0 if stops or rejoins or leg == self._last else self._speed_through(pose)
        limits = min(max_speed or self.max_speed, self.max_speed), speed, within
        kind = LeadIn if model.is_blind and heading is not None and not rejoins else Drive
        self._drive = kind(
            model, limits, self.points[leg], backwards, bool(rejoins), heading, _HEADING_DEGREES
        )
        self._drive.start(pose, pose)
        self.duration += self._drive.duration

    def _speed_through(self, pose: "Place") -> float:
        """The in/s at which to pass the next waypoint: the less, the sharper the corner there."""
        here, after = self._waypoints[self._leg : self._leg + 2]
        (x, y), (next_x, next_y) = self.points[self._leg : self._leg + 2]
        way = atan2(x - pose[0], y - pose[1])
        if here.heading is not None:
            way = self._frame.heading(here.heading) + here.backwards * pi
        straight = cos(atan2(next_x - x, next_y - y) - way)
        if straight < 0 or here.backwards != after.backwards:
            return 0.0
        fastest = min(_THROUGH * self._model.top_speeds[FORWARD], after.max_speed or self.max_speed)
        braking = self._model.accelerations[FORWARD] * self._length(self._leg + 1)
        return float(min(fastest, sqrt(braking)) * straight ** (8 if self._model.skids else 2))
