"""How far the robot may have slid with no wheel to measure it.

Acceleration that the IMU feels, but the wheels do not account for, adds up to a speed, and that to
a distance. Nothing says which way. So it never moves the pose, and only makes room for a fix to.
"""

from ..geometry import GRAVITY
from .drive_monitor import DriveMonitor

_SLOWING_MS = 200  # in which friction takes most of a slide's speed
_NOISE = 5.0  # in/s of unexplained speed that any hard turn or stop leaves
_UNFELT = 1.6  # times what is felt, since accelerations are compared by their size alone
# In in/s, whatever the IMU has felt.
_SLIP_SPEED = 14.0  # after a knock, or as the wheels begin to slip
_SCRAPE_SPEED = 1.5  # under a load that lasts, or while they spin against something
_SLIP_MS = 300  # for which a slip is new


class Slide:
    """Is updated after each check of the drive."""

    def __init__(self) -> None:
        # A standard deviation for the slide that is going on. It is 0 between slides.
        self._inches = 0.0
        self._new_variance = self._unexplained_speed = 0.0
        self._slipping_ms = 0

    def update(self, drive: DriveMonitor) -> float:
        """Returns the inches by which the slide's standard deviation has grown."""
        milliseconds = drive.milliseconds
        seconds = milliseconds / 1000
        self._unexplained_speed *= _SLOWING_MS / (_SLOWING_MS + milliseconds)
        self._unexplained_speed += drive.accelerometer.unexplained * GRAVITY * seconds
        self._slipping_ms = self._slipping_ms + milliseconds if drive.is_slipping else 0
        speed = max(_UNFELT * (self._unexplained_speed - _NOISE), self._least_speed(drive))
        step = speed * seconds
        self._new_variance += (self._inches + step) ** 2 - self._inches**2
        self._inches = self._inches + step if step else 0.0
        return step

    def take_variance(self) -> float:
        """The process noise since the last call, in square inches."""
        variance = self._new_variance
        self._new_variance = 0.0
        return variance

    def _least_speed(self, drive: DriveMonitor) -> float:
        is_new_slip = 0 < self._slipping_ms <= _SLIP_MS and not drive.block.is_blocked
        if is_new_slip or drive.accelerometer.is_jolted:
            return _SLIP_SPEED
        return _SCRAPE_SPEED if drive.is_slipping else 0.0
