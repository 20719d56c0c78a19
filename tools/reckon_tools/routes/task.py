"""What the solver is asked: a drive, its waypoints, and what is in the way. Inches and radians."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reckon.control.controller import Controller
from reckon.control.feedforward import DriveFigures, DriveModel
from reckon.control.limits import PLANNED_EFFORT
from reckon.motions.plan import Waypoint

from ..sim.arena import Arena
from ..world.field import INCH, Disc, Solid
from ..world.robot import DeclaredRobot

Array = NDArray[np.float64]
# Volts that the battery sags by for each volt of effort in one 11 W motor: 0.1 ohm, 2.5 A at 6.4 V.
_SAG = 0.1 * 2.5 / 6.4
SHORT_LEG = 0.5  # inches, under which a leg has no direction
_STRAY = 1.0  # inches by which a robot that answers promptly may be off its line
_WIDEST_CIRCLE = 3.0  # inches along a thin box that one circle covers


class NoPlan(Exception):
    """Says why, in a student's words. `leg` counts from 1, and is 0 for all of them."""

    def __init__(self, leg: int, why: str) -> None:
        super().__init__(leg, why)
        self.leg, self.why = leg, why


@dataclass(frozen=True)
class Drive:
    """The feedforward on (right, forward, turn), and the limits that a plan keeps to.

    `ka` is 0 for a tank's sideways axis. `half_length` and `half_width` are from the robot's
    centre to its front and to its side.
    """

    ks: tuple[float, ...]
    kv: tuple[float, ...]
    ka: tuple[float, ...]
    # It uses all of its volts, since a robot that runs short of those is only late.
    most_effort: float
    most_volts: float
    sag: float
    cornering: float
    # A tank's in/s of slide for each in/s^2 of cornering.
    creep: float
    # The robot's own, of which a plan uses only a part.
    max_acceleration: float
    reach: float
    half_length: float
    half_width: float
    is_measured: bool

    @classmethod
    def of(cls, declared: Any, robot: DeclaredRobot) -> "Drive":
        """From the library's own model and limits, so that the plan and its tracker agree."""
        model = DriveModel(DriveFigures(*declared.figures), declared.tuning)
        controller = Controller(model, declared.tuning)
        limits, axes = controller.limits, (model.right, model.forward, model.turn)
        limits.is_blind = declared.is_blind
        used = float(model.can_strafe), 1, 1
        # A robot that answers late is steered with less gain, and strays that much further.
        stray = _STRAY * (1 / controller.turn.latency.gain_scale - 1)
        return cls(
            tuple(axis.ks * share for axis, share in zip(axes, used, strict=True)),
            tuple(axis.kv * share for axis, share in zip(axes, used, strict=True)),
            tuple(axis.ka * share for axis, share in zip(axes, used, strict=True)),
            PLANNED_EFFORT * model.max_effort,
            model.max_volts,
            _SAG * robot.full_motors,
            limits.cornering(),
            limits.creep(),
            model.forward.max_acceleration,
            model.reach,
            model.figures.half_length + stray,
            model.figures.half_width + stray,
            model.is_measured,
        )

    @property
    def can_strafe(self) -> bool:
        return self.ka[0] > 0

    def seconds_for(self, axis: int, amount: float, max_speed: float | None = None) -> float:
        """Roughly, from rest to rest."""
        top = max(1, self.most_volts - self.ks[axis]) / self.kv[axis]
        top, push = min(top, max_speed or top), self.most_effort / self.ka[axis]
        amount = abs(amount)
        return 2 * math.sqrt(amount / push) if amount * push < top**2 else amount / top + top / push


class Obstacle(NamedTuple):
    x: float
    y: float
    radius: float
    name: str


@dataclass(frozen=True)
class Task:
    """The first of the `waypoints` is the start."""

    drive: Drive
    waypoints: tuple[Waypoint, ...]
    obstacles: tuple[Obstacle, ...]

    @property
    def legs(self) -> range:
        """Each leg has the number of the waypoint that it ends at."""
        return range(1, len(self.waypoints))

    def stops_at(self, index: int) -> bool:
        return bool(self.waypoints[index].stops) or index == len(self.waypoints) - 1


class Stretch(NamedTuple):
    """One leg of a plan. `states` has a row for each of its evenly timed nodes, both ends included:
    x, y, heading, and the robot's speeds on (right, forward, turn)."""

    seconds: float
    states: Array


def obstacles_of(arena: Arena) -> tuple[Obstacle, ...]:
    """Circles that cover its fixed elements, in either quadrant, since one plan serves both."""
    found = [circle for element in arena.elements for circle in _circles(element)]
    places = {(round(each.x, 1), round(each.y, 1)) for each in found}
    swapped = [each._replace(x=each.y, y=each.x) for each in found if arena.swaps]
    return *found, *(each for each in swapped if (round(each.x, 1), round(each.y, 1)) not in places)


def _circles(solid: Solid) -> list[Obstacle]:
    if isinstance(solid, Disc):
        return [Obstacle(solid.x / INCH, solid.y / INCH, solid.radius / INCH, solid.name)]
    short, long = sorted((solid.length / INCH, solid.width / INCH))
    angle = solid.angle + (solid.width > solid.length) * math.pi / 2
    count = max(1, round(long / max(short, _WIDEST_CIRCLE)))
    return [
        Obstacle(
            solid.x / INCH + along * math.cos(angle),
            solid.y / INCH + along * math.sin(angle),
            math.hypot(short, long / count) / 2,
            solid.name,
        )
        for along in (long * ((each + 0.5) / count - 0.5) for each in range(count))
    ]
