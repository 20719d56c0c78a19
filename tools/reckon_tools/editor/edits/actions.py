"""Gives a step an action, from those that source/actions.py offers."""

import ast

from ...errors import UserError
from ..source.actions import Action, actions_for
from ..source.document import Change
from ..source.figures import written
from ..source.file import SourceFile
from ..source.outline import Outline
from ..source.rows import THEN, WAYPOINTS, Row
from .arguments import options_of, set_option
from .patch import Patch


def use_action(patch: Patch, outline: Outline, file: SourceFile, statement: str) -> Action:
    """The action with this `statement`, with all that it needs imported into `file`."""
    action = actions_for(outline, file).get(statement)
    if not action:
        raise UserError("That is not one of your functions or devices: load the page again.")
    patch.need(file, action.file.module, action.name)
    patch.need_vex_names(file, statement)
    return action


def function_in(row: Row, action: Action) -> str:
    """`action` as something to call. A function that is below a constant is not yet defined."""
    top = row.file.top_statement(row.source.node)
    is_deferred = action.file is not row.file or isinstance(top, ast.FunctionDef | ast.ClassDef)
    defined = row.source.scope.sources.top_of(action.file).bindings[action.name]
    is_ready = is_deferred or getattr(defined, "lineno", 0) < top.lineno
    return action.name if action.is_function and is_ready else f"lambda: {action.statement}"


def action_of(row: Row) -> tuple[str, float | None] | None:
    """The statement that its action comes to, and how far into the move. "" if it has none.

    None if it can have none, or has more than the page can show.
    """
    if _is_only_a_call(row):
        return ast.unparse(row.source.node), None
    name = next(
        (n for n in ("function", "do", "at") if n in (*options_of(row), *row.arguments)), ""
    )
    match row.arguments[name].node if name in row.arguments else None:
        case None:
            return ("", 0 if name == "at" else None) if name else None
        case ast.List(elts=[ast.Tuple(elts=[progress, function])]) if name == "at":
            is_number = ast.unparse(progress).lstrip("-").replace(".", "", 1).isdigit()
            return (_statement_of(function), ast.literal_eval(progress)) if is_number else None
        case function if name != "at":
            return _statement_of(function), None
    return None


def set_action(patch: Patch, outline: Outline, row: Row, statement: str, progress: float) -> None:
    """With no `statement`, a move or a waypoint loses its action."""
    if action_of(row) is None:
        raise UserError("This step's actions can be changed only in the source.")
    if not statement:
        return set_option(patch, row, "do" if row.kind in WAYPOINTS else "at", None)
    action = use_action(patch, outline, row.file, statement)
    function = function_in(row, action)
    if _is_only_a_call(row):
        patch.add(row.file, Change(*row.span, statement))
    elif row.kind == THEN:
        patch.add(row.file, Change(*row.file.span(row.arguments["function"].node), function))
    elif action.moves:
        raise UserError(f"{statement} drives the robot, so add it after this step instead.")
    elif row.kind in WAYPOINTS:
        set_option(patch, row, "do", function)
    else:
        set_option(patch, row, "at", f"[({written(progress)}, {function})]")
    return None


def _is_only_a_call(row: Row) -> bool:
    is_plain = isinstance(row.source.node, ast.Expr) and row.call and not row.arguments
    return bool(is_plain and not options_of(row))


def _statement_of(function: ast.AST) -> str:
    is_lambda = isinstance(function, ast.Lambda)
    return ast.unparse(getattr(function, "body", function)) + ("" if is_lambda else "()")
