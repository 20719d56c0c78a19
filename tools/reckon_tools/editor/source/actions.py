"""What a step can be told to do: the team's own functions, and what its devices can do."""

import ast
from collections.abc import Iterator
from typing import NamedTuple

from .file import SourceFile, called_name
from .names import Scope, Sources, imports_of
from .outline import Outline, RoutineName

_SPINS = "spin(FORWARD, 100, PERCENT)", "spin(REVERSE, 100, PERCENT)", "stop()"
_METHODS = {
    "Motor": _SPINS,
    "MotorGroup": _SPINS,
    "DigitalOut": ("set(True)", "set(False)"),
    "Pneumatics": ("open()", "close()"),
}
_DRIVES = "TankDrive", "XDrive", "MecanumDrive", "DriveTrain", "SmartDrive"


class Action(NamedTuple):
    """A `statement` that uses the `name` of a function or a device, which is in `file`.

    It `moves` if it runs motions of its own.
    """

    statement: str
    name: str
    file: SourceFile
    is_function: bool
    moves: bool = False


def actions_for(outline: Outline, file: SourceFile) -> dict[str, Action]:
    """By their statements. Only from `file` and what it imports, so no import goes in a circle."""
    sources = outline.sources
    modules = dict.fromkeys([file.module, *(module for module, _, _ in imports_of(file))])
    scopes = [sources.tops[module] for module in modules if module in sources.tops]
    taken = _names_given_to(sources, (*_DRIVES, "compete", "Competition")) | {outline.routine.name}
    own = sources.top_of(file).bindings
    return {
        action.statement: action
        for scope in scopes
        for action in _actions_in(scope, taken)
        if action.file is file or action.name not in own
    }


def _actions_in(scope: Scope, taken: set[str]) -> Iterator[Action]:
    for name, node in scope.bindings.items():
        if name in taken:
            continue
        if isinstance(node, ast.FunctionDef) and len(node.args.args) == len(node.args.defaults):
            moves = Outline(scope.sources, RoutineName(scope.file.path, name)).root.has_moves
            yield Action(f"{name}()", name, scope.file, True, moves)
        for method in _METHODS.get(called_name(node), ()):
            yield Action(f"{name}.{method}", name, scope.file, False)


def _names_given_to(sources: Sources, names: tuple[str, ...]) -> set[str]:
    """A drive's motors, and the groups that they are in, are no actions. Nor are routines."""

    def given_to(call: ast.Call) -> set[str]:
        given = [*call.args, *(each.value for each in call.keywords if each.arg != "devices")]
        nodes = (node for each in given for node in ast.walk(each))
        return {str(getattr(node, "id", None) or getattr(node, "attr", "")) for node in nodes}

    found = set().union(*(given_to(call) for _, call in sources.calls_of(*names)))
    values = (top.bindings.get(name) for top in sources.tops.values() for name in found)
    return found.union(*(given_to(each) for each in values if isinstance(each, ast.Call)))
