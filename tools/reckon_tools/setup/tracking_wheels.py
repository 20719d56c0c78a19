"""Finds each tracking wheel's direction, sign, size and offset.

A wheel's count is a fixed sum of the robot's travel to the right, its travel forwards and its turn.
The three moves give three such equations, and so the three factors.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .sizes import WHEELS, nearest
from .transcript import MOVES, PUSH, SLIDE, TURN, Counter, Repeat, Series, Transcript

_LARGEST = 9.0  # inches of diameter. A sensor that counts more slowly does not roll that way
_LEAST_DEGREES = 45  # that a tracking wheel counts in some move. Less is a mechanism that shook
_LEAST_SLIDE = 20  # degrees, about half an inch, that show a sideways wheel's sign
_DIAGONAL_SLIDE = 2.5  # inches: a forward wheel that is a little askew rolls less in a slide
_STRAFE_SPREAD = 0.015  # the share by which a short slide misjudges a wheel's size
# Inches by which a wheel may differ from the drive. Nothing measures a tank's wander to the side.
_STRAY, _SIDEWAYS_STRAY = 1.5, 3.0
_PLAY = 0.3  # inches that any working wheel notices


class Motion(NamedTuple):
    """The robot's inches and radians at each sample of a move, along its own axes."""

    right: Series
    forward: Series
    turn: Series


class Factors(NamedTuple):
    """The degrees that a `counter` counts for each inch and radian.

    On a tank, nothing measures the slide, so `right` is for all of it.
    """

    counter: Counter
    right: float
    forward: float
    turn: float

    @property
    def rolls_forward(self) -> bool:
        return abs(self.forward) > _degrees_per_inch(_LARGEST)


@dataclass(frozen=True)
class Wheel:
    """As a TrackingWheel takes it. `reverse` is None if the moves did not show it."""

    counter: Counter
    diameter: float
    x: float
    y: float
    direction: int
    reverse: bool | None


def find_factors(
    transcript: Transcript, motions: dict[str, Motion], strafes: bool
) -> list[Factors]:
    """Of each sensor that rolled as a tracking wheel would."""
    totals = np.array([[axis[-1] for axis in motions[move]] for move in MOVES])
    if not strafes:
        totals[MOVES.index(SLIDE), 0] = 1.0
    found = []
    for counter in transcript.that_counted("rotation", "encoder"):
        counts = [transcript.degrees(move, counter)[-1] for move in MOVES]
        factors = Factors(counter, *map(float, np.linalg.solve(totals, counts)))
        if factors.rolls_forward or max(map(abs, counts[1:])) > _LEAST_DEGREES:
            found.append(factors)
    return found


def direction_of(factors: Factors, strafes: bool) -> int:
    """Degrees: 0 is forward and 90 is right, and a diagonal wheel has 45 or -45."""
    if not factors.rolls_forward:
        return 90
    across = factors.right / factors.forward
    if strafes:
        return 45 * max(-1, min(1, round(math.degrees(math.atan(across)) / 45)))
    return 0 if abs(across) < _DIAGONAL_SLIDE else int(math.copysign(45, across))


def pushed_diameters(found: list[Factors], strafes: bool) -> dict[Factors, float]:
    """Of the wheels that rolled in the push. Diagonal ones are taken to be of one size.

    Their mean is free of any drift to the side, which a tank's motors do not show.
    """
    rates = {each: abs(each.forward) for each in found if each.rolls_forward}
    if diagonals := [each for each in rates if direction_of(each, strafes)]:
        rate = math.sqrt(2) * sum(rates[each] for each in diagonals) / len(diagonals)
        rates |= dict.fromkeys(diagonals, rate)
    return {each: 360 / math.pi / rate for each, rate in rates.items()}


def strafed_diameter(factors: Factors) -> float | None:
    """A sideways wheel's, on a drive that measures the slide. None unless it is one of VEX's."""
    match = nearest(360 / math.pi / max(abs(factors.right), 1), WHEELS, _STRAFE_SPREAD)
    return match.size if match.is_standard else None


def place_wheel(factors: Factors, direction: int, diameter: float, strafes: bool) -> Wheel:
    """Only its offset across its own line matters, so that is all that is given."""
    sign = factors.right if direction == 90 else factors.forward
    least = _degrees_per_inch(_LARGEST) if strafes else _LEAST_SLIDE
    is_shown = direction != 90 or abs(factors.right) > least
    lever = factors.turn / math.copysign(_degrees_per_inch(diameter), sign)
    x = -lever * math.cos(math.radians(direction))
    y = lever * math.sin(math.radians(direction))
    return Wheel(factors.counter, diameter, x, y, direction, sign < 0 if is_shown else None)


def check_wheel(wheel: Wheel, transcript: Transcript, motions: dict[str, Motion]) -> None:
    """It must have kept pace all through. A three-wire cable that comes out shows only here."""
    sin, cos = math.sin(math.radians(wheel.direction)), math.cos(math.radians(wheel.direction))
    scale = _degrees_per_inch(wheel.diameter) * (-1 if wheel.reverse else 1)
    for move in PUSH, TURN:
        right, forward, turn = motions[move]
        expected = (right + turn * wheel.y) * sin + (forward - turn * wheel.x) * cos
        rolled = transcript.degrees(move, wheel.counter) / scale
        is_dead = not rolled.any() and np.ptp(expected) > _PLAY
        allowed = _SIDEWAYS_STRAY if wheel.direction else _STRAY
        # What is left over at the end is its size's or its angle's, and not a gap in its counting.
        gaps = rolled - expected - (rolled[-1] - expected[-1]) * _progress(motions[move], move)
        if is_dead or np.abs(gaps).max() > allowed:
            why = f"the tracking wheel on port {wheel.counter.port.upper()} did not keep pace"
            raise Repeat(move, f"{why}, so check its cable and that it is pressed down")


def _progress(motion: Motion, move: str) -> Series:
    along = motion.forward if move == PUSH else motion.turn
    return np.asarray(along / along[-1])


def _degrees_per_inch(diameter: float) -> float:
    return 360 / math.pi / diameter
