"""How far the robot's body is from the walls, and from the field's fixed elements.

Two boxes are apart if some side of one has the whole of the other beyond it, which is the
separating axis theorem.
"""

from ..fields.field import Solid, solids_of
from ..geometry import WALL, Place, extents, length, seen_from_robot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..control.feedforward import DriveFigures
    from ..fields import Field


class Clearance:
    """For a robot with these `figures`, which stays within `inches` of `place`.

    Each gap is in inches, and negative for an overlap. `corner` is from its centre to a corner.
    """

    def __init__(
        self, field: "Field | None", figures: "DriveFigures", place: Place, inches: float
    ) -> None:
        self._half_width: float = figures.half_width
        self._half_length: float = figures.half_length
        self.corner = length(figures.half_width, figures.half_length)
        self._solids = [
            solid
            for solid in solids_of(field.elements if field else ())
            if _distance(solid, place.x, place.y) < self.corner + inches
        ]

    def gap(self, place: Place) -> float:
        """From the body at `place` to the nearest thing."""
        across, along = extents(self._half_width, self._half_length, place.heading)
        gap: float = WALL - max(abs(place.x) + across, abs(place.y) + along)
        for solid in self._solids:
            gap = min(gap, self._gap_to(solid, place))
        return gap

    def room_to_turn(self, place: Place) -> float:
        """The least gap during a whole turn on the spot."""
        distances = [_distance(solid, place.x, place.y) for solid in self._solids]
        nearest: float = min(distances + [WALL - max(abs(place.x), abs(place.y))])
        return nearest - self.corner

    def _gap_to(self, solid: Solid, place: Place) -> float:
        dx = solid.x - place.x
        dy = solid.y - place.y
        right, ahead = seen_from_robot(dx, dy, place.heading)
        if solid.radius:
            return _box_distance(right, ahead, self._half_width, self._half_length) - float(
                solid.radius
            )
        across, along = seen_from_robot(dx, dy, solid.angle)
        skew = solid.angle - place.heading
        solid_right, solid_ahead = extents(solid.half_width, solid.half_depth, skew)
        body_across, body_along = extents(self._half_width, self._half_length, skew)
        gap: float = max(
            abs(right) - solid_right - self._half_width,
            abs(ahead) - solid_ahead - self._half_length,
            abs(across) - body_across - solid.half_width,
            abs(along) - body_along - solid.half_depth,
        )
        return gap


def _distance(solid: Solid, x: float, y: float) -> float:
    """From the point (x, y) to the `solid`."""
    across, along = seen_from_robot(x - solid.x, y - solid.y, solid.angle)
    return _box_distance(across, along, solid.half_width, solid.half_depth) - float(solid.radius)


def _box_distance(x: float, y: float, half_width: float, half_depth: float) -> float:
    """From the point (x, y) to a box round the origin."""
    return length(max(abs(x) - half_width, 0), max(abs(y) - half_depth, 0))
