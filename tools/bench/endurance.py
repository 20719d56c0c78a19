"""A long run on the VM, beside a double-precision odometry that reads the very same sensors."""

import math
from dataclasses import dataclass
from typing import Any

from reckon_tools.sim.steps import angle_between

from .fleet import STANDARD
from .vm_rig import VmRig

_LAP = """
from vex import wait
def lap(chassis, way):
    for x, y in (-30, -30), (-30, 30), (30, 30), (30, -30):
        assert chassis.drive_to_point(x, y).reason == "arrived"
    assert chassis.turn_by(1080 * way).reason == "arrived"
    wait(500)
"""
_LIVE_BYTES = "__import__('gc').collect() or __import__('gc').mem_alloc()"


@dataclass(frozen=True)
class Endurance:
    """`inches` and `degrees` are the most that the two poses differed at the end of a lap.

    `growth` is the live bytes at the end, less those after the first laps.
    """

    laps: int
    turns: float
    inches: float
    degrees: float
    growth: int
    overruns: int


def endure(seconds: float, unwinds: bool = False) -> Endurance:
    """Drive squares and spin, writing a log, for so many simulated `seconds`.

    All turns are clockwise, so that counts grow as fast as they can, unless it `unwinds`: then it
    spins back whenever it is wound up.
    """
    with VmRig(card={"laps.py": _LAP}, start=False) as rig:
        world = rig.world
        twin: dict[str, Any] = {}
        exec(STANDARD.source(), twin)
        world.scheduler.spawn(twin["chassis"].start)
        rig.do(rig.chassis.start)
        rig.do(rig.chassis.start_log)
        inches, degrees, live = [], [], []
        while world.time < seconds:
            way = -1 if unwinds and rig.body.turned < 0 else 1
            rig.ask(f"__import__('laps').lap(chassis, {way})")
            single, double = rig.ask("tuple(chassis.pose)"), twin["chassis"].pose
            inches.append(math.dist(single[:2], double[:2]))
            degrees.append(angle_between(single[2], double[2]))
            live.append(rig.ask(_LIVE_BYTES))
        return Endurance(
            len(live),
            -rig.body.turned / math.tau,
            max(inches),
            max(degrees),
            live[-1] - max(live[:2]),
            rig.ask("chassis.overruns"),
        )
