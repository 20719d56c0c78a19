"""How far the robot's square body is from the walls, and from the field's fixed elements.

Two boxes are apart if some side of one has the whole of the other beyond it, which is the
separating axis theorem.
"""

from math import cos, sin, sqrt

from ..fields.field import Solid, solids_of
from ..geometry import WALL, Place, length, seen_from_robot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..fields import Field


class Clearance:
    """For a body that reaches `half` inches from its centre, and stays within `inches` of `place`.

    Each gap is in inches, and negative for an overlap.
    """

    def __init__(self, field: "Field | None", half: float, place: Place, inches: float) -> None:
        self._half = half
        self._corner = half * sqrt(2)
        self._solids = [
            solid
            for solid in solids_of(field.elements if field else ())
            if _distance(solid, place.x, place.y) < self._corner + inches
        ]

    def gap(self, place: Place) -> float:
        """From the body at `place` to the nearest thing."""
        extent = self._half * (abs(sin(place.heading)) + abs(cos(place.heading)))
        gap: float = WALL - max(abs(place.x), abs(place.y)) - extent
        for solid in self._solids:
            gap = min(gap, self._gap_to(solid, place))
        return gap

    def room_to_turn(self, place: Place) -> float:
        """The least gap during a whole turn on the spot."""
        distances = [_distance(solid, place.x, place.y) for solid in self._solids]
        nearest: float = min(distances + [WALL - max(abs(place.x), abs(place.y))])
        return nearest - self._corner

    def _gap_to(self, solid: Solid, place: Place) -> float:
        half = self._half
        dx = solid.x - place.x
        dy = solid.y - place.y
        right, ahead = seen_from_robot(dx, dy, place.heading)
        if solid.radius:
            return _box_distance(right, ahead, half, half) - float(solid.radius)
        across, along = seen_from_robot(dx, dy, solid.angle)
        skew = abs(sin(solid.angle - place.heading))
        square = abs(cos(solid.angle - place.heading))
        gap: float = max(
            abs(right) - solid.half_width * square - solid.half_depth * skew - half,
            abs(ahead) - solid.half_width * skew - solid.half_depth * square - half,
            abs(across) - solid.half_width - half * (skew + square),
            abs(along) - solid.half_depth - half * (skew + square),
        )
        return gap


def _distance(solid: Solid, x: float, y: float) -> float:
    """From the point (x, y) to the `solid`."""
    across, along = seen_from_robot(x - solid.x, y - solid.y, solid.angle)
    return _box_distance(across, along, solid.half_width, solid.half_depth) - float(solid.radius)


def _box_distance(x: float, y: float, half_width: float, half_depth: float) -> float:
    """From the point (x, y) to a box round the origin."""
    return length(max(abs(x) - half_width, 0), max(abs(y) - half_depth, 0))
