"""Forward kinematics: how the robot has moved in its own frame, from whichever sensors answer.

The step is a weighted sum of the sensors' steps. layout.py works out the weights, and state.py
moves the pose along the step's arc, as in team 5225A's "Introduction to Position Tracking".
"""

from ..geometry import Axes
from .layout import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_OWN_GROUPS = 2  # the IMU and the tracking wheels, which come before the drive's


class Odometer:
    """`groups` holds the sensors' rows, most trusted group first (see layout.py).

    It is `lost` while too few of them answer. `unmeasured` is how much of the travel right, and of
    the travel forward, the IMU and the tracking wheels miss: each from 0 to 1.
    """

    def __init__(self, groups: "Sequence[Sequence[Sequence[float]]]", can_strafe: bool) -> None:
        self._groups = groups
        self._can_strafe = can_strafe
        self._choose([True for rows in groups for _ in rows])

    def update(self, steps: "Sequence[float | None]") -> Axes:
        """Inches right, inches forward and radians turned, from each row's step or None."""
        if self._has_gaps or None in steps:
            usable = [step is not None for step in steps]
            if usable != self._usable:
                self._choose(usable)
        motion = [0.0, 0.0, 0.0]
        for axis, row, weight in self._terms:
            step = steps[row]
            if step:
                motion[axis] += weight * step
        right, forward, turn = motion
        return Axes(right, forward, turn)

    def shares_of(self, row: int) -> Axes:
        """The motion that it makes of one inch on this `row`."""
        weights = {axis: weight for axis, own_row, weight in self._terms if own_row == row}
        return Axes(*[weights.get(axis, 0.0) for axis in range(3)])

    def _choose(self, usable: list[bool]) -> None:
        self._usable = usable
        self._has_gaps = not all(usable)
        flags = iter(usable)
        groups = [[row for row in rows if next(flags)] for rows in self._groups]
        shares, unseen = solve(groups, self._can_strafe)
        self.lost = bool(unseen)
        rows = [row for row in range(len(usable)) if usable[row] and not unseen]
        # The (axis, row, weight) of each part that a sensor has in the step.
        self._terms = [
            (axis, row, share[axis])
            for row, share in zip(rows, shares)
            for axis in range(3)
            if share[axis]
        ]
        self._find_unmeasured()

    def _find_unmeasured(self) -> None:
        own_rows = [row for rows in self._groups[:_OWN_GROUPS] for row in rows]
        measured = [0.0, 0.0, 0.0]
        for axis, row, weight in self._terms:
            if row < len(own_rows):
                measured[axis] += weight * own_rows[row][axis]
        self.unmeasured = [round(1 - share, 2) for share in measured[:2]]
