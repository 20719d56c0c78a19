"""The watchdog task: stops the drive when the robot, its owner or another task is stuck."""

from ..devices.drivetrain import Drivetrain
from ..devices.screen import show, show_once
from ..devices.threads import now
from ..geometry import Place
from ..tracking.state import OdometryState
from .inspector import Inspector
from .job import STALLED, TIMEOUT, Job
from .match import Match
from .motion_task import MotionTask
from .odometry_task import OdometryTask
from .owner import DriveOwner
from .stall import StallDetector
from .task import Task

# Counted in the watchdog's own ticks, so that a pause of the whole brain blames nobody.
_SILENT_TICKS = 8
_TELL_AGAIN = 10  # times as many skipped ticks, before the team is told again
_CLEAR_THE_WAY = "clear the way, or pass allow_stall=True to push"
_STICKS_SILENT = (
    "the loop that drives by the sticks has crashed or is waiting, so the drive was stopped."
    " Give slow jobs a Thread of their own"
)


class Stalled(Exception):
    """The robot was trying to move and could not. Its motors have been stopped."""


class Watchdog:
    """Looks on at the other `tasks`, at the drive's owner, and at the motion that is running."""

    def __init__(
        self,
        odometry: OdometryTask,
        motions: MotionTask,
        drive: Drivetrain,
        owner: DriveOwner,
        match: Match,
    ) -> None:
        self._odometry = odometry
        self._motions = motions
        self._drive = drive
        self._owner = owner
        self._match = match
        self._inspector = Inspector(odometry, drive)
        self.tasks: list[Task] = []
        self._overruns_to_tell = 1
        self._watched: Job | None = None
        self._sensors_out = 0

    def tick(self) -> None:
        for task in self.tasks:
            self._check_task(task)
        self._check_lease()
        job = self._motions.queue.current()
        self._inspector.inspect(job)
        if self._watched and self._watched.reason() == TIMEOUT:
            self._explain_timeout(self._watched)
        if job:
            self._check_hardware()
        if job and job.is_driving and not (job.has_ended() or job.motion.fixed_volts):
            self._check_motion(job)
        else:
            self._watched = None

    def on_error(self, task: str, error: Exception) -> None:
        """Any task calls this with an exception from its tick."""
        self._fault("the %s task failed: %r" % (task, error), error)

    def _check_task(self, task: Task) -> None:
        task.silence += 1
        if task.silence > _SILENT_TICKS:
            self._fault("the %s task is not running: restart the program" % task.name)
        if task.overruns >= self._overruns_to_tell:
            self._overruns_to_tell = _TELL_AGAIN * task.overruns
            show("the brain is too busy: %d ticks skipped so far" % task.overruns)

    def _check_lease(self) -> None:
        lease = self._owner.lease
        has_expired = lease.expires is not None and now() > lease.expires
        if not lease.has_ended and (has_expired or lease.period is not self._match.period):
            self._owner.release(lease, self._owner.firm_mode())
            if has_expired:
                show_once(_STICKS_SILENT)

    def _check_hardware(self) -> None:
        problem = self._drive.find_problem() or self._inspector.problem
        problem = problem or self._odometry.tracker.problem
        if problem:
            self._fault(problem)

    def _check_motion(self, job: Job) -> None:
        state = self._odometry.state.read()
        # A robot may only have seemed still, to a sensor that has just been left out.
        sensors_out = len(self._odometry.tracker.sensors.out)
        if job is not self._watched or sensors_out > self._sensors_out:
            self._watched = job
            self._sensors_out = sensors_out
            self._detector = StallDetector(state)
        if self._detector.is_stalled(state, self._motions.controller):
            if job.motion.is_on_target(Place(state.x, state.y, state.heading)):
                job.is_on_target = True
            else:
                self._stall(job, state, "stalled", self._remedy_for_stall())
        elif self._is_pushed_off_course():
            self._stall(job, state, "pushed off course", "no wheel measured it, so set the pose")

    def _explain_timeout(self, job: Job) -> None:
        """A miswired robot may scrape along the wall that it started at, and never quite stall."""
        cause = self._inspector.cause_of_jam()
        if cause and job.call.options.timeout is None:
            show_once("timed out. If nothing is in the way, " + cause)

    def _remedy_for_stall(self) -> str:
        # A miswired robot that starts at a wall jams against it, before its sensors show why.
        cause = self._inspector.cause_of_jam()
        if cause:
            return "%s. If nothing is in the way, %s" % (_CLEAR_THE_WAY, cause)
        # Wheels that spin while a tracking wheel stands still could mean either.
        if self._odometry.tracker.drive.is_slipping and self._odometry.has_tracking_wheels:
            return "clear the way, check the tracking wheels, or pass allow_stall=True to push"
        return _CLEAR_THE_WAY

    def _is_pushed_off_course(self) -> bool:
        """With corrections it is not, since fixes can find the pose again."""
        tracker = self._odometry.tracker
        is_unmeasured = tracker.drive.is_pushed_far() and any(tracker.odometer.unmeasured)
        return is_unmeasured and not self._odometry.corrector

    def _stall(self, job: Job, state: OdometryState, what: str, remedy: str) -> None:
        if job.call.options.allow_stall:
            job.end(STALLED)
        else:
            message = "%s at (%.1f, %.1f)" % (what, state.x, state.y)
            job.end(STALLED, Stalled(message + ": " + remedy))
            show(message)
        self._owner.stop()

    def _fault(self, message: str, error: "Exception | None" = None) -> None:
        """Stop and say why. A fault that lasts ends every motion, but leaves the sticks working."""
        is_news = show_once(message, error, "RECKON STOPPED")
        if is_news or self._motions.queue.has_work():
            self._motions.queue.cancel_all(message)
            self._owner.stop()
