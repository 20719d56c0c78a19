"""How each kind of drive keeps to a course: a tank by aiming, the others by strafing."""

from math import cos, pi, sin, sqrt

from ..geometry import clamp, shortest_turn
from .base import approach, hold
from .controller import Controller

# How hard to corner, in in/s^2, on tyres that grip and on omni wheels.
_CORNERING, _SKIDDING = 200.0, 40.0
# Aimed further off than this many radians, a tank turns on the spot.
CONE = 1.25
# The share of its wheels' push that a strafing robot keeps for travel while it turns.
_SHARE = 0.6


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
        """Radians to turn from `heading` onto the course."""
        aim = shortest_turn(heading, self.direction)
        # Dead astern, noise flips the shorter way round. Keep to the first choice.
        self._aim = self._aim + shortest_turn(self._aim, aim) if aim * self._aim < -8 else aim
        return self._aim


def by_aiming(
    course: Course, robot: Controller, way: int, promptly: bool = False
) -> list[tuple[float, float]]:
    """A tank's wishes, with its front leading if `way` is 1 and its back if -1.

    `promptly` is for a course that must be kept to, and not merely ended on.
    """
    model, (right, forward, turn), (_, brakes, turn_brakes) = (
        robot.model,
        robot.speeds,
        robot.brakes,
    )
    skids, (_, top_speed, top_turn) = model.skids, model.top_speeds
    aim = course.aim(robot.heading if way > 0 else robot.heading + pi)
    gap, askew, speed = abs(course.gap), abs(aim), abs(forward)
    # Turning takes push from driving, so spread a small turn over part of the way.
    seconds = 0.001 if promptly or skids or model.is_blind else 0.7 * sqrt(gap / brakes) + 0.001
    braking = askew / (seconds * seconds)
    braking = turn_brakes if braking > turn_brakes else max(braking, turn_brakes * 0.18)
    cornering = _SKIDDING if skids else _CORNERING
    fastest = min(1.25 * top_turn, cornering / (speed + 0.1))
    sweep = clamp(course.sweep, fastest)
    spin = approach(aim, turn - sweep, fastest - sweep if aim > 0 else fastest + sweep, braking)
    off = askew / course.cone
    top = min(
        course.top,
        1.25 * top_speed * (1 - off * off) if off < 1 else 0.0,
        # Leave time to finish aiming before arriving, or the robot would circle the target.
        (gap + 0.01)
        / (4 * sqrt((askew - 0.015) / turn_brakes) + 0.0001 if askew > 0.015 else 1e-4),
        # And slow enough for the tyres to hold the curve that it takes.
        sqrt(cornering * (gap + 1) / (2 * askew + 0.001)),
        cornering / (abs(turn) + 0.01) * 1.1,
    )
    if skids:
        # Driving on would only keep a skid going.
        top *= max(0.0, 1 - right * right / 25)
    braking = brakes / (1 + model.reach * course.bend)
    push = approach(course.gap * way, forward, top, braking, course.exit_speed)
    if -push[1] * forward > brakes * speed and spin[1] * turn > 0:
        # Turning comes first in the motors, but not when the robot is already late on the brakes.
        spin = spin[0], clamp(spin[1], turn_brakes / 3)
    return [(0, 0), push, spin]


def by_strafing(course: Course, robot: Controller, aim: float) -> list[tuple[float, float]]:
    """The wishes of a drive that can strafe, while it turns by `aim` radians."""
    model = robot.model
    right, forward, turn = robot.speeds
    s, c = sin(course.direction - robot.heading), cos(course.direction - robot.heading)
    # On a diagonal, only two of the wheels work. Turning takes its share of them too.
    busy = min(1.0, abs(aim) + abs(turn) / 4)
    share = (1 - (1 - _SHARE) * busy) / (abs(s) + abs(c))
    speed = right * s + forward * c
    wanted, push = approach(
        course.gap,
        speed,
        min(course.top, 1.1 * model.top_speeds[1] * share),
        min(robot.brakes[0], robot.brakes[1]) * share,
        course.exit_speed,
    )
    across = hold(0, right * c - forward * s, speed * course.sweep)[1]
    calm = 1 if course.gap < 2 else _SHARE
    spin = approach(aim, turn, model.top_speeds[2] * calm * calm, robot.brakes[2] * calm)
    # The last terms keep the course steady on the field while the robot turns under it.
    return [
        (wanted * s, push * s + across * c - turn * forward),
        (wanted * c, push * c - across * s + turn * right),
        spin,
    ]
