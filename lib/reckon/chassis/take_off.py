"""Lends drive motors to a power take-off, and takes them back."""

from vex import BRAKE

from ..devices.sensors import motors_in
from ..devices.threads import TICK_MS, pause
from .core import Core

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..devices.drivetrain import Motors


def set_lent(core: Core, motors: "Motors", is_lent: bool) -> None:
    """Take these `motors` out of driving and tracking, or put them back."""
    drive = core.drive
    given = motors_in(motors)
    if not (given and all(any(m in wheel for wheel in drive.all_motors) for m in given)):
        raise ValueError("motors must be the very Motors or groups that the drive was given")
    in_use = [
        [m for m in wheel if (not is_lent if m in given else m in using)]
        for wheel, using in zip(drive.all_motors, drive.motors)
    ]
    counting = [sensor.device for sensor in drive.sensors]
    if not all(any(m in counting for m in wheel) for wheel in in_use):
        raise ValueError("motors must be fewer: each side has to keep an 11 W motor to drive it")
    changed = [m for m in given if any(m in wheel for wheel in drive.motors) == is_lent]
    for motor in [] if is_lent else changed:
        motor.stop(BRAKE if drive.stopping is None else drive.stopping)
    drive.use(in_use)
    for sensor in drive.sensors:
        if sensor.device in changed:
            sensor.set_aside(is_lent)
    core.tune(core.figures)
    if is_lent:
        # The motion task may have been in the midst of sending them volts.
        pause(TICK_MS)
        for motor in changed:
            motor.stop()
