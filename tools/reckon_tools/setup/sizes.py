"""VEX's real wheels and gear ratios, and which of them a measurement is.

Every size is measured against the push, which may be an inch long or short. That error is shared,
so the sizes are matched together: one that is plain helps to settle another that is not.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .layout import PUSH_INCHES

# Each size, and what choosing it costs: 0 if it is common. Costs are squared standard deviations.
Sizes = Mapping[float, float]

# Inches. VEX's "2 inch" omni is 2.125, and its old "4 inch" one is 4.18.
WHEELS: Sizes = {2.0: 1, 2.125: 0, 2.75: 0, 3.25: 0, 4.0: 0, 4.18: 1}
_USUAL_GEARS = (36, 36), (36, 48), (36, 60), (36, 72), (36, 84), (48, 60), (48, 72), (48, 84)
_RARE_GEARS = (60, 72), (60, 84), (72, 84), (24, 60), (24, 72), (24, 84)
_RARE = 3

_PUSH_SPREAD = 0.7  # inches by which a hand misses the distance
_MOST_MISS = 1.5  # inches
_SIZE_SPREAD = 0.007  # the share by which a real wheel differs from its nominal size
_ODD = 9  # the cost of a size that is none of VEX's


class Match(NamedTuple):
    """`size` is one of VEX's if it `is_standard`, and otherwise as it was measured."""

    size: float
    is_standard: bool
    cost: float


def wheel_speeds(motor_rpm: float) -> Sizes:
    """The rpm that one pair of VEX's gears makes of `motor_rpm`, either way round."""
    return {
        motor_rpm * ratio: _RARE if (small, large) in _RARE_GEARS else 0
        for small, large in _USUAL_GEARS + _RARE_GEARS
        for ratio in (small / large, large / small)
    }


def nearest(measured: float, sizes: Sizes, spread: float = _SIZE_SPREAD) -> Match:
    """The likeliest size for what was `measured` to within this share of itself."""
    matches = [
        Match(size, True, ((measured / size - 1) / spread) ** 2 + cost)
        for size, cost in sizes.items()
    ]
    return min([*matches, Match(measured, False, _ODD)], key=lambda match: match.cost)


def push_scale(measured: Sequence[tuple[float, Sizes]]) -> float:
    """How many times its proper length the push was, going by all that was `measured` with it."""

    def cost(miss: float) -> float:
        scale = 1 + miss / PUSH_INCHES
        matches = [nearest(size * scale, sizes) for size, sizes in measured]
        return (miss / _PUSH_SPREAD) ** 2 + sum(match.cost for match in matches)

    return 1 + float(min(np.linspace(-_MOST_MISS, _MOST_MISS, 151), key=cost)) / PUSH_INCHES
