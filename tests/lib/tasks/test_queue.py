"""Motions take turns, each is planned when its turn comes, and an error is raised once."""

from dataclasses import replace

import pytest

import vex
from bench.fleet import IMU_ONLY, STANDARD
from reckon_tools.world.field import INCH, Box
from support.watch import distance_to, heading_miss


def test_queued_relative_moves_add_up_in_the_order_of_their_calls(rig):
    chassis = rig.chassis
    rig.put(0, -40, 0)
    rig.do(chassis.drive_distance, 24, at=[(5, lambda: chassis.turn_by(90))], wait=False)
    rig.world.run(0.35)
    vex.Thread(lambda: chassis.drive_distance(12))
    rig.world.run(0.02)
    rig.do(chassis.drive_distance, 12)
    assert (distance_to(rig, 24, -16) < 1, heading_miss(rig, 90) < 3) == (True, True)
    assert [step.miss < 1 for step in rig.spy.steps] == [True] * 4


@pytest.mark.parametrize("inches", [4, 8])
@pytest.mark.parametrize("robot", [STANDARD, replace(IMU_ONLY, wheel_rpm=200, motor_rpm=200)])
def test_a_relative_move_does_not_undo_what_other_code_drove_at_once(make_rig, robot, inches):
    rig = make_rig(robot)
    rig.do(rig.chassis.drive_distance, 16)
    rig.power(4, 4)
    rig.world.run_until(lambda: rig.body.pose[1] > 16 + inches, 3)
    rig.do(rig.chassis.drive_distance, 12)
    assert distance_to(rig, 0, 28 + inches) < 1.2


def stalls_in(rig, call, caught):
    def catching():
        try:
            call()
        except rig.globals["Stalled"]:
            caught.append(call)

    vex.Thread(catching)


def test_a_stall_that_one_thread_caught_is_not_raised_in_another(rig):
    caught = []
    rig.put(0, 50, 0)
    stalls_in(rig, lambda: rig.chassis.drive_distance(30), caught)
    rig.world.run(0.1)
    # This one is already waiting for its turn, and the next comes later.
    assert rig.do(rig.chassis.drive_distance, -10).reason == "arrived"
    assert (rig.do(rig.chassis.drive_distance, -10).reason, len(caught)) == ("arrived", 1)


def test_of_several_threads_that_wait_for_a_stalled_motion_one_is_told(rig):
    caught = []
    rig.body.pinned = True
    motion = rig.do(rig.chassis.drive_distance, 30, wait=False)
    for _ in range(3):
        stalls_in(rig, motion.wait, caught)
    rig.world.run(1)
    rig.do(motion.wait)
    assert (motion.reason, len(caught)) == ("stalled", 1)


def test_a_stall_that_nobody_waits_for_stops_the_motion_queued_behind_it(rig):
    rig.put(0, 50, 0)
    first = rig.do(rig.chassis.drive_distance, 30, wait=False)
    with pytest.raises(rig.globals["Stalled"]):
        rig.do(rig.chassis.drive_distance, -30)
    rig.do(first.wait)
    assert rig.body.pose[1] > 60


@pytest.mark.parametrize(
    ("motion", "target"),
    [("drive_to_point", (0.7, 0.3)), ("drive_to_pose", (0, 1.7, 0)), ("turn_to_angle", (0.9,))],
)
def test_a_robot_that_is_blocked_within_its_tolerance_has_arrived(rig, motion, target):
    rig.body.pinned = True
    assert rig.do(getattr(rig.chassis, motion), *target).reason == "arrived"
    assert not rig.world.is_powered


def test_so_has_a_route_that_is_blocked_within_reach_of_its_end(make_rig):
    route = (
        "done = []\nROUTE = Route(0, 0, 0).stop_at(0, 30, within=3, do=lambda: done.append(1))\n"
    )
    rig = make_rig(extra=route)
    rig.world.furnish([Box(0, 36.5 * INCH, 60 * INCH, 2 * INCH)], [])
    assert rig.do(rig.chassis.follow, rig.globals["ROUTE"]).reason == "arrived"
    assert rig.globals["done"] == [1]


def test_a_chassis_may_allow_stalls_and_a_motion_may_say_otherwise(make_rig):
    rig = make_rig(extra="chassis = Chassis(drive, imu=Inertial(9), allow_stall=True)\n")
    rig.body.pinned = True
    assert rig.do(rig.chassis.drive_distance, 20).reason == "stalled"
    assert rig.do(rig.chassis.follow, [(0, 0), (0, 20)]).reason == "stalled"
    with pytest.raises(rig.globals["Stalled"]):
        rig.do(rig.chassis.turn_by, 90, allow_stall=False)
