"""The watchdog task: stops the drive when the robot, or another task, is stuck."""

from ..devices.drivetrain import Drivetrain
from ..devices.lock import LockedTrack
from ..devices.screen import show
from ..devices.threads import Task
from ..motion.stall import StallDetector
from .handle import STALLED, Job, Stalled
from .motion_task import MotionTask
from .odometry_task import OdometryTask

# Counted in the watchdog's own ticks, so that a pause of the whole brain blames nobody.
_SILENT_TICKS = 8
_TELL_AGAIN = 10  # times as many skipped ticks, before the team is told again
_KEPT_MESSAGES = 8  # that are not shown twice
# A push that the wheels miss for this long has moved the robot by several inches.
_LOST_MS = 200


class WatchdogTask:
    """Looks on at `tasks`, and at the motion that is running."""

    def __init__(
        self, track: LockedTrack, drive: Drivetrain, odometry: OdometryTask, motions: MotionTask
    ) -> None:
        self._track, self._drive, self._motions = track, drive, motions
        self._tracker = odometry.tracker
        # Fixes can find the pose again.
        self._most_pushed_ms = float("inf") if odometry.correction_names else _LOST_MS
        self.tasks: list[Task] = []
        self._overruns_to_tell = 1
        self._watched: tuple[Job, StallDetector] | None = None
        self._shown: list[str] = []

    def tick(self) -> None:
        for task in self.tasks:
            task.silence += 1
            if task.silence > _SILENT_TICKS:
                self._fault("the %s task is not running: restart the program" % task.name)
            if task.overruns >= self._overruns_to_tell:
                self._overruns_to_tell = _TELL_AGAIN * task.overruns
                show("the brain is too busy: %d ticks skipped so far" % task.overruns)
        for job in self._motions.queue[:1]:
            if self._drive.unchecked:
                self._drive.check_cartridges()
            problem = self._drive.problem or self._tracker.problem
            if problem:
                self._fault(problem)
            elif not (job.endings or job.motion.fixed_volts):
                self._watch(job)

    def on_error(self, task: str, error: Exception) -> None:
        """Any task calls this with an exception from its tick."""
        self._fault("the %s task failed: %r" % (task, error), error)

    def _watch(self, job: Job) -> None:
        track, controller = self._track.read(), self._motions.controller
        if not self._watched or self._watched[0] is not job:
            self._watched = job, StallDetector(track, self._motions.model.reach)
        detector = self._watched[1]
        tracker = self._tracker
        if controller and detector.is_stalled(track, controller.wanted_speed, controller.strain):
            # Wheels that spin while a tracking wheel stands still could mean either.
            is_unclear = tracker.grip.is_slipping and tracker.groups[1]
            remedy = "clear the way" + (", check the tracking wheels" if is_unclear else "")
            self._stall(job, "stalled", remedy + ", or pass allow_stall=True to push")
        elif tracker.grip.pushed_ms > self._most_pushed_ms and any(tracker.odometer.unmeasured):
            self._stall(job, "pushed off course", "no wheel measured it, so set the pose")

    def _stall(self, job: Job, what: str, remedy: str) -> None:
        track = self._track.read()
        message = "%s at (%.1f, %.1f)" % (what, track.x, track.y)
        job.end(STALLED, None if job.allow_stall else Stalled(message + ": " + remedy))
        self._drive.stop()
        if not job.allow_stall:
            show(message)

    def _fault(self, message: str, error: "Exception | None" = None) -> None:
        """Stop and say why. A fault that lasts ends every motion, but leaves the sticks working."""
        is_news = message not in self._shown
        if is_news or not all(job.endings for job in self._motions.queue[:]):
            self._motions.cancel_all(RuntimeError(message))
            self._drive.stop()
        if is_news:
            self._shown = self._shown[1 - _KEPT_MESSAGES :] + [message]
            show(message, error, "RECKON STOPPED")
