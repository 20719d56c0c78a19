import itertools
import math
import random
from dataclasses import replace

import pytest

from bench.fleet import (
    FORWARD_PORT,
    FORWARD_WHEEL,
    IMU_PORT,
    MECANUM,
    SIDEWAYS_WHEEL,
    STANDARD,
    X_DRIVE,
)
from reckon_tools.world.field import INCH
from support.watch import (
    distance_to,
    heading_miss,
    pose_error,
    printed,
    record,
    task_thread,
)

WIRES = "Brain().three_wire_port"
THREE_WHEELS = (
    "TrackingWheel(Rotation(Ports.PORT11), diameter=2, x=-4)",
    "TrackingWheel(Rotation(Ports.PORT13, True), diameter=2, x=4, y=1)",
    SIDEWAYS_WHEEL,
)
ENCODERS = (
    f"TrackingWheel(Encoder({WIRES}.a), diameter=2.75, x=2, reverse=True)",
    f"TrackingWheel(Encoder({WIRES}.c), diameter=2.75, y=3, direction=-90, gear_ratio=2)",
)
# Each layout, and the inches that it may be off after a lap. Driven wheels slip.
LAYOUTS = {
    "three wheels": (replace(STANDARD, imu=False, wheels=THREE_WHEELS), 0.4),
    "two wheels, IMU": (STANDARD, 0.4),
    "three-wire encoders, IMU": (replace(STANDARD, wheels=ENCODERS), 0.4),
    "forward wheel, IMU": (replace(STANDARD, wheels=(FORWARD_WHEEL,)), 1),
    "sideways wheel, IMU": (replace(STANDARD, wheels=(SIDEWAYS_WHEEL,)), 1),
    "IMU": (replace(STANDARD, wheels=()), 1),
    "motors": (replace(STANDARD, imu=False, wheels=()), 4),
    "X, IMU": (replace(X_DRIVE, wheels=()), 1.5),
    "X": (replace(X_DRIVE, imu=False, wheels=()), 4),
    "mecanum, IMU": (replace(MECANUM, wheels=()), 1.5),
    "mecanum": (replace(MECANUM, imu=False, wheels=()), 4),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_tracks_a_lap(make_rig, layout):
    robot, allowed = LAYOUTS[layout]
    rig = make_rig(robot)
    for corner in (0, 24), (24, 24), (24, 0), (0, 0):
        assert rig.do(rig.chassis.drive_to_point, *corner).reason == "arrived"
        assert pose_error(rig)[0] < allowed


@pytest.mark.parametrize("robot", [X_DRIVE, MECANUM])
def test_a_strafe_is_tracked_from_the_four_wheels(make_rig, robot):
    rig = make_rig(replace(robot, imu=False, wheels=()))
    rig.do(rig.chassis.arcade, 0, 0, 40)
    rig.world.run(1.2)
    assert rig.body.pose[0] > 12
    assert pose_error(rig)[0] < 0.6


def test_a_spin_does_not_trace_a_circle(rig):
    believed = record(rig, lambda: math.hypot(*rig.chassis.pose[:2]))
    rig.do(rig.chassis.turn_by, 360)
    assert max(believed) < 0.2


def test_ticks_keep_to_their_schedule_whatever_the_work_takes(make_rig):
    rig = make_rig(start=False)
    odometry, starts, chance = rig.chassis._inner.odometry, [], random.Random(0)
    tick = odometry.tick

    def slow_tick():
        starts.append(rig.world.scheduler.now // 1000)
        rig.world.scheduler.sleep(27_000 if len(starts) == 50 else chance.randrange(8000))
        tick()

    odometry.tick = slow_tick
    rig.do(rig.chassis.start)
    rig.world.run(3)
    gaps = [after - before for before, after in itertools.pairwise(starts)]
    assert len(gaps) > 290
    assert gaps == [10] * 49 + [30] + [10] * (len(gaps) - 50)


def test_the_pose_is_an_immutable_snapshot_with_a_wrapped_heading(make_rig):
    rig = make_rig(start=False)
    rig.do(rig.chassis.set_pose, 1, 2, -90)
    pose = rig.chassis.pose
    rig.do(rig.chassis.set_pose, 0, 0, -1e-15)
    assert (pose.x, pose.y, pose.heading) == (1, 2, 270)
    assert rig.chassis.pose.heading == 0
    with pytest.raises(AttributeError):
        pose.x = 5


def test_old_counts_and_an_early_set_pose_survive_start(make_rig):
    rig = make_rig(start=False)
    rig.do(rig.chassis.set_pose, -60, 0, 90)
    rig.body.slide(0, 90 * INCH, -math.pi / 2)
    rig.body.place(-60, 0, 90)
    rig.do(rig.chassis.start)
    rig.do(rig.chassis.start)
    assert rig.chassis.pose == pytest.approx((-60, 0, 90), abs=0.1)
    assert len(rig.world.scheduler.threads) == 3


@pytest.mark.parametrize("offset_ms", [0, 3, 7])
def test_set_pose_at_full_speed_adds_no_error(rig, offset_ms):
    rig.put(0, -55, 0)
    rig.do(rig.chassis.tank, 100, 90)
    rig.world.run(0.7 + offset_ms / 1000)
    rig.do(lambda: rig.chassis.set_pose(*rig.body.pose))
    rig.do(rig.chassis.tank, 0, 0)
    rig.world.run(0.3)
    assert pose_error(rig)[0] < 0.4


def test_set_pose_sticks_at_every_statement_of_an_odometry_tick(make_rig):
    countdown = [0]

    def interrupt():
        if countdown[0] and rig.world.scheduler.current is task_thread(rig, "odometry"):
            countdown[0] -= 1
            if not countdown[0]:
                rig.world.scheduler.spawn(lambda: rig.chassis.set_pose(*target))
                rig.world.scheduler.sleep(100)

    rig = make_rig(on_statement=interrupt)
    for statement in range(1, 260):
        target, countdown[0] = (-60, statement % 50, 90), statement
        rig.world.run(0.05)
        assert not countdown[0]
        assert rig.chassis.pose == pytest.approx(target, abs=0.1)


def test_no_reader_sees_half_a_pose(make_rig):
    chance, poses = random.Random(1), set()

    def read_and_switch():
        if setting and rig.world.scheduler.current in setting:
            rig.world.scheduler.spawn(lambda: poses.add(tuple(map(round, rig.chassis.pose))))
            rig.world.scheduler.sleep(chance.randrange(300))

    setting = []
    rig = make_rig(on_statement=read_and_switch)
    rig.do(rig.chassis.set_pose, 10, 10, 10)
    setting.append(
        rig.world.scheduler.spawn(lambda: [rig.chassis.set_pose(n, n, n) for n in (20, 10) * 20])
    )
    rig.world.run_until(lambda: not setting[0].alive, 5)
    assert poses == {(10, 10, 10), (20, 20, 20)}


@pytest.mark.parametrize("empty_port", [IMU_PORT, 17])
def test_start_returns_with_a_port_empty(make_rig, empty_port):
    rig = make_rig(start=False)
    rig.world.unplug(empty_port)
    rig.do(rig.chassis.start)
    assert rig.world.time < 2.5
    assert ("IMU" in printed(rig)) == (empty_port == IMU_PORT)
    rig.do(rig.chassis.drive_to_point, 0, 24)
    assert distance_to(rig, 0, 24) < 1


def test_start_returns_when_calibration_never_ends(make_rig):
    rig = make_rig(start=False)
    rig.world.devices[IMU_PORT].is_calibrating = lambda: True
    rig.do(rig.chassis.start)
    assert rig.world.time < 5
    assert "IMU" in printed(rig)


@pytest.mark.parametrize("reads_zero", [True, False])
def test_an_imu_dropout_mid_turn_causes_no_spin_and_no_jump(make_rig, reads_zero):
    rig = make_rig(STANDARD.really(unplugged_reads_zero=reads_zero))
    errors = record(rig, lambda: pose_error(rig)[1])
    motion = rig.do(rig.chassis.turn_to_angle, 90, wait=False)
    rig.world.run_until(lambda: rig.body.pose[2] > 40, 2)
    rig.world.unplug(IMU_PORT)
    rig.world.after(1, lambda: rig.world.plug(IMU_PORT))
    rig.world.run(4)
    assert motion.reason == "arrived"
    assert heading_miss(rig, 90) < 2
    assert max(errors) < 3
    assert "is back" in printed(rig)


def test_a_pulled_tracking_wheel_hands_over_to_the_motors(rig):
    rig.world.after(0.4, lambda: rig.world.unplug(FORWARD_PORT))
    rig.do(rig.chassis.drive_to_point, 0, 48)
    assert distance_to(rig, 0, 48) < 1


def test_with_too_few_sensors_left_the_motion_stops_and_says_why(make_rig):
    rig = make_rig(replace(STANDARD, imu=False, wheels=()))
    rig.world.after(0.3, lambda: [rig.world.unplug(port) for port in range(3)])
    with pytest.raises(RuntimeError, match="too few sensors"):
        rig.do(rig.chassis.drive_to_point, 0, 48)
    assert not rig.world.is_powered
