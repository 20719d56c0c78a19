"""Odometry and motion control for VEX V5 robots. The names below are the whole public interface.

Units are inches, degrees, seconds, pounds and volts. The origin is the field's centre, with +x
to the right and +y ahead. Heading 0 faces +y and grows clockwise.
"""

from .chassis.chassis import Chassis
from .competition.compete import compete
from .devices.corrections import GpsSensor, WallSensor
from .devices.drives import MecanumDrive, TankDrive, XDrive
from .devices.sensors import TrackingWheel
from .motions.turn import CLOCKWISE, COUNTERCLOCKWISE
from .paths import load_path
from .route import Route
from .tasks.watchdog import Stalled
from .tuning import Tuning

__all__ = [
    "CLOCKWISE",
    "COUNTERCLOCKWISE",
    "Chassis",
    "GpsSensor",
    "MecanumDrive",
    "Route",
    "Stalled",
    "TankDrive",
    "TrackingWheel",
    "Tuning",
    "WallSensor",
    "XDrive",
    "compete",
    "load_path",
]
