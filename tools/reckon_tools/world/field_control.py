"""The competition modes, and the callbacks that they start."""

from collections.abc import Callable
from enum import Enum

from .scheduler import Scheduler, SimThread


class Mode(Enum):
    DISABLED = "disabled"
    AUTONOMOUS = "autonomous"
    DRIVER = "driver"


class FieldControl:
    """Unattached, and so in driver control, until the program makes a Competition."""

    def __init__(self, scheduler: Scheduler, callback_survives: bool) -> None:
        self._scheduler, self._callback_survives = scheduler, callback_survives
        self.mode = Mode.DRIVER
        self.callbacks: dict[Mode, Callable[[], object]] = {}
        self.thread: SimThread | None = None
        # For a program that is started again in the middle of a match's driver control.
        self.is_mid_match = False

    def attach(self, driver: Callable[[], object], autonomous: Callable[[], object]) -> None:
        if not self.callbacks:
            self.mode = Mode.DISABLED
        self.callbacks = {Mode.DRIVER: driver, Mode.AUTONOMOUS: autonomous}
        if self.is_mid_match:
            self.switch(Mode.DRIVER)

    def switch(self, mode: Mode) -> None:
        if mode is self.mode:
            return
        self.mode = mode
        if self.thread and not self._callback_survives:
            self._scheduler.kill(self.thread)
        callback = self.callbacks.get(mode)
        self.thread = self._scheduler.spawn(callback) if callback else None
