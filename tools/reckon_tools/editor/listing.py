"""The workbench as the page is sent it. Places are as the program writes them."""

from typing import Any

from ..errors import short_path
from .course import Leg, Setting, is_backwards
from .edits.actions import action_of
from .edits.arguments import kinds_for, options_of
from .source.actions import actions_for
from .source.rows import MOVES, ROUTE, WAYPOINTS, Row
from .visits import Frame, Visit
from .workbench import Workbench


def listing(bench: Workbench) -> dict[str, Any]:
    outline = bench.outline
    rows, frame = [], bench.frame
    reached = _reached(bench)
    for row in outline.rows.values():
        visit = bench.visits.get(row.id)
        frame = visit.frame if visit else frame
        described = _describe(row, bench.course[row]) | _describe_visit(visit)
        rows.append(described | {"frame": _frame(frame), "is_reached": row in reached})
    files = dict.fromkeys([outline.file, *(row.file for row in outline.rows.values())])
    return {
        "layout": bench.layout,
        "is_current": bench.is_current,
        "rows": rows,
        "frame": _frame(bench.frame),
        "routine": _place(outline.root),
        "files": {
            short_path(file.path): {
                "text": file.text,
                "actions": {name: each.moves for name, each in actions_for(outline, file).items()},
            }
            for file in files
        },
    }


def _describe(row: Row, leg: Leg) -> dict[str, Any]:
    assert row.parent
    typed = [each.figure.typed for each in leg.settings.values() if each.figure]
    elsewhere = [each for each in typed if each and each.file is row.file]
    return _place(row) | {
        "id": row.id,
        "parent": row.parent.id,
        "kind": row.kind,
        "label": row.label,
        "is_action": row.is_action,
        "settings": {name: _setting(each) for name, each in leg.settings.items()},
        "options": options_of(row),
        "kinds": kinds_for(row),
        "backwards": is_backwards(row),
        "action": action_of(row),
        "point": leg.point,
        "before": leg.before,
        "after": leg.after,
        "twin": leg.twin and leg.twin.id,
        "shared": _shared(row, leg),
        "shared_line": row.source.shared,
        "typed_at": sorted({getattr(each.node, "lineno", 0) for each in elsewhere}),
    }


def _place(row: Row) -> dict[str, Any]:
    return {"file": short_path(row.file.path), "lines": [row.lines[0], row.lines[-1]]}


def _setting(setting: Setting) -> dict[str, Any]:
    return {"value": setting.value, "lock": setting.lock}


def _shared(row: Row, leg: Leg) -> list[str]:
    """The names that are used elsewhere too, so that a change here is a change there."""
    settings = [*leg.settings.values()]
    typed = [each.figure.typed for each in settings if each.figure and each.figure.typed]
    names = [name for each in typed or [row.source] for name in each.shared]
    if leg.twin and leg.twin.kind == ROUTE:
        names += leg.twin.source.shared
    return list(dict.fromkeys(names))


def _describe_visit(visit: Visit | None) -> dict[str, Any]:
    fields = "start", "end", "ending", "has_failed", "steps"
    return {"visit": visit and {name: getattr(visit, name) for name in fields}}


def _frame(frame: Frame) -> list[tuple[float, float]]:
    """Where the program's (0, 0), (1, 0) and (0, 1) are on the field."""
    return [frame.on_field(*point) for point in ((0, 0), (1, 0), (0, 1))]


def _reached(bench: Workbench) -> set[Row]:
    """A row that makes no move leaves no trace, so it goes by the move before it."""
    rows = list(bench.outline.rows.values())
    if not bench.visits:
        return set(rows)
    reached: set[Row] = set()
    is_running = True
    for row in rows:
        moves = [each for each in row.walk() if each.kind in (*MOVES, *WAYPOINTS)]
        visits = [bench.visits[each.id] for each in moves if each.id in bench.visits]
        is_open = row.parent in reached or row.parent is bench.outline.root
        if visits or (not moves and is_running and is_open):
            reached.add(row)
        if row.id in bench.visits:
            is_running = not bench.visits[row.id].is_last
    return reached
