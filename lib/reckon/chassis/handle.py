"""A motion on its way through the tasks, and what a team is given to follow it by."""

from ..checks import number
from ..devices.threads import thread_number, wait_for
from ..motion.base import Motion
from .match import Match, Period

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .triggers import Triggers

CANCELLED, STALLED, TIMEOUT = "cancelled", "stalled", "timeout"
_STOP_MS = 50  # within which a sound motion task has stopped the motors


class Stalled(Exception):
    """The robot was trying to move and could not. Its motors have been stopped."""


class Job:
    """A `motion` of this `period`, planned when the pose had been set `placings` times."""

    def __init__(
        self,
        motion: Motion,
        match: Match,
        period: Period,
        timeout: "float | None",
        allow_stall: bool,
        triggers: "Triggers | None",
        placings: int,
    ) -> None:
        self.motion, self._match, self.period = motion, match, period
        self.timeout, self.allow_stall = timeout, allow_stall
        self.triggers, self.placings = triggers, placings
        self._owner = thread_number()
        self.is_driving = False
        # Several threads may try to end it. Appending is atomic, and the first entry stands.
        self.endings: list[tuple[str, Exception | None]] = []
        self._told: list[int | None] = []

    def wait(self, condition: "Callable[[], object]") -> None:
        """Wait for `condition()`, then raise whatever has ended the motion."""
        if thread_number() == self._owner and self.period is self._match.period:
            self._match.hold(self.period, condition)
        while not condition():
            self._match.nap()
        self.raise_problem()

    def end(self, reason: str, problem: "Exception | None" = None) -> None:
        """End it, unless it has ended. A `problem` is for the routine."""
        if not self.endings:
            self.endings.append((reason, problem))

    def raise_problem(self) -> None:
        """Raise what ended the motion, once in each thread."""
        problem = self.endings[0][1] if self.endings else None
        if problem and thread_number() not in self._told:
            self._told.append(thread_number())
            raise problem


class Handle:
    """A motion that is running or has ended."""

    def __init__(self, job: Job) -> None:
        self._job = job

    @property
    def done(self) -> bool:
        """Whether the motion has ended."""
        return bool(self._job.endings)

    @property
    def reason(self) -> "str | None":
        """Why it ended: "arrived", "finished", "timeout", "stalled" or "cancelled". None before."""
        return self._job.endings[0][0] if self._job.endings else None

    @property
    def error(self) -> float:
        """How far it is from the target, or was at the end: inches, degrees or a push's seconds."""
        return self._job.motion.error

    def wait(self) -> None:
        """Wait for the end. Raises `Stalled` after a stall, unless the motion allowed it."""
        self._job.wait(lambda: self._job.endings)

    def wait_until(self, progress: float) -> None:
        """Wait until it has gone `progress` inches, degrees or seconds, or to the end."""
        job = self._job
        number("progress", progress, "inches or degrees", 0)
        job.wait(lambda: job.endings or job.motion.progress >= progress)

    def cancel(self) -> None:
        """End the motion now and brake. Does nothing if it has ended."""
        self._job.end(CANCELLED)
        wait_for(lambda: not self._job.is_driving, _STOP_MS)
