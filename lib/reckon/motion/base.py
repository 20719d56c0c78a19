"""What every motion shares: its limits, and when it has arrived."""

from math import sqrt

from ..checks import number
from .controller import Controller
from .model import TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    # max_speed, exit_speed and tolerance, as a team gave them.
    Limits = tuple[float | None, float, float]
    # Inches and radians.
    Place = tuple[float, float, float]
    # A (speed, acceleration) along each of (right, forward, turn).
    Wishes = list[tuple[float, float]]

ARRIVED, FINISHED = "arrived", "finished"
# A drive that runs more freely than its model may go this much faster.
HEADROOM = 1.25
# A robot has arrived once it has been within this share of its tolerance for so many seconds.
# Nearer the edge of the tolerance, it is given longer to do better.
_WELL_INSIDE, _DWELL, _EDGE_DWELL = 0.6, 0.015, 0.2
_LAG_DWELL = 2  # and longer by this many times its lag: once to get there, and once to see it
_LOOKS_AHEAD = 0.012  # seconds by which the controller's prediction is ahead of the robot
_END_TURN_DOUBT = 1.6  # how much further than predicted a turn that ends a drive may roll on


class Motion:
    """One move, as a step that never blocks. Its `limits` are in `unit`s.

    `error` is the gap to the target and `progress` the way come so far, both in `unit`s.
    `duration` is the seconds that the move should take. `goal` is the (x, y, heading) at which
    it means to end, with None for what it leaves open. `objection` says why it cannot be done.
    """

    def __init__(self, unit: str, top_speed: float, limits: "Limits") -> None:
        max_speed, exit_speed, tolerance = limits
        self._unit = unit
        rate = unit + " per second"
        self.max_speed = HEADROOM * top_speed
        if max_speed is not None:
            self.max_speed = min(self.max_speed, number("max_speed", max_speed, rate, 0.1, 10000))
        self.exit_speed = min(self.max_speed, number("exit_speed", exit_speed, rate, 0, 10000))
        self.tolerance = number("tolerance", tolerance, unit, 0.01, 180)
        self.error = self.progress = self.duration = self._settled = 0.0
        self.goal: list[float | None] = [None, None, None]
        self.arrived = False
        self.objection: str | None = None
        # For a push: the volts forward, and the most for steering.
        self.fixed_volts: tuple[float, float] | None = None
        # For a route: its waypoints, and if it has actions, those that have fallen due.
        self.points: Sequence[tuple[float, float]] = ()
        self.due: list[Callable[[], object]] | None = None

    def start(self, pose: "Place", base: "Place") -> None:
        """Plan from `pose`. Relative moves count from `base`, where the robot was meant to be."""
        raise NotImplementedError

    def step(self, robot: Controller, dt: float) -> "Wishes":
        """What it wants of the robot, `dt` seconds after the last step."""
        raise NotImplementedError

    def remaining(self) -> float:
        """The way still to go, in `unit`s."""
        return self.error

    def settle(self, miss: float, robot: Controller, dt: float) -> None:
        """Decide on arrival. `miss` is from `miss_of`."""
        dwell = _EDGE_DWELL
        if miss < 1 and robot.is_guessing():
            miss = 1.0
        if miss < _WELL_INSIDE:
            # A measured model predicts well enough to go by one tick, if the robot is prompt.
            dwell = _DWELL / (2 if robot.model.is_measured else 1) + _LAG_DWELL * robot.lag()
        self._settled = self._settled + dt / dwell if miss < 1 else 0.0
        self.arrived = miss < 1 if self.exit_speed else self._settled >= 1

    def miss_of(self, gap: float, robot: Controller, axis: int, tolerance: float) -> float:
        """The worse of a `gap` along `axis` now and once the robot has rolled on, in tolerances."""
        if self.exit_speed:
            return abs(gap + robot.speeds[axis] * _LOOKS_AHEAD) / tolerance
        if abs(gap) >= tolerance:
            return abs(gap) / tolerance
        roll = robot.roll(axis)
        if axis == TURN and self._unit == "inches":
            roll *= _END_TURN_DOUBT
        return max(abs(gap), abs(gap - roll) + abs(roll) / 2) / tolerance


def travel_time(gap: float, max_speed: float, limit: float) -> float:
    """Seconds, a little generous, to cover `gap` from rest to rest."""
    return abs(gap) / max_speed + 2 * sqrt(abs(gap) / limit)
