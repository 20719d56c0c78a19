import math
from dataclasses import replace

import pytest

from bench.faults import FAULTS, VICTIMS, drive_square
from bench.fleet import (
    FLEET,
    FORWARD_PORT,
    IMU_PORT,
    SIDEWAYS_PORT,
    STANDARD,
    THREE_WIRE_WHEELS,
)
from reckon.devices.sensors import with_port
from support.watch import distance_to, heading_miss, pose_error, printed, record


def news(rig):
    return [f"{fault.sensor} {fault.message}" for fault in rig.chassis.faults]


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("victim", VICTIMS)
def test_a_square_survives_any_one_fault(victim, fault):
    # Different moments for different cases; `make bench` sweeps them all.
    seconds = 0.1 + (len(victim) * 7 + len(fault) * 13) % 31 / 10
    square = drive_square(victim, fault, seconds)
    assert square.miss < 3
    assert square.jump < 1.5


@pytest.mark.parametrize(("seconds", "seed"), [(0.18, 0), (1.7, 0), (4.38, 7)])
def test_a_frozen_imu_is_found_before_it_causes_a_stall_or_a_swerve(seconds, seed):
    assert drive_square("X-drive's IMU", "frozen", seconds, seed).miss < 1.5


def test_a_wheel_that_freezes_as_a_drive_sets_off_is_not_taken_for_a_stall():
    square = drive_square("forward wheel", "frozen", 1.38, seed=2)
    assert square.miss < 3
    assert any("stopped counting" in fault[2] for fault in square.faults)


@pytest.mark.parametrize("name", FLEET)
def test_sound_sensors_are_never_accused(make_rig, name):
    rig = make_rig(FLEET[name].really(backlash=0.1))
    for x, y in (0, 40), (40, 0), (-30, -10), (-28, -10), (0, 0):
        rig.do(rig.chassis.drive_to_point, x, y, exit_speed=30 * (y > 0))
    for sticks in (100, 100), (-100, -100), (100, -100), (-100, 100), (100, 0), (0, 0):
        rig.do(rig.chassis.tank, *sticks)
        rig.world.run(0.4)
    assert [text for text in news(rig) if "slipping" not in text] == []


def test_the_team_is_told_which_port_and_when_in_three_places(rig):
    rig.world.run(1)
    rig.world.unplug(FORWARD_PORT)
    when = rig.world.time
    rig.world.run(0.2)
    (fault,) = rig.chassis.faults
    assert fault.sensor == "tracking wheel 1 (port 11)"
    assert fault.time == pytest.approx(when, abs=0.011)
    assert "reckon: tracking wheel 1 (port 11) does not answer" in printed(rig)
    controller = rig.world.devices["PRIMARY"]
    assert (controller.screen._rows[3].strip(), controller._rumbles) == ("CHECK port 11", ["-"])


def test_a_brain_that_hides_its_ports_still_names_the_sensor():
    assert with_port("tracking wheel 1", object()) == "tracking wheel 1"


def test_a_three_wire_encoder_is_caught_by_disagreement_and_taken_back(make_rig):
    rig = make_rig(replace(STANDARD, wheels=THREE_WIRE_WHEELS).really(private_names=True))
    rig.world.after(0.3, lambda: rig.world.unplug("a"))
    rig.world.after(0.6, lambda: rig.world.plug("a"))
    rig.do(rig.chassis.drive_to_point, 0, 55)
    assert [text.split(":")[0] for text in news(rig)] == [
        "tracking wheel 1 (port A) has stopped counting",
        "tracking wheel 1 (port A) is back",
    ]
    assert distance_to(rig, 0, 55) < 1


def test_a_doubt_does_not_keep_a_robot_at_rest_from_arriving(make_rig):
    rig = make_rig(replace(STANDARD, wheels=THREE_WIRE_WHEELS))
    rig.world.after(0.35, lambda: rig.world.unplug("c"))
    turns = [rig.do(rig.chassis.turn_by, degrees) for degrees in [90] + [5] * 8]
    assert {turn.reason for turn in turns} == {"arrived"}
    assert "stopped counting" in news(rig)[0]


def test_a_lifted_tracking_wheel_is_noticed_as_it_spins_down(rig):
    rig.world.after(0.4, lambda: setattr(rig.body.rollers[0], "is_lifted", True))
    rig.do(rig.chassis.drive_to_point, 0, 55)
    assert "(port 11) has stopped counting" in news(rig)[0]
    assert distance_to(rig, 0, 55) < 2


def test_the_imu_shows_up_a_slipping_side(make_rig):
    rig = make_rig(replace(STANDARD, wheels=()))
    for rub in rig.body.rubs[:6:2]:
        rub.limit *= 0.1
    rig.do(rig.chassis.tank, 100, 100)
    rig.world.run(0.4)
    assert news(rig) == ["drive wheels are slipping"]


def turn_round(rig, port):
    rig.world.feeds[port].tamper = lambda packet: (-packet[0], *packet[1:])
    rig.world.run(0.1)


@pytest.mark.parametrize(
    ("port", "name"), [(FORWARD_PORT, "port 11"), (SIDEWAYS_PORT, "port 12"), (IMU_PORT, "IMU")]
)
def test_a_backwards_sensor_is_named_before_the_robot_runs_away(rig, port, name):
    turn_round(rig, port)
    errors = record(rig, lambda: pose_error(rig)[0])
    rig.do(rig.chassis.drive_to_point, 24, 0, hold_line=True)
    assert [text for text in news(rig) if name in text and "counts backwards" in text]
    assert max(errors) < 6


def test_a_motor_that_fights_its_neighbours_is_named(rig):
    rig.world.motors[1].ratio *= -1
    rig.do(rig.chassis.drive_to_point, 0, 12, allow_stall=True)
    assert news(rig) == ["left motor 2 (port 2) counts backwards: check what is reversed"]


@pytest.mark.parametrize("grip", [0.3, 0.5, 0.9])
@pytest.mark.parametrize("max_speed", [5, 30, 80])
def test_wheels_spinning_at_a_wall_are_not_taken_for_a_dead_tracking_wheel(
    make_rig, grip, max_speed
):
    rig = make_rig(replace(STANDARD, wheels=THREE_WIRE_WHEELS).really(grip=grip))
    rig.put(0, 58 - max_speed / 2, 0)
    motion = rig.do(rig.chassis.drive_to_point, 0, 99, max_speed=max_speed, allow_stall=True)
    assert motion.reason == "stalled"
    rig.do(rig.chassis.drive_to_point, 0, 50, backwards=True)
    assert pose_error(rig)[0] < 0.3
    assert set(news(rig)) <= {"drive wheels are slipping"}


def test_an_imu_that_counts_short_is_put_right_by_its_scale(make_rig):
    def miss(tuning):
        rig = make_rig(replace(STANDARD, tuning=tuning).really(imu_scale=0.99))
        rig.put(0, -40, 0)
        rig.do(rig.chassis.turn_by, 1080)
        rig.do(rig.chassis.drive_to_point, 0, 32)
        return distance_to(rig, 0, 32)

    assert miss(None) == pytest.approx(13.6, abs=1)
    assert miss("Tuning(imu_scale=1 / 0.99)") < 1


def test_drift_learned_at_rest_is_taken_out_while_driving(make_rig):
    rig = make_rig(STANDARD.really(imu_drift=2))
    rig.world.run(20)
    rig.put(0, 0, 0)
    for _ in range(10):
        rig.do(rig.chassis.drive_to_point, 0, 30, max_speed=25)
        rig.do(rig.chassis.drive_to_point, 0, 0, max_speed=25, backwards=True)
    assert rig.world.time > 45
    assert pose_error(rig)[1] < 0.2


@pytest.mark.parametrize("wheels", [STANDARD.wheels, ()])
@pytest.mark.parametrize("rate", [0.1, 1])
def test_a_slow_real_turn_is_not_eaten(make_rig, wheels, rate):
    rig = make_rig(replace(STANDARD, wheels=wheels).really(imu_drift=0))
    rig.world.on_step.append(lambda: rig.body.slide(0, 0, -math.radians(rate) * 0.0025))
    rig.world.run(20)
    assert heading_miss(rig, 20 * rate) < 0.01
    assert pose_error(rig)[1] < 0.1


def test_the_published_velocity_is_current(rig):
    rig.do(rig.chassis.tank, 70, 40)
    rig.world.run(0.9)
    right, forward, turn = rig.chassis.velocity
    assert forward == pytest.approx(math.hypot(rig.body.vx, rig.body.vy) / 0.0254, abs=1)
    assert turn == pytest.approx(-math.degrees(rig.body.spin), abs=4)
    assert abs(right) < 1.5
