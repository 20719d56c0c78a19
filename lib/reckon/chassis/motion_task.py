"""The motion task: locked track in, volts out."""

from vex import BRAKE, HOLD

from ..checks import is_named
from ..devices.drivetrain import Drivetrain
from ..devices.lock import LockedTrack
from ..devices.screen import show
from ..devices.threads import fill_gap, now
from ..log_format import ENDED
from ..motion.base import ARRIVED, FINISHED
from ..motion.controller import Controller
from ..motion.model import DriveModel
from .handle import CANCELLED, TIMEOUT, Job
from .last_goal import LastGoal
from .match import Match
from .odometry_task import OdometryTask

# After passing through a target, roll on this long for the next motion to take over.
_HANDOVER_MS = 100
# A longer tick than this is not counted in full towards settling on a target.
_LONGEST_MS = 50
# By default a motion may take this many times what it should, and so many seconds more.
_TIMEOUT_FACTOR, _TIMEOUT_SECONDS = 2, 2


class MotionTask:
    """Runs the jobs in `queue`, first to last, and stops the drive when there is none."""

    def __init__(
        self,
        track: LockedTrack,
        drive: Drivetrain,
        model: DriveModel,
        match: Match,
        odometry: OdometryTask,
    ) -> None:
        self._track, self._drive, self._match, self._odometry = track, drive, match, odometry
        self.model, self.last_goal = model, LastGoal()
        self.queue: list[Job] = []
        # None while the drive is not this task's.
        self.controller: Controller | None = None
        self._started = self._rolls_until = self._time = 0
        self._has_told_lag = False

    def tick(self) -> None:
        time, drive = now(), self._drive
        if self._match.update(time):
            self.cancel_all()
            if drive.has_driven:
                # Else a motor might take up its last command when the robot is enabled again.
                drive.has_driven = False
                self._let_go(False)
        elapsed, self._time = time - self._time, time
        if self.queue:
            self._run(self.queue[0], time, min(elapsed, _LONGEST_MS) / 1000)
        elif self.controller and time < self._rolls_until:
            self.controller.observe(self._track.read())
            drive.send(self.controller.volts([(0, 0)] * 3))
        elif self.controller:
            self._let_go(self._rolls_until > 0)

    def cancel_all(self, problem: "Exception | None" = None) -> None:
        """End every motion, and with a `problem` their routine too. Any thread may call this."""
        self._rolls_until = 0
        for job in self.queue[:]:
            job.end(CANCELLED, problem)

    def _run(self, job: Job, time: int, dt: float) -> None:
        if job.period is not self._match.period:
            job.end(CANCELLED)
        reason = CANCELLED if job.endings else self._drive_on(job, time, dt)
        # The watchdog may have stopped the drive while those volts were going out.
        if job.endings:
            reason = CANCELLED
        elif job.triggers:
            job.triggers.step(job, bool(reason))
        if not reason:
            return
        is_done = reason in (ARRIVED, FINISHED)
        if is_done and job.motion.exit_speed:
            self._rolls_until = time + _HANDOVER_MS
        else:
            self._let_go(is_done)
        if reason == ARRIVED:
            self.last_goal.note(job.motion.goal, self._track.read(), job.placings)
        else:
            self.last_goal.forget()
        if (
            is_done
            and not self._has_told_lag
            and any(lag.is_worth_telling() for lag in self.model.lags)
        ):
            self._has_told_lag = True
            show("the robot answers late, so it is driven gently: run calibrate to speed it up")
        self.queue.pop(0)
        if is_named("start_log"):
            self._odometry.note(ENDED + (job.endings[0][0] if job.endings else reason))
        job.is_driving = False
        job.end(reason)

    def _drive_on(self, job: Job, time: int, dt: float) -> "str | None":
        """Take one step of the `job`. Gives the reason, if that is its last."""
        motion, track, controller = job.motion, self._track.read(), self.controller
        if not job.is_driving:
            job.is_driving, self._started, self._rolls_until = True, time, 0
        if not controller or controller.model is not self.model:
            controller = self.controller = Controller(self.model, track)
        controller.observe(track)
        fill_gap()
        volts = controller.volts(motion.step(controller, dt), motion.fixed_volts)
        # A path's duration grows as it is planned.
        timeout = _TIMEOUT_FACTOR * motion.duration + _TIMEOUT_SECONDS
        reason = None
        if (job.triggers and job.triggers.is_met) or (motion.arrived and motion.fixed_volts):
            reason = FINISHED
        elif motion.arrived and (motion.exit_speed or not self._odometry.tracker.is_unsure):
            reason = ARRIVED
            controller.remember()
        elif time - self._started >= 1000 * (timeout if job.timeout is None else job.timeout):
            return TIMEOUT
        if motion.exit_speed or not reason:
            self._drive.send(volts)
        return reason

    def _let_go(self, is_done: bool) -> None:
        """Stop as the team chose. But a motion that was cut short must not coast on."""
        mode = self._drive.stopping
        self._drive.stop(mode if mode is HOLD or (is_done and mode is not None) else BRAKE)
        self.controller = None
