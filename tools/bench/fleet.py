"""Robots to test on: what each one's program declares, and what is really so."""

import random
from dataclasses import dataclass, replace
from typing import Any

from reckon_tools.world.truth import Truth

_CARTRIDGES = {100: "RATIO_36_1", 200: "RATIO_18_1", 600: "RATIO_6_1"}

FORWARD_WHEEL = "TrackingWheel(Rotation(Ports.PORT11), diameter=2, x=-1)"
SIDEWAYS_WHEEL = "TrackingWheel(Rotation(Ports.PORT12), diameter=2, y=-2.5, direction=90)"
IMU_PORT, FORWARD_PORT, SIDEWAYS_PORT = 9, 10, 11
# The standard robot is defined by its response, which is that of a well-built drivetrain.
_FREE_RUNNING = Truth(friction=1, late_calibration=True)
# Nobody has measured a V5's tyres or IMU, so the library is held to both of these.
PHYSICS: dict[str, dict[str, float]] = {
    "sticking tyres": {},
    "creeping tyres": {"tyre_creep": 3.94, "imu_shake": 0.05},
}


@dataclass(frozen=True)
class Robot:
    """The defaults are the standard robot. `motors` is the number on each side or wheel."""

    drive: str = "TankDrive"
    motors: int = 3
    wheel_diameter: float = 3.25
    wheel_rpm: float = 450
    motor_rpm: int = 600
    track_width: float = 12
    weight: float = 15
    max_volts: float = 12
    all_omni: bool = False
    small_motors: int = 0
    imu: bool = True
    wheels: tuple[str, ...] = (FORWARD_WHEEL, SIDEWAYS_WHEEL)
    corrections: tuple[str, ...] = ()
    tuning: str | None = None
    field: str | None = None
    truth: Truth = _FREE_RUNNING

    def really(self, **truth: Any) -> "Robot":
        """The same program, on a robot that differs from it."""
        return replace(self, truth=replace(self.truth, **truth))

    def source(self) -> str:
        """A program that declares this robot as `chassis`."""
        is_tank = self.drive == "TankDrive"
        rpms = [self.motor_rpm] * (self.motors - self.small_motors) + [200] * self.small_motors
        gears = [f"GearSetting.{_CARTRIDGES[rpm]}" for rpm in rpms]
        groups = [
            ", ".join(
                f"Motor({group * self.motors + each}, {gears[each]}, {group % 2 == 0})"
                for each in range(self.motors)
            )
            for group in range(2 if is_tank else 4)
        ]
        figures = "wheel_diameter", "wheel_rpm", "motor_rpm", "track_width", "weight", "max_volts"
        arguments = [f"[{group}]" for group in groups]
        arguments += [f"{name}={getattr(self, name)}" for name in (*figures, "small_motors")]
        arguments += [
            f"all_omni={self.all_omni}" if is_tank else f"wheelbase={self.track_width - 1}"
        ]
        imports = f"from reckon.fields import {self.field}\n" if self.field else ""
        field = f", field={self.field}" if self.field else ""
        return (
            "from vex import *\nfrom reckon import *\n"
            f"{imports}"
            f"drive = {self.drive}({', '.join(arguments)})\n"
            f"chassis = Chassis(drive, imu={'Inertial(Ports.PORT10)' if self.imu else None},"
            f" wheels=[{', '.join(self.wheels)}],"
            f" corrections=[{', '.join(self.corrections)}], tuning={self.tuning}{field})\n"
        )


STANDARD = Robot()
IMU_ONLY = Robot(wheels=())
X_DRIVE = Robot("XDrive", 1, wheel_rpm=200, motor_rpm=200, track_width=13, weight=12)
MECANUM = Robot("MecanumDrive", 2, wheel_diameter=4, wheel_rpm=300, track_width=13, weight=17)

WALL_SENSORS = tuple(
    f"WallSensor(Distance({14 + side}), x={x}, y={y}, direction={90 * side})"
    for side, (x, y) in enumerate([(3, 6), (6, -2), (-3, -6), (-6, 2)])
)
THREE_WIRE_WHEELS = (
    "TrackingWheel(Encoder(Brain().three_wire_port.a), diameter=2.75, x=-1)",
    "TrackingWheel(Encoder(Brain().three_wire_port.c), diameter=2.75, y=-2.5, direction=90)",
)
WORN = STANDARD.really(
    tracker_scale=1.005, tracker_offset=0.1, tracker_skew=0.3, imu_scale=0.995, imu_drift=0.4
)
# Tall, nose-heavy, rocking, shaking and stiff on one side. The sizes are estimates.
ROUGH = STANDARD.really(
    mass_height=6, mass_ahead=1.5, rocking=5, false_tilt=2, accelerometer_noise=0.5, stiff_side=1.7
)

FLEET = {
    "standard": STANDARD,
    "IMU and motors only": IMU_ONLY,
    "55 W": Robot(small_motors=1),
    "light, 600 rpm": Robot(wheel_diameter=2.75, wheel_rpm=600, track_width=10.5, weight=10),
    "heavy, 4 motors": Robot(motors=2, wheel_diameter=4, wheel_rpm=343, weight=22),
    "slow, 200 rpm": Robot(motors=2, wheel_diameter=4, wheel_rpm=200, motor_rpm=200, weight=13),
    "all omni": Robot(all_omni=True),
    "all omni, undeclared": STANDARD.really(all_omni=True),
    "IMU 30 ms late": Robot(weight=12).really(imu_delay=0.03),
    "IMU 5 ms late": STANDARD.really(imu_delay=0.005, command_delay=0),
    "stiff": STANDARD.really(friction=2.2),
    "free": STANDARD.really(friction=0.3, rotor_inertia=0.3),
    "tired battery": STANDARD.really(battery=11.3),
    "30% overweight": STANDARD.really(weight=19.5),
    "rough": ROUGH,
    "X-drive": X_DRIVE,
    "mecanum": MECANUM,
}

# Robots that answer later than the library assumes.
LAGGING = {
    "commands 20 ms later": STANDARD.really(command_delay=0.025),
    "commands 35 ms later": STANDARD.really(command_delay=0.04),
    "the IMU 50 ms late": STANDARD.really(imu_delay=0.05),
    "the laggy robot": STANDARD.really(
        command_delay=0.02,
        imu_delay=0.02,
        imu_filter=0.01,
        backlash=0.15,
        imu_shake=0.05,
        friction=1.6,
    ),
}
LAGGY = LAGGING["the laggy robot"]


def on_override(robot: Robot, height: float | None) -> Robot:
    """`robot` on this season's field, with four wall sensors at this `height` in inches."""
    sensors = tuple(f"{sensor[:-1]}, height={height})" for sensor in WALL_SENSORS)
    return replace(robot, corrections=sensors, field="OVERRIDE")


def unseen(number: int) -> Robot:
    """A robot that differs from the library's model in form as well as in figures."""
    chance = random.Random(f"unseen {number}")
    between = chance.uniform
    robot = Robot(
        chance.choice(["TankDrive"] * 4 + ["XDrive", "MecanumDrive"]),
        motors=2,
        wheel_diameter=chance.choice([2.75, 3.25, 4]),
        wheel_rpm=chance.choice([200, 300, 360, 450, 600]),
        track_width=round(between(10, 14), 1),
        weight=round(between(10, 22)),
    )
    if robot.drive == "TankDrive" and (robot.wheel_rpm > 360 or chance.random() < 0.5):
        robot = replace(robot, motors=3)
    return robot.really(
        weight=robot.weight * between(0.9, 1.3),
        friction=between(0.3, 2),
        drag=between(0, 1.3),
        stiction=between(1, 1.7),
        rotor_inertia=between(0.3, 1.4),
        turning_inertia=between(0.75, 1.3),
        backlash=chance.choice([0, between(0, 0.1)]),
        free_speed=between(1.12, 1.28),
        knee=between(0.4, 0.6),
        regulated_volts=chance.random() < 0.5,
        zero_volts_brakes=chance.random() < 0.5,
        battery=between(11.4, 13),
        imu_delay=between(0.005, 0.03),
        command_delay=between(0, 0.008),
        roller_friction=between(0.05, 0.2),
        all_omni=chance.random() < 0.25,
    )
