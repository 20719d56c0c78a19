"""All of a chassis but its motions: start-up, the pose, logs and driver control."""

from collections import namedtuple
from math import degrees, pi, radians

from vex import BRAKE, COAST, HOLD, Inertial

from ..checks import flag, number
from ..devices.competition import is_driving_a_match
from ..devices.drives import Drive
from ..devices.recorder import Recorder
from ..devices.screen import show
from ..devices.sensors import TrackingWheel
from ..events import CHASSIS_MADE, Declaration, announce
from ..faces import inner
from ..frame import Frame
from ..geometry import WALL, Place, Pose, as_pose, length, seen_from_robot
from ..log_format import header
from ..tasks.odometry_task import Fault
from . import pto
from .core import Core
from .wall_reset import reset_from_walls

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from vex import BrakeType

    from ..devices.drivetrain import Motors
    from ..fields import Field
    from ..tuning import Tuning

Velocity = namedtuple("Velocity", ("right", "forward", "turn"))
# A pose that is further than this from being square against a wall is not there.
_SQUARE_DEGREES = 20
_AGAINST_INCHES = 12


class BaseChassis:
    """Tracks with the `imu` and the tracking `wheels`, and with the `drive`'s own encoders for
    whatever those cannot see. `corrections` fix the pose against the field, and a `tuning` holds
    what calibration has measured. The `field` says what else stands between the walls.
    `allow_stall` is the default for all of its motions.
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
        allow_stall: bool = False,
    ) -> None:
        _check_parts(drive, wheels, tuning, field)
        self._allow_stall = flag("allow_stall", allow_stall)
        self._recorder: Recorder | None = None
        specs = [inner(wheel) for wheel in wheels]
        measured = inner(tuning) if tuning else {}
        self._inner = core = Core(inner(drive), imu, specs, corrections, measured, field)
        given: Sequence[Any] = corrections
        declaration = Declaration(
            self,
            core.drive.spec,
            specs,
            [each._beam for each in given if hasattr(each, "_beam")],
            measured,
            field,
            core.motions.model.figures,
            core.odometry.is_blind(),
            core.where,
            core.odometry.layout,
        )
        announce(CHASSIS_MADE, declaration)

    def start(self) -> None:
        """Calibrate the IMU and start tracking. Keep the robot still for the 2 s that it takes.

        In a match's driver control it returns at once, and calibrates when the robot is next still.
        """
        self._inner.start(is_driving_a_match())

    @property
    def pose(self) -> Pose:
        """Where the robot is now: `.x` and `.y` in inches, `.heading` in degrees in [0, 360)."""
        return as_pose(self._inner.frame.undo(self._inner.where()))

    @property
    def velocity(self) -> Velocity:
        """How it is moving: `.right` and `.forward` in in/s, and `.turn` in clockwise deg/s."""
        right, forward, turn = self._inner.odometry.state.read().speeds
        sign = self._inner.frame.turn
        return Velocity(right * sign, forward, degrees(turn) * sign)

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
            core = self._inner
            lines = header(core.odometry.layout(), core.field.name if core.field else None)
            self._recorder = Recorder(name, lines, core.odometry)

    def set_pose(self, x: float, y: float, heading: float) -> None:
        """Declare that the robot is now at (`x`, `y`) inches, facing `heading` degrees."""
        frame = self._inner.frame
        field_x, field_y = frame.point(x, y)
        self._inner.place(Place(field_x, field_y, frame.heading(heading)), Pose(x, y, heading))

    def set_pose_at_wall(self, distance: float, *, backwards: bool = False) -> bool:
        """Declare that the robot's front, or with `backwards` its back, is flat against a wall.

        `distance` is the inches from its centre to that end. This sets the heading and one
        coordinate. If the pose is nowhere near that, it changes nothing and returns False.
        """
        number("distance", distance, "inches", 0, 36)
        here = self._inner.where()
        square = _against_wall(here, distance, flag("backwards", backwards))
        is_square = abs(here.heading - square.heading) <= radians(_SQUARE_DEGREES)
        if not (is_square and length(here.x - square.x, here.y - square.y) <= _AGAINST_INCHES):
            show("pose not set: the robot is not square against a wall")
            return False
        self._inner.place(square)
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
        self._inner.drive.stopping = mode
        owner = self._inner.owner
        if owner.lease.has_ended:
            owner.release(owner.take(self._inner.match.period), mode)

    def stop(self) -> None:
        """Cancel every motion, the waiting ones too, and stop the drive."""
        self._inner.stop()

    def lend(self, motors: "Motors") -> None:
        """Take these drive `motors` out of driving and tracking, for a power take-off."""
        pto.lend(self._inner, motors)

    def reclaim(self, motors: "Motors") -> None:
        """Put `motors` that were lent back into the drive."""
        pto.reclaim(self._inner, motors)

    def mirror(self, *, x: bool = False, y: bool = False, swap: bool = False) -> None:
        """From now on, flip the sign of `x`, of `y` or of both between the program and the field.

        `swap` then exchanges x and y. That goes for every pose, target, heading, turn direction,
        pivot and path.
        """
        self._inner.set_frame(Frame(flag("x", x), flag("y", y), flag("swap", swap)))

    def set_sticks(self, *, dead_band: float = 5, curve: float = 0) -> None:
        """Ignore sticks within `dead_band` percent. A `curve` up to 1 softens small movements."""
        self._inner.sticks.dead_band = number("dead_band", dead_band, "percent", 0, 50)
        self._inner.sticks.curve = number("curve", curve, "softness", 0, 1)

    def tank(self, left: float, right: float) -> None:
        """Drive each side at a stick's percent. A pushed stick cancels any motion."""
        sticks = self._inner.sticks
        left = sticks.shape("left", left)
        right = sticks.shape("right", right)
        sticks.steer(0, (left + right) / 2, (left - right) / 2)

    def arcade(
        self, forward: float, turn: float, strafe: float = 0, *, facing: "float | None" = None
    ) -> None:
        """Drive by stick percents: `turn` is clockwise, and `strafe` to the right if it can.

        Given the heading that the driver is `facing`, in degrees, forward is away from the driver
        whichever way the robot points. That needs a drive which can strafe.
        """
        core = self._inner
        right = core.sticks.shape("strafe", strafe)
        ahead = core.sticks.shape("forward", forward)
        if facing is not None:
            if not core.motions.model.can_strafe:
                raise ValueError("facing needs an XDrive or a MecanumDrive")
            driver = core.frame.angle(radians(number("facing", facing, "degrees")))
            right, ahead = seen_from_robot(right, ahead, core.where().heading - driver)
        core.sticks.steer(right, ahead, core.sticks.shape("turn", turn))

    def curvature(self, forward: float, turn: float) -> None:
        """Drive by stick percents, where `turn` sets how tight the curve is, at any speed.

        With `forward` centred, the robot turns on the spot.
        """
        sticks = self._inner.sticks
        forward = sticks.shape("forward", forward)
        turn = sticks.shape("turn", turn)
        sticks.steer(0, forward, turn * abs(forward) if forward else turn)


def _check_parts(drive: object, wheels: object, tuning: object, field: object) -> None:
    if not isinstance(drive, Drive):
        raise ValueError("drive must be a TankDrive, an XDrive or a MecanumDrive")
    if not (
        isinstance(wheels, (list, tuple))
        and all(isinstance(each, TrackingWheel) for each in wheels)
    ):
        raise ValueError("wheels must be a list of TrackingWheels")
    # Not by its class, which would bring that into every program.
    if not (tuning is None or isinstance(getattr(tuning, "_inner", None), dict)):
        raise ValueError("tuning must be a Tuning(...), as calibrate printed it")
    if not (field is None or hasattr(field, "elements")):
        raise ValueError("field must be one such as OVERRIDE, from reckon.fields")


def _against_wall(here: Place, distance: float, backwards: bool) -> Place:
    """The place nearest to `here` at which one end of the robot is flat against a wall."""
    quarters = round(here.heading / (pi / 2))
    heading = quarters * pi / 2
    # The walls count clockwise, from the one at +y.
    wall = (quarters + 2 * backwards) % 4
    coordinate = WALL - distance if wall < 2 else distance - WALL
    return Place(coordinate, here.y, heading) if wall % 2 else Place(here.x, coordinate, heading)
