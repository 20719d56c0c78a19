"""The one object that a team's program talks to: here, its motions."""

from math import pi, radians

from vex import LEFT, RIGHT

from ..checks import flag, number
from ..devices.screen import show
from ..devices.threads import TICK_MS, pause
from ..geometry import length, shortest_turn
from ..motion.base import Motion
from ..motion.drive import Drive, DriveDistance
from ..motion.follow import Follow
from ..motion.lead_in import LeadIn
from ..motion.turn import CLOCKWISE, COUNTERCLOCKWISE, Turn
from .base import BaseChassis
from .handle import Handle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..motion.base import Place


class Chassis(BaseChassis):
    """A robot that knows where it is and drives where it is told.

    Every motion returns a handle, and takes these keywords:

    max_speed    the fastest to go: in/s, or deg/s in a turn
    exit_speed   pass through the target at this speed; 0 stops there
    tolerance    how near is near enough: inches, or degrees in a turn
    timeout      seconds before giving up; by default it follows from the motion's length
    wait         False returns as soon as the motion has started
    allow_stall  True ends a blocked motion quietly, where False raises `Stalled`
    """

    _last: "Handle | None" = None
    _placings = 0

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
    ) -> Handle:
        """Turn to face `heading` degrees.

        It goes the shortest way unless `direction` is CLOCKWISE or COUNTERCLOCKWISE.
        `pivot=LEFT` or `RIGHT` holds that side's wheels still, for a swing.
        """
        limits = max_speed, exit_speed, tolerance
        angle = self._frame.heading(heading)
        motion = Turn(self._motions.model, limits, self._pivot(pivot), self._way(direction), angle)
        return self._run(motion, timeout, wait, allow_stall)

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
    ) -> Handle:
        """Turn the front, or with `backwards` the back, towards (`x`, `y`) inches."""
        limits = max_speed, exit_speed, tolerance
        point, way = self._frame.point(x, y), self._way(direction)
        motion = Turn(
            self._motions.model,
            limits,
            self._pivot(pivot),
            way,
            pi if flag("backwards", backwards) else 0,
            point,
        )
        return self._run(motion, timeout, wait, allow_stall)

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
    ) -> Handle:
        """Turn by `degrees`, clockwise if positive, from the last target reached."""
        limits = max_speed, exit_speed, tolerance
        angle = radians(number("degrees", degrees, "degrees")) * self._frame.turn
        motion = Turn(self._motions.model, limits, self._pivot(pivot), None, angle)
        return self._run(motion, timeout, wait, allow_stall)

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
    ) -> Handle:
        """Drive to (`x`, `y`) inches, front first unless `backwards`, aiming as it goes.

        With `hold_line` it keeps to the straight line from where it started.
        """
        limits = max_speed, exit_speed, tolerance
        motion = Drive(self._motions.model, limits, self._frame.point(x, y), backwards, hold_line)
        return self._run(motion, timeout, wait, allow_stall)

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
    ) -> Handle:
        """Drive to (`x`, `y`) inches, and end with the front facing `heading` degrees.

        `heading_tolerance` is in degrees. A tank curves onto the pose, or with `hold_line` drives
        straight and then turns.
        """
        limits = max_speed, exit_speed, tolerance
        point, angle = self._frame.point(x, y), self._frame.heading(heading)
        motion = (LeadIn if self._motions.model.is_blind else Drive)(
            self._motions.model, limits, point, backwards, hold_line, angle, heading_tolerance
        )
        return self._run(motion, timeout, wait, allow_stall)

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
    ) -> Handle:
        """Drive `inches` straight on from the last target reached; back if negative."""
        limits = max_speed, exit_speed, tolerance
        ahead = number("inches", inches, "inches")
        motion = DriveDistance(
            self._motions.model, limits, -abs(ahead) if flag("backwards", backwards) else ahead
        )
        return self._run(motion, timeout, wait, allow_stall)

    def follow(
        self,
        path: "Sequence[Sequence[float]]",
        *,
        backwards: bool = False,
        max_speed: "float | None" = None,
        exit_speed: float = 0,
        tolerance: float = 1,
        timeout: "float | None" = None,
        wait: bool = True,
        allow_stall: bool = False,
    ) -> Handle:
        """Drive along `path`, a list of (x, y) in inches, slowing for its curves."""
        limits = max_speed, exit_speed, tolerance
        motion = Follow(
            self._motions.model, limits, path, (self._frame.x, self._frame.y), backwards
        )
        return self._run(motion, timeout, wait, allow_stall)

    def _way(self, direction: "str | None") -> int:
        if direction not in (None, CLOCKWISE, COUNTERCLOCKWISE):
            raise ValueError("direction must be reckon's CLOCKWISE or COUNTERCLOCKWISE")
        return 0 if direction is None else self._frame.turn * (1 if direction == CLOCKWISE else -1)

    def _pivot(self, pivot: object) -> float:
        if not (pivot is None or pivot is LEFT or pivot is RIGHT):
            raise ValueError("pivot must be vex's LEFT or RIGHT, not %r" % (pivot,))
        side = 0 if pivot is None else -1 if pivot is LEFT else 1
        return side * self._frame.turn * self._drive._half_track

    def _base(self, pose: "Place") -> "Place":
        """Where the last motion meant the robot to be, unless it has been moved or placed since."""
        last, placings = self._last, self._track.read().placings
        is_current, self._placings = placings == self._placings, placings
        if not (last and last._motion.arrived and is_current):
            return pose
        x, y, heading = last._motion.goal
        rolled = last._motion.exit_speed / 10
        if x is None or y is None or length(x - pose[0], y - pose[1]) > 3 + rolled:
            x, y = pose[:2]
        if heading is None or abs(shortest_turn(heading, pose[2])) > radians(5 + rolled):
            heading = pose[2]
        return x, y, heading

    def _run(
        self,
        motion: Motion,
        timeout: "float | None",
        wait: bool,
        allow_stall: bool,
    ) -> Handle:
        """Wait for the motion before, plan this one from there, and give it to the motion task."""
        if timeout is not None:
            number("timeout", timeout, "seconds (not milliseconds)", 0, 120)
        wait, allow_stall = flag("wait", wait), flag("allow_stall", allow_stall)
        self._await_start()
        match, last = self._match, self._last
        period = match.catch_up()
        admitted = match.admit(period, False)
        if admitted and last and last._period is period:
            match.hold(period, lambda: last.done)
            last._raise_problem()
        if self._imu:
            self._motions.model.imu_lateness = max(0, self._imu.channel.delay - 10) / 1000
        pose = self._where()
        motion.start(pose, self._base(pose))
        handle = Handle(motion, match, period, timeout, allow_stall)
        if admitted:
            # In this order: were the thread killed between, nobody may wait for what never runs.
            self._motions.queue.append(handle)
            self._last = handle
            if wait:
                handle.wait()
        else:
            show("motion refused: the robot is disabled, or this routine's period is over")
            handle._end("cancelled")
            pause(TICK_MS)
        return handle
