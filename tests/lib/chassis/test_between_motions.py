"""Resets from walls, ways of stopping, a power take-off, and 5.5 W motors."""

from dataclasses import replace

import pytest

import vex
from bench.fleet import FLEET, IMU_ONLY, STANDARD, WALL_SENSORS
from bench.mishaps import shove
from bench.moves import MOVES, score
from reckon import TankDrive
from reckon_tools.world.world import World
from support.watch import distance_to, heading_miss, pose_error, printed, record, speed

WALLED = replace(STANDARD, corrections=WALL_SENSORS)


def misplace(rig, pose, dx, dy):
    rig.do(rig.chassis.turn_by, 5)
    rig.world.run(0.3)
    rig.body.place(*pose)
    rig.world.run(0.1)
    rig.do(rig.chassis.set_pose, pose[0] + dx, pose[1] + dy, pose[2])


@pytest.mark.parametrize(("dx", "dy"), [(6, 0), (-6, 0), (0, 6), (-4.2, -4.2)])
@pytest.mark.parametrize("pose", [(48, 48, 0), (-50, 24, 100), (30, -45, 270), (-30, -30, 180)])
def test_the_walls_set_a_pose_that_is_six_inches_wrong(make_rig, pose, dx, dy):
    rig = make_rig(WALLED)
    misplace(rig, pose, dx, dy)
    start = rig.world.time
    assert rig.do(rig.chassis.set_pose_from_walls) is True
    assert rig.world.time - start < 0.15
    assert pose_error(rig)[0] < 1
    assert distance_to(rig, *pose[:2]) < 0.01


@pytest.mark.parametrize(("pose", "short"), [((48, 40, 0), 15), ((48, 0, 0), 20), ((48, 0, 0), 6)])
def test_a_blocked_beam_is_left_out(make_rig, pose, short):
    rig = make_rig(WALLED)
    rig.world.feeds[14].tamper = lambda packet: (packet[0] - short * 25.4,)
    misplace(rig, pose, 5, 0)
    assert rig.do(rig.chassis.set_pose_from_walls) is True
    assert pose_error(rig)[0] < 1.2


def test_of_two_beams_on_one_wall_the_longer_is_believed(make_rig):
    twin = "WallSensor(Distance(18), x=-3, y=6, direction=0)"
    rig = make_rig(replace(STANDARD, corrections=(WALL_SENSORS[0], twin)))
    rig.world.feeds[14].tamper = lambda packet: (packet[0] - 3 * 25.4,)
    misplace(rig, (0, 45, 0), 0, -3)
    assert (rig.do(rig.chassis.set_pose_from_walls), pose_error(rig)[0] < 1) == (True, True)


@pytest.mark.parametrize("robot", [WALLED, STANDARD], ids=["askew", "no sensors"])
def test_with_no_believable_reading_the_pose_stays(make_rig, robot):
    rig = make_rig(robot)
    misplace(rig, (20, 20, 45), 3, 3)
    assert rig.do(rig.chassis.set_pose_from_walls) is False
    rig.world.run(0.05)
    assert rig.chassis.pose[:2] == pytest.approx((23, 23), abs=0.01)
    assert "no wall sensor has a clear view" in printed(rig)


@pytest.mark.parametrize(
    ("mode", "least", "most"), [(vex.HOLD, 0, 1), (vex.BRAKE, 8, 20), (vex.COAST, 25, 99)]
)
def test_how_the_drive_stands_a_push_between_motions(rig, mode, least, most):
    rig.put(0, 20, 0)
    rig.do(rig.chassis.set_stopping, mode)
    rig.do(rig.chassis.drive_to_point, 0, 50)
    rig.world.run(0.5)
    assert distance_to(rig, 0, 50) < 1
    shove(rig, 0, -15, 0, 2)
    rig.world.run(2)
    assert least <= distance_to(rig, 0, 50) <= most


def test_a_robot_set_to_coast_still_brakes_when_it_is_cancelled(rig):
    rig.do(rig.chassis.set_stopping, vex.COAST)
    motion = rig.do(rig.chassis.drive_to_point, 0, 60, wait=False)
    rig.world.run(0.4)
    rig.do(motion.cancel)
    rig.world.run(0.5)
    assert speed(rig) < 2


@pytest.mark.parametrize("robot", [STANDARD, IMU_ONLY], ids=["wheels", "IMU only"])
@pytest.mark.parametrize("ports", [(0, 3), (2, 5), (0, 1, 3, 4), (0,)])
def test_lent_motors_are_left_to_their_mechanism_and_blamed_for_nothing(make_rig, robot, ports):
    rig = make_rig(robot)
    lent, model = [rig.world.devices[port] for port in ports], rig.chassis._inner.motions.model
    rig.do(rig.chassis.lend, lent)
    assert rig.chassis._inner.motions.model.pounds_per_volt == pytest.approx(
        model.pounds_per_volt * (1 - len(ports) / 6)
    )
    for motor in lent:
        motor.spin(vex.REVERSE, 8, vex.VOLT)
    rig.world.run(0.05)
    commands = record(rig, lambda: rig.world.motors[ports[0]].command)
    assert rig.do(rig.chassis.drive_to_point, 20, 30).reason == "arrived"
    assert (distance_to(rig, 20, 30) < 1, len(set(commands))) == (True, 1)
    rig.do(rig.chassis.reclaim, lent)
    assert rig.do(rig.chassis.drive_to_point, 0, 0).reason == "arrived"
    assert (distance_to(rig, 0, 0) < 1.2, len(set(commands)) > 20) == (True, True)
    assert rig.chassis._inner.motions.model.pounds_per_volt == model.pounds_per_volt
    assert (rig.chassis.faults, printed(rig)) == ([], "")


def test_motors_can_be_lent_on_the_move(make_rig):
    rig = make_rig(IMU_ONLY)
    lent = [rig.world.devices[port] for port in (0, 3)]
    at = [(10, lambda: rig.chassis.lend(lent)), (35, lambda: rig.chassis.reclaim(lent))]
    assert rig.do(rig.chassis.drive_to_point, 0, 55, at=at).reason == "arrived"
    assert (distance_to(rig, 0, 55) < 1.2, heading_miss(rig, 0) < 3) == (True, True)


def test_a_side_must_keep_a_motor(rig):
    with pytest.raises(ValueError, match="leave each side at least one"):
        rig.do(rig.chassis.lend, [rig.world.devices[port] for port in range(3)])
    with pytest.raises(ValueError, match="that the drive was given"):
        rig.do(rig.chassis.lend, [vex.Motor(20)])
    assert rig.do(rig.chassis.drive_to_point, 0, 20).reason == "arrived"


def test_a_55_watt_drive_is_weaker_by_its_watts_and_the_model_knows(make_rig):
    def gained(robot):
        rig = make_rig(robot)
        rig.power(12, 12)
        rig.world.run(0.05)
        rig.body.pinned = True
        rig.world.run(0.3)
        torque = sum(abs(m.torque * m.ratio) for m in rig.world.motors.values())
        return torque, rig.chassis._inner.motions.model.pounds_per_volt

    legal, old = gained(FLEET["55 W"]), gained(STANDARD)
    assert [a / b for a, b in zip(legal, old, strict=True)] == pytest.approx(
        [55 / 66] * 2, rel=0.02
    )
    assert all(score(make_rig(FLEET["55 W"]), moves[2]).is_hit for moves in MOVES.values())


@pytest.mark.parametrize(
    ("small", "message"), [(3, "small_motors must"), (0.5, "small_motors must"), (2, "be 200")]
)
def test_a_wrong_count_of_small_motors_is_refused(small, message):
    World()
    sides = [[vex.Motor(port), vex.Motor(port + 1)] for port in (0, 2)]
    figures = {"wheel_diameter": 4, "wheel_rpm": 200, "motor_rpm": 600, "track_width": 12}
    with pytest.raises(ValueError, match=message):
        TankDrive(*sides, small_motors=small, **figures)
