"""Keeps a routine that outlives its competition period away from the drive.

Whether the brain kills a routine's thread when the mode changes is unknown, and it never kills
the threads that the routine started. One that is waiting for a motion then is parked for good.
One that is asleep in its own code can only be known later, by its thread's number.
"""

from ..devices.competition import AUTONOMOUS, DISABLED, competition_mode
from ..devices.threads import TICK_MS, now, pause, thread_number, wait_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# No routine sleeps this long between motions, so after this a number belongs to a new thread.
_MEMORY_MS = 20000
_NOTICE_MS = 50  # within which a sound motion task has noticed a change of mode
_HEAD_START_MS = 30  # a turn of a usual driver's loop, and a little more
_PARKED_MS = 60000  # any long time


class Period:
    """One stretch of one competition mode, which `began` then (ms).

    It is `claimed` once its own routine has driven.
    """

    def __init__(self, mode: int, began: int) -> None:
        self.mode, self.began = mode, began
        self.claimed = False


class Match:
    """The present period, and which threads drove in which."""

    def __init__(self) -> None:
        self.period = Period(competition_mode(), 0)
        self._drivers: dict[int | None, tuple[Period, int]] = {}
        self._looked = 0

    def update(self, time: int) -> bool:
        """Notice a change of mode; True if there was one. Only the motion task calls this."""
        mode, self._looked = competition_mode(), time
        if mode == self.period.mode:
            return False
        self.period = Period(mode, time)
        return True

    def nap(self) -> None:
        """Sleep until just after the motion task's next tick. No motion gets further before."""
        pause(self._looked + TICK_MS + 1 - now())

    def catch_up(self) -> Period:
        """The present period. A new routine can start before the motion task has noticed it."""
        wait_for(lambda: self.period.mode == competition_mode(), _NOTICE_MS)
        return self.period

    def forget(self, number: "int | None") -> None:
        """The thread that had this `number` has ended, so the next to get it is above suspicion."""
        self._drivers[number] = self.period, -_MEMORY_MS

    def admit(self, period: Period, sticks: bool) -> bool:
        """Whether the calling thread may drive, with the `sticks` or with a motion."""
        me = thread_number()
        last, when = self._drivers.get(me, (period, 0))
        leftover = last is not period and now() - when < _MEMORY_MS
        if period.mode == DISABLED:
            if leftover and not sticks:
                _park()
            return False
        # The period's own routine may have been given an old number. It shows itself by being
        # the first to drive in autonomous, or the first to use the sticks.
        opening = sticks or period.mode == AUTONOMOUS
        if leftover and sticks and not period.claimed:
            # Give a thread that is above suspicion the chance to be first.
            pause(_HEAD_START_MS)
        if leftover and me is not None and (period.claimed or not opening):
            if not sticks:
                self._drivers[me] = last, now()
            return False
        self._drivers[me] = period, now()
        period.claimed = period.claimed or opening
        return True

    def hold(self, period: Period, condition: "Callable[[], object]") -> None:
        """Hold up a routine of `period` until `condition()`, or for good if the period ends."""
        me = thread_number()
        last, when = self._drivers.get(me, (period, 0))
        belongs_to = last if now() - when < _MEMORY_MS else period
        # If it is killed or parked in here, its number is above suspicion.
        self.forget(me)
        while not condition():
            self.nap()
        if self.catch_up() is not period:
            _park()
        self._drivers[me] = belongs_to, now()


def _park() -> None:
    # Not an exception, which a routine could catch and then drive on.
    print("reckon: the competition mode changed, so the routine stops here")
    while True:
        pause(_PARKED_MS)
