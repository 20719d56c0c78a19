"""How the robot moves according to its drive wheels alone, and how their push compares with that.

By Newton's second law, the motors' push should all show as friction and acceleration. Whatever does
not is missing: it has gone into a wall, a load, or tyres that spin.
"""

from collections import namedtuple
from math import sqrt

from ..geometry import Axes, clamp
from .odometer import Odometer
from .residual import ResidualTest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# How one of the drive's wheels answers to volts.
WheelResponse = namedtuple(
    "WheelResponse",
    (
        "driving",  # in/s^2 for each volt of effort, as the robot drives
        "kv",  # volts for each in/s
        "max_effort",  # volts
        "weight",  # the volts that push with its share of the robot's weight
        "turning",  # in/s^2 for each volt of effort, as the robot turns
        "all_omni",  # 1 or 0
    ),
)

FREE = 0.15  # of the robot's weight: with less push missing, it is rolling freely

_SMOOTHING_MS = 25  # an encoder's steps are coarse
_FRICTION = 1.0  # volts, in a usual drivetrain
_VOLTS_PER_AMP = 2.56  # of effort, from VEX's motor curve
_CREEP = 17.0  # in/s by which tyres that still grip lead the robot, for each weight of push


class DriveMotion:
    """For drive wheels with these `rows`.

    `step` is the robot's latest, and `speeds` and `accelerations` are smoothed. Each is an Axes.
    `blend` is the share that the latest step has in anything that is smoothed.
    """

    def __init__(self, rows: "Sequence[Axes]") -> None:
        self.odometer = Odometer([rows], len(rows) > 2)
        self.step = self.speeds = self.accelerations = Axes(0.0, 0.0, 0.0)
        self.per_second = self.blend = 0.0

    def update(self, steps: "Sequence[float | None]", milliseconds: int) -> None:
        """Take each wheel's inches in that time."""
        self.per_second = rate = 1000 / milliseconds
        self.blend = blend = milliseconds / (milliseconds + _SMOOTHING_MS)
        self.step = step = self.odometer.update(steps)
        speeds = self.speeds
        right = (step.right * rate - speeds.right) * blend
        forward = (step.forward * rate - speeds.forward) * blend
        turn = (step.turn * rate - speeds.turn) * blend
        self.speeds = Axes(speeds.right + right, speeds.forward + forward, speeds.turn + turn)
        self.accelerations = Axes(right * rate, forward * rate, turn * rate)


class ForceBalance:
    """For drive wheels with these `rows` and this `response`. A push is a share of the weight.

    `missing` is the push that does not show in their motion. `creep` is the inches that so hard a
    push may have lost in the tyres, in the latest step.
    """

    def __init__(self, rows: "Sequence[Axes]", response: WheelResponse) -> None:
        self._response = response
        # Every wheel has the same levers, but for their signs.
        self._travel_lever = abs(rows[0].forward)
        self._turn_lever = abs(rows[0].turn)
        self.test = ResidualTest(FREE)
        self.missing = self.creep = self._push = 0.0

    def update(self, motion: DriveMotion, efforts: "Axes | None", most_missing: float) -> None:
        """Take the `efforts` in volts, if they are known. The test fails over `most_missing`."""
        blend = motion.blend
        shown = 0.0
        if efforts:
            push, shown = self._push_and_shown(motion, efforts)
            self._push += (push - self._push) * blend
        else:
            self._push = 0.0
        self.test.update((self._push - shown) * blend, (most_missing - FREE) * blend, 1 - blend)
        self.missing = self.test.residual
        self.creep = abs(self._push) * _CREEP / motion.per_second

    def effort(self, volts: float, speed: float, amps: float) -> float:
        """The volts that push a wheel at this `speed` (in/s). `amps` is 0 if it is unknown."""
        # A hot motor, or a flat battery, draws less current than its volts ask for.
        most = amps * _VOLTS_PER_AMP or self._response.max_effort
        return clamp(volts - self._response.kv * speed, most)

    def _push_and_shown(self, motion: DriveMotion, efforts: Axes) -> tuple[float, float]:
        """Both are taken along the way that the wheels are going, or at rest are about to."""
        response = self._response
        travel = self._travel_lever
        turn = self._turn_lever
        speeds = motion.speeds
        right = (speeds.right + efforts.right) * travel
        forward = (speeds.forward + efforts.forward) * travel
        about = (speeds.turn + efforts.turn) * turn
        size = sqrt(right * right + forward * forward + about * about) or 1
        push = (efforts.right * right + efforts.forward * forward) * travel
        push += efforts.turn * about * turn
        gains = motion.accelerations
        shown = (gains.right * right + gains.forward * forward) * travel / response.driving
        shown += gains.turn * about * turn / response.turning
        return (push / size - _FRICTION) / response.weight, shown / size / response.weight
