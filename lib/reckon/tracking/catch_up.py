"""Travel that the pose is owed, because a failed sensor was believed for too long.

It is paid a little in each tick, so that a motion in progress is not jerked.
"""

from ..geometry import Axes, clamp
from .channel import IMU_REACH

_MOST_INCHES = 0.5  # in one tick
_NOTHING = Axes(0.0, 0.0, 0.0)


class CatchUp:
    """It is `pending` until all has been paid."""

    def __init__(self) -> None:
        self.pending: Axes | None = None

    def add(self, right: float, forward: float, turn: float) -> None:
        """Owe these inches and radians more."""
        owed = self.pending or _NOTHING
        owed = Axes(owed.right + right, owed.forward + forward, owed.turn + turn)
        self.pending = owed if any(owed) else None

    def take(self) -> Axes:
        """What to pay in this tick."""
        owed = self.pending or _NOTHING
        right = clamp(owed.right, _MOST_INCHES)
        forward = clamp(owed.forward, _MOST_INCHES)
        turn = clamp(owed.turn, _MOST_INCHES / IMU_REACH)
        self.add(-right, -forward, -turn)
        return Axes(right, forward, turn)
