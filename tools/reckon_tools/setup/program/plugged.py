"""Finds what is plugged in, and which of it counts degrees.

Whether `installed()` is false for a device of another kind is unknown. So each port is tried as
every kind, and the readings then show what is really there.
"""

from collections import namedtuple

from vex import (
    DEGREES,
    MSEC,
    Brain,
    Distance,
    Encoder,
    Gps,
    Inertial,
    Motor,
    Optical,
    Rotation,
    Triport,
    wait,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# `port` is as it is marked on the brain.
Device = namedtuple("Device", ("kind", "port", "handle"))

_SMART_PORTS = 21
# With no GearSetting, every motor counts as a green one, whatever is in it.
_KINDS: "tuple[tuple[str, Any], ...]" = (
    ("motor", Motor),
    ("rotation", Rotation),
    ("imu", Inertial),
    ("distance", Distance),
    ("gps", Gps),
    ("optical", Optical),
    ("expander", Triport),
)
_WAKE_MS = 100  # that a sensor may need after it is made
_CALIBRATION_MS = 2000
_MOST_EXTRA_WAITS = 15  # for an IMU that takes longer


class Counter:
    """A `device` that counts degrees. Its cable is that of its `host`, if it has one that tells."""

    def __init__(self, device: Device, host: "Any") -> None:
        self.kind: str = device.kind
        self.port: str = device.port
        self._handle = device.handle
        self._host = host

    def read(self) -> float:
        read = self._handle.rotation if self.kind == "imu" else self._handle.position
        return float(read(DEGREES))

    def answers(self) -> bool:
        """An IMU that has lost its power calibrates again."""
        if self._host and not self._host.installed():
            return False
        return not (self.kind == "imu" and self._handle.is_calibrating())


def find_devices() -> "list[Device]":
    """Whatever says that it is on a smart port."""
    made = [
        Device(kind, str(index + 1), make(index))
        for index in range(_SMART_PORTS)
        for kind, make in _KINDS
    ]
    wait(_WAKE_MS, MSEC)
    return [device for device in made if device.handle.installed()]


def counters_on(devices: "list[Device]") -> "list[Counter]":
    """A three-wire encoder cannot say that it is there, so every pair of ports is read as one."""
    counters = _encoders_on(Brain().three_wire_port, "", None)
    for device in devices:
        if device.kind == "expander":
            counters += _encoders_on(device.handle, device.port, device.handle)
        elif device.kind in ("motor", "rotation", "imu"):
            counters.append(Counter(device, device.handle))
    return counters


def _encoders_on(ports: "Any", prefix: str, host: "Any") -> "list[Counter]":
    pairs = ("a", ports.a), ("c", ports.c), ("e", ports.e), ("g", ports.g)
    return [Counter(Device("encoder", prefix + name, Encoder(port)), host) for name, port in pairs]


def calibrate_imus(devices: "list[Device]") -> None:
    """This takes about 2 s."""
    imus = [device.handle for device in devices if device.kind == "imu"]
    for imu in imus:
        imu.calibrate()
    wait(_CALIBRATION_MS if imus else 1, MSEC)
    for _ in range(_MOST_EXTRA_WAITS):
        wait(_WAKE_MS, MSEC)
        if not any(imu.is_calibrating() for imu in imus):
            return
