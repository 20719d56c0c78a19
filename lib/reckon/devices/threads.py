"""The clock, and tasks that run on a fixed schedule."""

from vex import MSEC, Thread, Timer, wait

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


def fill_gap(x: float = 1.0) -> float:
    """Use up the memory that a long call has just given back, by making floats.

    MicroPython looks for free memory from the lowest gap upwards. While that gap is open, every
    search for more than a float crosses all the garbage made since.
    """
    return x + x + x + x + x + x + x + x + x + x + x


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


class Task:
    """A thread that calls `tick` every 10 ms from `first` (ms).

    An exception goes to `on_error`, and the task carries on. Every tick that works sets `silence`
    back to 0. `overruns` counts the ticks that it had to skip, because the brain was too busy.
    """

    def __init__(
        self,
        name: str,
        tick: "Callable[[], None]",
        on_error: "Callable[[str, Exception], None]",
        first: int,
    ) -> None:
        self.name, self._tick, self._on_error = name, tick, on_error
        self.silence = self.overruns = 0
        self._thread = Thread(self._run, (first,))

    def _run(self, due: int) -> None:
        _task_numbers.append(get_ident())
        time = now()
        while True:
            pause(due - time)
            try:
                self._tick()
                self.silence = 0
            except Exception as error:
                self._on_error(self.name, error)
            # Count from the schedule, not from now, and skip the ticks that are already past.
            time, due = now(), due + TICK_MS
            while due < time:
                due += TICK_MS
                self.overruns += 1
