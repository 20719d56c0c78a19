"""Makes one sensor's packets into even steps of inches, from the instant of one tick to the next.

Sensors report at different moments, so each is extrapolated to the same instant.
Two faults show in the packets alone: a silent sensor, and a wild reading.
"""

from math import isfinite, pi, radians

from ..geometry import Axes, wheel_row
from .health import LENT, SILENT, Health

# The IMU counts as a wheel this many inches from the centre, so that every channel is in inches.
IMU_REACH = 6.0
# All sensors are read for an instant this far back, so that none needs much extrapolation.
LAG_MS = 10

_STALE_MS = 45  # without a packet, a device has stopped. The slowest sends every 20 ms
_USUAL_AGE_MS = 5  # of a packet with no usable timestamp: half of a 10 ms period
_SHORTEST_MS = 5  # between packets, however their timestamps bunch
_MOTOR_MS = 25  # in which a motor's own inertia keeps it from stopping dead

# In inches a ms.
_WILD = 0.11  # no collision changes a sensor's speed by more
_WILD_MOTOR = 0.07  # a motor's changes by less, between readings that are close together
_SLOW_TURN = 0.008  # under which the drive and an IMU agree

_WILD_READING = "gave a wild reading, which was left out"


class Channel:
    """A sensor of `kind` "imu", "wheel" or "motor", whose readings are `delay` ms late.

    A wheel or motor is at (`x`, `y`) and rolls `scale` inches along `direction` (degrees) for
    each degree that it counts. For an IMU, `scale` is true degrees for each one counted.

    count     the degrees in its latest packet, or None
    is_still  whether that repeats the count before it
    events    where what happens to it is added, as (name, message)
    """

    def __init__(
        self, name: str, kind: str, x: float, y: float, direction: float, scale: float, delay: int
    ) -> None:
        self.name = name
        self.kind = kind
        self.declared = x, y, direction, scale, delay
        self.events: list[tuple[str, str]] = []
        self.health = Health(self.report)
        self.is_still = False
        self._forget()
        self.shape(x, y, direction, scale, delay)

    def _forget(self) -> None:
        """Start again, as if it had sent no packet."""
        self.count: float | None = None
        self._stamp: int | None = None
        self._arrived = 0
        # In inches a ms: as believed, and as last read.
        self._speed = self._read_speed = 0.0
        # The inches past the latest packet that the steps so far have added.
        self._extrapolated: float | None = None

    def shape(self, x: float, y: float, direction: float, scale: float, delay: int) -> None:
        """Set the geometry, for the packets from now on."""
        self.x = x
        self.y = y
        self.direction = direction
        self.scale = scale
        self.delay = delay
        is_imu = self.kind == "imu"
        self.row = Axes(0.0, 0.0, IMU_REACH) if is_imu else wheel_row(x, y, radians(direction))
        self._inches_per_degree = scale * IMU_REACH * pi / 180 if is_imu else scale

    def report(self, message: str) -> None:
        """Say what has happened to it."""
        self.events.append((self.name, message))

    def read(self, packet: "tuple[int | None, float] | None", now: int) -> "float | None":
        """Take the latest (timestamp, degrees), and give the inches since the last call.

        They run up to `now` - LAG_MS. A sensor that is silent gives None, and so does one that is
        back but has yet to send a believable step.
        """
        if packet is None:
            self._forget()
            self.health.on_silence()
            return None
        stamp, count = packet
        step = 0.0
        if stamp is None or stamp != self._stamp or count != self.count:
            if not isfinite(count):
                return self.read(None, now)
            step = self._take_packet(stamp, count, now)
        elif now - self._arrived > _STALE_MS:
            self._on_stale_packet()
        if self.health.is_out and self.health.state in (SILENT, LENT):
            self._extrapolated = None
            return None
        before = self._extrapolated
        self._extrapolated = ahead = self._speed * (now - LAG_MS - self._arrived + self.delay)
        return None if before is None else step + ahead - before

    def _take_packet(self, stamp: "int | None", count: float, now: int) -> float:
        """Returns the inches since the packet before."""
        is_dated = stamp is not None and -_STALE_MS < now - stamp < _STALE_MS
        arrived = stamp if stamp is not None and is_dated else now - _USUAL_AGE_MS
        milliseconds = arrived - self._arrived
        before = self.count
        self._stamp = stamp
        self._arrived = arrived
        self.count = count
        self.is_still = count == before
        if before is None:
            return 0.0
        # The difference comes first: it is exact, however large the counts have grown.
        step = (count - before) * self._inches_per_degree
        speed = step / (milliseconds if milliseconds > _SHORTEST_MS else _SHORTEST_MS)
        if self._is_wild(speed, milliseconds):
            step = self._speed * milliseconds
            if not self.health.is_out:
                self.report(_WILD_READING)
        else:
            self._speed = speed
            if self.health.is_out and self._may_take_over():
                self.health.on_answer()
        self._read_speed = speed
        return step

    def _is_wild(self, speed: float, milliseconds: int) -> bool:
        """Its speed has changed by more than any could. A real change shows in two packets."""
        most = _WILD_MOTOR if self.kind == "motor" and milliseconds <= _MOTOR_MS else _WILD
        return abs(speed - self._speed) >= most and abs(speed - self._read_speed) >= most

    def _on_stale_packet(self) -> None:
        """A device whose timestamps can be believed is silent. Any other may only be at rest."""
        if self._arrived == self._stamp:
            self.health.on_silence()
        else:
            self.is_still = True
            self._speed = self._read_speed = 0.0

    def _may_take_over(self) -> bool:
        """The drive leads an IMU in a fast turn, so that is no time to change over.

        One that was only set aside comes back from a calibration, and so at rest.
        """
        return self.kind != "imu" or self.health.is_lent or 0 < abs(self._speed) < _SLOW_TURN
