"""A route as a team writes it: where it starts, and the waypoints that it passes."""

from .checks import check_function, flag, number
from .events import ROUTE_MADE, announce
from .frame import Frame
from .motions.motion import Constraints
from .motions.plan import Plan, Waypoint
from .motions.route_motion import RouteMotion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .fields import Field

# The build puts every route's plan here.
plans: "tuple[bytes, ...]" = ()


class Route:
    """A way that starts at (`x`, `y`) inches, facing `heading` degrees, for `Chassis.follow`.

    Make it at the top level of a file, and `reckon build` finds the fastest way to drive it.
    """

    def __init__(self, x: float, y: float, heading: float) -> None:
        number("heading", heading, "degrees")
        self._waypoints = [_checked(Waypoint(x, y, heading, False, 1, None, True, None, ()))]
        announce(ROUTE_MADE, self, None, self._waypoints)

    def through(
        self,
        x: float,
        y: float,
        *,
        heading: "float | None" = None,
        backwards: bool = False,
        within: float = 1,
        max_speed: "float | None" = None,
        do: "Callable[[], object] | None" = None,
    ) -> "Route":
        """A route that goes on to pass (`x`, `y`) by at most `within` inches, and calls `do` there.

        On the way it drives `backwards` or not, at no more than `max_speed` in/s. There, its front
        faces `heading` degrees, if that is given.
        """
        waypoint = Waypoint(x, y, heading, backwards, within, max_speed, False, do, ())
        return self._with(self._waypoints + [_checked(waypoint)])

    def stop_at(
        self,
        x: float,
        y: float,
        *,
        heading: "float | None" = None,
        backwards: bool = False,
        within: float = 1,
        max_speed: "float | None" = None,
        do: "Callable[[], object] | None" = None,
    ) -> "Route":
        """As `through`, but it comes to rest there. So it does at the end of any route."""
        waypoint = Waypoint(x, y, heading, backwards, within, max_speed, True, do, ())
        return self._with(self._waypoints + [_checked(waypoint)])

    def then(self, function: "Callable[[], object]") -> "Route":
        """A route that stops at the waypoint before, and calls `function`.

        That may wait, and run motions. When it returns, the route goes on from wherever the robot
        is by then.
        """
        check_function("then", function)
        x, y, heading, backwards, within, max_speed, _, do, earlier = self._waypoints[-1]
        stop = Waypoint(
            x, y, heading, backwards, within, max_speed, True, do, earlier + (function,)
        )
        return self._with(self._waypoints[:-1] + [stop])

    def _with(self, waypoints: list[Waypoint]) -> "Route":
        """A new route, so that this one can be driven, or added to in another way."""
        route = Route(0, 0, 0)
        route._waypoints = waypoints
        announce(ROUTE_MADE, route, self, waypoints)
        return route

    def _motion(
        self, constraints: Constraints, backwards: bool, frame: Frame, field: "Field | None"
    ) -> RouteMotion:
        if len(self._waypoints) < 2 or backwards or constraints.exit_speed:
            raise ValueError(
                "a Route needs a .through or a .stop_at. Put backwards on those, and leave out"
                " exit_speed"
            )
        return RouteMotion(constraints, self._waypoints, frame, self._plan(frame), field)

    def _plan(self, frame: Frame) -> "Plan | None":
        for text in plans:
            plan = Plan(text, frame)
            if plan.is_for(self._waypoints):
                return plan
        return None


def _checked(waypoint: Waypoint) -> Waypoint:
    number("x", waypoint.x, "inches", -999, 999)
    number("y", waypoint.y, "inches", -999, 999)
    flag("backwards", waypoint.backwards)
    number("within", waypoint.within, "inches", 0.1, 48)
    if waypoint.heading is not None:
        number("heading", waypoint.heading, "degrees")
    if waypoint.max_speed is not None:
        number("max_speed", waypoint.max_speed, "in/s", 1, 1000)
    if waypoint.do is not None:
        check_function("do", waypoint.do)
    return waypoint
