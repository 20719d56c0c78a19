"""Sound sensors in a rough match: none is overruled, and what cannot be known is said."""

import math
from dataclasses import replace

import pytest

from bench.fleet import FLEET, IMU_ONLY, MECANUM, PHYSICS, STANDARD
from bench.mishaps import into_wall, over_barrier, pushed_back, shove, turning_loaded
from bench.pose_tables import rough_run, shaken_run
from reckon_tools.world.field import INCH, Box
from reckon_tools.world.mishaps import Barrier
from support.watch import pose_error
from vex import Inertial

on_both_physics = pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
SLOW = replace(FLEET["slow, 200 rpm"], wheels=())


@on_both_physics
@pytest.mark.parametrize(("newtons", "tilt", "speed"), [(8, 0, 99), (30, 0, 99), (30, 5, 25)])
def test_a_barrier_that_lifts_the_tracking_wheels_is_crossed(physics, newtons, tilt, speed):
    found = over_barrier(STANDARD.really(**physics), 1, newtons, tilt, speed)
    assert (found.reasons, found.pose_error < 2) == (["arrived"], True)
    assert "stopped counting" in found.news[0]
    assert "is back" in found.news[-1]


def test_drag_is_no_block_to_a_robot_with_no_tracking_wheels():
    found = over_barrier(IMU_ONLY, newtons=30)
    assert (found.reasons, found.pose_error < 0.3) == (["arrived"], True)


def test_with_no_accelerometer_a_dragged_robot_stops_and_names_both_causes(make_rig, monkeypatch):
    monkeypatch.setattr(Inertial, "acceleration", lambda *_: 0.0)
    rig = make_rig()
    rig.world.mishaps.barriers.append(Barrier(Box(0, 40 * INCH, 1, 50 * INCH), 30, 0))
    with pytest.raises(rig.globals["Stalled"], match="clear the way, check the tracking wheels"):
        rig.do(rig.chassis.drive_to_point, 0, 55, max_speed=20)


@on_both_physics
@pytest.mark.parametrize("robot", [MECANUM, STANDARD], ids=["mecanum", "tank"])
def test_a_robot_that_is_pushed_back_keeps_its_tracking_wheels(robot, physics):
    found = pushed_back(robot.really(**physics))
    assert (found.dropped, found.pose_error < 1) == ([], True)


@on_both_physics
@pytest.mark.parametrize("declared", [True, False])
def test_a_load_that_moves_the_turning_centre_drops_no_wheel(physics, declared):
    found = turning_loaded(replace(STANDARD, all_omni=declared).really(all_omni=True, **physics))
    assert (found.dropped, found.worst < 1) == ([], True)


@on_both_physics
@pytest.mark.parametrize("robot", [IMU_ONLY, SLOW], ids=["450 rpm", "200 rpm"])
@pytest.mark.parametrize("past", [3, 17])
def test_with_no_tracking_wheel_spinning_at_a_wall_is_a_stall(robot, physics, past):
    found = into_wall(robot.really(**physics), past=past)
    assert found.reasons == ["stalled", "arrived"]
    assert (found.stopped_after <= 0.5, found.pose_error <= 1.5) == (True, True)


def test_that_holds_when_the_accelerometer_misses_the_jolt(monkeypatch):
    monkeypatch.setattr(Inertial, "_accelerometer", lambda self, speed: self._samples[-1])
    for seed in range(4):
        found = into_wall(SLOW, seed)
        assert (found.reasons[0], found.pose_error <= 1.5) == ("stalled", True)


def test_knocking_a_goal_along_is_no_block(make_rig):
    rig = make_rig(IMU_ONLY)
    rig.world.after(0.4, lambda: setattr(rig.body, "vy", 0.75 * rig.body.vy))
    shove(rig, 0, -12, 0.4, 9)
    assert rig.do(rig.chassis.drive_to_point, 0, 55).reason == "arrived"
    assert pose_error(rig)[0] < 1


def test_a_push_that_no_wheel_measures_does_not_end_in_arrival(make_rig):
    rig = make_rig(IMU_ONLY)
    shove(rig, 70, 0, 0.6, 0.4)
    with pytest.raises(rig.globals["Stalled"], match="pushed off course"):
        rig.do(rig.chassis.drive_to_point, 0, 55, max_speed=30)
    assert not rig.world.is_powered


@on_both_physics
def test_nor_does_one_that_spins_the_only_wheels_that_measure(physics):
    assert pushed_back(replace(MECANUM, wheels=()).really(**physics), 1).reasons == ["stalled"]


@on_both_physics
@pytest.mark.parametrize(("depth", "speed"), [(4, 20), (6, 45), (9, 200)])
def test_a_brief_lift_is_made_up_too(physics, depth, speed):
    assert over_barrier(STANDARD.really(**physics), depth=depth, speed=speed).pose_error < 1


@on_both_physics
def test_a_drive_that_is_declared_far_too_fast_does_not_overrule_a_wheel(make_rig, physics):
    rig = make_rig(STANDARD.really(wheel_diameter=2.2, **physics))
    for point in (0, 50), (30, 0), (0, 0):
        rig.do(rig.chassis.drive_to_point, *point)
    assert pose_error(rig)[0] < 0.5
    (told,) = [fault.message for fault in rig.chassis.faults if "tracking" in fault.sensor]
    assert told.startswith(("rolls 32% less", "rolls 33% less"))  # 32.3%, and any creep


@pytest.mark.parametrize("direction", [0, 90, 135])
def test_an_imu_far_off_centre_and_facing_any_way_raises_no_alarm(make_rig, direction):
    mounting = {"imu_x": 6, "imu_y": -6, "imu_direction": direction, "accelerometer_noise": 0.3}
    rig = make_rig(IMU_ONLY.really(**mounting))
    for x, y in (0, 48), (40, -40), (-40, -30), (0, 0):
        assert rig.do(rig.chassis.drive_to_point, x, y).reason == "arrived"
    assert rig.do(rig.chassis.turn_by, 720).reason == "arrived"
    assert pose_error(rig)[0] < 1.5


@pytest.mark.parametrize("number", [*range(0, 2 * len(FLEET), 3), 62, 227, 233])
def test_shoves_loads_and_wall_hits_drop_no_sound_sensor(number):
    """`make bench` makes 240 such runs."""
    found = rough_run(number)
    assert (found.dropped, found.is_miswired) == ([], False)


@pytest.mark.parametrize("wheels", [STANDARD.wheels, STANDARD.wheels[:1], ()], ids=len)
def test_a_backwards_imu_ends_right_or_stops_and_says_why(make_rig, wheels):
    rig = make_rig(replace(STANDARD, wheels=wheels).really(imu_scale=-1))

    def routine():
        rig.chassis.drive_distance(30)
        rig.chassis.turn_to_angle(90)
        rig.chassis.drive_distance(24)

    if len(wheels) == 2:
        rig.do(routine)
        assert math.dist(rig.body.pose[:2], (24, 30)) < 2
        assert "counts backwards" in rig.chassis.faults[0].message
    else:
        with pytest.raises(RuntimeError, match="turn opposite ways"):
            rig.do(routine)


@pytest.mark.parametrize("wheels", [STANDARD.wheels, ()], ids=len)
def test_a_bad_calibration_is_told_before_the_match(make_rig, wheels):
    rig = make_rig(replace(STANDARD, wheels=wheels).really(imu_drift=60))
    rig.world.run(10)
    assert rig.world.output.count("IMU (port 10) drifts at rest: restart") == 1
    rig.put(0, 0, 0)
    rig.world.run(5)
    # Only a tracking wheel can show that the robot is not really turning.
    assert (pose_error(rig)[1] < 0.1) == bool(wheels)


def test_a_steady_turn_that_begins_after_a_calm_rest_is_no_drift(rig):
    rig.world.run(4)
    start = rig.chassis.pose.heading
    for _ in range(800):
        rig.body.turned -= math.radians(4) / 800
        rig.world.run(0.01)
    rig.world.run(10)
    assert (rig.chassis.pose.heading - start) % 360 == pytest.approx(4, abs=0.1)
    assert rig.chassis.faults == []


@pytest.mark.parametrize("number", range(200, 204))
def test_shaking_and_false_tilt_stall_no_drive_and_drop_no_sensor(number):
    """`make bench` makes 200 such runs."""
    found = shaken_run(number)
    assert (found.reasons, found.dropped) == (["arrived"] * 4 + ["stalled"], [])


def test_a_robot_that_is_carried_about_is_not_said_to_drift(rig):
    for turn in 0.1, 0.5, -0.3, 0.2, 0.9, 0.1, 0.4, -0.2:
        for _ in range(100):
            rig.body.turned += turn / 100
            rig.world.run(0.01)
    assert [fault for fault in rig.chassis.faults if "drifts" in fault.message] == []


def test_a_measured_delay_stays_as_it_is_on_tyres_that_creep(make_rig):
    robot = replace(STANDARD, tuning="Tuning(imu_delay=0.011)").really(tyre_creep=7)
    rig = make_rig(robot)
    for x, y in (30, 40), (-30, 0), (40, -30), (0, 0):
        rig.do(rig.chassis.drive_to_point, x, y)
    assert rig.chassis._inner.odometry.tracker.channels[0].delay == 11
    assert pose_error(rig)[0] < 0.4


def test_a_shove_that_only_slows_the_robot_is_no_block_though_it_is_felt_as_a_jolt():
    assert max(pushed_back(IMU_ONLY, seed).pose_error for seed in range(5, 10)) < 2
