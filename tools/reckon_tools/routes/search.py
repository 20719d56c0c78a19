"""Solves a route from each guess that is worth trying, and keeps the fastest sound plan."""

import math

from reckon.geometry import WALL

from .check import check
from .guess import first_guess
from .task import NoPlan, Stretch, Task

# Inches from a guess within which the solver is told of things. Each one slows it, so it hears of
# those further off only if its first plan fails.
_SIGHTS = 10.0, 40.0


def best_plan(task: Task) -> list[Stretch]:
    """Raises NoPlan if no guess leads to one. It tries at most three, however long it is."""
    for leg, waypoint in enumerate(task.waypoints):
        if max(abs(waypoint.x), abs(waypoint.y)) > WALL:
            raise NoPlan(max(1, leg), f"it is off the field, whose walls are at {WALL:g} in")
    is_open = first_guess(task)[1]
    tries = [_try(task, set())] + ([_try(task, is_open)] if is_open else [])
    if len(is_open) > 1:
        # Each choice is local, so take each from whichever try was quicker about there.
        better = {leg for leg in is_open if _about(tries[1], leg) < _about(tries[0], leg)}
        tries += [_try(task, better)] if better not in (set(), is_open) else []
    sound = [plan for plan, fault in tries if not fault]
    if not sound:
        raise tries[0][1] or NoPlan(0, "")
    return min(sound, key=seconds_of)


def seconds_of(plan: list[Stretch]) -> float:
    return sum(stretch.seconds for stretch in plan)


def _try(task: Task, flipped: set[int]) -> tuple[list[Stretch], NoPlan | None]:
    try:
        from .solver import solve
    except ImportError:
        raise NoPlan(0, "CasADi, which solves routes, is not installed here") from None
    guess, fault = first_guess(task, flipped)[0], None
    for sight in _SIGHTS:
        plan = solve(task, guess, sight)
        try:
            check(task, plan)
            return plan, None
        except NoPlan as found:
            fault = found
    return plan, fault


def _about(attempt: tuple[list[Stretch], NoPlan | None], leg: int) -> float:
    plan, fault = attempt
    return math.inf if fault and fault.leg == leg else seconds_of(plan[max(0, leg - 2) : leg + 1])
