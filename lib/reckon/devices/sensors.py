"""The encoders and the IMU: what each one is, and its latest packet."""

from collections import namedtuple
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
    Ports,
    Rotation,
)

from ..checks import flag, number
from ..tracking.channel import Channel
from .threads import TICK_MS, pause, wait_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

# A tracking wheel as a team declares it.
WheelSpec = namedtuple(
    "WheelSpec", ("sensor", "diameter", "x", "y", "direction", "reverse", "gear_ratio")
)

_IMU_DELAY_MS = 10  # its true delay is not published
_FEELINGS_PER_TILT = 5  # the tilt is only for the log, so every 100 ms will do
_FLAG_MS = 1000  # within which `is_calibrating` turns true, since it can rise late
_CALIBRATION_MS = 3000  # half as long again as it should take


def port_of(device: object) -> str:
    """As it is marked on the brain, or "" if there is no sure way to tell."""
    index = getattr(device, "_index", None)
    if index is None and hasattr(device, "installed"):
        index = _index_by_comparison(device)
    if index is None:
        return ""
    return str(index + 1 if isinstance(index, int) else index)


def with_port(name: str, device: object) -> str:
    """`name`, and the device's port if that is known."""
    port = port_of(device)
    return "%s (port %s)" % (name, port) if port else name


def _index_by_comparison(device: object) -> "int | None":
    """Whether a brain counts ports from 0 is unknown, so compare with one that is known."""
    for own, known in zip(_numbers_of(device), _numbers_of(Brain().three_wire_port)):
        if own.isdigit() and known in ("21", "22"):
            return int(own) - int(known) + Ports.PORT22
    return None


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

    The functions `read_stamp` and `read_count` read it, whenever it `is_ready`.
    """

    def __init__(self, device: "Any", channel: Channel) -> None:
        self.device = device
        self.channel = channel
        channel.name = with_port(channel.name, device)
        # A three-wire encoder has only a count, and so has a MotorGroup.
        self.read_stamp = getattr(device, "timestamp", lambda: None)
        self.read_count = device.rotation if channel.kind == "imu" else device.position
        self.is_ready = self._answers = getattr(device, "installed", lambda: True)

    def set_aside(self, is_aside: bool) -> None:
        """Leave it out of tracking, with no blame, or take it back."""
        if is_aside:
            self.channel.health.is_lent = True
        self.is_ready = (lambda: False) if is_aside else self._answers


def packets(sensors: "Sequence[Sensor]") -> "list[tuple[int | None, float] | None]":
    """Each sensor's (timestamp in ms, degrees), or None while it is out."""
    # No jump between the two calls, so both come from the same packet. If the cable comes out
    # just before them, the channel takes that for one wild reading.
    return [
        (sensor.read_stamp(), sensor.read_count(DEGREES)) if sensor.is_ready() else None
        for sensor in sensors
    ]


class Imu(Sensor):
    """An inertial sensor."""

    def __init__(self, device: Inertial) -> None:
        if not isinstance(device, Inertial):
            raise ValueError("imu must be a vex Inertial, as in imu=Inertial(Ports.PORT10)")
        super().__init__(device, Channel("IMU", "imu", 0, 0, 0, 1, _IMU_DELAY_MS))
        self.is_ready = self._answers = self._is_calibrated
        self._at_rest = 0.0, 0.0, 0.0, 0.0
        self._sample = 0.0, 0.0
        self._feelings = 0
        self._degrees_tilted = 0.0

    def calibrate(self) -> None:
        """Calibrate, which takes about 2 s. Gives up on an IMU that is missing or stuck."""
        if self.device.installed():
            self.device.calibrate()
            wait_for(self.device.is_calibrating, _FLAG_MS)
            wait_for(self._is_calibrated, _CALIBRATION_MS)
            pause(3 * TICK_MS)
            self._at_rest = self._acceleration() + self._tilt()

    def sample(self) -> None:
        """Read the accelerometer, for the next `feel`. Between them, they miss no jolt."""
        self._sample = self._acceleration()

    def feel(self) -> list[float]:
        """The g along its own two axes since the `sample`, and the degrees by which it tilts."""
        rest_x, rest_y, rest_pitch, rest_roll = self._at_rest
        early_x, early_y = self._sample
        x, y = self._acceleration()
        if self._feelings % _FEELINGS_PER_TILT == 0:
            pitch, roll = self._tilt()
            self._degrees_tilted = abs(pitch - rest_pitch) + abs(roll - rest_roll)
        self._feelings += 1
        return [(x + early_x) / 2 - rest_x, (y + early_y) / 2 - rest_y, self._degrees_tilted]

    def _is_calibrated(self) -> bool:
        return bool(self.device.installed() and not self.device.is_calibrating())

    def _acceleration(self) -> tuple[float, float]:
        return self.device.acceleration(XAXIS), self.device.acceleration(YAXIS)

    def _tilt(self) -> tuple[float, float]:
        return self.device.orientation(PITCH, DEGREES), self.device.orientation(ROLL, DEGREES)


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
        number("diameter", diameter, "inches", 0.5, 12)
        number("gear_ratio", gear_ratio, "sensor turns per wheel turn", 0.01, 100)
        mounting(x, y, direction)
        flag("reverse", reverse)
        self._inner = WheelSpec(sensor, diameter, x, y, direction, reverse, gear_ratio)


def wheel_sensor(wheel: WheelSpec, place: int) -> Sensor:
    """The sensor of a tracking `wheel`, named by its `place` in the team's list."""
    inches_per_degree = pi * wheel.diameter / 360 / wheel.gear_ratio
    scale = -inches_per_degree if wheel.reverse else inches_per_degree
    name = "tracking wheel %d" % place
    return Sensor(wheel.sensor, Channel(name, "wheel", wheel.x, wheel.y, wheel.direction, scale, 0))


def mounting(x: float, y: float, direction: float) -> tuple[float, float, float]:
    """A place on the robot, checked."""
    return (
        number("x", x, "inches", -36, 36),
        number("y", y, "inches", -36, 36),
        number("direction", direction, "degrees"),
    )
