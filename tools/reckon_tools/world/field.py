"""The walls and what stands between them: what a robot touches, and what a beam hits. SI units."""

import itertools
import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

INCH = 0.0254
WALL = 70.25 * INCH
# Surfaces nearer than this could meet within a step.
_NEAR = 0.015
# A group of loose game pieces against a wall: about this long, and this deep.
_CLUTTER_LENGTH, _CLUTTER_DEPTH = 10 * INCH, 3 * INCH


class Touch(NamedTuple):
    """At (`x`, `y`), the robot is `gap` from a surface that would push it along `angle`."""

    x: float
    y: float
    angle: float
    gap: float


@dataclass(frozen=True)
class Box:
    """A rectangle about (`x`, `y`), `length` along `angle` and `width` across it."""

    x: float
    y: float
    length: float
    width: float
    angle: float = 0.0
    height: float = math.inf
    name: str = "box"

    @cached_property
    def radius(self) -> float:
        """From its centre to a corner."""
        return math.hypot(self.length, self.width) / 2

    def corners(self) -> list[tuple[float, float]]:
        cos, sin = math.cos(self.angle) / 2, math.sin(self.angle) / 2
        return [
            (self.x + along * cos - across * sin, self.y + along * sin + across * cos)
            for along in (self.length, -self.length)
            for across in (self.width, -self.width)
        ]

    def faces(self) -> Iterator[tuple[float, float, float]]:
        """Each side's outward angle, its distance from the centre, and half of its length."""
        for quarter in range(4):
            out, along = (self.width, self.length) if quarter % 2 else (self.length, self.width)
            yield self.angle + quarter * math.pi / 2, out / 2, along / 2

    def in_frame(self, x: float, y: float, angle: float) -> tuple[float, float]:
        """How far a point is from the centre: along `angle`, and to the left of it."""
        x, y = x - self.x, y - self.y
        return x * math.cos(angle) + y * math.sin(angle), y * math.cos(angle) - x * math.sin(angle)


@dataclass(frozen=True)
class Disc:
    """Something round."""

    x: float
    y: float
    radius: float
    height: float
    name: str


Solid = Box | Disc


def clutter(share: float, chance: random.Random) -> list[Box]:
    """Loose objects along this `share` of each wall, a group in each equal stretch of it."""
    groups = math.ceil(share * 2 * WALL / _CLUTTER_LENGTH - 0.1)
    boxes = []
    for side, group in itertools.product(range(4), range(groups)):
        stretch, angle = 2 * WALL / groups, side * math.pi / 2
        along = -WALL + stretch * (group + share / 2 + chance.uniform(0, 1 - share))
        out, cos, sin = WALL - _CLUTTER_DEPTH / 2, math.cos(angle), math.sin(angle)
        x, y = along * cos - out * sin, along * sin + out * cos
        boxes.append(Box(x, y, stretch * share, _CLUTTER_DEPTH, angle))
    return boxes


class Surroundings:
    """Knows how far a robot must go to touch anything, so that most steps need not look."""

    def __init__(self) -> None:
        self._measured: tuple[float, float, Sequence[Solid]] = (0.0, 0.0, ())
        self._room = 0.0

    def is_clear(self, x: float, y: float, radius: float, boxes: Sequence[Solid]) -> bool:
        """Whether a circle is well clear of the walls and the `boxes`."""
        last_x, last_y, last_boxes = self._measured
        if last_boxes != boxes or math.hypot(x - last_x, y - last_y) >= abs(self._room):
            gaps = [math.hypot(box.x - x, box.y - y) - box.radius for box in boxes]
            self._room = min([WALL - max(abs(x), abs(y)), *gaps]) - radius - _NEAR
            self._measured = x, y, boxes[:]
        return self._room > 0


def touches(robot: Box, boxes: Sequence[Solid]) -> list[Touch]:
    """Wherever `robot` is on, or all but on, a wall or a box."""
    found = []
    if max(abs(robot.x), abs(robot.y)) + robot.radius + _NEAR >= WALL:
        for x, y in robot.corners():
            gaps = WALL + x, WALL + y, WALL - x, WALL - y
            found += [Touch(x, y, side * math.pi / 2, gap) for side, gap in enumerate(gaps)]
    reach = robot.radius + _NEAR
    for box in boxes:
        # Most are far off, and this is asked at every step.
        if abs(box.x - robot.x) < reach + box.radius > abs(box.y - robot.y):
            found += against(robot, box)
    return [touch for touch in found if touch.gap < _NEAR]


def against(robot: Box, solid: Solid) -> list[Touch]:
    """Where `robot` is nearest to one thing, if it is anywhere near."""
    if math.hypot(solid.x - robot.x, solid.y - robot.y) > robot.radius + solid.radius + _NEAR:
        return []
    return list(_against(robot, solid)) if isinstance(solid, Box) else [_on_disc(robot, solid)]


def _on_disc(robot: Box, disc: Disc) -> Touch:
    along, left = robot.in_frame(disc.x, disc.y, robot.angle)
    along = max(-robot.length / 2, min(robot.length / 2, along))
    left = max(-robot.width / 2, min(robot.width / 2, left))
    cos, sin = math.cos(robot.angle), math.sin(robot.angle)
    x, y = robot.x + along * cos - left * sin, robot.y + along * sin + left * cos
    gap = math.hypot(x - disc.x, y - disc.y)
    # With the disc's centre under the robot, there is no nearest edge to be pushed from.
    away = (x - disc.x, y - disc.y) if gap > 1e-9 else (robot.x - disc.x, robot.y - disc.y)
    return Touch(x, y, math.atan2(away[1], away[0]), gap - disc.radius)


def _against(robot: Box, box: Box) -> Iterator[Touch]:
    """Two rectangles meet on the side, of either, that the other is furthest outside."""
    sides = [
        (sorted(owner.in_frame(*corner, face[0]) for corner in other.corners())[:2], owner, *face)
        for owner, other in ((box, robot), (robot, box))
        for face in owner.faces()
    ]
    edge, owner, angle, out, half = max(sides, key=lambda side: side[0][0][0] - side[3])
    (first, start), (last, end) = edge
    if min(start, end) > half or max(start, end) < -half:
        return
    cos, sin = math.cos(angle), math.sin(angle)
    # The other's nearest edge, cut down to the part that lies across this side.
    for along in start, end:
        along = max(-half, min(half, along))
        height = first + (last - first) * (along - start) / (end - start)
        x, y = owner.x + height * cos - along * sin, owner.y + height * sin + along * cos
        yield Touch(x, y, angle + math.pi * (owner is robot), height - out)


def sight(x: float, y: float, angle: float, boxes: Sequence[Solid] = ()) -> float:
    """Metres from a point, along `angle`, to the first wall or box."""
    cos, sin = math.cos(angle), math.sin(angle)
    ways = (x, cos), (y, sin)
    hits = [(math.copysign(WALL, way) - start) / way for start, way in ways if abs(way) > 1e-9]
    for box in boxes:
        aside = (box.y - y) * cos - (box.x - x) * sin
        if abs(aside) >= box.radius:
            continue
        if isinstance(box, Disc):
            reach = (box.x - x) * cos + (box.y - y) * sin - math.sqrt(box.radius**2 - aside**2)
            hits += [reach] if reach >= 0 else []
            continue
        for normal, out, half in box.faces():
            height, along = box.in_frame(x, y, normal)
            closing = -math.cos(angle - normal)
            if height >= out and closing > 1e-9:
                reach = (height - out) / closing
                hits += [reach] if abs(along + reach * math.sin(angle - normal)) <= half else []
    return min(hits)
