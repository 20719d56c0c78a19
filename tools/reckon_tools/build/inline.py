"""Writes the library's private methods out where they are called.

The source gives each question a method of its own. On the brain, a method costs heap and a call
costs time. So one that is called from a single place, or is one expression that is used twice, is
moved there. It stays where that could change the order in which things are worked out.
"""

import ast
import copy
from collections import Counter
from typing import Any

from .link import Statement

# In a helper's body, these would mean something else in its caller's.
_UNMOVABLE = (
    ast.Yield,
    ast.YieldFrom,
    ast.Lambda,
    ast.FunctionDef,
    ast.Try,
    ast.Global,
    ast.Nonlocal,
)


def inline(library: list[Statement]) -> None:
    """Change the statements' classes in place."""
    nodes = [node for statement in library for node in ast.walk(statement.node)]
    spelt = Counter(map(_spelling, nodes))
    for owner in nodes:
        if isinstance(owner, ast.ClassDef):
            own = Counter(map(_spelling, ast.walk(owner)))
            for method in owner.body[:]:
                name = _spelling(method)
                # No other class may call it, or have a method of that name.
                if isinstance(method, ast.FunctionDef) and own[name] == spelt[name]:
                    _move(method, owner)


def _spelling(node: ast.AST) -> str:
    match node:
        case ast.FunctionDef(name=name) | ast.Attribute(attr=name) | ast.Constant(value=str(name)):
            return name
    return ""


def _move(method: ast.FunctionDef, owner: ast.ClassDef) -> None:
    most_calls = 2 if isinstance(method.body[0], ast.Return) else 1
    if not (_is_plain_helper(method) and 0 < _uses(method, owner) <= most_calls):
        return
    mover = _Mover(method)
    for caller in owner.body:
        if caller is not method:
            mover.visit(caller)
    if not _uses(method, owner):
        owner.body.remove(method)


def _uses(method: ast.FunctionDef, owner: ast.ClassDef) -> int:
    return sum(_spelling(node) == method.name for node in ast.walk(owner)) - 1


def _is_plain_helper(method: ast.FunctionDef) -> bool:
    """Whether it is private, takes only plain arguments, and returns only at its very end."""
    inside = [node for statement in method.body for node in ast.walk(statement)]
    returns = [node for node in inside if isinstance(node, ast.Return)]
    names = [parameter.arg for parameter in method.args.args]
    return (
        method.name.startswith("_")
        and not (method.name.endswith("__") or method.decorator_list)
        and ast.unparse(method.args) == ", ".join(names)
        and returns in ([], method.body[-1:])
        and not any(isinstance(node, _UNMOVABLE) for node in inside)
    )


class _Mover(ast.NodeTransformer):
    """Puts a copy of the `method`'s body in place of its call, where it can."""

    def __init__(self, method: ast.FunctionDef) -> None:
        self._method = method
        self._parameters = [parameter.arg for parameter in method.args.args[1:]]
        self._assigned = {
            node.id
            for node in ast.walk(method)
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }

    def visit_Call(self, call: ast.Call) -> ast.AST:
        """Within an expression, nothing can be worked out first."""
        is_one_expression = isinstance(self._method.body[0], ast.Return) and not self._assigned
        if not (is_one_expression and self._is_its_call(call) and all(map(_is_simple, call.args))):
            return self.generic_visit(call)
        (only,) = self._body_for(call)
        assert isinstance(only, ast.Return) and only.value
        for node in ast.walk(only.value):
            ast.copy_location(node, call)
        return only.value

    def visit(self, node: ast.AST) -> Any:
        is_statement = isinstance(node, ast.Expr | ast.Assign | ast.Return)
        return self._visit_statement(node) if is_statement else super().visit(node)

    def _visit_statement(self, statement: Any) -> ast.AST | list[ast.stmt]:
        call, last = statement.value, self._method.body[-1]
        has_result = isinstance(last, ast.Return)
        is_wanted = not isinstance(statement, ast.Expr)
        if not (isinstance(call, ast.Call) and self._is_its_call(call) and has_result == is_wanted):
            return self.generic_visit(statement)
        body = self._body_for(call)
        if isinstance(result := body[-1], ast.Return) and result.value:
            statement.value = result.value
            body[-1] = ast.copy_location(statement, result)
        return body

    def _is_its_call(self, call: ast.Call) -> bool:
        is_plain = not (call.keywords or any(isinstance(each, ast.Starred) for each in call.args))
        return is_plain and ast.unparse(call.func) == f"self.{self._method.name}"

    def _body_for(self, call: ast.Call) -> list[ast.stmt]:
        """Its locals get new names. A parameter becomes its argument, or else is set from it."""
        own = self._assigned | set(self._parameters)
        values: dict[str, ast.expr] = {name: ast.Name(f"{name}{self._method.name}") for name in own}
        first: list[ast.stmt] = []
        for name, argument in zip(self._parameters, call.args, strict=True):
            if _is_simple(argument) and name not in self._assigned:
                values[name] = argument
            else:
                target = ast.Name(f"{name}{self._method.name}", ast.Store())
                assignment = ast.copy_location(ast.Assign([target], argument), call)
                first.append(ast.fix_missing_locations(assignment))
        return first + [_Renamer(values).visit(copy.deepcopy(each)) for each in self._method.body]


class _Renamer(ast.NodeTransformer):
    def __init__(self, values: dict[str, ast.expr]) -> None:
        self._values = values

    def visit_Name(self, node: ast.Name) -> ast.expr:
        value = copy.copy(self._values.get(node.id, node))
        if isinstance(value, ast.Name):
            value.ctx = node.ctx
        return ast.copy_location(value, node)


def _is_simple(argument: ast.expr) -> bool:
    return isinstance(argument, ast.Name | ast.Constant)
