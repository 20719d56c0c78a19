"""Adds a step, a waypoint, a wait or an action."""

import ast
from collections.abc import Mapping
from typing import NamedTuple

from ...errors import UserError
from ..course import Course, Leg
from ..source.document import Change
from ..source.figures import written
from ..source.file import called_name
from ..source.outline import Outline
from ..source.rows import (
    ACTION,
    FOLLOW,
    HELPER,
    ITEM,
    MOVES,
    PARAMETERS,
    POINT,
    ROUTE,
    START,
    THEN,
    WAIT,
    WAYPOINTS,
    Row,
)
from .actions import function_in, use_action
from .arguments import suggested
from .order import id_after, series_of, step_of
from .patch import UNSAFE, Patch
from .routes import declare_route, link
from .series import Series

KINDS = (*(kind for kind in MOVES if kind != FOLLOW), ROUTE, WAYPOINTS[0], WAIT, ACTION)
_USUAL = {"volts": 4.0, "seconds": 0.5, "radius": 24.0}
_WAIT = "wait(200, MSEC)"


class NewStep(NamedTuple):
    """One of KINDS, with some of its numbers, or for an action its `statement`.

    It goes into the helper that the row before it is in only if that `is_inside`.
    """

    kind: str
    values: Mapping[str, float] = {}
    statement: str = ""
    is_inside: bool = False


def insert(patch: Patch, outline: Outline, course: Course, after: Row | None, new: NewStep) -> None:
    """With no row to go `after`, it goes last, or if it is a start, first."""
    if new.kind not in KINDS:
        raise UserError(f"There is no kind of step called {new.kind}.")
    if new.kind == WAYPOINTS[0]:
        return _insert_waypoint(patch, after, new)
    anchor = _anchor(after, new) if after else None
    if anchor and not anchor.is_statement:
        return _insert_then(patch, outline, anchor, new)
    rows = outline.root.children
    is_first = new.kind == START and not after
    anchor = anchor or (rows[0 if is_first else -1] if rows else None)
    if anchor and not is_first and new.kind not in (WAIT, ACTION):
        anchor = anchor.neighbours[step_of(anchor)[-1]]
    before = course[anchor].after if anchor and not is_first else (0.0, 0.0, 0.0)
    text = _statement(patch, outline, anchor or outline.root, Leg(before, before), new)
    if anchor:
        index = -1 if is_first else anchor.neighbours.index(anchor)
        patch.add(anchor.file, series_of(anchor).insert(index, text))
    else:
        patch.add(outline.file, _first_statement(outline, text))
    patch.selects = id_after(anchor, not is_first) if anchor else "1"
    patch.selects += ".2" if new.kind == ROUTE else ""
    return None


def _anchor(after: Row, new: NewStep) -> Row:
    """The statement that it follows, or for an action within a route, the link."""
    lineage = list(after.lineage())[:-1]
    closed = [row for row in lineage[1:] if row.kind in (HELPER, THEN, ITEM)]
    if closed and not new.is_inside:
        lineage = lineage[lineage.index(closed[-1]) :]
    elif new.is_inside and after.kind in (HELPER, THEN) and after.children:
        lineage.insert(0, after.children[-1])
    first = lineage[0]
    if new.kind in (WAIT, ACTION) and _is_mid_route(first):
        return first
    for row in lineage:
        if row.is_statement and row.sequence:
            return row
    raise UserError("A lambda has room for one step only: make it a function with `def`.")


def _is_mid_route(row: Row) -> bool:
    assert row.parent
    later = row.parent.children[row.parent.children.index(row) + 1 :]
    is_link = row.kind in (*WAYPOINTS, THEN)
    return is_link and any(each.kind in WAYPOINTS for each in later)


def _insert_then(patch: Patch, outline: Outline, anchor: Row, new: NewStep) -> None:
    if new.kind == WAIT:
        patch.need_vex_names(anchor.file, _WAIT)
        function = f"lambda: {_WAIT}"
    else:
        function = function_in(anchor, use_action(patch, outline, anchor.file, new.statement))
    index = anchor.neighbours.index(anchor)
    patch.add(anchor.file, series_of(anchor).insert(index, f".{THEN}({function})"))
    patch.selects = id_after(anchor, 1)


def _insert_waypoint(patch: Patch, after: Row | None, new: NewStep) -> None:
    rows = [*after.lineage(), *after.children[-1:]] if after else []
    anchor = next((row for row in rows if row.kind in (ROUTE, *WAYPOINTS, THEN, POINT)), None)
    if not (anchor and {"x", "y"} <= set(new.values)):
        raise UserError("Select a route, or one of its waypoints, to add a waypoint to.")
    place = f"{written(new.values['x'])}, {written(new.values['y'])}"
    index = step_of(anchor)[-1]
    text = f"({place})" if anchor.kind == POINT else link(WAYPOINTS[0], [place])
    patch.add(anchor.file, series_of(anchor).insert(index, text))
    patch.selects = id_after(anchor.neighbours[index], 1)


def _statement(patch: Patch, outline: Outline, anchor: Row, leg: Leg, new: NewStep) -> str:
    if new.kind == WAIT:
        patch.need_vex_names(anchor.file, _WAIT)
        return _WAIT
    if new.kind == ACTION:
        return use_action(patch, outline, anchor.file, new.statement).statement
    if "x" in new.values and "y" in new.values:
        leg.point = new.values["x"], new.values["y"]
    values = _USUAL | suggested(leg) | dict(new.values)
    chassis = chassis_name(patch, outline, anchor)
    if new.kind == ROUTE:
        first = link(WAYPOINTS[0], [written(values["x"]), written(values["y"])])
        return f"{chassis}.{FOLLOW}({declare_route(patch, outline, anchor, leg.before, [first])})"
    return f"{chassis}.{new.kind}({', '.join(written(values[n]) for n in PARAMETERS[new.kind])})"


def chassis_name(patch: Patch, outline: Outline, near: Row) -> str:
    """As the moves `near` it call the chassis, or else as it was declared."""
    for row in [*near.neighbours, *outline.rows.values()]:
        is_alike = row.source.scope is near.source.scope or near is outline.root
        if row.kind in MOVES and row.call and is_alike:
            return row.file.text_of(getattr(row.call.node, "func", row.call.node)).rpartition(".")[
                0
            ]
    for top in outline.sources.tops.values():
        for name, node in top.bindings.items():
            if called_name(node) == "Chassis":
                patch.need(near.file, top.file.module, name)
                return name
    raise UserError("This program has no Chassis at the top level of a file: declare one first.")


def _first_statement(outline: Outline, text: str) -> Change:
    """In a routine that has no rows. It takes the place of a `pass`."""
    file, body = outline.file, getattr(outline.root.source.node, "body", None)
    is_found = not outline.routine.name or isinstance(outline.root.source.node, ast.FunctionDef)
    if not (isinstance(body, list) and body and is_found):
        raise UserError(UNSAFE)
    span = file.span(body[-1])
    is_empty = ast.unparse(body[-1]) in ("pass", "...")
    if is_empty and not file.before(span.start).strip():
        return Change(*span, text)
    return Series(file, [span], None).insert(0, text)
