"""The radio links and the electromagnet. No other robot answers, and there is nothing to lift."""

from ._device import IdleDevice
from ._threads import Callback, wait
from ._units import MSEC, TimeUnits, VexlinkType


class _Link(IdleDevice):
    def __init__(self, port: int, name: str, linktype: VexlinkType, wired: bool = False) -> None:
        super().__init__(port)

    def is_linked(self) -> bool:
        return False


class MessageLink(_Link):
    def send(self, message: str, *values: float) -> None:
        """None, as for any message that could not be sent."""

    def receive(self, timeout: int = 300000) -> None:
        wait(timeout, MSEC)

    def received(self, *message_and_callback: object) -> None:
        """Nothing ever comes."""


class SerialLink(_Link):
    def send(self, buffer: object) -> None:
        """None, as for any data that could not be sent."""

    def receive(self, length: int, timeout: int = 300000) -> None:
        wait(timeout, MSEC)

    def received(self, callback: Callback) -> None:
        """Nothing ever comes."""


class Electromagnet(IdleDevice):
    def set_power(self, value: float) -> None:
        """It lifts nothing at any power."""

    def pickup(self, duration: float = 1000, units: TimeUnits = MSEC, power: float = 50) -> None:
        """Returns at once, as on the brain."""

    drop = pickup

    def temperature(self, *units: object) -> float:
        return 25.0
