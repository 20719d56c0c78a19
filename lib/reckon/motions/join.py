"""Gets a robot that is off its route's plan back onto it, close by and without touching anything.

The robot turns, drives straight to one of the plan's next samples, and turns to face as the plan
does there. Each such approach is swept with the robot's body against the walls and the field's
fixed elements, and the quickest that is clear is taken. If none is, the robot first makes room.
"""

from collections import namedtuple
from math import atan2, ceil, pi

from ..control.controller import Controller
from ..geometry import Place, arc, length, shortest_turn
from .clearance import Clearance
from .composite import AT_REST, BrakeForATick
from .drive import Drive
from .goal import CLOSE
from .motion import Constraints, Motion, travel_time, turn_time
from .trajectory import Sample

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..fields import Field

# To the sample that is `skipped` samples on. `seconds` is what it costs, less the time it skips.
_Approach = namedtuple("_Approach", ("seconds", "skipped", "place", "backwards"))

_FURTHEST = 14.0  # inches by which a sample may be further off than the nearest one so far
_APART = 2.5  # inches at the wheels between the samples that are tried
_SAMPLES_PER_TICK = 6
_MARGIN = 0.75  # inches to keep clear, for the robot to stray by
_SWEEP_STEP = 2.5  # inches that a corner moves between two looks at the gap
_ESCAPES = 3, -3, 6, -6, 9, -9  # inches straight ahead that may make room to turn

# How well to arrive: the tracker corrects the rest.
_TOLERANCE = 1.2  # inches
_HEADING_TOLERANCE = 6  # degrees


class Join:
    """A way onto the plan at one of `samples`, at no more than `max_speed` in/s on this `field`.

    Once its `parts` have been driven, the robot is `skipped` samples on from the first.
    """

    def __init__(
        self, samples: "Iterator[Sample]", max_speed: float, field: "Field | None"
    ) -> None:
        self._samples = samples
        self._constraints = Constraints(max_speed, 0, _TOLERANCE)
        self._field = field
        self._targets: list[tuple[int, float, Place]] = []
        self.skipped = 0

    def parts(self, robot: Controller) -> "Iterator[Motion]":
        """The motions to drive. The search is spread over the ticks in which the robot brakes."""
        yield from self._read_targets(robot)
        while robot.speed() > AT_REST:
            yield BrakeForATick()
        yield from self._choose(robot)
        escape = self._escape(robot) if self._overlap > 0 else None
        if escape:
            yield escape
            yield from self._choose(robot)
        self.skipped = self._best.skipped
        _, _, place, backwards = self._best
        # A tank's drive turns, goes straight and turns by itself. Another would do all at once.
        for pose in _poses_to(place, backwards, robot)[1:] if robot.model.can_strafe else [place]:
            yield Drive(self._constraints, pose, backwards, True, _HEADING_TOLERANCE)

    def _read_targets(self, robot: Controller) -> "Iterator[Motion]":
        """Note the samples to try: how many are skipped, the seconds that saves, and the place."""
        skipped = 0
        seconds = 0.0
        nearest = float("inf")
        for sample in self._samples:
            place = Place(sample.x, sample.y, sample.heading)
            distance = length(place.x - robot.x, place.y - robot.y)
            nearest = min(nearest, distance)
            if distance > nearest + _FURTHEST:
                return
            seconds += sample.seconds
            if self._is_new_target(place, robot):
                # The plan is at speed there, and the robot will be at rest.
                restart = length(sample.vx, sample.vy) / robot.model.forward.max_acceleration / 2
                self._targets.append((skipped, seconds - restart, place))
            skipped += 1
            if skipped % _SAMPLES_PER_TICK == 0:
                yield BrakeForATick()

    def _is_new_target(self, place: Place, robot: Controller) -> bool:
        if not self._targets:
            return True
        _, _, last = self._targets[-1]
        return _corner_travel(last, place, robot.model.reach) >= _APART

    def _choose(self, robot: Controller) -> "Iterator[Motion]":
        """Find the `_best` approach: the quickest that is clear, or else of least `_overlap`."""
        approaches = []
        for skipped, saved, place in self._targets:
            for backwards in False, True:
                seconds = _seconds_for(_poses_to(place, backwards, robot), robot) - saved
                approaches.append(_Approach(seconds, skipped, place, backwards))
            if len(approaches) % _SAMPLES_PER_TICK == 0:
                yield BrakeForATick()
        reach = max([length(each.place.x - robot.x, each.place.y - robot.y) for each in approaches])
        self._clearance = Clearance(self._field, robot.model.figures, robot.place(), reach)
        self._overlap = float("inf")
        for approach in sorted(approaches):
            yield BrakeForATick()
            overlap = self._overlap_along(
                _poses_to(approach.place, approach.backwards, robot), robot
            )
            if overlap < self._overlap:
                self._overlap = overlap
                self._best = approach
            if overlap <= 0:
                return

    def _overlap_along(self, poses: "list[Place]", robot: Controller) -> float:
        """The inches by which the body comes too near to anything, on its way through `poses`."""
        gap = self._clearance.gap
        # A robot that starts or ends against something cannot keep the whole margin.
        margin = min(_MARGIN, gap(poses[0]) - _MARGIN / 4, gap(poses[-1]) - _MARGIN / 4)
        overlap = 0.0
        for start, end in zip(poses, poses[1:]):
            turn = shortest_turn(start.heading, end.heading)
            count = ceil(_corner_travel(start, end, self._clearance.corner) / _SWEEP_STEP)
            for step in range(1, count + 1):
                share = step / count
                x = start.x + (end.x - start.x) * share
                y = start.y + (end.y - start.y) * share
                overlap = max(overlap, margin - gap(Place(x, y, start.heading + turn * share)))
                if overlap >= self._overlap:
                    return overlap
        return overlap

    def _escape(self, robot: Controller) -> "Motion | None":
        """The shortest straight drive that gives room to turn, if there is one."""
        here = robot.place()
        self._clearance = Clearance(self._field, robot.model.figures, here, max(_ESCAPES))
        if self._clearance.room_to_turn(here) > _MARGIN:
            return None
        for inches in _ESCAPES:
            dx, dy = arc(here.heading, 0, inches, 0)
            spot = Place(here.x + dx, here.y + dy, here.heading)
            has_room = self._clearance.room_to_turn(spot) > _MARGIN
            if has_room and self._overlap_along([here, spot], robot) <= 0:
                return Drive(self._constraints, spot, inches < 0, True, _HEADING_TOLERANCE)
        return None


def _poses_to(place: Place, backwards: bool, robot: Controller) -> "list[Place]":
    """The poses on the way to `place`, from the robot's own.

    A drive that can strafe has no need to reverse. It turns first, or if `backwards` last.
    """
    here = robot.place()
    distance = length(place.x - here.x, place.y - here.y)
    if distance < _TOLERANCE:
        return [here, place]
    if robot.model.can_strafe:
        moved = Place(place.x, place.y, here.heading)
        return [here, moved if backwards else Place(here.x, here.y, place.heading), place]
    heading = atan2(place.x - here.x, place.y - here.y)
    if distance < CLOSE:
        backwards = abs(shortest_turn(here.heading, heading)) > pi / 2
    heading += pi if backwards else 0
    return [here, Place(here.x, here.y, heading), Place(place.x, place.y, heading), place]


def _seconds_for(poses: "list[Place]", robot: Controller) -> float:
    forward = robot.model.forward
    seconds = 0.0
    for start, end in zip(poses, poses[1:]):
        inches = length(end.x - start.x, end.y - start.y)
        driving = travel_time(inches, forward.top_speed, forward.max_acceleration)
        seconds += max(driving, turn_time(robot, shortest_turn(start.heading, end.heading)))
    return seconds


def _corner_travel(start: Place, end: Place, radius: float) -> float:
    """The most inches that a point this far from the centre moves, between the two poses."""
    turn = abs(shortest_turn(start.heading, end.heading))
    return length(end.x - start.x, end.y - start.y) + radius * turn
