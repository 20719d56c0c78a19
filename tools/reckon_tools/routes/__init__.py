"""Plans the routes that a built program makes, and puts the plans into it."""

from dataclasses import replace
from pathlib import Path

from ..build import Program
from ..build.pack import end_of_packs
from ..errors import place
from ..sim.route_notes import RouteNote

__all__ = ["with_plans"]

_UNPLANNED = "It will be driven as ordinary motions, one after another, which avoid nothing."


def with_plans(program: Program, folder: Path | None = None, is_draft: bool = False) -> Program:
    """`program`, with a plan or else a warning for each route. Results are cached in `folder`.

    In a draft, a new plan has not yet been tried in the simulator.
    """
    name = next((n for n, key in program.origins.items() if key == "reckon.route.Route"), None)
    if not name:
        return program
    from .cache import Cache
    from .find import find_routes
    from .planner import Planner

    found, planner = find_routes(program), Planner(program, Cache(folder), is_draft)
    plans, warnings = [], []
    for note, task in found.routes:
        result = planner.result_for(task)
        plans += [result.plan.encode()] if result.plan else []
        warnings += [_warning(note, bool(result.plan), result.leg, result.why)] * bool(result.why)
    why = (
        "the program fails in the simulator before it is made: run `reckon sim` to see why"
        if found.has_crashed
        else "it is made while the robot runs: make it at the top level of a file"
    )
    warnings += [
        f"{place(*line)}: this route has no plan: {why}. {_UNPLANNED}" for line in found.late
    ]
    program = replace(program, warnings=(*program.warnings, *dict.fromkeys(warnings)))
    return _inserted(program, name, list(dict.fromkeys(plans))) if plans else program


def _warning(note: RouteNote, has_plan: bool, leg: int, why: str) -> str:
    x, y = note.waypoints[leg][:2]
    text = f"on leg {leg}, to ({x:g}, {y:g}), {why}." if leg else f"{why}."
    text = text if has_plan else f"this route has no plan: {text} {_UNPLANNED}"
    return f"{place(*note.sources[leg])}: {text}"


def _inserted(program: Program, name: str, plans: list[bytes]) -> Program:
    """On a line of their own after the library, so that no line of a pack moves."""
    end = end_of_packs(program.text) + 1
    lines = program.text.count("\n", 0, end)
    text = f"{program.text[:end]}{name}._plans={tuple(plans)!r}\n{program.text[end:]}"
    sources = [*program.sources[:lines], program.sources[0], *program.sources[lines:]]
    return replace(program, text=text, sources=sources)
