"""A motion on its way through the tasks: from its call, through its turn, to its end."""

from collections import namedtuple

from ..devices.threads import thread_number, wait_for
from ..events import Call
from ..motions.motion import Motion
from .match import Match, Period

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

ARRIVED = "arrived"
FINISHED = "finished"
TIMEOUT = "timeout"
STALLED = "stalled"
CANCELLED = "cancelled"

_CLOSE_MS = 50  # within which a sound motion task has closed a job

# `errors` is a list that holds the exception for the routine, if any, until a thread raises it.
Ending = namedtuple("Ending", ("reason", "errors"))


class Job:
    """The `motion` that this `call` asks for, in this `period`.

    caller         the number of the thread that made the call
    host           the route whose `then` function has made it, if one has
    has_begun      whether its turn has come
    is_driving     whether the motion task is driving it now
    is_paused      whether it is a route whose `then` functions are running
    is_on_target   whether the watchdog has found it blocked within its tolerance
    is_closed      whether it has ended, and the motors have been stopped
    driven_ms      the time that counts towards its timeout
    """

    def __init__(self, motion: Motion, call: Call, match: Match, period: Period) -> None:
        self.motion = motion
        self.call = call
        self.period = period
        self.caller = thread_number()
        self.host: Job | None = None
        self.has_begun = self.is_driving = self.is_paused = self.is_on_target = False
        self.is_closed = False
        self.driven_ms = 0
        self._match = match
        # Several threads may try to end it. Appending is atomic, and the first entry stands.
        self._endings: list[Ending] = []
        self._waiters: list[None] = []

    def has_ended(self) -> bool:
        """The motors may take one more tick to stop."""
        return bool(self._endings)

    def reason(self) -> "str | None":
        """Why it ended, once it has."""
        return self._endings[0].reason if self._endings else None

    def end(self, reason: str, error: "Exception | None" = None) -> None:
        """End it, unless it has ended. An `error` is for the routine. Any thread may call this."""
        if not self._endings:
            self._endings.append(Ending(reason, [error] if error else []))

    def has_error(self) -> bool:
        """Whether it has ended with an error that has yet to be raised."""
        return bool(self._endings and self._endings[0].errors)

    def pass_error_to(self, later: "Job") -> None:
        """If nobody is waiting to hear of its error, end a `later` job with that."""
        if self.has_error() and not self._waiters and later.period is self.period:
            later._endings.append(Ending(CANCELLED, self._endings[0].errors))

    def await_close(self) -> None:
        """Wait until the motion task has let go of a job that has ended, if that task is sound."""
        wait_for(lambda: self.is_closed, _CLOSE_MS)

    def wait(self, condition: "Callable[[], object]") -> None:
        """Wait for `condition()` or the end, and then raise its error if no other thread has."""

        def is_over() -> object:
            return self._endings or condition()

        self._waiters.append(None)
        if thread_number() == self.caller and self.period is self._match.period:
            self._match.hold(self.period, is_over)
        while not is_over():
            self._match.nap()
        if self._endings:
            self.await_close()
        try:
            # Only one thread can take it out of the list.
            error = self._endings[0].errors.pop()
        except IndexError:
            return
        finally:
            self._waiters.pop()
        raise error
