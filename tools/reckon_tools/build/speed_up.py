"""Makes the library's part of a program quicker, so that its source can stay plain.

A team's own code is left as it is.
"""

import ast
from collections import Counter

from .link import Statement, assignment

# MicroPython finds a builtin only after searching every global, and then its builtins one by one.
# Not `range`, whose loops its compiler makes quicker only under that very name.
_HOT_BUILTINS = (
    "abs", "all", "any", "bool", "float", "int", "isinstance", "len", "max", "min",
    "round", "sum", "zip",
)  # fmt: skip
_TICKING = tuple(
    f"reckon.{each}." for each in ("tracking", "control", "motions", "tasks", "devices")
)
_TABLE_SIZES = 2, 4, 6, 8, 10, 12, 17, 23, 29, 37, 47, 59
_SMALL = 1000  # no product of two of these outgrows a small integer
_COPY = "reckon.builtins._"

Constant = int | float | str


def speed_up(library: list[Statement]) -> list[Statement]:
    """Write out the library's constants, and give it its own names for some builtins."""
    constants = _constants_to_write_out(library)

    class Rewriter(ast.NodeTransformer):
        def visit_Constant(self, node: ast.Constant) -> ast.expr:
            # Each float in the code is an object on the heap, but a small integer is not.
            if isinstance(node.value, float) and node.value.is_integer() and node.value < _SMALL:
                node.value = int(node.value)
            return node

        def visit_Call(self, node: ast.Call) -> ast.AST:
            # MicroPython cannot round an integer to so many places.
            if ast.unparse(node.func) == "round" and len(node.args) == 2:
                to_float = ast.Call(ast.Name("float", ast.Load()), node.args[:1], [])
                node.args[0] = ast.fix_missing_locations(ast.copy_location(to_float, node))
            return self.generic_visit(node)

        def visit_Name(self, node: ast.Name) -> ast.expr:
            if node.id in constants and isinstance(node.ctx, ast.Load):
                return self.visit_Constant(
                    ast.copy_location(ast.Constant(constants[node.id]), node)
                )
            node.id = _COPY + node.id if node.id in _HOT_BUILTINS else node.id
            return node

    for statement in library:
        if not _constants_set_by(statement.node):
            Rewriter().visit(statement.node)
        if isinstance(statement.node, ast.ClassDef) and statement.module.name.startswith(_TICKING):
            _make_room(statement.node)
    root = next(each.module for each in library if each.module.name == "reckon")
    return [assignment(_COPY + name, name, root) for name in _HOT_BUILTINS] + library


def _make_room(owner: ast.ClassDef) -> None:
    """Give an object whose table of attributes is all but full enough more for it to grow.

    MicroPython enlarges a table only once it is full, and searches a full one from end to end.
    """
    names = {
        node.attr
        for node in ast.walk(owner)
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if ast.unparse(node.value) == "self"
    }
    spare = next(size for size in _TABLE_SIZES if size >= len(names)) - len(names)
    for method in [] if owner.bases or spare > 1 or len(names) < 5 else owner.body:
        if isinstance(method, ast.FunctionDef) and method.name == "__init__":
            (padding,) = ast.parse("self._pad = " + "self._more = " * spare + "0").body
            for node in ast.walk(padding):
                ast.copy_location(node, method)
            method.body.append(padding)


def _constants_to_write_out(library: list[Statement]) -> dict[str, Constant]:
    """Every number, and each text that is read in one place only."""
    nodes = (node for statement in library for node in ast.walk(statement.node))
    reads = Counter(n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load))
    return {
        key: value
        for statement in library
        for key, value in _constants_set_by(statement.node).items()
        if not isinstance(value, str) or reads[key] == 1
    }


def _constants_set_by(node: ast.stmt) -> dict[str, Constant]:
    """The library never sets a top-level number or text twice."""
    match node:
        case ast.Assign(targets=[ast.Tuple(elts=targets)], value=ast.Tuple(elts=values)):
            pairs = list(zip(targets, values, strict=True))
        case ast.Assign(targets=[target], value=value):
            pairs = [(target, value)]
        case _:
            return {}
    return {
        target.id: value.value
        for target, value in pairs
        if isinstance(target, ast.Name) and isinstance(value, ast.Constant)
        if isinstance(value.value, Constant)
    }
