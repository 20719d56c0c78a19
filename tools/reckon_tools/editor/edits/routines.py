"""Starts a new routine, and puts it on the list that `compete` offers."""

import ast
import builtins
import json
import keyword
import re

import vex

from ...errors import UserError
from ..source.document import Change
from ..source.file import SourceFile
from ..source.menu import find_menu
from ..source.names import imports_of
from ..source.outline import Outline, RoutineName
from .patch import Patch
from .series import Series

_LONGEST = 24  # characters that the brain's screen shows


def new_routine(patch: Patch, outline: Outline, title: str) -> RoutineName:
    """Its function goes after the last routine's. `title` is its name on the brain's screen."""
    name = _function_name(outline, title)
    menu = find_menu(outline.sources)
    if not menu:
        raise UserError("A new routine needs compete(..., routines=[...]) with its list typed out.")
    main, listed, functions = menu
    if title in functions:
        raise UserError(f"There is already a routine called {title}.")
    last = [*functions.values()][-1]
    function = last.resolved()
    is_defined = function.node in function.file.tree.body
    file = function.file if is_defined else main
    patch.add(file, _definition(file, function.node if is_defined else listed, name))
    is_dotted = is_defined and isinstance(last.node, ast.Attribute)
    reference = f"{ast.unparse(last.node).rpartition('.')[0]}.{name}" if is_dotted else name
    if not is_dotted:
        patch.need(main, file.module, name)
    series = Series(main, [main.span(each) for each in listed.elts], ", ")
    patch.add(main, series.insert(len(listed.elts) - 1, f"({json.dumps(title)}, {reference})"))
    patch.note = f"{title} is on the list in {main.path.name}. Add its start."
    return RoutineName(file.path, name)


def _function_name(outline: Outline, title: str) -> str:
    name = re.sub(r"[^a-z0-9]+", "_", title.lower()).strip("_")
    if not (name and title.isascii() and title.isprintable() and len(title) <= _LONGEST):
        raise UserError(f"Give the routine a name of up to {_LONGEST} plain letters and digits.")
    taken = {*keyword.kwlist, *dir(builtins), *vex.__all__}
    for top in outline.sources.tops.values():
        taken |= {*top.bindings, *(alias for _, _, alias in imports_of(top.file))}
    while name in taken or name[0].isdigit():
        name = f"routine_{name}"
    return name


def _definition(file: SourceFile, beside: ast.AST, name: str) -> Change:
    """After the function `beside`, or else before the statement that holds that."""
    top = file.top_statement(beside)
    if not isinstance(top, ast.FunctionDef):
        at = file.comments_above(file.span(top).start)
        return Change(at, at, f"def {name}():\n    pass\n\n\n")
    end = file.line_end(file.span(top).end)
    indent = re.sub(r"\S.*", "", file.before(file.span(top.body[0]).start)) or "    "
    return Change(end, end, f"\n\n\ndef {name}(){' -> None' * bool(top.returns)}:\n{indent}pass")
