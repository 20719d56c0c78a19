"""A real V5 drive's volts, played through the simulator's physics."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reckon_tools.world.truth import Truth

from .fleet import Robot
from .rig import Rig

# Team 2654E's robot. Its weight is not known.
_WHEEL_DIAMETER, _TRACK = 2.75, 11
# The team multiplied its speeds by this, and its gyro reads this many deg/s at rest.
_SPEED_FACTOR, _GYRO_BIAS = 0.97, 0.5
# The log begins on the move, so this many of its 10 ms rows go by before the two are compared.
_RUN_IN, _MOST_LAG = 50, 8


@dataclass(frozen=True)
class Match:
    """The real reading is best fitted by `ratio` times the simulated motion, `lag` ms later.

    `error` is the root mean square of their difference as they stand.
    """

    ratio: float
    error: float
    lag: int


def compare(path: Path, truth: Truth, weight: float) -> tuple[Match, Match]:
    """How the wheels' speed (in/s) and the turn rate (deg/s) match those in the log at `path`."""
    log = np.genfromtxt(path, delimiter=",", names=True)
    robot = Robot(wheel_diameter=_WHEEL_DIAMETER, track_width=_TRACK, weight=weight, truth=truth)
    simulated = []
    with Rig(robot, start=False) as rig:
        body = rig.body
        for forward, turn in zip(log["volts_forward"], log["volts_turn_ccw"], strict=True):
            speed = sum(shaft.speed for shaft in body.shafts) / 2 * _WHEEL_DIAMETER / 2
            simulated.append((speed, math.degrees(body.spin)))
            rig.power(*np.clip([forward - turn, forward + turn], -12, 12).tolist())
            # The log has no pose, so the robot is kept clear of the walls.
            body.x = body.y = 0.0
            rig.world.run(0.01)
    speeds, turns = np.array(simulated).T
    return (
        _match(log["inches_per_s"] / _SPEED_FACTOR, speeds),
        _match(log["deg_per_s_ccw"] - _GYRO_BIAS, turns),
    )


def _match(real: NDArray[np.float64], simulated: NDArray[np.float64]) -> Match:
    ours = simulated[_RUN_IN:-_MOST_LAG]

    def theirs(lag: int) -> NDArray[np.float64]:
        return real[_RUN_IN + lag :][: len(ours)]

    def error(lag: int) -> float:
        return float(np.sqrt(np.mean((theirs(lag) - ours) ** 2)))

    lag = min(range(-_MOST_LAG, _MOST_LAG + 1), key=error)
    return Match(float(ours @ theirs(0) / (ours @ ours)), error(0), 10 * lag)
