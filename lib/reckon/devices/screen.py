"""Tells the team about trouble: on the console, the brain's screen and the controller."""

import sys

from vex import Brain, Controller, Thread

from .threads import TICK_MS, pause

_COLUMNS = 48
_ROWS = 195, 215, 235  # pixels down the screen
_CONTROLLER_COLUMNS = 19
_RADIO_MS = 50  # that the controller needs between two messages
_MOST_WAITING = 20  # messages: more than this is a flood
_MOST_REMEMBERED = 12  # messages that are not shown twice

_waiting: list[tuple[str, "Exception | None", "str | None"]] = []
_shown: list[str] = []
_threads: list[Thread] = []


def show(message: str, error: "Exception | None" = None, brief: "str | None" = None) -> None:
    """Show `message`, where `error` came from, and `brief` on the controller. Never waits."""
    if len(_waiting) < _MOST_WAITING:
        _waiting.append(("reckon: " + message, error, brief))
    if not _threads:
        _threads.append(Thread(_run))


def show_once(message: str, error: "Exception | None" = None, brief: "str | None" = None) -> bool:
    """The same, unless it has been shown already. True if it had not."""
    if message in _shown:
        return False
    _shown[:] = _shown[1 - _MOST_REMEMBERED :] + [message]
    show(message, error, brief)
    return True


def _run() -> None:
    # Screens and the console can be slow, so no control task touches them.
    brain = Brain()
    controller = Controller()
    while True:
        try:
            message, error, brief = _waiting.pop(0)
            print(message)
            if error and hasattr(sys, "print_exception"):
                sys.print_exception(error)
            _show_on_brain(brain, message)
            if brief:
                _show_on_controller(controller, brief)
        except Exception as failure:
            # A screen that fails must not silence the console.
            print("reckon: could not show that: %r" % failure)
        while not _waiting:
            pause(TICK_MS)


def _show_on_brain(brain: Brain, message: str) -> None:
    for y in _ROWS:
        # Break after the last word that fits, if one does.
        end = _padded(message, _COLUMNS + 1).rfind(" ") + 1 or _COLUMNS
        brain.screen.print_at(_padded(message[:end], _COLUMNS), x=0, y=y)
        message = message[end:]


def _show_on_controller(controller: Controller, brief: str) -> None:
    controller.screen.set_cursor(3, 1)
    controller.screen.print(_padded(brief, _CONTROLLER_COLUMNS))
    pause(_RADIO_MS)
    controller.rumble("-")


def _padded(text: str, columns: int) -> str:
    return (text + " " * columns)[:columns]
