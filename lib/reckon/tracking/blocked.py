"""Finds drive wheels that turn while the robot is held still, as against a wall.

Much of their push is missing. But so it is when a shove slows the robot, or it drags a goal. So the
strain must also last, and have begun with a collision or be at a crawl.
"""

from .accelerometer import Accelerometer
from .drive_motion import FREE, DriveMotion, WheelResponse

LASTS_MS = 100  # longer than a mere knock
CRAWL = 12.0  # in/s at which tyres that still grip can turn under a robot that is not moving

# Missing push that is a strain, as a share of the robot's weight.
_STRAIN = 0.55  # at any speed
_STRAIN_PER_SPEED = 0.035  # over what is free, for each in/s, since creeping tyres push less
_STIFF = 1.3  # volts more than usual that a stiff drivetrain alone may take

_STILL = 0.22  # g that a robot which is held may feel, from its tilt and its rebound
_SHOWS_MS = 28  # that a block takes to show in the push
_MOST_TURNING = 6.0  # in/s at the wheels, over which the robot is swinging round a corner


class BlockedDetector:
    """For drive wheels with this `response`. They have been under strain for `strained_ms`.

    While it `is_blocked` their travel is false. So were the (right, forward) inches before that was
    known, which are in `false_travel` for one check.
    """

    def __init__(self, response: WheelResponse) -> None:
        self._least_strain = max(FREE, _STIFF / response.weight)
        self.is_blocked = False
        self.strained_ms = 0
        self.false_travel = 0.0, 0.0

    def update(
        self,
        motion: DriveMotion,
        missing: float,
        accelerometer: Accelerometer,
        is_crawling: bool,
        turning: float,
        milliseconds: int,
    ) -> None:
        """Take the `missing` push, and the in/s at the wheels at which the robot is `turning`."""
        if not self._is_strained(motion, missing):
            self.strained_ms = 0
            self.is_blocked = False
            return
        self._note_travel(motion, milliseconds)
        self.strained_ms += milliseconds
        is_held = self.is_blocked or is_crawling or self._was_stopped(accelerometer)
        self.is_blocked = is_held and self.strained_ms >= LASTS_MS and turning < _MOST_TURNING

    def _is_strained(self, motion: DriveMotion, missing: float) -> bool:
        """Once it is blocked, half of the strain keeps it so."""
        speed = abs(motion.speeds.right) + abs(motion.speeds.forward)
        strain: float = max(self._least_strain, min(_STRAIN, FREE + _STRAIN_PER_SPEED * speed))
        return missing > (strain / 2 if self.is_blocked else strain)

    def _was_stopped(self, accelerometer: Accelerometer) -> bool:
        """A collision is over at once, but a robot that is shoved goes on slowing down."""
        was_jolted = accelerometer.calm_ms < self.strained_ms + LASTS_MS
        # A very brief jolt can fall between two packets. But then the wheels slow down alone.
        was_struck = was_jolted or accelerometer.test.has_failed
        return was_struck and accelerometer.steady < _STILL

    def _note_travel(self, motion: DriveMotion, milliseconds: int) -> None:
        step = motion.step
        if self.strained_ms >= LASTS_MS:
            self.false_travel = 0.0, 0.0
        elif self.strained_ms:
            right, forward = self.false_travel
            self.false_travel = right + step.right, forward + step.forward
        else:
            steps = 1 + _SHOWS_MS / milliseconds
            self.false_travel = step.right * steps, step.forward * steps
