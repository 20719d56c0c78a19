"""Following a list of points, in order, so that a loop is never cut short."""

from ..control.controller import Controller
from ..frame import Frame
from ..geometry import Place, length
from .composite import Composite
from .curve import samples_along
from .drive import Drive
from .motion import Constraints, Motion
from .polyline import (
    END,
    ON_THE_WAY,
    STOP,
    Leg,
    PathPoint,
    check_path,
    even_points,
    with_hairpin_stops,
)
from .tracker import TrajectoryTracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

_AT_START = 6.0  # from further than this many inches, the robot first drives to the path's start


class PathMotion(Composite):
    """A drive along `path`, a list of (x, y) in inches, as seen through the mirror `frame`."""

    def __init__(
        self,
        constraints: Constraints,
        path: "Sequence[Sequence[float]]",
        frame: Frame,
        backwards: bool,
    ) -> None:
        super().__init__(constraints)
        check_path(path)
        self._path = path[:]
        self._frame = frame
        self._backwards = backwards
        x, y = frame.vector(*path[-1][:2])
        self.target = Place(x, y, None)
        self._run_up = 0.0
        self._leg: Leg | None = None
        self._inches: float | None = None

    def parts(self, robot: Controller) -> "Iterator[Motion]":
        x, y = self._frame.vector(*self._path[0][:2])
        self._run_up = length(x - robot.x, y - robot.y)
        if self._run_up > _AT_START:
            yield Drive(self.stopping(), Place(x, y, None), self._backwards)
        points = with_hairpin_stops(even_points(self._path, self._frame))
        start = PathPoint(x, y, ON_THE_WAY)
        for first in points:
            self._leg = leg = Leg(start, first, points)
            if first.kind == ON_THE_WAY:
                samples = samples_along(leg.curve(), robot, self._backwards, self._leg_exit_speed)
                acceleration = robot.model.forward.max_acceleration
                yield TrajectoryTracker(samples, self.max_speed, acceleration)
            start = leg.end
            if start.kind == STOP:
                yield Drive(self.stopping(), Place(start.x, start.y, None), self._backwards)
        yield Drive(self.constraints, self.target, self._backwards)

    def remaining(self) -> float:
        if self._is_end_in_sight():
            return super().remaining()
        if self._inches is None:
            self._inches = self._run_up + _length_of(self._path)
        return max(self.error, self._inches - self.progress)

    def _is_end_in_sight(self) -> bool:
        return self._leg is not None and self._leg.end.kind == END

    def _leg_exit_speed(self) -> float:
        return self.exit_speed if self._is_end_in_sight() else 0.0


def _length_of(path: "Sequence[Sequence[float]]") -> float:
    inches = 0.0
    x, y = path[0][:2]
    for point in path:
        next_x, next_y = point[:2]
        inches += length(next_x - x, next_y - y)
        x = next_x
        y = next_y
    return inches
