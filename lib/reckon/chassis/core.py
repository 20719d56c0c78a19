"""What is behind a `Chassis`: it makes the tasks, wires them together and hands them motions."""

from vex import Inertial, Thread

from ..control.controller import Controller
from ..control.feedforward import DriveModel
from ..devices.drivetrain import Drivetrain
from ..devices.screen import show
from ..devices.sensors import Imu, Sensor, WheelSpec, wheel_sensor
from ..devices.threads import TICK_MS, now, pause, wait_for
from ..events import CALL_ENDED, MIRRORED, POSE_SET, STEP_CALLED, Call, announce
from ..frame import Frame
from ..geometry import Place, Pose
from ..motions.motion import Motion
from ..tasks.corrector import Corrector
from ..tasks.job import CANCELLED, Job
from ..tasks.late_imu import LateCalibration
from ..tasks.match import Match
from ..tasks.motion_task import MotionTask
from ..tasks.odometry_task import OdometryTask
from ..tasks.owner import DriveOwner
from ..tasks.sticks import Sticks
from ..tasks.task import Task
from ..tasks.watchdog import Watchdog
from ..tracking.state import placed, pose_at
from ..tuning import shape_sensors
from .handle import Handle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..fields import Field

_WAKE_MS = 30  # that a Rotation sensor needs after it is made
_START_MS = 5000  # that `start` may take, with an IMU that is slow to calibrate

_OUT_OF_TURN = "the robot is disabled, or this routine's period is over"
_UNCALIBRATED = "the IMU has yet to calibrate: keep the robot still for 2 s"


class Core:
    """The parts of one robot. `measured` holds a `Tuning`'s figures."""

    def __init__(
        self,
        drive: Drivetrain,
        imu: "Inertial | None",
        wheels: list[WheelSpec],
        corrections: "Sequence[object]",
        measured: "dict[str, Any]",
        field: "Field | None",
    ) -> None:
        self.drive = drive
        self.measured = measured
        self.field = field
        self.frame = Frame()
        self.match = Match()
        self.owner = DriveOwner(drive)
        self._imu = None if imu is None else Imu(imu)
        self._wheels = wheels
        self._launches: list[object] = []
        self._late_imu: LateCalibration | None = None
        if "small_motor_volts" in measured:
            drive.set_small_volts(measured["small_motor_volts"])

        sensors: list[Sensor] = [self._imu] if self._imu else []
        sensors += [wheel_sensor(wheels[index], index + 1) for index in range(len(wheels))]
        corrector = None if corrections in ((), []) else Corrector(corrections, field)
        model = self._new_model()
        response = model.wheel_response()
        self.odometry = OdometryTask(sensors, drive, response, corrector, self.match)
        shape_sensors(measured, self.odometry.tracker, response)
        controller = Controller(model, measured)
        self.motions = MotionTask(self.odometry, drive, self.owner, self.match, controller)
        self.watchdog = Watchdog(self.odometry, self.motions, drive, self.owner, self.match)
        self.sticks = Sticks(drive, self.owner, self.match, self.motions.queue)

    def devices(self) -> "list[tuple[str, object]]":
        """Each of its devices, with what it is for."""
        found: list[tuple[str, object]] = [("IMU", self._imu.device)] if self._imu else []
        found += [("drive motor", motor) for wheel in self.drive.motors for motor in wheel]
        found += [("tracking wheel", wheel.sensor) for wheel in self._wheels]
        return found + [("correction", source.device) for source in self.odometry.fix_sources]

    def start(self, is_hurried: bool) -> None:
        """Launch the tasks. The IMU is calibrated first, or if it `is_hurried`, when it can be."""
        imu = None if self._launches else self._imu
        if imu and is_hurried and imu.device.installed():
            self._late_imu = LateCalibration(imu, self.odometry.state)
        elif imu:
            imu.calibrate()
        # From a thread that nothing kills, so that the tasks are never half launched.
        Thread(self._launch)
        pause(2 * _WAKE_MS)
        self.match.is_watched = True

    def is_ready(self) -> bool:
        """Whether it has started, and its IMU has been calibrated."""
        return self.match.is_watched and not (self._late_imu and not self._late_imu.is_done)

    def await_start(self) -> bool:
        """Wait until it is ready. False if the robot was never still for long enough.

        The field may begin a routine while another thread is still in `start`.
        """
        if not wait_for(lambda: self.match.is_watched, _START_MS):
            raise RuntimeError("call chassis.start() before the first motion")
        if not self.is_ready():
            self.owner.stop()
        return wait_for(self.is_ready, _START_MS)

    def where(self) -> Place:
        """The pose now, on the real field."""
        return pose_at(self.odometry.state.read(), now())

    def place(self, place: Place, given: "Pose | None" = None) -> None:
        """Set the pose, on the real field. `given` is as the team gave it, if they did."""
        time = now()
        self.odometry.state.change(lambda state: placed(state, place, time))
        announce(POSE_SET, place, given)

    def set_frame(self, frame: Frame) -> None:
        """Change the mirror between the program and the field."""
        self.frame = frame
        announce(MIRRORED, frame.flip_x, frame.flip_y, frame.swap)

    def remodel(self) -> None:
        """Make the model anew, for the motors that are in use now."""
        self.motions.model = model = self._new_model()
        self.odometry.retune(self.measured, model.wheel_response())

    def tune(self, measured: "dict[str, Any]") -> None:
        """Take up what a calibration has `measured`, in place of all that was learned before."""
        self.measured = measured
        self.remodel()
        self.motions.controller = Controller(self.motions.model, measured)

    def run(self, motion: Motion, call: Call) -> Handle:
        """Queue a `motion`, and wait for its end, or if the `call` says so only for its start."""
        is_ready = self.await_start()
        period = self.match.catch_up()
        is_admitted = self.match.admit(period, False)
        job = Job(motion, call, self.match, period)
        announce(STEP_CALLED, call)
        if is_admitted and is_ready:
            self.motions.queue.add(job)
            job.wait(job.has_ended if call.options.wait else lambda: job.has_begun)
        else:
            show("motion refused: " + (_OUT_OF_TURN if is_ready else _UNCALIBRATED))
            job.end(CANCELLED)
            job.is_closed = True
            announce(CALL_ENDED, call, CANCELLED)
            # A routine that calls motions in a loop must still let other threads run.
            pause(TICK_MS)
        return Handle(job)

    def stop(self) -> None:
        """Cancel every motion, and stop the drive."""
        self.motions.queue.cancel_all()
        self.owner.stop()

    def _launch(self) -> None:
        # Of any threads that get this far, only the first goes on.
        ticket = object()
        self._launches.append(ticket)
        if self._launches[0] is not ticket:
            return
        watchdog = self.watchdog
        # The offsets order each tick's work.
        first = now() + _WAKE_MS
        watchdog.tasks = [
            Task("odometry", self.odometry.tick, watchdog.on_error, first),
            Task("motion", self.motions.tick, watchdog.on_error, first + 1),
        ]
        Task("watchdog", watchdog.tick, watchdog.on_error, first + 2)

    def _new_model(self) -> DriveModel:
        track_scale = self.measured.get("track_scale", 1)
        return DriveModel(self.drive.figures(track_scale, bool(self._wheels)), self.measured)
