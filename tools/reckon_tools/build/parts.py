"""Splits a statement into the parts that a build may leave out, and finds what each mentions."""

import ast
from typing import NamedTuple

from .scopes import is_key, names_in

_PLAIN_DECORATORS = ("property", "staticmethod", "classmethod")
# Making one of these does nothing else, so an unused one can go.
_INERT = "reckon.fields.field.Field", "collections:namedtuple"
BY_NAME = {"eval", "exec", "globals"}
# Mentioned by code that looks names up at run time: so any method, or anything in its own file.
ANY_METHOD, WHOLE_FILE = "any method", "whole file"


class Part(NamedTuple):
    """`node` is needed if one of the names that it `defines` is, or if it defines none."""

    node: ast.AST
    defines: set[str]
    mentions: set[str]


def parts_of(node: ast.stmt) -> list[Part]:
    """The statement itself, and then each of its optional methods."""
    methods = _optional_methods(node)
    own = Part(node, _defined_by(node), _mentions(node, methods))
    return [own, *(Part(method, {method.name}, _mentions(method, [])) for method in methods)]


def _mentions(root: ast.AST, skipped: list[ast.FunctionDef]) -> set[str]:
    """The keys and attribute names in `root`."""
    names, todo = set(), [root]
    while todo:
        node = todo.pop()
        todo += [child for child in ast.iter_child_nodes(node) if child not in skipped]
        match node:
            case ast.Name(id=name) if is_key(name):
                names.add(name)
            case ast.Attribute(attr=name) | ast.Constant(value=str(name)):
                names.add(name)
            case ast.Call(func=ast.Name(id="getattr" | "hasattr"), args=[_, wanted, *_]):
                names |= set() if isinstance(wanted, ast.Constant) else {ANY_METHOD}
            case ast.Call(func=ast.Name(id=name)) if name in BY_NAME:
                names |= {ANY_METHOD, WHOLE_FILE}
    # A class body can name its own methods, but the code inside those methods cannot.
    for member in root.body if isinstance(root, ast.ClassDef) else []:
        is_method = isinstance(member, ast.FunctionDef)
        for outer in [*member.decorator_list, member.args] if is_method else [member]:  # type: ignore[attr-defined]
            names |= {node.id for node in ast.walk(outer) if isinstance(node, ast.Name)}
    return names


def _defined_by(node: ast.stmt) -> set[str]:
    """The keys that `node` sets, if it does nothing else. Empty if it must always run."""
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return set() if _acts(node) else {node.name}
    if isinstance(node, ast.Assign) and not _acts(node):
        targets = [inner for target in node.targets for inner in ast.walk(target)]
        if not any(isinstance(target, ast.Attribute | ast.Subscript) for target in targets):
            return {name for target in targets for name in names_in(target)}
    return set()


def _acts(node: ast.AST) -> bool:
    """Whether running `node` could do more than define something."""
    is_inert = isinstance(node, ast.Call) and getattr(node.func, "id", "") in _INERT
    if isinstance(node, ast.Call | ast.NamedExpr) and not is_inert:
        return True
    for decorator in getattr(node, "decorator_list", []):
        text = ast.unparse(decorator)
        if text not in _PLAIN_DECORATORS and not text.endswith(".setter"):
            return True
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda):
        return _acts(node.args)
    return any(_acts(child) for child in ast.iter_child_nodes(node))


def _optional_methods(node: ast.AST) -> list[ast.FunctionDef]:
    # A base class of the brain's may call any method.
    if not isinstance(node, ast.ClassDef) or any(":" in ast.unparse(b) for b in node.bases):
        return []
    return [
        method
        for method in node.body
        if isinstance(method, ast.FunctionDef) and not (method.name.endswith("__") or _acts(method))
    ]
