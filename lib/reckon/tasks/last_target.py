"""Where the last motion meant the robot to be, which is what a relative move counts from."""

from ..control.controller import Controller
from ..geometry import Place, length, shortest_turn
from ..tracking.state import OdometryState

# Past these, and past what its own momentum explains, something else has moved the robot.
_MOVED = 1.5  # inches
_TURNED = 0.09  # radians
_ROLL_MARGIN = 2  # times the predicted roll, since how the motors brake is only a guess


class LastTarget:
    """The `target` that the `robot` has just reached, after the pose was set so many `resets`.

    Before its motors stop, it drives on for `seconds` more.
    """

    def __init__(self, target: Place, robot: Controller, resets: int, seconds: float) -> None:
        self._target = target
        self._end = robot.place()
        self._resets = resets
        roll = length(
            robot.right.stopping_distance(robot.coasts),
            robot.forward.stopping_distance(robot.coasts),
        )
        self._most_inches = _MOVED + _ROLL_MARGIN * (roll + robot.speed() * seconds)
        roll = abs(robot.turn.stopping_distance(robot.coasts))
        self._most_turn = _TURNED + _ROLL_MARGIN * (roll + abs(robot.turn.speed) * seconds)

    def origin(self, here: Place, state: OdometryState) -> Place:
        """The target, with `here` for whatever that leaves open or no longer holds."""
        if state.resets != self._resets:
            return here
        x, y, heading = self._target
        if x is None or length(here.x - self._end.x, here.y - self._end.y) > self._most_inches:
            x = here.x
            y = here.y
        if heading is None or abs(shortest_turn(self._end.heading, here.heading)) > self._most_turn:
            heading = here.heading
        return Place(x, y, heading)
