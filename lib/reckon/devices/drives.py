"""The kinds of drive: where their wheels are, and the one place that sends volts."""

from math import pi

from vex import BRAKE, FORWARD, VOLT, CurrentUnits, Motor

from ..checks import flag, number
from ..geometry import clamp
from ..tracking.channel import Channel
from .sensors import Sensor


class Drive:
    """Powered `wheels`, each (name, motors, x, y, direction).

    A wheel covers `lean` inches along its direction for each inch that its rim turns.
    """

    _skids = False

    def __init__(
        self,
        wheels: "list[tuple[str, Motor | list[Motor], float, float, float]]",
        lean: float,
        wheel_diameter: float,
        wheel_rpm: float,
        motor_rpm: float,
        weight: float,
        max_volts: float,
    ) -> None:
        per_turn = lean * pi * number("wheel_diameter", wheel_diameter, "inches", 1, 12)
        rated_speed = per_turn * number("wheel_rpm", wheel_rpm, "rpm", 20, 2000) / 60
        if motor_rpm not in (100, 200, 600):
            raise ValueError("motor_rpm must be 100 (red), 200 (green) or 600 (blue cartridge)")
        self._max_volts = number("max_volts", max_volts, "volts", 3, 12)
        self._motors: list[list[Motor]] = []
        for name, given, _, _, _ in wheels:
            motors = list(given) if isinstance(given, (list, tuple)) else [given]
            if not (motors and all(isinstance(motor, Motor) for motor in motors)):
                raise ValueError(name + " must be a list of vex Motors, and not a MotorGroup")
            self._motors.append(motors)
        scale = per_turn * wheel_rpm / motor_rpm / 360
        # The first motor of every wheel, then the second, as far as every wheel has one.
        self._sensors = [
            Sensor(
                motors[place],
                Channel("%s motor %d" % (name, place + 1), "motor", x, y, way, scale, 0),
            )
            for place in range(min(len(motors) for motors in self._motors))
            for motors, (name, _, x, y, way) in zip(self._motors, wheels)
        ]
        self._rows = [sensor.channel.row for sensor in self._sensors[: len(wheels)]]
        self._half_track = abs(wheels[0][2])
        # The arguments of its DriveModel.
        self._figures = (
            self._rows,
            rated_speed,
            sum(len(motors) for motors in self._motors) / len(wheels),
            number("weight", weight, "pounds", 2, 60),
            max(self._half_track, wheels[0][3]),
            max_volts,
            self._skids,
        )
        # What each wheel was last sent; None once they have been stopped.
        self._volts: list[float] | None = None
        self._has_driven = False

    def _amps(self) -> list[float]:
        """The current in each wheel's first motor."""
        return [abs(motors[0].current(CurrentUnits.AMP)) for motors in self._motors]

    def _send(self, volts: list[float]) -> None:
        self._volts, self._has_driven = volts, True
        for wheel in range(len(volts)):
            value = clamp(volts[wheel], self._max_volts)
            for motor in self._motors[wheel]:
                motor.spin(FORWARD, value, VOLT)

    def _send_sticks(self, right: float, forward: float, turn: float) -> None:
        """Drive at these fractions of full power, scaled down together if they add up to more."""
        mixed = []
        for row in self._rows:
            sideways = 0 if abs(row[0]) < 0.1 else right if row[0] > 0 else -right
            mixed.append(forward + sideways + (turn if row[2] > 0 else -turn))
        scale = self._max_volts / max(1, max(mixed), -min(mixed))
        self._send([part * scale for part in mixed])

    def _stop(self, brake: bool = True) -> None:
        """Brake, or stop in the way that the team chose with `set_stopping`."""
        self._volts = None
        for motors in self._motors:
            for motor in motors:
                try:
                    motor.stop(BRAKE) if brake else motor.stop()
                except Exception as error:
                    # One faulty motor must not keep the others running.
                    print("reckon: a drive motor would not stop: %r" % error)


class TankDrive(Drive):
    """A drive with a `left` and a `right` list of motors, reversed so that forward is forward.

    `wheel_diameter` and `track_width` (between the wheels' centres) are in inches and `weight` in
    pounds. The wheels turn at `wheel_rpm` when the first motor of each list turns at `motor_rpm`,
    its cartridge's speed. No command exceeds `max_volts`; above 10.9 V, a sudden reversal can
    damage a revision 10 motor. `all_omni` says that there is no traction wheel, so it skids.
    """

    def __init__(
        self,
        left: list[Motor],
        right: list[Motor],
        *,
        wheel_diameter: float,
        wheel_rpm: float,
        motor_rpm: float,
        track_width: float,
        weight: float = 15,
        max_volts: float = 10.9,
        all_omni: bool = False,
    ) -> None:
        self._skids = flag("all_omni", all_omni)
        x = number("track_width", track_width, "inches", 4, 36) / 2
        super().__init__(
            [("left", left, -x, 0, 0), ("right", right, x, 0, 0)],
            1, wheel_diameter, wheel_rpm, motor_rpm, weight, max_volts,
        )  # fmt: skip


class XDrive(Drive):
    """Four omni wheels at 45 degrees, each with a motor or a list of motors.

    Reverse the motors so that forward on all four drives the robot forward. `wheelbase` is the
    inches between the front and back wheels' centres; the rest is as for `TankDrive`.
    """

    _lean = 1.0

    def __init__(
        self,
        front_left: "Motor | list[Motor]",
        front_right: "Motor | list[Motor]",
        back_left: "Motor | list[Motor]",
        back_right: "Motor | list[Motor]",
        *,
        wheel_diameter: float,
        wheel_rpm: float,
        motor_rpm: float,
        track_width: float,
        wheelbase: float,
        weight: float = 15,
        max_volts: float = 10.9,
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
        )  # fmt: skip


class MecanumDrive(XDrive):
    """Four mecanum wheels whose top rollers form an X. It takes the arguments of `XDrive`."""

    # A mecanum wheel grips only along the axle of its lowest roller, 45 degrees off its rim.
    _lean = 0.5**0.5
