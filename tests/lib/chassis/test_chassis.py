import math

import pytest

from bench.fleet import MECANUM, STANDARD
from support.watch import distance_to, heading_miss, record_volts


def test_a_handle_reports_along_the_way(rig):
    motion = rig.do(rig.chassis.drive_to_point, 0, 48, wait=False)
    assert (motion.done, motion.reason) == (False, None)
    assert motion.error == pytest.approx(48, abs=0.1)
    rig.do(motion.wait_until, 12)
    assert rig.body.pose[1] == pytest.approx(12, abs=1.2)
    assert not motion.done
    rig.do(motion.wait_until, 500)
    assert (motion.done, motion.reason) == (True, "arrived")
    assert motion.error < 1
    rig.do(motion.cancel)
    assert motion.reason == "arrived"


def test_wait_until_counts_degrees_in_a_turn(rig):
    rig.do(rig.do(rig.chassis.turn_to_angle, -120, max_speed=100, wait=False).wait_until, 45)
    assert rig.body.pose[2] == pytest.approx(-45, abs=3)


def test_cancel_returns_with_the_motors_stopped(rig):
    motion = rig.do(rig.chassis.drive_to_point, 0, 48, wait=False)
    rig.world.run(0.3)
    rig.do(motion.cancel)
    assert (motion.reason, rig.world.is_powered) == ("cancelled", False)


def test_a_second_motion_waits_for_the_first(rig):
    first = rig.do(rig.chassis.drive_to_point, 0, 24, wait=False)
    rig.do(rig.chassis.turn_to_angle, 90)
    assert first.reason == "arrived"
    assert distance_to(rig, 0, 24) < 1
    assert heading_miss(rig, 90) < 1


def test_a_timeout_is_not_arrival(rig):
    start = rig.world.time
    motion = rig.do(rig.chassis.drive_to_point, 0, 48, timeout=0.3)
    assert (motion.reason, rig.world.is_powered) == ("timeout", False)
    assert rig.world.time - start == pytest.approx(0.3, abs=0.03)
    assert motion.error == pytest.approx(distance_to(rig, 0, 48), abs=1)


def test_a_motion_that_can_never_arrive_times_out_by_default(make_rig):
    rig = make_rig()
    start = rig.world.time
    for tick in range(50):
        rig.world.after(tick / 10, lambda: rig.chassis.set_pose(0, 0, 0))
    assert rig.do(rig.chassis.turn_to_angle, 170).reason == "timeout"
    assert rig.world.time - start < 5
    assert not rig.world.is_powered


def test_a_motion_before_start_says_so(make_rig):
    rig = make_rig(start=False)
    with pytest.raises(RuntimeError, match=r"call chassis.start\(\)"):
        rig.do(rig.chassis.turn_to_angle, 90)


def test_a_motion_during_start_waits_for_it(make_rig):
    rig = make_rig(start=False)
    rig.world.scheduler.spawn(rig.chassis.start)
    assert rig.do(rig.chassis.turn_to_angle, 90).reason == "arrived"
    assert heading_miss(rig, 90) < 1


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda c: c.drive_to_point(math.nan, 0), "x"),
        (lambda c: c.drive_to_point(0, "24"), "y"),
        (lambda c: c.drive_to_point(0, 24, max_speed=-5), "max_speed"),
        (lambda c: c.drive_to_point(0, 24, exit_speed=None), "exit_speed"),
        (lambda c: c.drive_to_point(0, 24, tolerance=0), "tolerance"),
        (lambda c: c.drive_to_point(0, 24, timeout=1500), "timeout"),
        (lambda c: c.turn_to_angle(math.inf), "heading"),
        (lambda c: c.turn_to_angle(90, direction="left"), "direction"),
        (lambda c: c.turn_to_angle(90, pivot="left"), "pivot"),
        (lambda c: c.turn_by(None), "degrees"),
        (lambda c: c.set_pose(0, 0, math.nan), "heading"),
        (lambda c: c.arcade(math.nan, 0), "forward"),
    ],
)
def test_a_bad_argument_is_refused_by_name_before_the_robot_moves(rig, call, name):
    sent = record_volts(rig)
    with pytest.raises(ValueError, match=f"^{name} must be"):
        rig.do(call, rig.chassis)
    rig.world.run(0.1)
    assert sent == []


@pytest.mark.parametrize(
    ("robot", "call", "signs"),
    [
        (STANDARD, lambda c: c.tank(60, 60), (0, 1, 0)),
        (STANDARD, lambda c: c.tank(60, -60), (0, 0, 1)),
        (STANDARD, lambda c: c.arcade(0, -60), (0, 0, -1)),
        (STANDARD, lambda c: c.arcade(3, -3, 80), (0, 0, 0)),
        (MECANUM, lambda c: c.arcade(0, 0, 60), (1, 0, 0)),
        (MECANUM, lambda c: c.arcade(-60, 0), (0, -1, 0)),
        (MECANUM, lambda c: c.arcade(0, 60), (0, 0, 1)),
    ],
)
def test_the_sticks_move_the_robot_the_right_way_even_before_start(make_rig, robot, call, signs):
    rig = make_rig(robot, start=False)
    rig.do(call, rig.chassis)
    rig.world.run(0.5)
    assert tuple((part > 1) - (part < -1) for part in rig.body.pose) == signs
    rig.do(rig.chassis.tank, 0, 0)
    assert not rig.world.is_powered


def test_centred_sticks_leave_a_motion_alone_and_pushed_ones_take_over(rig):
    motion = rig.do(rig.chassis.drive_to_point, 0, 48, wait=False)
    rig.world.run(0.2)
    rig.do(rig.chassis.arcade, 0, 0)
    rig.world.run(0.05)
    assert (motion.done, rig.world.is_powered) == (False, True)
    rig.do(rig.chassis.arcade, -50, 0)
    rig.world.run(0.8)
    assert motion.reason == "cancelled"
    assert rig.body.vy < 0
