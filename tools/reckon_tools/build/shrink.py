"""Makes the library's part of a program smaller and quicker, so that its source can stay plain.

A team's own code is left as it is. A ready-made minifier would lose the map of lines.
"""

import ast
import string

from .link import Linker, Statement, assignment
from .scopes import names_in, rename

# MicroPython finds a builtin only after searching every global, and then its builtins one by one.
# Not `range`, whose loops its compiler makes quicker only under that very name.
_HOT_BUILTINS = "abs", "int", "isinstance", "len", "max", "min", "round", "zip"
# These are called only by the library, and never with keywords, so their parameters are locals too.
_MATHS = "reckon.geometry", "reckon.log_format", "reckon.tracking.", "reckon.motion."
_COPY = "reckon.builtins._"


def speed_up(statements: list[Statement]) -> list[Statement]:
    """Write out the library's numeric constants, and give it its own names for some builtins."""
    library = [statement for statement in statements if statement.module.is_library]
    constants: dict[str, int | float] = {}
    for statement in library:
        constants |= _numbers_set_by(statement.node)

    class Rewriter(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            if node.id in constants and isinstance(node.ctx, ast.Load):
                return ast.copy_location(ast.Constant(constants[node.id]), node)
            node.id = _COPY + node.id if node.id in _HOT_BUILTINS else node.id
            return node

    for statement in library:
        if not _numbers_set_by(statement.node):
            Rewriter().visit(statement.node)
    hot = _HOT_BUILTINS if library else ()
    return [assignment(_COPY + name, name, library[0].module) for name in hot] + statements


def _numbers_set_by(node: ast.stmt) -> dict[str, int | float]:
    """The library never sets a top-level number twice."""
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
        if isinstance(value.value, int | float)
    }


def shorten_locals(statements: list[Statement], linker: Linker) -> None:
    """Give one letter to `self` and to each local of the library's."""
    for statement in statements:
        if statement.module.is_library:
            node = statement.node
            for function in node.body if isinstance(node, ast.ClassDef) else [node]:
                if isinstance(function, ast.FunctionDef):
                    _shorten(function, statement.module.name.startswith(_MATHS), linker)


def _shorten(function: ast.FunctionDef, renames_parameters: bool, linker: Linker) -> None:
    parameters = [node for node in ast.walk(function.args) if isinstance(node, ast.arg)]
    inside = [node for child in function.body for node in ast.walk(child)]
    local = [node.arg for node in parameters if renames_parameters or node.arg == "self"]
    kept = {node.arg for node in parameters if node.arg not in local}
    kept |= {node.arg for node in inside if isinstance(node, ast.arg)}
    # Linking has turned every top-level name into a key, so what is set here is local.
    local += [
        node.id for node in inside if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]
    used = {name for node in inside for name in names_in(node)}
    letters = [
        letter
        for letter in "s" + string.ascii_letters.replace("s", "")
        if letter not in used | kept
    ]
    names = [name for name in dict.fromkeys(local) if name not in kept and len(name) > 1]
    short = dict(zip(names, letters, strict=False))
    for node in inside:
        for name in names_in(node):
            if name in short:
                rename(node, name, short[name])
            elif "." in name or ":" in name:
                linker.hidden[name] |= {*short.values()}
    for parameter in parameters:
        parameter.arg = short.get(parameter.arg, parameter.arg)
