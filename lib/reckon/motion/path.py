"""Makes a list of points fit to follow: even, smooth, and with a safe speed at each.

The work is done a node at a time, while the robot drives, so a long path starts as soon as a short.
"""

from math import atan2, sqrt

from ..frame import Frame
from ..geometry import length, shortest_turn
from .base import HEADROOM
from .model import FORWARD, TURN, DriveModel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    Point = tuple[float, float]

SPACING = 2.0  # inches between a leg's nodes
# A leg's nodes stop this many short of its end. What is left is an ordinary drive.
UNPLANNED = 3
_ON_THE_WAY, _TURNING_POINT, _FINISH = 0, 1, 2
# Past a corner of 109 degrees, whose cosine is minus this, the robot stops and a new leg begins.
_CUSP = 0.32
# So it does where a hairpin brings points two before and two after within this many inches.
_HAIRPIN = 5.2
_SHORTEST = 1.0  # inches between two points, under which their direction is mostly noise
_FURTHEST = 999.0  # inches from the field's centre, past which a point is a mistake
# In a curve the outer wheel is planned as if this much further out, and only this share of the
# robot's turning push goes on changes of curvature. Both leave room for steering.
_OUTER_WHEEL, _TURN_SHARE = 3.0, 0.33
_TAIL_BEND = 5  # a turn onto a leg's end counts for this much, since it also has to brake
_STRAIGHT = 0.0001  # rad/in, which keeps a divisor from 0
# How hard to corner, in in/s^2, on tyres that grip and on omni wheels.
_CORNERING, _SKIDDING = 90.0, 25.0


def check_path(path: "Sequence[Sequence[float]]") -> None:
    """Refuse anything but a list of points."""
    if not (isinstance(path, (list, tuple)) and path):
        raise ValueError("path must be a list of (x, y) points, with at least one")
    low, high = -_FURTHEST, _FURTHEST
    try:
        for point in path:
            # Written so that NaN fails too.
            if not (low <= point[0] <= high and low <= point[1] <= high):
                break
        else:
            return
    except (TypeError, LookupError):
        pass
    raise ValueError("path must be a list of (x, y) in inches, but holds %r" % (point,))


def even_points(
    path: "Sequence[Sequence[float]]", frame: Frame
) -> "Iterator[tuple[float, float, int]]":
    """(x, y, kind) at every SPACING along `path`, mirrored, and at the end of each leg."""
    x, y = frame.vector(path[0][0], path[0][1])
    way_x = way_y = spare = 0.0
    yield x, y, _ON_THE_WAY
    for given in path:
        point = frame.vector(given[0], given[1])
        dx, dy = point[0] - x, point[1] - y
        span = dx * dx + dy * dy
        if span < _SHORTEST * _SHORTEST:
            continue
        span = sqrt(span)
        dx, dy = dx / span, dy / span
        if dx * way_x + dy * way_y < -_CUSP:
            yield x, y, _TURNING_POINT
            yield x, y, _ON_THE_WAY
            spare = 0.0
        x, y, way_x, way_y, spare = point[0], point[1], dx, dy, spare + span
        while spare >= SPACING:
            spare -= SPACING
            yield x - dx * spare, y - dy * spare, _ON_THE_WAY
    yield point[0], point[1], _FINISH


def with_hairpins(
    points: "Iterator[tuple[float, float, int]]",
) -> "Iterator[tuple[float, float, int]]":
    """The same even `points`, with a leg's end at each bend that is too tight to drive round."""
    recent: list[tuple[float, float, int]] = []
    for point in points:
        # The last two are held back, until it is known what follows them.
        recent = recent[-4:] + [point]
        if len(recent) > 2:
            (x, y, kind), first = recent[-3], recent[0]
            is_plain = len(recent) == 5 and not any(each[2] for each in recent[:-1])
            if is_plain and length(point[0] - first[0], point[1] - first[1]) < _HAIRPIN:
                yield x, y, _TURNING_POINT
                recent = recent[-3:]
            yield x, y, kind
    yield from recent[-2:]


def safe_speed_squared(model: DriveModel, bend: float) -> float:
    """The square of the in/s at which the robot can hold a curvature of `bend` rad/in."""
    outer_wheel = HEADROOM * model.top_speeds[FORWARD] / (1 + _OUTER_WHEEL * model.reach * bend)
    return min((_SKIDDING if model.skids else _CORNERING) / bend, outer_wheel * outer_wheel)


class Leg:
    """The stretch of a path that begins with the next of `points`, as far as it is planned yet.

    `nodes` are its (x, y, direction, curvature) from where the robot is. Once all of them are
    known, `end` is where it ends, and `is_last` whether the path does too.
    """

    def __init__(
        self, points: "Iterator[tuple[float, float, int]]", model: DriveModel, max_speed: float
    ) -> None:
        self._points, self._model, self._max_speed = points, model, max_speed
        self.start = next(points)[:2]
        self.end: Point | None = None
        self.nodes: list[tuple[float, float, float, float]] = []
        self.is_last = False
        self._recent = [self.start]
        self._newest: tuple[float, float, float] | None = None
        self._bend = 0.0
        # For each node, the square of its safe speed, plus what braking gains from the leg's start.
        self._limits: list[float] = []
        self._planned = 0
        self._braking = model.accelerations[FORWARD] * SPACING

    def plan(self) -> float:
        """Look one point further, and give the seconds that this adds to the journey."""
        x, y, kind = next(self._points)
        if kind != _ON_THE_WAY:
            self.end, self.is_last = (x, y), kind == _FINISH
            for from_x, from_y, direction, _ in self.nodes[-1:]:
                # What is left may bend too.
                turn = shortest_turn(direction, atan2(x - from_x, y - from_y))
                bend = (
                    _TAIL_BEND * abs(turn) / (length(x - from_x, y - from_y) + _SHORTEST)
                    + _STRAIGHT
                )
                safe = safe_speed_squared(self._model, bend) + self._braking * (self._planned - 1)
                self._limits[-1] = min(self._limits[-1], safe)
            return (UNPLANNED + 1) * SPACING / self._max_speed
        # Looking two points each way rounds off the corners.
        self._recent = recent = self._recent[-4:] + [(x, y)]
        if len(recent) < 3:
            return 0.0
        (from_x, from_y), (here_x, here_y) = recent[0], recent[-3]
        direction, last = atan2(x - from_x, y - from_y), self._newest
        if len(recent) == 5:
            here_x, here_y = here_x / 2 + (from_x + x) / 4, here_y / 2 + (from_y + y) / 4
        self._newest = here_x, here_y, direction
        return self._add(last, shortest_turn(last[2], direction) / SPACING) if last else 0.0

    def _add(self, place: tuple[float, float, float], bend: float) -> float:
        model, change = self._model, abs(bend - self._bend) + _STRAIGHT
        safe = safe_speed_squared(model, abs(bend) + _STRAIGHT)
        safe = min(safe, model.accelerations[TURN] * SPACING * _TURN_SHARE / change)
        self._bend = bend
        self.nodes = self.nodes + [place + (bend,)]
        self._limits = self._limits + [safe + self._braking * self._planned]
        self._planned += 1
        return SPACING / min(sqrt(safe), self._max_speed)

    def advance(self) -> None:
        """Leave the first node behind."""
        self.nodes, self._limits = self.nodes[1:], self._limits[1:]

    def safe_speed(self) -> float:
        """In/s at the next node, from which every later one can still be slowed for."""
        gained = self._braking * (self._planned - len(self.nodes) + 1)
        return sqrt(max(0.0, min(self._limits[1:] or self._limits) - gained))
