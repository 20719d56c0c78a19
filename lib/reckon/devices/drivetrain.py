"""The drive's motors: the one place that sends them volts."""

from vex import BRAKE, FORWARD, VOLT, CurrentUnits, Motor

from ..geometry import clamp
from ..tracking.channel import Channel
from .sensors import Sensor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from vex import BrakeType

# A 5.5 W motor stalls at 0.5 N m, where an 11 W one of the same speed gives 1.05.
_SMALL_SHARE = 0.48
_SIDEWAYS = 0.1  # a wheel that rolls less than this for each inch of slide cannot strafe


class Drivetrain:
    """Powered `wheels`, each (name, motors, x, y, direction), of whose motors the last are `small`.

    A motor rolls its wheel `scale` inches a degree. `figures` are the rated in/s, the pounds, and
    whether it is all omni. `motors` are those in use, and `volts` what each wheel was last sent.
    """

    def __init__(
        self,
        wheels: "Sequence[tuple[str, list[Motor], float, float, float]]",
        small: int,
        scale: float,
        max_volts: float,
        figures: tuple[float, float, bool],
    ) -> None:
        self.motors = self.all_motors = [wheel[1] for wheel in wheels]
        self.max_volts, self.figures = max_volts, figures
        self._small = [motor for motors in self.motors for motor in motors[len(motors) - small :]]
        # The first motor of every wheel, then the second, as far as every wheel has one. A 5.5 W
        # motor is geared differently, so it counts only where there is no other kind.
        fewest = min(len(motors) for motors in self.motors)
        self.sensors = [
            Sensor(motors[n], Channel("%s motor %d" % (name, n + 1), "motor", x, y, way, scale, 0))
            for n in range(fewest - small or fewest)
            for name, motors, x, y, way in wheels
        ]
        self.rows = [sensor.channel.row for sensor in self.sensors[: len(wheels)]]
        self.half_track = abs(wheels[0][2])
        self.reach = max(self.half_track, wheels[0][3])
        self.volts: list[float] | None = None
        self.has_driven = False
        # How to stop between motions, if the team has said.
        self.stopping: BrakeType | None = None

    def strength(self) -> float:
        """How many 11 W motors' worth drives the average wheel."""
        shares = [_SMALL_SHARE if m in self._small else 1 for ms in self.motors for m in ms]
        return sum(shares) / len(self.motors)

    def amps(self) -> list[float]:
        """The current in each wheel's first motor, or 0 for a 5.5 W one: its scale is unknown."""
        return [
            0.0 if motors[0] in self._small else abs(motors[0].current(CurrentUnits.AMP))
            for motors in self.motors
        ]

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
