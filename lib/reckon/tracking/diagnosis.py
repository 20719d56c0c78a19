"""Weighs a robot's declaration against the usual mistakes, over one stretch of travel.

A mistake fits if it explains the sensors far better than the declaration does, even with the worst
sensor excused. So one broken sensor fits no mistake.
"""

from .mistakes import NO_MISTAKE, WHEELS, Explanation, Mistake
from .rolling import FreeRolling
from .tracker import Tracker

_ALONE = 0.003  # of the misfit: if the worst sensor leaves less, the fault is its own
# Times less misfit.
_FAR_BETTER = 5  # than with the worst sensor excused
_CLOSE_FIT = 25  # than in all. A true mistake gives more, and a shove seldom as much
_IMU_BETTER = 12  # the same for the IMU alone
_AS_GOOD = 2  # times the least misfit, within which the sensors cannot tell two mistakes apart


class Diagnosis:
    """For the robot of this `tracker`, which may have any of these `mistakes`.

    `travel` is the inches that its busiest wheel has rolled.
    """

    def __init__(self, tracker: Tracker, mistakes: list[Mistake]) -> None:
        self._tracker = tracker
        self._declared = Explanation(tracker, NO_MISTAKE)
        self._rivals = [Explanation(tracker, each) for each in mistakes]
        self._has_fought = False
        self.travel = 0.0

    def add(self, steps: list[float], travel: float, rolling: FreeRolling) -> None:
        """Take each channel's inches. A slide looks too like one wheel that is the wrong way."""
        self.travel += travel
        self._has_fought |= rolling.is_fighting
        if rolling.may_slide:
            self._rivals = [each for each in self._rivals if each.mistake.kind != WHEELS]
        for explanation in self._rivals + [self._declared]:
            explanation.add(steps)

    def unexcused_share(self) -> float:
        """The share of the declaration's misfit that one broken sensor could not explain."""
        return self._excused_misfit() / (sum(self._declared.misfits) or 1)

    def likeliest(self) -> list[Mistake]:
        """The mistakes that fit best, if any does, with the likeliest first."""
        whole = sum(self._declared.misfits)
        excused = self._excused_misfit()
        if excused < _ALONE * whole:
            return []
        ranked = sorted(self._rivals, key=Explanation.misfit)
        better = [each for each in ranked if each.sensors_misfit() * _FAR_BETTER < excused]
        fits = [each for each in better if self._is_beyond_chance(each)]
        best = [each for each in fits if each.misfit() <= _AS_GOOD * fits[0].misfit()]
        # One mistake is likelier than two, so those that need no reversed sensor come first.
        return [each.mistake for each in sorted(best, key=lambda each: sum(each.misfits))]

    def _is_beyond_chance(self, rival: Explanation) -> bool:
        """A shove often fits some mistake roughly.

        One wheel of four that fights the others slips, and so never fits closely. But it turns the
        robot, which a shove that leaves the wheels rolling freely cannot.
        """
        declared = self._declared
        may_slip = rival.mistake.kind == WHEELS and self._tracker.sensors.imu
        explains_turn = rival.misfits[0] * _IMU_BETTER < declared.misfits[0]
        if may_slip and explains_turn and not self._has_fought:
            return True
        return rival.misfit() * _CLOSE_FIT < sum(declared.misfits)

    def _excused_misfit(self) -> float:
        """On a tank all of one sensor's is excused, since a shove rolls the sideways wheel alone.

        The IMU is excused only if a tracking wheel could speak against it.
        """
        tracker = self._tracker
        excusable = tracker.sensors.tracking_wheels
        if tracker.turn_wheels:
            excusable = excusable + tracker.sensors.imu
        worst = max([0.0] + [self._declared.misfits[index] for index in excusable])
        least = self._declared.sensors_misfit() if tracker.can_strafe else 0.0
        return max(least, sum(self._declared.misfits[: tracker.sensors.first_motor]) - worst)
