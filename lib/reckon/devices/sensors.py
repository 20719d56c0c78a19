"""The encoders and the IMU: what each one is, and its latest packet."""

from math import pi

from vex import (
    DEGREES,
    PITCH,
    ROLL,
    XAXIS,
    YAXIS,
    Brain,
    Encoder,
    Inertial,
    Motor,
    MotorGroup,
    Ports,
    Rotation,
)

from ..checks import flag, number
from ..tracking.channel import Channel
from .threads import TICK_MS, pause, wait_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    Calls = list[Callable[..., Any]]


def with_port(name: str, device: object) -> str:
    """`name` and the device's port, if there is a sure way to tell it."""
    index = getattr(device, "_index", None)
    if index is None and hasattr(device, "installed"):
        # Whether a brain counts ports from 0 is unknown, so compare with one that is known.
        own, known = _numbers_of(device), _numbers_of(Brain().three_wire_port)
        for way in range(2):
            if index is None and own[way].isdigit() and known[way] in ("21", "22"):
                index = int(own[way]) - int(known[way]) + Ports.PORT22
    if index is None:
        return name
    return "%s (port %s)" % (name, index + 1 if isinstance(index, int) else index)


def _numbers_of(device: "Any") -> tuple[str, str]:
    """What its `index()` gives, and the 7 of a repr such as Motor(7)."""
    return str(device.index()) if hasattr(device, "index") else "", port_in(repr(device))


def motors_in(given: object) -> "list[Any]":
    """The motors in a motor, a group or a list. A group that hides its own stands for them."""
    given = getattr(given, "_motors", given)
    if isinstance(given, (list, tuple)):
        return [motor for each in given for motor in motors_in(each)]
    return [given]


def port_in(name: str) -> str:
    """The "port 7" in a name from `with_port`, or all of a name that has none."""
    return name.split("(")[-1].rstrip(")")


class Sensor:
    """A `device` that counts degrees for a `channel`.

    `calls` are the three that read it: its timestamp, its count, and whether those mean anything.
    """

    def __init__(self, device: "Motor | MotorGroup | Rotation | Encoder", channel: Channel) -> None:
        self.channel, self.device = channel, device
        channel.name = with_port(channel.name, device)
        # A three-wire encoder has only a count, and so has a MotorGroup.
        self.calls: Calls = [
            getattr(device, "timestamp", lambda: None),
            device.position,
            getattr(device, "installed", lambda: True),
        ]
        self._is_installed = self.calls[2]

    def set_aside(self, is_aside: bool) -> None:
        """Leave it out of tracking, with no blame, or take it back."""
        self.channel.is_aside = is_aside or self.channel.is_aside
        self.calls[2] = (lambda: False) if is_aside else self._is_installed


def packets(every: "Sequence[Calls]") -> "list[tuple[int | None, float] | None]":
    """Each sensor's (timestamp in ms, degrees), or None while it is out."""
    # No jump between the two calls, so both come from the same packet. If the cable comes out
    # just before them, the channel takes that for one wild reading.
    return [(stamp(), count(DEGREES)) if is_ready() else None for stamp, count, is_ready in every]


class Imu(Sensor):
    """An inertial sensor."""

    def __init__(self, device: Inertial) -> None:
        if not isinstance(device, Inertial):
            raise ValueError("imu must be a vex Inertial, as in imu=Inertial(Ports.PORT10)")
        # Its true delay is not published.
        self.channel = Channel(with_port("IMU", device), "imu", 0, 0, 0, 1, 10)
        self.calls = [device.timestamp, device.rotation, self.is_ready]
        self._device = device
        self._at_rest = 0.0, 0.0, 0.0, 0.0
        self._sample = 0.0, 0.0

    def is_ready(self) -> bool:
        """Whether its readings mean anything just now."""
        return self._device.installed() and not self._device.is_calibrating()

    def calibrate(self) -> None:
        """Calibrate, which takes about 2 s. Gives up on an IMU that is missing or stuck."""
        if self._device.installed():
            self._device.calibrate()
            # The flag can rise late.
            wait_for(self._device.is_calibrating, 1000)
            wait_for(self.is_ready, 3000)
            pause(3 * TICK_MS)
            along, about = self._device.acceleration, self._device.orientation
            self._at_rest = along(XAXIS), along(YAXIS), about(PITCH, DEGREES), about(ROLL, DEGREES)

    def sample(self) -> None:
        """Read the accelerometer, for the next `feel`. Between them, they miss no jolt."""
        self._sample = self._device.acceleration(XAXIS), self._device.acceleration(YAXIS)

    def feel(self) -> list[float]:
        """The g along its own two axes since the `sample`, and the degrees by which it tilts."""
        along, about = self._device.acceleration, self._device.orientation
        (x, y, pitch, roll), (early_x, early_y) = self._at_rest, self._sample
        tilt = abs(about(PITCH, DEGREES) - pitch) + abs(about(ROLL, DEGREES) - roll)
        return [(along(XAXIS) + early_x) / 2 - x, (along(YAXIS) + early_y) / 2 - y, tilt]


class TrackingWheel:
    """An unpowered wheel on a `Rotation` sensor or a three-wire `Encoder`.

    `diameter` is in inches. It sits `x` inches right and `y` inches forward of the robot's centre.
    Its count must rise when it rolls along `direction` (degrees: 0 is forward, 90 is right); pass
    `reverse=True` if it falls. `gear_ratio` is the sensor's turns for one turn of the wheel.
    """

    def __init__(
        self,
        sensor: "Rotation | Encoder",
        *,
        diameter: float,
        x: float = 0,
        y: float = 0,
        direction: float = 0,
        reverse: bool = False,
        gear_ratio: float = 1,
    ) -> None:
        if not isinstance(sensor, (Rotation, Encoder)):
            raise ValueError("a TrackingWheel needs a vex Rotation or Encoder, not %r" % (sensor,))
        scale = pi * number("diameter", diameter, "inches", 0.5, 12) / 360
        scale /= number("gear_ratio", gear_ratio, "sensor turns per wheel turn", 0.01, 100)
        x, y, direction = mounting(x, y, direction)
        self._inner = Wheel(
            sensor, (x, y, direction, -scale if flag("reverse", reverse) else scale)
        )


class Wheel:
    """What is behind a `TrackingWheel`: a `device`, and its (x, y, direction, inches a degree)."""

    def __init__(self, device: "Rotation | Encoder", shape: "Sequence[float]") -> None:
        self.device, self._shape = device, shape

    def sensor(self, place: int) -> Sensor:
        """A sensor for it, named by its `place` in the team's list."""
        x, y, direction, scale = self._shape
        name = "tracking wheel %d" % place
        return Sensor(self.device, Channel(name, "wheel", x, y, direction, scale, 0))


def mounting(x: float, y: float, direction: float) -> tuple[float, float, float]:
    """A place on the robot, checked."""
    return (
        number("x", x, "inches", -36, 36),
        number("y", y, "inches", -36, 36),
        number("direction", direction, "degrees"),
    )
