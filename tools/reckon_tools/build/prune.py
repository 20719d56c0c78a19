"""Drops the functions, classes, methods and constants that a program never reaches."""

import ast
from collections.abc import Callable
from dataclasses import replace

from .link import Statement
from .parts import ANY_METHOD, WHOLE_FILE, Part
from .strip import fill_empty_blocks

# The planner tries each route on the program's own robot, with these.
_ALSO_KEPT = {"reckon.route.Route": {"start", "set_pose", "through", "stop_at"}}
# A tank never reaches this code, though its motions mention it.
STRAFING_CODE = {
    "reckon.motions.strafe_steering.StrafeSteering",
    "reckon.motions.tracker._strafe_setpoints",
}


def prune(
    statements: list[Statement], keeps: Callable[[str], bool], unreached: set[str]
) -> list[Statement]:
    """The statements that the program can reach, each class cut down to the methods it can.

    A team's own top-level name is reached anyway, if it `keeps` that. The `unreached` keys are
    known never to be, though code mentions them.
    """
    mentioned: set[str] = set()
    whole_files: set[str] = set()

    def is_wanted(part: Part, statement: Statement) -> bool:
        if not part.defines or not part.defines.isdisjoint(mentioned):
            return True
        if part.node is not statement.node:
            return ANY_METHOD in mentioned
        if statement.module.is_library:
            return False
        names = (key.rpartition(".")[2] for key in part.defines)
        return statement.module.name in whole_files or any(map(keeps, names))

    waiting = [(statement.parts[0], statement) for statement in statements]
    kept: set[ast.AST] = set()
    while ready := [item for item in waiting if is_wanted(*item)]:
        kept.update(part.node for part, _ in ready)
        waiting = [item for item in waiting if item[0].node not in kept]
        for part, statement in ready:
            mentioned |= part.mentions.union(*(_ALSO_KEPT.get(key, ()) for key in part.defines))
            mentioned -= unreached
            whole_files |= {statement.module.name} if WHOLE_FILE in part.mentions else set()
            if part.node is statement.node:
                waiting += [(method, statement) for method in statement.parts[1:]]
    return [_cut_down(statement, kept) for statement in statements if statement.node in kept]


def _cut_down(statement: Statement, kept: set[ast.AST]) -> Statement:
    node, dropped = statement.node, frozenset(part.node for part in statement.parts) - kept
    # The library's own statements serve later builds too, so they are left whole.
    if isinstance(node, ast.ClassDef) and not statement.module.is_library:
        node.body = [member for member in node.body if member not in dropped]
        fill_empty_blocks(node)
    return replace(statement, dropped=dropped)
