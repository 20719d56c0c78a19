"""A plain PID driver, as other libraries have, to compare with. It uses Reckon's odometry."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from types import SimpleNamespace
from typing import Any

import vex

from .fleet import STANDARD, Robot
from .moves import MOVES, Score, score
from .rig import Rig

# Each gain, and the range in which `fit_gains` looks for it. Volts, inches, degrees and seconds.
RANGES = {
    "drive P": (0.5, 6),
    "drive D": (0.02, 0.6),
    "turn P": (0.1, 2),
    "turn D": (0.005, 0.15),
    "friction": (0, 2),
    "lead": (0.1, 0.8),
    "near": (2, 9),
}
# From `make bench ARGS=--refit`.
FITTED_GAINS = (2.7183, 0.3663, 0.636, 0.0674, 1.0794, 0.1715, 6.8294)


class PidDriver:
    """PID on distance and on heading, with a boomerang carrot for poses."""

    def __init__(self, chassis: Any, gains: Sequence[float]) -> None:
        self._chassis, self._gains = chassis, gains

    def turn_to_angle(self, heading: float, allow_stall: bool) -> Any:
        return self._run(lambda pose: (0, math.remainder(heading - pose.heading, 360)), 1, 1)

    def drive_to_point(self, x: float, y: float, allow_stall: bool, backwards: bool = False) -> Any:
        return self.drive_to_pose(x, y, None, allow_stall, backwards)

    def drive_to_pose(
        self, x: float, y: float, heading: float | None, allow_stall: bool, backwards: bool = False
    ) -> Any:
        lead, near = self._gains[5:]
        flip = 180 * backwards

        def errors(pose: Any) -> tuple[float, float]:
            dx, dy = x - pose.x, y - pose.y
            distance = math.hypot(dx, dy)
            ahead = distance * math.cos(math.atan2(dx, dy) - math.radians(pose.heading))
            if distance < near:
                return ahead, 0 if heading is None else math.remainder(heading - pose.heading, 360)
            if heading is not None:
                dx -= lead * distance * math.sin(math.radians(heading + flip))
                dy -= lead * distance * math.cos(math.radians(heading + flip))
            return ahead, math.remainder(
                math.degrees(math.atan2(dx, dy)) + flip - pose.heading, 360
            )

        return self._run(errors, 1 if heading is None else 2, 180 if heading is None else 3)

    def _run(
        self, errors: Callable[[Any], tuple[float, float]], inches: float, degrees: float
    ) -> SimpleNamespace:
        drive_p, drive_d, turn_p, turn_d, friction = self._gains[:5]
        chassis, settled = self._chassis, 0
        for _ in range(400):
            (ahead, aim), velocity = errors(chassis.pose), chassis.velocity
            is_slow = abs(velocity.forward) < 6 * inches and abs(velocity.turn) < 20 * degrees
            settled = (settled + 1) * (
                abs(ahead) < 0.7 * inches and abs(aim) < 0.7 * degrees and is_slow
            )
            if settled == 2:
                break
            turn = max(
                -12, min(12, turn_p * aim - turn_d * velocity.turn + friction * math.tanh(3 * aim))
            )
            push = drive_p * ahead - drive_d * velocity.forward + friction * math.tanh(3 * ahead)
            push = max(abs(turn) - 12, min(12 - abs(turn), push))
            chassis._inner.drive.send([push + turn, push - turn])
            vex.wait(10)
        chassis._inner.drive.stop()
        return SimpleNamespace(reason="arrived" if settled == 2 else "timeout")


def pid_scores(robot: Robot, gains: Sequence[float] = FITTED_GAINS) -> dict[str, list[Score]]:
    """The sixteen moves, by group."""
    scores: dict[str, list[Score]] = {group: [] for group in MOVES}
    with Rig(robot) as rig:
        for group, moves in MOVES.items():
            for move in moves:
                rig.put(0, 0, 0)
                scores[group].append(score(rig, move, PidDriver(rig.chassis, gains)))
    return scores


def _cost(gains: Sequence[float]) -> float:
    scores = [each for group in pid_scores(STANDARD, gains).values() for each in group]
    return sum(each.seconds + (0 if each.is_hit else 2 + min(each.miss, 5)) for each in scores)


def fit_gains() -> list[float]:
    """The gains that are quickest over the sixteen moves on the standard robot, in 336 trials."""
    from scipy.optimize import differential_evolution

    with ProcessPoolExecutor() as pool:
        result = differential_evolution(
            _cost,
            list(RANGES.values()),
            popsize=3,
            maxiter=15,
            tol=0,
            seed=0,
            polish=False,
            updating="deferred",
            workers=pool.map,
        )
    return [round(float(gain), 4) for gain in result.x]
