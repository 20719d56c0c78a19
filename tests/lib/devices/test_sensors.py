from dataclasses import replace

import pytest

from bench.fleet import FORWARD_WHEEL, SIDEWAYS_WHEEL, STANDARD
from bench.rig import Rig
from reckon import Chassis, TankDrive, TrackingWheel
from reckon.devices.sensors import packets, wheel_sensor
from reckon_tools.world.field import INCH
from reckon_tools.world.world import World
from vex import Brain, Encoder, GearSetting, Inertial, Motor, Rotation

FIGURES = {"wheel_diameter": 3.25, "wheel_rpm": 450, "motor_rpm": 600, "track_width": 12}


@pytest.fixture(autouse=True)
def world():
    return World()


def inches_for(wheel, world, port, degrees):
    """What `wheel` makes of its device turning slowly by `degrees`, with no physics in between."""
    sensor, inches = wheel_sensor(wheel._inner, 1), 0
    for tick in range(103):
        feed = world.feeds[port]
        feed.packet, feed.timestamp = (degrees * min(tick, 100) / 100, 0), 10 * tick
        inches += sensor.channel.read(packets([sensor])[0], 10 * tick + 10) or 0
    return inches


@pytest.mark.parametrize(
    ("keywords", "degrees", "inches"),
    [
        ({"diameter": 4}, 5, 0.1745),
        ({"diameter": 2.75}, 1250.09, 30),
        ({"diameter": 2.75, "reverse": True}, 1250.09, -30),
        ({"diameter": 2.75, "gear_ratio": 2}, 2000.14, 24),
    ],
)
def test_degrees_become_inches(world, keywords, degrees, inches):
    for device, port in (Rotation(0), 0), (Encoder(Brain().three_wire_port.a), "a"):
        wheel = TrackingWheel(device, **keywords)
        assert inches_for(wheel, world, port, degrees) == pytest.approx(inches, abs=1e-3)


def test_a_slower_cartridge_further_down_the_list_does_not_spoil_the_distance(make_rig):
    class Mixed(type(STANDARD)):
        def source(self):
            green = super().source()
            for port in 2, 5:
                green = green.replace(
                    f"({port}, GearSetting.RATIO_6_1", f"({port}, GearSetting.RATIO_18_1"
                )
            return green

    rig = make_rig(Mixed(wheels=()))
    assert [motor.rpm for motor in rig.world.motors.values()] == [600, 600, 200] * 2
    rig.do(rig.chassis.drive_to_point, 0, 10)
    assert rig.body.y / INCH == pytest.approx(10, abs=0.4)


@pytest.mark.parametrize("wheels", [(FORWARD_WHEEL,), (FORWARD_WHEEL, SIDEWAYS_WHEEL)])
def test_a_layout_that_cannot_fix_the_pose_says_what_to_add(wheels):
    with pytest.raises(ValueError, match=r"add an IMU .* or a wheel parallel"):
        Rig(replace(STANDARD, imu=False, wheels=wheels))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: TankDrive([], [Motor(1)], **FIGURES), "left must be a list of vex Motors"),
        (lambda: TankDrive([Motor(0)], [Rotation(1)], **FIGURES), "or a MotorGroup"),
        (lambda: tank(motor_rpm=450), "motor_rpm must be 100"),
        (lambda: tank(max_volts=12000), "max_volts must be a number of volts from 3 to 12"),
        (lambda: tank(wheel_diameter=82.5), "wheel_diameter must be a number of inches"),
        (lambda: tank(weight=None), "weight must be a number of pounds"),
        (lambda: TrackingWheel(11, diameter=2), "needs a vex Rotation or Encoder"),
        (lambda: Chassis(tank(), imu=9), "imu must be a vex Inertial"),
        (lambda: Chassis(tank(), wheels=[Rotation(5)]), "list of TrackingWheels"),
        (lambda: Chassis([Motor(0)], imu=Inertial(9)), "drive must be a TankDrive"),
    ],
)
def test_a_bad_declaration_is_refused_by_name(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def tank(**changes):
    blue = GearSetting.RATIO_6_1
    return TankDrive([Motor(0, blue, True)], [Motor(1, blue)], **{**FIGURES, **changes})
