"""The number that an expression comes to, and which typed number to change so as to change it."""

import ast
import math
from typing import NamedTuple

from .document import Change
from .names import Value

_PLACES = 2  # of decimals, in a figure that is written
_MOST_DEPTH = 20


class Figure(NamedTuple):
    """An expression's `value`, which grows by `slope` for each 1 that is added to a `typed` number.

    `typed` is None if no one number would do.
    """

    value: float
    typed: Value | None
    slope: float = 1.0

    def change_to(self, value: float) -> Change:
        """What to write in the typed number's file."""
        assert self.typed
        file, node = self.typed.file, self.typed.node
        new = float(ast.literal_eval(file.text_of(node))) + (value - self.value) / self.slope
        # A number that is multiplied needs more places.
        text = written(new, _PLACES + max(0, math.ceil(math.log10(abs(self.slope)))))
        start, end = file.span(node)
        sign = file.before(start).rstrip()[-1:]
        if text[0] == "-" and sign in ("+", "-") and file.text[start - 1] == " ":
            start = file.text.rindex(sign, 0, start)
            text = ("- " if sign == "+" else "+ ") + text[1:]
        return Change(start, end, text)


def written(value: float, places: int = _PLACES) -> str:
    return f"{round(value, places):z.10g}"


def figure_of(value: Value | None, depth: int = _MOST_DEPTH) -> Figure | None:
    """None if it is not a number, or cannot be worked out without running it."""
    if not (value and depth):
        return None
    value = value.resolved()
    match value.node:
        case ast.Constant(value=bool()):
            return None
        case ast.Constant(value=int(number) | float(number)):
            return Figure(number, value)
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            inner = figure_of(value.part(operand), depth - 1)
            factor = -1 if isinstance(sign, ast.USub) else 1
            if inner and isinstance(operand, ast.Constant):
                return Figure(factor * inner.value, value)
            return inner and Figure(factor * inner.value, inner.typed, factor * inner.slope)
        case ast.BinOp(left=left, op=operator, right=right):
            first, second = (figure_of(value.part(each), depth - 1) for each in (left, right))
            return _combined(first, operator, second, value) if first and second else None
    return None


def _combined(first: Figure, operator: ast.operator, second: Figure, whole: Value) -> Figure | None:
    match operator:
        case ast.Add():
            value, slopes = first.value + second.value, (1.0, 1.0)
        case ast.Sub():
            value, slopes = first.value - second.value, (1.0, -1.0)
        case ast.Mult():
            value, slopes = first.value * second.value, (second.value, first.value)
        case ast.Div() if second.value:
            value, slopes = first.value / second.value, (1 / second.value, 0.0)
        case _:
            return None
    pairs = zip((first, second), slopes, strict=True)
    choices = [Figure(value, each.typed, each.slope * slope) for each, slope in pairs]
    usable = [each for each in choices if each.typed and each.slope]
    return min(usable, key=lambda each: _upset(each, whole), default=Figure(value, None))


def _upset(figure: Figure, whole: Value) -> tuple[bool, int, bool]:
    """How much else a change of it may upset.

    A factor of 1 or -1 that has a name is a side's sign. After that, the least shared is best, and
    then one that is typed in the expression itself.
    """
    assert figure.typed
    is_named = figure.typed.node not in ast.walk(whole.node)
    is_sign = is_named and abs(figure.value) == abs(figure.slope) != 1
    return is_sign, len(figure.typed.shared), is_named
