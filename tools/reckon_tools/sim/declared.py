"""The robot to simulate, from what a program has told its chassis."""

from typing import Any

from vex._motor_group import motors_of

from ..world.robot import DeclaredRobot, DeclaredTracker


def robot_of(declared: Any) -> DeclaredRobot:
    """For the library's `Declaration`."""
    drive = declared.drive
    groups = [motors_of(wheel.motors) for wheel in drive.wheels]
    return DeclaredRobot(
        drive.kind.removesuffix(" drive"),
        [[(motor._port, motor._reversed) for motor in group] for group in groups],
        drive.wheel_diameter,
        drive.wheel_rpm,
        drive.track_width,
        drive.wheelbase,
        drive.weight,
        drive.all_omni,
        [_tracker_of(wheel) for wheel in declared.wheels],
        drive.small_motors,
        drive.length,
        drive.width,
    )


def _tracker_of(wheel: Any) -> DeclaredTracker:
    # The team has reversed whatever needed it, so the sensor is mounted to suit.
    is_flipped = bool(wheel.reverse) != wheel.sensor._reversed
    counts = -wheel.gear_ratio if is_flipped else wheel.gear_ratio
    return DeclaredTracker(
        wheel.sensor._port, wheel.diameter, wheel.x, wheel.y, wheel.direction, counts
    )
