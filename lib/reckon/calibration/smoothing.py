"""Smooths some signals, and finds their rates, with a critically damped second-order filter.

All of them go through the same filter, which leaves any linear law between them as it was. It gives
their derivatives without the noise of a plain difference: this is a state-variable filter.
"""

from array import array
from collections import namedtuple

from ..devices.threads import TICK_MS

# A signal's value since the first tick, and its first and second derivatives, per second.
Smoothed = namedtuple("Smoothed", ("value", "rate", "acceleration"))

_TIME_CONSTANT = 0.05  # seconds: long enough to hide a Rotation sensor's 20 ms steps


class Smoother:
    """For signals whose `first` values are these."""

    def __init__(self, first: list[float]) -> None:
        self._first = first
        self._states = [(0.0, 0.0)] * len(first)

    def add(self, values: list[float]) -> "array[float]":
        """Take one tick's `values`. Returns a sample, for `smoothed` to read.

        It is an array, which takes an eighth of the memory of a list.
        """
        dt = TICK_MS / 1000
        sample: list[float] = []
        for signal in range(len(values)):
            value, rate = self._states[signal]
            error = values[signal] - self._first[signal] - value
            acceleration = error / _TIME_CONSTANT**2 - 2 * rate / _TIME_CONSTANT
            sample += value, rate, acceleration
            value += (rate + acceleration * dt / 2) * dt
            self._states[signal] = value, rate + acceleration * dt
        return array("f", sample)


def smoothed(sample: "array[float]", signal: int) -> Smoothed:
    """Signal number `signal` of a `sample`."""
    start = 3 * signal
    return Smoothed(sample[start], sample[start + 1], sample[start + 2])
