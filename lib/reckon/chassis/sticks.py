"""Driver control. It needs no pose and no task, so it works whatever else has failed."""

from ..checks import number
from ..devices.competition import DRIVER
from ..devices.drivetrain import Drivetrain
from ..devices.threads import thread_number, wait_for
from ..geometry import clamp
from .match import Match
from .motion_task import MotionTask

_LET_GO_MS = 20  # within which a sound motion task has given up the drive


class Sticks:
    """Shares the drive between the sticks and the motions."""

    def __init__(self, drive: Drivetrain, match: Match, motions: MotionTask) -> None:
        self._drive, self._match, self._motions = drive, match, motions
        self.dead_band, self.curve = 5.0, 0.0
        self._pusher: list[int | None] = []

    def shape(self, name: str, percent: float) -> float:
        """A stick's position from -1 to 1. A worn stick rests a little off centre, which is 0."""
        part = clamp(number(name, percent, "percent") / 100, 1)
        return part * (1 - self.curve * (1 - part * part)) if abs(percent) > self.dead_band else 0.0

    def steer(self, right: float, forward: float, turn: float, tasks_run: bool) -> None:
        """Drive at these fractions of full power. Centred sticks leave a motion alone."""
        match, motions = self._match, self._motions
        period = match.catch_up() if tasks_run else match.period
        pushed = right or forward or turn
        if not pushed and period.mode != DRIVER and thread_number() not in self._pusher:
            # A driver loop that lives on into autonomous reads only zeros.
            return
        if tasks_run and not match.admit(period, True):
            return
        if pushed:
            motions.cancel_all()
            wait_for(lambda: not (motions.controller or motions.queue), _LET_GO_MS)
            motions.last_goal.forget()
            self._pusher = [thread_number()]
            self._drive.send_sticks(right, forward, turn)
            # The mode may have changed, and the drive been stopped, while those were going out.
            if match.period is not period:
                self._drive.stop()
        elif self._pusher:
            if not motions.controller:
                self._drive.stop(self._drive.stopping)
            self._pusher = []
