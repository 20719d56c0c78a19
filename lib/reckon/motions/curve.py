"""Makes a trajectory's samples from a curve, which has a shape but no speeds.

Every sample is given the drive's top speed, and a pace that allows for the curvature there. The
trajectory then brakes in time for the slow ones.
"""

from math import cos, pi, sin

from ..control.controller import Controller
from ..control.limits import SPEED_HEADROOM
from ..geometry import Place, length, shortest_turn
from .trajectory import Sample

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

SPACING = 2.0  # inches between a curve's samples
_TINY = 0.001  # inches, which keeps a divisor from 0


def samples_along(
    curve: "Iterator[Place]", robot: Controller, backwards: bool, exit_speed: "Callable[[], float]"
) -> "Iterator[Sample]":
    """The heading of each `Place` on the `curve` is the curve's own direction there.

    `exit_speed` is asked for the last sample's in/s, once the curve has come to its end.
    """
    top_speed = SPEED_HEADROOM * robot.model.forward.top_speed
    facing = pi if backwards else 0.0

    def sample(place: Place, inches: float, curvature: float, speed: float) -> Sample:
        return Sample(
            place.x,
            place.y,
            place.heading + facing,
            top_speed * sin(place.heading),
            top_speed * cos(place.heading),
            top_speed * curvature,
            inches / top_speed,
            speed / top_speed,
        )

    here = next(curve)
    inches_before = curvature_before = 0.0
    for after in curve:
        inches = length(after.x - here.x, after.y - here.y) + _TINY
        curvature = shortest_turn(here.heading, after.heading) / inches
        if not inches_before:
            curvature_before = curvature
        sharpness = 2 * (curvature - curvature_before) / (inches + inches_before)
        speed = robot.limits.curve_speed(max(abs(curvature), abs(curvature_before)), sharpness)
        yield sample(here, inches_before, (curvature_before + curvature) / 2, speed)
        here = after
        inches_before = inches
        curvature_before = curvature
    speed = min(exit_speed(), robot.limits.curve_speed(curvature_before, 0))
    yield sample(here, inches_before, curvature_before, speed)
