"""The one object that a team's program talks to: here, its motions."""

from math import pi, radians

from vex import LEFT, RIGHT

from ..checks import flag, is_named, number
from ..motion.arc import Arc
from ..motion.drive import Drive, DriveDistance
from ..motion.follow import Follow
from ..motion.lead_in import LeadIn
from ..motion.push import Push
from ..motion.turn import CLOCKWISE, COUNTERCLOCKWISE, Turn
from .base import BaseChassis
from .handle import Handle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..route import Route
    from .triggers import Actions, Until


class Chassis(BaseChassis):
    """A robot that knows where it is and drives where it is told.

    Every motion returns a handle, and takes these keywords:

    max_speed    the fastest to go: in/s, or deg/s in a turn
    exit_speed   pass through the target at this speed; 0 stops there
    tolerance    how near is near enough: inches, or degrees in a turn
    timeout      seconds before giving up; by default it follows from the motion's length
    wait         False returns as soon as the motion has started
    allow_stall  True ends a blocked motion quietly, where False raises `Stalled`
    until        a function: the motion ends, as "finished", once it returns true
    at           [(progress, function), ...]: calls each once, so many inches or degrees in;
                 a negative counts back from the end
    """

    def turn_to_angle(
        self,
        heading: float,
        *,
        direction: "str | None" = None,
        pivot: object = None,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Turn to face `heading` degrees.

        It goes the shortest way unless `direction` is CLOCKWISE or COUNTERCLOCKWISE.
        `pivot=LEFT` or `RIGHT` holds that side's wheels still, for a swing.
        """
        limits = max_speed, exit_speed, tolerance
        angle = self._inner.frame.heading(heading)
        motion = Turn(
            self._inner.motions.model, limits, self._pivot(pivot), self._way(direction), angle
        )
        return self._inner.run(
            motion, (timeout, wait, allow_stall, until, at), (False, "turn_to_angle", heading)
        )

    def turn_to_point(
        self,
        x: float,
        y: float,
        *,
        backwards: bool = False,
        direction: "str | None" = None,
        pivot: object = None,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Turn the front, or with `backwards` the back, towards (`x`, `y`) inches."""
        limits = max_speed, exit_speed, tolerance
        point, way = self._inner.frame.point(x, y), self._way(direction)
        motion = Turn(
            self._inner.motions.model,
            limits,
            self._pivot(pivot),
            way,
            pi if flag("backwards", backwards) else 0,
            point,
        )
        return self._inner.run(
            motion, (timeout, wait, allow_stall, until, at), (backwards, "turn_to_point", x, y)
        )

    def turn_by(
        self,
        degrees: float,
        *,
        pivot: object = None,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Turn by `degrees`, clockwise if positive, from the last target reached."""
        limits = max_speed, exit_speed, tolerance
        angle = radians(number("degrees", degrees, "degrees")) * self._inner.frame.turn
        motion = Turn(self._inner.motions.model, limits, self._pivot(pivot), None, angle)
        return self._inner.run(
            motion, (timeout, wait, allow_stall, until, at), (False, "turn_by", degrees)
        )

    def drive_to_point(
        self,
        x: float,
        y: float,
        *,
        backwards: bool = False,
        hold_line: bool = False,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive to (`x`, `y`) inches, front first unless `backwards`, aiming as it goes.

        With `hold_line` it keeps to the straight line from where it started.
        """
        limits = max_speed, exit_speed, tolerance
        motion = Drive(
            self._inner.motions.model, limits, self._inner.frame.point(x, y), backwards, hold_line
        )
        return self._inner.run(
            motion, (timeout, wait, allow_stall, until, at), (backwards, "drive_to_point", x, y)
        )

    def drive_to_pose(
        self,
        x: float,
        y: float,
        heading: float,
        *,
        backwards: bool = False,
        hold_line: bool = False,
        heading_tolerance: float = 3,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 2,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive to (`x`, `y`) inches, and end with the front facing `heading` degrees.

        `heading_tolerance` is in degrees. A tank curves onto the pose, or with `hold_line` drives
        straight and then turns.
        """
        limits = max_speed, exit_speed, tolerance
        point, angle = self._inner.frame.point(x, y), self._inner.frame.heading(heading)
        motion = (LeadIn if self._inner.motions.model.is_blind else Drive)(
            self._inner.motions.model, limits, point, backwards, hold_line, angle, heading_tolerance
        )
        return self._inner.run(
            motion,
            (timeout, wait, allow_stall, until, at),
            (backwards, "drive_to_pose", x, y, heading),
        )

    def drive_distance(
        self,
        inches: float,
        *,
        backwards: bool = False,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive `inches` straight on from the last target reached; back if negative."""
        limits = max_speed, exit_speed, tolerance
        ahead = number("inches", inches, "inches")
        motion = DriveDistance(
            self._inner.motions.model,
            limits,
            -abs(ahead) if flag("backwards", backwards) else ahead,
        )
        return self._inner.run(
            motion, (timeout, wait, allow_stall, until, at), (backwards, "drive_distance", inches)
        )

    def drive_arc(
        self,
        radius: float,
        degrees: float,
        *,
        backwards: bool = False,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive on from the last target reached, along a circle of `radius` inches, until it has
        turned by `degrees`, clockwise if positive. Its progress is in inches."""
        limits = max_speed, exit_speed, tolerance
        number("radius", radius, "inches", 1, 1000)
        angle = radians(number("degrees", degrees, "degrees")) * self._inner.frame.turn
        motion = Arc(self._inner.motions.model, limits, radius, angle, backwards)
        return self._inner.run(
            motion,
            (timeout, wait, allow_stall, until, at),
            (backwards, "drive_arc", radius, degrees),
        )

    def push(
        self,
        volts: float,
        seconds: float,
        *,
        hold_heading: bool = True,
        wait: bool = True,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive at `volts`, backwards if negative, for so many `seconds`, whatever it meets.

        It ends as "finished", and never stalls. Its progress, for `at`, is in seconds.
        """
        return self._inner.run(
            Push(volts, seconds, hold_heading),
            (None, wait, True, until, at),
            (False, "push", volts, seconds),
        )

    def follow(
        self,
        path: "Route | Sequence[Sequence[float]]",
        *,
        backwards: bool = False,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive a `Route`, or along a `path` of (x, y) in inches, slowing for its curves."""
        model, frame = self._inner.motions.model, self._inner.frame
        limits = max_speed, exit_speed, tolerance
        given: Any = path
        # Not by its class, which would bring routes into every program that follows a path.
        if hasattr(path, "_inner"):
            motion = given._tour(model, limits, frame, backwards)
        elif is_named("lists of points"):
            motion = Follow(model, limits, given, frame, backwards)
        return self._inner.run(
            motion,
            (timeout, wait, allow_stall, until, at),
            (backwards, "follow", len(motion.points or given)),
        )

    def _way(self, direction: "str | None") -> int:
        if direction not in (None, CLOCKWISE, COUNTERCLOCKWISE):
            raise ValueError("direction must be reckon's CLOCKWISE or COUNTERCLOCKWISE")
        return (
            0
            if direction is None
            else self._inner.frame.turn * (1 if direction == CLOCKWISE else -1)
        )

    def _pivot(self, pivot: object) -> float:
        if not (pivot is None or pivot is LEFT or pivot is RIGHT):
            raise ValueError("pivot must be vex's LEFT or RIGHT, not %r" % (pivot,))
        side = 0 if pivot is None else -1 if pivot is LEFT else 1
        return side * self._inner.frame.turn * self._inner.drive.half_track
