"""Finds the least time for a route, by direct collocation with CasADi and IPOPT.

Each leg has its own duration, cut into equal intervals. The unknowns are the state at every node
and the efforts in every interval, tied together by the midpoint rule.
"""

import math
from typing import Any

import casadi
import numpy as np

from reckon.motions.plan import Waypoint

from .clearance import MARGIN, Hazard, hazards_near
from .physics import accelerations, efforts_for, loads
from .task import SHORT_LEG, Array, Stretch, Task

_AIM = 0.6  # the share of `within` that a plan uses. The rest is for the robot to stray by
# Seconds that it is worth to avoid swinging an effort from none to full, between two intervals.
# A robot that answers late can follow a ramp, and not a jump.
_SMOOTHING = 0.01
_LEADS = math.radians(30)  # within which a robot that can strafe leads with the stated end
# A tank that slides as it stops has no way left in which to steer back. So within these inches of a
# stop, it keeps to this share of its cornering.
_STRAIGHTENING, _LAST_CORNERING = 12.0, 0.25
# The share of the margin that a plan may use where room is short; and the seconds that it must gain
# for each inch of that, and for each inch beyond.
_SQUEEZE, _SQUEEZING = 0.6, (0.5, 10.0)
_MOST_TURN = 0.8  # radians in one interval
_SHORTEST, _LONGEST = 0.05, 120.0  # seconds for a leg
# The sizes of a state's figures, so that the solver's are all near 1.
_SIZES = np.array([10, 10, 1, 30, 30, 5])
# Nothing here depends on the clock, so a build is repeatable.
_OPTIONS: dict[str, Any] = {
    "print_time": False,
    # Nothing uses the multipliers, and their function is slow to make.
    "no_nlp_grad": True,
    "calc_lam_p": False,
    "ipopt": {
        "print_level": 0,
        "sb": "yes",
        "max_iter": 300,
        "tol": 1e-3,
        "constr_viol_tol": 1e-4,
        "compl_inf_tol": 1e-5,
        "mu_init": 0.003,
        "mu_strategy": "adaptive",
    },
}


class _Problem:
    """Unknowns and constraints, gathered a block at a time."""

    def __init__(self) -> None:
        self._unknowns: list[tuple[Any, Array, Array, Array]] = []
        self._constraints: list[tuple[Any, float, float]] = []

    def unknown(self, guess: Array, low: Any = -np.inf, high: Any = np.inf) -> Any:
        symbol = casadi.SX.sym("x", *guess.shape)
        low, high = np.broadcast_to(low, guess.shape), np.broadcast_to(high, guess.shape)
        self._unknowns.append((symbol, guess.clip(low, high), low, high))
        return symbol

    def require(self, value: Any, low: float = 0.0, high: float = 0.0) -> None:
        self._constraints.append((casadi.vec(value), low, high))

    def solve(self, cost: Any, wanted: list[Any]) -> list[Array]:
        """The values of what is `wanted`, wherever the solver ends."""
        symbols, *figures = zip(*self._unknowns, strict=True)
        guess, low, high = (np.concatenate([a.ravel("F") for a in each]) for each in figures)
        values, *bounds = zip(*self._constraints, strict=True)
        least, most = (np.repeat(each, [value.numel() for value in values]) for each in bounds)
        x = casadi.veccat(*symbols)
        problem = {"x": x, "f": cost, "g": casadi.vertcat(*values)}
        solver = casadi.nlpsol("route", "ipopt", problem, _OPTIONS)
        found = solver(x0=guess, lbx=low, ubx=high, lbg=least, ubg=most)["x"]
        return [each.full() for each in casadi.Function("wanted", [x], wanted).call([found])]


def solve(task: Task, guess: list[Stretch], sight: float) -> list[Stretch]:
    """The best plan near `guess`, heeding only what is within `sight` inches of that.

    It may break its limits, if the solver could not keep them.
    """
    problem, drive, start = _Problem(), task.drive, task.waypoints[0]
    node = casadi.DM([[start.x, start.y, math.radians(start.heading), 0, 0, 0]])
    cost, effort = 0, casadi.DM.zeros(1, 3)
    wanted: list[Any] = []
    for leg, (seconds, states) in zip(task.legs, guess, strict=True):
        low, high = _bounds(task, leg, states)
        fresh = problem.unknown(states[1:] / _SIZES, low / _SIZES, high / _SIZES)
        nodes = casadi.vertcat(node, fresh @ casadi.diag(_SIZES))
        duration = problem.unknown(np.array([[seconds]]), _SHORTEST, _LONGEST)
        limit = np.array([drive.can_strafe and np.inf, np.inf, np.inf])
        shares = problem.unknown(_efforts(task, seconds, states).clip(-0.5, 0.5), -limit, limit)
        _tie(problem, task, nodes, shares * drive.most_effort, duration / (len(states) - 1))
        _keep_to_leg(problem, task, leg, nodes, states)
        cost += duration + _SMOOTHING * casadi.sumsqr(casadi.diff(casadi.vertcat(effort, shares)))
        cost += _keep_clear(problem, task, leg, nodes, hazards_near(task, states, sight))
        node, effort = nodes[-1, :], shares[-1, :]
        wanted += duration, nodes
    found = problem.solve(cost, wanted)
    return [
        Stretch(time.item(), nodes) for time, nodes in zip(found[::2], found[1::2], strict=True)
    ]


def _efforts(task: Task, seconds: float, states: Array) -> Array:
    speeds = states[:, 3:].T
    changes = np.diff(speeds) * (len(states) - 1) / seconds
    efforts = efforts_for(task.drive, (speeds[:, 1:] + speeds[:, :-1]) / 2, changes)
    return np.asarray(np.column_stack(efforts) / task.drive.most_effort)


def _ruled_by(task: Task, leg: int) -> list[tuple[Waypoint, slice]]:
    """The waypoints whose keywords hold at some of a leg's nodes: the last begins the next leg."""
    return list(zip(task.waypoints[leg : leg + 2], (slice(None), slice(-1, None)), strict=False))


def _bounds(task: Task, leg: int, guess: Array) -> tuple[Array, Array]:
    """On each node of the leg after its first."""
    target, high = task.waypoints[leg], np.full((len(guess) - 1, 6), np.inf)
    low = -high
    if not task.drive.can_strafe:
        for each, rows in _ruled_by(task, leg):
            top = each.max_speed or np.inf
            low[rows, 4] = low[rows, 4].clip(-top if each.backwards else 0)
            high[rows, 4] = high[rows, 4].clip(max=0 if each.backwards else top)
    if task.stops_at(leg):
        low[-1], high[-1] = np.where([1, 1, 0, 0, 0, 0], guess[-1], [[-np.inf], [np.inf]])
        low[-1, 3:] = high[-1, 3:] = 0
    if target.heading is not None:
        low[-1, 2] = high[-1, 2] = guess[-1, 2]
    return low, high


def _tie(problem: _Problem, task: Task, nodes: Any, efforts: Any, step: Any) -> None:
    _, _, heading, *speeds = casadi.horzsplit((nodes[1:, :] + nodes[:-1, :]) / 2)
    (right, forward, turn), sin, cos = speeds, casadi.sin(heading), casadi.cos(heading)
    efforts = casadi.horzsplit(efforts)
    rates = [forward * sin + right * cos, forward * cos - right * sin, turn]
    rates += accelerations(task.drive, speeds, efforts)
    for column, rate in enumerate(rates):
        if column != 3 or task.drive.can_strafe:
            problem.require((casadi.diff(nodes[:, column]) - step * rate) / _SIZES[column])
    problem.require(casadi.vertcat(*loads(task.drive, speeds, efforts)), -1, 1)


def _keep_clear(problem: _Problem, task: Task, leg: int, nodes: Any, near: list[Hazard]) -> Any:
    """At the nodes and between them, or a corner could sweep through a wall unseen.

    Gives the cost of coming too near. A hard limit would leave the solver lost where there is no
    room, and this way it ends with the place to blame.
    """
    problem.require(casadi.diff(nodes[:, 2]), -_MOST_TURN, _MOST_TURN)
    places = casadi.vertcat(nodes[1:, :3], (nodes[1:, :3] + nodes[:-1, :3]) / 2)
    x, y, heading = casadi.horzsplit(places)
    sin, cos = casadi.sin(heading), casadi.cos(heading)
    squeeze = problem.unknown(np.zeros((1, 2)), 0, [_SQUEEZE * MARGIN, np.inf])
    for hazard in near:
        gaps = hazard.gaps(task.drive, x, y, sin, cos)
        leave = hazard.leave(task, leg, x, y) + casadi.sum2(squeeze)
        problem.require(casadi.vertcat(*(gap + leave for gap in gaps)) / 10, MARGIN / 10, np.inf)
    return squeeze @ casadi.DM(_SQUEEZING)


def _keep_to_leg(problem: _Problem, task: Task, leg: int, nodes: Any, guess: Array) -> None:
    (before, target), drive = task.waypoints[leg - 1 : leg + 1], task.drive
    x, y, heading, right, forward, turn = casadi.horzsplit(nodes[1:, :])
    if not task.stops_at(leg):
        miss = ((x[-1] - target.x) ** 2 + (y[-1] - target.y) ** 2) / (_AIM * target.within) ** 2
        problem.require(miss, -np.inf, 1)
    if not drive.can_strafe:
        moving = slice(None, -1 if task.stops_at(leg) else None)
        problem.require((right + drive.creep * forward * turn)[moving] / _SIZES[3])
        if task.stops_at(leg):
            away = ((x - target.x) ** 2 + (y - target.y) ** 2) / _STRAIGHTENING**2
            share = 1 - (1 - _LAST_CORNERING) / (1 + away**2)
            problem.require((forward * turn / drive.cornering / share)[moving], -1, 1)
        return
    for each, rows in _ruled_by(task, leg):
        if each.max_speed:
            problem.require((right**2 + forward**2)[rows] / each.max_speed**2, -np.inf, 1)
    if target.heading is None and math.dist(before[:2], target[:2]) > SHORT_LEG:
        problem.require(heading[-1] - guess[-1, 2], -_LEADS, _LEADS)
