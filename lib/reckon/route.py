"""A route as a team writes it: where it starts, and the waypoints that it passes."""

from .checks import flag, number
from .frame import Frame
from .motion.model import DriveModel
from .motion.plan import Plan, Waypoint
from .motion.tour import Tour

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .motion.base import Limits


class Route:
    """A way that starts at (`x`, `y`) inches, facing `heading` degrees, for `Chassis.follow`.

    Make it at the top level of a file, and `reckon build` finds the fastest way to drive it.
    """

    # The build puts the plans here.
    _plans: "tuple[bytes, ...]" = ()

    def __init__(self, x: float, y: float, heading: float) -> None:
        self._inner: list[Waypoint] = []
        self._add(x, y, number("heading", heading, "degrees"), False, 1, None, True, None)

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
        """A route that goes on to pass `within` so many inches of (`x`, `y`), and calls `do` there.

        On the way it drives `backwards` or not, at no more than `max_speed` in/s. There, its front
        faces `heading` degrees, if that is given.
        """
        return self._copy()._add(x, y, heading, backwards, within, max_speed, False, do)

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
        return self._copy()._add(x, y, heading, backwards, within, max_speed, True, do)

    def _copy(self) -> "Route":
        route = Route(0, 0, 0)
        route._inner = self._inner
        return route

    def _add(
        self,
        x: float,
        y: float,
        heading: "float | None",
        backwards: bool,
        within: float,
        max_speed: "float | None",
        stops: bool,
        do: "Callable[[], object] | None",
    ) -> "Route":
        if not (do is None or callable(do)):
            raise ValueError("do must be a function with no () after it, not %r" % (do,))
        waypoint = Waypoint(
            number("x", x, "inches", -999, 999),
            number("y", y, "inches", -999, 999),
            None if heading is None else number("heading", heading, "degrees"),
            flag("backwards", backwards),
            number("within", within, "inches", 0.1, 48),
            None if max_speed is None else number("max_speed", max_speed, "in/s", 1, 1000),
            stops,
            do,
        )
        self._inner = self._inner + [waypoint]
        return self

    def _tour(self, model: DriveModel, limits: "Limits", frame: Frame, backwards: bool) -> Tour:
        if len(self._inner) < 2 or backwards or limits[1]:
            raise ValueError(
                "a Route needs a .through or a .stop_at, which is where backwards goes;"
                " it takes no exit_speed"
            )
        plans = [Plan(text, frame) for text in self._plans]
        fitting = [plan for plan in plans if plan.is_for(self._inner)]
        return Tour(model, limits, self._inner, frame, fitting[0] if fitting else None)
