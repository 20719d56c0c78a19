"""One sensor's packets, made into even steps of inches between the instants of the ticks."""

from math import isfinite, pi, radians

from ..geometry import Axes, wheel_row

# The IMU counts as a wheel this far from the centre, so that every channel is in inches.
IMU_REACH = 6.0
# All sensors are read for an instant this far back, so that none needs much guessing ahead.
LAG_MS = 10
NO_ANSWER, IS_BACK, LENT = "does not answer: check its cable", "is back", "is lent or reclaimed"
# A device that sends nothing for this long has stopped. The slowest sends every 20 ms.
_STALE_MS = 45
# The age to assume for a packet with no usable timestamp: half of a 10 ms period.
_USUAL_AGE_MS = 5
_CALM = 0.008  # inches a ms of a slow turn
_SHORTEST_MS = 5  # between packets, however their timestamps bunch
# In inches a ms: no collision changes a sensor's speed by more, and a motor's is slower to change.
_LEAP, _MOTOR_LEAP = 0.11, 0.07


class Channel:
    """A sensor of `kind` "imu", "wheel" or "motor", whose readings are `delay` ms late.

    A wheel or motor is at (`x`, `y`) and rolls `scale` inches along `direction` (degrees) for
    each degree that it counts. For an IMU, `scale` is true degrees for each one counted.
    `fault` says what is wrong with it, and each change of that goes into `news` with its name.
    """

    def __init__(
        self, name: str, kind: str, x: float, y: float, direction: float, scale: float, delay: int
    ) -> None:
        self.name, self.kind = name, kind
        self.declared = x, y, direction, scale, delay
        self.fault: str | None = None
        self.news: list[tuple[str, str]] = []
        # Whether the newest packet repeats the count before it, and whether it is out on purpose.
        self.is_still = self.is_aside = False
        # The last packet's stamp and count, when it came, and the inches a ms then: as believed,
        # and as read.
        self.last: tuple[int | None, float | None, int, float, float] = None, None, 0, 0.0, 0.0
        # Inches past the last packet that the steps so far have guessed at; None after a gap.
        self._guessed: float | None = None
        self.shape(x, y, direction, scale, delay)

    def shape(self, x: float, y: float, direction: float, scale: float, delay: int) -> None:
        """Set the geometry, for the packets from now on."""
        self.x, self.y, self.direction, self.scale, self.delay = x, y, direction, scale, delay
        is_imu = self.kind == "imu"
        self.row = Axes(0.0, 0.0, IMU_REACH) if is_imu else wheel_row(x, y, radians(direction))
        self._inches = scale * IMU_REACH * pi / 180 if is_imu else scale
        leap = _MOTOR_LEAP if self.kind == "motor" else _LEAP
        self._leaps = -leap, leap

    def report(self, fault: "str | None") -> None:
        """Say what is wrong with it now, if anything."""
        if fault != self.fault:
            self.news.append((self.name, LENT if self.is_aside else fault or IS_BACK))
            self.fault, self.is_aside = fault, self.is_aside and bool(fault)

    def read(self, packet: "tuple[int | None, float] | None", now: int) -> "float | None":
        """Take the latest (timestamp, degrees), and give the inches since the last call.

        They run up to `now` - LAG_MS. None, for no packet, gives None. So does a device that has
        stopped sending, and one that is back but has yet to send a believable step.
        """
        if packet is None:
            self.last, self._guessed = (None, None, 0, 0.0, 0.0), None
            self.report(NO_ANSWER)
            return None
        stamp, count = packet
        last_stamp, last_count, time, rate, raw = self.last
        step = 0.0
        if stamp != last_stamp or stamp is None or count != last_count:
            arrived = now - _USUAL_AGE_MS
            if stamp is not None and -_STALE_MS < now - stamp < _STALE_MS:
                arrived = stamp
            span, time = arrived - time, arrived
            # The difference comes first: it is exact, however large the counts have grown.
            step = (count - (count if last_count is None else last_count)) * self._inches
            before, raw = raw, step / (span if span > _SHORTEST_MS else _SHORTEST_MS)
            least, most = self._leaps
            # A real change of speed shows in the next packet too. A wild reading does not.
            if least < raw - rate < most or least < raw - before < most:
                rate = raw
                if self.fault is NO_ANSWER and last_count is not None:
                    # The drive leads an IMU in a fast turn, so that is no time for it to take over.
                    is_early = self.kind == "imu" and not 0 < abs(rate) < _CALM
                    self.report(NO_ANSWER if is_early else None)
            elif not isfinite(count):
                return self.read(None, now)
            else:
                step = rate * span
                if not self.fault:
                    self.news.append((self.name, "gave a wild reading, which was left out"))
            self.is_still = count == last_count
            self.last = stamp, count, time, rate, raw
        elif now - time > _STALE_MS:
            if time == stamp:
                self.report(NO_ANSWER)
            else:
                self.is_still, rate = True, 0.0
                self.last = stamp, count, time, rate, rate
        if self.fault is NO_ANSWER:
            self._guessed = None
            return None
        guessed, self._guessed = self._guessed, rate * (now - LAG_MS - time + self.delay)
        return None if guessed is None else step + self._guessed - guessed
