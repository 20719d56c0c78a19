"""Finds and opens the serial ports of a brain or a controller."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pros.serial.devices.vex import V5Device, v5_device
from pros.serial.ports import DirectPort
from pros.serial.ports.exceptions import ConnectionRefusedException

from ..errors import UserError

_BRAIN, _CONTROLLER = (0x2888, 0x0501), (0x2888, 0x0503)  # USB vendor and product ids


def is_controller(name: str) -> bool:
    """Whether the port `name` is a controller's, which has one port for everything."""
    return name in _controllers()


def _controllers() -> list[str]:
    # Not by the description, which without VEX's driver on Windows is "USB Serial Device".
    ports = v5_device.list_all_comports()
    return [port.device for port in ports if (port.vid, port.pid) == _CONTROLLER]


def _brain_ports(every: list[Any], wants_user: bool) -> list[str]:
    """pros-cli's own search takes a controller for one of these, on Windows with no VEX driver."""
    ports = [port for port in every if (port.vid, port.pid) == _BRAIN]

    def is_user(port: Any) -> bool:
        # It is USB interface 2. macOS tells only by the end of its name.
        is_macs = sys.platform == "darwin" and port.device.endswith("3")
        is_second = bool(re.search(r":\w+\.2$", port.location or ""))
        return "User" in (port.description or "") or is_second or is_macs

    # Failing that, it has the higher number.
    by_number = sorted(ports, key=lambda port: (len(port.device), port.device))
    users = [port for port in ports if is_user(port)] or by_number[1::2]
    return [port.device for port in ports if (port in users) == wants_user]


class _Port(DirectPort):  # type: ignore[misc]
    """pros-cli waits for ever on a reply that breaks off after one byte. This port gives up."""

    _silences = 0

    def read(self, n_bytes: int = 0) -> bytes:
        data: bytes = super().read(n_bytes)
        self._silences = self._silences + 1 if n_bytes and not data else 0
        if self._silences > 3:
            raise TimeoutError("the reply broke off")
        return data


def find_port(kind: str) -> str:
    """The "system" port, which takes uploads, or the "user" port, which carries the console."""
    every = v5_device.list_all_comports()
    # A cable to the brain is much faster than the radio.
    ports = _brain_ports(every, kind == "user") or _controllers()
    if not ports:
        raise UserError(
            "No V5 brain was found: switch it on and plug it, or its linked controller, into this"
            " computer with a USB data cable."
        )
    if len(ports) > 1:
        names = ", ".join(ports)
        raise UserError(f"Several V5 devices are plugged in ({names}): choose one with --port.")
    return str(ports[0])


def console_port(system_port: str | None) -> str:
    """The port that carries the console of the brain whose uploads go to `system_port`."""
    if not system_port:
        return find_port("user")
    every = sorted(v5_device.list_all_comports(), key=lambda port: (len(port.device), port.device))
    pairs = zip(_brain_ports(every, False), _brain_ports(every, True), strict=False)
    return dict(pairs).get(system_port, system_port)


@contextmanager
def open_port(name: str) -> Iterator[DirectPort]:
    """The serial port `name`, for this program alone."""
    busy = f"The port {name} is busy: close VEXcode, VS Code or any terminal that is using it."
    try:
        port = _Port(name)
    except ConnectionRefusedException as error:
        if "Errno 13" in str(error.__cause__):
            raise UserError(
                f"You may not open {name}: add yourself to the dialout group and log in again."
            ) from None
        raise UserError(busy) from None
    except OSError:
        raise UserError(f"There is no serial port {name}: check its name and the cable.") from None
    try:
        try:
            # Linux and macOS let two programs share a port unless they ask not to.
            port.serial.exclusive = True
        except OSError:
            raise UserError(busy) from None
        yield port
    finally:
        port.destroy()


@contextmanager
def connect(name: str) -> Iterator[V5Device]:
    """The brain on the system port `name`, by cable or through a controller."""
    with open_port(name) as port:
        brain = V5Device(port)
        _require_brain(brain, name)
        yield brain


def _require_brain(brain: V5Device, name: str) -> None:
    try:
        version = brain.query_system_version()
    except Exception:
        raise UserError(
            f"No V5 brain answers on {name}: switch it on, and plug the cable in again."
        ) from None
    kinds = V5Device.SystemVersion
    is_linked = kinds.ControllerFlags.CONNECTED & version.product_flags
    if version.product == kinds.Product.CONTROLLER and not is_linked:
        raise UserError(
            "The controller is not linked to a brain: switch the robot on, and wait for its radio"
            " to connect."
        )
