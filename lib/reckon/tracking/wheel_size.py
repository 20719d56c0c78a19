"""Finds a tracking wheel and a drive that steadily disagree, because a declared size is wrong.

The wheel's steps are fitted to the drive's by least squares. Tyres lead the robot as it speeds up,
and lag as it brakes, so that is done from rest to rest, or else over a long way.
"""

from .tracker import Tracker

_MOST_DIFFERENCE = 0.15
_STEADY = 0.985  # the square of their correlation. A shove or a lifted wheel gives less
_LEAST_INCHES = 18.0  # from rest to rest
_LONG_WAY = 60.0  # inches
_ALONG = 0.6  # of the drive's travel: a wheel that should roll less shows mostly its offset

_DISAGREES = (
    "rolls %d%% %s than the drive: check its diameter, and the drive's wheel_diameter and wheel_rpm"
)


class SizeCheck:
    """Compares channel number `index` of this `tracker` with the drive, until it `is_over`."""

    def __init__(self, tracker: Tracker, index: int) -> None:
        self._tracker = tracker
        self._index = index
        self.is_over = False
        self._restart()

    def update(self) -> None:
        """Call this every other tick."""
        tracker = self._tracker
        if tracker.drive.is_moving():
            self._add_step()
        if self._inches > (_LONG_WAY if tracker.drive.is_moving() else _LEAST_INCHES):
            self._judge()

    def _add_step(self) -> None:
        tracker = self._tracker
        sensors = tracker.sensors
        counted = sensors.counted(self._index)
        witnesses = tracker.monitors[self._index].witnesses
        expected = witnesses.expected(sensors.believed(sensors.first_spare))
        if counted is not None and abs(expected) > _ALONG * tracker.drive.travel:
            self._inches += abs(expected)
            self._counted_squares += counted * counted
            self._expected_squares += expected * expected
            self._products += counted * expected

    def _restart(self) -> None:
        self._inches = self._counted_squares = self._expected_squares = self._products = 0.0

    def _judge(self) -> None:
        ratio = abs(self._products) / self._expected_squares
        self.is_over = ratio * abs(self._products) > _STEADY * self._counted_squares
        self._restart()
        if self.is_over and abs(ratio - 1) > _MOST_DIFFERENCE:
            details = round(100 * abs(ratio - 1)), "more" if ratio > 1 else "less"
            self._tracker.channels[self._index].report(_DISAGREES % details)
