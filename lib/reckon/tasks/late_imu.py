"""Calibrates the IMU when the robot is next still, for a program that starts in driver control.

A restart in a match must not cost the driver 2 s, and a calibration on the move would be wrong.
Meanwhile the wheels give the heading.
"""

from vex import Thread

from ..devices.sensors import Imu
from ..devices.threads import pause
from ..geometry import Axes
from ..tracking.channel import IMU_REACH
from ..tracking.health import NO_ANSWER
from .lock import LockedState

_STILL_MS = 150  # for which the robot must have rested first
_RETURN_MS = 50  # for the odometry to take its first few packets
_STILL_INCHES = 0.1  # more than an encoder flickers by


class LateCalibration:
    """Of this `imu`, on the robot whose odometry is in `state`. It goes on until it `is_done`."""

    def __init__(self, imu: Imu, state: LockedState) -> None:
        self._imu = imu
        self._state = state
        self.is_done = False
        imu.set_aside(True)
        self._thread = Thread(self._run)

    def _run(self) -> None:
        while not self._calibrate_at_rest():
            pass
        self._imu.set_aside(False)
        pause(_RETURN_MS)
        if not self._imu.is_ready():
            self._imu.channel.report(NO_ANSWER)
        self.is_done = True

    def _calibrate_at_rest(self) -> bool:
        before = self._state.read().totals
        pause(_STILL_MS)
        if self._has_moved(before):
            return False
        self._imu.calibrate()
        return not self._has_moved(before)

    def _has_moved(self, before: Axes) -> bool:
        right, forward, turn = self._state.read().totals
        inches = abs(right - before.right) + abs(forward - before.forward)
        return bool(inches + IMU_REACH * abs(turn - before.turn) > _STILL_INCHES)
