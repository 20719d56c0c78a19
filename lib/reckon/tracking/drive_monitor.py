"""Finds drive wheels that slip: that do not move as the robot does.

A dead tracking wheel, and drive wheels that spin against a wall, read alike. So the drive is tested
first, against the motors' push and the accelerometer. While it slips, it is no witness against any
other sensor. Its turn is compared with the IMU's too, for the log.
"""

from ..geometry import Axes, length
from .accelerometer import Accelerometer
from .blocked import CRAWL, LASTS_MS, BlockedDetector
from .channel import IMU_REACH
from .drive_motion import FREE, DriveMotion, ForceBalance, WheelResponse
from .residual import ResidualTest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# A tick's `senses` are the accelerometer's two axes in g, the tilt in degrees, and then each
# wheel's amps. Each is 0 if it is unknown. The tilt is only logged.
FIRST_AMPS = 3

# Missing push, as shares of the robot's weight.
_MAY_CREEP = 0.25  # over which the tyres may be creeping
_MAY_SPIN = 0.7  # over which they may be spinning, with no jolt to show it
_MUST_SPIN = 1.0  # more than any tyre can take

_SCRUB = 0.2  # the share of a turn that the wheels may lose
_TURN_PLAY = 0.5  # inches that they may lose to backlash and a late IMU
_FAR_MS = 200  # for which a push that the wheels miss moves the robot by several inches
_AT_REST = 0.02  # inches of travel between two checks

# A sensor is judged over this many inches of driving, but over no fewer ms.
_WINDOW_INCHES = 3.0
_WINDOW_MS = 70


class DriveMonitor:
    """Watches drive wheels with these `rows`, and this `response`.

    is_in_doubt   whether they may have slipped, and have yet to roll freely again
    milliseconds  that the latest check covered
    travel        the inches that the busiest wheel rolled in that time
    keep          the share of its past that a sensor's test should keep, after so much travel
    """

    def __init__(self, rows: "Sequence[Axes]", response: WheelResponse) -> None:
        self.is_all_omni = bool(response.all_omni)
        self.motion = DriveMotion(rows)
        self.force = ForceBalance(rows, response)
        self.accelerometer = Accelerometer()
        self.turn_test = ResidualTest(_TURN_PLAY)
        self.block = BlockedDetector(response)
        self.is_slipping = self.is_in_doubt = False
        self.travel = 0.0
        self.keep = 1.0
        self.milliseconds = self._free_ms = self._pushed_ms = 0
        self._volts: Sequence[float] | None = None

    def update(
        self,
        steps: "Sequence[float | None]",
        imu_step: "float | None",
        volts: "Sequence[float] | None",
        senses: "Sequence[float]",
        milliseconds: int,
    ) -> None:
        """Take each wheel's inches and the IMU's in that time, and the `volts` going out now."""
        self.milliseconds = milliseconds
        motion = self.motion
        motion.update(steps, milliseconds)
        turned = abs(motion.step.turn) * IMU_REACH
        self.travel = length(motion.step.right, motion.step.forward) + turned
        by_time = milliseconds / (milliseconds + _WINDOW_MS)
        self.keep = 1 - min(self.travel / _WINDOW_INCHES, by_time)
        is_crawling = self.travel * motion.per_second < CRAWL

        x, y = senses[:2]
        self.accelerometer.update(x, y, motion, milliseconds)
        # Creep, and a spin that no accelerometer can tell of, show only in the push.
        most_missing = _MAY_CREEP if is_crawling or not self.accelerometer.is_working else _MAY_SPIN
        self.force.update(motion, self._efforts(steps, senses), most_missing)
        # The steps are older than the latest volts.
        self._volts = volts
        seen = turned if imu_step is None else abs(imu_step)
        self.turn_test.update(turned - seen, _SCRUB * (turned + seen), 1 - motion.blend / 3)
        turning = seen * motion.per_second
        missing = self.force.missing
        self.block.update(motion, missing, self.accelerometer, is_crawling, turning, milliseconds)

        self.is_slipping = self.block.is_blocked or self._has_lost_grip()
        self._update_doubt(milliseconds)
        self._pushed_ms = self._pushed_ms + milliseconds if self._is_pushed() else 0

    def is_moving(self) -> bool:
        """Whether the wheels are turning."""
        return self.travel > _AT_REST

    def may_be_blocked(self) -> bool:
        """Whether their latest travel may yet turn out to be false."""
        return self.block.strained_ms > 0 and not self.block.is_blocked and self.is_moving()

    def is_pushed_far(self) -> bool:
        """Whether something has slid the robot for long enough to move it by several inches."""
        return self._pushed_ms > _FAR_MS

    def _update_doubt(self, milliseconds: int) -> None:
        """On a slippery floor, wheels that go on spinning lose little of their push."""
        is_upset = self.is_slipping or self.accelerometer.is_jolted or self.accelerometer.disagrees
        is_free = not is_upset and abs(self.force.missing) < FREE
        self._free_ms = self._free_ms + milliseconds if is_free else 0
        self.is_in_doubt = is_upset or (self.is_in_doubt and self._free_ms < LASTS_MS)

    def _has_lost_grip(self) -> bool:
        if self.force.test.has_failed:
            return True
        # The accelerometer is not believed alone.
        is_felt = self.accelerometer.calm_ms < LASTS_MS or self.accelerometer.disagrees
        return is_felt and abs(self.force.missing) > FREE

    def _is_pushed(self) -> bool:
        """A shove from the side shows nowhere but in the accelerometer."""
        is_overpowered = self.force.missing > _MUST_SPIN and not self.block.is_blocked
        return is_overpowered or self.accelerometer.feels_a_push()

    def _efforts(self, steps: "Sequence[float | None]", senses: "Sequence[float]") -> "Axes | None":
        """The volts that push along each of the robot's axes. None unless Reckon is driving."""
        if not self._volts:
            return None
        rate = self.motion.per_second
        efforts = [
            None if step is None else self.force.effort(volts, step * rate, amps)
            for volts, step, amps in zip(self._volts, steps, senses[FIRST_AMPS:])
        ]
        return self.motion.odometer.update(efforts)
