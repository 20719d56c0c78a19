"""All of a chassis but its motions: start-up, the pose, logs and driver control."""

from collections import namedtuple
from math import degrees, pi, radians

from vex import BRAKE, COAST, HOLD, Inertial

from ..checks import flag, number
from ..devices.drives import Drive
from ..devices.recorder import Recorder
from ..devices.screen import show
from ..devices.sensors import TrackingWheel
from ..faces import inner
from ..frame import Frame
from ..geometry import WALL, Pose, as_pose, seen_from_robot
from ..log_format import header
from ..tuning import Tuning
from .core import Core
from .odometry_task import Fault
from .take_off import set_lent
from .wall_reset import reset_from_walls

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from vex import BrakeType

    from ..devices.drivetrain import Motors
    from ..fields import Field

Velocity = namedtuple("Velocity", ("right", "forward", "turn"))
# A pose that is further than these degrees or inches from square against a wall is not there.
_ASKEW, _AWAY = 20, 12


class BaseChassis:
    """Tracks with the `imu` and the tracking `wheels`, and with the `drive`'s own encoders for
    whatever those cannot see. `corrections` fix the pose against the field, and a `tuning` holds
    what calibration has measured. The `field` says what else stands between the walls.
    """

    def __init__(
        self,
        drive: Drive,
        *,
        imu: "Inertial | None" = None,
        wheels: "Sequence[TrackingWheel]" = (),
        corrections: "Sequence[object]" = (),
        tuning: "Tuning | None" = None,
        field: "Field | None" = None,
    ) -> None:
        if not isinstance(drive, Drive):
            raise ValueError("drive must be a TankDrive, an XDrive or a MecanumDrive")
        if not (
            isinstance(wheels, (list, tuple))
            and all(isinstance(wheel, TrackingWheel) for wheel in wheels)
        ):
            raise ValueError("wheels must be a list of TrackingWheels")
        if not (tuning is None or isinstance(tuning, Tuning)):
            raise ValueError("tuning must be a Tuning(...), as calibrate printed it")
        if not (field is None or hasattr(field, "elements")):
            raise ValueError("field must be one such as OVERRIDE, from reckon.fields")
        parts = [inner(wheel) for wheel in wheels]
        self._inner = Core(
            inner(drive), imu, parts, corrections, inner(tuning) if tuning else {}, field
        )
        self._recorder: Recorder | None = None

    def start(self) -> None:
        """Calibrate the IMU and start tracking. Keep the robot still for the 2 s that it takes."""
        self._inner.start()

    @property
    def pose(self) -> Pose:
        """Where the robot is now: `.x` and `.y` in inches, `.heading` in degrees in [0, 360)."""
        return as_pose(self._inner.frame.undo(*self._inner.where()))

    @property
    def velocity(self) -> Velocity:
        """How it is moving: `.right` and `.forward` in in/s, and `.turn` in clockwise deg/s."""
        right, forward, turn = self._inner.track.read().speeds
        return Velocity(
            right * self._inner.frame.turn, forward, degrees(turn) * self._inner.frame.turn
        )

    @property
    def is_mirrored(self) -> bool:
        """Whether `mirror`, or the side switch on the screen, is changing the coordinates."""
        return self._inner.frame.is_mirrored

    @property
    def faults(self) -> list[Fault]:
        """The last 50 pieces of sensor news, each with `.time` (s), `.sensor` and `.message`."""
        return self._inner.odometry.faults[:]

    @property
    def overruns(self) -> int:
        """How many 10 ms ticks have been skipped, because the brain was too busy."""
        return max([0] + [task.overruns for task in self._inner.watchdog.tasks])

    def start_log(self, name: str = "reckon") -> None:
        """Record every tick to a new file on the SD card: reckon1.csv, reckon2.csv and so on."""
        if not self._recorder:
            odometry, field = self._inner.odometry, self._inner.field
            self._recorder = Recorder(
                name,
                header(odometry.tracker, odometry.correction_names, field.name if field else None),
            )
            odometry.listeners.append(self._recorder.add)

    def set_pose(self, x: float, y: float, heading: float) -> None:
        """Declare that the robot is now at (`x`, `y`) inches, facing `heading` degrees."""
        x, y = self._inner.frame.point(x, y)
        self._inner.place(x, y, self._inner.frame.heading(heading))

    def set_pose_at_wall(self, distance: float, *, backwards: bool = False) -> bool:
        """Declare that the robot's front, or with `backwards` its back, is flat against a wall.

        `distance` is the inches from its centre to that end. This sets the heading and one
        coordinate. If the pose is nowhere near that, it changes nothing and returns False.
        """
        number("distance", distance, "inches", 0, 36)
        x, y, heading = self._inner.where()
        quarters = round(heading / (pi / 2))
        facing = (quarters + 2 * flag("backwards", backwards)) % 4
        place = (WALL - distance) * (1 if facing < 2 else -1)
        if (
            abs(heading - quarters * pi / 2) > radians(_ASKEW)
            or abs(place - (x if facing % 2 else y)) > _AWAY
        ):
            show("pose not set: the robot is not square against a wall")
            return False
        self._inner.place(place if facing % 2 else x, y if facing % 2 else place, quarters * pi / 2)
        return True

    def set_pose_from_walls(self) -> bool:
        """Set what it can of x and y from the `WallSensor`s, in under 0.15 s, best at rest.

        If none gives a believable reading, it changes nothing and returns False.
        """
        return reset_from_walls(self._inner)

    def set_stopping(self, mode: "BrakeType") -> None:
        """Have the drive BRAKE, HOLD or COAST between motions, and when the sticks are centred."""
        if not (mode is BRAKE or mode is HOLD or mode is COAST):
            raise ValueError("mode must be vex's BRAKE, HOLD or COAST, not %r" % (mode,))
        drive, motions = self._inner.drive, self._inner.motions
        drive.stopping, motions.model.coasts = mode, mode is COAST
        if drive.volts is None:
            drive.stop(mode)

    def lend(self, motors: "Motors") -> None:
        """Take these drive `motors` out of driving and tracking, for a power take-off."""
        set_lent(self._inner, motors, True)

    def reclaim(self, motors: "Motors") -> None:
        """Put `motors` that were lent back into the drive."""
        set_lent(self._inner, motors, False)

    def mirror(self, *, x: bool = False, y: bool = False, swap: bool = False) -> None:
        """From now on, flip the sign of `x`, of `y` or of both between the program and the field.

        `swap` then exchanges x and y. That goes for every pose, target, heading, turn direction,
        pivot and path.
        """
        self._inner.frame = Frame(flag("x", x), flag("y", y), flag("swap", swap))

    def set_sticks(self, *, dead_band: float = 5, curve: float = 0) -> None:
        """Ignore sticks within `dead_band` percent. A `curve` up to 1 softens small movements."""
        self._inner.sticks.dead_band = number("dead_band", dead_band, "percent", 0, 50)
        self._inner.sticks.curve = number("curve", curve, "softness", 0, 1)

    def tank(self, left: float, right: float) -> None:
        """Drive each side at a stick's percent. A pushed stick cancels any motion."""
        left, right = (
            self._inner.sticks.shape("left", left),
            self._inner.sticks.shape("right", right),
        )
        self._inner.sticks.steer(0, (left + right) / 2, (left - right) / 2, self._inner.is_live)

    def arcade(
        self, forward: float, turn: float, strafe: float = 0, *, facing: "float | None" = None
    ) -> None:
        """Drive by stick percents: `turn` is clockwise, and `strafe` to the right if it can.

        Given the heading that the driver is `facing`, in degrees, forward is away from the driver
        whichever way the robot points. That needs a drive which can strafe.
        """
        stick = self._inner.sticks.shape
        right, ahead = stick("strafe", strafe), stick("forward", forward)
        if facing is not None:
            if not self._inner.motions.model.can_strafe:
                raise ValueError("facing needs an XDrive or a MecanumDrive")
            angle = self._inner.where()[2] - self._inner.frame.angle(
                radians(number("facing", facing, "degrees"))
            )
            right, ahead = seen_from_robot(right, ahead, angle)
        self._inner.sticks.steer(right, ahead, stick("turn", turn), self._inner.is_live)
