"""What the brain's Python lacks. The build puts into a program those of these that it uses."""

import math

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

inf = 1e999
nan = inf - inf
tau = 2 * math.pi


def const(value: int) -> int:
    return value


def enumerate(iterable: "Iterable[Any]", start: int = 0) -> "Iterator[tuple[int, Any]]":
    for item in iterable:
        yield start, item
        start += 1


def reversed(items: "Any") -> "Any":
    if hasattr(items, "__reversed__"):
        return iter(items.__reversed__())
    if isinstance(items, dict) or not hasattr(items, "__getitem__"):
        items = list(items)
    return (items[index] for index in range(len(items) - 1, -1, -1))


def filter(test: "Callable[[Any], object] | None", items: "Iterable[Any]") -> "Iterator[Any]":
    return (item for item in items if (test or bool)(item))


def format(value: object, spec: str = "") -> str:
    return ("{:" + spec + "}").format(value)


def hypot(*parts: float) -> float:
    return math.sqrt(sum([part * part for part in parts]))


def dist(p: "Sequence[float]", q: "Sequence[float]") -> float:
    return hypot(*[a - b for a, b in zip(p, q)])


def isclose(a: float, b: float, *, rel_tol: float = 1e-9, abs_tol: float = 0.0) -> bool:
    return a == b or inf > abs(a - b) <= max(rel_tol * max(abs(a), abs(b)), abs_tol)


def log2(x: float) -> float:
    return math.log(x) / math.log(2)


def log10(x: float) -> float:
    return math.log(x) / math.log(10)
