"""Tests the drive wheels: do they move as the robot does, or are they slipping?

A dead tracking wheel, and drive wheels that spin against a wall, read alike. But a wall jolts the
accelerometer, and takes part of the motors' push, which then goes missing from the wheels' motion.
"""

from collections import namedtuple
from math import sqrt

from ..geometry import GRAVITY, length
from .channel import IMU_REACH
from .odometer import Odometer
from .trust import Trust

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_SMOOTHING_MS = 25  # twice over, since an encoder's steps are coarse
_FRICTION, _VOLTS_PER_AMP = 1.0, 2.56  # volts, in a usual drivetrain; and from VEX's motor curve
_CREEP = 12.0  # in/s at which tyres that still grip can turn on a robot that is not moving
_CREEP_PER_WEIGHT = 17.0  # and in/s for each robot's weight of push, short of spinning
# Missing push, as shares of the robot's weight. Under the first it rolls freely. Over the second
# its tyres may creep. Over the third they may spin unfelt, and no tyre can take the fourth.
_FREE, _MAY_CREEP, _MAY_SPIN, _MUST_SPIN = 0.15, 0.25, 0.7, 1.0
# It may be blocked over the first, or with wheels as slow as a tyre creeps: the second more than
# is free for each in/s. But a stiff drivetrain alone may take so many volts more than the usual.
_STOPPED, _PER_CREEP, _STIFF = 0.55, 0.035, 1.3
# In g: more than tyres can give, so a collision; an encoder's noise; and the robot's shaking.
_JOLT, _NOISE, _SHAKE = 1.5, 0.08, 0.22
_IMU_OFFSET = 9.0  # inches from the centre at which the IMU may be, and feel a turn as a push
_TILTED = 3.0  # degrees, at which the robot is on top of something
# The share of a turn that wheels may lose to scrub, and the inches to backlash and a late IMU.
_SCRUB, _TURN_PLAY = 0.2, 0.5
# A block shows in the push after about the first. What lasts for the second is no mere knock.
_SHOWS_MS, LASTS_MS = 28, 100
_FAR_MS = 200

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


class Grip:
    """Wheels with these `rows`, and the `response` of the drive's model.

    While it `is_slipping`, the drive vouches for no other sensor. While it `is_blocked`, its own
    travel is false too, and so were the `spun` inches (right, forward) just before. `missing` is
    the push that does not show, as a share of the robot's weight. `pace` is a wheel's last step,
    `forward` the robot's, and `creep` the inches that so hard a push may have lost in the tyres.
    """

    def __init__(self, rows: "Sequence[Sequence[float]]", response: WheelResponse) -> None:
        self._odometer, self._response = Odometer([rows], len(rows) > 2), response
        self.skids = bool(response.all_omni)
        self._levers = abs(rows[0][1]), abs(rows[0][2])
        self._least = max(_FREE, _STIFF / response.weight)
        # The wheels against the motors' push, the accelerometer and the IMU's turn.
        self.trusts = Trust(_FREE), Trust(_NOISE), Trust(_TURN_PLAY)
        self._smooth = 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        self.feels = self.is_slipping = self.is_blocked = False
        # For how long it has rolled freely, lost much of its push, been slid, and had no jolt.
        self.free_ms, self.strained_ms, self.pushed_ms, self.calm_ms = 0, 0, 0, LASTS_MS
        self.pace = self.forward = self.creep = self.missing = self._felt = 0.0
        self.spun = 0.0, 0.0
        self._volts: Sequence[float] | None = None

    def update(
        self,
        steps: "Sequence[float | None]",
        imu_step: "float | None",
        volts: "Sequence[float] | None",
        senses: "Sequence[float]",
        elapsed: int,
    ) -> None:
        """Take steps in inches. `senses` are the accelerometer's two axes (g), the tilt (degrees)
        and each wheel's amps, each 0 if unknown."""
        rate, blend = 1000 / elapsed, elapsed / (elapsed + _SMOOTHING_MS)
        (by_push, by_feel, by_turn), keep = self.trusts, 1 - blend
        right, forward, turn, x, y, pushed = self._smooth
        step = self._odometer.update(steps)
        self.forward, turned = step[1], abs(step[2]) * IMU_REACH
        self.pace = pace = length(step[0], step[1]) + turned
        # The speeds, and how much each has grown in this tick.
        to_right, to_forward = (step[0] * rate - right) * blend, (step[1] * rate - forward) * blend
        to_turn = (step[2] * rate - turn) * blend
        right, forward, turn = right + to_right, forward + to_forward, turn + to_turn
        felt_x, felt_y = senses[0], senses[1]
        if felt_x or felt_y:
            # An accelerometer that repeats itself exactly has frozen.
            self.feels, self._felt = felt_x + felt_y != self._felt, felt_x + felt_y
            felt_x, felt_y = (felt_x, felt_y) if self.feels else (0.0, 0.0)
        x, y = x * keep + felt_x * blend, y * keep + felt_y * blend
        # The steps are older than the latest volts.
        volts, self._volts = self._volts, volts
        ahead, aside = to_forward * rate - turn * right, to_right * rate + turn * forward

        gained = push = 0.0
        if volts:
            per_volt, per_speed, most, weight, per_turning_volt, _ = self._response
            efforts: list[float | None] = []
            for wheel in range(len(steps)):
                # A hot motor, or a flat battery, draws less current than its volts ask for.
                cap, rolled = senses[3 + wheel] * _VOLTS_PER_AMP or most, steps[wheel]
                effort = volts[wheel] - per_speed * (rolled or 0.0) * rate
                effort = cap if effort > cap else -cap if effort < -cap else effort
                efforts.append(None if rolled is None else effort)
            (lean, arm), (across, along, about) = self._levers, self._odometer.update(efforts)
            # Both are taken along the way that the wheels are going, or else are about to.
            a, b, c = (right + across) * lean, (forward + along) * lean, (turn + about) * arm
            size = (sqrt(a * a + b * b + c * c) or 1) * weight
            gained = (to_right * a + to_forward * b) * lean / per_volt
            gained = (gained + to_turn * c * arm / per_turning_volt) * rate / size
            push = ((across * a + along * b) * lean + about * c * arm) / size - _FRICTION / weight
        pushed = pushed * keep + push * blend if volts else 0.0
        self._smooth = right, forward, turn, x, y, pushed
        self.creep = abs(pushed) * _CREEP_PER_WEIGHT / rate
        is_crawling = pace * rate < _CREEP
        loose = (_MAY_SPIN if self.feels and not is_crawling else _MAY_CREEP) - _FREE
        grips = by_push.test(gained * blend, pushed * blend, loose * blend, keep)
        self.missing = missing = by_push.expected - by_push.read

        # Accelerations are compared by size alone, since the IMU may face any way.
        swing, half = (turn * turn + abs(to_turn) * rate) * _IMU_OFFSET / GRAVITY, blend / 2
        claimed, felt = length(ahead, aside) / GRAVITY, length(x, y)
        allowance = swing + _SHAKE if felt > claimed else felt
        by_feel.test(claimed * half, felt * half, allowance * half, 1 - half)
        jolt = _JOLT + swing
        is_jolt = felt_x * felt_x + felt_y * felt_y > jolt * jolt
        self.calm_ms = 0 if is_jolt else self.calm_ms + elapsed
        grips = grips and (by_feel.is_trusted or not self.feels) and self.calm_ms >= LASTS_MS

        seen = turned if imu_step is None else abs(imu_step)
        grips = by_turn.test(turned, seen, _SCRUB * (turned + seen), 1 - blend / 3) and grips
        if senses[2] > _TILTED and self.feels:
            # What jolts and drags it is under the wheels, and may well lift a tracking wheel.
            grips, missing, self.free_ms = True, 0.0, LASTS_MS
        excess = 2 * missing if self.is_blocked else missing
        if excess > self._least and (
            excess > _STOPPED or excess > _FREE + _PER_CREEP * (abs(right) + abs(forward))
        ):
            self._strain(step, seen * rate, is_crawling, elapsed)
        else:
            self.strained_ms, self.is_blocked = 0, False
        self.is_slipping = self.is_blocked or not grips
        is_pushed = by_feel.ratio > 1 and by_feel.expected > by_feel.read and not grips
        is_pushed = is_pushed or (missing > _MUST_SPIN and not self.is_blocked)
        self.pushed_ms = self.pushed_ms + elapsed if is_pushed else 0
        self.free_ms = self.free_ms + elapsed if grips and -_FREE < missing < _FREE else 0

    def is_pushed_far(self) -> bool:
        """Whether something has slid the robot for long enough to move it by several inches."""
        return self.pushed_ms > _FAR_MS

    def _strain(
        self, step: "Sequence[float]", turning: float, is_crawling: bool, elapsed: int
    ) -> None:
        """Much of the push is missing. If that lasts, after a collision or at a crawl, the robot
        is blocked. One that a shove slows down, or that swings round a corner, is not."""
        right, forward = step[:2]
        if not self.strained_ms:
            self.spun = right * _SHOWS_MS / elapsed, forward * _SHOWS_MS / elapsed
        was_judged, self.strained_ms = self.strained_ms >= LASTS_MS, self.strained_ms + elapsed
        self.spun = (0.0, 0.0) if was_judged else (self.spun[0] + right, self.spun[1] + forward)
        # A very brief jolt can fall between two packets. But then the wheels slow down alone.
        was_struck = self.calm_ms < self.strained_ms + LASTS_MS or not self.trusts[1].is_trusted
        is_stuck = self.is_blocked or was_struck or is_crawling
        self.is_blocked = is_stuck and self.strained_ms >= LASTS_MS and turning < _CREEP / 2
