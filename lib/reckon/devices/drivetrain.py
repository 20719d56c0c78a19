"""The drive's motors: the one place that sends them volts."""

from vex import BRAKE, FORWARD, PERCENT, RPM, VOLT, CurrentUnits, Motor, MotorGroup

from ..geometry import clamp
from ..tracking.channel import Channel
from .sensors import Sensor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from vex import BrakeType

    Unit = Motor | MotorGroup
    Motors = Unit | Sequence[Unit]

# A 5.5 W motor stalls at 0.5 N m, where an 11 W one of the same speed gives 1.05.
_SMALL_SHARE = 0.48
_SIDEWAYS = 0.1  # a wheel that rolls less than this for each inch of slide cannot strafe
_TURNING = 15  # percent of full speed at which a motor's readings tell its GearSetting
_MISMATCH = 1.5  # a factor that is less than any between two cartridges


def count_of(motor: "Unit") -> int:
    """How many motors it is."""
    return motor.count() if isinstance(motor, MotorGroup) else 1


class Drivetrain:
    """Powered `wheels`, each (name, motors, x, y, direction), of whose motors the last are `small`.

    A motor of this `rpm` rolls its wheel `scale` inches a degree. `figures` are the rated in/s, the
    pounds, and whether it is all omni. `motors` are those in use, and `volts` what each wheel was
    last sent. `problem` says why it must not drive, once that is known.
    """

    def __init__(
        self,
        wheels: "Sequence[tuple[str, list[Unit], float, float, float]]",
        small: int,
        rpm: float,
        scale: float,
        max_volts: float,
        figures: tuple[float, float, bool],
    ) -> None:
        self.motors = self.all_motors = [wheel[1] for wheel in wheels]
        self.max_volts, self.figures = max_volts, figures
        # For each motor or group, how many motors it is, and how many of those are 5.5 W.
        self._sizes: dict[Unit, tuple[int, int]] = {}
        for motors in self.motors:
            left = small
            for motor in motors[::-1]:
                self._sizes[motor] = count_of(motor), min(left, count_of(motor))
                left -= self._sizes[motor][1]
        # The first motor of every wheel, then the second, as far as every wheel has one. A 5.5 W
        # motor is geared differently, so it counts only where there is no other kind.
        fewest = min(len(motors) for motors in self.motors)
        big = min(len([m for m in motors if self._has_big(m)]) for motors in self.motors)
        self.sensors = [
            Sensor(motors[n], Channel("%s motor %d" % (name, n + 1), "motor", x, y, way, scale, 0))
            for n in range(big or fewest)
            for name, motors, x, y, way in wheels
        ]
        self.rows = [sensor.channel.row for sensor in self.sensors[: len(wheels)]]
        self.half_track = abs(wheels[0][2])
        self.reach = max(self.half_track, wheels[0][3])
        self.volts: list[float] | None = None
        self.has_driven = False
        # How to stop between motions, if the team has said.
        self.stopping: BrakeType | None = None
        self.unchecked, self._rpm = self.sensors[: len(wheels)], rpm
        self.problem: str | None = None
        self.use(self.motors)

    def use(self, motors: "list[list[Unit]]") -> None:
        """Drive with only these of each wheel's `motors`."""
        self.motors = motors
        # A 5.5 W motor's current has an unknown scale, and a group's is that of all its motors.
        self._meters = [
            (wheel[0].current, 0 if self._sizes[wheel[0]][1] else 1 / count_of(wheel[0]))
            for wheel in motors
        ]

    def check_cartridges(self) -> None:
        """Once a motor turns, its rpm for each percent of full power tells its GearSetting."""
        for sensor in self.unchecked[:]:
            percent, rpm = sensor.device.velocity(PERCENT), sensor.device.velocity(RPM)
            if abs(percent) >= _TURNING:
                self.unchecked.remove(sensor)
                if not 1 / _MISMATCH < abs(100 * rpm / percent) / self._rpm < _MISMATCH:
                    self.problem = (
                        "motor_rpm is %d, but %s has the GearSetting for %d: make both say which"
                        " cartridge is in it"
                    ) % (self._rpm, sensor.channel.name, round(abs(rpm / percent)) * 100)

    def _has_big(self, motor: "Unit") -> bool:
        return self._sizes[motor][0] > self._sizes[motor][1]

    def strength(self) -> float:
        """How many 11 W motors' worth drives the average wheel."""
        sizes = [self._sizes[motor] for motors in self.motors for motor in motors]
        return sum([count - small * (1 - _SMALL_SHARE) for count, small in sizes]) / len(
            self.motors
        )

    def amps(self) -> list[float]:
        """The current in each wheel's first motor, or 0 if that is unknown."""
        amps = CurrentUnits.AMP
        return [share and abs(current(amps)) * share for current, share in self._meters]

    def send(self, volts: list[float]) -> None:
        """Give each wheel its `volts`."""
        self.volts, self.has_driven = volts, True
        for wheel in range(len(volts)):
            value = clamp(volts[wheel], self.max_volts)
            for motor in self.motors[wheel]:
                motor.spin(FORWARD, value, VOLT)

    def send_sticks(self, right: float, forward: float, turn: float) -> None:
        """Drive at these fractions of full power, scaled down together if they add up to more."""
        mixed = []
        for row in self.rows:
            sideways = 0 if abs(row[0]) < _SIDEWAYS else right if row[0] > 0 else -right
            mixed.append(forward + sideways + (turn if row[2] > 0 else -turn))
        scale = self.max_volts / max(1, max(mixed), -min(mixed))
        self.send([part * scale for part in mixed])

    def stop(self, mode: "BrakeType | None" = BRAKE) -> None:
        """Stop in this `mode`, or with None in each motor's own."""
        self.volts = None
        for motors in self.motors:
            for motor in motors:
                try:
                    motor.stop() if mode is None else motor.stop(mode)
                except Exception as error:
                    # One faulty motor must not keep the others running.
                    print("reckon: a drive motor would not stop: %r" % error)
