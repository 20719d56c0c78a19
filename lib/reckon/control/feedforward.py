"""A model of the drive: the volts that an acceleration needs, from the declared figures.

Each axis (right, forward, turn) follows the usual feedforward law of a DC motor drive:

    volts = kS * sign(speed) + kV * speed + kA * acceleration

kS overcomes friction, kV the motors' back-EMF, and kA the robot's inertia. The volts that are left
after kV * speed are called the effort: they set the motor's current, and so its push. See WPILib's
"Introduction to DC Motor Feedforward". The observer corrects kS and kA as the robot drives.
"""

from collections import namedtuple

from ..geometry import GRAVITY, Axes, clamp
from ..tracking.drive_motion import WheelResponse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

DriveFigures = namedtuple(
    "DriveFigures",
    (
        "rows",  # for each wheel, the inches that it rolls per unit of travel on each axis
        "rated_speed",  # in/s of a wheel when its motors turn at the rpm on their cartridges
        "motors",  # 11 W motors on each wheel, or on each side of a tank
        "weight",  # pounds
        "reach",  # inches from the centre to the wheels
        "half_length",  # inches from the centre to the body's front
        "half_width",  # and to its side
        "max_volts",
        "all_omni",
        "has_tracking_wheels",
    ),
)
# What a push asks for: the volts forward, and the most volts for steering.
FixedVolts = namedtuple("FixedVolts", ("forward", "steering"))
# Each wheel's volts; the accelerations that they give; and the share of the most effort in use.
Command = namedtuple("Command", ("volts", "accelerations", "effort"))

# From VEX's curves for the 11 W motor.
_VOLTS_AT_RATED = 9.6  # of back-EMF, at the rpm on the cartridge
_CURRENT_LIMIT = 6.4  # volts of effort that draw the 2.5 A cap
_POWER = 195.0  # push at that cap (lb) times rated speed (in/s), the same for any gearing

# Typical of a competition drive. The observer measures and cancels what these get wrong.
_EFFICIENCY = 0.85  # of the gears
_ROTOR = 3800.0  # a motor's spinning parts weigh this over rated speed squared, in lb
_FRICTION = 0.8  # volts
_SCRUB = 1.5  # times the friction in a turn, since the tyres drag sideways
_DRAG = 0.08  # the share of speed that is lost to viscous friction
_GRIP = 0.75  # the share of its load that a wheel can push with and not spin
_ROUNDING = 0.00001  # volts kept back, so that no rounding takes a wheel over its limit


class Feedforward:
    """One axis's kS, kV and kA, and the most that they allow, in inches or radians and seconds."""

    def __init__(self, ks: float, kv: float, ka: float, model: "DriveModel") -> None:
        self.ks = ks
        self.kv = kv
        self.ka = ka
        self.top_speed: float = max(1, model.max_volts - model.friction) / kv
        self.max_acceleration: float = model.max_effort / ka


class DriveModel:
    """A drive with these `figures`. What a `Tuning` has `measured` replaces the estimates.

    `forward` and `turn` are the axes' feedforwards. So is `right`, if the drive `can_strafe`.
    """

    def __init__(self, figures: DriveFigures, measured: "dict[str, float]") -> None:
        self.figures = figures
        self.reach: float = figures.reach
        self.max_volts: float = figures.max_volts - _ROUNDING
        self.is_measured = "inertia" in measured
        self.friction = measured.get("friction", _FRICTION)
        self.pounds_per_volt: float = (
            figures.motors * _EFFICIENCY * _POWER / figures.rated_speed / _CURRENT_LIMIT
        )
        self._rotor_weight: float = figures.motors * _ROTOR / figures.rated_speed**2
        self.max_effort = self._most_effort()

        # Every wheel has the same levers, but for their signs.
        row = figures.rows[0]
        self.levers = levers = Axes(abs(row.right), abs(row.forward), abs(row.turn))
        estimate = figures.rated_speed / (_VOLTS_AT_RATED * (1 + _DRAG)) / levers.forward
        self.wheel_kv: float = 1 / (measured.get("speed_per_volt", estimate) * levers.forward)

        mass = measured.get("inertia")
        self.forward = self._axis(levers.forward, self.friction, figures.weight, mass)
        self.can_strafe: bool = levers.right > 0
        # A strafing drive's wheels are at 45 degrees, so it goes sideways as it goes forward.
        self.right = self.forward
        slab_inertia = figures.weight * (figures.half_length**2 + figures.half_width**2) / 3
        turn_friction = measured.get("turn_friction", _SCRUB * self.friction)
        self.turn = self._axis(
            levers.turn, turn_friction, slab_inertia, measured.get("turn_inertia")
        )

    def command(
        self, speeds: Axes, accelerations: Axes, fixed: "FixedVolts | None" = None
    ) -> Command:
        """The volts for these `accelerations` at these `speeds`, friction aside.

        Where the motors' current or the volts run out, turning comes before travel.
        """
        effort = _desaturated(
            accelerations.right * self.right.ka,
            accelerations.forward * self.forward.ka,
            accelerations.turn * self.turn.ka,
            self.max_effort,
        )
        emf_right = speeds.right * self.right.kv if self.can_strafe else 0.0
        emf_forward = speeds.forward * self.forward.kv
        emf_turn = speeds.turn * self.turn.kv
        right = effort.right + emf_right
        forward = effort.forward + emf_forward
        turn = effort.turn + emf_turn
        if fixed:
            right = clamp(right, fixed.steering)
            forward = fixed.forward
            turn = clamp(turn, fixed.steering)
        volts = _desaturated(right, forward, turn, self.max_volts)

        # The effort that is really left, now that the volts have been limited.
        right = volts.right - emf_right
        forward = volts.forward - emf_forward
        turn = volts.turn - emf_turn
        return Command(
            wheel_volts(self.figures.rows, volts),
            Axes(right / self.right.ka, forward / self.forward.ka, turn / self.turn.ka),
            (abs(right) + abs(forward) + abs(turn)) / self.max_effort,
        )

    def wheel_response(self) -> WheelResponse:
        """How one wheel answers to volts, which is how tracking tells that it slips."""
        return WheelResponse(
            self.levers.forward / self.forward.ka,
            self.wheel_kv,
            _CURRENT_LIMIT,
            self.figures.weight / len(self.figures.rows) / self.pounds_per_volt,
            self.levers.turn / self.turn.ka,
            float(self.figures.all_omni),
        )

    def _most_effort(self) -> float:
        """The volts of effort that neither hit the current limit nor spin the wheels."""
        load = self.figures.weight / len(self.figures.rows)
        if self.figures.has_tracking_wheels:
            # Spinning up the motors does not load the tyres. But wheels that also do the tracking
            # must not spin even against a wall.
            load += self._rotor_weight
        traction: float = _GRIP * load / self.pounds_per_volt + self.friction
        return min(_CURRENT_LIMIT, self.max_volts, traction)

    def _axis(
        self, lever: float, ks: float, body_inertia: float, measured: "float | None"
    ) -> Feedforward:
        """For an axis along which each wheel rolls `lever` inches per unit."""
        wheels = len(self.figures.rows)
        inertia = measured or body_inertia + wheels * self._rotor_weight * lever**2
        force_per_volt = wheels * self.pounds_per_volt * lever * GRAVITY
        return Feedforward(ks, lever * self.wheel_kv, inertia / force_per_volt, self)


def wheel_volts(rows: "Sequence[Axes]", volts: Axes) -> list[float]:
    """Inverse kinematics: each wheel gets the `volts` of every axis, with its own signs."""
    wheels = []
    for row in rows:
        total = volts.forward + (volts.turn if row.turn > 0 else -volts.turn)
        if row.right:
            total += volts.right if row.right > 0 else -volts.right
        wheels.append(total)
    return wheels


def _desaturated(right: float, forward: float, turn: float, limit: float) -> Axes:
    """These volts, cut down so that their sum, which some wheel gets, is within `limit`."""
    room = limit - abs(turn)
    if room <= 0:
        return Axes(0.0, 0.0, clamp(turn, limit))
    travel = abs(right) + abs(forward)
    if travel <= room:
        return Axes(right, forward, turn)
    share = room / travel
    return Axes(right * share, forward * share, turn)
