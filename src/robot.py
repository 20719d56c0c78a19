"""The robot: what is plugged in where, and what a tape measure and a scale say about it."""

from reckon import Chassis, TankDrive, TrackingWheel, WallSensor
from reckon.fields import OVERRIDE
from vex import *

BLUE = GearSetting.RATIO_6_1

brain = Brain()
controller = Controller()
intake = Motor(Ports.PORT7, BLUE)
lift = DigitalOut(brain.three_wire_port.a)

# 55 W: on each side, two 11 W motors and then a 5.5 W one.
drive = TankDrive(
    left=[Motor(Ports.PORT1, BLUE, True), Motor(Ports.PORT2, BLUE, True), Motor(Ports.PORT3, True)],
    right=[Motor(Ports.PORT4, BLUE), Motor(Ports.PORT5, BLUE), Motor(Ports.PORT6)],
    small_motors=1,
    wheel_diameter=3.25,
    wheel_rpm=450,
    motor_rpm=600,
    track_width=12,
    length=15,
    width=15,
    weight=15,
)
chassis = Chassis(
    drive,
    imu=Inertial(Ports.PORT10),
    wheels=[
        TrackingWheel(Rotation(Ports.PORT11), diameter=2.125, x=-1.0),
        TrackingWheel(Rotation(Ports.PORT12), diameter=2.125, y=-2.5, direction=90),
    ],
    corrections=[
        WallSensor(Distance(Ports.PORT13), x=-6, y=0, direction=270, height=11),
        WallSensor(Distance(Ports.PORT14), x=5, y=4, direction=0, height=11),
    ],
    field=OVERRIDE,
)
