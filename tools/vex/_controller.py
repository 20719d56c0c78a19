"""The controller. Nobody holds it, unless a test sets an input's `_held`."""

from reckon_tools.world.field_control import Mode
from reckon_tools.world.world import current_world

from ._device import Shared
from ._screens import TextScreen
from ._threads import Arguments, Callback, Event, on_change
from ._units import PRIMARY, ControllerType

_PERIOD_US = 25_000


class _Input:
    _held = _sent = 0
    _packet = -1

    def _read(self) -> int:
        world = current_world()
        if world.scheduler.now // _PERIOD_US != self._packet:
            self._packet, self._sent = world.scheduler.now // _PERIOD_US, self._held
        # The firmware blocks the controller outside driver control.
        return self._sent if world.field.mode is Mode.DRIVER else 0


class Axis(_Input):
    def position(self) -> int:
        return self._read()

    def value(self) -> int:
        return round(self._read() * 1.27)

    def changed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.position, callback, arg)


class Button(_Input):
    # By `reckon sim --press`, which works in any period, as before a field is plugged in.
    _is_pressed = False
    _has_callback = False

    def pressing(self) -> bool:
        return bool(self._read()) or self._is_pressed

    def pressed(self, callback: Callback, arg: Arguments = ()) -> Event:
        self._has_callback = True
        return on_change(self.pressing, callback, arg, True)

    def released(self, callback: Callback, arg: Arguments = ()) -> Event:
        self._has_callback = True
        return on_change(self.pressing, callback, arg, False)


class Controller(Shared):
    Axis, Button, Lcd = Axis, Button, TextScreen

    def __init__(self, kind: ControllerType = PRIMARY) -> None:
        if self._claim(ControllerType(kind).name):
            self.axis1, self.axis2, self.axis3, self.axis4 = (Axis() for _ in range(4))
            self.buttonA, self.buttonB, self.buttonX, self.buttonY = (Button() for _ in range(4))
            self.buttonL1, self.buttonL2 = Button(), Button()
            self.buttonR1, self.buttonR2 = Button(), Button()
            self.buttonUp, self.buttonDown = Button(), Button()
            self.buttonLeft, self.buttonRight = Button(), Button()
            self.screen = TextScreen()
            self._rumbles: list[str] = []

    def rumble(self, pattern: str) -> None:
        self._rumbles.append(pattern)
