"""What every motion shares: its constraints, its progress, and the rule for having arrived.

A robot has arrived once it is within its tolerance, would still be after rolling to a stop, and has
stayed so for a moment. One that is to pass through its target at speed arrives on entering it.
"""

from collections import namedtuple
from math import sqrt

from ..control.axis import COASTING, Axis
from ..control.controller import Controller
from ..control.feedforward import FixedVolts
from ..geometry import Axes, Place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

# As a team gave them, in inches or degrees and seconds. `max_speed` may be None.
Constraints = namedtuple("Constraints", ("max_speed", "exit_speed", "tolerance"))
ROLL_ON = Axes(COASTING, COASTING, COASTING)

_WELL_INSIDE = 0.6  # of the tolerance. Nearer its edge, the robot is given longer to do better
_DWELL = 0.015  # seconds well inside: two ticks, so that one noisy reading cannot end a motion
_MEASURED_DWELL = 0.0075  # a calibrated model predicts well enough to go by one tick
_LATENCY_DWELL = 2  # times the excess latency more: once to get there, and once to see it
_EDGE_DWELL = 0.2  # seconds near the edge
_PREDICTION_LEAD = 0.012  # seconds by which the controller's prediction is ahead of the robot


class Motion:
    """One move. The motion task calls `start` when its turn comes, and then `step` in every tick.

    error        the gap to the target, in the motion's own unit: inches, degrees or seconds
    progress     the way that it has come, in the same unit
    duration     the seconds that it should take, which may grow as it goes
    target       the `Place` at which it means to end, with None for what it leaves open
    refusal      why it cannot be done, if `start` has found that
    fixed_volts  set by a push, which drives at those whatever it meets
    waypoints    of a route, the places from where it last set off to where it next pauses or ends
    due          a route's `do` functions that are now to be called
    pause_for    a route's `then` functions, which are to be called once it has arrived
    resumes      whether it is to be started again after those
    """

    def __init__(self, constraints: Constraints) -> None:
        self.constraints = constraints
        self.max_speed = 0.0
        self.exit_speed: float = constraints.exit_speed
        self.tolerance: float = constraints.tolerance
        self.error = self.progress = self.duration = 0.0
        self.target = Place(None, None, None)
        self.has_arrived = False
        self.refusal: str | None = None
        self.fixed_volts: FixedVolts | None = None
        self.waypoints: Sequence[Place] = ()
        self.due: Sequence[Callable[[], object]] = ()
        self.pause_for: Sequence[Callable[[], object]] = ()
        self.resumes = False
        self._settled = 0.0

    def start(self, robot: Controller, origin: Place) -> None:
        """Plan from where the `robot` is. A relative move counts from `origin`."""
        raise NotImplementedError

    def step(self, robot: Controller, dt: float) -> Axes:
        """The `Setpoint` for each axis, `dt` seconds after the last step."""
        raise NotImplementedError

    def finish(self) -> None:
        """Its arrival has been accepted."""

    def remaining(self) -> float:
        """The way that is still to go."""
        return self.error

    def is_on_target(self, place: Place) -> bool:
        """Whether a robot that stands at `place` is within the tolerance."""
        return False

    def limit_speed(self, fastest: float) -> None:
        """Keep `max_speed` and `exit_speed` within what the drive can do."""
        self.max_speed = min(self.constraints.max_speed or fastest, fastest)
        self.exit_speed = min(self.exit_speed, self.max_speed)

    def miss(self, gap: float, tolerance: float, robot: Controller, axis: Axis) -> float:
        """The worse of a `gap` on `axis` now and after rolling to a stop. 1 is the `tolerance`."""
        if self.exit_speed:
            return abs(gap + axis.speed * _PREDICTION_LEAD) / tolerance
        if abs(gap) >= tolerance:
            return abs(gap) / tolerance
        roll = axis.stopping_distance(robot.coasts)
        return max(abs(gap), abs(gap - roll) + abs(roll) / 2) / tolerance

    def settle(self, miss: float, robot: Controller, dt: float) -> None:
        """Decide whether it `has_arrived`, from the worst `miss` of this tick."""
        if miss >= 1 or robot.is_timing_start():
            self._settled = 0.0
        elif self.exit_speed:
            self._settled = 1.0
        elif miss < _WELL_INSIDE:
            dwell = _MEASURED_DWELL if robot.model.is_measured else _DWELL
            self._settled += dt / (dwell + _LATENCY_DWELL * robot.excess_latency())
        else:
            self._settled += dt / _EDGE_DWELL
        self.has_arrived = self._settled >= 1


def travel_time(gap: float, max_speed: float, acceleration: float) -> float:
    """The seconds, a little generous, to cover `gap` from rest to rest."""
    return abs(gap) / max_speed + 2 * sqrt(abs(gap) / acceleration)


def turn_time(robot: Controller, angle: float) -> float:
    """The same for a turn on the spot by `angle` radians."""
    return travel_time(angle, robot.model.turn.top_speed, robot.model.turn.max_acceleration)
