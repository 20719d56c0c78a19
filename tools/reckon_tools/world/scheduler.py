"""The brain's threads on a virtual clock. One runs at a time, until it sleeps."""

import heapq
from collections.abc import Callable
from itertools import count

from greenlet import GreenletExit, getcurrent, greenlet

from .feed import STEP_US

# The V5's own limit is unknown. Its sibling, the IQ2, has the first, and VEXos the second.
SURE_THREADS, MAX_THREADS = 20, 128
# A thread that stays busy for this many loop turns is charged 1 ms for every so many from then on.
_FREE_TURNS, _TURNS_PER_MS = 1000, 50
_TURNS_A_COMMAND = 10


class SimThread:
    """One of the program's threads. Its `number` is reused once it has ended, like a slot."""

    def __init__(self, number: int, parent: "SimThread | None", body: Callable[[], None]) -> None:
        self.number, self.parent = number, parent
        self.alive = True
        # Set once it does nothing but wait for its competition period to end.
        self.is_idle = False
        self.runner = greenlet(body)

    def descends_from(self, other: "SimThread") -> bool:
        thread = self.parent
        while thread and thread is not other:
            thread = thread.parent
        return thread is other


class Scheduler:
    """Runs threads in order of their wake-up times, in whole microseconds.

    `step` moves the rest of the world on by one step. `on_error` hears uncaught exceptions, and
    `warn` what may not work on a brain.
    """

    def __init__(
        self,
        step: Callable[[], None],
        on_error: Callable[[BaseException], None],
        warn: Callable[[str], None],
    ) -> None:
        self._step, self._on_error, self._warn = step, on_error, warn
        self._next_step = STEP_US
        self.now = 0
        # Set for a slow brain, whose threads can wake only at multiples of so many microseconds.
        self.period = 1
        self.current: SimThread | None = None
        self.threads: list[SimThread] = []
        self.closed = False
        self._due: list[tuple[int, int, SimThread]] = []
        self._order = count()
        self._turns = self._held_until = 0
        self._home = getcurrent()

    def spawn(self, function: Callable[[], object]) -> SimThread:
        """Start a thread. It first runs when the present one gives way."""
        used = {thread.number for thread in self.threads if thread.alive}
        if len(used) >= MAX_THREADS:
            raise RuntimeError(f"over {MAX_THREADS} threads at once: stop those that are done")
        if len(used) == SURE_THREADS:
            self._warn(f"over {SURE_THREADS} threads run at once, which a brain may not allow.")

        def body() -> None:
            try:
                function()
            except (SystemExit, GreenletExit):
                pass
            except BaseException as error:
                if isinstance(error, KeyboardInterrupt):
                    raise
                if not self.closed:
                    self._on_error(error)
            thread.alive = False
            self.threads.remove(thread)

        number = next(n for n in count(1) if n not in used)
        thread = SimThread(number, self.current, body)
        thread.runner.parent = self._home
        self.threads.append(thread)
        heapq.heappush(self._due, (self.now, next(self._order), thread))
        return thread

    def kill(self, thread: SimThread) -> None:
        """Stop a thread where it is. As on the brain, its `finally` blocks do not run."""
        thread.alive = False
        if thread is self.current:
            self._home.switch()

    def sleep(self, microseconds: int) -> None:
        """Let time pass. Outside any thread, as in a test, this runs the threads meanwhile."""
        if self.closed:
            self._home.switch()
        elif self.current is None:
            self._run_until(self.now + microseconds)
        else:
            due = -((self.now + microseconds) // -self.period) * self.period
            heapq.heappush(self._due, (due, next(self._order), self.current))
            self._home.switch()

    def hold_threads(self, microseconds: int) -> None:
        """Wake no thread for so long, as in a garbage collection."""
        self._held_until = self.now + microseconds

    def freeze(self, microseconds: int) -> None:
        """Let time pass within the running thread, as in a slow call."""
        end = self.now + microseconds
        while self._next_step <= end:
            self._take_step()
        self.now = end

    def loop_turn(self, is_idle: bool = False) -> None:
        """Called in every `while` loop, so that one with no wait cannot stop the clock."""
        if is_idle and self.current:
            self.current.is_idle = True
        self._turns += 1
        if self._turns >= _FREE_TURNS and self.current:
            self.sleep(1000)
            self._turns = _FREE_TURNS - _TURNS_PER_MS

    def count_command(self) -> None:
        """A loop that commands motors is slower than one that only counts."""
        self._turns += _TURNS_A_COMMAND

    def close(self) -> None:
        """End every thread. Python has to unwind them, so the world ignores what they do now."""
        self.closed = True
        for thread in self.threads[:]:
            thread.runner.throw()

    def _take_step(self) -> None:
        self.now = self._next_step
        self._next_step += STEP_US
        self._step()

    def _run_until(self, end: int) -> None:
        while True:
            due = max(self._due[0][0], self._held_until) if self._due else end + 1
            if self._next_step <= min(due, end):
                self._take_step()
            elif due <= end:
                self.now, thread = max(self.now, due), heapq.heappop(self._due)[2]
                if thread.alive:
                    self.current, self._turns = thread, 0
                    thread.runner.switch()
                    self.current = None
            else:
                self.now = max(self.now, end)
                return
