"""Times single moves by the robot's true pose."""

import math
from dataclasses import dataclass
from typing import Any

from reckon_tools.sim.steps import angle_between

from .rig import Controls

_WATCH_SECONDS = 0.4


@dataclass(frozen=True)
class Move:
    """A call of `motion` with `target`, from rest at (0, 0, 0)."""

    motion: str
    target: tuple[float, ...]
    backwards: bool = False

    def miss(self, pose: tuple[float, float, float]) -> float:
        """How far `pose` is from the target, where 1 is the edge of the tolerance."""
        if self.motion.startswith("turn"):
            return angle_between(pose[2], self.target[0])
        if self.motion == "drive_to_pose":
            askew = angle_between(pose[2], self.target[2])
            return max(math.dist(pose[:2], self.target[:2]) / 2, askew / 3)
        return math.dist(pose[:2], self.target)


MOVES = {
    "turns": [Move("turn_to_angle", (angle,)) for angle in (10, 45, 90, 135, 179)],
    "drives": [Move("drive_to_point", (0, y)) for y in (6, 12, 24, 48, 96)],
    "points": [
        Move("drive_to_point", (24, 24)),
        Move("drive_to_point", (-36, 48)),
        Move("drive_to_point", (-12, -36), backwards=True),
    ],
    "poses": [
        Move("drive_to_pose", (24, 48, 90)),
        Move("drive_to_pose", (-36, 36, -90)),
        Move("drive_to_pose", (12, -48, 0), backwards=True),
    ],
}


@dataclass(frozen=True)
class Score:
    """`seconds` until the call had returned and the robot stayed within tolerance."""

    seconds: float
    miss: float
    reason: str

    @property
    def is_hit(self) -> bool:
        return self.reason == "arrived" and self.miss <= 1


def score(rig: Controls, move: Move, driver: Any = None) -> Score:
    """Run `move` with the chassis, or with another `driver` that has its motions, then
    watch the robot for 0.4 s more."""
    world, body = rig.world, rig.body
    # The longest move needs a run-up from near the wall.
    back = 48 if move.target == (0, 96) else 0
    body.place(0, -back, 0)
    start = settled = world.time

    def miss() -> float:
        x, y, heading = body.pose
        return move.miss((x, y + back, heading))

    def watch() -> None:
        nonlocal settled
        settled = world.time if miss() > 1 else settled

    def call() -> tuple[str, float]:
        motion = getattr(driver or rig.chassis, move.motion)
        return motion(*move.target, allow_stall=True, **keywords).reason, world.time

    keywords = {"backwards": True} if move.backwards else {}
    world.on_step.append(watch)
    reason, returned = rig.do(call)
    world.run(_WATCH_SECONDS)
    world.on_step.remove(watch)
    return Score((returned if miss() > 1 else max(returned, settled)) - start, miss(), reason)
