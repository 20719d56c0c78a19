"""Things that happen to sound sensors in a match, and what becomes of the pose."""

import math
import random
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from reckon_tools.world.field import INCH, WALL, Box
from reckon_tools.world.mishaps import Barrier, Shove

from .fleet import Robot
from .rig import Rig


@dataclass
class Result:
    """`pose_error` is in inches at the end, and `worst` on the way. `reasons` has each step's."""

    pose_error: float
    worst: float
    reasons: list[str]
    news: list[str]
    # Seconds from the first touch of a wall until the first step ended.
    stopped_after: float
    # Whether it was stopped for its wiring, or told to check a size.
    is_miswired: bool = False

    @property
    def dropped(self) -> list[str]:
        """The news of any sensor, or any reading, that was left out."""
        signs = "has stopped counting", "counts backwards:", "does not answer", "wild reading"
        return [text for text in self.news if any(sign in text for sign in signs)]


@contextmanager
def _watched(
    robot: Robot, seed: int, start: tuple[float, ...], may_be_stopped: bool = False
) -> Iterator[tuple[Rig, Result]]:
    """A rig that stands at `start`, and a result that is filled in after the block."""
    result = Result(0, 0, [], [], math.nan)
    touches: list[float] = []
    with Rig(robot, seed) as rig:
        rig.put(*start)
        errors = rig.pose_errors()

        def feel() -> None:
            if not touches and rig.body.overlap() > -0.02 * INCH:
                touches.append(rig.world.time)

        rig.world.on_step.append(feel)
        try:
            yield rig, result
        except RuntimeError:
            if not may_be_stopped:
                raise
            result.is_miswired = True
        rig.world.run(0.3)
    result.pose_error, result.worst = math.hypot(*errors[-1]), max(math.hypot(*e) for e in errors)
    result.reasons = [step.reason for step in rig.spy.steps]
    result.news = [f"{fault.sensor} {fault.message}" for fault in rig.chassis.faults]
    result.is_miswired |= any("wheel_rpm" in text for text in result.news)
    result.stopped_after = rig.spy.steps[0].end - touches[0] if touches else math.nan


def shove(rig: Rig, x: float, y: float, after: float, seconds: float) -> None:
    """Push with (`x`, `y`) newtons for so many `seconds`, beginning `after` seconds from now."""
    rig.world.mishaps.shoves.append(Shove(x, y, rig.world.time + after, seconds))


def over_barrier(
    robot: Robot,
    seed: int = 0,
    newtons: float = 20,
    tilt: float = 0,
    speed: float = 200,
    depth: float = 12,
) -> Result:
    """A drive that lifts the tracking wheels for `depth` inches, with a `tilt` in degrees."""
    with _watched(robot, seed, (0, -30, 0)) as (rig, result):
        area = Box(0, 0, 60 * INCH, depth * INCH)
        rig.world.mishaps.barriers.append(Barrier(area, newtons, math.radians(tilt)))
        rig.do(rig.chassis.drive_to_point, 0, 30, max_speed=speed, allow_stall=True)
    return result


def pushed_back(robot: Robot, seed: int = 0, newtons: float = 65) -> Result:
    """A path, in the midst of which the robot is pushed back for 0.5 s."""
    with _watched(robot, seed, (0, -40, 0)) as (rig, result):
        shove(rig, 0, -newtons, 0.4 + seed % 5 / 10, 0.5)
        rig.do(rig.chassis.follow, [(0, -40), (0, 10), (10, 30), (30, 40)], allow_stall=True)
    return result


def turning_loaded(robot: Robot, seed: int = 0) -> Result:
    """Turns with 6 lb carried 11 in behind the centre and 4 in aside."""
    with _watched(robot.really(load=6, load_x=4, load_y=-11), seed, (0, 0, 0)) as (rig, result):
        for degrees in 90, -180, 135, 45, -360:
            rig.do(rig.chassis.turn_by, degrees, max_speed=(900, 300, 120)[seed % 3])
    return result


def into_wall(
    robot: Robot, seed: int = 0, run_up: float = 42, past: float = 17, speed: float = 200
) -> Result:
    """A drive to a point so many inches `past` where a wall stops it, and back again."""
    touch = WALL / INCH - (robot.track_width + 3) / 2
    with _watched(robot, seed, (0, touch - run_up, 0)) as (rig, result):
        rig.do(rig.chassis.drive_to_point, 0, touch + past, max_speed=speed, allow_stall=True)
        rig.do(rig.chassis.drive_to_point, 0, touch - 24, backwards=True, allow_stall=True)
    return result


def rough_match(robot: Robot, seed: int = 0) -> Result:
    """Drives, turns and two wall hits, with a load and three shoves, all drawn by chance."""
    chance = random.Random(f"rough {seed}")
    between = chance.uniform
    load = {"load": between(0, 6), "load_x": between(-4, 4), "load_y": between(-11, 11)}
    robot = robot.really(**load, imu_direction=90 * chance.randrange(4), imu_y=between(-4, 4))
    with _watched(robot, seed, (0, 0, 0), may_be_stopped=True) as (rig, result):
        for _ in range(3):
            newtons, angle = between(20, 70), between(0, math.tau)
            x, y = newtons * math.cos(angle), newtons * math.sin(angle)
            shove(rig, x, y, between(0, 8), between(0.1, 0.6))
        for step in range(6):
            x, y = between(-45, 45), between(-45, 45)
            if step % 3 == 1:
                x, y = chance.choice([(x, 80), (x, -80), (80, y), (-80, y)])
            keywords = {"max_speed": chance.choice([25, 50, 200]), "timeout": 4}
            backwards = chance.random() < 0.3
            rig.do(
                rig.chassis.drive_to_point, x, y, backwards=backwards, allow_stall=True, **keywords
            )
            rig.do(rig.chassis.turn_by, between(-180, 180), timeout=2, allow_stall=True)
    return result


def shaken(robot: Robot, seed: int = 0) -> Result:
    """Four drives over open floor, and then one into a wall, which alone should stall."""
    chance = random.Random(f"shaken {seed}")
    with _watched(robot, seed, (0, 0, 0)) as (rig, result):
        for limit in 40, 40, 40, 0:
            x, y = chance.uniform(-limit, limit), chance.uniform(-limit, limit)
            keywords = {"max_speed": chance.choice([30, 200]), "backwards": chance.random() < 0.3}
            rig.do(rig.chassis.drive_to_point, x, y, allow_stall=True, **keywords)
        rig.do(rig.chassis.drive_to_point, 0, 80, allow_stall=True, timeout=4)
    return result
