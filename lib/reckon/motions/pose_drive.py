"""A drive to a pose. A tank that cannot measure a slide must not curve onto its target.

So that tank drives to a spot just before the pose, turns there, and comes straight in.
"""

from math import atan2, pi

from ..control.controller import Controller
from ..geometry import Place, arc, length, shortest_turn
from .clearance import Clearance
from .composite import Composite
from .drive import Drive
from .motion import Motion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..fields import Field
    from .motion import Constraints

_LEAD_IN = 10.0  # inches before the pose, which leaves room to get straight
_SLIGHT_TURN = 0.2  # radians: a last turn under this slides too little to be worth a stop


class PoseDrive(Composite):
    """Ends at `target`, within `heading_tolerance` degrees. It is on this `field`, if known."""

    def __init__(
        self,
        constraints: "Constraints",
        target: Place,
        backwards: bool,
        heading_tolerance: float,
        field: "Field | None",
    ) -> None:
        super().__init__(constraints)
        self.target = target
        self._backwards = backwards
        self._heading_tolerance = heading_tolerance
        self._field = field

    def parts(self, robot: Controller) -> "Iterator[Motion]":
        needs_lead_in = robot.limits.is_blind and self.target.heading is not None
        lead_in = self._lead_in(robot) if needs_lead_in else None
        if lead_in:
            self.beyond = _LEAD_IN
            yield Drive(self.stopping(), lead_in, self._backwards, False, self._heading_tolerance)
            self.beyond = 0.0
        yield self._last_part()

    def is_on_target(self, place: Place) -> bool:
        return self._last_part().is_on_target(place)

    def _last_part(self) -> Drive:
        return Drive(self.constraints, self.target, self._backwards, False, self._heading_tolerance)

    def _lead_in(self, robot: Controller) -> "Place | None":
        """The spot to come in from. None where it is better to turn on the target itself."""
        target = self.target
        final = target.heading + (pi if self._backwards else 0)
        last_turn = abs(shortest_turn(atan2(target.x - robot.x, target.y - robot.y), final))
        if length(target.x - robot.x, target.y - robot.y) <= _LEAD_IN:
            return None
        dx, dy = arc(final, 0, _LEAD_IN, 0)
        spot = Place(target.x - dx, target.y - dy, target.heading)
        has_room = Clearance(self._field, robot.model.figures, spot, 0).room_to_turn(spot) > 0
        return spot if last_turn > _SLIGHT_TURN and has_room else None
