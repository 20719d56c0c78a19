"""What a drive to a point is asked for, and how that looks from the robot."""

from collections import namedtuple
from math import atan2

from ..geometry import Place, length, seen_from_robot, shortest_turn

Goal = namedtuple(
    "Goal",
    (
        "target",  # a Place, whose heading is None if any will do
        "sign",  # 1 if the front leads, and -1 if the back does
        "line",  # the direction of the straight line from the start to the target
        "holds_line",
        "max_speed",
        "exit_speed",
        "tolerance",
        "heading_tolerance",  # radians
    ),
)
# From the robot to the target: in all, on the field's axes, and on the robot's own.
Offset = namedtuple("Offset", ("distance", "x", "y", "right", "ahead", "heading_error"))

CLOSE = 3.0  # inches within which a target is not worth turning round for
_LOOKAHEAD = 12.0  # to hold a line, steer for the spot on it that is this many inches ahead


def offset_of(target: Place, robot: Place) -> Offset:
    """Its `heading_error` is 0 if the target has no heading."""
    x = target.x - robot.x
    y = target.y - robot.y
    right, ahead = seen_from_robot(x, y, robot.heading)
    heading_error = 0.0 if target.heading is None else shortest_turn(robot.heading, target.heading)
    return Offset(length(x, y), x, y, right, ahead, heading_error)


def direction_along_line(goal: Goal, offset: Offset) -> float:
    """The direction on the field that leads back to the goal's line, and at last to its target."""
    cross_track, along = seen_from_robot(offset.x, offset.y, goal.line)
    if along > _LOOKAHEAD:
        return float(goal.line) + atan2(cross_track, _LOOKAHEAD)
    return atan2(offset.x, offset.y)
