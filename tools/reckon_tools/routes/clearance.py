"""How far a robot's body is from the walls and the fixed elements, for numbers or for symbols."""

from typing import Any, NamedTuple

import numpy as np

from reckon.geometry import WALL

from .task import Array, Drive, Obstacle, Task

MARGIN = 0.5  # inches that a plan keeps clear, for the robot to stray by
_BERTH = 1.0  # and more round an element, since a robot that clips one is spun off its line
_FADE = 8.0  # inches from a waypoint that asks for contact, over which the margin comes back
_SQUARENESS = 8  # the power in a rounded square that is close to a square widened by a circle
_WALLS = (1, 0), (-1, 0), (0, 1), (0, -1)


class Hazard(NamedTuple):
    """An `obstacle`, or else the wall that lies along `outward`."""

    obstacle: Obstacle | None
    outward: tuple[int, int] = (0, 0)

    @property
    def name(self) -> str:
        if not self.obstacle:
            return "the wall"
        return "the {name} at ({x:z.0f}, {y:z.0f})".format(**self.obstacle._asdict())

    def gaps(self, drive: Drive, x: Any, y: Any, sin: Any, cos: Any) -> list[Any]:
        """Inches, all positive while a robot that faces (`sin`, `cos`) is clear of it."""
        if self.obstacle:
            return [_gap_to(self.obstacle, drive, x, y, sin, cos)]
        room = WALL - self.outward[0] * x - self.outward[1] * y
        with_sin, with_cos = drive.half_length, drive.half_width
        if self.outward[1]:
            with_sin, with_cos = with_cos, with_sin
        return [room - a * with_sin * sin - b * with_cos * cos for a in (1, -1) for b in (1, -1)]

    def gap_at(self, task: Task, index: int) -> float:
        """At a waypoint: with its heading, or else facing the way that leaves most room."""
        waypoint = task.waypoints[index]
        degrees = np.arange(0, 180, 3) if waypoint.heading is None else np.array([waypoint.heading])
        sin, cos = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
        return float(np.min(self.gaps(task.drive, waypoint.x, waypoint.y, sin, cos), 0).max())

    def pins(self, task: Task, index: int) -> bool:
        """Whether a tank at a waypoint is against it, and is still so after driving either way."""
        waypoint = task.waypoints[index]
        if waypoint.heading is None:
            return False
        sin, cos = np.sin(np.radians(waypoint.heading)), np.cos(np.radians(waypoint.heading))
        along = np.array([-_FADE, 0, _FADE])
        x, y = waypoint.x + along * sin, waypoint.y + along * cos
        return bool(np.min(self.gaps(task.drive, x, y, sin, cos), 0).max() < MARGIN)

    def leave(self, task: Task, leg: int, x: Any, y: Any) -> Any:
        """The inches by which a robot at (`x`, `y`) may come into the margin.

        A waypoint that is within the margin itself asks for contact, or for near it.
        """
        total = 0.0
        for index in leg - 1, leg:
            waypoint, gap = task.waypoints[index], self.gap_at(task, index)
            if gap < 2 * MARGIN:
                away = ((x - waypoint.x) ** 2 + (y - waypoint.y) ** 2) / _FADE**2
                total += (MARGIN + max(-gap, 0) + MARGIN / 10 - max(gap, 0) / 2) / (1 + away**2)
        return total


def _gap_to(obstacle: Obstacle, drive: Drive, x: Any, y: Any, sin: Any, cos: Any) -> Any:
    """The body is a rounded box, since the solver needs a smooth shape.

    It is stretched to a square in such a way that the gap is true wherever it is 0 on a side.
    """
    berth = obstacle.radius + _BERTH
    half = (drive.half_length + drive.half_width) / 2 + berth
    dx, dy = obstacle.x - x, obstacle.y - y
    right = (dx * cos - dy * sin) / (drive.half_width + berth)
    forward = (dx * sin + dy * cos) / (drive.half_length + berth)
    return half * ((right**_SQUARENESS + forward**_SQUARENESS + 1e-6) ** (1 / _SQUARENESS) - 1)


def hazards(task: Task) -> list[Hazard]:
    return [Hazard(None, each) for each in _WALLS] + [Hazard(each) for each in task.obstacles]


def hazards_near(task: Task, states: Array, inches: float) -> list[Hazard]:
    """Those within so many `inches` of the body, in any of these `states`."""
    x, y = states[:, :2].T
    return [h for h in hazards(task) if np.min(h.gaps(task.drive, x, y, 0, 1)) < inches]
