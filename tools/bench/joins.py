"""Routes among Override's goals, driven by a robot that starts somewhere else."""

import cmath
import math
import random
from dataclasses import dataclass, replace

from reckon.fields import OVERRIDE
from reckon_tools.sim.arena import Arena
from reckon_tools.world.field import INCH, Box, touches

from .fleet import FLEET, PHYSICS
from .rig import Rig
from .tables import Row, in_parallel, print_table

_ROUTES, _FIRST_ROUTE = 200, 30058
_DRIVES = "standard", "55 W", "standard", "X-drive", "IMU and motors only"
_MOST_INCHES, _MOST_DEGREES = 12, 90
# A waypoint leaves room to turn on the spot. A start is only clear: its body is this far off.
_WAYPOINT_SIZE, _START_SIZE = 24, 18
_ELEMENTS = Arena.of(OVERRIDE).elements


def _is_clear(x: float, y: float, heading: float, size: float) -> bool:
    body = Box(x * INCH, y * INCH, size * INCH, size * INCH, -math.radians(heading))
    return all(touch.gap > 0 for touch in touches(body, _ELEMENTS))


def among_the_goals(number: int) -> tuple[str, tuple[float, float, float]]:
    """A route of one to four legs, and a clear pose that is up to 12 in and 90 degrees off it."""
    chance = random.Random(f"join {number}")
    points: list[tuple[int, int]] = []
    count = chance.randint(2, 5)
    while len(points) < count:
        x, y = chance.randint(-58, 58), chance.randint(-58, 58)
        is_apart = not points or 20 < math.dist((x, y), points[-1]) < 70
        if is_apart and all(_is_clear(x, y, turn, _WAYPOINT_SIZE) for turn in (0, 30, 60)):
            points.append((x, y))
    heading = chance.randrange(360)
    text = f"Route({points[0][0]}, {points[0][1]}, {heading})" + "".join(
        f".through({x}, {y}, within=2, backwards={chance.random() < 0.25})" for x, y in points[1:]
    )
    while True:
        spot = complex(*points[0]) + cmath.rect(
            _MOST_INCHES * math.sqrt(chance.random()), chance.uniform(0, math.tau)
        )
        start = spot.real, spot.imag, heading + chance.uniform(-_MOST_DEGREES, _MOST_DEGREES)
        if _is_clear(*start, _START_SIZE):
            return text, start


@dataclass(frozen=True)
class Joined:
    """How one of the routes went."""

    is_planned: bool
    reason: str
    has_touched: bool
    seconds: float


def join(number: int) -> Joined:
    """Each drive in turn, on each physics in turn."""
    robot = replace(FLEET[_DRIVES[number % len(_DRIVES)]], field="OVERRIDE")
    route, start = among_the_goals(number)
    with Rig(robot.really(**[*PHYSICS.values()][number % 2]), extra=f"ROUTE = {route}\n") as rig:
        rig.put(*start)
        overlaps = []
        rig.world.on_step.append(lambda: overlaps.append(rig.body.overlap()))
        rig.do(rig.chassis.follow, rig.globals["ROUTE"], allow_stall=True)
        step = rig.spy.steps[0]
    has_touched = max(overlaps) > -0.02 * INCH
    return Joined(bool(step.route), step.reason, has_touched, step.end - step.start)


def joins() -> None:
    numbers = range(_FIRST_ROUTE, _FIRST_ROUTE + _ROUTES)
    drives: dict[str, list[Joined]] = {name: [] for name in _DRIVES}
    for number, run in zip(numbers, in_parallel(join, numbers), strict=True):
        drives[_DRIVES[number % len(_DRIVES)]].append(run)
    rows: list[Row] = [
        [
            name,
            len(runs),
            sum(run.is_planned for run in runs),
            sum(run.reason == "arrived" for run in runs),
            sum(run.has_touched for run in runs),
        ]
        for name, runs in drives.items()
    ]
    header = ["", "routes", "driven by their plans", "arrived", "touched anything"]
    print_table(f"{_ROUTES} routes on Override, started up to 12 in and 90° off", header, rows)
