"""Which routine to run, and on which side of the field."""

from ..chassis.chassis import Chassis
from ..faces import inner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence


class Selector:
    """Number `index` of `routines` is chosen, and number `side` of the `sides`.

    An odd side flips the axes in `flip`, and the last two of four are in the other quadrant.
    """

    def __init__(
        self,
        chassis: Chassis,
        routines: "Sequence[tuple[str, Callable[[], object]]]",
        flip: "str | None",
    ) -> None:
        # A dict would not do: on the brain it keeps no order.
        for pair in routines if isinstance(routines, (list, tuple)) and routines else [()]:
            if not (isinstance(pair, (list, tuple)) and len(pair) == 2 and callable(pair[1])):
                raise ValueError('routines must be a list like [("Left", left)], with no left()')
        field = inner(chassis).field
        if flip is None:
            flip = field.flip if field else "x"
        if flip not in ("x", "y", "xy"):
            raise ValueError('flip must be "x", "y" or "xy", not %r' % (flip,))
        self._chassis, self.routines, self._flip = chassis, routines, flip
        self.index = self.side = 0
        self.sides = 4 if field and field.swaps else 2

    def choose(self, index: int, side: int) -> None:
        """Past either end, `index` and `side` come round again."""
        self.index, self.side = index % len(self.routines), side % self.sides
        flip = self._flip if side % 2 else ""
        self._chassis.mirror(x="x" in flip, y="y" in flip, swap=self.side > 1)

    def run(self) -> None:
        """Run the choice, whatever an earlier run has done to the mirror."""
        self.choose(self.index, self.side)
        self.routines[self.index][1]()
