"""Time, threads, events and the competition."""

from collections.abc import Callable
from functools import partial
from typing import Any

from reckon_tools.world.field_control import Mode
from reckon_tools.world.scheduler import SimThread
from reckon_tools.world.world import current_world

from ._units import IN_MS, MSEC, SECONDS, TimeUnits, pick

Callback = Callable[..., object]
Arguments = tuple[Any, ...]


def _bind(callback: Callback | None, arg: Arguments) -> Callable[[], object]:
    if callback is None:
        current_world().warn(
            "this needs a function, but got None: leave out the () after its name."
        )
        return lambda: None
    if not callable(callback):
        raise TypeError("expected a function: pass its name, with no () after it")
    if not isinstance(arg, tuple | list):
        raise TypeError("a callback's arguments must be a tuple, such as (value,)")
    return partial(callback, *arg)


def wait(duration: float, units: TimeUnits | None = None) -> None:
    """Sleep for whole milliseconds. As on the brain, 0 does not sleep at all."""
    if units is None and not isinstance(duration, int):
        current_world().warn("without units, a brain may refuse a fraction: add MSEC or SECONDS.")
    if duration < 0:
        raise ValueError("wait cannot take a negative time: use max(0, ...)")
    milliseconds = int(duration * pick(units or MSEC, IN_MS) + 1e-6)
    if milliseconds:
        current_world().scheduler.sleep(milliseconds * 1000)


sleep = wait


class Thread:
    def __init__(self, callback: Callback, arg: Arguments = ()) -> None:
        self._scheduler = current_world().scheduler
        self._thread = self._scheduler.spawn(_bind(callback, arg))

    def stop(self) -> None:
        self._scheduler.kill(self._thread)

    sleep_for = staticmethod(wait)


class Event:
    def __init__(self, callback: Callback | None = None, arg: Arguments = ()) -> None:
        self._handlers: dict[Callable[[], object], SimThread | None] = {}
        if callback is not None:
            self.set(callback, arg)

    def set(self, callback: Callback, arg: Arguments = ()) -> None:
        self._handlers[_bind(callback, arg)] = None

    __call__ = set

    def broadcast(self) -> None:
        for handler, thread in self._handlers.items():
            if not (thread and thread.alive):
                self._handlers[handler] = current_world().scheduler.spawn(handler)

    def broadcast_and_wait(self, timeout: int = 60000) -> None:
        self.broadcast()
        for _ in range(timeout):
            if not any(thread and thread.alive for thread in self._handlers.values()):
                return
            wait(1)


def never(callback: Callback, arg: Arguments = ()) -> Event:
    """An event for something that the simulator does not have."""
    return Event(callback, arg)


def on_change(
    read: Callable[[], object], callback: Callback, arg: Arguments, to: object = None
) -> Event:
    """An event for whenever `read()` changes, or changes `to` one value."""
    event, last = Event(callback, arg), read()

    def check() -> None:
        nonlocal last
        value = read()
        if value != last and to in (None, value):
            event.broadcast()
        last = value

    # Many programs register the same function at every turn of a loop.
    current_world().watch((read, to, callback, repr(arg)), check)
    return event


class Timer:
    def __init__(self) -> None:
        self._zero = self.system()

    def time(self, units: TimeUnits = MSEC) -> float:
        elapsed = self.system() - self._zero
        return elapsed if units is MSEC else elapsed / pick(units, IN_MS)

    def value(self) -> float:
        return self.time(SECONDS)

    def clear(self) -> None:
        self._zero = self.system()

    reset = clear

    @staticmethod
    def system() -> int:
        return current_world().scheduler.now // 1000

    @staticmethod
    def system_high_res() -> int:
        return current_world().scheduler.now

    def event(self, callback: Callback, delay: int, arg: Arguments = ()) -> None:
        current_world().after(delay / 1000, Event(callback, arg).broadcast)


class Competition:
    def __init__(self, driver: Callback, autonomous: Callback) -> None:
        current_world().field.attach(_bind(driver, ()), _bind(autonomous, ()))

    @staticmethod
    def is_enabled() -> bool:
        return current_world().field.mode is not Mode.DISABLED

    @staticmethod
    def is_driver_control() -> bool:
        return current_world().field.mode is Mode.DRIVER

    @staticmethod
    def is_autonomous() -> bool:
        return current_world().field.mode is Mode.AUTONOMOUS

    @staticmethod
    def is_competition_switch() -> bool:
        return False

    @staticmethod
    def is_field_control() -> bool:
        return bool(current_world().field.callbacks) or current_world().field.is_mid_match
