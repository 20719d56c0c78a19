"""Makes one fix out of several readings of a coordinate.

The readings near their median are averaged, so a stray one does no harm. It also saves the filter
from an update for every reading.
"""

from collections import namedtuple

from ..geometry import median
from .pose_estimator import Fix

# What a correction has just said of one coordinate, in inches.
Reading = namedtuple(
    "Reading",
    (
        "axis",
        "innovation",
        "spread",  # the standard deviation of its noise
        "blur",  # that of the error from its unknown age, which no averaging takes away
        "lever",  # as in a Fix
        "side",  # of the field that a beam's wall is on: 1 or -1. 0 if it is no beam's
    ),
)

GATE = 2.5  # standard deviations beyond which a difference is not put down to noise


class ReadingPool:
    """One source's readings of one coordinate, from `began` (ms), or None while it has none.

    The pose may be shifted while they are gathered, so `shifted` says by how much in all.
    """

    def __init__(self) -> None:
        self.began: int | None = None
        self.innovations: list[float] = []

    def add(self, reading: Reading, shifted: float, time: int) -> None:
        """Take a `reading` at `time` (ms)."""
        if self.began is None:
            self.began = time
            self.innovations = []
            self._blurs = self._levers = 0.0
        self.innovations.append(reading.innovation + shifted)
        self._blurs += reading.blur
        self._levers += reading.lever
        self.latest = reading

    def take_fix(self, shifted: float) -> "Fix | None":
        """Empty the pool. There is no fix unless most of its readings are `agreeing`."""
        self.began = None
        latest = self.latest
        count = len(self.innovations)
        middle = median(self.innovations)
        near = [each for each in self.innovations if abs(each - middle) <= GATE * latest.spread]
        self.agreeing = len(near)
        if 2 * len(near) <= count:
            return None
        innovation = sum(near) / len(near) - shifted
        variance = latest.spread**2 / len(near) + (self._blurs / count) ** 2
        is_short = innovation * latest.side > 0
        return Fix(latest.axis, innovation, variance, self._levers / count, is_short)
