"""A motion's `until`, `at` and `do`. The team's functions run in threads, so no tick waits."""

from vex import Thread

from ..devices.competition import competition_mode
from ..devices.screen import show
from ..devices.threads import pause, wait_for
from ..events import ACTION_BEGAN, announce
from .job import CANCELLED, STALLED, Job

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_POLL_MS = 5  # half a tick, so that `until` is never a whole tick late


class Triggers:
    """For a `job` whose turn has come. It `is_met` once its `until` has returned true."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._waiting = list(job.call.options.at)
        self.is_met = False
        if job.call.options.until:
            Thread(self._watch)

    def start_due(self, is_over: bool, lead: float) -> None:
        """Start the actions that are due, or if the motion `is_over`, all that are left.

        The motion's progress is predicted `lead` seconds further ahead than usual.
        """
        motion = self._job.motion
        delay_ms = 0 if is_over else round(lead * 1000)
        for action in motion.due:
            Thread(self._act, (action, delay_ms))
        motion.due = ()
        for pair in self._waiting[:]:
            mark, action = pair
            if is_over or self._has_reached(mark):
                self._waiting.remove(pair)
                Thread(self._act, (action, delay_ms))

    def _has_reached(self, mark: float) -> bool:
        """A negative `mark` counts back from the end."""
        motion = self._job.motion
        return motion.remaining() <= -mark if mark < 0 else motion.progress >= mark

    def _watch(self) -> None:
        job = self._job
        try:
            while not (job.has_ended() or self.is_met):
                self.is_met = bool(job.call.options.until())
                pause(_POLL_MS)
        except Exception as error:
            # With nothing left to say when to stop, stop now.
            show("until failed: %r" % error, error)
            job.end(CANCELLED, error)

    def _act(self, action: "Callable[[], object]", delay_ms: int) -> None:
        job = self._job
        if delay_ms:
            wait_for(lambda: not job.is_driving, delay_ms)
        if job.reason() in (CANCELLED, STALLED) or job.period.mode != competition_mode():
            return
        try:
            announce(ACTION_BEGAN, action, False)
            action()
        except Exception as error:
            show("an action failed: %r" % error, error)
