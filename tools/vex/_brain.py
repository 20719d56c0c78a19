"""The brain itself: its screen, battery, timer and SD card."""

from reckon_tools.world.world import current_world

from ._device import Shared
from ._screens import BrainScreen
from ._threads import Timer
from ._three_wire import Triport
from ._units import IN_VOLTS, MV, PERCENT, CurrentUnits, Ports, pick


class Battery:
    def voltage(self, units: object = MV) -> float:
        return current_world().battery_volts / pick(units, IN_VOLTS)

    def current(self, units: object = CurrentUnits.AMP) -> float:
        return current_world().battery_amps

    def capacity(self) -> int:
        """A rough guess from the resting voltage."""
        return round(max(0, min(100, (current_world().truth.battery - 11) / 0.018)))

    def temperature(self, units: object = PERCENT) -> float:
        return 25.0


class SdCard:
    def is_inserted(self) -> bool:
        return current_world().card_space is not None

    def exists(self, filename: str) -> bool:
        return filename in current_world().files

    def filesize(self, filename: str) -> int:
        return len(current_world().files.get(filename, b""))

    size = filesize

    def loadfile(self, filename: str, buffer: bytearray | None = None) -> bytearray | None:
        if not self.exists(filename):
            return None
        data = current_world().files[filename]
        if buffer is None:
            return bytearray(data)
        buffer[: len(data)] = data[: len(buffer)]
        return buffer

    def savefile(self, filename: str, data: bytearray | bytes = b"") -> int:
        current_world().files[filename] = bytearray()
        return self.appendfile(filename, data)

    def appendfile(self, filename: str, data: bytearray | bytes | str = b"") -> int:
        world = current_world()
        if world.card_space is None:
            return 0
        written = (data.encode() if isinstance(data, str) else data)[: world.card_space]
        world.card_space -= len(written)
        world.use_card(len(written))
        world.files.setdefault(filename, bytearray()).extend(written)
        return len(written)


class Brain(Shared):
    Lcd, Battery, Sdcard = BrainScreen, Battery, SdCard

    def __init__(self, *_: object) -> None:
        if self._claim("brain"):
            self.screen = BrainScreen()
            self.timer = Timer()
            self.battery = Battery()
            self.sdcard = SdCard()
            self.three_wire_port = Triport(Ports.PORT22)


def info() -> str:
    return "Reckon's simulated V5 brain"


def on_screen_errors(value: bool) -> None:
    """The simulator always shows errors."""


def clear_errors() -> None:
    """The simulator always shows errors."""
