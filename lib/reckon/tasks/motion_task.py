"""The motion task: the locked pose in, volts out. It drives each job when its turn comes."""

from vex import COAST

from ..control.controller import Controller
from ..control.feedforward import DriveModel
from ..devices.drivetrain import Drivetrain
from ..devices.screen import show, show_once
from ..devices.threads import now
from ..events import CALL_ENDED, STEP_BEGAN, STEP_ENDED, announce
from ..motions.motion import ROLL_ON
from ..tracking.state import OdometryState
from .job import ARRIVED, CANCELLED, FINISHED, TIMEOUT, Job
from .job_queue import JobQueue
from .last_target import LastTarget
from .match import Match
from .odometry_task import OdometryTask
from .owner import DriveOwner
from .triggers import Triggers

_HANDOVER_MS = 100  # that it rolls on after passing through a target, for the next motion's call
_LONGEST_MS = 50  # a longer tick is not counted in full towards settling on a target
# By default a motion may take this many times what it should, and so many seconds more.
_TIMEOUT_FACTOR = 2
_TIMEOUT_SECONDS = 2

_LATE = "the robot answers late, so it is driven gently: run calibrate to speed it up"
_SKIDDED = (
    "the robot skidded, so it corners gently for a while. If nothing hit it, lower and centre its"
    " weight, or if it has no traction wheel, pass all_omni=True"
)


class MotionTask:
    """Drives the jobs in the `queue` with the `controller`. Set `model` to change the motors."""

    def __init__(
        self,
        odometry: OdometryTask,
        drive: Drivetrain,
        owner: DriveOwner,
        match: Match,
        controller: Controller,
    ) -> None:
        self._odometry = odometry
        self._drive = drive
        self._owner = owner
        self._match = match
        self.queue = JobQueue(match)
        self.controller = controller
        self.model: DriveModel = controller.model
        self._lease = owner.lease
        self._triggers: dict[Job, Triggers] = {}
        self._last_target: LastTarget | None = None
        self._last_failure: Job | None = None
        self._time = self._rolls_until = self._resets = 0

    def tick(self) -> None:
        time = now()
        milliseconds = time - self._time
        self._time = time
        if self._match.update(time):
            self.queue.on_new_period()
            self._owner.on_new_period()
        self._close_ended_jobs()
        job = self.queue.current()
        if job:
            self._run(job, milliseconds)
        elif self._owner.holds(self._lease):
            self._roll_on()

    def _close_ended_jobs(self) -> None:
        """Those that another thread has ended, or that have lost their right to drive."""
        for job in self.queue.jobs[:]:
            is_orphan = job.host and job.host.has_ended()
            has_lost_drive = job.is_driving and not self._owner.holds(self._lease)
            if is_orphan or has_lost_drive or job.period is not self._match.period:
                job.end(CANCELLED)
            if job.has_ended():
                self._close(job, CANCELLED)

    def _run(self, job: Job, milliseconds: int) -> None:
        """Drive the `job` for one tick, which comes `milliseconds` after the last."""
        state = self._odometry.state.read()
        if job.is_driving:
            job.driven_ms += milliseconds
            self._observe(state)
        elif not self._begin(job, state):
            return
        robot = self.controller
        motion = job.motion
        setpoints = motion.step(robot, min(milliseconds, _LONGEST_MS) / 1000)
        volts = robot.volts(setpoints, motion.fixed_volts)
        reason = self._reason_to_end(job)
        if reason is None or (motion.exit_speed and reason != TIMEOUT):
            self._owner.send(self._lease, volts)
        self._finish_tick(job, reason)

    def _finish_tick(self, job: Job, reason: "str | None") -> None:
        """Start the actions that are due. With a `reason`, the job pauses or ends."""
        motion = job.motion
        if reason == ARRIVED:
            motion.finish()
        pauses = reason == ARRIVED and bool(motion.pause_for)
        is_over = bool(reason) and not (pauses and motion.resumes)
        self._triggers[job].start_due(is_over, self.controller.excess_latency())
        if pauses:
            self._end_step(job, ARRIVED)
            self.queue.pause(job)
        elif reason:
            self._close(job, reason)

    def _begin(self, job: Job, state: OdometryState) -> bool:
        """Plan the `job`, or a route's next stretch, from here. False if it is over."""
        if self._last_failure:
            self._last_failure.pass_error_to(job)
        motion = job.motion
        if job.has_ended() or (job.has_begun and not motion.resumes):
            self._close(job, ARRIVED)
            return False
        self._take_drive(job, state)
        here = self.controller.place()
        motion.start(
            self.controller, self._last_target.origin(here, state) if self._last_target else here
        )
        job.is_driving = True
        self._resets = state.resets
        announce(STEP_BEGAN, job.call, motion.target, motion.waypoints)
        if motion.refusal:
            show("motion refused: " + motion.refusal)
            self._close(job, CANCELLED)
            return False
        if not job.has_begun:
            self._triggers[job] = Triggers(job)
            job.has_begun = True
        return True

    def _take_drive(self, job: Job, state: OdometryState) -> None:
        """The motion before may have left the robot rolling, and then its estimates carry on."""
        if not self._owner.holds(self._lease):
            self._lease = self._owner.take(job.period)
            self.controller.restart(state)
        self._observe(state)

    def _observe(self, state: OdometryState) -> None:
        robot = self.controller
        if robot.model is not self.model:
            robot.set_model(self.model)
            robot.restart(state)
        robot.coasts = self._drive.stopping is COAST
        robot.limits.is_blind = self._odometry.is_blind()
        robot.observe(state)

    def _reason_to_end(self, job: Job) -> "str | None":
        motion = job.motion
        if self._triggers[job].is_met or (motion.has_arrived and motion.fixed_volts):
            return FINISHED
        # While a sensor is in doubt, the pose may be about to change.
        is_sure = motion.exit_speed or not self._odometry.tracker.is_unsure
        if job.is_on_target or (motion.has_arrived and is_sure):
            return ARRIVED
        timeout = job.call.options.timeout
        if timeout is None:
            timeout = _TIMEOUT_FACTOR * motion.duration + _TIMEOUT_SECONDS
        return TIMEOUT if job.driven_ms >= 1000 * timeout else None

    def _close(self, job: Job, reason: str) -> None:
        """The job ends last, so that whoever waits for it finds the motors stopped."""
        reason = job.reason() or reason
        if job.is_driving:
            self._end_step(job, reason)
        if job.has_error():
            self._last_failure = job
        self._triggers.pop(job, None)
        self.queue.jobs.remove(job)
        announce(CALL_ENDED, job.call, reason)
        job.end(reason)
        job.is_closed = True

    def _end_step(self, job: Job, reason: str) -> None:
        motion = job.motion
        is_done = reason in (ARRIVED, FINISHED)
        handover_ms = _HANDOVER_MS if is_done and motion.exit_speed else 0
        self._rolls_until = self._time + handover_ms
        if not handover_ms:
            self._let_go(is_done)
        self._last_target = None
        if reason == ARRIVED:
            self._last_target = LastTarget(
                motion.target, self.controller, self._resets, handover_ms / 1000
            )
        if reason == ARRIVED and not job.is_on_target:
            self.controller.remember()
        self.controller.limits.skid_memory.is_on_plan = False
        job.is_driving = job.is_on_target = False
        announce(STEP_ENDED, job.call, reason)
        self._advise()

    def _roll_on(self) -> None:
        if self._time < self._rolls_until:
            self._observe(self._odometry.state.read())
            self._owner.send(self._lease, self.controller.volts(ROLL_ON))
        else:
            self._let_go(True)

    def _let_go(self, is_done: bool) -> None:
        """Stop as the team chose. But a motion that was cut short must not coast on."""
        mode = self._drive.stopping
        self._owner.release(self._lease, mode if is_done and mode else self._owner.firm_mode())

    def _advise(self) -> None:
        """Tell the team why the robot is being driven more gently than it might be."""
        if self.controller.needs_calibration():
            show_once(_LATE)
        skids = self.controller.limits.skid_memory
        if (skids.has_spun_out or skids.count > 1) and not self.model.figures.all_omni:
            show_once(_SKIDDED)
