"""Where the last motion meant the robot to be, which is what a relative move counts from."""

from ..geometry import length, shortest_turn
from ..tracking.track import Track

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..motion.base import Place

# Inches and radians past which something else has moved the robot since the motion ended.
_MOVED, _TURNED = 3.0, 0.09
_ROLL_SECONDS = 0.6  # it may also roll on by as far as this long at its last speed, if it coasts


class LastGoal:
    """Forgotten once the pose is set, or the robot is moved by anything but its own momentum."""

    def __init__(self) -> None:
        self._last: tuple[Sequence[float | None], Track, int] | None = None

    def note(self, goal: "Sequence[float | None]", track: Track, placings: int) -> None:
        """A motion has reached `goal` with this `track`. It began after so many `placings`."""
        self._last = goal, track, placings

    def forget(self) -> None:
        self._last = None

    def base(self, pose: "Place", placings: int) -> "Place":
        """The goal, with the present `pose` for whatever that leaves open or no longer holds."""
        last = self._last
        if not last or last[2] != placings:
            return pose
        (x, y, heading), end, _ = last
        right, forward, turn = end.speeds
        reach = _MOVED + length(right, forward) * _ROLL_SECONDS
        if x is None or y is None or length(end.x - pose[0], end.y - pose[1]) > reach:
            x, y = pose[:2]
        reach = _TURNED + abs(turn) * _ROLL_SECONDS
        if heading is None or abs(shortest_turn(end.heading, pose[2])) > reach:
            heading = pose[2]
        return x, y, heading
