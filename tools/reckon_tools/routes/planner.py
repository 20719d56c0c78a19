"""Decides what a route is driven by: it is solved, checked, and tried against having no plan."""

from typing import NamedTuple

from ..build import Program
from ..errors import place
from ..sim.route_notes import MADE_LATE, RouteNote, no_plan_warning
from .cache import Cache
from .clearance import MARGIN, hazards
from .find import find_routes
from .packing import pack
from .search import best_plan
from .task import NoPlan, Task
from .trial import Trial, drive

_CRASHED = "the program fails in the simulator before it is made: run `reckon sim` to see why"


class Result(NamedTuple):
    """A `plan`, if there is one. `why` says why not, or else what is wrong with it, on `leg`."""

    plan: str
    leg: int = 0
    why: str = ""


# The latest drafts, so that trying one does not mean solving it again.
_drafts: dict[Task, Result] = {}
_KEPT_DRAFTS = 20


class Planner:
    """For the robot of `program`. A draft leaves out the trials.

    It `is_final` unless it has given a result that another try might change.
    """

    def __init__(self, program: Program, cache: Cache, is_draft: bool) -> None:
        self._program, self._cache, self._is_draft = program, cache, is_draft
        self.is_final = True

    def plan_all(self) -> tuple[list[str], list[str], list[str]]:
        """The program's plans, its warnings, and the repr of each route's waypoints."""
        found = find_routes(self._program)
        plans, warnings = [], []
        for note, task in found.routes:
            result = self.result_for(task)
            plans += [result.plan] if result.plan else []
            warnings += [_warning(note, result)] if result.why else []
        why = _CRASHED if found.has_crashed else MADE_LATE
        warnings += [no_plan_warning(line, why) for line in found.late]
        routes = [repr(note.waypoints) for note, _ in found.routes]
        return list(dict.fromkeys(plans)), list(dict.fromkeys(warnings)), routes

    def result_for(self, task: Task) -> Result:
        if saved := self._cache.get("route", task):
            return Result(*saved)
        result = _drafts.pop(task, None) or _solved(task)
        if self._is_draft:
            _drafts[task], self.is_final = result, False
            for old in list(_drafts)[:-_KEPT_DRAFTS]:
                del _drafts[old]
            return result
        result = self._tried(task, result) if result.plan else result
        # A failure of the whole may be the machine's, and so may pass.
        if result.plan or result.leg or not result.why:
            self._cache.put("route", task, list(result))
        else:
            self.is_final = False
        return result

    def _tried(self, task: Task, result: Result) -> Result:
        planned = drive(self._program, task, (result.plan.encode(),))
        fault = _unasked_fault(task, planned)
        why = f"the simulated robot {fault}. Move the waypoint, or add another" if fault else ""
        # Only a plan avoids things, which is worth more than a moment. And the simulated robot has
        # not a calibrated one's strength, so no race would be fair.
        if (task.obstacles or task.drive.is_measured) and not fault:
            return result
        # With a sound plan to beat, the other need not be driven to its end.
        plain = drive(self._program, task, (), *([] if fault else [planned.seconds]))
        if not _unasked_fault(task, plain) and plain.fault in ("", planned.fault):
            if fault:
                return Result("", planned.leg, why)
            if plain.seconds < planned.seconds:
                return Result("")
        return result._replace(leg=planned.leg, why=why)


def _warning(note: RouteNote, result: Result) -> str:
    x, y = note.waypoints[result.leg][:2]
    why = f"on leg {result.leg}, to ({x:g}, {y:g}), {result.why}" if result.leg else result.why
    source = note.sources[result.leg]
    return f"{place(*source)}: {why}." if result.plan else no_plan_warning(source, why)


def _solved(task: Task) -> Result:
    try:
        return Result(pack(task, best_plan(task)).decode())
    except NoPlan as fault:
        return Result("", fault.leg, fault.why)
    except Exception as error:
        # Whatever it is, it must not stand between a team and its upload.
        return Result("", 0, f"the solver broke down ({error!r:.200}): please report it")


def _unasked_fault(task: Task, trial: Trial) -> str:
    """A stall or a touch is no fault beside a waypoint that asks for contact."""
    ends = [trial.leg - 1, trial.leg][trial.fault == "stalls" :] if trial.leg else []
    is_asked = any(each.gap_at(task, end) < MARGIN / 2 for each in hazards(task) for end in ends)
    return "" if is_asked and trial.fault.startswith(("stalls", "touches")) else trial.fault
