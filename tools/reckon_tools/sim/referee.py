"""Watches the true robot for what a season's rules forbid, and for what it runs into."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from ..world.field import INCH, WALL, Box, Solid, against
from ..world.world import World
from .arena import Arena, colour_of
from .steps import Point, Pose

# These lose the autonomous bonus, so a run with one is no success.
FOULS = "crosses the autonomous line", "touches an opposing goal"
ILLEGAL_START = "starts illegally"
_EVERY = 0.01  # seconds
# Inches within which two things touch, and within which a start counts as against the wall.
_TOUCHING, _AT_WALL = 0.05, 0.5
_WHEELS_INSIDE = 1.0  # inches from the body's edge to where a wheel meets the tiles


@dataclass(frozen=True)
class Call:
    """`kind` is the same in every run; `text` is a sentence about this one.

    `time` is in seconds since the program started, and `point` is in inches.
    """

    kind: str
    text: str
    time: float
    point: Point
    is_rule: bool = True


class Referee:
    """Watches from now until `end`. `arena()` gives the field, which a program may yet name."""

    def __init__(self, world: World, arena: Callable[[], Arena]) -> None:
        self._world, self._arena = world, arena
        self._calls: dict[str, Call] = {}
        self._alliance, self._is_watching = "", True
        self._look()

    def _look(self) -> None:
        world, arena = self._world, self._arena()
        if self._is_watching:
            world.after(_EVERY, self._look)
        if not (arena.name and world.body.travelled > _TOUCHING * INCH):
            return
        body = world.body.outline
        self._alliance = self._alliance or arena.alliance_at(body.x, body.y)
        for element in arena.elements:
            for touch in against(body, element):
                if touch.gap < _TOUCHING * INCH:
                    self._note_touch(element, (touch.x / INCH, touch.y / INCH))
        if _is_over(body, arena.line_for(self._alliance)):
            self._call(FOULS[0], f"The robot {FOULS[0]}")

    def end(self, start: Pose, began: float, is_skills: bool) -> list[Call]:
        """All its calls, on a robot that was meant to be at `start` when the routine `began`.

        A skills run has the whole field to itself.
        """
        world, rules, self._is_watching = self._world, self._arena().rules, False
        if not world.robot:
            return []
        body, x, y = world.body.outline, start[0] * INCH, start[1] * INCH
        first = replace(body, x=x, y=y, angle=math.radians(90 - start[2]))
        before = []
        if flaws := self._flaws_of_start(first, is_skills):
            text = f"The start is illegal: the robot {', and it '.join(flaws)}."
            before.append(Call(ILLEGAL_START, text, began, start[:2]))
        if (watts := 11 * world.robot.full_motors) > (most := rules.get("drive_watts", math.inf)):
            text = f"The drive has {watts:g} W of motors, and the rules allow {most:g} W."
            before.append(Call("has too strong a drive", text, began, start[:2]))
        if rules.get("end_off_wall") and not is_skills and _from_wall(body) < _TOUCHING:
            self._call("ends on the wall", "The robot loses the win point by ending on the wall")
        return before + [c for c in self._calls.values() if not (is_skills and c.kind in FOULS)]

    def _flaws_of_start(self, body: Box, is_skills: bool) -> list[str]:
        arena, cube = self._arena(), self._arena().rules.get("start_cube")
        if not cube:
            return []
        sizes = {"longer": body.length / INCH, "wider": body.width / INCH}
        flaws = [f"is {word} than {cube:g} in" for word in sizes if sizes[word] > cube + 1e-6]
        if is_skills and not _is_in_quadrant(body, arena.rules.get("skills_start")):
            flaws.append("is not in the quadrant where a skills run starts")
        if (gap := _from_wall(body)) > _AT_WALL:
            flaws.append(f"is {gap:.1f} in from the wall, which it must touch")
        if _is_over(body, arena.line_for(arena.alliance_at(body.x, body.y))):
            flaws.append("is over the autonomous line")
        for thing in (*arena.elements, *arena.pieces, *arena.marks):
            is_overhead = thing.name in arena.rules.get("start_under", ())
            if not is_overhead and any(touch.gap < 0 for touch in against(body, thing)):
                flaws.append(f"is not clear of the {thing.name}")
        return list(dict.fromkeys(flaws))

    def _note_touch(self, element: Solid, point: Point) -> None:
        name = f"the {element.name} at ({element.x / INCH:z.0f}, {element.y / INCH:z.0f})"
        self._call(f"touches {name}", f"The robot touches {name}", point, is_rule=False)
        if colour_of(element) not in ("", self._alliance):
            self._call(FOULS[1], f"The robot {FOULS[1]}, {name},", point)

    def _call(self, kind: str, text: str, point: Point | None = None, is_rule: bool = True) -> None:
        if kind not in self._calls:
            x, y, _ = self._world.body.pose
            text += f" while it is at ({x:z.1f}, {y:z.1f})."
            self._calls[kind] = Call(kind, text, self._world.time, point or (x, y), is_rule)


def _from_wall(body: Box) -> float:
    """Inches."""
    return (WALL - max(abs(part) for corner in body.corners() for part in corner)) / INCH


def _is_in_quadrant(body: Box, towards: Point | None) -> bool:
    """Whether its centre is between the field's diagonals, on the side that lies that way."""
    x, y = towards or (0, 0)
    return body.x * x + body.y * y >= abs(body.x * y - body.y * x)


def _is_over(body: Box, line: list[Point]) -> bool:
    """Whether the `line` passes between the robot's wheels."""
    ahead, aside = (size / 2 - _WHEELS_INSIDE * INCH for size in (body.length, body.width))
    corners = [body.in_frame(x * INCH, y * INCH, body.angle) for x, y in line]
    for (a, b), (c, d) in pairwise(corners):
        # A segment misses a box if either of the box's axes, or its own, parts them.
        is_beside = (
            min(a, c) > ahead or max(a, c) < -ahead or min(b, d) > aside or max(b, d) < -aside
        )
        if not is_beside and abs(a * d - b * c) < aside * abs(c - a) + ahead * abs(d - b):
            return True
    return False
