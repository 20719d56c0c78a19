from dataclasses import replace

import pytest

from bench.bang_bang import bang_bang_seconds
from bench.fleet import IMU_ONLY, PHYSICS, STANDARD, WALL_SENSORS, WORN, unseen
from bench.moves import MOVES, score
from bench.pid import pid_scores
from bench.rig import calibrated
from bench.routine import run_laps


def test_bang_bang_agrees_with_the_standard_robots_published_times():
    seconds = [sum(bang_bang_seconds(STANDARD, m) for m in MOVES[g]) for g in ("turns", "drives")]
    assert seconds == pytest.approx([1.95, 3.93], rel=0.05)


def test_the_pid_baseline_is_a_fair_one():
    assert all(each.is_hit for group in pid_scores(STANDARD).values() for each in group)


def test_the_sixteen_moves_take_under_15_seconds_as_declared(make_rig):
    scores = [score(make_rig(), move) for moves in MOVES.values() for move in moves]
    assert all(each.is_hit for each in scores)
    assert sum(each.seconds for each in scores) <= 15


@pytest.mark.parametrize("number", range(1, 7))
def test_robots_that_took_no_part_in_tuning_land(make_rig, number):
    for moves in MOVES.values():
        assert score(make_rig(unseen(number)), moves[number % len(moves)]).is_hit


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
def test_the_routine_lands_and_keeps_its_pose_with_late_sensors(physics):
    lap = run_laps(STANDARD.really(imu_drift=0, **physics))
    assert lap.misses == 0
    assert lap.seconds <= 21
    assert lap.pose_error <= 0.4


def test_a_sliding_robot_on_creeping_tyres_keeps_its_pose_once_calibrated():
    robot = replace(STANDARD, all_omni=True).really(imu_delay=0.02, **PHYSICS["creeping tyres"])
    assert run_laps(calibrated(robot)).pose_error <= 0.4


def test_an_imu_and_motors_alone_hold_two_inches():
    assert run_laps(IMU_ONLY).pose_error <= 2


@pytest.mark.parametrize(
    ("truth", "inches"),
    [({"distance_blocked": 0.2}, 1), ({"distance_crowded": 0.2}, 1), ({"wall_clutter": 0.14}, 1.5)],
    ids=["flickering", "blocked", "loose objects"],
)
def test_wall_fixes_hold_worn_sensors_for_three_laps(truth, inches):
    assert run_laps(replace(WORN, corrections=WALL_SENSORS).really(**truth), 3).pose_error <= inches
