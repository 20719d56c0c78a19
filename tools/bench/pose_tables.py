"""The tables of how well the pose holds. Every figure is the worst on both physics."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

from reckon_tools.world.truth import Truth

from .faults import FAULTS, SQUARE_SECONDS, VICTIMS, drive_square
from .fleet import (
    FLEET,
    IMU_ONLY,
    MECANUM,
    PHYSICS,
    ROUGH,
    STANDARD,
    WALL_SENSORS,
    WORN,
    X_DRIVE,
    Robot,
)
from .mishaps import (
    Result,
    into_wall,
    over_barrier,
    pushed_back,
    rough_match,
    shaken,
    turning_loaded,
)
from .real_drive import compare
from .rig import calibrated
from .routine import Laps, run_laps
from .tables import Row, in_parallel, print_table

_SEEDS, _MOMENTS, _ROUGH_RUNS, _SHAKEN_RUNS = 10, 8, 240, 200
_EXACT = {"imu_drift": 0, "imu_noise": 0}
_OMNI = replace(STANDARD, all_omni=True)
_WALLED = replace(WORN, corrections=WALL_SENSORS)
_WORN_IMU_ONLY = replace(WORN, wheels=())

# Each robot, whether it is calibrated first, and its laps.
ROUTINES: dict[str, tuple[Robot, bool, int]] = {
    "exact but late sensors: tank": (STANDARD.really(**_EXACT), False, 1),
    "tank, calibrated": (STANDARD.really(**_EXACT), True, 1),
    "all omni, IMU 20 ms late, calibrated": (_OMNI.really(**_EXACT, imu_delay=0.02), True, 1),
    "X-drive": (X_DRIVE.really(**_EXACT), False, 1),
    "X-drive, calibrated": (X_DRIVE.really(**_EXACT), True, 1),
    "tank, with wall fixes": (
        replace(STANDARD, corrections=WALL_SENSORS).really(**_EXACT, distance_crowded=0.2),
        False,
        1,
    ),
    "IMU and motors only": (IMU_ONLY, False, 1),
    "the same, calibrated": (IMU_ONLY, True, 1),
    "the same, all omni": (replace(_OMNI, wheels=()), False, 1),
    "worn sensors, three laps": (WORN, False, 3),
    "with wall fixes, a fifth of the time blocked": (
        _WALLED.really(distance_crowded=0.2),
        False,
        3,
    ),
    "with wall fixes, and loose objects": (_WALLED.really(wall_clutter=1 / 7), False, 3),
    "worn IMU and motors only, three laps": (_WORN_IMU_ONLY, False, 3),
    "the same with wall fixes, a fifth blocked": (
        replace(_WALLED, wheels=()).really(distance_crowded=0.2),
        False,
        3,
    ),
}


def _laps(case: tuple[str, str]) -> list[Laps]:
    name, physics = case
    robot, is_calibrated, laps = ROUTINES[name]
    robot = robot.really(**PHYSICS[physics])
    robot = calibrated(robot) if is_calibrated else robot
    return [run_laps(robot, laps, seed) for seed in range(_SEEDS)]


def routine() -> None:
    results, rows = iter(in_parallel(_laps, product(ROUTINES, PHYSICS))), []
    for name in ROUTINES:
        groups = [next(results) for _ in PHYSICS]
        runs = [run for group in groups for run in group]
        rows.append(
            [
                name,
                max(run.seconds for run in runs),
                sum(run.misses for run in runs),
                max(run.worst_miss for run in runs),
                *(max(run.pose_error for run in group) for group in groups),
            ]
        )
    header = ["", "seconds", "steps out of tolerance", "worst true miss"]
    header += [f"pose error, {physics}" for physics in PHYSICS]
    print_table(f"The routine, worst of {_SEEDS} seeds", header, rows)


def _fault_row(victim: str) -> Row:
    moments = [(n + 0.3) * SQUARE_SECONDS / _MOMENTS for n in range(_MOMENTS)]
    squares = [
        [drive_square(victim, fault, t, n, p) for n, t in enumerate(moments) for p in PHYSICS]
        for fault in FAULTS
    ]
    worst_misses = [max(square.miss for square in group) for group in squares]
    return [victim, *worst_misses, max(square.jump for group in squares for square in group)]


def faults() -> None:
    print_table(
        f"A 36 in square: inches off at its end, worst of {_MOMENTS} moments",
        ["sensor", *FAULTS, "largest step in the error"],
        in_parallel(_fault_row, VICTIMS),
    )


_SLOW = FLEET["slow, 200 rpm"]
MISHAPS: dict[str, tuple[Callable[[Robot, int], Result], Robot]] = {
    "a barrier, 8 N of drag": (partial(over_barrier, newtons=8), STANDARD),
    "a barrier, 30 N": (partial(over_barrier, newtons=30), STANDARD),
    "the same at 20 in/s": (partial(over_barrier, newtons=30, speed=20), STANDARD),
    "a barrier, 30 N and 5 degrees of tilt": (partial(over_barrier, newtons=30, tilt=5), STANDARD),
    "one 6 in deep": (partial(over_barrier, depth=6), STANDARD),
    "one 3 in deep": (partial(over_barrier, depth=3), STANDARD),
    "a mecanum pushed back": (pushed_back, MECANUM),
    "a tank pushed back": (pushed_back, STANDARD),
    "all omni, turning with a load": (turning_loaded, _OMNI),
    "a wall at full speed": (into_wall, STANDARD),
    "a wall at full speed, 200 rpm": (into_wall, _SLOW),
    "a wall while braking, 200 rpm": (partial(into_wall, past=3), _SLOW),
    "a wall at 10 in/s": (partial(into_wall, run_up=6, speed=10), STANDARD),
}


def _mishap_row(name: str) -> Row:
    mishap, robot = MISHAPS[name]
    row: list[object] = [name]
    for each in robot, replace(robot, wheels=()):
        results = [mishap(each.really(**p), n) for n in range(_SEEDS) for p in PHYSICS.values()]
        reasons = " or ".join(sorted({result.reasons[0] for result in results}))
        if reasons == "stalled" and results[0].stopped_after > 0:
            reasons += f" in {max(result.stopped_after for result in results):.2f} s"
        row += max(result.pose_error for result in results), reasons
    return row


def mishaps() -> None:
    header = ["", "with tracking wheels", "ended", "IMU and motors only", "ended"]
    title = f"Inches of pose error afterwards, worst of {_SEEDS} seeds"
    print_table(title, header, in_parallel(_mishap_row, MISHAPS))


def rough_run(number: int) -> Result:
    """One of a series that goes through the fleet, and then through it on the other physics."""
    robot = [*FLEET.values()][number % len(FLEET)]
    return rough_match(robot.really(**[*PHYSICS.values()][number // len(FLEET) % 2]), number)


def rough() -> None:
    results, rows = in_parallel(rough_run, range(_ROUGH_RUNS)), []
    robots = [*FLEET.values()]
    for name, has_wheels in ("with tracking wheels", True), ("IMU and motors only", False):
        runs = [
            r for n, r in enumerate(results) if bool(robots[n % len(robots)].wheels) == has_wheels
        ]
        errors = sorted(run.pose_error for run in runs)
        dropped = sum(bool(run.dropped) for run in runs)
        stopped = sum(run.is_miswired for run in runs)
        rows.append([name, len(runs), dropped, stopped, errors[len(errors) // 2], errors[-1]])
    header = [
        "",
        "runs",
        "with a sensor dropped",
        "blamed on the wiring",
        "median pose error",
        "worst",
    ]
    print_table("Shoves, loads and wall hits, with sound sensors", header, rows)


def shaken_run(number: int) -> Result:
    """The rough robot, with and without its tracking wheels, on each physics in turn."""
    robot = replace(ROUGH, wheels=()) if number % 2 else ROUGH
    return shaken(robot.really(**[*PHYSICS.values()][number // 2 % 2]), number)


def shaking() -> None:
    results, rows = in_parallel(shaken_run, range(_SHAKEN_RUNS)), []
    for first, name in enumerate(["with tracking wheels", "IMU and motors only"]):
        runs = results[first::2]
        false_stalls = sum("stalled" in run.reasons[:-1] for run in runs)
        true_stalls = sum(run.reasons[-1] == "stalled" for run in runs)
        dropped = sum(bool(run.dropped) for run in runs)
        rows.append([name, len(runs), false_stalls, true_stalls, dropped])
    header = ["", "runs", "stalled on open floor", "stalled at the wall", "with a sensor dropped"]
    print_table("The rough robot, shaking and with false tilt", header, rows)


def real_drive(path: Path) -> None:
    truths = {"the default": Truth(), "the standard robot's": STANDARD.truth}
    rows: list[Row] = []
    for (name, truth), weight in product(truths.items(), (12, 15)):
        matches = compare(path, truth, weight)
        rows.append([name, weight, *(n for m in matches for n in (m.ratio, m.error, m.lag))])
    header = [
        "friction",
        "lb",
        "speed",
        "rms, in/s",
        "lag, ms",
        "turn rate",
        "rms, deg/s",
        "lag, ms",
    ]
    print_table("A real drive over the simulated one", header, rows)
