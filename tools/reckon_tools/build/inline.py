"""Chooses the library's private helpers that are written out where they are called.

The source gives each question a function of its own. On the brain, a function costs heap and a call
costs time. So one that is called from a single place, or is one expression that is used twice, is
moved there.
"""

import ast
from collections import Counter
from collections.abc import Collection

from .link import Statement
from .splice import Splicer, can_be_spliced


def inline(library: list[Statement], stays: Collection[str] = ()) -> list[Statement]:
    """Change the statements in place, and return those that are left. Some key `stays` as it is."""
    uses = Counter(_spelling(node) for each in library for node in ast.walk(each.node))
    for statement in library:
        if isinstance(statement.node, ast.ClassDef):
            _inline_methods(statement.node, uses)
    left = library[:]
    for statement in library:
        helper = statement.node
        if isinstance(helper, ast.FunctionDef) and helper.name not in stays:
            # A line's number is only right in its own file.
            neighbours = [each.node for each in left if each.module is statement.module]
            if _move(helper, neighbours, uses, is_method=False):
                left = [each for each in left if each is not statement]
    return left


def _inline_methods(owner: ast.ClassDef, uses: Counter[str]) -> None:
    for method in owner.body[:]:
        if isinstance(method, ast.FunctionDef) and _move(method, owner.body, uses, is_method=True):
            owner.body.remove(method)


def _move(
    helper: ast.FunctionDef, scope: list[ast.stmt], uses: Counter[str], is_method: bool
) -> bool:
    """Splice the `helper` into its callers in `scope`. Returns whether it is needed no more."""
    name = helper.name.rpartition(".")[2]
    most_calls = 2 if isinstance(helper.body[0], ast.Return) else 1
    calls = uses[helper.name] - 1
    if not (name.startswith("_") and not name.endswith("__") and 0 < calls <= most_calls):
        return False
    # Nothing outside the scope may call it, or have a method of that name.
    if _mentions(helper, scope) != calls or not can_be_spliced(helper):
        return False
    splicer = Splicer(helper, is_method)
    for caller in _functions_in(scope):
        if caller is not helper:
            caller.body = splicer.splice_into(caller.body)
    return not _mentions(helper, scope)


def _functions_in(scope: list[ast.stmt]) -> list[ast.FunctionDef]:
    members = [
        m for each in scope for m in (each.body if isinstance(each, ast.ClassDef) else [each])
    ]
    return [member for member in members if isinstance(member, ast.FunctionDef)]


def _mentions(helper: ast.FunctionDef, scope: list[ast.stmt]) -> int:
    return sum(_spelling(node) == helper.name for each in scope for node in ast.walk(each)) - 1


def _spelling(node: ast.AST) -> str:
    match node:
        case (
            ast.FunctionDef(name=name)
            | ast.Attribute(attr=name)
            | ast.Name(id=name)
            | ast.Constant(value=str(name))
        ):
            return name
    return ""
