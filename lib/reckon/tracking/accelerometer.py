"""What the IMU's accelerometer feels, beside what the drive wheels say that it should.

The IMU may face any way, so accelerations are compared by their size alone. Nobody knows how much a
given robot shakes, so that is measured as it drives, and allowed for.
"""

from ..geometry import GRAVITY, length
from .drive_motion import DriveMotion
from .residual import ResidualTest

# In g.
_JOLT = 1.5  # more than tyres can give, so a collision
_ENCODER_NOISE = 0.08
_LEAST_EXCESS = 0.22  # that it may feel over what the wheels say, however smooth the robot is

_SHAKING_MS = 100  # over which shaking is averaged. It comes and goes with the robot's speed
# Times the shaking, which is nearly two standard deviations of one axis.
_JOLT_MARGIN = 2.0
_EXCESS_MARGIN = 0.6  # less, since this is for a smoothed reading
_SHAKING_SHARE = 0.25  # by which a smoothed reading's size is too large, on average
_IMU_OFFSET = 9.0  # inches from the centre at which the IMU may be, and feel a turn as a push


class Accelerometer:
    """It `is_working` unless it is missing, or `is_frozen` at one reading.

    shaking      the usual change from one sample to the next, in g
    calm_ms      the time since it felt anything that could be a collision
    is_jolted    whether it feels one now, that its shaking does not explain
    steady       the g that it feels, less its shaking
    unexplained  how much of that the wheels do not account for
    test         of what it feels, less what the wheels say
    disagrees    whether that is far more or far less
    """

    def __init__(self) -> None:
        self.test = ResidualTest(_ENCODER_NOISE)
        self.is_working = self.is_frozen = self.is_jolted = self.disagrees = False
        self.calm_ms = 1000
        self.shaking = self.steady = self.unexplained = 0.0
        self._last_x = self._last_y = self._smooth_x = self._smooth_y = 0.0

    def update(self, x: float, y: float, motion: DriveMotion, milliseconds: int) -> None:
        """Take the g along its own two axes, which are both 0 if they are unknown."""
        change = length(x - self._last_x, y - self._last_y)
        self._last_x = x
        self._last_y = y
        self.is_frozen = not change and bool(x or y)
        if x or y:
            self.is_working = change > 0
        if not self.is_working:
            x = y = 0.0
        swing = _swing(motion)
        jolt = length(x, y) - _JOLT - swing
        self.calm_ms = 0 if jolt > 0 else self.calm_ms + milliseconds
        self.is_jolted = jolt > _JOLT_MARGIN * self.shaking
        self._compare(x, y, motion, swing)
        self.disagrees = self.is_working and self.test.has_failed
        self.shaking += (change - self.shaking) * milliseconds / (milliseconds + _SHAKING_MS)

    def feels_a_push(self) -> bool:
        """Whether something other than the wheels is accelerating the robot."""
        return self.disagrees and self.test.ratio > 1 and self.test.residual > 0

    def _compare(self, x: float, y: float, motion: DriveMotion, swing: float) -> None:
        self._smooth_x += (x - self._smooth_x) * motion.blend
        self._smooth_y += (y - self._smooth_y) * motion.blend
        felt = length(self._smooth_x, self._smooth_y)
        by_wheels = _by_wheels(motion)
        self.steady = felt - _SHAKING_SHARE * self.shaking
        self.unexplained = max(0.0, self.steady - by_wheels)
        excess = felt - by_wheels
        allowance = _LEAST_EXCESS + swing + _EXCESS_MARGIN * self.shaking if excess > 0 else felt
        blend = motion.blend / 2
        self.test.update(excess * blend, allowance * blend, 1 - blend)


def _by_wheels(motion: DriveMotion) -> float:
    """The g at the robot's centre, with the Coriolis terms."""
    right, forward, turn = motion.speeds
    gains = motion.accelerations
    return length(gains.forward - turn * right, gains.right + turn * forward) / GRAVITY


def _swing(motion: DriveMotion) -> float:
    """The most g that an IMU which is off centre could feel from the turn alone."""
    turn: float = motion.speeds.turn
    swing: float = turn * turn + abs(motion.accelerations.turn)
    return swing * _IMU_OFFSET / GRAVITY
