import json
import os
import subprocess
import sys

import pytest

from reckon_tools.sim.runs import varied
from support.command import reckon, simulate

START = "chassis.set_pose(0, -40, 0)\n"


def test_a_sound_routine_succeeds_and_its_scatter_grows_with_distance(program):
    entry = program(START + "chassis.drive_to_point(0, -34)\nchassis.drive_to_point(0, 30)")
    result = reckon("sim", entry, "--runs", 8, "--json")
    tally = json.loads(result.stdout)
    assert (result.exit_code, tally["success_rate"], tally["fails_most"]) == (0, 1, None)
    near, far = tally["steps"]
    assert 0.1 < near["scatter"] < far["scatter"] < 2
    assert (far["line"], far["runs"]) == (6, 8)


def test_a_tight_gap_fails_some_runs_and_the_worst_can_be_run_again(program):
    entry = program(START + "chassis.drive_to_point(0, -30)\nchassis.drive_to_point(0, 30)")
    gap = "--box", "-27.55,10,40,4", "--box", "27.55,10,40,4"
    result = reckon("sim", entry, "--runs", 10, "--json", *gap)
    tally = json.loads(result.stdout)
    assert (result.exit_code, tally["fails_most"]["line"]) == (1, 6)
    assert 0 < tally["successes"] < 10
    assert "crash" not in tally["failures"]
    again = simulate(entry, "--runs", 1, "--seed", tally["worst_seed"], *gap)
    assert again["failures"] == {"stall": 1}


@pytest.mark.parametrize(
    ("text", "options", "failure", "code"),
    [
        ("chassis.turn_by(9)\n1 / 0", (), "crash", 1),
        ("chassis.turn_by(9)\nwait(2000)", ("--limit", 2), "overrun", 1),
        ("try:\n    chassis.drive_to_point(0, -90)\nexcept Exception:\n    pass", (), "stall", 1),
        ("chassis.drive_to_point(0, -90, allow_stall=True)", (), None, 0),
        ("chassis.drive_to_point(0, 40, timeout=0.3)", (), None, 0),
        ("chassis.drive_to_point(0, 20)", ("--truth", "tracker_scale=1.1"), "wide", 0),
    ],
)
def test_what_fails_a_run_and_what_fails_the_command(program, text, options, failure, code):
    result = reckon("sim", program(START + text), "--runs", 1, *options)
    assert result.exit_code == code
    assert (f"a failure: 1 {failure}." if failure else "1 of 1 runs succeed") in result.stdout


def test_a_time_out_fails_a_run_if_it_is_not_met_on_an_ordinary_day(program):
    seconds = simulate(program(START + "chassis.drive_to_point(0, 40)"))["steps"][0]["seconds"]
    entry = program(START + f"chassis.drive_to_point(0, 40, timeout={seconds + 0.02})")
    assert set(simulate(entry, "--runs", 12)["failures"]) == {"timeout"}


def test_each_day_differs_except_in_what_is_fixed():
    days = [varied(seed, {"grip": 0.5}) for seed in range(20)]
    for name in "misplaced_x", "misplaced_heading", "battery", "imu_scale", "tracker_scale":
        assert len({getattr(day, name) for day in days}) == 20
    assert {day.grip for day in days} == {0.5}
    assert len({varied(seed, {}).grip for seed in range(20)}) == 20


def test_a_mistake_in_a_worker_gets_a_sentence(program):
    result = reckon("sim", program(""), "--runs", 4, "--pull", "20@1")
    assert (result.exit_code, "nothing on port 20" in result.stderr) == (1, True)


def test_a_terminal_gets_a_progress_bar(program):
    command = [sys.executable, "-m", "reckon_tools", "sim", program(""), "--runs", "2"]
    environment = os.environ | {"FORCE_COLOR": "1", "TERM": "xterm"}
    assert b"2/2" in subprocess.run(command, capture_output=True, env=environment).stderr
