"""The calls in a team's source that place the robot, and how to rewrite their numbers."""

import ast
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from asttokens import ASTText

from ..errors import UserError
from ..sim.steps import TARGETS
from .document import Change, Document

WAYPOINTS = "Route", "through", "stop_at"
# The names of each call's positional arguments.
_POSITIONAL = {
    **TARGETS,
    **dict.fromkeys(("set_pose", "Route"), ("x", "y", "heading")),
    **dict.fromkeys(("through", "stop_at"), ("x", "y")),
}


class Calls:
    """Those of one `document`. A call is known by its number, which new figures do not change."""

    def __init__(self, document: Document) -> None:
        self.document, self._source = document, ASTText(document.text)
        self._tree = ast.parse(document.text)
        calls = [node for node in ast.walk(self._tree) if isinstance(node, ast.Call)]
        self._calls = [call for call in calls if _name(call) in _POSITIONAL]
        # The build knows the first call in a statement by the statement's line.
        statements = [node for node in ast.walk(self._tree) if isinstance(node, ast.stmt)]
        self._first_lines = {node: each.lineno for each in statements for node in ast.walk(each)}

    def find(self, name: str, line: int, given: Mapping[str, Any]) -> int | None:
        """The call of `name` on that `line` which was `given` these values, if only one can be."""
        found = [
            number
            for number, call in enumerate(self._calls)
            if _name(call) == name and self._first_lines[call] <= line <= (call.end_lineno or 0)
            if all(
                _typed(self._argument(number, key)) in (None, value) for key, value in given.items()
            )
        ]
        exact = [number for number in found if self._calls[number].func.end_lineno == line]
        return (exact or found)[0] if len(exact or found) == 1 else None

    def why_locked(self, number: int, *names: str) -> str:
        """Why these arguments cannot be rewritten; "" if they can."""
        for name in names:
            node = self._argument(number, name)
            if _typed(node) is None:
                source = f" as {self._source.get_text(node)}" if node else ""
                return f"{name} is worked out{source}, and not typed as a number"
        return ""

    def rewrite(self, number: int, values: Mapping[str, float]) -> list[Change]:
        changes = []
        for name, value in values.items():
            node = self._argument(number, name)
            if node is None or (typed := _typed(node)) is None:
                raise UserError(f"This is locked: {self.why_locked(number, name)}.")
            if name == "heading":
                # A team that writes -90 for 270 keeps its habit.
                value = (value + 180) % 360 - 180 if typed < 0 else round(value, 2) % 360
            if abs(value - typed) >= 0.005:
                changes.append(Change(*self._span(node), _written(value)))
        return changes

    def with_step_after(self, number: int, x: float, y: float) -> Document:
        """A waypoint after a waypoint, and after anything else a drive to the point."""
        call, text, place = self._calls[number], self.document.text, f"{_written(x)}, {_written(y)}"
        if _name(call) in WAYPOINTS:
            new, end = f".through({place})", self._span(call)[1]
            line = text.split("\n")[(call.func.end_lineno or 1) - 1]
            rest = re.compile(r"[ \t]*(#.*)?$", re.MULTILINE).match(text, end)
            tries = [Change(end, end, new)]
            if rest and (lead := re.match(r"[ \t]+(?=\.|Route\b)", line)):
                tries.insert(0, Change(rest.end(), rest.end(), f"\n{lead[0]}{new}"))
        else:
            tries = self._new_line(call, f"drive_to_point({place})")
        for change in tries:
            with suppress(SyntaxError):
                return Calls(self.document.changed([change])).document
        raise UserError("A step can be added only after one that has its line to itself.")

    def _new_line(self, call: ast.Call, step: str) -> list[Change]:
        for node in ast.walk(self._tree):
            match node, call.func:
                case ast.Expr() | ast.Assign(), ast.Attribute(value=owner) if node.value is call:
                    (start, end), text = self._span(node), self.document.text
                    indent = text[text.rfind("\n", 0, start) + 1 : start]
                    end = (text + "\n").index("\n", end)
                    new = f"\n{indent}{self._source.get_text(owner)}.{step}"
                    return [] if indent.strip() else [Change(end, end, new)]
        return []

    def _span(self, node: ast.AST) -> tuple[int, int]:
        return self._source.get_text_range(node, padded=False)

    def _argument(self, number: int, name: str) -> ast.expr | None:
        call = self._calls[number]
        for place, node in zip(_POSITIONAL[_name(call)], call.args, strict=False):
            if place == name or isinstance(node, ast.Starred):
                return node
        return next((each.value for each in call.keywords if each.arg == name), None)


def _name(call: ast.Call) -> str:
    return str(getattr(call.func, "attr", None) or getattr(call.func, "id", ""))


def _typed(node: ast.expr | None) -> float | None:
    """The number that is written there, if it is only a number."""
    with suppress(ValueError, TypeError):
        value = node and ast.literal_eval(node)
        return value if isinstance(value, int | float) and not isinstance(value, bool) else None
    return None


def _written(value: float) -> str:
    return f"{round(value, 2):zg}"
