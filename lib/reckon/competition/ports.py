"""Finds the cables that are out."""

from vex import MotorGroup

from ..chassis.chassis import Chassis
from ..devices.sensors import motors_in, with_port
from ..faces import inner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class PortCheck:
    """Watches the chassis's own devices, and the team's other `devices` by name."""

    def __init__(self, chassis: Chassis, devices: "dict[str, Any]") -> None:
        if not isinstance(devices, dict) or not all(
            _can_tell(device) or isinstance(device, MotorGroup) for device in devices.values()
        ):
            raise ValueError('devices must be like {"intake": intake}, with no three-wire device')
        self._devices: list[tuple[str, Any]] = [
            (with_port(name, device), device)
            for name, given in inner(chassis).devices() + list(devices.items())
            for device in motors_in(given)
            if _can_tell(device)
        ]

    def missing(self) -> list[str]:
        """The name and port of each device that does not answer."""
        return [name for name, device in self._devices if not device.installed()]


def _can_tell(device: object) -> bool:
    return hasattr(device, "installed")
