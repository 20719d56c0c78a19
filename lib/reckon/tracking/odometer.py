"""Works out how the robot has moved in its own frame, from whichever sensors answer."""

from .layout import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class Odometer:
    """`groups` holds the sensors' rows, most trusted group first (see layout.py).

    It is `lost` while too few of them answer.
    """

    def __init__(self, groups: "Sequence[Sequence[Sequence[float]]]", can_strafe: bool) -> None:
        self._groups, self._can_strafe = groups, can_strafe
        self._choose([True for rows in groups for _ in rows])

    def update(self, steps: "Sequence[float | None]") -> tuple[float, float, float]:
        """Inches right, inches forward and radians turned, from each row's step or None."""
        if self._has_gaps or None in steps:
            usable = [step is not None for step in steps]
            if usable != self._usable:
                self._choose(usable)
        right = forward = turn = 0.0
        for index, (to_right, to_forward, to_turn) in self._used:
            step = steps[index]
            if step:
                # Most shares are 0, and a test is quicker than a sum.
                right = right + to_right * step if to_right else right
                forward = forward + to_forward * step if to_forward else forward
                turn = turn + to_turn * step if to_turn else turn
        return right, forward, turn

    def motion_of(self, index: int, inches: float) -> list[float]:
        """The (right, forward, turn) that it makes of so many `inches` on one row."""
        return [part * inches for used, shares in self._used if used == index for part in shares]

    def _choose(self, usable: list[bool]) -> None:
        flags = iter(usable)
        groups = [[row for row in rows if next(flags)] for rows in self._groups]
        shares, unseen = solve(groups, self._can_strafe)
        indexes = [index for index in range(len(usable)) if usable[index]]
        self._used = [pair for pair in zip(indexes, shares) if any(pair[1]) and not unseen]
        self._usable, self._has_gaps, self.lost = usable, not all(usable), bool(unseen)
        # How much of the travel right and forward the first two groups miss, from 0 to 1.
        rows = [row for rows in self._groups for row in rows]
        first = sum([len(rows) for rows in self._groups[:2]])
        self.unmeasured = [
            round(1.0 - sum([s[axis] * rows[i][axis] for i, s in self._used if i < first]), 2)
            for axis in range(2)
        ]
