from dataclasses import replace

import pytest

from bench.fleet import STANDARD, WALL_SENSORS
from bench.mishaps import shove
from reckon import WallSensor
from reckon.fields import Field
from reckon.geometry import Pose
from reckon.tasks.corrector import Corrector
from reckon_tools.world.field import INCH, Box
from reckon_tools.world.world import World
from support.watch import distance_to, jolt, pose_error, printed, record
from vex import Distance

WALLED = replace(STANDARD, corrections=WALL_SENSORS).really(distance_blocked=0.2)
WITH_GPS = replace(STANDARD, corrections=("GpsSensor(Gps(Ports.PORT20))",))


def lift(rig, dx, dy):
    """A shove that the wheels miss, and the accelerometer does not."""
    x, y, heading = rig.body.pose
    rig.body.place(x + dx, y + dy, heading)
    jolt(rig)


@pytest.mark.parametrize(
    ("pose", "millimetres", "expected"),
    [
        ((0, 40, 0), 616, (None, 40)),
        ((-40, 0, 270), 616, (-40, None)),
        ((0, -40, 200), 690, (None, -40.13)),
        ((0, 40, 0), 9999, None),
        ((0, 40, 0), 0, None),
        ((0, 40, 40), 900, None),
        ((66, 40, 0), 616, None),
    ],
)
def test_a_wall_sensor_reads_square_walls_and_nothing_else(pose, millimetres, expected):
    world = World()
    sensor = WallSensor(Distance(0), x=3, y=6, direction=0)
    world.feeds[0].packet = (millimetres,)
    fix = sensor.fix(Pose(*pose))
    assert (fix and fix[:2]) == (
        expected and pytest.approx(expected, abs=1.2 * (pose[2] == 200) + 0.01)
    )


@pytest.mark.parametrize(("inches", "is_used"), [(22, False), (15, False), (44, True), (35, True)])
def test_a_beam_near_a_goal_is_used_only_if_it_has_gone_well_past_it(inches, is_used):
    world = World()
    sensor = WallSensor(Distance(0), x=0, y=6, direction=0)
    Corrector([sensor], Field("one goal", elements=[("goal", 4, 50, 6, 0, 8)]))
    world.feeds[0].packet = (inches * 25.4,)
    assert bool(sensor.fix(Pose(0, 20, 0))) == is_used


@pytest.mark.parametrize(
    "robot", [WALLED.really(distance_blocked=0), WITH_GPS], ids=["walls", "GPS"]
)
@pytest.mark.parametrize("inches", [(6, 0), (0, -6), (-4.3, 4.3)])
@pytest.mark.parametrize("start", [(0, 0, 0), (40, -40, 90), (-24, 24, 190)])
def test_a_shove_that_the_wheels_miss_is_put_right_in_two_seconds(make_rig, robot, inches, start):
    rig = make_rig(robot)
    rig.put(*start)
    rig.world.run(1)
    lift(rig, *inches)
    rig.world.run(2)
    assert pose_error(rig)[0] < 1.5


@pytest.mark.parametrize("robot", [WALLED, WITH_GPS], ids=["walls", "GPS"])
@pytest.mark.parametrize("seed", range(4))
def test_fixes_do_not_spoil_a_good_pose(make_rig, robot, seed):
    rig = make_rig(robot, seed)
    rig.put(-50, -40, 0)
    errors = record(rig, lambda: pose_error(rig)[0])
    for point in (-50, 45), (10, 20), (48, -48), (0, 0):
        rig.do(rig.chassis.drive_to_point, *point)
        rig.world.run(1)
    assert max(errors) < 0.6


def test_a_robot_parked_in_the_beam_is_not_taken_for_the_wall(make_rig):
    rig = make_rig(WALLED.really(distance_blocked=0))
    rig.put(0, 30, 0)
    rig.world.feeds[14].tamper = lambda packet: (packet[0] - 15 * 25.4,)
    rig.world.run(10)
    assert pose_error(rig)[0] < 0.5


@pytest.mark.parametrize("depth", [2, 3, 7])
@pytest.mark.parametrize("y", [0, 45])
def test_a_short_reading_alone_never_moves_a_good_pose(make_rig, depth, y):
    rig = make_rig(WALLED.really(distance_blocked=0))
    rig.put(0, y, 0)
    rig.world.run(1)
    rig.world.feeds[14].tamper = lambda packet: (packet[0] - depth * 25.4,)
    rig.world.run(20)
    assert pose_error(rig)[0] < 0.5


def test_a_fixture_against_the_wall_is_not_the_wall_even_when_it_is_rammed(make_rig):
    rig = make_rig(WALLED.really(distance_blocked=0))
    rig.world.in_sight = rig.body.boxes = [Box(0, 67.25 * INCH, 14 * INCH, 6 * INCH)]
    assert rig.do(rig.chassis.drive_to_point, 0, 66, allow_stall=True).reason == "stalled"
    errors = record(rig, lambda: pose_error(rig)[0])
    rig.world.run(3)
    assert max(errors) < 0.5
    said = [fault.message for fault in rig.chassis.faults if "correction 1" in fault.sensor]
    assert (said, "correction" in printed(rig)) == (["has something in its beam"], False)


def test_a_reading_that_is_too_long_needs_no_jolt(make_rig):
    rig = make_rig(WALLED.really(distance_blocked=0))
    rig.put(0, 50, 0)
    rig.world.run(1.5)
    rig.body.place(0, 35, 0)
    rig.world.run(1)
    assert pose_error(rig)[0] < 1


def test_a_slide_towards_a_wall_is_put_right_on_a_robot_with_no_tracking_wheels(make_rig):
    rig = make_rig(replace(WALLED, wheels=()).really(distance_blocked=0))
    rig.put(40, 0, 0)
    rig.world.run(1)
    shove(rig, 80, 0, 0, 0.15)
    rig.world.run(2.5)
    assert (rig.body.pose[0] > 45, pose_error(rig)[0] < 1) == (True, True)


@pytest.mark.parametrize("robot", [WALLED, WITH_GPS], ids=["walls", "GPS"])
@pytest.mark.parametrize("offset", [-24, 14])
def test_a_pose_that_was_never_on_the_field_stays_and_the_team_is_told(make_rig, robot, offset):
    rig = make_rig(robot.really(misplaced_x=offset, misplaced_y=offset))
    rig.do(rig.chassis.set_pose, 0, 0, 0)
    rig.do(rig.chassis.drive_to_point, 0, 36)
    rig.world.run(1.5)
    assert distance_to(rig, offset, 36 + offset) < 1
    assert rig.chassis.pose[:2] == pytest.approx((0, 36), abs=1)
    assert "set_pose not on the field" in printed(rig)


def test_a_fix_is_used_once_and_with_the_pose_of_its_own_moment(make_rig):
    # One sensor, or the others' noisy fixes would move the pose.
    rig, asked, truth = make_rig(replace(WALLED, corrections=WALL_SENSORS[:1])), [], {}
    sensor = rig.chassis._inner.odometry.fix_sources[0].correction
    sensor.fix = lambda pose: asked.append((sensor._inner.timestamp(), pose.y))
    rig.world.on_step.append(lambda: truth.update({rig.world.scheduler.now // 1000: rig.body.y}))
    rig.do(rig.chassis.drive_to_point, 0, 55)
    assert len({stamp for stamp, _ in asked}) == len(asked) > 25
    assert max(abs(y - truth[stamp - 35] / INCH) for stamp, y in asked[2:]) < 0.15


def test_a_gps_that_cannot_see_is_ignored(make_rig):
    rig = make_rig(WITH_GPS)
    rig.put(0, 58, 0)
    rig.world.run(5)
    assert rig.world.devices[19].quality() == 0
    assert pose_error(rig)[0] < 0.02


def test_a_team_can_write_its_own_correction(make_rig):
    rig = make_rig(
        replace(
            STANDARD, corrections=("type('Camera', (), {'fix': lambda s, pose: (5, None, 1)})()",)
        )
    )
    rig.world.run(2)
    assert rig.chassis.pose[:2] == pytest.approx((5, 0), abs=0.1)


@pytest.mark.parametrize("result", ["1 / 0", "(float('nan'), 0, 1)", "(5, 5, 0)", "5"])
def test_a_broken_correction_cannot_stop_the_robot_or_poison_the_pose(make_rig, result):
    source = f"type('Camera', (), {{'fix': lambda s, pose: {result}}})()"
    rig = make_rig(replace(STANDARD, corrections=(source,)))
    assert rig.do(rig.chassis.turn_to_angle, 90).reason == "arrived"
    assert pose_error(rig)[0] < 0.1


def test_a_pulled_distance_sensor_is_named(make_rig):
    rig = make_rig(WALLED)
    rig.world.unplug(15)
    rig.world.run(0.1)
    assert [fault.sensor for fault in rig.chassis.faults] == ["correction 2 (port 16)"]


@pytest.mark.parametrize(
    ("start", "target", "backwards"),
    [
        ((10, 50, 0), (10, 80), False),
        ((-50, 5, 90), (-80, 5), True),
        ((0, -50, 180), (0, -80), False),
    ],
)
def test_squaring_against_a_wall_resets_the_pose(rig, start, target, backwards):
    rig.put(*start)
    along = (0, 3) if target[0] == start[0] else (3, 0)
    rig.body.place(start[0] + along[0], start[1] + along[1], start[2] + 4)
    rig.do(rig.chassis.drive_to_point, *target, backwards=backwards, max_speed=20, allow_stall=True)
    rig.do(rig.chassis.tank, *[-60 if backwards else 60] * 2)
    rig.world.run(0.7)
    assert rig.do(rig.chassis.set_pose_at_wall, 7.5, backwards=backwards)
    axis = along.index(3)
    assert rig.chassis.pose[axis] == pytest.approx(rig.body.pose[axis], abs=0.2)
    assert pose_error(rig)[1] < 1


def test_squaring_in_mid_field_is_refused(rig):
    assert rig.do(rig.chassis.set_pose_at_wall, 7.5) is False
    assert distance_to(rig, *rig.chassis.pose[:2]) < 0.01
