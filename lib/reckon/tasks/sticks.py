"""Driver control. It needs no pose and no task, so it works whatever else has failed.

One call drives until the next. But a loop that has been calling and then falls silent has crashed
or is stuck, and no thread can ask which. So a loop's lease must be renewed, as with WPILib's motor
safety.
"""

from ..checks import number
from ..control.feedforward import wheel_volts
from ..devices.drivetrain import Drivetrain
from ..devices.threads import now, thread_number
from ..geometry import Axes, clamp
from .job_queue import JobQueue
from .match import Match
from .owner import DriveOwner, Lease

# A loop is this many calls in a row, each soon after the last.
_LOOP_CALLS = 5
_LOOP_MS = 110
_SILENCE_MS = 350  # that a loop may spend on other work, such as waiting for a piston


class Sticks:
    """Takes the drive while a stick is pushed. `dead_band` is in percent, and `curve` is 0 to 1."""

    def __init__(self, drive: Drivetrain, owner: DriveOwner, match: Match, queue: JobQueue) -> None:
        self._drive = drive
        self._owner = owner
        self._match = match
        self._queue = queue
        self.dead_band = 5.0
        self.curve = 0.0
        self._lease: Lease | None = None
        self._last_call = self._calls_in_a_row = 0

    def shape(self, name: str, percent: float) -> float:
        """A stick's position from -1 to 1. A worn stick rests a little off centre, which is 0."""
        part = clamp(number(name, percent, "percent") / 100, 1)
        if abs(percent) <= self.dead_band:
            return 0.0
        return part * (1 - self.curve * (1 - part * part))

    def steer(self, right: float, forward: float, turn: float) -> None:
        """Drive at these fractions of full power. Centred sticks leave a motion alone."""
        period = self._match.catch_up()
        is_pushed = right or forward or turn
        if not (is_pushed or period.is_driver_control() or self._is_held_by(thread_number())):
            return  # A driver loop that lives on into autonomous reads only zeros.
        if not self._match.admit(period, True):
            return
        expires = self._note_call()
        if not is_pushed:
            self._release()
            return
        self._queue.cancel_all()
        lease = self._lease
        if not (lease and self._owner.holds(lease)):
            lease = self._lease = self._owner.take(period)
        lease.expires = expires
        self._owner.send(lease, self._volts(Axes(right, forward, turn)))

    def on_thread_end(self, thread: "int | None") -> None:
        """Let go of the drive, if the `thread` that has just ended was holding it."""
        if self._is_held_by(thread):
            self._release()

    def _is_held_by(self, thread: "int | None") -> bool:
        return self._owner.holds(self._lease) and self._owner.lease.thread == thread

    def _release(self) -> None:
        if self._lease:
            self._owner.release(self._lease, self._drive.stopping)

    def _note_call(self) -> "int | None":
        """The time (ms) by which there must be another call, if this one is a loop's."""
        time = now()
        if time - self._last_call > _LOOP_MS and not self._is_loop_resuming(time):
            self._calls_in_a_row = 0
        self._last_call = time
        self._calls_in_a_row += 1
        return time + _SILENCE_MS if self._calls_in_a_row >= _LOOP_CALLS else None

    def _is_loop_resuming(self, time: int) -> bool:
        return self._calls_in_a_row >= _LOOP_CALLS and time - self._last_call <= _SILENCE_MS

    def _volts(self, shares: Axes) -> list[float]:
        """If the shares add up to more than full power, they are scaled down together."""
        mixed = wheel_volts(self._drive.rows, shares)
        scale = self._drive.max_volts / max(1, max(mixed), -min(mixed))
        return [share * scale for share in mixed]
