"""The order in which motions get the drive: as they were called.

The exception is a route that has paused for its `then` functions. Those run in a thread of their
own, and the motions that they call go ahead of the rest of the route.
"""

from vex import Thread

from ..devices.screen import show
from ..devices.threads import thread_number
from ..events import ACTION_BEGAN, announce
from .job import CANCELLED, Job
from .match import Match


class JobQueue:
    """Any thread may `add` to the `jobs`, or cancel them. Only the motion task removes them."""

    def __init__(self, match: Match) -> None:
        self._match = match
        self.jobs: list[Job] = []
        self._pauses: list[_Pause] = []

    def add(self, job: Job) -> None:
        """Put the `job` last."""
        for pause in self._pauses:
            if pause.has_called(job):
                job.host = pause.route
        self.jobs.append(job)

    def current(self) -> "Job | None":
        """The job whose turn it is, unless that is a paused route."""
        current = None
        for job in self.jobs[:]:
            if current is None or job.host is current:
                current = job
        return None if current and current.is_paused else current

    def cancel_all(self, message: "str | None" = None) -> None:
        """End every job, and with a `message` its routine too."""
        for job in self.jobs[:]:
            job.end(CANCELLED, RuntimeError(message) if message else None)

    def has_work(self) -> bool:
        """Whether any job has yet to end."""
        return not all(job.has_ended() for job in self.jobs[:])

    def pause(self, route: Job) -> None:
        """Call the `then` functions that this `route` has stopped for."""
        route.is_paused = True
        pause = _Pause(route, self._match)
        self._pauses = [each for each in self._pauses if each.route.is_paused] + [pause]
        pause.start()

    def on_new_period(self) -> None:
        """Nothing of the old period's may go on."""
        self.cancel_all()
        for pause in self._pauses:
            pause.stop()


class _Pause:
    """The thread that runs a `route`'s `then` functions."""

    def __init__(self, route: Job, match: Match) -> None:
        self.route = route
        self._match = match
        self._number: int | None = None

    def start(self) -> None:
        self._thread = Thread(self._run)

    def has_called(self, job: Job) -> bool:
        """Whether `job` comes from these functions, or may come from a thread that they started."""
        if not self.route.is_paused:
            return False
        if self.route.has_ended():
            return job.caller is not None and job.caller == self._number
        return job.caller is None or job.caller == self._number or job.caller != self.route.caller

    def stop(self) -> None:
        if self.route.is_paused:
            self._thread.stop()
            self._end()

    def _run(self) -> None:
        self._number = thread_number()
        self._match.forget(self._number)
        try:
            for function in self.route.motion.pause_for:
                if not self.route.has_ended():
                    announce(ACTION_BEGAN, function, True)
                    function()
        except Exception as error:
            if self.route.has_ended():
                show("an action failed: %r" % error, error)
            self.route.end(CANCELLED, error)
        finally:
            self._end()

    def _end(self) -> None:
        self._match.forget(self._number)
        self.route.is_paused = False
