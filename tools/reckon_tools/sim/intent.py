"""Works out what each motion call means on the field, from its arguments and the manual's rules.

None of it is read from the library, so a relative move that the library gets wrong shows as a miss.
"""

import cmath
import math

import vex

from .placement import Placement
from .steps import TARGETS, Point, Pose, Step


def _facing(heading: float) -> complex:
    return cmath.rect(1, math.radians(90 - heading))


def _point(place: complex) -> Point:
    return place.real, place.imag


class Intent:
    """Where the program means the robot to be. What it has left open is wherever the robot is."""

    def __init__(self) -> None:
        self.signs = 1, 1
        self.half_track = 0.0
        self.placement = Placement()
        self._place: complex | None = None
        self._heading: float | None = None
        self._next: tuple[complex | None, float | None] = None, None

    def forget(self) -> None:
        """The pose has been set, or the robot has been driven by other means."""
        self._place = self._heading = None
        self._next = None, None

    def open(self, step: Step, pose: Pose) -> None:
        """Give `step` its target, for a robot that is truly at `pose`."""
        # VEX's own moves know nothing of Reckon's mirror.
        given, (sign_x, sign_y) = step.arguments, self.signs if step.motion in TARGETS else (1, 1)
        place = complex(*pose[:2]) if self._place is None else self._place
        heading = pose[2] if self._heading is None else self._heading
        way = -1 if given.get("backwards") else 1
        turn = given.get("degrees", 0) * sign_x * sign_y
        if "x" in given:
            step.point = self.placement.point(given["x"] * sign_x, given["y"] * sign_y)
        if "heading" in given:
            step.heading = self.placement.heading(
                given["heading"] * sign_x * sign_y + 180 * (sign_y < 0)
            )
        if "degrees" in given or "inches" in given:
            step.heading = heading + turn
        if "inches" in given:
            inches = -abs(given["inches"]) if way < 0 else given["inches"]
            step.point = _point(place + inches * _facing(heading))
        elif step.motion == "drive_arc":
            spoke = _facing(heading + 90) * math.copysign(given["radius"], -turn * way)
            count = min(1000, math.ceil(abs(turn) / 3) + 1)
            swings = (cmath.rect(1, -math.radians(turn * n / count)) for n in range(count + 1))
            step.route = [_point(place - spoke + spoke * swing) for swing in swings]
            step.point = step.route[-1]
        elif step.motion == "follow":
            step.route = [
                self.placement.point(point[0] * sign_x, point[1] * sign_y)
                for point in given["path"]
            ]
            step.point = step.route[-1]
        self._next = place, heading

    def close(self, step: Step) -> None:
        """Take the target of a `step` that has ended as the next one's starting point."""
        (place, heading), pivot = self._next, step.arguments.get("pivot")
        self.forget()
        if step.reason != "arrived" or place is None or heading is None:
            return
        self._heading = step.heading
        if step.unit == "in" and step.point:
            self._place = complex(*step.point)
        elif step.heading is not None:
            side = 0 if pivot is None else -1 if pivot is vex.LEFT else 1
            arm = side * self.signs[0] * self.signs[1] * self.half_track
            self._place = place + arm * (_facing(heading + 90) - _facing(step.heading + 90))
