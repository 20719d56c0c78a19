"""Finds the cables that are out."""

from ..chassis.chassis import Chassis
from ..devices.sensors import with_port
from ..faces import inner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class PortCheck:
    """Watches the chassis's own devices, and the team's other `devices` by name."""

    def __init__(self, chassis: Chassis, devices: "dict[str, Any]") -> None:
        if not (isinstance(devices, dict) and all(map(_can_tell, devices.values()))):
            raise ValueError(
                'devices must be like {"intake": intake}, with no MotorGroup or three-wire device'
            )
        self._devices: list[tuple[str, Any]] = [
            (with_port(name, device), device)
            for name, device in inner(chassis).devices + list(devices.items())
            if _can_tell(device)
        ]

    def missing(self) -> list[str]:
        """The name and port of each device that does not answer."""
        return [name for name, device in self._devices if not device.installed()]


def _can_tell(device: object) -> bool:
    return hasattr(device, "installed")
