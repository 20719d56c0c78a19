"""Changes one step's call: its numbers, its options and its kind."""

import ast
from collections.abc import Mapping

from ...errors import UserError
from ..course import Course, Leg, Setting, bearing, is_backwards
from ..source.document import Change
from ..source.figures import written
from ..source.file import SourceFile
from ..source.rows import FOLLOW, PARAMETERS, WAYPOINTS, Row
from .patch import Patch
from .series import Series

DRIVES = "drive_to_point", "drive_to_pose", "drive_distance"
TURNS = "turn_to_point", "turn_to_angle", "turn_by"
_PACED = "max_speed", "tolerance", "at"
_WAYPOINT_OPTIONS = "heading", "backwards", "within", "max_speed", "do"
# The keywords that the page offers for each kind.
OPTIONS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys((*DRIVES, "drive_arc", "turn_to_point", FOLLOW), ("backwards", *_PACED)),
    **dict.fromkeys(("turn_to_angle", "turn_by"), _PACED),
    **dict.fromkeys(WAYPOINTS, _WAYPOINT_OPTIONS),
    "push": ("at",),
}
_ORDER = "heading", "backwards", "within", "max_speed", "tolerance", "do", "at"
# The keywords that mean the same in a drive and in a turn.
_UNITLESS = "timeout", "wait", "allow_stall", "until"
_NOT_TAKEN = {
    "drive_to_point": ("heading_tolerance",),
    "drive_distance": ("heading_tolerance", "hold_line"),
    "turn_to_angle": ("backwards",),
    "turn_by": ("backwards", "direction"),
}
_SAME = 0.005


def set_numbers(patch: Patch, course: Course, row: Row, values: Mapping[str, float]) -> None:
    """Where a route starts at the target before it, both are changed."""
    leg = course[row]
    for name, value in values.items():
        if name not in leg.settings:
            set_option(patch, row, name, written(value % 360 if name == "heading" else value))
            continue
        own = leg.settings[name]
        if own.lock:
            raise UserError(f"This is locked: {own.lock}.")
        _change(patch, name, own, value)
        twin = course[leg.twin].settings.get(name) if leg.twin else None
        if twin and twin.figure and twin.value == own.value:
            _change(patch, name, twin, value)


def _change(patch: Patch, name: str, setting: Setting, value: float) -> None:
    figure = setting.figure
    assert figure and figure.typed
    if name == "heading":
        # A team that writes -90 for 270 keeps its habit.
        value = (value + 180) % 360 - 180 if figure.value < 0 else round(value, 2) % 360
    if abs(value - figure.value) >= _SAME:
        patch.add(figure.typed.file, figure.change_to(value))


def options_of(row: Row) -> tuple[str, ...]:
    """A route's direction goes on its waypoints."""
    is_route = any(child.kind in WAYPOINTS for child in row.children)
    return ("max_speed",) if is_route else OPTIONS.get(row.kind, ())


def set_option(patch: Patch, row: Row, name: str, text: str | None) -> None:
    """Give the call `name=text`, or with None leave that keyword out."""
    if name not in options_of(row):
        raise UserError(f"This step has no {name}.")
    file, call = _call_of(row)
    given = sorted([*call.args, *call.keywords], key=file.span)
    series = Series(file, [file.span(each) for each in given], ", ")
    names = [getattr(each, "arg", "") for each in given]
    if None in names or not given:
        raise UserError("This step's keywords are worked out, so change them in the source.")
    if name in names:
        index = names.index(name)
        value = file.span(getattr(given[index], "value", call))
        patch.add(file, Change(*value, text) if text else series.remove(index, index))
    elif text:
        later = _ORDER[_ORDER.index(name) :]
        index = next((n for n, each in enumerate(names) if n and each in later), len(names))
        patch.add(file, series.insert(index - 1, f"{name}={text}"))


def kinds_for(row: Row) -> tuple[str, ...]:
    """Those that it can be changed to."""
    return next((kinds for kinds in (DRIVES + TURNS, WAYPOINTS) if row.kind in kinds), ())


def set_kind(patch: Patch, course: Course, row: Row, kind: str) -> None:
    """It keeps its target, and each keyword that still means the same."""
    if kind not in kinds_for(row):
        raise UserError(f"This step cannot become a {kind}: add one, and delete this.")
    file, call = _call_of(row)
    name_end, end = file.span(call.func).end, file.span(call).end
    patch.add(file, Change(name_end - len(row.kind), name_end, kind))
    if kind in WAYPOINTS:
        return
    if file.comments_in(name_end, end) or any(not each.arg for each in call.keywords):
        raise UserError("Its comments or keywords would be lost, so change its kind in the source.")
    defaults = suggested(course[row], is_backwards(row))
    texts = [
        _text_of(row, name) or written(course[row].value(name) or defaults[name])
        for name in PARAMETERS[kind]
    ]
    texts += [file.text_of(each) for each in call.keywords if _is_kept(each, row.kind, kind)]
    patch.add(file, Change(name_end, end, f"({', '.join(texts)})"))


def suggested(leg: Leg, backwards: bool = False) -> dict[str, float]:
    """Each number for a step that goes much as this `leg` does."""
    x, y = leg.point or leg.after[:2]
    heading = round(leg.after[2])
    inches = abs(complex(x, y) - complex(*leg.before[:2]))
    if leg.value("heading") is None and leg.point:
        heading = round(bearing(leg.before, leg.point, backwards))
    return {
        "x": round(x, 1),
        "y": round(y, 1),
        "heading": heading % 360,
        "inches": round(inches) or 12,
        "degrees": (heading - round(leg.before[2]) + 180) % 360 - 180 or 90,
    }


def _text_of(row: Row, name: str) -> str:
    """As the call itself has that argument, if it does."""
    file, call = _call_of(row)
    given = row.arguments.get(name)
    is_own = given and given.node in [*call.args, *(each.value for each in call.keywords)]
    is_whole = given and is_own and not isinstance(given.node, ast.Starred)
    return file.text_of(given.node) if given and is_whole else ""


def _is_kept(keyword: ast.keyword, old: str, new: str) -> bool:
    if keyword.arg in (*PARAMETERS[old], *_NOT_TAKEN.get(new, ())):
        return False
    return (old in TURNS) == (new in TURNS) or keyword.arg in (*_UNITLESS, "backwards")


def _call_of(row: Row) -> tuple[SourceFile, ast.Call]:
    assert row.call and isinstance(row.call.node, ast.Call)
    return row.call.file, row.call.node
