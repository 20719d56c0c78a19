"""All of a chassis but its motions: start-up, the pose, logs and driver control."""

from collections import namedtuple
from math import degrees, pi, radians

from vex import Inertial, Thread

from ..checks import flag, number
from ..devices.drives import Drive
from ..devices.lock import LockedTrack
from ..devices.recorder import Recorder
from ..devices.screen import show
from ..devices.sensors import Imu, Sensor, TrackingWheel
from ..devices.threads import TICK_MS, Task, now, pause, wait_for
from ..geometry import WALL, Pose, as_pose, seen_from_robot
from ..log_format import header
from ..motion.model import DriveModel
from ..tracking.track import START, placed, pose_at
from ..tuning import Tuning
from .fixer import Fixer
from .frame import Frame
from .match import Match
from .motion_task import MotionTask
from .odometry_task import Fault, OdometryTask
from .sticks import Sticks
from .watchdog_task import WatchdogTask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

Velocity = namedtuple("Velocity", ("right", "forward", "turn"))
_SIDEWAYS = 0.3  # the share of a slide that a tracking wheel must roll, to measure it


class BaseChassis:
    """Tracks with the `imu` and the tracking `wheels`, and with the `drive`'s own encoders for
    whatever those cannot see. `corrections` fix the pose against the field, and a `tuning` holds
    what calibration has measured.
    """

    def __init__(
        self,
        drive: Drive,
        *,
        imu: "Inertial | None" = None,
        wheels: "Sequence[TrackingWheel]" = (),
        corrections: "Sequence[object]" = (),
        tuning: "Tuning | None" = None,
    ) -> None:
        if not isinstance(drive, Drive):
            raise ValueError("drive must be a TankDrive, an XDrive or a MecanumDrive")
        if not (
            isinstance(wheels, (list, tuple))
            and all(isinstance(wheel, TrackingWheel) for wheel in wheels)
        ):
            raise ValueError("wheels must be a list of TrackingWheels")
        self._drive = drive
        self._imu = None if imu is None else Imu(imu)
        self._track = track = LockedTrack(START)
        self._match = Match()
        sensors: list[Sensor] = [self._imu] if self._imu else []
        sensors += [wheels[index]._sensor(index + 1) for index in range(len(wheels))]
        if not (tuning is None or isinstance(tuning, Tuning)):
            raise ValueError("tuning must be a Tuning(...), as calibrate printed it")
        self._tuning, self._tracks_itself = tuning or Tuning(), not wheels
        self._sees_slides = any(abs(sensor.channel.row[0]) > _SIDEWAYS for sensor in sensors)
        model = self._new_model()
        fixer = None if corrections in ((), []) else Fixer(corrections)
        self._odometry = OdometryTask(track, sensors, drive, model.response, fixer)
        self._tuning._shape(self._odometry.tracker, model.response)
        self._devices: list[tuple[str, object]] = [("IMU", imu)]
        self._devices += [("drive motor", motor) for motors in drive._motors for motor in motors]
        for kind, parts in ("tracking wheel", wheels), ("correction", corrections):
            self._devices += [(kind, getattr(part, "_device", None)) for part in parts]
        self._frame = Frame()
        self._motions = MotionTask(track, drive, model, self._match, self._odometry.tracker)
        self._watchdog = WatchdogTask(track, drive, self._odometry, self._motions)
        self._sticks = Sticks(drive, self._match, self._motions)
        self._launches: list[object] = []
        self._live = False
        self._recorder: Recorder | None = None

    def start(self) -> None:
        """Calibrate the IMU and start tracking. Keep the robot still for the 2 s that it takes."""
        if self._imu and not self._launches:
            self._imu.calibrate()
        # From a thread that nothing kills, so that the tasks are never half launched.
        Thread(self._launch)
        pause(6 * TICK_MS)
        self._live = True

    @property
    def pose(self) -> Pose:
        """Where the robot is now: `.x` and `.y` in inches, `.heading` in degrees in [0, 360)."""
        x, y, heading = self._where()
        frame = self._frame
        return as_pose((x * frame.x, y * frame.y, frame.angle(heading)))

    @property
    def velocity(self) -> Velocity:
        """How it is moving: `.right` and `.forward` in in/s, and `.turn` in clockwise deg/s."""
        right, forward, turn = self._track.read().speeds
        return Velocity(right * self._frame.turn, forward, degrees(turn) * self._frame.turn)

    @property
    def is_mirrored(self) -> bool:
        """Whether `mirror`, or the side switch on the screen, is flipping a coordinate."""
        return self._frame.x < 0 or self._frame.y < 0

    @property
    def faults(self) -> list[Fault]:
        """The last 50 pieces of sensor news, each with `.time` (s), `.sensor` and `.message`."""
        return self._odometry.faults[:]

    @property
    def overruns(self) -> int:
        """How many 10 ms ticks have been skipped, because the brain was too busy."""
        return max([0] + [task.overruns for task in self._watchdog.tasks])

    def start_log(self, name: str = "reckon") -> None:
        """Record every tick to a new file on the SD card: reckon1.csv, reckon2.csv and so on."""
        if not self._recorder:
            odometry = self._odometry
            self._recorder = Recorder(name, header(odometry.tracker, odometry.correction_names))
            odometry.listeners.append(self._recorder.add)

    def set_pose(self, x: float, y: float, heading: float) -> None:
        """Declare that the robot is now at (`x`, `y`) inches, facing `heading` degrees."""
        x, y = self._frame.point(x, y)
        self._place(x, y, self._frame.heading(heading))

    def set_pose_at_wall(self, distance: float, *, backwards: bool = False) -> bool:
        """Declare that the robot's front, or with `backwards` its back, is flat against a wall.

        `distance` is the inches from its centre to that end. This sets the heading and one
        coordinate. If the pose is nowhere near that, it changes nothing and returns False.
        """
        number("distance", distance, "inches", 0, 36)
        x, y, heading = self._where()
        quarters = round(heading / (pi / 2))
        facing = (quarters + 2 * flag("backwards", backwards)) % 4
        place = (WALL - distance) * (1 if facing < 2 else -1)
        if (
            abs(heading - quarters * pi / 2) > radians(20)
            or abs(place - (x if facing % 2 else y)) > 12
        ):
            show("pose not set: the robot is not square against a wall")
            return False
        self._place(place if facing % 2 else x, y if facing % 2 else place, quarters * pi / 2)
        return True

    def mirror(self, *, x: bool = False, y: bool = False) -> None:
        """From now on, flip the sign of `x`, of `y` or of both between the program and the field.

        That goes for every pose, target, heading, turn direction, pivot and path.
        """
        self._frame = Frame(flag("x", x), flag("y", y))

    def set_sticks(self, *, dead_band: float = 5, curve: float = 0) -> None:
        """Ignore sticks within `dead_band` percent. A `curve` up to 1 softens small movements."""
        self._sticks.dead_band = number("dead_band", dead_band, "percent", 0, 50)
        self._sticks.curve = number("curve", curve, "softness", 0, 1)

    def tank(self, left: float, right: float) -> None:
        """Drive each side at a stick's percent. A pushed stick cancels any motion."""
        left, right = self._sticks.shape("left", left), self._sticks.shape("right", right)
        self._sticks.steer(0, (left + right) / 2, (left - right) / 2, self._live)

    def arcade(
        self, forward: float, turn: float, strafe: float = 0, *, facing: "float | None" = None
    ) -> None:
        """Drive by stick percents: `turn` is clockwise, and `strafe` to the right if it can.

        Given the heading that the driver is `facing`, in degrees, forward is away from the driver
        whichever way the robot points. That needs a drive which can strafe.
        """
        stick = self._sticks.shape
        right, ahead = stick("strafe", strafe), stick("forward", forward)
        if facing is not None:
            if not self._motions.model.can_strafe:
                raise ValueError("facing needs an XDrive or a MecanumDrive")
            angle = self._where()[2] - self._frame.angle(
                radians(number("facing", facing, "degrees"))
            )
            right, ahead = seen_from_robot(right, ahead, angle)
        self._sticks.steer(right, ahead, stick("turn", turn), self._live)

    def _launch(self) -> None:
        # Of any threads that get this far, only the first goes on.
        ticket, watchdog = object(), self._watchdog
        self._launches.append(ticket)
        if self._launches[0] is ticket:
            # A Rotation sensor needs 30 ms after it is made. The offsets order each tick's work.
            first = now() + 3 * TICK_MS
            watchdog.tasks = [
                Task("odometry", self._odometry.tick, watchdog.on_error, first),
                Task("motion", self._motions.tick, watchdog.on_error, first + 1),
            ]
            Task("watchdog", watchdog.tick, watchdog.on_error, first + 2)

    def _where(self) -> tuple[float, float, float]:
        return pose_at(self._track.read(), now())

    def _place(self, x: float, y: float, heading: float) -> None:
        time = now()
        self._track.change(lambda track: placed(track, x, y, heading, time))

    def _await_start(self) -> None:
        # The field may start a routine while another thread is still in start().
        if not wait_for(lambda: self._live, 5000):
            raise RuntimeError("call chassis.start() before the first motion")

    def _tune(self, tuning: Tuning) -> None:
        self._tuning = tuning
        self._motions.model = self._new_model()
        self._odometry.retune(tuning, self._motions.model.response)

    def _new_model(self) -> DriveModel:
        model = self._tuning._model(self._drive._figures, self._tracks_itself)
        model.is_blind = not (model.can_strafe or self._sees_slides)
        return model
