"""Sets x and y from the wall sensors at a team's word, with none of the fixes' patience."""

from ..devices.corrections import WallSensor
from ..devices.screen import show
from ..devices.threads import now, pause
from ..geometry import Place, as_pose
from ..tasks.fixer import Fixer
from ..tracking.state import pose_at
from .core import Core

TYPE_CHECKING = False
if TYPE_CHECKING:
    # What a sensor says of one coordinate: inches from the pose, its spread, and 1 or -1 for the
    # wall that it faces.
    View = tuple[float, float, int]

_SURVEY_MS, _POLL_MS = 138, 3  # long enough for four or five packets from each sensor
# Inches by which a reading may be short, or long. One that is shorter is of something in the way.
_SHORT, _LONG = 8.5, 24.0
_APART = 2.0  # spreads by which two readings of one wall may differ


def reset_from_walls(core: Core) -> bool:
    """True if it has set either coordinate."""
    fixer = core.odometry.fixer
    misses = [_agreed(views) for views in _survey(core, fixer)] if fixer else [None, None]
    if not fixer or misses == [None, None]:
        show("pose not set: no wall sensor has a clear view of a wall")
        return False
    dx, dy = misses
    here = core.where()
    core.place(Place(here.x + (dx or 0.0), here.y + (dy or 0.0), here.heading))
    return True


def _survey(core: Core, fixer: Fixer) -> "list[list[View]]":
    """For x and for y, the view of each sensor that has one."""
    sensors = [pair for pair in fixer.sources if isinstance(pair[0], WallSensor)]
    readings: list[list[list[View]]] = [[[] for _ in sensors] for _ in "xy"]
    stamps, start = [-1] * len(sensors), now()
    while sensors and now() - start < _SURVEY_MS:
        for index in range(len(sensors)):
            sensor, device = sensors[index]
            before, stamps[index] = stamps[index], device.timestamp()
            time = min(now(), max(stamps[index], start - _SURVEY_MS)) - int(sensor.delay * 1000)
            pose = as_pose(pose_at(core.odometry.state.read(), time))
            fix = sensor.fix(pose) if stamps[index] != before else None
            for axis in range(2):
                if fix and fix[axis] is not None:
                    miss = fix[axis] - pose[axis]
                    # The fixes may be moving the pose meanwhile.
                    view = miss + fixer.shifted[axis], fix[2], 1 if (miss > 0) == fix[3] else -1
                    readings[axis][index].append(view)
        pause(_POLL_MS)
    return [
        [_typical(each, fixer.shifted[axis]) for each in readings[axis] if len(each) > 1]
        for axis in range(2)
    ]


def _typical(readings: "list[View]", shifted: float) -> "View":
    """One sensor's readings as one, strays aside, from a pose that has been `shifted`."""
    middle, spread, wall = sorted(readings)[len(readings) // 2]
    near = [miss for miss, _, _ in readings if abs(miss - middle) <= _APART * spread]
    return sum(near) / len(near) - shifted, spread, wall


def _agreed(views: "list[View]") -> "float | None":
    """What the sensors say of one coordinate, or None if they leave it in doubt."""
    views = [view for view in views if -_LONG < view[0] * view[2] < _SHORT]
    clear = []
    for miss, spread, wall in views:
        # Of sensors that face the same wall, one that reads plainly shorter is blocked.
        longest = min([other * wall for other, _, same in views if same == wall])
        clear += [(miss, spread)] if miss * wall - longest <= _APART * spread else []
    if not clear or max(clear)[0] - min(clear)[0] > _APART * max(clear)[1]:
        return None
    weight = sum([1 / spread**2 for _, spread in clear])
    return sum([miss / spread**2 for miss, spread in clear]) / weight
