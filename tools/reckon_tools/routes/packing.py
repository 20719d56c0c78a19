"""Writes a plan as the text that reckon/motions/plan.py reads."""

import math

import numpy as np

from reckon.motions import plan as form

from .task import Array, NoPlan, Stretch, Task

BYTES_A_SECOND = 500
_KNOT_SECONDS = 0.04  # the least between knots, which keeps a plan within those bytes
_LONGEST = (form.LETTERS**2 - form.ZERO - 1) * form.SECONDS
_UNITS = np.array([form.INCHES, form.INCHES, form.RADIANS, form.SPEED, form.SPEED, form.TURN_RATE])


def pack(task: Task, plan: list[Stretch]) -> bytes:
    numbers: list[float] = [len(task.waypoints), task.drive.max_acceleration]
    numbers += *form.describe(task.waypoints[0]), 0, 0
    knots = [_knots(plan[0], 1)[:1]]
    for leg, stretch in zip(task.legs, plan, strict=True):
        if stretch.seconds > _LONGEST:
            raise NoPlan(leg, f"it takes over {_LONGEST:.0f} s: add a waypoint along the way")
        count = max(1, min(len(stretch.states) - 1, int(stretch.seconds / _KNOT_SECONDS)))
        numbers += *form.describe(task.waypoints[leg]), stretch.seconds / form.SECONDS, count
        knots.append(_knots(stretch, count)[1:])
    steps = np.rint(np.concatenate([numbers, (np.vstack(knots) / _UNITS).ravel()])) + form.ZERO
    if not 0 <= steps.min() <= steps.max() < form.LETTERS**2:
        raise NoPlan(0, "it goes off the field, or faster than a plan can hold")
    letters = np.column_stack(np.divmod(steps, form.LETTERS)) + form.FIRST_LETTER
    return bytes(letters.astype(np.uint8).ravel())


def _knots(stretch: Stretch, count: int) -> Array:
    """`count` even intervals, with speeds along the field's axes."""
    x, y, heading, right, forward, turn = stretch.states.T
    speeds = (right + 1j * forward) * np.exp(-1j * heading)
    places, rates = (
        np.column_stack([x, y, heading]),
        np.column_stack([speeds.real, speeds.imag, turn]),
    )
    last = len(x) - 1
    at = np.linspace(0, last, count + 1)
    index = at.astype(int).clip(max=last - 1)
    share, change = (at - index)[:, None], np.diff(rates, axis=0)[index]
    bow = change * stretch.seconds / last * share * (share - 1) / 2
    places = places[index] + np.diff(places, axis=0)[index] * share + bow
    places[:, 2] = (places[:, 2] + math.pi) % math.tau - math.pi
    return np.hstack([places, rates[index] + change * share])
