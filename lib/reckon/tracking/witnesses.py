"""What one sensor should have counted, going by the others."""

from ..geometry import dot
from .channel import Channel
from .layout import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_NEGLIGIBLE = 0.001  # of a witness's step
_UNSEEN = 0.01  # inches that a sensor may roll for each one that its witnesses cannot see


class Witnesses:
    """For channel number `index`: the other `channels` in these `groups`, most trusted first."""

    def __init__(
        self, index: int, channels: list[Channel], groups: list[list[int]], can_strafe: bool
    ) -> None:
        row = channels[index].row
        others = [[other for other in group if other != index] for group in groups]
        shares, unseen = solve([[channels[i].row for i in group] for group in others], can_strafe)
        indexes = [other for group in others for other in group]
        weights = [(other, dot(share, row)) for other, share in zip(indexes, shares)]
        can_tell = all(abs(dot(direction, row)) <= _UNSEEN for direction in unseen)
        self._weights = [
            (i, weight) for i, weight in weights if can_tell and abs(weight) > _NEGLIGIBLE
        ]

    def expected(self, steps: "Sequence[float | None]") -> float:
        """The inches that go with every channel's `steps`. 0 if a witness is out."""
        inches = 0.0
        for other, weight in self._weights:
            step = steps[other]
            if step is None:
                return 0.0
            inches += weight * step
        return inches
