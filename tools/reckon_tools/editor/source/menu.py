"""The list of routines that a program gives to `compete`."""

import ast
from typing import NamedTuple

from .file import SourceFile
from .names import Sources, Value


class Menu(NamedTuple):
    """The list is `node` in `file`, and has these `functions` by their titles."""

    file: SourceFile
    node: ast.List
    functions: dict[str, Value]


def find_menu(sources: Sources) -> Menu | None:
    """None unless it is typed out."""
    for file, call in sources.calls_of("compete"):
        for given in (each.value for each in call.keywords if each.arg == "routines"):
            listed = Value(sources.top_of(file), given).resolved()
            pairs = [each.elements() or [] for each in listed.elements() or []]
            if isinstance(listed.node, ast.List) and {len(each) for each in pairs} == {2}:
                functions = {_title(title): function for title, function in pairs}
                return Menu(listed.file, listed.node, functions)
    return None


def _title(given: Value) -> str:
    node = given.resolved().node
    return str(node.value) if isinstance(node, ast.Constant) else ast.unparse(node)
