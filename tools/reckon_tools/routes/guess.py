"""A first guess at a plan: straight legs, bent round whatever is in the way.

The solver only improves on the way round that it is given. So where a turn or an obstacle could be
taken either way, there is a second guess.
"""

import cmath
import math
from collections.abc import Container

import numpy as np
from numpy.typing import NDArray

from .task import SHORT_LEG, Stretch, Task

# Seconds between nodes; and the fewest and most intervals in a leg.
_NODE_SECONDS, _FEWEST, _MOST = 0.085, 8, 40
_ASTERN = math.radians(150)  # a turn of more than this may be quicker the other way
_CENTRAL = 0.5  # the share of its detour within which an obstacle may be better passed either side
_ROOM = 2.0  # inches that a guess leaves beside an obstacle


def first_guess(task: Task, flipped: Container[int] = ()) -> tuple[list[Stretch], set[int]]:
    """A stretch for each leg; and the legs with an open choice. Those `flipped` take the other."""
    stretches, is_open = [], set()
    heading = math.radians(task.waypoints[0].heading)
    for leg in task.legs:
        stretch, choices = _stretch(task, leg, heading, leg in flipped)
        stretches.append(stretch)
        is_open |= {leg} if choices else set()
        heading = stretch.states[-1, 2]
    return stretches, is_open


def _stretch(task: Task, leg: int, heading: float, is_flipped: bool) -> tuple[Stretch, bool]:
    drive, (before, target) = task.drive, task.waypoints[leg - 1 : leg + 1]
    start, chord = complex(before.x, before.y), complex(target.x - before.x, target.y - before.y)
    choices = []

    def turn_to(angle: float, begin: float) -> float:
        turn = math.remainder(angle - begin, math.tau)
        choices.append(abs(turn) > _ASTERN)
        return turn - math.copysign(math.tau, turn) * (is_flipped and choices[-1])

    is_aimed = abs(chord) > SHORT_LEG and not (drive.can_strafe and target.heading is not None)
    first = turn_to(_bearing(task, leg), heading) if is_aimed else 0.0
    last = 0.0 if target.heading is None else turn_to(math.radians(target.heading), heading + first)
    if target.heading is None and is_aimed and not (drive.can_strafe or task.stops_at(leg)):
        # A tank passes half way round to the next leg. One that faces along this leg may have
        # swung a corner towards a wall, and the solver cannot swing it back through.
        onward = math.remainder(_bearing(task, leg + 1) - heading - first, math.tau)
        last = onward / 2 if abs(onward) < _ASTERN else 0.0
    times = [drive.seconds_for(2, first), drive.seconds_for(1, abs(chord), target.max_speed)]
    times.append(drive.seconds_for(2, last))
    seconds = sum(times) + _NODE_SECONDS
    count = max(_FEWEST, min(_MOST, round((times[1] + sum(times)) / 2 / _NODE_SECONDS)))
    clock = np.linspace(0, seconds, count + 1)
    # It turns, drives and turns, each overlapping the next.
    turned = _eased(clock / (times[0] + times[1] / 4 + _NODE_SECONDS))
    turned_last = 1 - _eased((seconds - clock) / (times[2] + times[1] / 4 + _NODE_SECONDS))
    along = _eased((clock - times[0] / 2) / (seconds - (times[0] + times[2]) / 2))
    bend, slope = np.zeros(count + 1), np.zeros(count + 1)
    for obstacle in task.obstacles if abs(chord) > SHORT_LEG else ():
        spot = (complex(obstacle.x, obstacle.y) - start) / chord * abs(chord)
        detour = max(drive.half_length, drive.half_width) + obstacle.radius + _ROOM
        if abs(spot.imag) < detour and 0 < spot.real < abs(chord):
            choices.append(abs(spot.imag) < _CENTRAL * detour)
            side = -1 if (spot.imag > 0) != (is_flipped and choices[-1]) else 1
            corners = [0, spot.real, abs(chord)], [0, spot.imag + side * detour, 0]
            own = np.interp(along * abs(chord), *corners)
            ahead = np.interp(along * abs(chord) + SHORT_LEG, *corners) - own
            slope = np.where(abs(own) > abs(bend), ahead / SHORT_LEG, slope)
            bend = np.where(abs(own) > abs(bend), own, bend)
    places = start + along * chord + 1j * bend * cmath.rect(1, cmath.phase(chord))
    headings = heading + first * turned + last * turned_last - np.arctan(slope) * is_aimed
    # Seen from the robot: to its right, and forward.
    speeds = np.gradient(places, clock) * np.exp(1j * headings)
    columns = places.real, places.imag, headings, speeds.real * drive.can_strafe, speeds.imag
    return Stretch(seconds, np.column_stack([*columns, np.gradient(headings, clock)])), any(choices)


def _bearing(task: Task, leg: int) -> float:
    """The heading, in radians, of a robot that drives straight along the leg."""
    before, target = task.waypoints[leg - 1 : leg + 1]
    ahead = math.atan2(target.x - before.x, target.y - before.y)
    return ahead + math.pi if target.backwards else ahead


def _eased(shares: NDArray[np.floating]) -> NDArray[np.floating]:
    shares = shares.clip(0, 1)
    return np.asarray(shares * shares * (3 - 2 * shares))
