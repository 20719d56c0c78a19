"""From a hand on the simulated robot to robot.py."""

import subprocess
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import vex
from bench.first_run import compare, drive_sixteen, run_setup
from bench.hand import Gesture, WiredRobot, by_hand, usual_gestures, wired_at_random
from reckon_tools.setup.sizes import WHEELS, nearest, push_scale, wheel_speeds
from reckon_tools.world.robot import DeclaredRobot, DeclaredTracker
from reckon_tools.world.truth import Truth
from vex._device import SmartDevice

TANK = WiredRobot(
    DeclaredRobot(
        "tank",
        [[(0, True), (1, False)], [(3, False), (4, True)]],
        3.25, 450, 12, 0, 15, False,
        [DeclaredTracker("a", 2.75, -3, 0, 0, -1), DeclaredTracker(11, 2.75, 0, -2.5, 90, 1)],
        0, 15, 15,
    ),
    600, 9, {6: "Motor"}, Truth(),
)  # fmt: skip
MECANUM = replace(
    TANK,
    parts=replace(
        TANK.parts, kind="mecanum", wheelbase=11, motors=[[(n, n % 2 == 0)] for n in (0, 1, 3, 4)]
    ),
)
PUSH, TURN, SLIDE = Gesture(forward=47.1), Gesture(turn=360), Gesture(right=6)


def changed(robot, **parts):
    return replace(robot, parts=replace(robot.parts, **parts))


def set_up(robot, *gestures):
    world = by_hand(robot, gestures)
    assert world.errors == []
    return run_setup(robot, world.output)


def assert_right(robot, found):
    assert found[0], found[1]
    result = compare(robot, found[0])
    assert (result.is_wired_right, result.are_sizes_right) == (True, True)
    assert max([0, *result.offset_errors]) <= 0.3
    assert result.track_error < 0.5


@cache
def random_run(number):
    robot = wired_at_random(number)
    world = by_hand(robot, usual_gestures(number), number)
    return robot, world, run_setup(robot, world.output)


@pytest.mark.parametrize("number", range(200, 210))
def test_a_randomly_wired_robot_is_found_and_no_motor_is_commanded(number):
    robot, world, (found, _) = random_run(number)
    result = compare(robot, found)
    assert (result.is_wired_right, result.wheels_left_out) == (True, 0)
    assert max([0, *result.offset_errors]) <= 0.3
    assert [each for each in world.warnings if "commanded" in each] == []


def test_the_written_file_drives_the_sixteen_moves():
    robot, _, (_, text) = random_run(200)
    assert set(drive_sixteen(robot, text)) <= {"arrived", "wide"}


def test_the_file_is_as_tidy_as_a_formatter_would_leave_it():
    for number in range(200, 205):
        Path(f"robot{number}.py").write_text(random_run(number)[2][1])
    command = [sys.executable, "-m", "ruff", "format", "--check", "--line-length=100", "."]
    assert subprocess.run(command, capture_output=True, text=True).returncode == 0


SPOILED = {
    "a crooked push": ("push", [Gesture(forward=47.1, turn=25)], "crooked"),
    "a turn for a push": ("push", [TURN], "a turn, not a push"),
    "an anticlockwise turn": ("turn", [PUSH, Gesture(turn=-360)], "anticlockwise"),
    "half of a turn": ("turn", [PUSH, Gesture(turn=170)], "not a whole turn"),
    "a slide for a turn": ("turn", [PUSH, SLIDE], "not a whole turn"),
    "no turn": ("turn", [PUSH], "still waiting"),
    "a pulled motor": ("push", [replace(PUSH, mishap=lambda w: w.unplug(3))], "port 4"),
    "a pulled IMU": ("turn", [PUSH, replace(TURN, mishap=lambda w: w.unplug(9))], "port 10"),
    "a pulled encoder": (
        "push",
        [replace(PUSH, mishap=lambda world: world.unplug("a")), TURN, SLIDE],
        "port A",
    ),
    "a push of one tile": ("push", [Gesture(forward=23.5), TURN, SLIDE], "apart"),
}


@pytest.mark.parametrize("name", SPOILED)
def test_a_spoiled_move_is_asked_for_again_and_nothing_is_written(name):
    move, gestures, why = SPOILED[name]
    found, message = set_up(TANK, *gestures)
    assert (found, message.startswith(f"Please repeat the {move}"), why in message) == ({}, 1, 1)


def test_the_brain_takes_a_second_try_and_rolling_back_is_no_push():
    crooked, back = Gesture(forward=40, turn=25), Gesture(forward=-40, turn=-10)
    assert_right(TANK, set_up(TANK, crooked, back, PUSH, Gesture(turn=-360), TURN, SLIDE))


def test_a_bump_is_no_move():
    assert_right(TANK, set_up(TANK, Gesture(forward=0.3), PUSH, TURN, SLIDE))


def test_a_strafing_robot_that_is_not_slid_is_not_taken_for_a_tank():
    assert set_up(MECANUM, PUSH, TURN)[1].startswith("Please repeat the slide")


def test_a_sideways_wheel_whose_sign_is_not_shown_is_left_out_and_said_to_be():
    found, text = set_up(TANK, PUSH, TURN)
    assert [wheel["port"] for wheel in found["wheels"]] == ["A"]
    assert "# TrackingWheel(Rotation(Ports.PORT12)" in text
    assert "repeat the slide" in found["notes"][0]


def test_a_motor_that_was_never_plugged_in_is_missed():
    robot = changed(TANK, motors=[TANK.parts.motors[0], TANK.parts.motors[1][:1]])
    assert "the right side port 4" in set_up(robot, PUSH, TURN, SLIDE)[1]


def test_with_no_imu_the_track_is_asked_for_and_wheels_that_cannot_track_are_left_out():
    found, _ = set_up(replace(TANK, imu=None), PUSH, TURN, SLIDE)
    assert (found["imu"], found["track_width"], found["wheels"]) == (None, 12, [])
    assert ["IMU" in note for note in found["notes"]] == [True, True]


def test_a_brain_on_which_any_device_passes_for_any_kind(monkeypatch):
    def installed(device):
        return device._named_port not in device._world.empty_ports

    monkeypatch.setattr(SmartDevice, "installed", installed)
    monkeypatch.setattr(vex.Inertial, "is_calibrating", vex.Inertial._in_calibration)
    found = set_up(TANK, PUSH, TURN, SLIDE)
    assert_right(TANK, found)
    assert found[0]["others"] == {"7": "a device"}


def test_tyres_that_creep_do_not_change_the_gearing():
    robot = replace(changed(TANK, trackers=[]), truth=Truth(tyre_creep=3.94))
    assert_right(robot, set_up(robot, PUSH, TURN, SLIDE))


def test_a_plain_size_settles_one_that_is_not():
    speeds = wheel_speeds(600)
    alone = push_scale([(439, speeds)])
    with_wheel = push_scale([(439, speeds), (2.75 * 1.024, WHEELS)])
    sizes = [nearest(439 * scale, speeds).size for scale in (alone, with_wheel)]
    assert sizes == pytest.approx([450, 428.57], abs=0.01)


def test_a_size_that_is_none_of_vexs_is_kept():
    assert nearest(2.45, WHEELS)[:2] == (2.45, False)
