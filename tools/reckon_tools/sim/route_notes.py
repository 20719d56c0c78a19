"""What the simulator knows of the routes that a program makes."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from reckon.frame import Frame
from reckon.motions.plan import Plan, Waypoint

from ..build import Program
from ..errors import place
from .steps import Pose, angle_between

Source = tuple[Path, int]
PLANS = "reckon.route.plans"
UNPLANNED = "It will be driven as ordinary motions, one after another, which avoid nothing."
MADE_LATE = "it is made while the robot runs: make it at the top level of a file"
NOT_AT_START = "this route starts at"
# A robot that is further than this from a route's start loses time in joining it.
_START_INCHES, _START_DEGREES = 3.0, 20.0


class RouteNote(NamedTuple):
    """Each of its `waypoints`, the start first, was written at one of its `sources`.

    The waypoints have no functions. `methods` names the call that made each.
    """

    waypoints: tuple[Waypoint, ...]
    sources: tuple[Source, ...]
    methods: tuple[str, ...]


def no_plan_warning(source: Source, why: str) -> str:
    return f"{place(*source)}: this route has no plan: {why}. {UNPLANNED}"


class RouteNotes:
    """Notes on the `Route`s of a `program`, whose globals are `names`.

    The part routes of a chain of calls soon drop out.
    """

    def __init__(
        self, program: Program, names: dict[str, Any], calling_line: Callable[[], Source]
    ) -> None:
        self._program, self._names, self._calling_line = program, names, calling_line
        self._notes: WeakKeyDictionary[Any, RouteNote] = WeakKeyDictionary()
        # Every line that has begun a route, or added to one.
        self.lines: set[Source] = set()

    def on_made(self, route: Any, earlier: Any, waypoints: Sequence[Any]) -> None:
        line = self._calling_line()
        self.lines.add(line)
        plain = tuple(Waypoint(*each)._replace(do=None, then=()) for each in waypoints)
        _, sources, methods = self._notes[earlier] if earlier else RouteNote((), (), ())
        if len(plain) > len(sources):
            method = "Route" if not earlier else "stop_at" if plain[-1].stops else "through"
            sources, methods = (*sources, line), (*methods, method)
        self._notes[route] = RouteNote(plain, sources, methods)

    def of(self, route: Any) -> RouteNote:
        return self._notes[route]

    def is_route(self, call: Any) -> bool:
        """Whether this is a call of `follow` with a Route."""
        return any(route is call.keywords.get("path") for route in self._notes)

    def kept(self) -> list[RouteNote]:
        """Of each route that the program, or a step of it, still holds."""
        return [note for note in list(self._notes.values()) if len(note.waypoints) > 1]

    @property
    def plans(self) -> tuple[bytes, ...]:
        """The running program's."""
        return tuple(self._names[str(self._program.name_of(PLANS))])

    @plans.setter
    def plans(self, plans: tuple[bytes, ...]) -> None:
        self._names[str(self._program.name_of(PLANS))] = plans

    def planned_line(self, note: RouteNote, first: int, last: int) -> list[tuple[float, float]]:
        """The points of any plan between two waypoints, as the program would give them."""
        for text in self.plans:
            plan = Plan(text, Frame())
            if plan.is_for(note.waypoints):
                return [(each.x, each.y) for each in plan.samples(plan.index_of(first), last)]
        return []

    def warnings_at_start(self, note: RouteNote, robot: Pose) -> list[str]:
        """For a route that is begun by a `robot` at this pose, in the program's coordinates."""
        start, warnings = note.waypoints[0], []
        seen = self._program.routes
        is_warned = any(
            each.startswith(f"{place(*source)}: this route has no plan")
            for source in note.sources
            for each in self._program.warnings
        )
        if seen is not None and repr(note.waypoints) not in seen and not is_warned:
            warnings.append(no_plan_warning(note.sources[-1], MADE_LATE))
        is_far = math.dist(robot[:2], (start.x, start.y)) > _START_INCHES
        if is_far or angle_between(robot[2], start.heading) > _START_DEGREES:
            x, y, heading = robot
            warnings.append(
                f"{place(*note.sources[0])}: {NOT_AT_START} ({start.x:g}, {start.y:g},"
                f" {start.heading:g}), but the simulated robot is at ({x:z.1f}, {y:z.1f},"
                f" {round(heading) % 360}) by then. Joining it takes time: start the route there,"
                " or make it one with the route before by .then(...)."
            )
        return warnings
