"""Which routine to run, and on which side of the field."""

from ..chassis.chassis import Chassis
from ..checks import is_list_of_pairs
from ..events import COMPETING, announce
from ..faces import inner
from ..frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence


class Selector:
    """Number `index` of `routines` is chosen, and number `side` of the field's sides.

    An odd side flips the axes in `flip`, and the last two of four are in the other quadrant. That
    comes on top of any mirror which the program sets before its first routine.
    """

    def __init__(
        self,
        chassis: Chassis,
        routines: "Sequence[tuple[str, Callable[[], object]]]",
        flip: "str | None",
    ) -> None:
        # A dict would not do: on the brain it keeps no order.
        if not (routines and is_list_of_pairs(routines)):
            raise ValueError('routines must be a list like [("Left", left)], with no left()')
        self._core = inner(chassis)
        field = self._core.field
        if flip is None:
            flip = field.flip if field else "x"
        if flip not in ("x", "y", "xy"):
            raise ValueError('flip must be "x", "y" or "xy", not %r' % (flip,))
        self._flip = flip
        self._sides = 4 if field and field.swaps else 2
        self._routines = list(routines)
        self.index = self.side = 0
        self._own_frame = self._chosen_frame = self._core.frame
        self._has_run = False
        announce(COMPETING, self._routines, self._sides, self.choose)

    def name(self) -> str:
        """Of the chosen routine."""
        name, _ = self._routines[self.index]
        return name

    def choose(self, index: int, side: int) -> None:
        """Past either end, `index` and `side` come round again."""
        self.index = index % len(self._routines)
        self.side = side % self._sides
        if not self._has_run and self._core.frame is not self._chosen_frame:
            self._own_frame = self._core.frame
        flip = self._flip if self.side % 2 else ""
        switch = Frame("x" in flip, "y" in flip, self.side > 1)
        self._chosen_frame = self._own_frame.followed_by(switch)
        self._core.set_frame(self._chosen_frame)

    def run(self) -> None:
        """Run the choice, whatever an earlier run has done to the mirror."""
        self.choose(self.index, self.side)
        self._has_run = True
        _, routine = self._routines[self.index]
        routine()
