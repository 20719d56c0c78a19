"""Awkward polylines, drawn by chance, and how closely each drive keeps to them."""

import cmath
import math
import random
from dataclasses import dataclass

from reckon_tools.sim.steps import Point, furthest_from

from .fleet import FLEET
from .rig import Rig
from .tables import Row, in_parallel, print_table

DRIVES = "standard", "55 W", "IMU and motors only", "all omni", "X-drive", "mecanum"
_PATHS, _ROOM = 60, 52


def awkward_path(number: int) -> list[Point]:
    """Straights of every length, joined by kinks, corners, cusps and hairpins of every width."""
    chance = random.Random(f"path {number}")
    while True:
        places, way = [0j], 1j

        def go(inches: float, degrees: float = 0, places: list[complex] = places) -> None:
            nonlocal way
            way *= cmath.rect(1, math.radians(degrees))
            places.append(places[-1] + way * inches)

        go(chance.uniform(1, 35), chance.choice([0, chance.uniform(-180, 180)]))
        for _ in range(3):
            side, width = chance.choice([-1, 1]), chance.uniform(0.2, 12)
            kind, inches = chance.randrange(4), chance.uniform(1, chance.choice([6, 35]))
            if kind == 0:
                go(width, 90 * side)
                go(inches, 90 * side)
            elif kind == 1:
                for _ in range(9):
                    go(width * math.sin(math.radians(9)), 18 * side)
                go(inches, 18 * side)
            else:
                go(inches, side * chance.uniform(*((5, 110) if kind == 2 else (100, 180))))
        if all(max(abs(place.real), abs(place.imag)) < _ROOM for place in places):
            return [(round(place.real, 2), round(place.imag, 2)) for place in places]


@dataclass(frozen=True)
class Followed:
    """Inches: how far the robot was from the path, and any of the path's points from the robot."""

    reason: str
    stray: float
    skipped: float
    seconds: float


def follow(drive: str, number: int) -> Followed:
    """One of the paths. Every third is driven backwards."""
    path = awkward_path(number)
    with Rig(FLEET[drive], number) as rig:
        rig.do(rig.chassis.follow, path, backwards=number % 3 == 0, allow_stall=True)
        (step,) = rig.spy.steps
    skipped = furthest_from(step.trail[::4] + step.trail[-1:], path)
    return Followed(step.reason, step.stray or 0, skipped, step.end - step.start)


def _row(drive: str) -> Row:
    runs = [follow(drive, number) for number in range(_PATHS)]
    arrived = sum(run.reason == "arrived" for run in runs)
    return [drive, arrived, max(run.stray for run in runs), max(run.skipped for run in runs)]


def paths() -> None:
    header = ["", "arrived", "worst stray", "furthest that a point was passed by"]
    print_table(f"{_PATHS} awkward paths", header, in_parallel(_row, DRIVES))
