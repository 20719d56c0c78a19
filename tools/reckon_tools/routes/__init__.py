"""Plans the routes that a built program makes, and puts the plans into it.

The simulator and the solver are slow to import, so that waits until the cache has no answer.
"""

from dataclasses import replace
from pathlib import Path

from ..build import Program
from .cache import Cache

__all__ = ["rehearsed", "with_plans"]

_PLANS = "reckon.route.plans"


def with_plans(program: Program, folder: Path | None = None, is_draft: bool = False) -> Program:
    """`program`, with a plan or else a warning for each route. Results are cached in `folder`.

    In a draft, a new plan has not yet been tried in the simulator.
    """
    name = program.name_of(_PLANS)
    if not name:
        return program
    cache = Cache(folder)
    planned = cache.get("program", _key(program))
    if planned is None:
        from .planner import Planner

        planner = Planner(program, cache, is_draft)
        planned = list(planner.plan_all())
        if planner.is_final:
            cache.put("program", _key(program), planned)
    plans, warnings, routes = planned
    program = replace(program, warnings=(*program.warnings, *warnings), routes=tuple(routes))
    texts = tuple(plan.encode() for plan in plans)
    return program.with_line(f"{name}={texts!r}") if plans else program


def rehearsed(program: Program, folder: Path | None = None) -> Program:
    """A planned `program`, with the warnings of its routes that only a run can find."""
    if not program.routes:
        return program
    cache = Cache(folder)
    warnings = cache.get("rehearsal", _key(program))
    if warnings is None:
        from .rehearsal import route_warnings

        warnings = route_warnings(program)
        cache.put("rehearsal", _key(program), warnings)
    return replace(program, warnings=tuple(dict.fromkeys([*program.warnings, *warnings])))


def _key(program: Program) -> object:
    """Warnings name lines of the team's files, as seen from this folder."""
    return program.text, [(str(path), line) for path, line in program.sources], Path.cwd()
