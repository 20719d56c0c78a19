from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image

from bench.fleet import STANDARD
from support.command import reckon, simulate

ROUTINES = """
from vex import *
from reckon import compete
from robot import chassis

def left():
    chassis.set_pose(-20, 0, 0)
    chassis.drive_to_point(-20, 10)

def long_one():
    chassis.set_pose(0, -20, 0)
    wait(20, SECONDS)
"""


@pytest.fixture
def entry(write):
    ending = 'compete(chassis, routines=[("Left", left), ("My skills", long_one)], driver=print)'
    return write(main=ROUTINES + ending, robot=STANDARD.source())


@pytest.mark.parametrize(
    ("options", "routine", "limit", "place"),
    [
        ((), "Left", 15, (-20, 10)),
        (("--mirrored",), "Left", 15, (20, 10)),
        (("--routine", "my-Skills"), "My skills", 60, (0, -20)),
        (("--routine", "long_one", "--limit", 30), "My skills", 30, (0, -20)),
    ],
)
def test_options_pick_the_routine_and_its_side(entry, options, routine, limit, place):
    outcome = simulate(entry, *options)
    assert (outcome["routine"], outcome["limit"], outcome["overran"]) == (routine, limit, False)
    assert (outcome["x"], outcome["y"]) == pytest.approx(place, abs=1)


def test_a_team_with_its_own_selector_names_the_function(write):
    ending = "chassis.start()\nchoices = [left, long_one]\nCompetition(print, choices[0])"
    entry = write(main=ROUTINES + ending, robot=STANDARD.source())
    assert simulate(entry)["routine"] == "left"
    result = reckon("sim", entry, "--routine", "long_one")
    assert (result.exit_code, "overruns its 15 s by 5.0" in result.stdout) == (0, True)


@pytest.mark.parametrize(("seconds", "has_overrun"), [(3, False), (15, True)])
def test_a_run_that_is_stopped_early_is_not_said_to_overrun(entry, seconds, has_overrun):
    said = reckon("sim", entry, "--routine", "long_one", "--limit", 15, "--seconds", seconds).stdout
    assert ("overruns" in said, "Raise --seconds" in said) == (has_overrun, not has_overrun)


def test_a_cable_is_pulled_on_the_routines_clock_or_left_out(entry):
    (fault,) = simulate(entry, "--pull", "12@0.2")["faults"]
    assert "port 12" in fault["text"]
    assert fault["time"] == pytest.approx(0.2, abs=0.02)
    assert "missing: IMU (port 10)" in simulate(entry, "--pull", "10")["output"]


def test_a_box_stops_the_robot(entry):
    outcome = simulate(entry, "--box", "-20,14,30,2")
    assert outcome["steps"][0]["reason"] == "stalled"
    assert outcome["y"] == pytest.approx(13 - 7.5, abs=0.1)
    assert "inside a wall or a box" in simulate(entry, "--box", "-20,0,2,2")["warnings"][0]


def test_a_robot_is_misplaced_without_knowing_but_never_into_a_wall(program):
    entry = program("chassis.set_pose(0, -62.75, 0)\nprint(chassis.pose.x)")
    outcome = simulate(entry, "--truth", "misplaced_x=2", "--truth", "misplaced_y=-2")
    assert (outcome["x"], outcome["y"]) == pytest.approx((2, -62.75), abs=0.01)
    assert (float(outcome["output"]), outcome["warnings"]) == (0, [])


def test_the_screen_is_saved_as_a_picture_over_nothing_but_another(entry):
    assert [reckon("sim", entry, "--screen", "s.png").exit_code for _ in range(2)] == [0, 0]
    with Image.open("s.png") as picture:
        assert (picture.size, len(picture.getcolors(9999)) > 10) == ((480, 240), True)
    Image.new("RGB", (1, 1)).save("photo.png")
    before = Path("photo.png").read_bytes()
    assert reckon("sim", entry, "--screen", "photo.png").exit_code == 1
    assert Path("photo.png").read_bytes() == before


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--routine", "right"), "choose from 'Left', 'My skills'"),
        (("--pull", "22@1"), "from 1 to 21"),
        (("--pull", "5@-1"), "as in --pull 11@2.5"),
        (("--pull", "b@1"), "nothing on port B"),
        (("--box", "1,2,3"), "as in --box"),
        (("--box", "nan,2,3,4"), "as in --box"),
        (("--box", "1,2,0,4"), "as in --box"),
    ],
)
def test_a_mistake_gets_a_remedy(entry, options, message):
    result = reckon("sim", entry, *options)
    assert (result.exit_code, message in result.stderr) == (1, True)


def test_a_program_with_no_selector_says_so(program):
    assert "compete()" in reckon("sim", program(""), "--mirrored").stderr
    assert "no routine 'left'" in reckon("sim", program(""), "--routine", "left").stderr


def test_the_simulated_robot_takes_after_a_tuning_unless_truth_says_otherwise(write):
    robot = replace(STANDARD, tuning="Tuning(imu_scale=1.05, wheel_scales=[1.04, 1.04])")
    entry = write(
        main=robot.source() + "chassis.start()\nchassis.drive_distance(40)\nchassis.turn_by(90)"
    )
    alike, exact = simulate(entry), simulate(entry, "--truth", "imu_scale=1")
    assert (alike["y"], alike["heading"]) == pytest.approx((40, 90), abs=0.8)
    assert exact["heading"] == pytest.approx(90 / 1.05, abs=0.8)
