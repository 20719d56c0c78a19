"""Lends drive motors to a power take-off (PTO), and takes them back."""

from vex import BRAKE

from ..devices.drivetrain import Drivetrain
from ..devices.sensors import motors_in
from ..devices.threads import TICK_MS, pause
from ..events import MOTORS_LENT, announce
from .core import Core

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..devices.drivetrain import Motors, Unit


def lend(core: Core, motors: "Motors") -> None:
    """Take these `motors` out of driving and tracking, and stop them."""
    drive = core.drive
    lent = [motor for motor in _own_motors(drive, motors) if _is_among(motor, drive.motors)]
    kept = [[motor for motor in wheel if motor not in lent] for wheel in drive.motors]
    counting = [sensor.device for sensor in drive.sensors]
    if not all(any(motor in counting for motor in wheel) for wheel in kept):
        raise ValueError("motors must leave each side at least one 11 W motor to drive it")
    _shift(core, kept, lent, True)
    # The motion task may have been in the midst of sending them volts.
    pause(TICK_MS)
    for motor in lent:
        motor.stop()
    announce(MOTORS_LENT, lent, True)


def reclaim(core: Core, motors: "Motors") -> None:
    """Put these `motors` back."""
    drive = core.drive
    back = [motor for motor in _own_motors(drive, motors) if not _is_among(motor, drive.motors)]
    for motor in back:
        motor.stop(BRAKE if drive.stopping is None else drive.stopping)
    in_use = [
        [motor for motor in wheel if _is_among(motor, drive.motors + [back])]
        for wheel in drive.all_motors
    ]
    _shift(core, in_use, back, False)
    announce(MOTORS_LENT, back, False)


def _own_motors(drive: Drivetrain, motors: "Motors") -> "list[Unit]":
    given = motors_in(motors)
    if not (given and all(_is_among(motor, drive.all_motors) for motor in given)):
        raise ValueError("motors must be the very Motors or groups that the drive was given")
    return given


def _is_among(motor: "Unit", wheels: "list[list[Unit]]") -> bool:
    return any(motor in wheel for wheel in wheels)


def _shift(core: Core, in_use: "list[list[Unit]]", changed: "list[Unit]", is_lent: bool) -> None:
    core.drive.use(in_use)
    for sensor in core.drive.sensors:
        if sensor.device in changed:
            sensor.set_aside(is_lent)
    core.remodel()
