"""Works out what each motion call means on the field, from its arguments and the manual's rules.

None of it is read from the library, so a relative move that the library gets wrong shows as a miss.
"""

import cmath
import math

import vex

from .legs import Leg
from .mirror import Mirror
from .placement import Placement
from .route_notes import RouteNote
from .steps import Point, Pose, Step


def _facing(heading: float) -> complex:
    return cmath.rect(1, math.radians(90 - heading))


def _point(place: complex) -> Point:
    return place.real, place.imag


class Intent:
    """Where the program means the robot to be. What it has left open is wherever the robot is."""

    def __init__(self) -> None:
        self.mirror = Mirror()
        self.half_track = 0.0
        self.placement = Placement()
        self._place: complex | None = None
        self._heading: float | None = None
        self._next: tuple[complex | None, float | None] = None, None

    def forget(self) -> None:
        """The pose has been set, or the robot has been driven by other means."""
        self._place = self._heading = None
        self._next = None, None

    def on_field(self, x: float, y: float, mirror: Mirror) -> Point:
        return self.placement.point(*mirror.point(x, y))

    def legs_of(self, route: RouteNote, mirror: Mirror) -> list[Leg]:
        legs = []
        for index, each in list(enumerate(route.waypoints))[1:]:
            call = f"{route.methods[index]}({round(each.x, 1):g}, {round(each.y, 1):g}"
            call += ", backwards)" if each.backwards else ")"
            point = self.on_field(each.x, each.y, mirror)
            leg = Leg(point, None, each.within, call, *route.sources[index])
            if each.heading is not None:
                leg.heading = self.placement.heading(mirror.heading(each.heading))
            legs.append(leg)
        return legs

    def open(self, step: Step, pose: Pose) -> None:
        """Give `step` its target, for a robot that is truly at `pose`."""
        given, mirror = step.arguments, step.mirror
        place = complex(*pose[:2]) if self._place is None else self._place
        heading = pose[2] if self._heading is None else self._heading
        way = -1 if given.get("backwards") else 1
        turn = given.get("degrees", 0) * mirror.turn
        if "x" in given:
            step.point = self.on_field(given["x"], given["y"], mirror)
        if "heading" in given:
            step.heading = self.placement.heading(mirror.heading(given["heading"]))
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
        elif step.legs:
            step.point, step.heading = step.legs[-1].point, step.legs[-1].heading
        elif step.motion == "follow":
            step.route = [self.on_field(point[0], point[1], mirror) for point in given["path"]]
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
            arm = side * step.mirror.turn * self.half_track
            self._place = place + arm * (_facing(heading + 90) - _facing(step.heading + 90))
