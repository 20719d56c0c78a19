import time
import timeit

import pytest

from bench.example import EXAMPLE
from reckon_tools.build import build
from reckon_tools.sim.match import play
from reckon_tools.sim.scenario import Scenario
from reckon_tools.sim.simulation import Simulation
from support.command import reckon, simulate
from support.watch import ROOT


def test_sim_runs_the_example_and_prints_each_step(monkeypatch):
    monkeypatch.chdir(ROOT / "src")
    result = reckon("sim")
    assert result.exit_code == 0
    assert result.stdout.count("arrived") == 3
    assert "routines.py:13" in result.stdout
    assert "Simulated" in result.stdout


def test_the_example_fits_an_autonomous_period_and_hits_its_stops():
    outcome = simulate(EXAMPLE)
    assert outcome["finished"] and outcome["seconds"] < 15
    assert (outcome["errors"], outcome["warnings"], outcome["output"]) == ([], [], "")
    assert max(step["miss"] for step in outcome["steps"]) < 1


def test_a_seed_decides_everything():
    assert simulate(EXAMPLE, "--seed", 3) == simulate(EXAMPLE, "--seed", 3)
    assert simulate(EXAMPLE, "--seed", 3) != simulate(EXAMPLE, "--seed", 4)


def slowness():
    """How many times slower this computer is just now than one that sums a square in 70 ns."""
    squares = 2_000_000
    seconds = timeit.timeit(
        f"sum(n * n for n in range({squares}))", timer=time.process_time, number=1
    )
    return max(1, seconds / squares / 70e-9)


def test_the_simulator_is_ten_times_faster_than_real_time_on_an_ordinary_computer():
    built = build(EXAMPLE)

    def speed():
        start = time.process_time()
        with Simulation(built) as simulation:
            play(simulation)
        return simulation.world.time / (time.process_time() - start)

    # Other work on the computer only ever slows a run, so the quickest is the true one.
    assert any(speed() * slowness() > 10 for _ in range(10))


def test_the_miss_is_the_true_one_and_not_the_robots_belief(program):
    outcome = simulate(program("chassis.drive_to_point(0, 40)"), "--truth", "tracker_scale=1.1")
    assert outcome["steps"][0]["reason"] == "arrived"
    assert outcome["steps"][0]["miss"] == pytest.approx(4, abs=0.5)


def test_only_a_set_pose_before_the_first_move_places_the_robot(program):
    entry = program("chassis.set_pose(10, 0, 90)\nchassis.turn_by(90)\nchassis.set_pose(0, 0, 0)")
    outcome = simulate(entry)
    assert (outcome["x"], outcome["heading"]) == pytest.approx((10, 180), abs=1)


def test_a_start_inside_a_wall_is_warned_of(program):
    assert "inside a wall" in reckon("sim", program("chassis.set_pose(-70, 0, 0)")).stdout


def test_an_error_names_the_users_own_files_and_lines(program):
    routines = "def go(robot):\n    print('[red]hi')\n    print(1,\n        robot.x / 0)\n"
    entry = program("from routines import go\ngo(chassis.pose)", routines=routines)
    result = reckon("sim", entry)
    assert result.exit_code == 1
    assert "[red]hi" in result.stdout
    assert result.stderr.splitlines()[:2] == [
        "main.py:5: go(chassis.pose)",
        "routines.py:4: robot.x / 0)",
    ]
    assert "ZeroDivisionError" in result.stderr


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("chassis.drive_to_point(0, 90)", "Stalled: stalled at"),
        ("chassis.drive_to_point(0, 9, speed=3)", "unexpected keyword argument 'speed'"),
        ("chassis.drive_to_pont(0, 9)", "no attribute 'drive_to_pont'"),
        ("Rotation(22)", "is not a smart port"),
        ("Lidar(Ports.PORT20)", "the simulator does not have it"),
    ],
)
def test_errors_from_inside_reckon_and_vex_point_at_the_users_line(program, line, message):
    result = reckon("sim", program(line))
    assert result.exit_code == 1
    assert result.stderr.startswith(f"main.py:4: {line}\n")
    assert message in result.stderr


def test_a_crash_in_driver_control_is_found(program):
    result = reckon("sim", program("Competition(lambda: 1 / 0, lambda: chassis.turn_by(10))"))
    assert (result.exit_code, "arrived" in result.stdout) == (1, True)


def test_vexcodes_own_preamble_and_wrappers_run_the_pasted_file(program, write):
    pasted = build(
        program(
            "def routine():\n    chassis.drive_to_point(0, 24)\n    print(round(chassis.pose.y))\n"
            "def autonomous():\n    worker = Thread(routine)\n"
            "    while competition.is_autonomous():\n        wait(10, MSEC)\n    worker.stop()\n"
            "competition = Competition(print, autonomous)"
        )
    )
    above = "from vex import *\nimport urandom\nbrain = Brain()\nurandom.seed(1)\nwait(200, MSEC)\n"
    lines = [pasted.sources[0]] * above.count("\n") + pasted.sources
    with Simulation(type(pasted)(above + pasted.text, lines, pasted.origins)) as simulation:
        outcome = play(simulation, Scenario(seconds=4))
    assert (outcome.errors, outcome.console[0][1]) == ([], "24\n")
    assert outcome.pose[1] == pytest.approx(24, abs=1)


def test_a_routine_that_never_ends_is_cut_off(program):
    outcome = simulate(program("while True:\n    chassis.turn_by(90)"), "--seconds", 4)
    assert not outcome["finished"]
    assert outcome["steps"][-1]["reason"] == "cancelled"


def test_build_needs_no_project_and_writes_what_sim_runs(program, tmp_path):
    entry = program("")
    assert reckon("build", entry, "-o", "out/a b.py").exit_code == 0
    assert (tmp_path / "out" / "a b.py").read_bytes() == build(entry).text.encode()
    assert reckon("build", entry, "-o", "out/a b.py").exit_code == 0


def test_build_never_overwrites_a_source(program):
    entry = program("")
    before = entry.read_text()
    assert "not Reckon's to replace" in reckon("build", entry, "-o", entry).stderr
    assert entry.read_text() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["sim"], "no src/main.py here"),
        (["build", "nothing.py"], "Cannot read nothing.py"),
        (["build", "."], "no src/main.py here"),
        (["upload"], "No project.pros"),
        (["sim", "--truth", "wieght=3"], "try weight"),
        (["sim", "--truth", "weight=nan"], "a number from 2 to 100"),
        (["sim", "--truth", "all_omni"], "all_omni=true"),
    ],
)
def test_a_mistake_gets_a_sentence(write, arguments, message):
    result = reckon(*arguments)
    assert result.exit_code == 1
    assert message in result.stderr
