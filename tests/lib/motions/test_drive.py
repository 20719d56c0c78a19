import itertools
import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bench.fleet import FLEET, MECANUM, SIDEWAYS_PORT, STANDARD, X_DRIVE
from bench.moves import MOVES, score
from bench.rig import Rig
from reckon_tools.world.field import INCH
from reckon_tools.world.mishaps import Shove
from support.watch import (
    distance_to,
    heading_miss,
    record,
    record_volts,
    shove,
    speed,
)


def arrive(rig, x, y, **keywords):
    assert rig.do(rig.chassis.drive_to_point, x, y, **keywords).reason == "arrived"
    assert distance_to(rig, x, y) < 1, rig.chassis.faults
    assert not rig.world.is_powered
    rig.world.run(0.4)
    assert distance_to(rig, x, y) < 1


@pytest.mark.parametrize("hold_line", [False, True])
@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(
    "target", [(0, -24), (1, -24), (-1, -24), (5, 0), (10, 0), (-1.2, 0), (0, -2), (24, 24)]
)
def test_awkward_targets(rig, target, backwards, hold_line):
    arrive(rig, *target, backwards=backwards, hold_line=hold_line)
    assert rig.body.travelled / INCH < math.hypot(*target) * 1.3 + 30


@settings(max_examples=80)
@given(
    st.sampled_from(
        [STANDARD, FLEET["all omni, undeclared"], FLEET["30% overweight"], X_DRIVE, MECANUM]
    ),
    st.floats(0, 360),
    st.floats(0, 6) | st.floats(0, 45),
    st.floats(0, math.tau),
    st.booleans(),
    st.booleans(),
    st.sampled_from([(0, 0), (60, 60), (-60, -60), (70, -20)]),
)
def test_any_target_from_any_start(robot, heading, far, bearing, backwards, hold_line, sticks):
    with Rig(robot) as rig:
        rig.put(0, 0, heading)
        rig.do(rig.chassis.tank, *sticks)
        rig.world.run(0.25)
        x, y = far * math.sin(bearing), far * math.cos(bearing)
        arrive(rig, x, y, backwards=backwards, hold_line=hold_line)


@pytest.mark.parametrize("name", FLEET)
def test_the_fleet_hits_a_move_of_each_kind(make_rig, name):
    for moves in MOVES.values():
        for move in moves[0], moves[-1]:
            assert score(make_rig(FLEET[name]), move).is_hit, move


@pytest.mark.parametrize("target", [(0, 0), (0.3, -0.4)])
def test_a_target_under_the_robot_ends_at_once_without_turning(rig, target):
    start = rig.world.time
    arrive(rig, *target)
    assert rig.world.time - start < 0.8
    assert heading_miss(rig, 0) < 1


def test_a_sliding_robot_does_not_orbit_a_near_target(make_rig):
    rig = make_rig(FLEET["all omni, undeclared"])
    arrive(rig, -0.675, 4.637, backwards=True)
    assert abs(rig.body.pose[2]) < 270


def test_backing_straight_up_does_not_turn(rig):
    headings = record(rig, lambda: heading_miss(rig, 0))
    arrive(rig, 0, -24, backwards=True)
    assert max(headings) < 1


def test_a_start_while_rolling_the_wrong_way(rig):
    rig.do(rig.chassis.tank, -50, -50)
    rig.world.run_until(lambda: speed(rig) > 30, 2)
    arrive(rig, 0, rig.body.pose[1] + 24)


def test_a_late_shove_causes_no_last_moment_swerve(rig):
    motion = rig.do(rig.chassis.drive_to_point, 0, 24, wait=False)
    rig.world.run_until(lambda: rig.body.pose[1] >= 23, 3)
    headings = record(rig, lambda: heading_miss(rig, 0))
    rig.body.slide(0.5 * INCH, 0)
    rig.do(motion.wait)
    assert motion.reason == "arrived"
    assert max(headings) < 5


def test_a_big_late_shove_is_driven_out(rig):
    motion = rig.do(rig.chassis.drive_to_point, 0, 24, wait=False)
    rig.world.run_until(lambda: rig.body.pose[1] >= 23, 3)
    shove(rig, 3)
    rig.do(motion.wait)
    assert motion.reason == "arrived"
    assert distance_to(rig, 0, 24) < 1


@pytest.mark.parametrize("robot", [STANDARD, X_DRIVE])
def test_hold_line_keeps_to_the_line(make_rig, robot):
    rig = make_rig(robot)
    off = record(rig, lambda: abs(rig.body.pose[0] - rig.body.pose[1]) / math.sqrt(2))
    arrive(rig, 40, 40, hold_line=True)
    assert max(off) < 0.5


def test_hold_line_returns_to_the_line_where_plain_aiming_would_not(make_rig):
    def offset_near_the_end(hold_line):
        rig = make_rig()
        rig.put(0, -50, 0)
        rig.do(rig.chassis.drive_to_point, 0, 50, hold_line=hold_line, max_speed=40, wait=False)
        rig.world.run_until(lambda: rig.body.pose[1] > -40, 3)
        shove(rig, 4)
        rig.world.run_until(lambda: rig.body.pose[1] > 10, 5)
        return abs(rig.body.pose[0])

    assert offset_near_the_end(True) < 0.4
    assert offset_near_the_end(False) > 1.2


def test_max_speed_is_kept(rig):
    speeds = record(rig, lambda: speed(rig))
    arrive(rig, 0, 40, max_speed=20)
    assert 19 < max(speeds) < 22


def test_a_tight_tolerance_is_met(rig):
    rig.do(rig.chassis.drive_to_point, 10, 30, tolerance=0.3)
    assert distance_to(rig, 10, 30) < 0.3


def test_exit_speed_chains_two_drives_with_no_stop(rig):
    rig.do(rig.chassis.drive_to_point, 0, 20, exit_speed=30)
    assert distance_to(rig, 0, 20) < 1
    assert speed(rig) == pytest.approx(30, abs=9)
    speeds = record(rig, lambda: speed(rig))
    rig.do(rig.chassis.drive_to_point, 4, 50)
    assert min(speeds[:100]) > 22


def test_an_exit_speed_does_not_make_the_robot_circle_a_near_target(rig):
    assert rig.do(rig.chassis.drive_to_point, 10, 0, exit_speed=40).reason == "arrived"
    assert distance_to(rig, 10, 0) < 1.5
    assert abs(rig.body.pose[2]) < 180


def test_exit_speed_with_nothing_after_it_stops_the_robot(rig):
    rig.do(rig.chassis.drive_to_point, 0, 20, exit_speed=30)
    rig.world.run(0.15)
    assert not rig.world.is_powered


@pytest.mark.parametrize("max_volts", [6, 10.9])
@pytest.mark.parametrize("robot", [STANDARD, MECANUM])
def test_no_command_exceeds_max_volts(make_rig, robot, max_volts):
    rig = make_rig(replace(robot, max_volts=max_volts))
    sent = record_volts(rig)
    arrive(rig, 30, 50)
    rig.do(rig.chassis.turn_by, 360)
    rig.do(rig.chassis.arcade, 150, 100, 100)
    assert max(abs(volts) for _, volts in sent) == max_volts


@settings(max_examples=60)
@given(
    st.sampled_from(
        [STANDARD, FLEET["all omni, undeclared"], FLEET["30% overweight"], X_DRIVE, MECANUM]
    ),
    st.floats(0, 6) | st.floats(0, 45),
    st.floats(0, math.tau),
    st.floats(0, 360),
    st.booleans(),
)
def test_any_pose(robot, far, bearing, heading, backwards):
    with Rig(robot) as rig:
        x, y = far * math.sin(bearing), far * math.cos(bearing)
        motion = rig.do(rig.chassis.drive_to_pose, x, y, heading, backwards=backwards)
        rig.world.run(0.4)
        assert motion.reason == "arrived"
        assert distance_to(rig, x, y) < 2
        assert heading_miss(rig, heading) < 3


@pytest.mark.parametrize("robot", [STANDARD, X_DRIVE])
def test_a_backwards_pose_needs_no_heading_flipped_by_hand(make_rig, robot):
    rig = make_rig(robot)
    headings = record(rig, lambda: heading_miss(rig, 0))
    rig.do(rig.chassis.drive_to_pose, 0, -24, 0, backwards=True)
    assert distance_to(rig, 0, -24) < 2
    assert max(headings) < 1


@pytest.mark.parametrize("robot", [X_DRIVE, MECANUM])
def test_a_drive_that_can_strafe_turns_while_it_keeps_to_the_line(make_rig, robot):
    rig = make_rig(robot)
    poses = record(rig, lambda: rig.body.pose)
    rig.do(rig.chassis.drive_to_pose, 40, 0, -120)
    assert max(abs(y) for _, y, _ in poses) < 1.5
    assert any(4 < x < 30 and -100 < heading < -20 for x, _, heading in poses)


@pytest.mark.parametrize("robot", [STANDARD, MECANUM])
def test_relative_moves_count_from_the_last_target(make_rig, robot):
    rig = make_rig(robot)
    for _ in range(4):
        for _ in range(6):
            rig.do(rig.chassis.drive_distance, 6)
        rig.do(rig.chassis.turn_by, 90)
    assert distance_to(rig, 0, 0) < 1
    rig.do(rig.chassis.drive_distance, -10)
    rig.do(rig.chassis.drive_distance, 10, backwards=True)
    assert distance_to(rig, 0, -20) < 1
    assert heading_miss(rig, 0) < 1.5


def test_a_relative_move_after_set_pose_counts_from_there(rig):
    rig.do(rig.chassis.drive_distance, 10)
    rig.world.run(0.3)
    rig.put(1.5, 11, 3)
    rig.do(rig.chassis.drive_distance, 30)
    assert distance_to(rig, 1.5 + 30 * math.sin(math.radians(3)), 40.96) < 0.7


@pytest.mark.parametrize("name", ["standard", "light, 600 rpm", "IMU 30 ms late", "free"])
@pytest.mark.parametrize(("motion", "target"), [("drive_distance", 30), ("turn_by", 90)])
def test_a_move_ends_without_chatter(make_rig, name, motion, target):
    rig = make_rig(FLEET[name].really(backlash=0.05))
    speeds = record(rig, lambda: (rig.body.vy - rig.body.spin * 6 * INCH) / INCH)
    rig.do(getattr(rig.chassis, motion), target)
    rig.world.run(0.3)
    ways = [each > 0 for each in speeds if abs(each) > 0.5]
    assert sum(a != b for a, b in itertools.pairwise(ways)) <= 1


def test_a_load_picked_up_between_moves_is_learned(make_rig):
    rig = make_rig(STANDARD.really(weight=28))
    overshoots = []
    for target in 20, 0, 20, 0:
        places = record(rig, lambda: rig.body.pose[1])
        rig.do(rig.chassis.drive_to_point, 0, target, backwards=not target, tolerance=0.2)
        rig.world.run(0.3)
        overshoots.append(max(places) - 20 if target else -min(places))
    assert overshoots[-1] < min(0.3, overshoots[0] / 2)


@pytest.mark.parametrize("keywords", [{"exit_speed": 60}, {"tolerance": 8, "exit_speed": 5}])
@pytest.mark.parametrize("pause", [0, 1])
def test_chained_relative_moves_count_from_the_last_target(rig, keywords, pause):
    rig.do(rig.chassis.drive_distance, 24, **keywords)
    rig.world.run(pause)
    rig.do(rig.chassis.turn_by, 90, exit_speed=400, tolerance=15)
    rig.do(rig.chassis.drive_distance, 40)
    assert (distance_to(rig, 40, 24) < 1, heading_miss(rig, 90) < 3) == (True, True)


def test_a_robot_that_was_moved_since_its_last_target_counts_from_where_it_is(rig):
    rig.do(rig.chassis.drive_distance, 10)
    rig.power(6, 6)
    rig.world.run(0.6)
    rig.power(0.01, 0.01)
    rig.world.run(1)
    y = rig.body.pose[1]
    rig.do(rig.chassis.drive_distance, -5)
    assert (y > 20, distance_to(rig, 0, y - 5) < 1) == (True, True)


def test_a_tank_that_cannot_measure_a_slide_comes_straight_onto_a_pose(make_rig):
    rig = make_rig(replace(STANDARD, wheels=()))
    poses = record(rig, lambda: rig.body.pose)
    motion = rig.do(rig.chassis.drive_to_pose, 30, 40, 90, wait=False)
    assert motion.error == pytest.approx(50, abs=1)
    rig.do(motion.wait)
    assert distance_to(rig, 30, 40) < 2
    assert all(abs(heading - 90) < 15 and abs(y - 40) < 2 for x, y, heading in poses if x > 23)


@pytest.mark.parametrize("target", [(-56, 12, 90), (12, -57, 10)])
def test_such_a_tank_does_not_aim_into_a_wall_to_do_so(make_rig, target):
    rig = make_rig(replace(STANDARD, wheels=()))
    overlaps = record(rig, rig.body.overlap)
    assert rig.do(rig.chassis.drive_to_pose, *target).reason == "arrived"
    assert max(overlaps) < -0.02 * INCH


def test_a_tank_whose_sideways_wheel_fails_is_driven_as_one_with_none(rig):
    rig.world.unplug(SIDEWAYS_PORT)
    rig.world.run(0.1)
    poses = record(rig, lambda: rig.body.pose)
    rig.do(rig.chassis.drive_to_pose, 30, 40, 90)
    assert all(abs(heading - 90) < 15 and abs(y - 40) < 2 for x, y, heading in poses if x > 23)


def test_one_shove_does_not_slow_later_laps(make_rig):
    def third_lap(newtons):
        rig = make_rig()
        rig.put(-30, -30, 0)
        rig.world.mishaps.shoves.append(Shove(0, newtons, rig.world.time + 0.6, 0.2))
        for _ in range(3):
            start = rig.world.time
            for pose in (0, 20, 90), (30, -20, 180), (-30, -30, 0):
                rig.do(rig.chassis.drive_to_pose, *pose)
        return rig.world.time - start

    assert third_lap(70) == pytest.approx(third_lap(0), rel=0.03)
