"""Puts a copy of a helper's body in place of its call.

The call stays wherever that could change the order in which things are worked out.
"""

import ast
import copy
from collections.abc import Callable
from typing import Any

from .hoist import assignment_of, first_parts, replaced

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

# Makes the statements that deliver a helper's result.
_Deliver = Callable[[ast.expr], list[ast.stmt]]


def can_be_spliced(helper: ast.FunctionDef) -> bool:
    """Whether it takes only plain arguments, and `else` could stand in for its early returns."""
    inside = [node for statement in helper.body for node in ast.walk(statement)]
    names = [parameter.arg for parameter in helper.args.args]
    return (
        not helper.decorator_list
        and ast.unparse(helper.args) == ", ".join(names)
        and not any(isinstance(node, _UNMOVABLE) for node in inside)
        and all(_is_guard(each) or not _returns(each) for each in helper.body[:-1])
        and (isinstance(helper.body[-1], ast.Return) or not _returns(helper.body[-1]))
    )


def _returns(statement: ast.stmt) -> bool:
    return any(isinstance(node, ast.Return) for node in ast.walk(statement))


def _is_guard(statement: ast.stmt) -> bool:
    """Whether it is an `if` with no `else`, which returns at its end and nowhere else."""
    match statement:
        case ast.If(body=[*before, ast.Return()], orelse=[]):
            return not any(map(_returns, before))
    return False


class Splicer(ast.NodeTransformer):
    """For this `helper`. If it `is_method`, it is called on `self`."""

    def __init__(self, helper: ast.FunctionDef, is_method: bool) -> None:
        self._helper = helper
        self._called = "self." * is_method + helper.name
        self._suffix = helper.name.rpartition(".")[2]
        self._parameters = [parameter.arg for parameter in helper.args.args[is_method:]]
        self._assigned = {
            node.id
            for node in ast.walk(helper)
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }

    def splice_into(self, body: list[ast.stmt]) -> list[ast.stmt]:
        """A caller's `body`, with the helper written out where it can be."""
        module = ast.Module(body, [])
        self.generic_visit(module)
        return module.body

    def visit(self, node: ast.AST) -> Any:
        node = self.generic_visit(node)
        if self._is_its_call(node):
            return self._in_expression(node)
        match node:
            case ast.Expr(value=call) if self._is_its_call(call):
                return self._in_place_of(call, _discard) or _discard_all(node)
            case ast.Assign(value=call) | ast.Return(value=call) if self._is_its_call(call):
                return self._in_place_of(call, lambda value: [_with_value(node, value)])
            case ast.stmt():
                return self._hoisted(node)
        return node

    def _is_its_call(self, node: ast.AST | None) -> bool:
        if not isinstance(node, ast.Call) or ast.unparse(node.func) != self._called:
            return False
        return not (node.keywords or any(isinstance(each, ast.Starred) for each in node.args))

    def _in_expression(self, call: Any) -> ast.expr:
        """Within an expression, nothing can be worked out first."""
        is_one_expression = isinstance(self._helper.body[0], ast.Return) and not self._assigned
        if not (is_one_expression and all(map(_is_simple, call.args))):
            return call  # type: ignore[no-any-return]
        (only,) = self._body_for(call)
        assert isinstance(only, ast.Return) and only.value
        for node in ast.walk(only.value):
            ast.copy_location(node, call)
        return only.value

    def _hoisted(self, statement: ast.stmt) -> list[ast.stmt]:
        """If the call is the first thing that the `statement` does, it can be made just before."""
        call = next((each for each in first_parts(statement) if self._is_its_call(each)), None)
        if not call:
            return [statement]
        name = "result" + self._suffix
        before = self._in_place_of(call, lambda value: [assignment_of(name, value, value)])
        return [*before, replaced(statement, call, name)]

    def _in_place_of(self, call: Any, deliver: _Deliver) -> list[ast.stmt]:
        body = self._body_for(call)
        if not isinstance(body[-1], ast.Return):
            body.append(ast.copy_location(ast.Return(None), body[-1]))
        return _without_returns(body, deliver)

    def _body_for(self, call: ast.Call) -> list[ast.stmt]:
        """Its locals get new names. A parameter becomes its argument, or else is set from it."""
        own = self._assigned | set(self._parameters)
        values: dict[str, ast.expr] = {name: ast.Name(name + self._suffix) for name in own}
        first: list[ast.stmt] = []
        for name, argument in zip(self._parameters, call.args, strict=True):
            if _is_simple(argument) and name not in self._assigned:
                values[name] = argument
            else:
                first.append(assignment_of(name + self._suffix, argument, call))
        return first + [_Renamer(values).visit(copy.deepcopy(each)) for each in self._helper.body]


def _without_returns(body: list[ast.stmt], deliver: _Deliver) -> list[ast.stmt]:
    """What follows a guard becomes its `else`."""
    index, statement = next((i, each) for i, each in enumerate(body) if _returns(each))
    if isinstance(statement, ast.Return):
        return body[:index] + deliver(
            statement.value or ast.copy_location(ast.Constant(None), statement)
        )
    assert isinstance(statement, ast.If)
    statement.body = _without_returns(statement.body, deliver)
    statement.orelse = _without_returns(body[index + 1 :], deliver)
    if not statement.body:
        statement.test = ast.copy_location(ast.UnaryOp(ast.Not(), statement.test), statement.test)
        statement.body, statement.orelse = statement.orelse or _discard_all(statement), []
    return body[: index + 1]


def _discard(value: ast.expr) -> list[ast.stmt]:
    return [] if _is_simple(value) else [ast.copy_location(ast.Expr(value), value)]


def _discard_all(statement: ast.AST) -> list[ast.stmt]:
    return [ast.copy_location(ast.Pass(), statement)]


def _with_value(statement: Any, value: ast.expr) -> Any:
    twin = copy.deepcopy(statement)
    twin.value = value
    return ast.copy_location(twin, value)


def _is_simple(argument: ast.expr) -> bool:
    return isinstance(argument, ast.Name | ast.Constant)


class _Renamer(ast.NodeTransformer):
    def __init__(self, values: dict[str, ast.expr]) -> None:
        self._values = values

    def visit_Name(self, node: ast.Name) -> ast.expr:
        value = copy.copy(self._values.get(node.id, node))
        if isinstance(value, ast.Name):
            value.ctx = node.ctx
        return ast.copy_location(value, node)
