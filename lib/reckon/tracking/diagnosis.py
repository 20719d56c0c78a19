"""Weighs a robot's declaration against the usual mistakes, over one stretch of travel.

A mistake fits if it explains the sensors far better than the declaration does, even with the worst
sensor excused. So one broken sensor fits no mistake.
"""

from .mistakes import NO_MISTAKE, Explanation, Mistake
from .tracker import Tracker

_ALONE = 0.003  # of the misfit: if the worst sensor leaves less, the fault is its own
_FAR_BETTER = 5  # times less misfit
_AS_GOOD = 2  # times the least misfit, within which the sensors cannot tell two mistakes apart


class Diagnosis:
    """For the robot of this `tracker`, which may have any of these `mistakes`."""

    def __init__(self, tracker: Tracker, mistakes: list[Mistake]) -> None:
        self._tracker = tracker
        self._declared = Explanation(tracker, NO_MISTAKE)
        self._rivals = [Explanation(tracker, each) for each in mistakes]

    def add(self, steps: list[float]) -> None:
        """Take each channel's inches."""
        for explanation in self._rivals + [self._declared]:
            explanation.add(steps)

    def unexcused_share(self) -> float:
        """The share of the declaration's misfit that one broken sensor could not explain."""
        return self._excused_misfit() / (sum(self._declared.misfits) or 1)

    def likeliest(self) -> list[Mistake]:
        """The mistake that fits best, if any does, and then those that fit about as well."""
        whole = sum(self._declared.misfits)
        excused = self._excused_misfit()
        ranked = sorted(self._rivals, key=lambda each: sum(each.misfits))
        fits = [each for each in ranked if each.is_under(excused / _FAR_BETTER, whole)]
        if not fits or excused < _ALONE * whole:
            return []
        most = _AS_GOOD * sum(fits[0].misfits)
        return [each.mistake for each in fits if sum(each.misfits) <= most]

    def _excused_misfit(self) -> float:
        """On a tank all of one sensor's is excused, since a shove rolls the sideways wheel alone.

        The IMU is excused only if a tracking wheel could speak against it.
        """
        tracker = self._tracker
        excusable = tracker.sensors.tracking_wheels
        if tracker.turn_wheels:
            excusable = excusable + tracker.sensors.imu
        worst = max([0.0] + [self._declared.misfits[index] for index in excusable])
        least = self._declared.sensors_misfit(True) if tracker.can_strafe else 0.0
        return max(least, self._declared.sensors_misfit(False) - worst)
