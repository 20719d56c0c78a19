"""What every device on a port has in common."""

from collections.abc import Callable

from reckon_tools.world.feed import Feed
from reckon_tools.world.robot import port_name
from reckon_tools.world.wiring import Port
from reckon_tools.world.world import current_world


class Device:
    """A device on `port`. Two objects for one port share their state, as they share the device."""

    _feed: Feed

    def _claim(self, port: Port) -> bool:
        """Take the port. True if this is its first object, which has to set the device up."""
        world = current_world()
        other = world.devices.setdefault(port, self)
        if other is not self:
            self._clashes(port, other)
        if not (isinstance(other, type(self)) or isinstance(self, type(other))):
            # As on a brain, the program goes on, with a device that never answers.
            self._world, self._named_port, self._port = world, port, world.missing_port()
            return True
        self.__dict__ = other.__dict__
        if other is self:
            self._world, self._named_port, self._port = world, port, port
            self._made_at, self._made_when = world.caller(), world.time
            if world.truth.private_names:
                self._index = port if isinstance(port, int) else port.upper()
        return other is self

    def _clashes(self, port: Port, other: "Device") -> None:
        world = current_world()
        # A line that runs again later makes the same device again.
        if world.caller() != other._made_at or world.time == other._made_when:
            world.warn(
                f"port {port_name(port)} is used twice: it already has the {type(other).__name__}"
                f" of {other._made_at or 'an earlier line'}. Give each device its own port."
            )

    def _send(self, measure: Callable[[], tuple[float, ...]], period: float, delay: float) -> None:
        self._feed = self._world.add_feed(self._port, measure, period, delay)


class Shared(Device):
    """The brain or a controller, of which any part of a program may make its own."""

    def _clashes(self, port: Port, other: Device) -> None:
        """It has no port to clash over."""


class Numbered:
    """Tells its smart port, counted from 0 or from 1: which a brain does is unknown."""

    _named_port: Port

    def index(self) -> int:
        return int(self._named_port) + current_world().truth.index_from_one

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.index()})"


class SmartDevice(Numbered, Device):
    def _claim(self, port: Port) -> bool:
        if not isinstance(port, int) or not 0 <= port <= 20:
            raise ValueError(f"{port!r} is not a smart port: use Ports.PORT1 to Ports.PORT21")
        return super()._claim(port)

    def installed(self, *_: object) -> bool:
        return self._feed.plugged

    def timestamp(self) -> int:
        return self._feed.timestamp


class IdleDevice(SmartDevice):
    """Answers, but has nothing to measure."""

    def __init__(self, port: int, *_: object) -> None:
        if self._claim(port):
            self._send(tuple, 0.020, 0)
