"""Deletes, duplicates and moves rows. A step takes its comments and its actions with it."""

import ast
from collections.abc import Sequence

from ...errors import UserError
from ..source.document import Change
from ..source.file import SourceFile
from ..source.rows import FOLLOW, HELPER, ITEM, POINT, ROUTE, WAYPOINTS, Row
from .patch import UNSAFE, Patch
from .series import Series

_FEWEST = {POINT: 2, ITEM: 1}  # of each that their list must keep


def series_of(row: Row) -> Series:
    """That of the row and its neighbours."""
    if not row.sequence:
        raise UserError(UNSAFE)
    joiner = None if row.is_statement else ", " if row.kind in (POINT, ITEM) else ""
    return Series(row.file, [each.span for each in row.neighbours], joiner)


def steps_among(row: Row) -> list[range]:
    """Its neighbours by their numbers, in groups: each step, and the actions right after it."""
    series, groups = series_of(row), [range(0)]
    for index, each in enumerate(row.neighbours):
        if groups[-1] and each.is_action and not series.has_gap_before(index):
            groups[-1] = range(groups[-1].start, index + 1)
        else:
            groups.append(range(index, index + 1))
    return groups[1:]


def step_of(row: Row) -> range:
    """The group that it is in."""
    return next(each for each in steps_among(row) if row.neighbours.index(row) in each)


def whole_step(row: Row) -> Row:
    """A wrapper such as `go(x, y)` is one step. So its only row stands for the call."""
    parent = row.parent
    is_wrapped = parent and parent.kind in (HELPER, ITEM) and len(parent.children) == 1
    return whole_step(parent) if parent and is_wrapped else row


def id_after(row: Row, offset: int) -> str:
    """The id of the row that will be `offset` places after this one."""
    parent, dot, number = row.id.rpartition(".")
    return f"{parent}{dot}{int(number) + offset}"


def delete(patch: Patch, row: Row) -> None:
    rows, taken = row.neighbours, _own_group(row)
    kept = [each for index, each in enumerate(rows) if index not in taken]
    gone = [rows[index] for index in taken]
    _require_enough_left(row, kept)
    _require_unused(
        gone, [each for each in row.source.scope.block_nodes() if _is_outside(each, gone)]
    )
    series = series_of(row)
    if row.is_statement and len(taken) == len(_block_of(row)):
        patch.add(row.file, series.replace(taken[0], taken[-1], "pass"))
    else:
        patch.add(row.file, series.remove(taken[0], taken[-1]))
    if row.kind == FOLLOW:
        _delete_unused_route(patch, row)
    nearest = rows[taken[0] - 1] if taken[0] else row if kept else row.parent
    patch.selects = nearest.id if nearest else ""
    actions = f" and its {len(gone) - 1} action{'s' * (len(gone) > 2)}" if len(gone) > 1 else ""
    patch.note = f"Deleted {row.label}{actions}."


def duplicate(patch: Patch, row: Row) -> None:
    taken = _own_group(row)
    patch.add(row.file, series_of(row).copy(taken[0], taken[-1]))
    patch.selects = id_after(row, len(taken))


def move(patch: Patch, row: Row, to: Row) -> None:
    """Put it where `to` is: before that if it is earlier, and else after it."""
    rows = row.neighbours
    if to not in rows:
        raise UserError("A step can be moved only among those that it is listed with.")
    if ROUTE in (row.kind, to.kind):
        raise UserError("A route's start stays first.")
    singles = [range(index, index + 1) for index in range(len(rows))]
    groups = singles if row.is_action else steps_among(row)
    old, new = (next(n for n, g in enumerate(groups) if rows.index(r) in g) for r in (row, to))
    if groups[new][0] == 0 and rows[0].kind == ROUTE:
        raise UserError("A route's start stays first.")
    moved = groups[min(old, new) : max(old, new) + 1]
    own = [rows[index] for index in groups[old]]
    passed = [rows[index] for group in moved for index in group if rows[index] not in own]
    _require_unused(own, [node for each in passed for node in ast.walk(each.source.node)])
    _require_unused(passed, [node for each in own for node in ast.walk(each.source.node)])
    order = list(range(len(moved)))
    order = order[1:] + order[:1] if old < new else order[-1:] + order[:-1]
    patch.add(row.file, *series_of(row).reorder(moved, order))
    patch.selects = id_after(row, len(passed) if old < new else -len(passed))


def neighbour_of(row: Row, way: int) -> Row:
    """The row to `move` to, so as to go one place up for a `way` of -1, or down for 1."""
    own, rows = _own_group(row), row.neighbours
    index = own[0] - 1 if way < 0 else own[-1] + 1
    if index not in range(len(rows)):
        raise UserError(f"This is already the {'first' if way < 0 else 'last'} of its list.")
    return rows[index]


def _own_group(row: Row) -> range:
    if row.kind == ROUTE:
        raise UserError("A route has one start, which stays first.")
    index = row.neighbours.index(row)
    group = step_of(row)
    return range(index, index + 1) if row.is_action else group


def _block_of(row: Row) -> list[ast.stmt]:
    assert isinstance(row.sequence, list)
    return row.sequence


def _require_enough_left(row: Row, kept: Sequence[Row]) -> None:
    assert row.parent
    others = [each for each in row.parent.children if each not in row.neighbours]
    has_waypoint = any(each.kind in WAYPOINTS for each in [*kept, *others])
    if len(kept) < _FEWEST.get(row.kind, 0) or (row.kind in WAYPOINTS and not has_waypoint):
        raise UserError(f"That would leave too little: delete {row.parent.label} instead.")


def _is_outside(node: ast.AST, rows: Sequence[Row]) -> bool:
    return isinstance(node, ast.Name) and all(node.lineno not in each.lines for each in rows)


def _require_unused(rows: Sequence[Row], others: Sequence[ast.AST]) -> None:
    """No name that these `rows` set may be used by the `others`."""
    nodes = (node for row in rows for node in ast.walk(row.source.node))
    made = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    reads = (n for n in others if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load))
    for node in reads:
        if node.id in made and not _sets_before(others, node):
            raise UserError(f"Line {node.lineno} needs `{node.id}`, so nothing was changed.")


def _sets_before(nodes: Sequence[ast.AST], read: ast.Name) -> bool:
    """Whether these `nodes` give the name a value of their own."""
    names = (n for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
    return any(each.id == read.id and each.lineno < read.lineno for each in names)


def _delete_unused_route(patch: Patch, row: Row) -> None:
    """A constant that only this step uses goes with it, and so do the blank lines after that."""
    given = row.arguments.get("path")
    if not (given and isinstance(given.node, ast.Name) and row.children):
        return
    name, file = given.node.id, row.file
    is_imported = any(f" {name}" in each.text for each in _other_files(row))
    for node in file.tree.body:
        is_own = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name
        if is_own and row.source.scope.sources.uses[name] == 1 and not is_imported:
            start, end = file.span(node)
            rest = file.text[file.line_end(end) :]
            blank = rest[: len(rest) - len(rest.lstrip("\n"))]
            if not file.before(start) and file.after(end).strip()[:1] in ("", "#"):
                end = file.line_end(end) + len(blank)
                patch.add(file, Change(file.comments_above(start), end, ""))


def _other_files(row: Row) -> list[SourceFile]:
    return [each for each in row.source.scope.sources.files.values() if each is not row.file]
