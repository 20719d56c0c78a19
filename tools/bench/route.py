"""The benchmark routine as one route, and routes made by chance."""

import math
import random
from dataclasses import dataclass

from .fleet import Robot
from .rig import Rig


def _half(side: int) -> str:
    return (
        f".through(-48, {24 * side}, backwards=True).through(-24, {24 * side})"
        f".through(0, {60 * side}, heading={90 - 90 * side})"
        f".through(0, {45 * side}, backwards=True)"
        f".through(-36, {45 * side}).through(-60, {45 * side}).through(-48, {60 * side})"
        f".through(-56, {56 * side}, backwards=True)"
    )


# The routine of routine.py, less the eight steps that only face a point.
BENCHMARK = f"Route(-60, 0.5, 90).through(-45, 0.5){_half(-1)}.through(-48, -48){_half(1)}"


def generated(number: int) -> str:
    """A route of two to eight legs, anywhere that a robot has room to turn."""
    chance = random.Random(f"route {number}")
    points = [(chance.randint(-58, 58), chance.randint(-58, 58))]
    text = f"Route({points[0][0]}, {points[0][1]}, {chance.randrange(360)})"
    legs = chance.randint(2, 8)
    while len(points) <= legs:
        x, y = chance.randint(-58, 58), chance.randint(-58, 58)
        if not 6 < math.dist((x, y), points[-1]) < 80:
            continue
        points.append((x, y))
        options = [
            (0.2, f"heading={chance.randrange(360)}"),
            (0.25, "backwards=True"),
            (0.2, f"within={chance.choice([2, 3, 5])}"),
            (0.12, f"max_speed={chance.choice([20, 30, 45])}"),
        ]
        given = [str(x), str(y), *(option for odds, option in options if chance.random() < odds)]
        text += f".{'stop_at' if chance.random() < 0.15 else 'through'}({', '.join(given)})"
    return text


@dataclass(frozen=True)
class Driven:
    """`miss` is the most inches by which a waypoint was missed, and `excess` the most by which that
    was over its `within`. `pose_error` is the worst."""

    is_planned: bool
    reason: str
    seconds: float
    miss: float
    excess: float
    pose_error: float
    warnings: tuple[str, ...]


def run_route(robot: Robot, route: str = BENCHMARK, seed: int = 0, plans: bool = True) -> Driven:
    """Drive the `route` that this text makes, from its start."""
    with Rig(robot, seed, extra=f"ROUTE = {route}\n") as rig:
        made = rig.globals["ROUTE"]
        if not plans:
            rig.spy.routes.plans = ()
        rig.put(*rig.spy.routes.of(made).waypoints[0][:3])
        errors = rig.pose_errors()
        rig.do(rig.chassis.follow, made, allow_stall=True)
        rig.world.run(0.005)
        step = rig.spy.steps[0]
        return Driven(
            bool(step.route),
            step.reason,
            step.end - step.start,
            max(leg.miss for leg in step.legs),
            max(leg.miss - leg.within for leg in step.legs),
            max(math.hypot(*each) for each in errors),
            rig.program.warnings,
        )
