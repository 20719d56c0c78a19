"""Whole runs in which wall sensors put the heading right, or find a lost robot."""

from dataclasses import replace
from itertools import pairwise
from types import SimpleNamespace

import pytest

from bench.fleet import IMU_ONLY, PHYSICS, STANDARD, WALL_SENSORS
from bench.mishaps import shove
from bench.recovery import put_down_askew, short_imu
from reckon_tools.sim.steps import angle_between
from support.command import simulate
from support.watch import pose_error, printed, record
from vex import wait

WALLED = replace(STANDARD, corrections=WALL_SENSORS)


@pytest.mark.parametrize(("physics", "seed"), list(zip(PHYSICS, [20, 21], strict=True)))
def test_the_heading_is_put_right(physics, seed):
    assert put_down_askew(None, physics, seed) < 1
    assert short_imu(None, physics, seed) < 1.5


@pytest.mark.parametrize("after", [0.05, 1.7])
@pytest.mark.parametrize("newtons", [(90, 0), (0, 90), (-90, 0)])
def test_a_hard_shove_with_no_tracking_wheels_is_recovered_from(make_rig, newtons, after):
    rig = make_rig(replace(IMU_ONLY, corrections=WALL_SENSORS))
    rig.put(-36, -36, 0)
    shove(rig, *newtons, after, 0.3)
    errors = rig.pose_errors()
    for x, y in (-36, 36), (36, 36), (36, -36), (-36, -36):
        rig.do(rig.chassis.turn_to_point, x, y, allow_stall=True)
        rig.do(rig.chassis.drive_to_point, x, y, allow_stall=True)
    assert sum(abs(complex(*error)) > 2 for error in errors) < 300
    assert "correction" not in printed(rig)


def test_a_turn_is_not_jerked_while_the_heading_is_put_right(make_rig):
    rig = make_rig(WALLED)
    rig.put(-40, -50, 0)
    rig.body.place(-40, -50, 4)
    errors = record(rig, lambda: angle_between(rig.chassis.pose.heading, rig.body.pose[2]))
    rig.do(rig.chassis.drive_to_point, -40, 40, max_speed=30)
    steps = [abs(a - b) for a, b in pairwise(errors)]
    assert (errors[-1] < 1.5, max(steps) < 0.6) == (True, True)


def test_a_reset_from_one_wall_leaves_the_other_coordinate_and_the_heading(make_rig):
    rig = make_rig(replace(STANDARD, corrections=WALL_SENSORS[:1]))
    rig.put(3, 45, 0)
    rig.body.place(0, 50, 0)
    rig.world.run(0.1)
    assert rig.do(rig.chassis.set_pose_from_walls) is True
    assert rig.chassis.pose[:2] == pytest.approx((3, 50), abs=0.7)
    assert (rig.chassis.pose.x, pose_error(rig)[1]) == pytest.approx((3, 0), abs=0.05)


@pytest.mark.parametrize("is_started", [True, False])
def test_a_reset_before_the_first_move_does_not_move_the_simulated_robot(write, is_started):
    steps = ["chassis.set_pose(-45, 47, 0)", "wait(300)", "assert chassis.set_pose_from_walls()"]
    steps.insert(0 if is_started else 3, "chassis.start()")
    steps.append("chassis.drive_to_point(-45, 20, backwards=True)")
    entry = write(main=WALLED.source() + "\n".join(steps))
    outcome = simulate(entry, "--truth", "misplaced_x=-3", "--truth", "misplaced_y=3")
    assert (outcome["errors"], outcome["steps"][0]["miss"] < 1) == ([], True)


@pytest.mark.parametrize("seed", range(3))
def test_beams_that_give_nothing_but_nonsense_are_no_evidence_of_being_lost(make_rig, seed):
    rig = make_rig(WALLED.really(distance_blocked=1), seed)
    rig.put(-36, -36, 0)
    errors = rig.pose_errors()
    for x, y in [(-36, 36), (36, 36), (36, -36), (-36, -36)] * 2:
        rig.do(rig.chassis.drive_to_point, x, y)
    assert max(abs(complex(*error)) for error in errors) < 2
    assert not [fault for fault in rig.chassis.faults if "found the robot" in fault.message]


def test_a_correction_that_hands_on_a_wall_sensors_fix_is_not_fooled_by_an_object(make_rig):
    rig = make_rig(replace(STANDARD, corrections=WALL_SENSORS[:1]))
    (source,) = rig.chassis._inner.odometry.fix_sources
    source.correction = SimpleNamespace(fix=source.correction.fix)
    rig.put(0, 30, 0)
    rig.world.run(1.5)
    rig.world.feeds[14].tamper = lambda packet: (packet[0] - 15 * 25.4,)
    rig.world.run(3)
    assert pose_error(rig)[0] < 0.5


def test_a_reset_returns_only_once_the_pose_has_it(make_rig):
    rig = make_rig(replace(STANDARD, corrections=WALL_SENSORS[:1]))
    state = rig.chassis._inner.odometry.state
    rig.put(0, 45, 0)
    rig.body.place(0, 50, 0)
    rig.world.run(0.1)
    change = state.change

    def change_after_a_thread_switch(make):
        wait(5)
        return change(make)

    state.change = change_after_a_thread_switch
    was_set, pose = rig.do(lambda: (rig.chassis.set_pose_from_walls(), rig.chassis.pose))
    assert (was_set, pose.y) == (True, pytest.approx(50, abs=0.7))


@pytest.mark.parametrize("inches", [5, 10])
def test_leaning_on_a_wall_does_not_explain_what_was_in_a_beam_before(make_rig, inches):
    rig = make_rig(replace(IMU_ONLY, corrections=WALL_SENSORS))
    rig.put(30, 40, 0)
    rig.world.run(1)
    rig.world.feeds[15].tamper = lambda packet: (packet[0] - inches * 25.4,)
    rig.do(rig.chassis.drive_to_point, 30, 70, max_speed=30, allow_stall=True)
    rig.do(rig.chassis.push, 8, 2)
    assert abs(rig.chassis.pose.x - rig.body.pose[0]) < 0.5


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
def test_a_shove_towards_a_wall_is_put_right_by_the_first_fixes(make_rig, physics):
    rig = make_rig(replace(IMU_ONLY, corrections=WALL_SENSORS).really(**physics))
    rig.put(25, 0, 0)
    rig.world.run(1)
    shove(rig, 90, 0, 0, 0.3)
    rig.world.run(0.9)
    assert (rig.body.pose[0] > 40, pose_error(rig)[0] < 2) == (True, True)
