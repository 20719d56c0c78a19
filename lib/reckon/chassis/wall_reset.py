"""Sets x and y from the wall sensors at a team's word, with none of the fixes' patience."""

from ..devices.corrections import WallSensor
from ..devices.screen import show
from ..devices.threads import now, pause
from ..geometry import as_pose
from ..tracking.track import pose_at
from .core import Core

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_SURVEY_MS, _POLL_MS = 135, 5  # long enough for four or five packets from each sensor
# Inches by which a reading may be short, or long. One that is shorter is of something in the way.
_SHORT, _LONG = 8.5, 24.0
_APART = 2.0  # spreads by which two readings of one wall may differ


def reset_from_walls(core: Core) -> bool:
    """True if it has set either coordinate."""
    fixer, found = core.fixer, [0.0, 0.0]
    sensors = [pair for pair in fixer.sources if isinstance(pair[0], WallSensor)] if fixer else []
    # For each axis and sensor: (the fix less the pose before any shift, spread, which wall).
    readings: list[list[list[tuple[float, float, int]]]] = [[[] for _ in sensors] for _ in "xy"]
    stamps, end = [-1] * len(sensors), now() + _SURVEY_MS
    shifted = fixer.shifted if fixer else (0.0, 0.0)
    while fixer and sensors and now() < end:
        for index in range(len(sensors)):
            sensor, device = sensors[index]
            stamp, stamps[index] = stamps[index], device.timestamp()
            time = min(now(), max(stamps[index], end - 2 * _SURVEY_MS)) - int(sensor.delay * 1000)
            pose = as_pose(pose_at(core.track.read(), time))
            fix = sensor.fix(pose) if stamp != stamps[index] else None
            for axis in range(2):
                if fix and fix[axis] is not None:
                    miss = fix[axis] - pose[axis]
                    if abs(miss) < (_SHORT if fix[3] else _LONG):
                        wall = 1 if (miss > 0) == fix[3] else -1
                        miss += fixer.shifted[axis] - shifted[axis]
                        readings[axis][index].append((miss, fix[2], wall))
        pause(_POLL_MS)
    misses = [_agreed([_typical(each) for each in axis if len(each) > 1]) for axis in readings]
    if not fixer or misses == [None, None]:
        show("pose not set: no wall sensor has a clear view of a wall")
        return False
    for axis in range(2):
        miss = misses[axis]
        # The fixes may have been moving the pose meanwhile.
        found[axis] = 0.0 if miss is None else miss - fixer.shifted[axis] + shifted[axis]
    core.shift(found[0], found[1])
    return True


def _typical(readings: "Sequence[tuple[float, float, int]]") -> tuple[float, float, int]:
    """One sensor's readings as one, strays aside."""
    middle, spread, wall = sorted(readings)[len(readings) // 2]
    near = [miss for miss, _, _ in readings if abs(miss - middle) <= _APART * spread]
    return sum(near) / len(near), spread, wall


def _agreed(views: "list[tuple[float, float, int]]") -> "float | None":
    """What the sensors say of one coordinate, or None if they leave it in doubt."""
    # Of sensors that face the same wall, one that reads plainly shorter than another is blocked.
    clear = [
        (miss, spread)
        for miss, spread, wall in views
        if not any(
            wall == same and (miss - other) * wall > _APART * spread for other, _, same in views
        )
    ]
    if not clear or max(clear)[0] - min(clear)[0] > _APART * max(clear)[1]:
        return None
    weight = sum([1 / spread**2 for _, spread in clear])
    return sum([miss / spread**2 for miss, spread in clear]) / weight
