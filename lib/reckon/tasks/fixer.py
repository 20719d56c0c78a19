"""Asks the corrections for fixes, and works out how far those move the pose."""

from ..devices.sensors import with_port
from ..faces import inner
from ..fields.field import bounds_of, solids_of
from ..geometry import Place, arc, as_pose, length
from ..tracking.channel import IMU_REACH, IS_BACK, NO_ANSWER
from ..tracking.fixes import LASTING, POOL_MS, Pool
from ..tracking.pose_error import PoseError
from ..tracking.state import START, OdometryState, pose_at
from ..tracking.tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..fields import Field

CORRECTION = "correction"
_KEPT_TRACKS = 10  # of the past, 20 ms apart, for fixes to be compared with
# A correction with no timestamps is asked this often. A timestamp further off is no use.
_ASK_MS, _OLDEST_MS = 20, 100
# A fix's age is known to about these seconds, and to this share of itself.
_AGE_ERROR, _AGE_SHARE = 0.003, 0.15
_REACH = 30  # inches at which a typical beam lands, so that a turn moves its reading
_FURTHEST = 200  # inches from the centre, past which a fix is nonsense
_NEW_VIEW = 1.0  # inches of driving after which a beam sees something new
# An inch counts for so many when the drive wheels measure it, and when they do so as they slip.
_BY_DRIVE, _BY_SLIPPING_DRIVE = 8, 60
_DISAGREES = "keeps putting the robot %.0f in away: is it blocked, or set_pose not on the field?"


class Fixer:
    """Blends in the fixes of `corrections` (see devices/corrections.py)."""

    def __init__(self, corrections: "Sequence[Any]", field: "Field | None") -> None:
        if not isinstance(corrections, (list, tuple)) or not all(
            hasattr(each, "fix") for each in corrections
        ):
            raise ValueError("corrections must be a list of objects such as WallSensor")
        # Each with its device, if it is one of the library's own.
        self.sources: list[tuple[Any, Any]] = [
            (each, inner(each) if hasattr(each, "_inner") else None) for each in corrections
        ]
        # Made once and shared, since they take 4 kB of heap.
        solids = solids_of(list(field.elements) + list(field.pieces) if field else ())
        things = [bounds_of(solid) for solid in solids]
        for source, device in self.sources:
            if device and hasattr(source, "_heed"):
                source._heed(things)
        self.names = [
            with_port("%s %d" % (CORRECTION, index + 1), self.sources[index][1])
            for index in range(len(corrections))
        ]
        # Each one's latest ratio in the test of trust.
        self.ratios = [0.0] * len(corrections)
        self._troubles: list[str | None] = [None] * len(corrections)
        self._stamps = [0] * len(corrections)
        self.shifted = 0.0, 0.0
        self._begin(START)
        self._resets = -1

    def shift(self, state: OdometryState, now: int, tracker: Tracker) -> list[float]:
        """The (x, y) inches to move `state` by. Trouble goes into the `tracker`'s news."""
        if state.resets != self._resets:
            self._begin(state)
        self._note_motion(state, now, tracker)
        has_judged = False  # which is dear, so pools that are due together take turns
        for index in range(len(self.sources)):
            source, device = self.sources[index]
            trouble = None
            try:
                if device and not device.installed():
                    trouble = NO_ANSWER
                else:
                    stamp = device.timestamp() if device else now - now % _ASK_MS
                    if stamp == self._stamps[index]:
                        continue
                    self._stamps[index] = stamp
                    is_dated = device and 0 <= now - stamp < _OLDEST_MS
                    self._ask(source, index, stamp if is_dated else now, now)
            except Exception as error:
                # A team's own correction must not take the odometry down with it.
                trouble = "failed: %r" % error
            if trouble != self._troubles[index]:
                self._troubles[index] = trouble
                tracker.news.append((self.names[index], trouble or IS_BACK))
            for axis in range(2):
                pool = self._pools[axis][index]
                if pool.misses and now - pool.began >= POOL_MS and not has_judged:
                    has_judged = True
                    self._judge(pool, axis, index, tracker)
        before, self.shifted = self.shifted, self._error.shift()
        return [self.shifted[0] - before[0], self.shifted[1] - before[1]]

    def _begin(self, state: OdometryState) -> None:
        """Start afresh from a pose that the team has set."""
        self._resets, self._first_turn, self._shaken = state.resets, state.totals.turn, (0, 0)
        self._error, self._pools = PoseError(), [[Pool() for _ in self.sources] for _ in "xy"]
        # For x and y: when pools last agreed (ms), and the inches driven by the last one used.
        self._agreed: list[list[int]] = [[], []]
        self._used_at, self._driven = [0.0, 0.0], 0.0
        self.shifted = 0.0, 0.0
        # The recent tracks, each with how far fixes had moved the pose in all by then.
        self._past = [(state, self.shifted)]
        self._told: list[int] = []

    def _note_motion(self, state: OdometryState, now: int, tracker: Tracker) -> None:
        (last, shifted), (x, y) = self._past[-1], self.shifted
        self._past = self._past[1 - _KEPT_TRACKS :] + [(state, self.shifted)]
        dx, dy = state.x - last.x - x + shifted[0], state.y - last.y - y + shifted[1]
        inches = length(dx, dy) + IMU_REACH * abs(state.totals.turn - last.totals.turn)
        self._driven += inches
        is_shaken = not tracker.grip.calm_ms
        if any(tracker.odometer.unmeasured):
            is_shaken = tracker.grip.is_slipping
            inches *= _BY_SLIPPING_DRIVE if is_shaken else _BY_DRIVE
        self._error.drive(dx, dy, state.totals.turn - self._first_turn, inches)
        if is_shaken:
            self._shaken = now if now - self._shaken[1] > POOL_MS else self._shaken[0], now

    def _judge(self, pool: Pool, axis: int, index: int, tracker: Tracker) -> None:
        found = pool.judge(self._error.variance(axis), self._agreed[axis], self._shaken)
        self.ratios[index] = ratio = pool.trust.ratio
        if found:
            # The same view again is no news, and would let an object draw the pose to it.
            is_stale = self._agreed[axis] and self._driven - self._used_at[axis] < _NEW_VIEW
            self._agreed[axis] = self._agreed[axis][-LASTING:] + [pool.began]
            if ratio > 1 or not (is_stale and pool.is_short):
                self._used_at[axis] = self._driven
                self._error.blend(axis, found[0], found[1], ratio > 1)
            if ratio > 1:
                self._pools[axis] = [Pool() for _ in self.sources]
        elif pool.quarrels > LASTING and index not in self._told:
            self._told.append(index)
            tracker.news.append((self.names[index], _DISAGREES % abs(pool.trust.read)))

    def _ask(self, source: "Any", index: int, stamp: int, now: int) -> None:
        """Pool the fix, if any, of a reading that reached the brain at `stamp` (ms)."""
        delay = getattr(source, "delay", 0)
        time, past = stamp - int(delay * 1000), self._past
        back = len(past) - 1
        if back < _KEPT_TRACKS - 1 and time < past[0][0].time:
            return  # It was taken before the pose was set.
        while back and past[back][0].time > time:
            back -= 1
        state, shifted = past[back]
        x, y, heading = pose_at(state, time)
        x, y = x + self.shifted[0] - shifted[0], y + self.shifted[1] - shifted[1]
        fix = source.fix(as_pose(Place(x, y, heading)))
        if fix:
            right, forward, turn = state.speeds
            dx, dy = arc(heading, right, forward, 0)
            unsure = _AGE_ERROR + _AGE_SHARE * delay
            for axis, believed, speed in (0, x, dx), (1, y, dy):
                # Written so that NaN is left out too.
                if fix[axis] is not None and abs(fix[axis]) < _FURTHEST and fix[2] > 0:
                    pool = self._pools[axis][index]
                    blur = (abs(speed) + _REACH * abs(turn)) * unsure
                    pool.add(fix[axis] - believed, fix[2], blur, len(fix) > 3 and bool(fix[3]), now)
