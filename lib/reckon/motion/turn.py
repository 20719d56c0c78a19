"""Turning on the spot, or about one side's wheels."""

from math import asin, atan2, cos, degrees, pi, radians

from ..geometry import arc, clamp, length, shortest_turn
from .base import Motion, travel_time
from .controller import Controller
from .model import TURN, DriveModel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Limits, Place, Wishes

CLOCKWISE = "clockwise"
COUNTERCLOCKWISE = "counterclockwise"

_UNDERFOOT = 1.0  # inches within which a point has no bearing worth turning to
_SWING_SHARE = 0.4  # of a turn's speed: one side does all the work, and goes twice as far
# In/s over which a robot is still rolling: so that it needs stopping, or loses its bearing.
_ROLLING, _DRIFTING = 2.0, 3.0
_PIVOT_GAIN = 10.0  # per second: how fast the side that is held is brought back to its spot


class Turn(Motion):
    """A turn about a spot `pivot` inches right of the centre.

    With `way` 1 or -1 it turns clockwise or not, and with 0 the shorter way, to `angle` radians:
    a heading, or an angle from the bearing of `point`. With `way` None it turns by `angle`.
    """

    def __init__(
        self,
        model: DriveModel,
        limits: "Limits",
        pivot: float,
        way: "int | None",
        angle: float,
        point: "tuple[float, float] | None" = None,
    ) -> None:
        self._share = _SWING_SHARE if pivot else 1.0
        super().__init__("degrees", degrees(model.top_speeds[TURN]) * self._share, limits)
        self._limit = model.accelerations[TURN] * self._share
        self._pivot, self._way, self._angle, self._point = pivot, way, angle, point
        self._heading = self._whole = self._left = self._slip = 0.0

    def start(self, pose: "Place", base: "Place") -> None:
        self._heading = pose[2] if self._point else self._angle
        point = self._point
        is_faced = not point or self._look(point, pose)
        if point and not is_faced and length(point[0] - pose[0], point[1] - pose[1]) > _UNDERFOOT:
            self.objection = "no swing about that side can face so near a point: leave out pivot"
        turn = shortest_turn(pose[2], self._heading)
        if self._way is None:
            turn = shortest_turn(pose[2], base[2]) + self._angle
            self._heading = pose[2] + turn
        elif self._way and degrees(abs(turn)) > self.tolerance:
            # A robot that is already there must not spin a whole circle over a hair.
            turn = self._way * (self._way * turn % (2 * pi))
        self._whole = self._left = turn
        self.error = degrees(abs(turn))
        self.duration = travel_time(turn, radians(self.max_speed), self._limit)
        # The centre goes out to the pivot, and comes back from it at the new heading.
        out, back = arc(base[2], self._pivot, 0, 0), arc(self._heading, self._pivot, 0, 0)
        self.goal = [base[0] + out[0] - back[0], base[1] + out[1] - back[1], self._heading]

    def step(self, robot: Controller, dt: float) -> "Wishes":
        right, forward, turn = robot.speeds
        if self._point:
            self._look(self._point, (robot.x, robot.y, robot.heading))
        # Following the gap from tick to tick keeps the chosen way round, even at 180 degrees.
        self._left += shortest_turn(self._left, self._heading - robot.heading)
        self.error = degrees(abs(self._left))
        self.progress = degrees(abs(self._whole - self._left))
        miss = self.miss_of(self._left, robot, TURN, radians(self.tolerance))
        if self._point and not self.exit_speed:
            miss = max(miss, length(right, forward) / _DRIFTING)
        # A fast turn can cross a narrow tolerance between two ticks.
        self.settle(0 if self.exit_speed and self._left * self._whole < 0 else miss, robot, dt)

        limit = robot.brakes[TURN] * self._share
        top, leaving = radians(self.max_speed), radians(self.exit_speed)
        wanted, spin = robot.approach(TURN, self._left, turn, top, limit, leaving)
        ahead = self._pivot * turn
        if self._pivot:
            spin = clamp(spin, limit)
            self._slip += (forward - ahead) * dt
        elif length(right, forward) > _ROLLING:
            # Turning comes first in the motors, so leave them something to stop the robot with.
            spin = clamp(spin, limit / 2)
        keep_pivot = robot.hold(ahead - _PIVOT_GAIN * self._slip, forward, self._pivot * spin)
        return [robot.hold(0, right), keep_pivot, (wanted, spin)]

    def _look(self, point: tuple[float, float], pose: "Place") -> bool:
        """Find the heading that will face `point`, if there is one."""
        x, y = arc(pose[2], self._pivot, 0, 0) if self._pivot else (0, 0)
        x, y = point[0] - pose[0] - x, point[1] - pose[1] - y
        distance = length(x, y)
        if distance < abs(self._pivot) + _UNDERFOOT:
            return False
        # The robot's line of sight passes to one side of the pivot.
        aside = asin(self._pivot / distance) * cos(self._angle)
        self._heading = self.goal[2] = atan2(x, y) + self._angle + aside
        return True
