"""Checks what the page sends, and turns a request for an edit into that edit."""

from typing import Any

from flask import abort, request

from .course import Course
from .edits import actions, arguments, insert, order, routes, routines
from .edits.patch import Patch
from .source.outline import Outline, RoutineName
from .workbench import Edit

_LARGEST = 100_000  # of any number in a step: a wait is in milliseconds
_NUMBERS = (
    "x", "y", "heading", "inches", "degrees", "radius", "volts", "seconds", "time",
    "max_speed", "tolerance", "within",
)  # fmt: skip


def given(name: str, kind: type, default: Any = None) -> Any:
    """One field of the request, which may be left out only if it has a `default`."""
    body = request.get_json()
    value = body.get(name, default) if isinstance(body, dict) else None
    if type(value) is not kind:
        abort(400, f"Send a JSON object whose {name} is a {kind.__name__}.")
    return value


def count(name: str, most: int = 2**53) -> int:
    value: int = given(name, int)
    if not 0 <= value <= most:
        abort(400, f"{name} must be a whole number from 0 to {most}.")
    return value


def texts(name: str) -> list[str]:
    values: list[str] = given(name, list)
    if not all(isinstance(each, str) for each in values):
        abort(400, f"{name} must be a list of texts.")
    return values


def _numbers(name: str, known: tuple[str, ...] = _NUMBERS) -> dict[str, float]:
    values: dict[str, float] = given(name, dict, {})
    for key, value in values.items():
        if not (key in known and type(value) in (int, float) and abs(value) <= _LARGEST):
            abort(400, f"{name} must be numbers within {_LARGEST}, of {', '.join(known)}.")
    return values


def requested_edit() -> Edit:
    """It reads the request when it is made."""

    def edit(patch: Patch, outline: Outline, course: Course) -> RoutineName | None:
        name, row = given("edit", str), given("row", str, "")
        if name == "new_routine":
            return routines.new_routine(patch, outline, given("title", str).strip())
        if name == "insert":
            kind, statement = given("kind", str), given("statement", str, "")
            new = insert.NewStep(
                kind, _numbers("values"), statement, given("is_inside", bool, False)
            )
            insert.insert(patch, outline, course, outline.row(row) if row else None, new)
        elif name == "make_route":
            routes.make_route(patch, outline, course, [outline.row(each) for each in texts("rows")])
        else:
            _edit_row(name, patch, outline, course, row)
        return None

    return edit


def _edit_row(name: str, patch: Patch, outline: Outline, course: Course, row_id: str) -> None:
    row = outline.row(row_id)
    step = order.whole_step(row)
    match name:
        case "numbers":
            arguments.set_numbers(patch, course, row, _numbers("values"))
        case "backwards":
            arguments.set_option(patch, row, "backwards", "True" if given("is_on", bool) else None)
        case "clear":
            arguments.set_option(patch, row, given("option", str), None)
        case "kind":
            arguments.set_kind(patch, course, row, given("kind", str))
        case "action":
            progress = _numbers("values", ("progress",)).get("progress", 0)
            actions.set_action(patch, outline, row, given("statement", str), progress)
        case "delete":
            order.delete(patch, step)
        case "duplicate":
            order.duplicate(patch, step)
        case "up" | "down":
            order.move(patch, step, order.neighbour_of(step, -1 if name == "up" else 1))
        case "move":
            order.move(patch, row, outline.row(given("to", str)))
        case _:
            abort(400, "There is no such edit.")
