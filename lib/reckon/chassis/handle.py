"""What a team is given to follow a motion by."""

from ..checks import number
from ..tasks.job import CANCELLED, Job


class Handle:
    """A motion that is running or has ended."""

    def __init__(self, job: Job) -> None:
        self._job = job

    @property
    def done(self) -> bool:
        """Whether the motion has ended."""
        return self._job.has_ended()

    @property
    def reason(self) -> "str | None":
        """Why it ended: "arrived", "finished", "timeout", "stalled" or "cancelled". None before."""
        return self._job.reason()

    @property
    def error(self) -> float:
        """How far it is from the target, or was at the end: inches, degrees or a push's seconds."""
        return self._job.motion.error

    def wait(self) -> None:
        """Wait for the end. Raises `Stalled` after a stall, unless the motion allowed it."""
        self._job.wait(self._job.has_ended)

    def wait_until(self, progress: float) -> None:
        """Wait until it has gone `progress` inches, degrees or seconds, or to the end."""
        number("progress", progress, "inches or degrees", 0)
        self._job.wait(lambda: self._job.motion.progress >= progress)

    def cancel(self) -> None:
        """End the motion now and brake. Does nothing if it has ended."""
        self._job.end(CANCELLED)
        self._job.await_close()
