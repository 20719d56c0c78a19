"""The physical limit: full power, then full reverse, to rest on the target."""

import math

from reckon_tools.world.field import INCH

from .fleet import Robot
from .moves import Move
from .rig import Rig


def bang_bang_seconds(robot: Robot, move: Move) -> float:
    """The time that a tank needs for a turn or a straight drive, with perfect hindsight."""
    is_turn, target = move.motion.startswith("turn"), move.target[-1]

    def attempt(switch_step: int) -> tuple[float, float]:
        """(distance, seconds) at rest, when the power is reversed after so many 5 ms."""
        with Rig(robot, start=False) as rig:
            world, body = rig.world, rig.body
            body.place(0, 0 if is_turn else -60, 0)
            start = world.time
            left, right = robot.max_volts, robot.max_volts * (-1 if is_turn else 1)
            rig.power(left, right)
            world.run(switch_step * 0.005)
            rig.power(-left, -right)
            while (-body.spin if is_turn else body.vy) > 0 or world.time < start + 0.02:
                world.run(0.0025)
            return math.degrees(-body.turned) if is_turn else body.y / INCH + 60, world.time - start

    low, high = 1, 8
    while attempt(high)[0] < target:
        low, high = high, high * 2
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if attempt(middle)[0] < target else (low, middle)
    (short, early), (long, late) = attempt(low), attempt(high)
    return early + (late - early) * (target - short) / (long - short)
