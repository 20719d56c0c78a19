"""Learns an IMU's drift, which is also called its bias, while the robot rests.

The IMU's mean over one still second is compared with its mean over the next. A fast drift comes
from a calibration that was bumped, so it is there from the start. One that begins later is a real
turn, as when the robot is carried.
"""

from math import radians

from .channel import IMU_REACH, Channel

_WINDOW_MS = 1000
_USUAL = radians(3 / 60) * IMU_REACH  # inches a window. Sound IMUs drift a fifth of this
_FLICKER = 0.15  # degrees by which an encoder at rest may change
_PRIOR_MS = 2000  # for which it is taken to have rested with no drift, so that one window is little
# A fast drift must keep to within this share of itself, for so many windows.
_STEADY = 0.2
_STEADY_WINDOWS = 3

_DRIFTS = "drifts at rest: restart the program, and keep the robot still as it starts"


class Drift:
    """For this `imu`, on a robot that is at rest while its `encoders` are.

    Only if a tracking wheel `would_see_turns` is a fast drift sure to be no slow turn.
    """

    def __init__(self, imu: Channel, encoders: list[Channel], would_see_turns: bool) -> None:
        self._imu = imu
        self._encoders = encoders
        self._would_see_turns = would_see_turns
        self._counts = [0.0] * len(encoders)
        # What it has drifted at rest, in inches and in all; and so its rate, per ms.
        self._drifted = self._rate = 0.0
        self._rested_ms = _PRIOR_MS
        # The IMU's inches from its mean in the last window, and their integral over this one.
        self._inches = self._integral = self._last_drift = 0.0
        self._elapsed_ms = self._still_windows = self._steady_windows = 0
        self._has_been_calm = False

    def measure(self, step: float, milliseconds: int) -> float:
        """How much of the IMU's `step` is drift, in inches."""
        self._inches += step
        self._integral += self._inches * milliseconds
        self._elapsed_ms += milliseconds
        if self._elapsed_ms >= _WINDOW_MS:
            drift = self._integral / self._elapsed_ms
            self._end_window(drift)
            self._inches -= drift
            self._last_drift = drift
            self._integral = 0.0
            self._elapsed_ms = 0
        return self._rate * milliseconds

    def _end_window(self, drift: float) -> None:
        self._still_windows = self._still_windows + 1 if self._have_encoders_rested() else 0
        self._steady_windows = self._steady_windows + 1 if self._is_fast_and_steady(drift) else 1
        if self._steady_windows == _STEADY_WINDOWS and abs(self._rate * _WINDOW_MS) < _USUAL:
            self._imu.report(_DRIFTS)
            self._drifted = 0.0
            self._rested_ms = 0
        # A drift is between two windows, so both must have been still.
        if self._still_windows > 1 and abs(drift) < _USUAL:
            self._has_been_calm = True
            self._learn(drift)
        elif self._steady_windows >= _STEADY_WINDOWS and self._would_see_turns:
            self._learn(drift)

    def _have_encoders_rested(self) -> bool:
        before = self._counts
        self._counts = [encoder.count or 0.0 for encoder in self._encoders]
        return all(abs(now - then) < _FLICKER for now, then in zip(self._counts, before))

    def _is_fast_and_steady(self, drift: float) -> bool:
        is_steady = abs(drift - self._last_drift) < _STEADY * abs(drift)
        is_fast = abs(drift) > _USUAL and not self._has_been_calm
        return is_steady and is_fast and self._still_windows > 2

    def _learn(self, drift: float) -> None:
        self._drifted += drift
        self._rested_ms += self._elapsed_ms
        self._rate = self._drifted / self._rested_ms
