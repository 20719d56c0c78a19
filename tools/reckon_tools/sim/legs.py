"""The legs of a route: when the robot passed each waypoint, and by how much it missed."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np


@dataclass(eq=False)
class Leg:
    """Ends at `point` on the field. Times are those of its step, and `miss` is in inches."""

    point: tuple[float, float]
    heading: float | None = None
    within: float = 1.0
    call: str = ""
    path: Path | None = None
    line: int = 0
    start: float = 0.0
    end: float = 0.0
    miss: float = 0.0


def time_legs(
    legs: Sequence[Leg], trail: Sequence[tuple[float, float]], start: float, end: float
) -> None:
    """Match the waypoints to a `trail` that is evenly spaced in time from `start` to `end`.

    A route may cross itself, so they are matched in order, for the least miss in all.
    """
    places = np.array([complex(*point) for point in trail])
    misses = [abs(places - complex(*leg.point)) for leg in legs]
    totals, before = [], np.zeros(len(places))
    for miss in misses:
        totals.append(before + miss)
        before = np.minimum.accumulate(totals[-1])
    index = len(places) - 1
    for leg, miss, total in reversed(list(zip(legs, misses, totals, strict=True))):
        index = index if leg is legs[-1] else int(total[: index + 1].argmin())
        leg.miss, leg.end = float(miss[index]), start + (end - start) * (index + 1) / len(places)
    for leg, began in zip(legs, [start, *(leg.end for leg in legs)], strict=False):
        leg.start = began
