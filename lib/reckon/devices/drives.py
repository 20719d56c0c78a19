"""The kinds of drive, as a team declares them: where their wheels are."""

from vex import Motor, MotorGroup

from ..checks import flag, number
from .drivetrain import DriveSpec, Drivetrain, DriveWheel, count_of
from .sensors import motors_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .drivetrain import Motors

_SMALL_RPM = 200  # of a 5.5 W motor


class Drive:
    """What every kind of drive has: a `spec`, which is checked here."""

    def __init__(self, spec: DriveSpec) -> None:
        number("wheel_diameter", spec.wheel_diameter, "inches", 1, 12)
        number("wheel_rpm", spec.wheel_rpm, "rpm", 20, 2000)
        if spec.motor_rpm not in (100, 200, 600):
            raise ValueError("motor_rpm must be 100 (red), 200 (green) or 600 (blue cartridge)")
        for wheel in spec.wheels:
            _check_motors(wheel, spec)
        number("max_volts", spec.max_volts, "volts", 3, 12)
        number("weight", spec.weight, "pounds", 2, 60)
        flag("all_omni", spec.all_omni)
        for name, inches in ("length", spec.length), ("width", spec.width):
            if inches is not None:
                number(name, inches, "inches", 4, 48)
        self._inner = Drivetrain(spec)


def _check_motors(wheel: DriveWheel, spec: DriveSpec) -> None:
    if not (wheel.motors and all(isinstance(each, (Motor, MotorGroup)) for each in wheel.motors)):
        raise ValueError(wheel.name + " must be a list of vex Motors, or a MotorGroup")
    count = sum(map(count_of, wheel.motors))
    if spec.small_motors not in list(range(count + 1)):
        raise ValueError("small_motors must be how many motors in each list are 5.5 W")
    if spec.small_motors == count and spec.motor_rpm != _SMALL_RPM:
        raise ValueError("motor_rpm must be 200, since every motor is 5.5 W")


class TankDrive(Drive):
    """A drive with a `left` and a `right` list or group of motors, on which forward is forward.

    `wheel_diameter` and `track_width` (between the wheels' centres) are in inches and `weight` in
    pounds. The wheels turn at `wheel_rpm` when the first motor of each list turns at `motor_rpm`,
    its cartridge's speed. No command exceeds `max_volts`; above 10.9 V, a sudden reversal can
    damage a revision 10 motor. `all_omni` says that there is no traction wheel, so it skids.
    `small_motors` is how many at the end of each list are 5.5 W, geared to the same wheel speed.
    `length` and `width` are the body's, in inches. By default, it is 1.5 in past the wheels.
    """

    def __init__(
        self,
        left: "Motors",
        right: "Motors",
        *,
        wheel_diameter: float,
        wheel_rpm: float,
        motor_rpm: float,
        track_width: float,
        weight: float = 15,
        max_volts: float = 10.9,
        all_omni: bool = False,
        small_motors: int = 0,
        length: "float | None" = None,
        width: "float | None" = None,
    ) -> None:
        x = number("track_width", track_width, "inches", 4, 36) / 2
        wheels = [
            DriveWheel("left", motors_in(left), -x, 0, 0),
            DriveWheel("right", motors_in(right), x, 0, 0),
        ]
        spec = DriveSpec(
            "tank drive", wheels, wheel_diameter, wheel_rpm, motor_rpm, track_width, 0,
            weight, max_volts, all_omni, small_motors, length, width,
        )  # fmt: skip
        super().__init__(spec)


class XDrive(Drive):
    """Four omni wheels at 45 degrees, each with a motor, or a list or group of them.

    Reverse the motors so that forward on all four drives the robot forward. `wheelbase` is the
    inches between the front and back wheels' centres; the rest is as for `TankDrive`.
    """

    _kind = "x drive"

    def __init__(
        self,
        front_left: "Motors",
        front_right: "Motors",
        back_left: "Motors",
        back_right: "Motors",
        *,
        wheel_diameter: float,
        wheel_rpm: float,
        motor_rpm: float,
        track_width: float,
        wheelbase: float,
        weight: float = 15,
        max_volts: float = 10.9,
        small_motors: int = 0,
        length: "float | None" = None,
        width: "float | None" = None,
    ) -> None:
        x = number("track_width", track_width, "inches", 4, 36) / 2
        y = number("wheelbase", wheelbase, "inches", 4, 36) / 2
        wheels = [
            DriveWheel("front_left", motors_in(front_left), -x, y, 45),
            DriveWheel("front_right", motors_in(front_right), x, y, -45),
            DriveWheel("back_left", motors_in(back_left), -x, -y, -45),
            DriveWheel("back_right", motors_in(back_right), x, -y, 45),
        ]
        spec = DriveSpec(
            self._kind, wheels, wheel_diameter, wheel_rpm, motor_rpm, track_width, wheelbase,
            weight, max_volts, False, small_motors, length, width,
        )  # fmt: skip
        super().__init__(spec)


class MecanumDrive(XDrive):
    """Four mecanum wheels whose top rollers form an X. It takes the arguments of `XDrive`."""

    _kind = "mecanum drive"
