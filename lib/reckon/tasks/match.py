"""Keeps a routine that outlives its competition period away from the drive.

Whether the brain kills a routine's thread when the mode changes is unknown, and it never kills
the threads that the routine started. One that is waiting for a motion then is parked for good.
One that is asleep in its own code can only be known later, by its thread's number.
"""

from collections import namedtuple

from ..devices.competition import AUTONOMOUS, DISABLED, DRIVER, competition_mode
from ..devices.threads import TICK_MS, now, pause, thread_number, wait_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# The period in which a thread last drove, and when (ms).
_LastDrive = namedtuple("_LastDrive", ("period", "time"))

# No routine sleeps this long between motions, so after this a number belongs to a new thread.
_MEMORY_MS = 20000
_NOTICE_MS = 50  # within which a sound motion task has noticed a change of mode
_HEAD_START_MS = 30  # a turn of a usual driver's loop, and a little more
_PARKED_MS = 60000  # any long time


class Period:
    """One stretch of one competition `mode`, which `began` then (ms).

    It `is_claimed` once its own routine has driven.
    """

    def __init__(self, mode: int, began: int) -> None:
        self.mode = mode
        self.began = began
        self.is_claimed = False

    def is_driver_control(self) -> bool:
        """With no field control attached, it always is."""
        return self.mode == DRIVER


class Match:
    """The present `period`, and which threads drove in which.

    Until it `is_watched` by the motion task, it cannot tell the mode and admits everyone.
    """

    def __init__(self) -> None:
        self.period = Period(competition_mode(), 0)
        self.is_watched = False
        self._last_drives: dict[int | None, _LastDrive] = {}
        self._updated = 0

    def update(self, time: int) -> bool:
        """Notice a change of mode; True if there was one. Only the motion task calls this."""
        self._updated = time
        mode = competition_mode()
        if mode == self.period.mode:
            return False
        self.period = Period(mode, time)
        return True

    def nap(self) -> None:
        """Sleep until just after the motion task's next tick. No motion gets further before."""
        pause(self._updated + TICK_MS + 1 - now())

    def catch_up(self) -> Period:
        """The present period. A new routine can start before the motion task has noticed it."""
        if self.is_watched:
            wait_for(lambda: self.period.mode == competition_mode(), _NOTICE_MS)
        return self.period

    def forget(self, thread: "int | None") -> None:
        """This `thread` has ended, so the next one to get its number is above suspicion."""
        self._last_drives.pop(thread, None)

    def admit(self, period: Period, with_sticks: bool) -> bool:
        """Whether the calling thread may drive in this `period`, with the sticks or a motion."""
        if not self.is_watched:
            return True
        thread = thread_number()
        own_period = self._period_of(thread, period)
        is_leftover = own_period is not period
        if period.mode == DISABLED:
            if is_leftover and not with_sticks:
                _park()
            return False
        if is_leftover and not self._is_new_routine(thread, period, with_sticks):
            if not with_sticks:
                self._last_drives[thread] = _LastDrive(own_period, now())
            return False
        self._last_drives[thread] = _LastDrive(period, now())
        if _can_claim(period, with_sticks):
            period.is_claimed = True
        return True

    def hold(self, period: Period, condition: "Callable[[], object]") -> None:
        """Hold up a routine of `period` until `condition()`, or for good if the period ends."""
        thread = thread_number()
        own_period = self._period_of(thread, period)
        # If it is killed or parked in here, its number is above suspicion.
        self.forget(thread)
        while not condition():
            self.nap()
        if self.catch_up() is not period:
            _park()
        self._last_drives[thread] = _LastDrive(own_period, now())

    def _period_of(self, thread: "int | None", present: Period) -> Period:
        """The period that a `thread` belongs to: the one in which it drove lately, if it did."""
        last = self._last_drives.get(thread)
        period: Period = last.period if last and now() - last.time < _MEMORY_MS else present
        return period

    def _is_new_routine(self, thread: "int | None", period: Period, with_sticks: bool) -> bool:
        """Whether a thread with an old routine's number is really this period's own routine."""
        if with_sticks and not period.is_claimed:
            # Give a thread that is above suspicion the chance to be first.
            pause(_HEAD_START_MS)
        return thread is None or (_can_claim(period, with_sticks) and not period.is_claimed)


def _can_claim(period: Period, with_sticks: bool) -> bool:
    """A period's own routine is the first to drive in autonomous, or to use the sticks."""
    return with_sticks or period.mode == AUTONOMOUS


def _park() -> None:
    # Not an exception, which a routine could catch and then drive on.
    print("reckon: the competition mode changed, so the routine stops here")
    while True:
        pause(_PARKED_MS)
