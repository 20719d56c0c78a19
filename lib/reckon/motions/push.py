"""Driving at fixed volts for a time, whatever is in the way."""

from ..control.axis import COASTING
from ..control.controller import Controller
from ..control.feedforward import FixedVolts
from ..geometry import Axes, Place, shortest_turn
from .motion import Constraints, Motion

# The most of its volts that go to holding the heading, so that a wall can still square it up.
_STEERING = 0.3


class Push(Motion):
    """Its `progress` and `error` are the seconds gone and left."""

    def __init__(
        self, constraints: Constraints, volts: float, seconds: float, hold_heading: bool
    ) -> None:
        super().__init__(constraints)
        self.fixed_volts = FixedVolts(volts, abs(volts) * _STEERING if hold_heading else 0.0)
        self.duration = self.error = seconds
        self._is_pushing = False

    def start(self, robot: Controller, origin: Place) -> None:
        self._heading = origin.heading

    def step(self, robot: Controller, dt: float) -> Axes:
        # The clock starts with the first volts.
        if self._is_pushing:
            self.progress += dt
        self._is_pushing = True
        self.error = max(0.0, self.duration - self.progress)
        self.has_arrived = self.error < dt / 2
        turn = robot.turn
        heading_error = shortest_turn(robot.heading, self._heading)
        steering = turn.approach(
            heading_error, turn.speed, turn.feedforward.top_speed, turn.braking
        )
        return Axes(robot.right.hold(0), COASTING, steering)
