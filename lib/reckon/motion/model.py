"""What a drive can do, and which volts make it accelerate as asked, from its declared figures.

A motor's push follows its "effort": the volts left once its own speed has been paid for.
"""

from ..geometry import GRAVITY, clamp, dot
from .lag import Lag

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

FORWARD, TURN = 1, 2  # their places in (right, forward, turn)
# Seconds from sending volts until they act, and from a turn until the IMU's packet, on most robots.
_COMMAND_DELAY, _IMU_DELAY = 0.009, 0.01
# From VEX's curves for the 11 W motor. "Rated" is the speed on the cartridge: 100, 200 or 600 rpm.
_VOLTS_AT_RATED = 9.6  # what spinning at rated speed costs
_CURRENT_LIMIT = 6.4  # the effort that draws the 2.5 A cap
_POWER = 195.0  # push at that cap (lb) times rated speed (in/s), the same for any gearing
# Typical of a competition drive. The controller measures and cancels what these get wrong.
_EFFICIENCY = 0.85
_ROTOR = 3800.0  # a motor's spinning parts weigh this over rated speed squared, in lb
_FRICTION_VOLTS, _TURN_FRICTION = 0.8, 1.5  # volts, and the factor on them for scrubbing round
_DRAG = 0.08  # the share of speed that is lost to drag
_GRIP = 0.75  # the share of its weight that a wheel can push with and not spin
_OVERHANG = 1.5  # inches by which the body reaches past its wheels
_ROUNDING = 0.00001  # volts kept back, so that no rounding takes a wheel over its limit


class DriveModel:
    """A drive whose wheels have these `rows` and move at `rated_speed` (in/s) at rated rpm.

    `motors` is the number on each wheel (on each side, for a tank), `weight` is in pounds and
    `reach` is the inches from the centre to the wheels. `top_speeds` and `accelerations` give the
    drive's limits for (right, forward, turn), in inches, radians and seconds. `measured` figures,
    named as in `Tuning`, replace the estimates. `tracks_itself` says that it has no tracking wheel.
    """

    def __init__(
        self,
        rows: "Sequence[Sequence[float]]",
        rated_speed: float,
        motors: float,
        weight: float,
        reach: float,
        max_volts: float,
        tracks_itself: bool = False,
        all_omni: bool = False,
        measured: "dict[str, float] | None" = None,
    ) -> None:
        self.rows, self.reach, self.max_volts = rows, reach, max_volts - _ROUNDING
        known = measured or {}
        self.is_measured = "inertia" in known
        # A wheel set at an angle moves more slowly along its own line than the robot does.
        lean = abs(rows[0][1])
        guess = rated_speed / (_VOLTS_AT_RATED * (1 + _DRAG)) / lean
        self._volts_per_speed = 1 / (known.get("speed_per_volt", guess) * lean)
        friction = known.get("friction", _FRICTION_VOLTS)
        frictions = friction, friction, known.get("turn_friction", _TURN_FRICTION * friction)
        self.pounds_per_volt = push = motors * _EFFICIENCY * _POWER / rated_speed / _CURRENT_LIMIT
        wheel_speed = max(1, max_volts - friction) / self._volts_per_speed
        rotors = motors * _ROTOR / rated_speed**2
        # Effort that goes into spinning up the motors does not load the tyres. But wheels that
        # also do the tracking must not spin even against a wall.
        grip = _GRIP * (weight / len(rows) + (0 if tracks_itself else rotors)) / push
        self.max_effort = min(_CURRENT_LIMIT, max_volts, grip + friction)
        # The body turns like a square slab that overhangs its wheels.
        inertias = weight, weight, weight * (2 * (reach + _OVERHANG)) ** 2 / 6
        # On each axis, a wheel's volts for each unit of acceleration, and of speed.
        self.costs: list[float] = []
        self.upkeeps: list[float] = []
        self._signs = [(row[0] > 0, row[2] > 0) for row in rows]
        self.top_speeds: list[float] = []
        self.accelerations: list[float] = []
        self.frictions: list[float] = []
        for axis in range(3):
            column = [row[axis] for row in rows]
            spread, lever = dot(column, column), max(abs(part) for part in column)
            name = "turn_inertia" if axis == TURN else "inertia"
            gain = push * GRAVITY / known.get(name, inertias[axis] + rotors * spread)
            # A tank has no lever sideways, which makes all of these 0.
            per_volt = lever and gain * spread / lever
            self.costs.append(lever and 1 / per_volt)
            self.upkeeps.append(lever * self._volts_per_speed)
            self.top_speeds.append(lever and wheel_speed / lever)
            self.accelerations.append(per_volt * self.max_effort)
            self.frictions.append(per_volt * frictions[axis])
        # On each axis, the extra seconds by which odometry carries its readings forward, and the ms
        # by which the robot is known to answer later than most.
        self.carried = 0.0, 0.0, max(0.0, known.get("imu_delay", 0) - _IMU_DELAY)
        late = known.get("command_delay", _COMMAND_DELAY) - _COMMAND_DELAY
        self.lags = [Lag(max(0, round((late + carried) * 1000))) for carried in self.carried]
        # What the last motions have learned of each axis's (friction, gain).
        self.learned = [(friction, 1.0) for friction in self.frictions]
        # Whether the robot skids in a corner: as declared, or as seen since.
        self.skids = all_omni
        # Whether it is a tank with no sideways tracking wheel, whose pose a slide would spoil.
        self.is_blind = False
        # Whether it is left to coast after a motion, and not braked.
        self.coasts = False
        self.can_strafe = self.top_speeds[0] > 0
        # A wheel's in/s^2 per volt, volts per in/s, most volts of push, the volts that push with
        # its share of the robot's weight, its in/s^2 per volt in a turn, and 1 if it is all omni.
        self.response = (
            lean / self.costs[FORWARD],
            self._volts_per_speed,
            _CURRENT_LIMIT,
            weight / len(rows) / push,
            abs(rows[0][2]) / self.costs[TURN],
            float(all_omni),
        )

    def volts(
        self,
        speeds: "Sequence[float]",
        wanted: "Sequence[float]",
        fixed: "Sequence[float] | None" = None,
    ) -> tuple[list[float], tuple[float, float, float], float]:
        """Each wheel's volts for the `wanted` accelerations, friction aside, at these `speeds`.

        Also returns the accelerations that those volts will really give, and how hard the
        busiest wheel is pushing, from 0 to 1. Where limits bind, turning comes before travel.
        `fixed`, if given, is the volts forward and the most for the other two axes.
        """
        costs, upkeeps, most = self.costs, self.upkeeps, self.max_effort
        right, forward, turn = _fitted(
            wanted[0] * costs[0], wanted[1] * costs[1], wanted[2] * costs[2], most
        )
        sliding, rolling = speeds[0] * upkeeps[0], speeds[1] * upkeeps[1]
        spinning = speeds[2] * upkeeps[2]
        right, forward, turn = right + sliding, forward + rolling, turn + spinning
        if fixed:
            right, forward, turn = clamp(right, fixed[1]), fixed[0], clamp(turn, fixed[1])
        right, forward, turn = _fitted(right, forward, turn, self.max_volts)
        volts = []
        for goes_right, goes_clockwise in self._signs:
            side = forward + right if goes_right else forward - right
            volts.append(side + turn if goes_clockwise else side - turn)
        right, forward, turn = right - sliding, forward - rolling, turn - spinning
        given = right and right / costs[0], forward / costs[1], turn / costs[2]
        return volts, given, (abs(right) + abs(forward) + abs(turn)) / most


def _fitted(right: float, forward: float, turn: float, limit: float) -> tuple[float, float, float]:
    """These volts, cut down to `limit`. On every kind of drive, some wheel gets all three added."""
    room, travel = limit - abs(turn), abs(right) + abs(forward)
    if room < 0:
        return 0.0, 0.0, limit if turn > 0 else -limit
    if travel > room:
        return right * room / travel, forward * room / travel, turn
    return right, forward, turn
