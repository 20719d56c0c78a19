"""Where each row of an outline means the robot to go, in the program's own coordinates.

It is worked out from the source, so it is there before a run, and past where a run stops. What
the source leaves open comes from the run.
"""

import ast
import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..sim.steps import Point, Pose
from .source.figures import Figure, figure_of
from .source.outline import Outline
from .source.rows import FOLLOW, PARAMETERS, ROUTE, START, Row
from .visits import Visit

_OPTIONAL = "heading", "within", "max_speed", "tolerance"
_NOT_NUMBERS = "path", "function", "units"
_SAME = 0.005  # inches or degrees


class Setting(NamedTuple):
    """One of a row's numbers. If it cannot be changed from here, its `lock` says why."""

    value: float | None
    figure: Figure | None
    lock: str = ""


@dataclass
class Leg:
    """A row takes the robot from `before` to `after`.

    `point` is the target that is drawn for it. A route's start and the target before it are
    each other's `twin`, if they are the same place.
    """

    before: Pose
    after: Pose
    settings: dict[str, Setting] = field(default_factory=dict)
    point: Point | None = None
    twin: Row | None = None

    def value(self, name: str) -> float | None:
        return self.settings[name].value if name in self.settings else None


Course = dict[Row, Leg]


def plot_course(outline: Outline, visits: Mapping[str, Visit], is_current: bool) -> Course:
    """The `visits` are by row. Unless they are `is_current`, some numbers have changed since."""
    course: Course = {}
    last_target: Row | None = None

    def follow(row: Row, before: Pose) -> Pose:
        nonlocal last_target
        visit = visits.get(row.id)
        leg = course[row] = Leg(before, before, _settings(row, visit, is_current))
        _aim(row, leg, visit if is_current else None)
        if row.kind == ROUTE and last_target and _is_same(course[last_target].point, leg.point):
            leg.twin, course[last_target].twin = last_target, row
        if leg.point and "x" in leg.settings and row.kind != "turn_to_point":
            last_target = row
        reached = leg.after
        for child in row.children:
            reached = follow(child, reached)
        if row.children:
            leg.after = leg.after if visit and is_current and row.kind == FOLLOW else reached
        return leg.after

    follow(outline.root, (0.0, 0.0, 0.0))
    return course


def is_backwards(row: Row) -> bool:
    given = row.arguments.get("backwards")
    node = given.resolved().node if given else None
    return isinstance(node, ast.Constant) and bool(node.value)


def bearing(start: Pose, point: Point, backwards: bool = False) -> float:
    """The heading in degrees with which a robot at `start` would drive to the `point`."""
    if _is_same(start[:2], point):
        return start[2]
    return math.degrees(math.atan2(point[0] - start[0], point[1] - start[1])) + 180 * backwards


def _settings(row: Row, visit: Visit | None, is_current: bool) -> dict[str, Setting]:
    names = [*PARAMETERS.get(row.kind, ()), *(name for name in _OPTIONAL if name in row.arguments)]
    settings = {}
    for name in (name for name in names if name not in _NOT_NUMBERS):
        given = row.arguments.get(name)
        figure, ran = figure_of(given), visit.values.get(name) if visit else None
        is_true = not (figure and is_current and ran is not None) or _agrees(figure, ran)
        if figure and figure.typed and is_true:
            settings[name] = Setting(figure.value, figure)
        elif not (given and ast.unparse(given.node) == "None"):
            source = f" as {given.file.text_of(given.node)}" if given else ""
            value = figure.value if figure and ran is None else ran
            settings[name] = Setting(value, None, f"{name} is worked out{source} as the robot runs")
    return settings


def _agrees(figure: Figure | None, ran: float) -> bool:
    return bool(figure and abs(figure.value - ran) < _SAME)


def _aim(row: Row, leg: Leg, visit: Visit | None) -> None:
    x, y, heading = leg.value("x"), leg.value("y"), leg.value("heading")
    if x is not None and y is not None:
        leg.point = x, y
        facing = bearing(leg.before, leg.point, is_backwards(row))
        place = leg.before[:2] if row.kind == "turn_to_point" else leg.point
        leg.after = *place, facing
    else:
        leg.after = _moved_on(row, leg)
        leg.point = leg.after[:2] if row.kind in ("drive_distance", "drive_arc") else None
    if visit and visit.pose and row.kind != START:
        _take_from_run(row, leg, visit, visit.pose)
    if heading is not None:
        leg.after = *leg.after[:2], heading


def _moved_on(row: Row, leg: Leg) -> Pose:
    """Where a move ends that counts from the last target."""
    x, y, heading = leg.before
    facing = cmath.rect(1, math.radians(90 - heading))
    way = -1 if is_backwards(row) else 1
    inches, degrees = leg.value("inches") or 0, leg.value("degrees") or 0
    step = facing * (inches if way > 0 else -abs(inches))
    spoke = facing * 1j * math.copysign(leg.value("radius") or 0, degrees * way)
    step += spoke * (cmath.rect(1, -math.radians(degrees)) - 1)
    return x + step.real, y + step.imag, heading + degrees


def _take_from_run(row: Row, leg: Leg, visit: Visit, pose: Pose) -> None:
    """A step that failed says nothing of where the next was meant to start."""
    is_turn = row.kind.startswith("turn")
    if visit.point and not (is_turn or row.children):
        leg.point = visit.point
    if not visit.has_failed:
        place = leg.before[:2] if is_turn else visit.point or pose[:2]
        leg.after = *place, pose[2]


def _is_same(one: Point | None, other: Point | None) -> bool:
    return bool(one and other and math.dist(one, other) < _SAME)
