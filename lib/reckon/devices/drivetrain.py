"""The drive's motors: the one place that sends them volts."""

from collections import namedtuple
from math import pi

from vex import BRAKE, FORWARD, PERCENT, RPM, VOLT, CurrentUnits, Motor, MotorGroup

from ..control.feedforward import DriveFigures
from ..geometry import Axes, clamp
from ..tracking.channel import Channel
from .sensors import Sensor
from .small_motors import RESCALED_VOLTS, SmallMotorCheck

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from vex import BrakeType

    Unit = Motor | MotorGroup
    Motors = Unit | Sequence[Unit]

# As a team declares it, with 0 for the wheelbase of a "tank drive". The other kinds are "x drive"
# and "mecanum drive". `length` and `width` may be None.
DriveSpec = namedtuple(
    "DriveSpec",
    (
        "kind", "wheels", "wheel_diameter", "wheel_rpm", "motor_rpm", "track_width", "wheelbase",
        "weight", "max_volts", "all_omni", "small_motors", "length", "width",
    ),
)  # fmt: skip
# One powered wheel, or one side of a tank: inches from the centre, and degrees from forward.
DriveWheel = namedtuple("DriveWheel", ("name", "motors", "x", "y", "direction"))

# A 5.5 W motor stalls at 0.5 N m, where an 11 W one of the same speed gives 1.05.
_SMALL_SHARE = 0.48
# A mecanum wheel grips only along the axle of its lowest roller, 45 degrees off its rim.
_MECANUM_SHARE = 0.70710678
_OVERHANG = 1.5  # inches by which a body of no stated size reaches past its wheels
_TURNING = 15  # percent of full speed at which a motor's readings tell its GearSetting
_MISMATCH = 1.5  # a factor that is less than any between two cartridges


def count_of(motor: "Unit") -> int:
    """How many motors it is."""
    return motor.count() if isinstance(motor, MotorGroup) else 1


class Drivetrain:
    """The drive that this `spec` declares.

    motors    for each wheel, those of `all_motors` that are not lent
    sensors   the motors that track the robot: each wheel's first, then each one's second, and so on
    rows      for each wheel, the inches that it rolls per unit of travel on each axis
    volts     what each wheel was last sent, or None while the drive is stopped
    nudge     the volts by which the right side is held back
    stopping  how to stop between motions, if the team has said
    """

    def __init__(self, spec: DriveSpec) -> None:
        self.spec = spec
        self.max_volts: float = spec.max_volts
        self.all_motors: list[list[Unit]] = [wheel.motors for wheel in spec.wheels]
        self.volts: list[float] | None = None
        self.nudge = 0.0
        self.stopping: BrakeType | None = None
        share = _MECANUM_SHARE if spec.kind == "mecanum drive" else 1
        self._inches_per_turn = share * pi * spec.wheel_diameter
        self._small_counts = _small_counts(self.all_motors, spec.small_motors)
        self.sensors = self._make_sensors()
        self._unchecked = self.sensors[: len(spec.wheels)]
        self.rows = [sensor.channel.row for sensor in self._unchecked]
        self._problem: str | None = None
        self.use(self.all_motors)
        self.set_small_volts(RESCALED_VOLTS)
        self.small_check: SmallMotorCheck | None = self._check_of_first_wheel()

    def use(self, motors: "list[list[Unit]]") -> None:
        """Drive with only these of each wheel's `motors`."""
        self.motors = motors
        # A 5.5 W motor's current has an unknown scale, and a group's is that of all its motors.
        firsts = [wheel[0] for wheel in motors]
        self._meters = [
            (each, 0 if self._small_counts[each] else 1 / count_of(each)) for each in firsts
        ]

    def set_small_volts(self, volts: float) -> None:
        """From now on, send a 5.5 W motor these `volts` for full power."""
        self.small_check = None
        self.small_volts = volts
        small = [each for each in self._small_counts if not self._has_big(each)]
        self._scaled = small if volts != RESCALED_VOLTS else []

    def check_small_motors(self) -> None:
        """Call this while the motors turn, for as long as there is a `small_check`."""
        check = self.small_check
        volts = self.volts
        if check and volts and len(self.motors[0]) == len(self.all_motors[0]):
            full_volts = check.full_volts(volts[0])
            if full_volts:
                self.set_small_volts(full_volts)

    def figures(self, track_scale: float, has_tracking_wheels: bool) -> DriveFigures:
        """For a model of the motors in use, on a track that is `track_scale` times as declared."""
        spec = self.spec
        reach = max(spec.track_width, spec.wheelbase) / 2
        usual_size = 2 * (reach + _OVERHANG)
        return DriveFigures(
            [Axes(row.right, row.forward, row.turn * track_scale) for row in self.rows],
            self._inches_per_turn * spec.wheel_rpm / 60,
            self.strength(),
            spec.weight,
            reach,
            (spec.length or usual_size) / 2,
            (spec.width or usual_size) / 2,
            spec.max_volts,
            spec.all_omni,
            has_tracking_wheels,
        )

    def strength(self) -> float:
        """How many 11 W motors' worth drives the average wheel."""
        total = 0.0
        for wheel in self.motors:
            for motor in wheel:
                total += count_of(motor) - self._small_counts[motor] * (1 - _SMALL_SHARE)
        return total / len(self.motors)

    def find_problem(self) -> "str | None":
        """Why it must not drive, once that is known. Call this while the motors turn."""
        for sensor in self._unchecked[:]:
            self._check_cartridge(sensor)
        return self._problem

    def amps(self) -> list[float]:
        """The current in each wheel's first motor, or 0 if that is unknown."""
        unit = CurrentUnits.AMP
        return [share and abs(motor.current(unit)) * share for motor, share in self._meters]

    def send(self, volts: list[float]) -> None:
        """Give each wheel its `volts`."""
        self.volts = volts
        for wheel in range(len(volts)):
            value = clamp(volts[wheel], self.max_volts)
            if self.nudge and wheel % 2:
                value -= self.nudge if value > 0 else -self.nudge
            for motor in self.motors[wheel]:
                if motor in self._scaled:
                    motor.spin(FORWARD, value * self.small_volts / RESCALED_VOLTS, VOLT)
                else:
                    motor.spin(FORWARD, value, VOLT)

    def stop(self, mode: "BrakeType | None" = BRAKE) -> None:
        """Stop in this `mode`, or with None in each motor's own."""
        self.volts = None
        for wheel in self.motors:
            for motor in wheel:
                try:
                    motor.stop() if mode is None else motor.stop(mode)
                except Exception as error:
                    # One faulty motor must not keep the others running.
                    print("reckon: a drive motor would not stop: %r" % error)

    def _make_sensors(self) -> list[Sensor]:
        spec = self.spec
        inches_per_degree = self._inches_per_turn * spec.wheel_rpm / spec.motor_rpm / 360
        # A 5.5 W motor is geared differently, so it counts only where there is no other kind.
        big = min(
            [len([each for each in wheel if self._has_big(each)]) for wheel in self.all_motors]
        )
        sensors = []
        for index in range(big or min([len(wheel) for wheel in self.all_motors])):
            for name, motors, x, y, direction in spec.wheels:
                name = "%s motor %d" % (name, index + 1)
                channel = Channel(name, "motor", x, y, direction, inches_per_degree, 0)
                sensors.append(Sensor(motors[index], channel))
        return sensors

    def _check_of_first_wheel(self) -> "SmallMotorCheck | None":
        """It needs a motor of each size, which a group that hides its own does not give."""
        big = self.all_motors[0][0]
        small = self.all_motors[0][-1]
        is_mixed = not (self._small_counts[big] or self._has_big(small))
        return (
            SmallMotorCheck(big, small) if is_mixed and count_of(big) == count_of(small) else None
        )

    def _has_big(self, motor: "Unit") -> bool:
        return count_of(motor) > self._small_counts[motor]

    def _check_cartridge(self, sensor: Sensor) -> None:
        """Once a motor turns, its rpm for each percent of full speed tells its GearSetting."""
        percent = sensor.device.velocity(PERCENT)
        rpm = sensor.device.velocity(RPM)
        if abs(percent) < _TURNING:
            return
        self._unchecked.remove(sensor)
        declared = self.spec.motor_rpm
        if not 1 / _MISMATCH < abs(100 * rpm / percent) / declared < _MISMATCH:
            self._problem = (
                "motor_rpm is %d, but %s has the GearSetting for %d: make both say which"
                " cartridge is in it"
            ) % (declared, sensor.channel.name, round(abs(rpm / percent)) * 100)


def _small_counts(wheels: "list[list[Unit]]", small_motors: int) -> "dict[Unit, int]":
    """For each motor or group, how many of it are 5.5 W. Those are the last on each wheel."""
    counts = {}
    for wheel in wheels:
        left = int(small_motors)
        for motor in wheel[::-1]:
            counts[motor] = min(left, count_of(motor))
            left -= counts[motor]
    return counts
