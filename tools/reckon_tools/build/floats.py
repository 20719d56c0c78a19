"""Gives the library one copy of each float that it often uses.

MicroPython makes an object on the heap for every float in the code, however many are the same.
"""

import ast
from collections import Counter

from .link import Statement

_LEAST_USES = 3  # since a global takes room too
_KEY = "reckon.floats._{}"


def share_floats(library: list[Statement]) -> list[Statement]:
    """Change the statements in place, and return them behind those that set the copies."""
    nodes = (node for statement in library for node in ast.walk(statement.node))
    values = (node.value for node in nodes if isinstance(node, ast.Constant))
    uses = Counter(value for value in values if isinstance(value, float))
    shared = [value for value, count in uses.items() if count >= _LEAST_USES]
    keys = {value: _KEY.format(number) for number, value in enumerate(shared)}

    class Rewriter(ast.NodeTransformer):
        def visit_Constant(self, node: ast.Constant) -> ast.expr:
            if isinstance(node.value, float) and node.value in keys:
                return ast.copy_location(ast.Name(keys[node.value], ast.Load()), node)
            return node

    for statement in library:
        Rewriter().visit(statement.node)
    root = next(each.module for each in library if each.module.name == "reckon")
    copies = [
        ast.Assign([ast.Name(key, ast.Store())], ast.Constant(value), lineno=1)
        for value, key in keys.items()
    ]
    return [Statement(ast.fix_missing_locations(each), root) for each in copies] + library
