"""Rotation sensors and three-wire encoders."""

from collections import deque

from ._device import Device, SmartDevice
from ._threads import Arguments, Callback, Event, on_change
from ._three_wire import ThreeWireDevice, ThreeWirePort, wire_name
from ._units import DEGREES, IN_DEGREES, IN_DPS, RPM, ThreeWireType, pick


class _ShaftSensor(Device):
    """Counts the turns of a tracking wheel. On anything else it stays still."""

    _reversed = False

    def _count(self, steps_per_turn: int, period: float) -> None:
        self._origin = self._zero = 0.0
        step = 360 / steps_per_turn
        # Velocity is the change over the last 40 ms.
        recent = deque([0.0], maxlen=round(0.04 / period) + 1)

        def measure() -> tuple[float, ...]:
            angle = round(round(self._world.shaft_degrees(self._port) / step) * step, 2)
            recent.append(angle)
            return angle - self._origin, (angle - recent[0]) / 0.04

        self._send(measure, period, self._world.truth.encoder_delay)

    def _read(self, index: int) -> float:
        return -self._feed.packet[index] if self._reversed else self._feed.packet[index]

    def position(self, units: object = DEGREES) -> float:
        return (self._read(0) - self._zero) / pick(units, IN_DEGREES)

    def set_position(self, value: float, units: object = DEGREES) -> None:
        self._zero = self._read(0) - value * pick(units, IN_DEGREES)

    def reset_position(self) -> None:
        self.set_position(0)

    def velocity(self, units: object = RPM) -> float:
        return self._read(1) / pick(units, IN_DPS)


class Rotation(SmartDevice, _ShaftSensor):
    def __init__(self, port: int, reverse: bool = False) -> None:
        if self._claim(port):
            self._count(4096, 0.020)
            self._feed.on_power_up = self._lose_turns
        self._reversed = bool(reverse)

    def _lose_turns(self) -> None:
        self._origin, self._zero = self._world.shaft_degrees(self._port) // 360 * 360, 0.0

    def angle(self, units: object = DEGREES) -> float:
        return self._read(0) % 360 / pick(units, IN_DEGREES)

    def set_reversed(self, value: bool) -> None:
        self._reversed = bool(value)

    def changed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.position, callback, arg)


class Encoder(_ShaftSensor, ThreeWireDevice):
    _type = ThreeWireType.ENCODER

    def __init__(self, port: ThreeWirePort) -> None:
        name = wire_name(port)
        if name[-1] not in "aceg":
            raise ValueError("an Encoder takes a pair of ports: pass the first, a, c, e or g")
        if self._claim(name):
            self._count(360, 0.010)
            self._feed.on_power_up = self._carry_on

    def _carry_on(self) -> None:
        # The brain does the counting, so it goes on from where the wires came out.
        self._origin = round(self._world.shaft_degrees(self._port)) - self._feed.packet[0]

    def value(self, units: object = None) -> int:
        return round(self.position())
