import math
from dataclasses import replace

import pytest

from bench.fleet import FLEET, IMU_ONLY, MECANUM, PHYSICS, STANDARD, X_DRIVE
from bench.mishaps import shove
from support.watch import distance_to, heading_miss, pose_error, record, record_volts, speed

SLOW = FLEET["slow, 200 rpm"]


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
@pytest.mark.parametrize("volts", [3, -6, 12])
@pytest.mark.parametrize(
    "robot",
    [STANDARD, SLOW, IMU_ONLY, replace(SLOW, wheels=()), MECANUM],
    ids=["tank", "200 rpm", "IMU only", "200 rpm, IMU only", "mecanum"],
)
def test_a_push_leans_on_a_wall_for_its_whole_time_and_keeps_the_pose(
    make_rig, robot, volts, physics
):
    rig = make_rig(robot.really(**physics))
    rig.put(0, 58, 0 if volts > 0 else 180)
    sent, start = record_volts(rig), rig.world.time
    assert rig.do(rig.chassis.push, volts, 2).reason == "finished"
    assert sent[-1][0] - sent[0][0] == pytest.approx(1.99, abs=0.011)
    assert rig.world.time - start < 2.04
    last = [abs(value) for time, value in sent if time > sent[-1][0] - 0.1]
    assert sum(last) / len(last) == pytest.approx(abs(volts), rel=0.1)
    assert not rig.world.is_powered
    rig.world.run(0.5)
    assert rig.body.overlap() > -0.01
    assert pose_error(rig)[0] < (0.3 if robot.wheels else 1.5)
    assert [fault for fault in rig.chassis.faults if "counting" in fault.message] == []


@pytest.mark.parametrize("holds", [True, False])
def test_a_push_holds_its_heading_unless_told_not_to(make_rig, holds):
    rig = make_rig()
    rig.body.shafts[0].running_friction *= 2
    rig.do(rig.chassis.push, 6, 1, hold_heading=holds)
    assert heading_miss(rig, 0) < 1 if holds else heading_miss(rig, 0) > 5


def test_a_push_squares_the_robot_against_a_wall(rig):
    rig.put(0, 55, 8)
    rig.do(rig.chassis.push, 6, 1.5, hold_heading=False)
    assert (heading_miss(rig, 0) < 1, pose_error(rig)[0] < 0.3) == (True, True)


def test_a_push_is_no_stall_when_it_is_pushed_aside(make_rig):
    rig = make_rig(IMU_ONLY)
    shove(rig, 70, 0, 0.2, 0.4)
    assert rig.do(rig.chassis.push, 3, 1).reason == "finished"


@pytest.mark.parametrize(
    "robot", [STANDARD, IMU_ONLY, FLEET["all omni"], X_DRIVE], ids=["tank", "IMU", "omni", "X"]
)
@pytest.mark.parametrize(
    ("radius", "degrees", "backwards"),
    [(24, 90, False), (24, -90, True), (12, 180, True), (4, -120, False), (15, 400, False),
     (200, 8, False), (30, 0, False)],
)  # fmt: skip
def test_an_arc_keeps_to_its_circle(make_rig, robot, radius, degrees, backwards):
    rig = make_rig(robot)
    centre = math.copysign(radius, degrees) * (-1 if backwards else 1)
    off = record(rig, lambda: abs(distance_to(rig, centre, 0) - radius))
    assert rig.do(rig.chassis.drive_arc, radius, degrees, backwards=backwards).reason == "arrived"
    rig.world.run(0.3)
    angle = math.radians(degrees)
    assert distance_to(rig, centre * (1 - math.cos(angle)), centre * math.sin(angle)) < 1.2
    assert rig.body.pose[2] == pytest.approx(degrees, abs=3)
    assert max(off) < 1.5
    assert rig.spy.steps[0].miss < 1.2


def test_arcs_chain_and_mirror(rig):
    rig.chassis.mirror(x=True)
    rig.do(rig.chassis.drive_arc, 20, 90, exit_speed=25)
    assert speed(rig) == pytest.approx(25, abs=8)
    rig.do(rig.chassis.drive_arc, 20, -90)
    assert (distance_to(rig, -40, 40) < 1, heading_miss(rig, 0) < 3) == (True, True)
    assert max(step.miss for step in rig.spy.steps) < 1.2


def test_a_radius_too_small_to_drive_is_refused(rig):
    with pytest.raises(ValueError, match="radius must be a number of inches from 1"):
        rig.do(rig.chassis.drive_arc, 0, 90)
