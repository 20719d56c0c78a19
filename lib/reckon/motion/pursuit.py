"""Keeps a robot on a plan, by a clock that waits for it.

The plan says where to be at each moment. The clock runs slow for a robot that is behind, and so
the plan's turns come where they should, even if not when.
"""

from math import atan2, cos, sin, sqrt

from ..geometry import clamp, shortest_turn
from .controller import Controller
from .model import FORWARD, TURN
from .plan import Plan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Wishes

# Per second: how fast the clock comes round to the robot, and a gap or a wrong heading dies away.
_CLOCK_GAIN, _GAP_GAIN, _HEADING_GAIN = 8.0, 5.0, 8.5
_CRAWL = 100.0  # (in/s)^2 under which the plan's own speed says little about a robot's progress
# A tank that is off its line steers for a spot so many inches, and seconds, further along it.
_REJOIN_INCHES, _REJOIN_SECONDS = 4.3, 0.18
_STEERS = 38.0  # in/s under which a tank steers less for its line, since that does less good
_PACE_SECONDS = 0.25  # over which the pace changes
_ENOUGH = 0.85  # of its model's strength, with which a robot can keep the plan's pace


class Pursuit:
    """Follows `plan` from the knot that starts leg number `leg`, at no more than `top` in/s.

    `leg` is the waypoint that it is heading for. `off` is the inches, and `askew` the radians, by
    which the robot is off the plan. It sets off at this `pace`, as a share of the plan's.
    """

    def __init__(self, plan: Plan, leg: int, pace: float, top: float) -> None:
        self._plan, self._pace, self._top, self.leg = plan, pace, top, leg
        self._index = sum([plan.leg(each)[1] for each in range(1, leg)])
        self._to = self.start = plan.knot(self._index)
        self._clock = self._span = self.off = self.askew = 0.0
        self._rate, self._left = pace, 0
        self._next_knot()

    def step(self, robot: Controller, dt: float, last_leg: int) -> "Wishes | None":
        """The wishes, or None once `last_leg` has ended."""
        self._clock += self._rate * dt
        while self._clock >= self._span:
            self._clock -= self._span
            self.leg += not self._left
            if self.leg > last_leg:
                return None
            self._next_knot()
        time, model, pace = self._clock, robot.model, self._pace
        x, y, heading, vx, vy, spin, to_x, to_y, to_heading, ax, ay, spin_up = self._stretch
        # Along the chord between two knots, bowed as a steady acceleration bows it.
        bow = time * (time - self._span) / 2
        x, y = x + to_x * time + ax * bow - robot.x, y + to_y * time + ay * bow - robot.y
        askew = shortest_turn(robot.heading, heading + to_heading * time + spin_up * bow)
        vx, vy, spin = vx + ax * time, vy + ay * time, spin + spin_up * time
        self.off, self.askew = sqrt(x * x + y * y), askew

        # The seconds by which the robot is behind, counting a turn in inches at the wheels.
        travel, swing = vx * vx + vy * vy, spin * model.reach * model.reach
        both = travel + swing * spin + _CRAWL
        behind = (x * vx + y * vy + askew * swing) / both
        share, (right, forward, turn) = model.lags[FORWARD].share, robot.speeds
        rate = pace - _CLOCK_GAIN * share * behind
        self._rate = rate = rate if rate > 0 else 0.0
        # In a curve it turns as fast as it really goes. On the spot, turning is how it goes.
        turning = pace + (rate - pace) * travel / both
        s, c = sin(robot.heading), cos(robot.heading)
        aside, gain, harder = x * c - y * s, _GAP_GAIN * share, pace * rate
        wanted = (vx * s + vy * c) * pace + gain * (x * s + y * c)
        drive = robot.hold(wanted, forward, (ax * s + ay * c) * harder + turn * right)
        slide = 0.0, 0.0
        if model.can_strafe:
            wanted = (vx * c - vy * s) * pace + gain * aside
            slide = robot.hold(wanted, right, (ax * c - ay * s) * harder - turn * forward)
        else:
            reach = _REJOIN_INCHES + abs(forward) * _REJOIN_SECONDS / share
            askew += atan2(aside, reach) * clamp(forward / _STEERS, 1)
        wanted = spin * turning + _HEADING_GAIN * model.lags[TURN].share * askew
        spin = robot.hold(wanted, turn, spin_up * turning * rate, TURN)[1]
        if drive[1] * forward < 0:
            # Turning comes first in other motions. Here, a robot that cannot brake goes wide too.
            cost = model.costs[TURN]
            excess = abs(drive[1]) * model.costs[FORWARD] + abs(spin) * cost - model.max_effort
            spin -= clamp(spin, excess / cost / 2) if excess > 0 else 0
        # A weak robot must be slower than planned before it comes to brake.
        fit = sqrt(min(1.0, robot.strength() / _ENOUGH))
        pace += (fit - pace) * dt / (_PACE_SECONDS + dt)
        self._pace = self._top / sqrt(travel) if travel * pace * pace > self._top**2 else pace
        return [slide, drive, (wanted, spin)]

    def _next_knot(self) -> None:
        if not self._left:
            seconds, self._left = self._plan.leg(self.leg)
            self._span = seconds / self._left
        self._index, self._left, span = self._index + 1, self._left - 1, self._span
        old, new = self._to, self._plan.knot(self._index)
        changes = new[0] - old[0], new[1] - old[1], shortest_turn(old[2], new[2])
        changes += new[3] - old[3], new[4] - old[4], new[5] - old[5]  # type: ignore[assignment]
        self._to, self._stretch = new, old + tuple([change / span for change in changes])
