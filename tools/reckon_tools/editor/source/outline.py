"""Lists a routine as it is written, with each helper's steps under its call."""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...errors import UserError
from .file import Span, called_name
from .menu import find_menu
from .names import Function, Sources, Value, arguments_of, scope_of_call, unpacked
from .rows import (
    ACTION,
    BLOCK,
    FOLLOW,
    HELPER,
    ITEM,
    MOVES,
    PARAMETERS,
    POINT,
    ROUTE,
    THEN,
    WAIT,
    WAYPOINTS,
    Row,
)

_MOST_ROWS = 2000  # after which helpers are no longer opened
_MOST_ITEMS = 100  # in a list that is shown element by element
_NO_STEP = ast.Pass, ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef, ast.Global
_VEX_MOVES = "drive_for", "turn_for", "turn_to_heading", "turn_to_rotation"


class RoutineName(NamedTuple):
    """A function in the file at `path`, or with no `name` its top level.

    A lambda is known by its `title` in the list that `compete` is given.
    """

    path: Path
    name: str = ""
    title: str = ""


class Outline:
    """The `routine` in these `sources`. Its rows are the children of `root`."""

    def __init__(self, sources: Sources, routine: RoutineName) -> None:
        self.sources = sources
        self.routine = routine
        self.file = sources.files[routine.path]
        self._open: list[ast.AST] = []
        self._count = 0
        top = sources.top_of(self.file)
        function = self._function()
        if function:
            whole = Value(scope_of_call(Value(top, function), None), function)
            rows = self._rows_of_function(whole)
        else:
            whole = Value(top, self.file.tree)
            rows = (
                [] if routine.name else _from_first_move(self._rows_of(whole, whole.file.tree.body))
            )
        span = self.file.span(function) if function else Span(0, len(self.file.text))
        self.root = Row(BLOCK, whole, span, None, children=rows)
        _number(self.root)
        self.rows = {row.id: row for row in self.root.walk() if row is not self.root}

    def row(self, name: str) -> Row:
        if name not in self.rows:
            raise UserError("There is no such step: load the page again.")
        return self.rows[name]

    def _function(self) -> Function | None:
        _, name, title = self.routine
        menu = find_menu(self.sources) if title else None
        if menu and title in menu.functions:
            listed = menu.functions[title].resolved().node
            return listed if isinstance(listed, Function) else None
        nodes = ast.walk(self.file.tree)
        found = [node for node in nodes if isinstance(node, ast.FunctionDef) and node.name == name]
        at_top = [node for node in found if node in self.file.tree.body]
        return (at_top or found)[-1] if found else None

    def _rows_of_function(self, inside: Value) -> list[Row]:
        node = inside.node
        assert isinstance(node, Function)
        if node in self._open or self._count > _MOST_ROWS:
            return []
        self._open.append(node)
        if isinstance(node, ast.Lambda):
            rows = [self._row_of_simple(inside.part(node.body), None)]
        else:
            rows = self._rows_of(inside, node.body)
        self._open.pop()
        return rows

    def _rows_of(self, around: Value, body: list[ast.stmt]) -> list[Row]:
        statements = [around.part(node) for node in body if _is_step(node)]
        self._count += len(statements)
        return [
            (self._row_of_block if hasattr(each.node, "body") else self._row_of_simple)(each, body)
            for each in statements
        ]

    def _row_of_block(self, statement: Value, sequence: object) -> Row:
        node = statement.node
        row = Row(BLOCK, statement, statement.file.span(node), sequence)
        items = statement.part(node.iter).elements() if isinstance(node, ast.For) else None
        if items and len(items) <= _MOST_ITEMS and self._count < _MOST_ROWS:
            row.children = [self._row_of_item(statement, each) for each in items]
            if row.has_moves:
                return row
        row.children = self._rows_of(statement, getattr(node, "body", []))
        for body in getattr(node, "orelse", []), getattr(node, "finalbody", []):
            row.children += [self._row_of_else(statement, body)] if body else []
        return row

    def _row_of_else(self, statement: Value, body: list[ast.stmt]) -> Row:
        file = statement.file
        first = file.span(body[0]).start
        if file.text.startswith("elif", first):
            return self._row_of_block(statement.part(body[0]), None)
        start = max(file.text.rfind(word, 0, first) for word in ("else:", "finally:"))
        span = Span(max(start, 0), file.span(body[-1]).end)
        return Row(BLOCK, statement, span, None, children=self._rows_of(statement, body))

    def _row_of_item(self, loop: Value, item: Value) -> Row:
        assert isinstance(loop.node, ast.For)
        scope = loop.scope.inside(loop.node, unpacked(loop.node.target, item))
        rows = self._rows_of(loop._replace(scope=scope), loop.node.body)
        sequence = loop.part(loop.node.iter).resolved().node
        return Row(ITEM, item, item.file.span(item.node), sequence, children=rows)

    def _row_of_simple(self, statement: Value, sequence: object) -> Row:
        row = Row(ACTION, statement, statement.file.span(statement.node), sequence)
        calls = [statement.part(each) for each in _chain(statement.node)]
        row.call = next(filter(_is_move, calls), calls[0] if calls else None)
        if not row.call:
            return row
        name = called_name(row.call.node)
        if _is_move(row.call) or (name in ("wait", "sleep") and _has_arguments(row.call)):
            row.kind = name if name in MOVES else WAIT
            row.arguments = arguments_of(row.call, PARAMETERS[row.kind])
        elif rows := self._rows_of_call(row.call.part(_called(row.call)), row.call):
            row.kind, row.children = HELPER, rows
        if row.kind == FOLLOW and "path" in row.arguments:
            path = row.arguments["path"].resolved()
            row.children = self._rows_of_route(path, path.node) or _rows_of_path(path)
        return row

    def _rows_of_call(self, function: Value, call: Value | None) -> list[Row]:
        """The rows of a function of the team's, if it makes any move."""
        function = function.resolved()
        if not isinstance(function.node, Function):
            return []
        rows = self._rows_of_function(function._replace(scope=scope_of_call(function, call)))
        return rows if any(map(_may_move, rows)) else []

    def _rows_of_route(self, link: Value, sequence: ast.AST) -> list[Row]:
        kind, file = called_name(link.node), link.file
        if kind not in (ROUTE, THEN, *WAYPOINTS) or link.node in self._open:
            return []
        span = file.span(link.node)
        row = Row(kind, link, span, sequence, link, arguments_of(link, PARAMETERS[kind]))
        if kind == ROUTE:
            return [row]
        earlier = getattr(_called(link), "value", None)
        if not earlier:
            return []
        dot = file.text.rindex(".", 0, file.span(_called(link)).end)
        row.span = Span(dot, span.end)
        if "function" in row.arguments:
            row.children = self._rows_of_call(row.arguments["function"], None)
        before = link.part(earlier).resolved()
        self._open.append(link.node)
        rows = self._rows_of_route(before, sequence if before.node is earlier else before.node)
        self._open.pop()
        return [*rows, row] if rows else []


def _rows_of_path(path: Value) -> list[Row]:
    points = path.elements() or []
    rows = []
    for point in points if len(points) <= _MOST_ITEMS else []:
        arguments = dict(zip(PARAMETERS[POINT], point.elements() or [], strict=False))
        rows.append(Row(POINT, point, point.file.span(point.node), path.node, None, arguments))
    return rows


def _is_step(node: ast.stmt) -> bool:
    is_text = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return not (is_text or isinstance(node, _NO_STEP))


def _chain(node: ast.AST) -> Iterator[ast.Call]:
    """The call that a statement makes, and those that it is a method of, last first."""
    call = getattr(node, "value", None) if isinstance(node, ast.stmt) else node
    while isinstance(call, ast.Call):
        yield call
        call = getattr(call.func, "value", None)


def _called(call: Value) -> ast.expr:
    assert isinstance(call.node, ast.Call)
    return call.node.func


def _has_arguments(call: Value) -> bool:
    """VEX's `wait` has, and a motion's has not."""
    return isinstance(call.node, ast.Call) and bool(call.node.args)


def _is_move(call: Value) -> bool:
    """Whether it has a motion's name, and is not plainly a call of something but a chassis."""
    function = _called(call)
    if not (isinstance(function, ast.Attribute) and function.attr in MOVES):
        return False
    owner = call.part(function.value).resolved().node
    return called_name(owner) == "Chassis" or isinstance(owner, ast.Name | ast.Attribute)


def _may_move(row: Row) -> bool:
    calls = (each.call.node for each in row.walk() if each.call)
    return row.has_moves or any(called_name(call) in _VEX_MOVES for call in calls)


def _from_first_move(rows: list[Row]) -> list[Row]:
    """A top level declares its robot first."""
    return rows[next((n for n, row in enumerate(rows) if _may_move(row)), len(rows)) :]


def _number(parent: Row) -> None:
    for index, row in enumerate(parent.children, 1):
        row.parent, row.id = parent, f"{parent.id}.{index}".lstrip(".")
        _number(row)
