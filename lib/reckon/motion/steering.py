"""How each kind of drive keeps to a course: a tank by aiming, the others by strafing."""

from math import atan2, cos, pi, sin, sqrt

from ..geometry import clamp, shortest_turn
from .base import HEADROOM
from .controller import Controller
from .model import FORWARD, TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Wishes

# How hard to corner, in in/s^2, on tyres that grip and on omni wheels.
_CORNERING, _SKIDDING = 200.0, 40.0
# Aimed further off than this many radians, a tank turns on the spot.
CONE = 1.25
_ASTERN = 2.83  # radians off course beyond which noise could flip the shorter way round
# A small turn is spread over this share of the time left, but uses at least this share of brakes.
_SPREAD, _LEAST_TURN = 0.7, 0.18
# Off by more than so many radians, a tank leaves this many times the time that it needs to aim.
_AIMED, _AIMING_TIME = 0.015, 4
_FULL_SKID = 5.0  # in/s sideways at which a tank stops driving, which would only keep a skid going
_LATE_TURN = 0.33  # the share of its brakes for turning, when the robot is late in stopping
_SLACK = 1.1  # a limit that feedback should seldom meet is this much higher
_TINY = 0.001  # keeps a divisor from 0
# The share of its wheels' push that a strafing robot keeps for travel while it turns. It counts as
# turning fully at so many rad/s, and gives turning all of its push within so many inches.
_SHARE, _BUSY_TURN, _LAST_INCHES = 0.6, 4.0, 2.0
# A robot that is off its line steers for a spot so many inches, and seconds, further along it.
_REJOIN_INCHES, _REJOIN_SECONDS = 6.0, 0.1


class Course:
    """Where to go just now: `gap` inches along the field `direction`, at no more than `top` in/s.

    The direction swings at `sweep` rad/s. `bend` is the curvature (rad/in) to come at the end of
    the gap, and `cone` how far off a tank may be aimed and still drive.
    """

    def __init__(self) -> None:
        self.direction = self.sweep = self.gap = self.top = self.bend = self.exit_speed = 0.0
        self.cone = CONE
        self._aim = 0.0

    def aim(self, heading: float) -> float:
        """Radians to turn from `heading` onto the course. Dead astern, it keeps one way round."""
        aim = shortest_turn(heading, self.direction)
        has_flipped = aim * self._aim < -_ASTERN * _ASTERN
        self._aim = self._aim + shortest_turn(self._aim, aim) if has_flipped else aim
        return self._aim


def rejoin(off: float, speed: float) -> float:
    """Radians to turn from a line's direction, when `off` inches to its right at `speed` in/s."""
    return -atan2(off, _REJOIN_INCHES + speed * _REJOIN_SECONDS)


def by_aiming(course: Course, robot: Controller, way: int, promptly: bool = False) -> "Wishes":
    """A tank's wishes, with its front leading if `way` is 1 and its back if -1.

    `promptly` is for a course that must be kept to, and not merely ended on.
    """
    model, (right, forward, turn) = robot.model, robot.speeds
    (_, brakes, turn_brakes), (_, top_speed, top_turn) = robot.brakes, model.top_speeds
    aim = course.aim(robot.heading if way > 0 else robot.heading + pi)
    gap, askew, speed, skids = abs(course.gap), abs(aim), abs(forward), model.skids
    # Turning takes push from driving, so spread a small turn over part of the way.
    is_prompt = promptly or skids or model.is_blind
    seconds = _TINY if is_prompt else _SPREAD * sqrt(gap / brakes) + _TINY
    braking = askew / (seconds * seconds)
    braking = turn_brakes if braking > turn_brakes else max(braking, turn_brakes * _LEAST_TURN)
    cornering = _SKIDDING if skids else _CORNERING
    fastest = min(HEADROOM * top_turn, cornering / (speed + _TINY))
    sweep = clamp(course.sweep, fastest)
    fastest = fastest - sweep if aim > 0 else fastest + sweep
    spin = robot.approach(TURN, aim, turn - sweep, fastest, braking)
    off = askew / course.cone
    aiming = _AIMING_TIME * sqrt((askew - _AIMED) / turn_brakes) if askew > _AIMED else 0.0
    top = min(
        course.top,
        HEADROOM * top_speed * (1 - off * off) if off < 1 else 0.0,
        # Leave time to finish aiming before arriving, or the robot would circle the target.
        (gap + _TINY) / aiming if aiming else course.top,
        # And slow enough for the tyres to hold the curve that it takes.
        sqrt(cornering * (gap + 1) / (2 * askew + _TINY)),
        cornering / (abs(turn) + _TINY) * _SLACK,
    )
    if skids:
        top *= max(0.0, 1 - (right / _FULL_SKID) ** 2)
    braking = brakes / (1 + model.reach * course.bend)
    push = robot.approach(FORWARD, course.gap * way, forward, top, braking, course.exit_speed)
    if -push[1] * forward > brakes * speed and spin[1] * turn > 0:
        # Turning comes first in the motors, but not when the robot is already late on the brakes.
        spin = spin[0], clamp(spin[1], turn_brakes * _LATE_TURN)
    return [(0, 0), push, spin]


def by_strafing(course: Course, robot: Controller, aim: float, sweep: float = 0.0) -> "Wishes":
    """The wishes of a drive that can strafe, `aim` radians from a heading that turns at `sweep`."""
    model = robot.model
    right, forward, turn = robot.speeds
    s, c = sin(course.direction - robot.heading), cos(course.direction - robot.heading)
    # On a diagonal, only two of the wheels work. Turning takes its share of them too.
    busy = min(1.0, abs(aim) + abs(turn) / _BUSY_TURN)
    share = (1 - (1 - _SHARE) * busy) / (abs(s) + abs(c))
    speed = right * s + forward * c
    top = min(course.top, _SLACK * model.top_speeds[FORWARD] * share)
    braking = min(robot.brakes[0], robot.brakes[FORWARD]) * share
    wanted, push = robot.approach(FORWARD, course.gap, speed, top, braking, course.exit_speed)
    across = robot.hold(0, right * c - forward * s, speed * course.sweep)[1]
    calm = 1 if course.gap < _LAST_INCHES else _SHARE
    top, braking = model.top_speeds[TURN] * calm * calm, robot.brakes[TURN] * calm
    # The last terms keep the course steady on the field while the robot turns under it.
    return [
        (wanted * s, push * s + across * c - turn * forward),
        (wanted * c, push * c - across * s + turn * right),
        robot.approach(TURN, aim, turn - sweep, top, braking),
    ]
