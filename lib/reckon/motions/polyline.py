"""Makes a list of points into smooth curves, a point at a time.

The points are spaced evenly, and split into legs wherever the path turns too sharply to drive
round. Each leg's corners are then rounded by a moving average.
"""

from collections import namedtuple
from math import atan2

from ..frame import Frame
from ..geometry import Place, length
from .curve import SPACING

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

PathPoint = namedtuple("PathPoint", ("x", "y", "kind"))
ON_THE_WAY = 0
STOP = 1  # where one leg ends and the next begins
END = 2

_CUSP = -0.32  # the cosine of 109 degrees. At a sharper corner, the robot stops and turns
# So it does at a hairpin, where the points two before and two after are within this many inches.
_HAIRPIN = 5.2
_SHORTEST = 1.0  # inches between two points, under which their direction is mostly noise
_FURTHEST = 999  # inches from the field's centre, past which a point is a mistake
_WINDOW = 5  # points over which a corner is rounded: two before, and two after


def check_path(path: "Sequence[Sequence[float]]") -> None:
    """Refuse anything but a list of points."""
    if not (isinstance(path, (list, tuple)) and path):
        raise ValueError("path must be a list of (x, y) points, with at least one")
    for point in path:
        if not _is_point(point):
            raise ValueError("path must be a list of (x, y) in inches, but holds %r" % (point,))


def _is_point(point: "Sequence[float]") -> bool:
    try:
        # Written so that NaN fails too.
        return -_FURTHEST <= point[0] <= _FURTHEST and -_FURTHEST <= point[1] <= _FURTHEST
    except (TypeError, LookupError):
        return False


def even_points(path: "Sequence[Sequence[float]]", frame: Frame) -> "Iterator[PathPoint]":
    """Past its start: a point at every SPACING along `path`, at each cusp and at the end."""
    x, y = frame.vector(*path[0][:2])
    along_x = along_y = since_last = 0.0
    for given in path:
        next_x, next_y = frame.vector(*given[:2])
        span = length(next_x - x, next_y - y)
        if span < _SHORTEST:
            continue
        if (next_x - x) * along_x + (next_y - y) * along_y < _CUSP * span:
            yield PathPoint(x, y, STOP)
            since_last = 0.0
        along_x = (next_x - x) / span
        along_y = (next_y - y) / span
        x = next_x
        y = next_y
        since_last += span
        while since_last >= SPACING:
            since_last -= SPACING
            yield PathPoint(x - along_x * since_last, y - along_y * since_last, ON_THE_WAY)
    yield PathPoint(next_x, next_y, END)


def with_hairpin_stops(points: "Iterator[PathPoint]") -> "Iterator[PathPoint]":
    """The same even `points`, with a stop at each bend that is too tight to drive round."""
    window: list[PathPoint] = []
    for point in points:
        # The last two are held back, until it is known what follows them.
        window = window[1 - _WINDOW :] + [point]
        if _is_hairpin(window):
            middle = window[-3]
            window[-3] = PathPoint(middle.x, middle.y, STOP)
        if len(window) >= 3:
            yield window[-3]
    yield from window[-2:]


def _is_hairpin(window: "list[PathPoint]") -> bool:
    if len(window) < _WINDOW or any(point.kind == STOP for point in window[1:-1]):
        return False
    return length(window[-1].x - window[0].x, window[-1].y - window[0].y) < _HAIRPIN


class Leg:
    """The stretch of a path from `start` through the next `points`, as far as their first stop.

    `end` is that stop, once `curve` has come to it.
    """

    def __init__(self, start: PathPoint, first: PathPoint, points: "Iterator[PathPoint]") -> None:
        self._start = start
        self._points = points
        self.end = first

    def curve(self) -> "Iterator[Place]":
        """Each point, with the leg's direction there."""
        behind: list[PathPoint] = []
        ahead = [self._start, self.end]
        while ahead:
            self._read_into(ahead)
            here = ahead.pop(0)
            yield _smoothed(behind, here, ahead[:2])
            behind = behind[-1:] + [here]

    def _read_into(self, ahead: "list[PathPoint]") -> None:
        while len(ahead) < _WINDOW - 1 and self.end.kind == ON_THE_WAY:
            before = self.end
            self.end = next(self._points)
            if length(self.end.x - before.x, self.end.y - before.y) < _SHORTEST:
                ahead.pop()  # The stop comes just after it, and takes its place.
            ahead.append(self.end)


def _smoothed(behind: "list[PathPoint]", here: PathPoint, ahead: "list[PathPoint]") -> Place:
    first = behind[0] if behind else here
    last = ahead[-1] if ahead else here
    direction = atan2(last.x - first.x, last.y - first.y)
    if len(behind) + len(ahead) < _WINDOW - 1:
        return Place(here.x, here.y, direction)
    return Place(
        here.x / 2 + (first.x + last.x) / 4, here.y / 2 + (first.y + last.y) / 4, direction
    )
