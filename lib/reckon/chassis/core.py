"""What is behind a `Chassis`: its tasks and the objects that they share."""

from vex import COAST, Inertial, Thread

from ..checks import flag, is_named, number
from ..devices.drivetrain import Drivetrain
from ..devices.lock import LockedTrack
from ..devices.screen import show
from ..devices.sensors import Imu, Sensor, Wheel
from ..devices.threads import TICK_MS, Task, now, pause, wait_for
from ..frame import Frame
from ..log_format import step_began
from ..motion.base import Motion
from ..motion.model import DriveModel
from ..tracking.track import START, placed, pose_at
from ..tuning import shape_sensors
from .fixer import Fixer
from .handle import CANCELLED, Handle, Job
from .match import Match
from .motion_task import MotionTask
from .odometry_task import OdometryTask
from .sticks import Sticks
from .triggers import Triggers
from .watchdog_task import WatchdogTask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..fields import Field
    from ..motion.base import Place
    from .triggers import Actions, Until

    # A motion's timeout, wait, allow_stall, until and at, as a team gave them.
    Options = tuple[float | None, bool, bool, Until, Actions]

_SIDEWAYS = 0.3  # the share of a slide that a tracking wheel must roll, to measure it
_WAKE_MS = 30  # that a Rotation sensor needs after it is made
_START_MS = 5000  # that `start` may take, with an IMU that is slow to calibrate
_LONGEST = 120  # seconds: a longer time-out is probably in milliseconds


class Core:
    """The parts of one robot. `figures` are a `Tuning`'s."""

    def __init__(
        self,
        drive: Drivetrain,
        imu: "Inertial | None",
        wheels: list[Wheel],
        corrections: "Sequence[object]",
        figures: "dict[str, Any]",
        field: "Field | None",
    ) -> None:
        self.field = field
        self.drive, self.figures, self._has_wheels = drive, figures, bool(wheels)
        self._imu = None if imu is None else Imu(imu)
        self.track, self.match, self.frame = LockedTrack(START), Match(), Frame()
        sensors: list[Sensor] = [self._imu] if self._imu else []
        sensors += [wheels[index].sensor(index + 1) for index in range(len(wheels))]
        self._sees_slides = any(abs(sensor.channel.row[0]) > _SIDEWAYS for sensor in sensors)
        model = self._new_model()
        self.fixer = None if corrections in ((), []) else Fixer(corrections, field)
        self.odometry = OdometryTask(
            self.track, sensors, drive, model.response, self.fixer, self.match
        )
        shape_sensors(figures, self.odometry.tracker, model.response)
        self.motions = MotionTask(self.track, drive, model, self.match, self.odometry)
        self.watchdog = WatchdogTask(self.track, drive, self.odometry, self.motions)
        self.sticks = Sticks(drive, self.match, self.motions)
        self.devices: list[tuple[str, object]] = [("IMU", imu)]
        self.devices += [("drive motor", motor) for motors in drive.motors for motor in motors]
        self.devices += [("tracking wheel", wheel.device) for wheel in wheels]
        self.devices += [("correction", d) for _, d in self.fixer.sources] if self.fixer else []
        self._launches: list[object] = []
        self._last: Job | None = None
        self.is_live = False

    def start(self) -> None:
        """Calibrate the IMU, and launch the tasks."""
        if self._imu and not self._launches:
            self._imu.calibrate()
        # From a thread that nothing kills, so that the tasks are never half launched.
        Thread(self._launch)
        pause(2 * _WAKE_MS)
        self.is_live = True

    def await_start(self) -> None:
        """Wait for `start`: the field may begin a routine while another thread is still in it."""
        if not wait_for(lambda: self.is_live, _START_MS):
            raise RuntimeError("call chassis.start() before the first motion")

    def where(self) -> "Place":
        """The pose now, on the real field."""
        return pose_at(self.track.read(), now())

    def place(self, x: float, y: float, heading: float) -> None:
        """Set the pose, on the real field."""
        time = now()
        self.track.change(lambda track: placed(track, x, y, heading, time))

    def shift(self, right: float, up: float) -> None:
        """Set the pose to so many inches from what it is, along the field's x and y."""
        x, y, heading = self.where()
        self.place(x + right, y + up, heading)

    def tune(self, figures: "dict[str, Any]") -> None:
        """Make the model anew, from these `figures` and the motors that are in use."""
        old, is_same, self.figures = self.motions.model, figures is self.figures, figures
        model = self._new_model()
        if is_same:
            model.skids, model.lags = old.skids, old.lags
        self.motions.model = model
        self.odometry.retune(figures, model.response)

    def run(self, motion: Motion, options: "Options", call: "Sequence[Any]") -> Handle:
        """Wait for the motion before, plan this one from there, and give it to the motion task.

        `call` is for the log: whether it is backwards, its name and its target.
        """
        timeout, wait, allow_stall, until, at = options
        if timeout is not None:
            number("timeout", timeout, "seconds (not milliseconds)", 0, _LONGEST)
        wait, allow_stall, triggers = flag("wait", wait), flag("allow_stall", allow_stall), None
        if is_named("until", "at", "do"):
            is_plain = until is None and at == () and motion.due is None
            triggers = None if is_plain else Triggers(until, at)
        self.await_start()
        match, last = self.match, self._last
        period = match.catch_up()
        admitted = match.admit(period, False)
        if admitted and last and last.period is period:
            match.hold(period, lambda: last.endings)
            last.raise_problem()
        pose, placings = self.where(), self.track.read().placings
        motion.start(pose, self.motions.last_goal.base(pose, placings))
        job = Job(motion, match, period, timeout, allow_stall, triggers, placings)
        if not admitted:
            motion.objection = "the robot is disabled, or this routine's period is over"
        if motion.objection:
            show("motion refused: " + motion.objection)
            job.end(CANCELLED)
            pause(TICK_MS)
        else:
            if is_named("start_log"):
                self.odometry.note(step_began(call, motion.goal, motion.points))
            # In this order: were the thread killed between, nobody may wait for what never runs.
            self.motions.queue.append(job)
            self._last = job
            if wait:
                job.wait(lambda: job.endings)
        return Handle(job)

    def _launch(self) -> None:
        # Of any threads that get this far, only the first goes on.
        ticket, watchdog = object(), self.watchdog
        self._launches.append(ticket)
        if self._launches[0] is ticket:
            # The offsets order each tick's work.
            first = now() + _WAKE_MS
            watchdog.tasks = [
                Task("odometry", self.odometry.tick, watchdog.on_error, first),
                Task("motion", self.motions.tick, watchdog.on_error, first + 1),
            ]
            Task("watchdog", watchdog.tick, watchdog.on_error, first + 2)

    def _new_model(self) -> DriveModel:
        drive, wider = self.drive, self.figures.get("track_scale", 1)
        rated_speed, weight, all_omni = drive.figures
        model = DriveModel(
            [(right, forward, turn * wider) for right, forward, turn in drive.rows],
            rated_speed, drive.strength(), weight, drive.reach, drive.max_volts,
            not self._has_wheels, all_omni, self.figures,
        )  # fmt: skip
        model.is_blind = not (model.can_strafe or self._sees_slides)
        model.coasts = drive.stopping is COAST
        return model
