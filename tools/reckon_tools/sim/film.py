"""Takes a frame of the robot every 20 ms, for the report."""

import math
from typing import NamedTuple

from .simulation import Simulation
from .steps import Pose


class Frame(NamedTuple):
    """`time` is in seconds since the program started. What is not there yet is NaN."""

    time: float
    true: Pose
    believed: Pose
    volts: list[float]


def film(simulation: Simulation) -> list[Frame]:
    """A list that gains frames as `simulation` runs."""
    world, spy, frames = simulation.world, simulation.spy, []

    def take() -> None:
        frames.append(Frame(world.time, world.body.pose, believed(), volts()))
        world.after(0.02, take)

    def believed() -> Pose:
        if not spy.chassis:
            return math.nan, math.nan, math.nan
        x, y, heading = spy.declared.where()
        return spy.placement.pose((x, y, math.degrees(heading)))

    def volts() -> list[float]:
        """What each side or wheel really gets, whoever sends it."""
        firsts = [group[0] for group in world.robot.motors] if world.robot else []
        return [world.motors[port].volts * (-1 if flipped else 1) for port, flipped in firsts]

    take()
    return frames
