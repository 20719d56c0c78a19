"""A motion's `until`, `at` and `do`. The team's functions run in threads, so no tick waits."""

from vex import Thread

from ..checks import number
from ..devices.competition import competition_mode
from ..devices.screen import show
from ..devices.threads import pause
from .handle import CANCELLED, STALLED, Job

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    Until = Callable[[], object] | None
    Actions = Sequence[tuple[float, Callable[[], object]]]

_POLL_MS = 5


class Triggers:
    """`is_met` once `until` has returned true."""

    def __init__(self, until: "Until", at: "Actions") -> None:
        if not (until is None or callable(until)):
            raise ValueError("until must be a function with no () after it, not %r" % (until,))
        for pair in at if isinstance(at, (list, tuple)) else [()]:
            if not (isinstance(pair, (list, tuple)) and len(pair) == 2 and callable(pair[1])):
                raise ValueError("at must be a list like [(12, grab)], with no () after grab")
            number("at", pair[0], "inches, degrees or seconds")
        self._until, self._waiting, self.is_met = until, list(at), False

    def step(self, job: Job, is_over: bool) -> None:
        """Start whatever is due. The motion task calls this in each of the `job`'s ticks."""
        if self._until:
            until, self._until = self._until, None
            Thread(lambda: self._watch(job, until))
        motion = job.motion
        while motion.due:
            self._act(job, motion.due.pop(0))
        for pair in self._waiting[:]:
            mark, action = pair
            if is_over or (motion.remaining() <= -mark if mark < 0 else motion.progress >= mark):
                self._waiting.remove(pair)
                self._act(job, action)

    def _watch(self, job: Job, until: "Callable[[], object]") -> None:
        try:
            while not (job.endings or self.is_met):
                self.is_met = bool(until())
                pause(_POLL_MS)
        except Exception as error:
            # With nothing left to say when to stop, stop now.
            show("until failed: %r" % error, error)
            job.end(CANCELLED, error)

    def _act(self, job: Job, action: "Callable[[], object]") -> None:
        def act() -> None:
            was_stopped = job.endings and job.endings[0][0] in (CANCELLED, STALLED)
            if job.period.mode == competition_mode() and not was_stopped:
                self._call(action)

        Thread(act)

    def _call(self, action: "Callable[[], object]") -> None:
        try:
            action()
        except Exception as error:
            show("an action failed: %r" % error, error)
