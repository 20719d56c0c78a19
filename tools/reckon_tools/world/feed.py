"""The packets that a device sends to the brain."""

from collections import deque
from collections.abc import Callable

STEP_US = 2500


def steps(seconds: float) -> int:
    """`seconds` as a whole number of physics steps."""
    return round(seconds * 1e6 / STEP_US)


class Feed:
    """Every `period` seconds, a packet of what `measure()` gave `delay` seconds before.

    `phase`, from 0 to 1, is where in the period the packets arrive. `jitter` gives each
    packet's extra age, in seconds.
    """

    def __init__(
        self, measure: Callable[[], tuple[float, ...]], period: float, delay: float, phase: float
    ) -> None:
        self._measure = measure
        self._period, self._delay = steps(period), steps(delay)
        self._phase = int(phase * self._period)
        self.jitter: Callable[[], float] | None = None
        self._age = self._delay
        self._last_arrival = -1
        self._on_the_wire: deque[tuple[int, tuple[float, ...]]] = deque()
        self.packet = measure()
        self.timestamp = 0
        self.plugged = True
        # A fault: what becomes of each packet on its way. None loses it.
        self.tamper: Callable[[tuple[float, ...]], tuple[float, ...] | None] = lambda packet: packet
        # What the device does when its power comes back.
        self.on_power_up: Callable[[], None] = lambda: None

    def step(self, number: int) -> None:
        if not self.plugged:
            return
        arrival = number + self._age
        if arrival % self._period == self._phase and arrival > self._last_arrival:
            self._on_the_wire.append((arrival, self._measure()))
            self._last_arrival = arrival
            if self.jitter:
                self._age = self._delay + steps(self.jitter())
        if self._on_the_wire and self._on_the_wire[0][0] <= number:
            packet = self.tamper(self._on_the_wire.popleft()[1])
            if packet is not None:
                self.packet, self.timestamp = packet, number * STEP_US // 1000

    def unplug(self, reads_zero: bool) -> None:
        self.plugged = False
        self._on_the_wire.clear()
        if reads_zero:
            self.packet = (0.0,) * len(self.packet)

    def plug(self) -> None:
        self.plugged = True
        self.on_power_up()
        self.start_afresh()

    def start_afresh(self) -> None:
        """Forget the packets that are on their way."""
        self._on_the_wire.clear()
        self.packet = self._measure()
