"""The clock, sleeping, and telling threads apart."""

from vex import MSEC, Timer, wait

try:
    from _thread import get_ident
except ImportError:

    def get_ident() -> int:
        return 0


TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

TICK_MS = 10

# Gives the milliseconds since the brain was switched on.
now = Timer().system

_task_numbers: list[int] = []


def pause(milliseconds: int) -> None:
    """Sleep. Always for at least 1 ms, since a wait of 0 would not let other threads run."""
    wait(milliseconds if milliseconds > 1 else 1, MSEC)


def wait_for(condition: "Callable[[], bool]", milliseconds: int) -> bool:
    """Sleep until `condition()` holds, but no longer than `milliseconds`. True if it held."""
    deadline = now() + milliseconds
    while not condition():
        if now() >= deadline:
            return False
        pause(2)
    return True


def thread_number() -> "int | None":
    """The running thread's number, or None on a brain that does not tell. Numbers get reused."""
    number = get_ident()
    # A number that a task has too tells no threads apart.
    return None if number in _task_numbers else number


def note_task_thread() -> None:
    """The running thread is one of the library's own tasks."""
    _task_numbers.append(get_ident())
