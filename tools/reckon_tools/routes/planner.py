"""Decides what a route is driven by: it is solved, checked, and tried against having no plan."""

from ..build import Program
from .cache import Cache, Result
from .clearance import MARGIN, hazards
from .packing import pack
from .search import best_plan
from .task import NoPlan, Task
from .trial import Trial, drive

# The latest drafts, so that trying one does not mean solving it again.
_drafts: dict[Task, Result] = {}
_KEPT_DRAFTS = 20


class Planner:
    """For the robot of `program`. A draft leaves out the trials."""

    def __init__(self, program: Program, cache: Cache, is_draft: bool) -> None:
        self._program, self._cache, self._is_draft = program, cache, is_draft

    def result_for(self, task: Task) -> Result:
        if result := self._cache.get(task):
            return result
        result = _drafts.pop(task, None) or _solved(task)
        if self._is_draft:
            _drafts[task] = result
            for old in list(_drafts)[:-_KEPT_DRAFTS]:
                del _drafts[old]
            return result
        result = self._tried(task, result) if result.plan else result
        # A failure of the whole may be the machine's, and so may pass.
        if result.plan or result.leg or not result.why:
            self._cache.put(task, result)
        return result

    def _tried(self, task: Task, result: Result) -> Result:
        planned = drive(self._program, task, (result.plan.encode(),))
        fault = _unasked_fault(task, planned)
        why = f"the simulated robot {fault}. Move the waypoint, or add another" if fault else ""
        if task.drive.is_measured and not fault:
            return result  # The simulated robot has not the measured strength, so no race is fair.
        # With a sound plan to beat, the other need not be driven to its end.
        plain = drive(self._program, task, (), *([] if fault else [planned.seconds]))
        if not _unasked_fault(task, plain) and plain.fault in ("", planned.fault):
            if fault:
                return Result("", planned.leg, why)
            if plain.seconds < planned.seconds:
                return Result("")
        return result._replace(leg=planned.leg, why=why)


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
