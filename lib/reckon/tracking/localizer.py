"""Decides what to do with each fix: give it to the filter, ignore it, or reset the pose by it.

A fix whose innovation is within the gate goes to the filter. An outlier goes to recovery.py.
"""

from math import sqrt

from ..geometry import Place, length
from .fixes import GATE
from .pose_estimator import Fix, PoseEstimator, X
from .recovery import Recovery

# What can come of a fix.
AGREES = 0
OUTLIER = 1
BLOCKED = 2  # it has been too short for a while
RECOVERED = 3
OFF_FIELD = 4  # it is far from a pose that may never have been in field coordinates

_MISPLACED = 8.0  # inches: no robot is put down further than this from where it should be
_AT_ORIGIN = 1.0  # inches from (0, 0), within which a start says nothing of the field
_FIRST_LOOK_MS = 100  # after the pose is set, within which no shove could move it that far
_AGREEMENTS = 4  # fixes, or about a second, that show a coordinate to be the field's
_OVERCONFIDENCE = 10.0  # times the covariance, to take in a drift that has just left the gate
_VAGUE = 2.0  # inches of standard deviation, which is several times a quick fix's
_NEW_VIEW = 1.0  # inches of travel after which a beam sees something new


def _spot_on_wall(fix: Fix, here: Place) -> float:
    """The inches along its wall at which the beam ends."""
    return float(here.y + fix.lever if fix.axis == X else here.x - fix.lever)


class Localizer:
    """For a pose that was set to `start` at `time` (ms), and whose error the `estimator` follows.

    `ratio` is the latest fix's innovation, as a share of the gate.
    """

    def __init__(self, estimator: PoseEstimator, start: Place, time: int) -> None:
        self._estimator = estimator
        self._set_at = time
        self.ratio = 0.0
        self._recoveries = Recovery(), Recovery()
        # A program that starts at the origin probably counts from wherever the robot stands.
        self._doubt_field(length(start.x, start.y) < _AT_ORIGIN)
        # For x and for y, the inches travelled since a fix was last used.
        self._travel = [_NEW_VIEW, _NEW_VIEW]

    def on_travel(self, inches: float) -> None:
        """The robot has moved this far."""
        self._travel = [so_far + inches for so_far in self._travel]

    def on_jolt(self, time: int, inches: float, is_collision: bool) -> None:
        """It has been jolted at `time` (ms). Its slide's standard deviation is `inches` more.

        If it `is_collision`, the robot may have been knocked further than it felt.
        """
        self.on_travel(inches)
        for recovery in self._recoveries:
            recovery.on_jolt(time, inches, is_collision)

    def is_unsure(self, axis: int) -> bool:
        """Whether that coordinate may be so far out that a quick fix beats a precise one."""
        recovery = self._recoveries[axis]
        has_slid = recovery.reach > 0 and self._estimator.covariance.variance(axis) > _VAGUE**2
        return has_slid or recovery.has_long_reading

    def judge(self, fix: Fix, began: int, time: int, here: Place) -> int:
        """What comes of a `fix`, of readings from `began` to `time` (ms)."""
        gate = GATE * sqrt(self._estimator.innovation_variance(fix))
        self.ratio = abs(fix.innovation) / gate
        if self.ratio <= 1 and not self._recoveries[fix.axis].is_known_object(fix):
            self._accept(fix, began)
            return AGREES
        return self._judge_outlier(fix, began, time, here)

    def _judge_outlier(self, fix: Fix, began: int, time: int, here: Place) -> int:
        is_far = abs(fix.innovation) > _MISPLACED
        if is_far and self._was_wrong_from_the_start(fix, began):
            self._doubt_field(True)
        spot = _spot_on_wall(fix, here)
        hypothesis = self._recoveries[fix.axis].on_outlier(fix, began, time, spot)
        if is_far and self._agreements_wanted[fix.axis] > 0:
            return OFF_FIELD if hypothesis.has_lasted() else OUTLIER
        if not hypothesis.is_proved():
            return BLOCKED if hypothesis.has_lasted() else OUTLIER
        if is_far or hypothesis.reach:
            self.reset(fix, time)
        else:
            self._take_in_drift(fix, time)
        return RECOVERED

    def _was_wrong_from_the_start(self, fix: Fix, began: int) -> bool:
        """No object makes a reading too long, and no shove has had the time to."""
        return not fix.is_short and began - self._set_at < _FIRST_LOOK_MS

    def _take_in_drift(self, fix: Fix, time: int) -> None:
        """Nothing hit the robot, so its heading or a scale is further out than was thought."""
        self._estimator.covariance.inflate(_OVERCONFIDENCE)
        self._accept(fix, time)

    def reset(self, fix: Fix, time: int) -> None:
        """Believe this `fix`, however far it is from the pose."""
        self._estimator.reset(fix)
        self._recoveries[fix.axis].on_agreement(time)

    def _accept(self, fix: Fix, began: int) -> None:
        self._recoveries[fix.axis].on_agreement(began)
        self._agreements_wanted[fix.axis] -= 1
        # The same view again is nothing new, and would let an object draw the pose towards it.
        if self._travel[fix.axis] >= _NEW_VIEW or not fix.is_short:
            self._travel[fix.axis] = 0.0
            self._estimator.correct(fix)

    def _doubt_field(self, is_doubted: bool) -> None:
        self._agreements_wanted = [_AGREEMENTS if is_doubted else 0] * 2
