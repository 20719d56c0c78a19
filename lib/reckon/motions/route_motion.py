"""Drives a route: along its plan if it has one, and else from waypoint to waypoint.

A route is driven in stretches. Each ends at the last waypoint, or at one that has `then`
functions. The motion task calls those, and then starts this same motion again.
"""

from math import atan2, cos, pi, sqrt

from ..control.controller import Controller
from ..frame import Frame
from ..geometry import Axes, Place, length, shortest_turn
from .composite import AT_REST, BrakeForATick, Composite
from .goal import offset_of
from .join import Join
from .motion import Constraints, Motion
from .plan import Plan, Waypoint
from .pose_drive import PoseDrive
from .tracker import TrajectoryTracker
from .trajectory import Sample

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ..fields import Field

# Off its plan by less than this, a robot sets off at once, and the tracker steers it back.
_ON_PLAN_INCHES = 2.0
_ON_PLAN_RADIANS = 0.3
# Off it by more than this on the way, it stops and joins the plan again.
_LOST_INCHES = 4.0
_LOST_RADIANS = 1.2

_HEADING_TOLERANCE = 5  # degrees, at a waypoint that is driven to as a point
_THROUGH = 0.6  # of its top speed, at which a robot with no plan passes a waypoint in a line
# The speed through a corner falls with its cosine, to this power.
_CORNER_POWER = 2
_CORNER_POWER_SKIDDING = 8


class RouteMotion(Composite):
    """Along `waypoints`, of which the first is the start, as seen through the mirror `frame`."""

    def __init__(
        self,
        constraints: Constraints,
        waypoints: "Sequence[Waypoint]",
        frame: Frame,
        plan: "Plan | None",
        field: "Field | None",
    ) -> None:
        super().__init__(constraints)
        self._route = waypoints
        self._frame = frame
        self._plan = plan
        self._field = field
        # The waypoint that was passed last, and the one at which this stretch ends.
        self._passed = 0
        self._last = -1
        self._inches_after_next = sum([self._length(leg) for leg in range(2, len(waypoints))])
        # The plan's samples at which the tracker set off, and at which the next waypoint is.
        self._index = 0
        self._next_index = plan.sample_count(1) if plan else 0
        self._tracker: TrajectoryTracker | None = None

    def start(self, robot: Controller, origin: Place) -> None:
        self._last += 1
        while self._last < len(self._route) - 1 and not self._route[self._last].then:
            self._last += 1
        self.waypoints = [self._place(number) for number in range(self._passed, self._last + 1)]
        self.target = self.waypoints[-1]
        self.pause_for = self._route[self._last].then
        self.resumes = self._last < len(self._route) - 1
        super().start(robot, origin)
        self.error = self._inches_left(robot)

    def parts(self, robot: Controller) -> "Iterator[Motion]":
        if self._passed == self._last:
            yield BrakeForATick()  # `then` comes straight after the start.
            return
        if self._plan:
            yield from self._along_plan(self._plan, robot)
        while self._passed < self._last - 1:
            yield self._drive_to_next(self._speed_through(robot))
            while self._route[self._passed + 1].stops and robot.speed() > AT_REST:
                yield BrakeForATick()
            self._pass_waypoint()
        yield self._drive_to_next(0.0)

    def step(self, robot: Controller, dt: float) -> Axes:
        setpoints = super().step(robot, dt)
        robot.limits.skid_memory.is_on_plan = bool(self._tracker)
        if self._tracker:
            self._watch_tracker(self._tracker, robot)
        self.error = self._inches_left(robot)
        return setpoints

    def finish(self) -> None:
        while self._passed < self._last:
            self._pass_waypoint()

    def remaining(self) -> float:
        return self.error

    def is_on_target(self, place: Place) -> bool:
        return self._passed == self._last - 1 and self._drive_to_next(0.0).is_on_target(place)

    def _along_plan(self, plan: Plan, robot: Controller) -> "Iterator[Motion]":
        self._index = plan.index_of(self._passed)
        end = plan.index_of(self._last)
        while self._index < end and self._is_plan_useful(robot):
            if not _is_on_plan(next(plan.samples(self._index, self._last)), robot):
                # Not past the next waypoint, which it must still visit.
                join = Join(
                    plan.samples(self._index, self._passed + 1), self.max_speed, self._field
                )
                yield from join.parts(robot)
                self._index += join.skipped
            samples = plan.samples(self._index, self._last)
            self._tracker = tracker = TrajectoryTracker(samples, self.max_speed, plan.acceleration)
            yield tracker
            self._tracker = None
            # One that was abandoned joins further on, so that it cannot go round in circles.
            self._index += tracker.passed + 1
            while self._is_past_next(self._index - 1):
                self._pass_waypoint()

    def _watch_tracker(self, tracker: TrajectoryTracker, robot: Controller) -> None:
        # The reference may be a little ahead, and a `do` belongs where the robot really is.
        if self._is_past_next(self._index + tracker.passed) and not self._is_nearing_next(robot):
            self._pass_waypoint()
        is_lost = tracker.error > _LOST_INCHES or abs(tracker.heading_error) > _LOST_RADIANS
        if is_lost or not self._is_plan_useful(robot):
            tracker.abandon()

    def _is_plan_useful(self, robot: Controller) -> bool:
        """Whether the plan suits the robot's tyres, or else may be keeping it clear of things."""
        lacks_grip = robot.limits.skid_memory.has_spun_out and not robot.model.figures.all_omni
        return not lacks_grip or bool(self._field and self._field.elements)

    def _is_past_next(self, index: int) -> bool:
        """Whether the plan's sample of this `index` is past the next waypoint, if not the last."""
        return self._passed < self._last - 1 and index >= self._next_index

    def _is_nearing_next(self, robot: Controller) -> bool:
        offset = offset_of(self._place(self._passed + 1), robot.place())
        return bool(offset.right * robot.right.speed + offset.ahead * robot.forward.speed > 0)

    def _pass_waypoint(self) -> None:
        self._passed += 1
        action = self._route[self._passed].do
        if action:
            self.due = list(self.due) + [action]
        if self._passed + 1 < len(self._route):
            self._inches_after_next -= self._length(self._passed + 1)
            self._next_index += self._plan.sample_count(self._passed + 1) if self._plan else 0

    def _drive_to_next(self, exit_speed: float) -> Motion:
        waypoint = self._route[self._passed + 1]
        max_speed = min(waypoint.max_speed or self.max_speed, self.max_speed)
        constraints = Constraints(max_speed, exit_speed, waypoint.within)
        place = self._place(self._passed + 1)
        return PoseDrive(constraints, place, waypoint.backwards, _HEADING_TOLERANCE, self._field)

    def _speed_through(self, robot: Controller) -> float:
        """The in/s at which to pass the next waypoint: the less, the sharper the corner there."""
        here = self._route[self._passed + 1]
        after = self._route[self._passed + 2]
        corner = self._place(self._passed + 1)
        onward = self._place(self._passed + 2)
        if corner.heading is None:
            direction = atan2(corner.x - robot.x, corner.y - robot.y)
        else:
            direction = corner.heading + (pi if here.backwards else 0)
        straightness = cos(atan2(onward.x - corner.x, onward.y - corner.y) - direction)
        if here.stops or straightness < 0 or here.backwards != after.backwards:
            return 0.0
        forward = robot.model.forward
        can_brake_from = sqrt(forward.max_acceleration * self._length(self._passed + 2))
        speed: float = min(_THROUGH * forward.top_speed, after.max_speed or self.max_speed)
        power = _CORNER_POWER_SKIDDING if robot.limits.skids() else _CORNER_POWER
        return min(speed, can_brake_from) * straightness**power

    def _inches_left(self, robot: Controller) -> float:
        """To the next waypoint, and then in straight lines to the route's end."""
        waypoint = self._route[min(self._passed + 1, len(self._route) - 1)]
        x, y = self._frame.vector(waypoint.x, waypoint.y)
        return length(x - robot.x, y - robot.y) + self._inches_after_next

    def _length(self, leg: int) -> float:
        start = self._route[leg - 1]
        end = self._route[leg]
        return length(end.x - start.x, end.y - start.y)

    def _place(self, number: int) -> Place:
        """Waypoint number `number`, on the field."""
        waypoint = self._route[number]
        x, y = self._frame.vector(waypoint.x, waypoint.y)
        heading = None if waypoint.heading is None else self._frame.heading(waypoint.heading)
        return Place(x, y, heading)


def _is_on_plan(sample: Sample, robot: Controller) -> bool:
    is_near = length(sample.x - robot.x, sample.y - robot.y) < _ON_PLAN_INCHES
    return is_near and abs(shortest_turn(robot.heading, sample.heading)) < _ON_PLAN_RADIANS
