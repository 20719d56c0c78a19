"""A thread that runs on a fixed schedule."""

from vex import Thread

from ..devices.threads import TICK_MS, note_task_thread, now, pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Task:
    """Calls `tick` every 10 ms from the time `first` (ms).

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
        self.name = name
        self._tick = tick
        self._on_error = on_error
        self.silence = self.overruns = 0
        self._thread = Thread(self._run, (first,))

    def _run(self, due: int) -> None:
        note_task_thread()
        time = now()
        while True:
            pause(due - time)
            try:
                self._tick()
                self.silence = 0
            except Exception as error:
                self._on_error(self.name, error)
            # Count from the schedule, not from now, and skip the ticks that are already past.
            time = now()
            due += TICK_MS
            while due < time:
                due += TICK_MS
                self.overruns += 1
