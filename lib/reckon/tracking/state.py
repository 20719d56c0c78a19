"""The robot's place on the field, carried along by the odometer."""

from collections import namedtuple
from math import pi

from ..geometry import Axes, Place, arc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# A snapshot, in inches and radians. It cannot change, so any thread may read it.
OdometryState = namedtuple(
    "OdometryState",
    (
        "x",
        "y",
        "heading",  # kept small, since floats hold only 7 digits
        "circles",  # the whole turns that have been taken out of the heading
        "totals",  # the travel so far on each of the robot's axes
        "speeds",  # their rates, per second
        "time",  # ms
        "resets",  # how many times the pose has been set
    ),
)
_STILL = Axes(0.0, 0.0, 0.0)
START = OdometryState(0.0, 0.0, 0.0, 0, _STILL, _STILL, 0, 0)

_MOST_HEADING = 7  # radians, a little over a circle
# Speeds are averaged over about this long, to calm the steps of a coarse encoder.
_SMOOTHING_MS = 10
# A pose older than this is not coming from a live sensor, so it is not carried any further.
_MAX_AGE_MS = 40
# Speeds below these may be only noise, which would make a still robot's pose shiver.
_SPEED_NOISE = 2  # in/s
_TURN_NOISE = 0.2  # rad/s


def moved(
    state: OdometryState,
    step: "Sequence[float]",
    time: int,
    shift: "Sequence[float]",
    catch_up: "Axes | None" = None,
) -> OdometryState:
    """`state` after the odometer's `step`, which ends at `time` (ms).

    A fix's `shift`, on the field, and the tracker's `catch_up` move the pose, but are no travel.
    """
    x, y, heading, circles, totals, speeds, then, resets = state
    for right, forward, turn in (catch_up, step) if catch_up else (step,):
        dx, dy = arc(heading, right, forward, turn)
        x += dx
        y += dy
        heading += turn
    if shift:
        dx, dy, correction = shift
        x += dx
        y += dy
        heading += correction
    if abs(heading) >= _MOST_HEADING:
        whole = round(heading / (2 * pi))
        heading -= 2 * pi * whole
        circles += whole
    totals = Axes(totals.right + right, totals.forward + forward, totals.turn + turn)
    span = _SMOOTHING_MS + max(time - then, 0)
    keep = _SMOOTHING_MS / span
    rate = 1000 / span
    speeds = Axes(
        speeds.right * keep + right * rate,
        speeds.forward * keep + forward * rate,
        speeds.turn * keep + turn * rate,
    )
    return OdometryState(x, y, heading, circles, totals, speeds, time, resets)


def pose_at(state: OdometryState, time: int) -> Place:
    """The pose at a nearby `time` (ms), if the robot keeps its speeds."""
    right, forward, turn = _travel_until(state, time)
    dx, dy = arc(state.heading, right, forward, turn)
    return Place(state.x + dx, state.y + dy, state.heading + turn)


def placed(state: OdometryState, place: Place, time: int) -> OdometryState:
    """The same motion, shifted so that its pose at `time` (ms) is `place`."""
    right, forward, turn = _travel_until(state, time)
    heading = place.heading - turn
    dx, dy = arc(heading, right, forward, turn)
    x = place.x - dx
    y = place.y - dy
    return OdometryState(x, y, heading, 0, state.totals, state.speeds, state.time, state.resets + 1)


def _travel_until(state: OdometryState, time: int) -> tuple[float, float, float]:
    right, forward, turn = state.speeds
    seconds = min(time - state.time, _MAX_AGE_MS) / 1000
    return (
        right * seconds if abs(right) > _SPEED_NOISE else 0,
        forward * seconds if abs(forward) > _SPEED_NOISE else 0,
        turn * seconds if abs(turn) > _TURN_NOISE else 0,
    )
