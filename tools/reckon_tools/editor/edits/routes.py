"""Writes a `Route`: a new one, or one that takes the place of some steps."""

import ast
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

from ...errors import UserError
from ...sim.steps import Pose
from ..course import Course, is_backwards
from ..source.document import Change
from ..source.figures import written
from ..source.names import Value
from ..source.outline import Outline
from ..source.rows import BLOCK, FOLLOW, ROUTE, START, THEN, WAYPOINTS, Row
from .arguments import DRIVES, TURNS
from .order import series_of
from .patch import Patch

# What each of a drive's keywords is called on a waypoint. A plan has no use for those with None.
_ON_A_WAYPOINT = {
    "backwards": "backwards",
    "tolerance": "within",
    "max_speed": "max_speed",
    **dict.fromkeys(("exit_speed", "timeout", "heading_tolerance", "x", "y", "heading", "inches")),
}
_THROUGH, _STOP_AT = WAYPOINTS


def link(method: str, arguments: Sequence[str]) -> str:
    return f".{method}({', '.join(arguments)})"


def declare_route(patch: Patch, outline: Outline, near: Row, start: Pose, lines: list[str]) -> str:
    """Write a route with these `lines` above the function that `near` is in. Gives its name."""
    file = near.file
    top = file.top_statement(near.source.node) if near.source.node is not file.tree else None
    if not top:
        raise UserError("Add a start first, so that the route has somewhere to begin.")
    stem = re.sub(r"\W", "_", getattr(top, "name", "")).upper() + "_ROUTE"
    names = (stem.lstrip("_") + (f"_{number}" if number > 1 else "") for number in count(1))
    texts = [each.text for each in outline.sources.files.values()]
    name = next(n for n in names if not any(re.search(rf"\b{n}\b", text) for text in texts))
    x, y, heading = start
    first = f"{ROUTE}({written(x)}, {written(y)}, {written(round(heading) % 360)})"
    indent = _indent_of(file.text)
    body = "".join(f"{indent}{line}\n" for line in [first, *lines])
    at = file.comments_above(file.span(top).start)
    gap = "\n\n" if isinstance(top, ast.FunctionDef | ast.ClassDef) else ""
    patch.add(file, Change(at, at, f"{name} = (\n{body})\n{gap}"))
    patch.need(file, "reckon", ROUTE)
    return name


def _indent_of(text: str) -> str:
    found = re.search(r":\n+([ \t]+)\S", text)
    return found[1] if found else "    "


@dataclass
class _Link:
    """A line of the chain, with its comments."""

    method: str
    arguments: list[str]
    above: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        return [*self.above, "  ".join([link(self.method, self.arguments), *self.after])]

    def face(self, heading: str) -> None:
        others = [each for each in self.arguments[2:] if not each.startswith("heading=")]
        self.arguments[2:] = [f"heading={heading}", *others]


def make_route(patch: Patch, outline: Outline, course: Course, chosen: Sequence[Row]) -> None:
    """One route takes the place of the `chosen` rows, from the first drive to the last."""
    rows = _run_of_drives(chosen)
    series, first = series_of(rows[0]), rows[0].neighbours.index(rows[0])
    links: list[_Link] = []
    comments: list[str] = []
    for index, row in enumerate(rows):
        above, after = series.comments_of(first + index)
        if row.kind in TURNS:
            comments += above + after
            if rows[index + 1].kind not in DRIVES + TURNS:
                _end_facing(links, row, course)
            continue
        new = _waypoint(row, course) if row.kind in DRIVES else _then(row)
        new.above, new.after, comments = comments + above, after, []
        links.append(new)
    _mark_stops(links)
    lines = [line for each in links for line in each.lines()]
    name = declare_route(patch, outline, rows[0], course[rows[0]].before, lines)
    assert rows[0].call and isinstance(rows[0].call.node, ast.Call)
    chassis = rows[0].file.text_of(rows[0].call.node.func).rpartition(".")[0]
    last = first + len(rows) - 1
    patch.add(rows[0].file, series.replace(first, last, f"{chassis}.{FOLLOW}({name})"))
    patch.selects = rows[0].id
    patch.note = f"{len(rows)} steps became {name}."


def _run_of_drives(chosen: Sequence[Row]) -> list[Row]:
    drives = [row for row in chosen if row.kind in DRIVES]
    if len(drives) < 2 or any(row not in drives[0].neighbours for row in drives):
        raise UserError("Select two or more drives of one list, with Shift and a click.")
    neighbours = drives[0].neighbours
    places = [neighbours.index(row) for row in drives]
    rows = neighbours[min(places) : max(places) + 1]
    for row in rows:
        if row.kind in (START, FOLLOW, BLOCK) or not isinstance(row.source.node, ast.Expr):
            raise UserError(f"{row.label} cannot be part of a route.")
    return rows


def _waypoint(row: Row, course: Course) -> _Link:
    leg = course[row]
    is_whole_call = row.call and row.call.node is getattr(row.source.node, "value", None)
    for name in row.arguments:
        if name not in _ON_A_WAYPOINT:
            raise UserError(f"A waypoint has no {name}, which {row.label} uses.")
    if not (leg.point and is_whole_call):
        raise UserError(f"{row.label} is worked out as the robot runs, so it cannot be planned.")
    if row.kind == "drive_distance":
        arguments = [written(each, 1) for each in leg.point]
        backwards = is_backwards(row) or (leg.value("inches") or 0) < 0
        arguments += ["backwards=True"] * backwards
    else:
        arguments = [_argument(row, name, course) for name in ("x", "y")]
        for name in (name for name in ("heading", "backwards") if name in row.arguments):
            arguments.append(f"{name}={_argument(row, name, course)}")
    for name in (name for name in ("tolerance", "max_speed") if name in row.arguments):
        arguments.append(f"{_ON_A_WAYPOINT[name]}={_argument(row, name, course)}")
    return _Link(_THROUGH, arguments)


def _argument(row: Row, name: str, course: Course) -> str:
    """As it was typed, if that means the same at the top level. Else, what it comes to."""
    given, setting = row.arguments[name], course[row].settings.get(name)
    if (setting and setting.lock) or _local_name_in(given):
        raise UserError(f"The {name} of {row.label} is not known until the robot runs.")
    is_typed_here = given.node in ast.walk(row.source.node)
    names = [node for node in ast.walk(given.node) if isinstance(node, ast.Name)]
    if setting and not (is_typed_here and all(_is_above(row, each.id) for each in names)):
        return written(setting.value or 0)
    return given.file.text_of(given.node)


def _then(row: Row) -> _Link:
    assert isinstance(row.source.node, ast.Expr)
    node = row.source.node.value
    if name := _local_name_in(row.source):
        raise UserError(f"{row.label} uses `{name}`, which a route cannot see.")
    match node:
        case ast.Call(func=ast.Name(id=name), args=[], keywords=[]) if _is_above(row, name):
            return _Link(THEN, [name])
    text = row.file.text_of(node)
    return _Link(THEN, [f"lambda: {ast.unparse(node) if len(row.lines) > 1 else text}"])


def _local_name_in(value: Value) -> str:
    names = (node.id for node in ast.walk(value.node) if isinstance(node, ast.Name))
    return next(filter(value.scope.is_local, names), "")


def _is_above(row: Row, name: str) -> bool:
    """Whether the name will have been set by the time that the route is made."""
    node = row.source.scope.sources.top_of(row.file).bindings.get(name)
    return getattr(node, "lineno", 0) < row.file.top_statement(row.source.node).lineno


def _end_facing(links: list[_Link], turn: Row, course: Course) -> None:
    """A turn before an action is the heading of the waypoint. One before a drive is not needed."""
    if links[-1].method == THEN:
        links.append(_then(turn))
    else:
        links[-1].face(written(round(course[turn].after[2]) % 360))


def _mark_stops(links: list[_Link]) -> None:
    """The robot stops before an action and at the end, whatever is written. So write that."""
    for each, following in zip(links, [*links[1:], None], strict=True):
        if each.method == _THROUGH and (not following or following.method == THEN):
            each.method = _STOP_AT
