"""What the simulator knows of the routes that a program makes."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from reckon.frame import Frame
from reckon.motion.plan import Plan, Waypoint

Source = tuple[Path, int]


class RouteNote(NamedTuple):
    """Each of its `waypoints`, the start first, was written at one of its `sources`."""

    waypoints: tuple[Waypoint, ...]
    sources: tuple[Source, ...]

    def method(self, index: int) -> str:
        """The name of the call that made waypoint number `index`."""
        return "Route" if not index else "stop_at" if self.waypoints[index].stops else "through"


class RouteNotes:
    """Notes on a program's `Route`s. The part routes of a chain of calls soon drop out."""

    def __init__(self, calling_line: Callable[[], Source]) -> None:
        self._calling_line = calling_line
        self._sources: WeakKeyDictionary[Any, tuple[Source, ...]] = WeakKeyDictionary()
        self.made: Any = None  # the program's class
        # Every line that has begun a route.
        self.starts: set[Source] = set()

    def on_start(self, arguments: dict[str, Any]) -> None:
        self._sources[arguments["self"]] = (self._calling_line(),)
        self.starts.add(self._calling_line())

    def on_waypoint(self, arguments: dict[str, Any]) -> None:
        self._sources[arguments["return"]] = *self._sources[arguments["self"]], self._calling_line()

    def of(self, route: Any) -> RouteNote:
        waypoints = tuple(Waypoint(*each)._replace(do=None) for each in route._inner)
        return RouteNote(waypoints, self._sources[route])

    def remake(self, waypoints: Sequence[Waypoint], plans: tuple[bytes, ...]) -> Any:
        """One of the program's routes, with these waypoints and these plans."""
        route = self.made(0, 0, 0)
        route._inner, route._plans = [type(route._inner[0])(*each) for each in waypoints], plans
        self._sources[route] *= len(waypoints)
        return route

    def kept(self) -> list[RouteNote]:
        """Of each route that the program, or a step of it, still holds."""
        return [self.of(route) for route in list(self._sources) if len(route._inner) > 1]


def planned_line(route: Any) -> list[tuple[float, float]]:
    """The points of a route's plan, as the program would give them; none if it has no plan."""
    for text in route._plans:
        plan = Plan(text, Frame())
        if plan.is_for(route._inner):
            knots = sum(plan.leg(leg)[1] for leg in range(1, len(route._inner)))
            return [plan.knot(index)[:2] for index in range(knots + 1)]
    return []
