"""Checks a plan from its numbers alone, whatever the solver said of it."""

import math
from collections.abc import Iterator

import numpy as np

from .clearance import MARGIN, hazards
from .physics import efforts_for, loads
from .task import NoPlan, Stretch, Task

_OVER = 1.02  # the share of a limit that is within the solver's rounding
_SLIP = 0.05  # inches by which a node may be off where its speeds take it
_LOOKS = 6  # in each interval, at how near the robot comes to things
_TOO_TIGHT = "it is too tight to drive: move it, or give it another heading or a wider `within`"


def check(task: Task, plan: list[Stretch]) -> None:
    """Raises NoPlan for the leg that is most at fault, if any is."""
    faults = [
        (excess, leg, why)
        for leg, stretch in zip(task.legs, plan, strict=True)
        for excess, why in _faults(task, leg, stretch)
        if excess > 0
    ]
    if faults:
        raise _pinned(task) or NoPlan(*max(faults)[1:])


def _pinned(task: Task) -> NoPlan | None:
    """The solver's best try at the impossible can end anywhere, so look for a plain cause first."""
    for index in () if task.drive.can_strafe else range(len(task.waypoints)):
        for hazard in hazards(task):
            if hazard.pins(task, index):
                where = "starts" if not index else "is to be"
                return NoPlan(
                    max(index, 1),
                    f"the robot {where} side-on to {hazard.name}, with no room to turn: move it"
                    " 3 in further off, or give it another heading",
                )
    return None


def _faults(task: Task, leg: int, stretch: Stretch) -> Iterator[tuple[float, str]]:
    (seconds, states), target, drive = stretch, task.waypoints[leg], task.drive
    if not (np.isfinite(states).all() and 0 < seconds < math.inf):
        yield math.inf, "the solver's numbers ran away: move the waypoint a little"
        return
    x, y, heading = states[:, :3].T
    tightest = 1.1 * MARGIN, _TOO_TIGHT
    # Between the nodes too, where the margin is there to be used.
    looks = np.linspace(0, len(x) - 1, _LOOKS * len(x))[1:]
    xs, ys, headings = (np.interp(looks, range(len(x)), each) for each in (x, y, heading))
    for hazard in hazards(task):
        gaps = np.min(hazard.gaps(drive, xs, ys, np.sin(headings), np.cos(headings)), 0)
        gap = float((gaps + hazard.leave(task, leg, xs, ys)).min())
        why = f"the robot has no room to get there past {hazard.name}: add a waypoint, or move it"
        tightest = min(tightest, (gap, why))
    yield -tightest[0] - _SLIP, tightest[1]
    step, middles = seconds / (len(states) - 1), (states[1:] + states[:-1]).T / 2
    travel = (middles[3] + 1j * middles[4]) * np.exp(-1j * middles[2]) * step
    turns = (np.diff(heading) - middles[5] * step) * drive.reach
    yield max(abs(np.diff(x + 1j * y) - travel).max(), abs(turns).max()) - _SLIP, tightest[1]
    yield math.dist((x[-1], y[-1]), target[:2]) - target.within, tightest[1]
    efforts = efforts_for(drive, middles[3:], np.diff(states[:, 3:].T) / step)
    yield np.abs(loads(drive, middles[3:], efforts)).max() - _OVER, tightest[1]
