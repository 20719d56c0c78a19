"""The tables of how fast and how truly the robot moves."""

from collections.abc import Iterable
from dataclasses import replace

from .bang_bang import bang_bang_seconds
from .fleet import FLEET, IMU_ONLY, LAGGING, LAGGY, PHYSICS, STANDARD, Robot, unseen
from .moves import MOVES, Score, score
from .pid import pid_scores
from .response import EXPECTED, full_power_response
from .rig import Rig, calibrated
from .routine import run_laps
from .tables import Row, in_parallel, print_table

_UNSEEN, _SEEDS = 12, 10
# Draw this again after any change to the library, so that the robots stay unseen.
_FIRST_UNSEEN = 30349


def _sixteen(robot: Robot) -> dict[str, list[Score]]:
    """Each move on a robot that has just been switched on, and so has learned nothing."""
    scores: dict[str, list[Score]] = {group: [] for group in MOVES}
    for group, moves in MOVES.items():
        for seed, move in enumerate(moves):
            with Rig(robot, seed) as rig:
                scores[group].append(score(rig, move))
    return scores


def _seconds(scores: dict[str, list[Score]], groups: Iterable[str] = MOVES) -> float:
    return sum(each.seconds for group in groups for each in scores[group])


def _misses(scores: dict[str, list[Score]]) -> int:
    return sum(not each.is_hit for group in scores.values() for each in group)


def _limit(robot: Robot, group: str) -> float:
    return sum(bang_bang_seconds(robot, move) for move in MOVES[group])


def response() -> None:
    rows = [[name, EXPECTED[name], value] for name, value in full_power_response().items()]
    print_table("The standard robot at 12 V", ["", "defined", "simulated"], rows)


def moves() -> None:
    tuned, loaded = calibrated(STANDARD), {"weight": 19.4}
    runs = {
        "PID, fitted": pid_scores(STANDARD),
        "PID, fitted, 4.4 lb more": pid_scores(STANDARD.really(**loaded)),
        "Reckon, declared": _sixteen(STANDARD),
        "Reckon, declared, creeping tyres": _sixteen(STANDARD.really(**PHYSICS["creeping tyres"])),
        "Reckon, calibrated": _sixteen(tuned),
        "Reckon, calibrated, 4.4 lb more": _sixteen(tuned.really(**loaded)),
        "Reckon, declared, IMU and motors only": _sixteen(IMU_ONLY),
    }
    rows: list[Row] = [
        ["bang-bang", _limit(STANDARD, "turns"), _limit(STANDARD, "drives"), *[""] * 4]
    ]
    for name, run in runs.items():
        rows.append(
            [name, *(_seconds(run, [group]) for group in MOVES), _seconds(run), _misses(run)]
        )
    print_table("The sixteen moves, in seconds", ["", *MOVES, "all", "misses"], rows)


def _fleet_cells(robot: Robot, limit: float) -> Row:
    """`limit` is a tank's bang-bang seconds, and 0 for any other drive."""
    scores = _sixteen(robot)
    heavy = _sixteen(robot.really(weight=1.3 * (robot.truth.weight or robot.weight)))
    tired = _sixteen(robot.really(battery=11.2))
    ratio = _seconds(scores, ["turns", "drives"]) / limit if limit else ""
    return _seconds(scores), ratio, " / ".join(str(_misses(s)) for s in (scores, heavy, tired))


def _fleet_row(item: tuple[str, Robot]) -> Row:
    name, robot = item
    limit = _limit(robot, "turns") + _limit(robot, "drives") if robot.drive == "TankDrive" else 0
    return [name, *_fleet_cells(robot, limit), *_fleet_cells(calibrated(robot), limit)]


def fleet() -> None:
    robots, physics = dict(FLEET), [*PHYSICS.values()]
    for number in range(_UNSEEN):
        robots[f"unseen {number + 1}"] = unseen(_FIRST_UNSEEN + number).really(
            **physics[number % 2]
        )
    header = ["seconds", "over bang-bang", "misses"]
    print_table(
        "The fleet, as declared and then calibrated. Misses: as it is / 30% heavier / tired",
        ["robot", *header, *header],
        in_parallel(_fleet_row, robots.items()),
    )


def _timeouts(scores: dict[str, list[Score]]) -> int:
    return sum(each.reason != "arrived" for group in scores.values() for each in group)


def _lag_row(item: tuple[str, Robot]) -> Row:
    name, robot = item
    runs = _sixteen(robot), _sixteen(calibrated(robot))
    return [name, *(n for run in runs for n in (_seconds(run), _timeouts(run), _misses(run)))]


def _total_lag_row(milliseconds: int) -> Row:
    """The standard robot's total is 17.5 ms: half of the 5 between commands, 5 more, and 10."""
    extra = milliseconds / 1000 - 0.0025
    in_commands = STANDARD.really(command_delay=max(0, extra - 0.01), imu_delay=min(0.01, extra))
    in_both = STANDARD.really(command_delay=extra / 2, imu_delay=extra / 2)
    runs = [_sixteen(r) for each in (in_commands, in_both) for r in (each, calibrated(each))]
    return [milliseconds, *map(_seconds, runs), sum(map(_timeouts, runs)), sum(map(_misses, runs))]


def lag() -> None:
    header = ["seconds", "time-outs", "misses"]
    robots = {**LAGGING, "the laggy robot, IMU and motors only": replace(LAGGY, wheels=())}
    rows = in_parallel(_lag_row, robots.items())
    print_table("The sixteen moves, declared and then calibrated", ["", *header, *header], rows)
    header = ["in the commands", "calibrated", "half in the IMU", "calibrated"]
    rows = in_parallel(_total_lag_row, range(10, 101, 10))
    print_table("Seconds against total lag", ["ms", *header, "time-outs", "misses"], rows)


def _late_row(item: tuple[str, dict[str, float]]) -> list[Row]:
    name, slow = item
    scores = {key: _sixteen(robot.really(**slow)) for key, robot in FLEET.items()}
    misses = f"{sum(map(_misses, scores.values()))} of {16 * len(FLEET)}"
    rows: list[Row] = []
    for key in "standard", "IMU and motors only":
        laps = [run_laps(FLEET[key].really(**slow), 1, seed) for seed in range(_SEEDS)]
        routine = max(lap.seconds for lap in laps), max(lap.worst_miss for lap in laps)
        rows.append([f"{name}, {key}", _seconds(scores[key]), *routine, "" if rows else misses])
    return rows


def late() -> None:
    brains = {"30 ms pauses": {"pauses": 0.03}, "a 15 ms period": {"period": 0.015}}
    header = ["", "sixteen moves", "routine", "its worst true miss", "the named fleet's misses"]
    rows = [row for pair in in_parallel(_late_row, brains.items()) for row in pair]
    print_table("On a slow brain", header, rows)
