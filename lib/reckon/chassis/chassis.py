"""The one object that a team's program talks to: here, its motions."""

from math import radians

from vex import LEFT, RIGHT

from ..checks import flag, number
from ..events import Call
from ..geometry import Place
from ..motions.arc import Arc
from ..motions.drive import Drive, DriveDistance
from ..motions.motion import Motion
from ..motions.path import PathMotion
from ..motions.pose_drive import PoseDrive
from ..motions.push import Push
from ..motions.turn import CLOCKWISE, COUNTERCLOCKWISE, Turn, TurnBy, TurnToPoint
from .base import BaseChassis
from .handle import Handle
from .options import LONGEST, Options, constraints_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..route import Route
    from .options import Actions, Until


class Chassis(BaseChassis):
    """A robot that knows where it is and drives where it is told.

    Every motion returns a handle, and takes these keywords:

    max_speed    the fastest to go: in/s, or deg/s in a turn
    exit_speed   pass through the target at this speed; 0 stops there
    tolerance    how near is near enough: inches, or degrees in a turn
    timeout      seconds before giving up; by default it follows from the motion's length
    wait         False returns as soon as the motion has started
    allow_stall  True ends a blocked motion quietly, where False raises `Stalled`;
                 by default it is as the chassis was told
    until        a function: the motion ends, as "finished", once it returns true
    at           [(progress, function), ...]: calls each once, that many inches or degrees in;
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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Turn to face `heading` degrees.

        It goes the shortest way unless `direction` is CLOCKWISE or COUNTERCLOCKWISE.
        `pivot=LEFT` or `RIGHT` holds that side's wheels still, for a swing.
        """
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        constraints = constraints_of(options, "degrees")
        angle = self._inner.frame.heading(heading)
        motion = Turn(constraints, angle, self._pivot(pivot), self._sign(direction))
        return self._inner.run(
            motion, Call("turn_to_angle", (heading,), False, options, {"pivot": pivot})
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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Turn the front, or with `backwards` the back, towards (`x`, `y`) inches."""
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        motion = TurnToPoint(
            constraints_of(options, "degrees"),
            self._inner.frame.point(x, y),
            flag("backwards", backwards),
            self._pivot(pivot),
            self._sign(direction),
        )
        return self._inner.run(
            motion, Call("turn_to_point", (x, y), backwards, options, {"pivot": pivot})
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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Turn by `degrees`, clockwise if positive, from the last target reached."""
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        motion = TurnBy(
            constraints_of(options, "degrees"), self._angle(degrees), self._pivot(pivot)
        )
        return self._inner.run(
            motion, Call("turn_by", (degrees,), False, options, {"pivot": pivot})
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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive to (`x`, `y`) inches, front first unless `backwards`, aiming as it goes.

        With `hold_line` it keeps to the straight line from where it started.
        """
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        field_x, field_y = self._inner.frame.point(x, y)
        motion = Drive(
            constraints_of(options, "inches"),
            Place(field_x, field_y, None),
            flag("backwards", backwards),
            flag("hold_line", hold_line),
        )
        return self._inner.run(motion, Call("drive_to_point", (x, y), backwards, options, {}))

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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive to (`x`, `y`) inches, and end with the front facing `heading` degrees.

        `heading_tolerance` is in degrees. A tank curves onto the pose, or with `hold_line` drives
        straight and then turns.
        """
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        constraints = constraints_of(options, "inches")
        field_x, field_y = self._inner.frame.point(x, y)
        target = Place(field_x, field_y, self._inner.frame.heading(heading))
        flag("backwards", backwards)
        number("heading_tolerance", heading_tolerance, "degrees", 0.1, 180)
        if flag("hold_line", hold_line):
            motion: Motion = Drive(constraints, target, backwards, True, heading_tolerance)
        else:
            motion = PoseDrive(constraints, target, backwards, heading_tolerance, self._inner.field)
        keywords = {"heading_tolerance": heading_tolerance}
        return self._inner.run(
            motion, Call("drive_to_pose", (x, y, heading), backwards, options, keywords)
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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive `inches` straight on from the last target reached; back if negative."""
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        number("inches", inches, "inches")
        ahead = -abs(inches) if flag("backwards", backwards) else inches
        motion = DriveDistance(constraints_of(options, "inches"), ahead)
        return self._inner.run(motion, Call("drive_distance", (inches,), backwards, options, {}))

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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive on from the last target reached, along a circle of `radius` inches, until it has
        turned by `degrees`, clockwise if positive. Its progress is in inches."""
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        motion = Arc(
            constraints_of(options, "inches"),
            number("radius", radius, "inches", 1, 1000),
            self._angle(degrees),
            flag("backwards", backwards),
        )
        return self._inner.run(motion, Call("drive_arc", (radius, degrees), backwards, options, {}))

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
        """Drive at `volts`, backwards if negative, for `seconds`, whatever it meets.

        It ends as "finished", and never stalls. Its progress, for `at`, is in seconds.
        """
        options = Options(None, 0, 1, None, wait, True, until, at)
        motion = Push(
            constraints_of(options, "seconds"),
            number("volts", volts, "volts", -12, 12),
            number("seconds", seconds, "seconds (not milliseconds)", 0, LONGEST),
            flag("hold_heading", hold_heading),
        )
        return self._inner.run(motion, Call("push", (volts, seconds), False, options, {}))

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
        allow_stall: "bool | None" = None,
        until: "Until" = None,
        at: "Actions" = (),
    ) -> Handle:
        """Drive a `Route`, or along a `path` of (x, y) in inches, slowing for its curves."""
        stall = self._allows(allow_stall)
        options = Options(max_speed, exit_speed, tolerance, timeout, wait, stall, until, at)
        constraints = constraints_of(options, "inches")
        flag("backwards", backwards)
        core = self._inner
        given: Any = path
        # Not by its class, which would bring routes into every program that follows a path.
        if hasattr(path, "_motion"):
            motion = given._motion(constraints, backwards, core.frame, core.field)
        else:
            motion = PathMotion(constraints, given, core.frame, backwards)
        return core.run(motion, Call("follow", (), backwards, options, {"path": path}))

    def _allows(self, allow_stall: "bool | None") -> bool:
        return self._allow_stall if allow_stall is None else allow_stall

    def _angle(self, degrees: float) -> float:
        """A turn by `degrees`, as radians on the field."""
        return radians(number("degrees", degrees, "degrees")) * self._inner.frame.turn

    def _sign(self, direction: "str | None") -> int:
        """1 for clockwise on the field, -1 for counterclockwise, and 0 for either."""
        if direction is None:
            return 0
        if direction not in (CLOCKWISE, COUNTERCLOCKWISE):
            raise ValueError("direction must be reckon's CLOCKWISE or COUNTERCLOCKWISE")
        return self._inner.frame.turn * (1 if direction == CLOCKWISE else -1)

    def _pivot(self, pivot: object) -> float:
        """The inches right of the centre at which the robot is to turn."""
        if pivot is None:
            return 0.0
        if not (pivot is LEFT or pivot is RIGHT):
            raise ValueError("pivot must be vex's LEFT or RIGHT, not %r" % (pivot,))
        half_track: float = self._inner.drive.spec.track_width / 2
        return self._inner.frame.turn * (half_track if pivot is RIGHT else -half_track)
