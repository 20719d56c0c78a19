"""The kinds of drive, as a team declares them: where their wheels are."""

from math import pi

from vex import Motor, MotorGroup

from ..checks import flag, number
from .drivetrain import Drivetrain, count_of
from .sensors import motors_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .drivetrain import Motors

_SMALL_RPM = 200  # of a 5.5 W motor


class Drive:
    """Powered `wheels`, each (name, motors, x, y, direction).

    A wheel covers `lean` inches along its direction for each inch that its rim turns.
    """

    def __init__(
        self,
        wheels: "list[tuple[str, Motors, float, float, float]]",
        lean: float,
        wheel_diameter: float,
        wheel_rpm: float,
        motor_rpm: float,
        weight: float,
        max_volts: float,
        small_motors: int,
        all_omni: bool,
    ) -> None:
        per_turn = lean * pi * number("wheel_diameter", wheel_diameter, "inches", 1, 12)
        rated_speed = per_turn * number("wheel_rpm", wheel_rpm, "rpm", 20, 2000) / 60
        if motor_rpm not in (100, 200, 600):
            raise ValueError("motor_rpm must be 100 (red), 200 (green) or 600 (blue cartridge)")
        listed = []
        for name, given, x, y, direction in wheels:
            motors = motors_in(given)
            if not (motors and all(isinstance(motor, (Motor, MotorGroup)) for motor in motors)):
                raise ValueError(name + " must be a list of vex Motors, or a MotorGroup")
            count = sum(map(count_of, motors))
            if small_motors not in list(range(count + 1)):
                raise ValueError("small_motors must be how many motors in each list are 5.5 W")
            if small_motors == count and motor_rpm != _SMALL_RPM:
                raise ValueError("motor_rpm must be 200, since every motor is 5.5 W")
            listed.append((name, motors, x, y, direction))
        self._inner = Drivetrain(
            listed,
            int(small_motors),
            motor_rpm,
            per_turn * wheel_rpm / motor_rpm / 360,
            number("max_volts", max_volts, "volts", 3, 12),
            (rated_speed, number("weight", weight, "pounds", 2, 60), flag("all_omni", all_omni)),
        )


class TankDrive(Drive):
    """A drive with a `left` and a `right` list or group of motors, on which forward is forward.

    `wheel_diameter` and `track_width` (between the wheels' centres) are in inches and `weight` in
    pounds. The wheels turn at `wheel_rpm` when the first motor of each list turns at `motor_rpm`,
    its cartridge's speed. No command exceeds `max_volts`; above 10.9 V, a sudden reversal can
    damage a revision 10 motor. `all_omni` says that there is no traction wheel, so it skids.
    `small_motors` is how many at the end of each list are 5.5 W, geared to the same wheel speed.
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
    ) -> None:
        x = number("track_width", track_width, "inches", 4, 36) / 2
        super().__init__(
            [("left", left, -x, 0, 0), ("right", right, x, 0, 0)],
            1, wheel_diameter, wheel_rpm, motor_rpm, weight, max_volts, small_motors, all_omni,
        )  # fmt: skip


class XDrive(Drive):
    """Four omni wheels at 45 degrees, each with a motor, or a list or group of them.

    Reverse the motors so that forward on all four drives the robot forward. `wheelbase` is the
    inches between the front and back wheels' centres; the rest is as for `TankDrive`.
    """

    _lean = 1.0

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
    ) -> None:
        x = number("track_width", track_width, "inches", 4, 36) / 2
        y = number("wheelbase", wheelbase, "inches", 4, 36) / 2
        super().__init__(
            [
                ("front_left", front_left, -x, y, 45),
                ("front_right", front_right, x, y, -45),
                ("back_left", back_left, -x, -y, -45),
                ("back_right", back_right, x, -y, 45),
            ],
            self._lean, wheel_diameter, wheel_rpm, motor_rpm, weight, max_volts,
            small_motors, False,
        )  # fmt: skip


class MecanumDrive(XDrive):
    """Four mecanum wheels whose top rollers form an X. It takes the arguments of `XDrive`."""

    # A mecanum wheel grips only along the axle of its lowest roller, 45 degrees off its rim.
    _lean = 0.5**0.5
