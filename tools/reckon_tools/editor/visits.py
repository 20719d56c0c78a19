"""Finds which row of the outline each step of a run came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..sim.mirror import Mirror
from ..sim.placement import Placement
from ..sim.steps import Point, Pose, Step, failure_of
from .source.outline import Outline
from .source.rows import ACTION, BLOCK, ITEM, MOVES, START, WAYPOINTS, Row


@dataclass(frozen=True)
class Frame:
    """How the numbers in a program become places on the field."""

    mirror: Mirror = field(default_factory=Mirror)
    placement: Placement = field(default_factory=Placement)

    def on_field(self, x: float, y: float) -> Point:
        return self.placement.point(*self.mirror.point(x, y))

    def as_written(self, pose: Pose) -> Pose:
        x, y, heading = self.placement.inverse.pose(pose)
        mirror = self.mirror.inverse
        return *mirror.point(x, y), mirror.heading(heading)


@dataclass
class Visit:
    """How a run got on at one row, the first time that it came there.

    `values` are the arguments that it was given. `point` is its target and `pose` where the robot
    truly ended, both as the program would write them. Times are seconds into the routine.
    """

    frame: Frame
    start: float
    end: float
    values: dict[str, Any]
    point: Point | None = None
    pose: Pose | None = None
    ending: str = ""
    has_failed: bool = False
    # Whether the routine went no further.
    is_last: bool = False
    # Where each step that came from it is in the run's own list.
    steps: list[int] = field(default_factory=list)


def find_visits(
    outline: Outline, heard: Sequence[Step], placement: Placement, start: float
) -> dict[str, Visit]:
    """By each row's id, for the steps and set_poses `heard` in a routine that began at `start`."""
    rows = [row for row in outline.rows.values() if row.kind in (*MOVES, ACTION)]
    visits: dict[str, Visit] = {}
    moves = {step: index for index, step in enumerate(s for s in heard if s.motion != START)}
    routes: dict[object, Row] = {}
    turn = 0
    for step in heard:
        # A line may have several rows, in a helper or a loop. They are taken in turn.
        in_turn = (row for row in rows[turn:] + rows[:turn] if _came_from(step, row))
        row = routes.get(step.callers) if step.first_waypoint else next(in_turn, None)
        if not row:
            continue
        if not step.first_waypoint:
            routes[step.callers], turn = row, rows.index(row) + 1
        frame = Frame(step.mirror, placement)
        visit = _visit(step, frame, start)
        first = visits.setdefault(row.id, visit)
        if step.first_waypoint and first.start <= visit.start:
            visits[row.id] = visit
            visit.start, visit.steps = first.start, first.steps
        visits[row.id].steps += [moves[step]] if step in moves else []
        for name, each in _visits_of_legs(step, row, frame, start).items():
            visits.setdefault(name, each)
    return visits


def _came_from(step: Step, row: Row) -> bool:
    """Whether its line was running, called from the lines of the rows that it is under."""
    *lineage, routine = row.lineage()
    calls = [each for each in lineage if each.kind not in (BLOCK, ITEM)]
    depths = [depth for depth, caller in enumerate(step.callers) if _has_line(row, caller)]
    return bool(depths) and all(
        any(_has_line(each, caller) for each in calls) or not _is_listed(routine, caller)
        for caller in step.callers[: depths[0]]
    )


def _has_line(row: Row, caller: tuple[Path, int]) -> bool:
    return row.file.path == caller[0] and caller[1] in row.lines


def _is_listed(routine: Row, caller: tuple[Path, int]) -> bool:
    return any(_has_line(row, caller) for row in routine.children)


def _visit(step: Step, frame: Frame, start: float) -> Visit:
    visit = Visit(frame, step.start - start, max(step.start, step.end) - start, step.arguments)
    if step.motion != START:
        visit.point = step.point and frame.as_written((*step.point, 0))[:2]
        visit.pose = frame.as_written(step.pose)
        visit.has_failed = bool(failure_of(step))
        visit.is_last = step.is_stall or step.reason == "running"
        miss = "" if step.reason == "finished" else f", {step.miss:.1f} {step.unit} off"
        visit.ending = step.ending + miss
    return visit


def _visits_of_legs(step: Step, route: Row, frame: Frame, start: float) -> dict[str, Visit]:
    waypoints = [row for row in route.children if row.kind in WAYPOINTS][step.first_waypoint :]
    visits = {}
    for row, leg in zip(waypoints, step.legs, strict=False):
        x, y, _ = frame.as_written((*leg.point, 0))
        visit = Visit(frame, leg.start - start, leg.end - start, {"x": x, "y": y}, (x, y))
        visit.ending = f"passed {leg.miss:.1f} in off"
        visit.has_failed = leg is step.wide_leg
        visits[row.id] = visit
    return visits
