"""Driving at fixed volts for a time, whatever is in the way."""

from ..checks import flag, number
from ..geometry import shortest_turn
from .base import Motion
from .controller import Controller
from .model import TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Place, Wishes

# The most of its volts that go to holding the heading, so that a wall can still square it up.
_STEERING = 0.3


class Push(Motion):
    """Its `progress` and `error` are the seconds gone and left."""

    def __init__(self, volts: float, seconds: float, hold_heading: bool) -> None:
        super().__init__("seconds", 1, (None, 0, 1))
        share = _STEERING if flag("hold_heading", hold_heading) else 0
        self.fixed_volts = number("volts", volts, "volts", -12, 12), abs(volts) * share
        self.duration = self.error = number(
            "seconds", seconds, "seconds (not milliseconds)", 0, 120
        )
        self._heading = self._dt = 0.0

    def start(self, pose: "Place", base: "Place") -> None:
        self._heading = base[2]

    def step(self, robot: Controller, dt: float) -> "Wishes":
        # The clock starts with the first volts.
        self.progress, self._dt = self.progress + (self._dt and dt), dt
        self.error = max(0.0, self.duration - self.progress)
        self.arrived = self.error < dt / 2
        aim, (right, _, turn) = shortest_turn(robot.heading, self._heading), robot.speeds
        top = robot.model.top_speeds[TURN]
        return [
            robot.hold(0, right),
            (0, 0),
            robot.approach(TURN, aim, turn, top, robot.brakes[TURN]),
        ]
