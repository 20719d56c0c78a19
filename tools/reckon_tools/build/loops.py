"""Writes the library's list comprehensions out as loops.

MicroPython compiles each comprehension to a function of its own, which costs heap.
"""

import ast
from itertools import count
from typing import Any

from .hoist import assignment_of, first_parts, replaced
from .link import Statement


def write_out_loops(library: list[Statement]) -> None:
    """Change the statements' functions in place."""
    for node in (node for statement in library for node in ast.walk(statement.node)):
        if isinstance(node, ast.FunctionDef):
            _Looper().generic_visit(node)


class _Looper(ast.NodeTransformer):
    """For one function. It takes only a comprehension that a statement begins with."""

    def __init__(self) -> None:
        self._numbers = count()

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.FunctionDef) or not isinstance(node, ast.stmt):
            return node
        self.generic_visit(node)
        made = next(filter(_is_plain_comprehension, first_parts(node)), None)
        if not isinstance(made, ast.ListComp):
            return node
        name = f"list_{next(self._numbers)}"
        start = assignment_of(name, ast.List([], ast.Load()), made)
        return [start, _loop(made, name), replaced(node, made, name)]


def _is_plain_comprehension(node: ast.expr) -> bool:
    """Whether it has one `for`, and no other scope within it."""
    scopes = [each for each in ast.walk(node) if isinstance(each, ast.comprehension | ast.Lambda)]
    return isinstance(node, ast.ListComp) and len(scopes) == 1


def _loop(made: ast.ListComp, name: str) -> ast.stmt:
    """The loop that fills the list `name`. Its targets get new names, which no local has."""
    (generator,) = made.generators
    targets = {node.id for node in ast.walk(generator.target) if isinstance(node, ast.Name)}
    for part in generator.target, *generator.ifs, made.elt:
        for node in ast.walk(part):
            if isinstance(node, ast.Name) and node.id in targets:
                node.id += f"_{name}"
    append = ast.Attribute(ast.Name(name, ast.Load()), "append", ast.Load())
    body: ast.stmt = ast.Expr(ast.Call(append, [made.elt], []))
    for test in reversed(generator.ifs):
        body = ast.If(test, [body], [])
    loop = ast.For(generator.target, generator.iter, [body], [])
    return ast.fix_missing_locations(ast.copy_location(loop, made))
