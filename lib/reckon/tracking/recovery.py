"""Tells a robot that is lost from a beam that is blocked, along one coordinate.

A fix that is far from the pose is an outlier, and the filter ignores it. But after a shove, the
outliers are right. So those that agree with each other are gathered into a hypothesis, and the pose
is moved once one has evidence that no object could fake.
"""

from math import sqrt

from .fixes import GATE
from .pose_estimator import Fix

_MOST_HYPOTHESES = 3  # one for each of two opposite beams, and one for the truth
_LASTING_MS = 900  # longer than a passing robot keeps one distance
_LASTING_FIXES = 4  # more than agree by chance, in a beam that is full of things
_CERTAIN_MS = 2500  # so long that it needs no jolt to explain it
_CERTAIN_FIXES = 7  # most of those that one beam gives in that time
_WIDER_THAN_A_ROBOT = 30.0  # inches of wall
_KNOCK = 12.0  # inches by which any collision may move a robot
_LONGEST_SLIDE = 6.0  # standard deviations, since a slide is often far longer than it felt


class Hypothesis:
    """That the pose is out by what a `fix` says, which `began` (ms) at a `spot` along its wall.

    Since a fix last agreed with the pose, jolts may have moved the robot by `reach` inches.
    """

    def __init__(self, fix: Fix, began: int, spot: float, reach: float) -> None:
        self._fix = fix
        self._began = began
        self._first_spot = spot
        self.reach = reach
        self._fixes = 1
        self._milliseconds = 0
        self._stretch = 0.0
        self._has_long_reading = False

    def fits(self, fix: Fix) -> bool:
        """Whether this `fix` says the same."""
        allowed = GATE * sqrt(fix.variance + self._fix.variance)
        return bool(abs(fix.innovation - self._fix.innovation) < allowed)

    def add(self, fix: Fix, time: int, spot: float) -> None:
        """Take a `fix` that fits."""
        self._has_long_reading = not (fix.is_short and self._fix.is_short)
        self._fix = fix
        self._fixes += 1
        self._milliseconds = time - self._began
        self._stretch = max(self._stretch, abs(spot - self._first_spot))

    def has_lasted(self) -> bool:
        """Whether it is more than something that passed by."""
        return self._milliseconds >= _LASTING_MS and self._fixes >= _LASTING_FIXES

    def is_proved(self) -> bool:
        """Whether no object could explain it."""
        if self._has_long_reading:
            return True  # Nothing makes a wall seem further off.
        if not self.has_lasted():
            return False
        return abs(self._fix.innovation) < self.reach or self._is_the_wall()

    def _is_the_wall(self) -> bool:
        """A robot that drives alongside looks the same for a while, unless ours was hit hard."""
        is_certain = self._milliseconds >= _CERTAIN_MS and self._fixes >= _CERTAIN_FIXES
        return self._stretch >= _WIDER_THAN_A_ROBOT and (is_certain or self.reach >= _KNOCK)


class Recovery:
    """The hypotheses about one coordinate, since a fix last agreed with it.

    If it `has_long_reading`, one more such will prove the pose wrong. Jolts may have moved the
    robot by `reach` inches.
    """

    def __init__(self) -> None:
        self._hypotheses: list[Hypothesis] = []
        self._last_jolt = 0
        self.has_long_reading = False
        self.reach = 0.0

    def on_jolt(self, time: int, inches: float, is_collision: bool) -> None:
        """Extend the `reach`, for a slide at `time` (ms) whose standard deviation is `inches`."""
        if is_collision:
            self.reach = max(self.reach, _KNOCK)
        self.reach += _LONGEST_SLIDE * inches
        self._last_jolt = time

    def on_agreement(self, began: int) -> None:
        """Readings from `began` (ms) on have borne the pose out."""
        self._hypotheses = []
        self.has_long_reading = False
        if self._last_jolt < began:
            self.reach = 0.0

    def is_known_object(self, fix: Fix) -> bool:
        """A jolt widens the gate, but does not explain what was in the beam before it."""
        if not (self.reach and fix.is_short):
            return False
        return any(each.fits(fix) and not each.reach for each in self._hypotheses)

    def on_outlier(self, fix: Fix, began: int, time: int, spot: float) -> Hypothesis:
        """The hypothesis that this `fix` supports, of readings from `began` to `time` (ms)."""
        self.has_long_reading = self.has_long_reading or not fix.is_short
        for hypothesis in self._hypotheses:
            if hypothesis.fits(fix):
                hypothesis.add(fix, time, spot)
                self._hypotheses.remove(hypothesis)
                break
        else:
            hypothesis = Hypothesis(fix, began, spot, self.reach)
        self._hypotheses = self._hypotheses[1 - _MOST_HYPOTHESES :] + [hypothesis]
        return hypothesis
