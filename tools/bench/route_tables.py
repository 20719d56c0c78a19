"""The tables of routes, and of the pose on this season's field."""

import math
import time
from dataclasses import replace
from itertools import product

from reckon_tools.routes.find import find_routes
from reckon_tools.routes.packing import pack
from reckon_tools.routes.search import best_plan, seconds_of
from reckon_tools.routes.task import Task

from .fleet import FLEET, LAGGY, PHYSICS, STANDARD, WORN, Robot, on_override
from .rig import Rig, build_source, calibrated
from .route import BENCHMARK, Driven, generated, run_route
from .routine import run_laps
from .tables import Row, in_parallel, print_table

_SEEDS, _GENERATED, _FIRST_GENERATED = 3, 200, 31126
_LAGGY = "the laggy robot, calibrated"
_ROBOTS = {
    **FLEET,
    "25% heavier than declared, 11.8 V": STANDARD.really(weight=18.75, battery=11.8),
    _LAGGY: LAGGY,
    "IMU 30 ms late, calibrated": FLEET["IMU 30 ms late"],
}
_DRIVES = "standard", "standard", "X-drive", "mecanum", "all omni"
# Among the goals, and out to the walls between them.
_TOUR = (-33, -33), (0, -30), (0, -56), (0, -30), (33, -33), (30, 0), (56, 0), (30, 0)


def task_of(robot: Robot, route: str) -> Task:
    """What the solver is asked, for the route that this text makes."""
    return find_routes(build_source(f"{robot.source()}ROUTE = {route}\nchassis.follow\n")).routes[
        0
    ][1]


def _robot_row(name: str) -> Row:
    cells: list[list[str]] = []
    for physics in PHYSICS.values():
        robot = _ROBOTS[name].really(**physics)
        robot = calibrated(robot) if name.endswith("calibrated") else robot
        runs = [run_route(robot, seed=seed) for seed in range(_SEEDS)]
        seconds = max(run.seconds if run.reason == "arrived" else math.inf for run in runs)
        steps = run_laps(robot).seconds
        figures = seconds, steps, seconds / steps, max(run.miss for run in runs)
        cells.append([f"{each:.2f}" for each in (*figures, max(run.pose_error for run in runs))])
    planned = seconds_of(best_plan(task_of(robot, BENCHMARK)))
    return [name, planned, *(" / ".join(pair) for pair in zip(*cells, strict=True))]


def _both_ways(number: int) -> tuple[Driven, Driven]:
    robot = FLEET[_DRIVES[number % len(_DRIVES)]].really(
        **[*PHYSICS.values()][number % len(PHYSICS)]
    )
    return run_route(robot, generated(number)), run_route(robot, generated(number), plans=False)


def routes() -> None:
    header = ["", "plan, s", "driven, s", "step by step, s", "ratio", "worst miss", "pose error"]
    title = f"The benchmark route, worst of {_SEEDS} seeds, on {' / '.join(PHYSICS)}"
    print_table(title, header, in_parallel(_robot_row, _ROBOTS))
    task, rows = task_of(STANDARD, BENCHMARK), []
    # With no reserve, and no body to keep off the walls.
    limit = replace(task.drive, most_effort=6.4, cornering=0.42 * 386, half_length=0, half_width=0)
    cases = {"the benchmark": task, "the same, at the robot's limits": replace(task, drive=limit)}
    cases["its first half"] = replace(task, waypoints=task.waypoints[:10])
    cases["four laps of it"] = replace(task, waypoints=task.waypoints + task.waypoints[1:] * 3)
    for name, case in cases.items():
        start = time.perf_counter()
        plan = best_plan(case)
        took, seconds = time.perf_counter() - start, seconds_of(plan)
        rows.append([name, len(plan), seconds, took, round(len(pack(case, plan)) / seconds)])
    print_table("Solving", ["", "legs", "plan, s", "solved in, s", "bytes a second"], rows)


def generated_routes() -> None:
    numbers = range(_FIRST_GENERATED, _FIRST_GENERATED + _GENERATED)
    drives: dict[str, list[tuple[Driven, Driven]]] = {name: [] for name in _DRIVES}
    for number, pair in zip(numbers, in_parallel(_both_ways, numbers), strict=True):
        drives[_DRIVES[number % len(_DRIVES)]].append(pair)
    columns = [_counts(pairs) for pairs in drives.values()]
    rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
    print_table(f"{_GENERATED} generated routes", ["", *drives], rows)


def _counts(pairs: list[tuple[Driven, Driven]]) -> dict[str, float]:
    excesses = [run.excess for run, _ in pairs]
    return {
        "routes": len(pairs),
        "solved": sum(not run.warnings for run, _ in pairs),
        "driven by their plans": sum(run.is_planned for run, _ in pairs),
        "driven to their end": sum(run.reason == "arrived" for run, _ in pairs),
        "driven to their end with no plan": sum(plain.reason == "arrived" for _, plain in pairs),
        "slower than with no plan": sum(run.seconds > plain.seconds for run, plain in pairs),
        "the most slower, s": max(run.seconds - plain.seconds for run, plain in pairs),
        "time over the time with no plan": sum(run.seconds for run, _ in pairs)
        / sum(plain.seconds for _, plain in pairs),
        "with a waypoint missed by 0.5 in more than its `within`": sum(e > 0.5 for e in excesses),
        "the most that one is missed by past its `within`, in": max(excesses),
    }


def error_on_override(height: float | None, physics: str, seed: int, seconds: float = 60) -> float:
    """The worst pose error, in inches, of worn sensors with four wall sensors at this height."""
    robot = on_override(WORN, height).really(**PHYSICS[physics])
    with Rig(robot, seed) as rig:
        rig.put(-30, 0, 180)
        errors, end, side = rig.pose_errors(), rig.world.time + seconds, 1
        while rig.world.time < end:
            for x, y in _TOUR:
                rig.do(rig.chassis.drive_to_point, x * side, y * side)
            side = -side
    return max(math.hypot(*error) for error in errors)


def _season_cell(case: tuple[float | None, str]) -> float:
    return max(error_on_override(*case, seed) for seed in range(10))


def season() -> None:
    heights = {"not given": None, "8 in": 8.0, "11 in": 11.0}
    worst = iter(in_parallel(_season_cell, product(heights.values(), PHYSICS)))
    rows = [[name, *(next(worst) for _ in PHYSICS)] for name in heights]
    title = "60 s on Override: worst pose error of 10 seeds, in inches"
    print_table(title, ["the wall sensors' height", *PHYSICS], rows)
