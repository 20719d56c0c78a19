"""The robot's place on the field, carried along by the odometer."""

from collections import namedtuple
from math import pi

from ..geometry import arc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# A snapshot at `time` (ms), in inches and radians. It cannot change, so any thread may read it.
# Floats hold only 7 digits, so `heading` is kept small, and `circles` counts what was taken out.
# `totals` is the (right, forward, turn) travelled so far, `speeds` their rates per second, and
# `placings` counts the set_pose calls.
Track = namedtuple(
    "Track", ("x", "y", "heading", "circles", "totals", "speeds", "time", "placings")
)
START = Track(0.0, 0.0, 0.0, 0, (0.0, 0.0, 0.0), (0.0, 0.0, 0.0), 0, 0)

# Speeds are averaged over about this long, to calm the steps of a coarse encoder.
_SMOOTHING_MS = 10
# A pose older than this is not coming from a live sensor, so it is not carried any further.
_MAX_AGE_MS = 40
# Speeds below these may be only noise, which would make a still robot's pose shiver.
_SHIVER, _TURN_SHIVER = 2, 0.2


def moved(
    track: Track,
    step: "Sequence[float]",
    time: int,
    shift: "Sequence[float]",
    catch_up: "Sequence[float]" = (),
) -> Track:
    """`track` after the odometer's `step`, which ends at `time` (ms).

    A fix's (x, y) `shift` and the tracker's `catch_up` move the pose, but count as no travel.
    """
    x, y, heading, circles, totals, speeds, then, placings = track
    right, forward, turn = step
    if catch_up:
        dx, dy = arc(heading, *catch_up)
        x, y, heading = x + dx, y + dy, heading + catch_up[2]
    dx, dy = arc(heading, right, forward, turn)
    heading += turn
    if not -7 < heading < 7:
        whole = round(heading / (2 * pi))
        heading, circles = heading - 2 * pi * whole, circles + whole
    totals = totals[0] + right, totals[1] + forward, totals[2] + turn
    if shift:
        dx, dy = dx + shift[0], dy + shift[1]
    span = _SMOOTHING_MS + (time - then if time > then else 0)
    keep, rate = _SMOOTHING_MS / span, 1000 / span
    speeds = (
        speeds[0] * keep + right * rate,
        speeds[1] * keep + forward * rate,
        speeds[2] * keep + turn * rate,
    )
    return Track(x + dx, y + dy, heading, circles, totals, speeds, time, placings)


def pose_at(track: Track, time: int) -> tuple[float, float, float]:
    """(x, y, heading) at a nearby `time` (ms), if the robot keeps its speeds."""
    x, y, heading, _, _, (right, forward, turn), then, _ = track
    seconds = (time - then if time - then < _MAX_AGE_MS else _MAX_AGE_MS) / 1000
    right = 0 if -_SHIVER <= right <= _SHIVER else right * seconds
    forward = 0 if -_SHIVER <= forward <= _SHIVER else forward * seconds
    turn = 0 if -_TURN_SHIVER <= turn <= _TURN_SHIVER else turn * seconds
    dx, dy = arc(heading, right, forward, turn)
    return x + dx, y + dy, heading + turn


def placed(track: Track, x: float, y: float, heading: float, time: int) -> Track:
    """The same motion, shifted so that its pose at `time` is the given one."""
    totals, speeds, then, placings = track[4:]
    right, forward, turn = pose_at(Track(0, 0, 0, 0, totals, speeds, then, 0), time)
    heading -= turn
    dx, dy = arc(heading, right, forward, 0)
    return Track(x - dx, y - dy, heading, 0, totals, speeds, then, placings + 1)


def has_moved(track: Track, earlier: Track, inches: float, reach: float) -> bool:
    """Whether wheels `reach` from the centre have moved about so many `inches` since `earlier`."""
    now, then = track.totals, earlier.totals
    return bool(
        abs(now[1] - then[1]) >= inches
        or abs(now[2] - then[2]) * reach >= inches
        or abs(now[0] - then[0]) >= inches
    )
