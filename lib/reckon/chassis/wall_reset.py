"""Resets x and y from the wall sensors at a team's word, with no wait for further evidence."""

from collections import namedtuple

from ..devices.corrections import WallSensor
from ..devices.fix_source import FixSource
from ..devices.screen import show
from ..devices.threads import now, pause, wait_for
from ..geometry import Place
from ..tasks.corrector import Corrector
from ..tracking.fixes import ReadingPool
from ..tracking.pose_estimator import Fix, X, Y
from ..tracking.state import pose_at
from .core import Core

# One sensor's fix, with the spread of a single reading and the side that its wall is on.
_View = namedtuple("_View", ("innovation", "variance", "spread", "side"))

_SURVEY_MS = 126  # long enough for four or five packets from each sensor
_POLL_MS = 3
_TAKEN_MS = 100  # the odometry task takes a reset within 20 ms, unless the brain pauses
_MOST_SHORT = 8.5  # inches: a reading that is shorter is of something in the way
_MOST_LONG = 24.0
_APART = 2.0  # spreads by which two sensors may differ


def reset_from_walls(core: Core) -> bool:
    """True if it has reset either coordinate."""
    corrector = core.odometry.corrector
    fixes = _fixes(core, corrector) if corrector else []
    if not (corrector and fixes):
        show("pose not set: no wall sensor has a clear view of a wall")
        return False
    if core.match.is_watched:
        corrector.resets += fixes
        wait_for(lambda: not corrector.resets, _TAKEN_MS)
    else:
        # No filter is running yet. It will start from this pose.
        place = list(core.where())
        for fix in fixes:
            place[fix.axis] += fix.innovation
        core.place(Place(*place))
    return True


def _fixes(core: Core, corrector: Corrector) -> "list[Fix]":
    # Sources of its own, so as to take no packet from the odometry task.
    corrections = [source.correction for source in corrector.sources]
    sources = [FixSource(each, 0) for each in corrections if isinstance(each, WallSensor)]
    _survey(core, corrector, sources)
    fixes = []
    for axis in X, Y:
        views = [_view(source.pools[axis], corrector.shifted[axis]) for source in sources]
        clear = _unblocked([view for view in views if view])
        if clear and _agree(clear):
            fixes.append(_weighted_mean(axis, clear))
    return fixes


def _survey(core: Core, corrector: Corrector, sources: "list[FixSource]") -> None:
    end = now() + _SURVEY_MS
    while sources and now() < end:
        for source in sources:
            time = source.new_packet_time(now())
            if time is not None:
                state = core.odometry.state.read()
                for reading in source.readings(pose_at(state, time), state.speeds):
                    source.pools[reading.axis].add(reading, corrector.shifted[reading.axis], time)
        pause(_POLL_MS)


def _view(pool: ReadingPool, shifted: float) -> "_View | None":
    fix = pool.take_fix(shifted) if len(pool.innovations) > 1 else None
    return fix and _View(fix.innovation, fix.variance, pool.latest.spread, pool.latest.side)


def _unblocked(views: "list[_View]") -> "list[_View]":
    """Of sensors that face the same wall, one that reads plainly shorter is blocked."""
    views = [view for view in views if -_MOST_LONG < _shortfall(view) < _MOST_SHORT]
    clear = []
    for view in views:
        least = min([_shortfall(other) for other in views if other.side == view.side])
        if _shortfall(view) - least <= _APART * view.spread:
            clear.append(view)
    return clear


def _shortfall(view: _View) -> float:
    """The inches by which its beam is shorter than the pose says."""
    return float(view.innovation * view.side)


def _agree(views: "list[_View]") -> bool:
    """If opposite beams do not, one of them is blocked, but there is no telling which."""
    innovations = [view.innovation for view in views]
    spread = max([view.spread for view in views])
    return bool(max(innovations) - min(innovations) <= _APART * spread)


def _weighted_mean(axis: int, views: "list[_View]") -> Fix:
    variance = 1 / sum([1 / view.variance for view in views])
    innovation = variance * sum([view.innovation / view.variance for view in views])
    return Fix(axis, innovation, variance, 0.0, False)
