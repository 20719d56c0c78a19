"""Learns an IMU's drift while the robot rests, and takes it out from then on."""

from math import radians

from .channel import IMU_REACH, Channel

_WINDOW_MS = 1000
_USUAL = radians(3 / 60) * IMU_REACH  # inches a window. Sound IMUs drift a fifth of this
_STILL = 0.15  # degrees by which an encoder at rest may flicker
# More than the usual is a bad calibration, if it keeps to within this share for so many windows.
_STEADY, _STEADY_WINDOWS = 0.2, 3
_DRIFTS = "drifts at rest: restart the program, and keep the robot still as it starts"


class Drift:
    """Compares the mean of the `imu` in one still second with its mean in the next.

    Only if a tracking wheel `would_see_turns` is a fast drift sure to be no slow turn.
    """

    def __init__(self, imu: Channel, encoders: list[Channel], would_see_turns: bool) -> None:
        self._imu, self._encoders, self._would_see_turns = imu, encoders, would_see_turns
        self._drifted, self._rested_ms, self._rate = 0.0, 2 * _WINDOW_MS, 0.0
        # The IMU's count, from its mean in the last window; and that added up over this one.
        self._count = self._sum = self._mean = 0.0
        self._elapsed = self._still = self._steady = 0
        self._counts = [0.0] * len(encoders)

    def measure(self, step: float, milliseconds: int) -> float:
        """How much of the IMU's `step` is drift, in inches."""
        self._count += step
        self._sum += self._count * milliseconds
        self._elapsed += milliseconds
        if self._elapsed >= _WINDOW_MS:
            self._end_window(self._sum / self._elapsed)
        return self._rate * milliseconds

    def _end_window(self, mean: float) -> None:
        before, self._counts = self._counts, [each.last[1] or 0.0 for each in self._encoders]
        is_still = all(abs(a - b) < _STILL for a, b in zip(before, self._counts))
        self._still = self._still + 1 if is_still else 0
        is_steady = abs(mean - self._mean) < _STEADY * abs(mean) and abs(mean) > _USUAL
        self._steady = self._steady + 1 if is_steady and self._still > 2 else 1
        if self._steady == _STEADY_WINDOWS and abs(self._rate * _WINDOW_MS) < _USUAL:
            self._imu.news.append((self._imu.name, _DRIFTS))
            self._drifted, self._rested_ms = 0.0, 0
        is_sure = self._steady >= _STEADY_WINDOWS and self._would_see_turns
        if self._still > 1 and (abs(mean) < _USUAL or is_sure):
            self._drifted += mean
            self._rested_ms += self._elapsed
            self._rate = self._drifted / self._rested_ms
        self._count, self._sum, self._mean, self._elapsed = self._count - mean, 0.0, mean, 0
