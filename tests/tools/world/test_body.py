import math

import pytest

import vex
from bench.fleet import MECANUM, STANDARD, X_DRIVE
from bench.response import EXPECTED, full_power_response
from reckon_tools.world.field import INCH
from support.watch import record, speed


@pytest.fixture
def bare(make_rig):
    return lambda robot=STANDARD, **truth: make_rig(robot.really(**truth), start=False)


def test_the_standard_robot_responds_as_defined():
    assert full_power_response() == pytest.approx(EXPECTED, rel=0.1)


@pytest.mark.parametrize(
    ("robot", "volts", "signs"),
    [
        (STANDARD, (6, 6), (0, 1, 0)),
        (STANDARD, (6, -6), (0, 0, 1)),
        *[(robot, (6, 6, 6, 6), (0, 1, 0)) for robot in (X_DRIVE, MECANUM)],
        *[(robot, (6, -6, -6, 6), (1, 0, 0)) for robot in (X_DRIVE, MECANUM)],
        *[(robot, (6, -6, 6, -6), (0, 0, 1)) for robot in (X_DRIVE, MECANUM)],
    ],
)
def test_each_drive_goes_the_way_its_wheels_say(bare, robot, volts, signs):
    rig = bare(robot)
    rig.power(*volts)
    rig.world.run(0.6)
    assert tuple((part > 0.2) - (part < -0.2) for part in rig.body.pose) == signs


@pytest.mark.parametrize(("robot", "factor"), [(X_DRIVE, math.sqrt(2)), (MECANUM, 1)])
def test_an_x_drive_outruns_its_rims_and_a_mecanum_does_not(bare, robot, factor):
    rig = bare(robot)
    rig.power(6, 6, 6, 6)
    rig.world.run(1)
    rim = rig.body.shafts[0].speed * robot.wheel_diameter / 2
    assert speed(rig) == pytest.approx(rim * factor, rel=0.02)


def test_friction_holds_the_robot_until_about_a_volt(bare):
    rig = bare()
    rig.power(0.9, 0.9)
    rig.world.run(1)
    assert abs(rig.body.pose[1]) < 0.001
    rig.power(1.2, 1.2)
    rig.world.run(1)
    assert rig.body.pose[1] > 1


def test_current_is_capped_and_the_battery_sags(bare):
    rig = bare()
    amps = record(rig, lambda: rig.world.motors[3].amps)
    rig.power(12, 12)
    rig.world.run(0.1)
    assert max(amps) == 2.5
    assert 11 < vex.Brain().battery.voltage(vex.VOLT) < 11.6


def test_the_cap_falls_with_more_than_eight_motors(bare):
    rig = bare()
    for port in range(14, 20):
        vex.Motor(port)
    rig.power(12, 12)
    rig.world.run(0.05)
    assert rig.world.motors[3].amps == 2.12


def test_tyres_spin_on_a_slippery_floor(bare):
    rig = bare(grip=0.2)
    rig.power(12, 12)
    rig.world.run(0.3)
    assert speed(rig) <= 0.2 * 386.2 * 0.3
    assert rig.body.shafts[0].speed * 3.25 / 2 > 2 * speed(rig)


@pytest.mark.parametrize(("all_omni", "low", "high"), [(False, 0.5, 2.5), (True, 7, 11)])
def test_omni_wheels_slide_further_sideways(bare, all_omni, low, high):
    rig = bare(all_omni=all_omni)
    rig.body.vx = 30 * INCH
    rig.world.run(1)
    assert low < rig.body.pose[0] < high + 0.8


def test_a_wall_stops_the_robot_and_squares_it_up(bare):
    rig = bare()
    rig.body.place(0, 40, 12)
    overlaps = record(rig, rig.body.overlap)
    rig.power(12, 12)
    rig.world.run(2)
    assert max(overlaps) < 0.02 * INCH
    assert rig.body.pose[1:] == pytest.approx((70.25 - 7.5, 0), abs=0.1)


@pytest.mark.parametrize("sent_at", [0, 0.001, 0.004])
def test_a_command_takes_5_to_10_ms_to_act(bare, sent_at):
    rig = bare()
    rig.world.run(sent_at)
    start = rig.world.time
    # Current shows at the end of the 2.5 ms step in which it first flows.
    times = record(rig, lambda: rig.world.motors[0].amps and rig.world.time - 0.0025)
    rig.power(12, 12)
    rig.world.run(0.03)
    assert 0.005 - 1e-9 <= next(filter(None, times)) - start <= 0.010 + 1e-9
