"""The odometry task's other job: it asks the corrections for fixes, and shifts the pose by them.

A reading is late, so it is compared with the pose of the moment at which it was measured.
"""

from collections import namedtuple

from ..devices.fix_source import FixSource
from ..fields.field import bounds_of, rounded, solids_of
from ..geometry import Place, length
from ..tracking.channel import IMU_REACH
from ..tracking.fixes import ReadingPool
from ..tracking.health import IS_BACK, NO_ANSWER
from ..tracking.localizer import BLOCKED, OFF_FIELD, RECOVERED, Localizer
from ..tracking.pose_estimator import HEADING, Fix, PoseEstimator
from ..tracking.slide import Slide
from ..tracking.state import START, OdometryState, pose_at
from ..tracking.tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..fields import Field

# The odometry's state at some time, and the Place by which fixes had shifted the pose until then.
_Past = namedtuple("_Past", ("state", "shifted"))
_NO_SHIFT = Place(0.0, 0.0, 0.0)

_KEPT_STATES = 10  # 20 ms apart, which is more than any correction is late
_PREDICT_MS = 100  # between the filter's predictions: errors grow slowly
_FEW_PACKETS = 2  # in one call, which leave time for a step of the filter
_POOL_MS = 230  # over which a source's readings make one fix
_LEAST_READINGS = 3  # of a beam that agree, since two may do so by chance
_QUICK_POOL_MS = 110  # the same while the robot may be lost: enough for a median

# Process noise: the variance that the odometry gains by chance.
_POSITION_NOISE = 0.0003  # square inches for each inch, on tracking wheels
_HEADING_NOISE = 0.00000002  # square radians for each inch
_BY_DRIVE = 8  # times as much where the drive's wheels measure it

# These two are for the log, since there is nothing that a team could do about them.
IS_BLOCKED = "has something in its beam"
HAS_FOUND = "has found the robot again"
_OFF_FIELD = "keeps putting the robot %.0f in away: is it blocked, or set_pose not on the field?"


class Corrector:
    """For these `corrections` (see devices/corrections.py), on this `field`.

    `shifted` is the Place by which they have shifted the pose since it was set. Any thread may
    append to `resets` a `Fix` that is to be believed at once. It stays until the pose has it.
    """

    def __init__(self, corrections: "Sequence[Any]", field: "Field | None") -> None:
        if not isinstance(corrections, (list, tuple)) or not all(
            hasattr(each, "fix") for each in corrections
        ):
            raise ValueError("corrections must be a list of objects such as WallSensor")
        self.sources = [FixSource(corrections[n], n + 1) for n in range(len(corrections))]
        # Made once and shared, and in whole inches, since each float would take heap.
        solids = solids_of(list(field.elements) + list(field.pieces) if field else ())
        obstacles = [rounded(bounds_of(solid)) for solid in solids]
        for correction in corrections:
            if hasattr(correction, "_heed"):
                correction._heed(obstacles)
        self.resets: list[Fix] = []
        self.estimator = PoseEstimator()
        self.shifted = _NO_SHIFT
        self._predicted = _Past(START, _NO_SHIFT)
        self._has_waited = False
        self._restart(START, 0)

    def shift(self, state: OdometryState, now: int, tracker: Tracker) -> "Place | None":
        """What to add to the pose in this `state`. Its events join the `tracker`'s."""
        if state.resets != self._predicted.state.resets:
            self._restart(state, now)
        self._past.insert(0, _Past(state, self.shifted))
        if len(self._past) > _KEPT_STATES:
            self._past.pop()
        self._note_jolts(now, tracker)
        self._packets = 0
        for source in self.sources:
            self._poll(source, now, tracker)
        self._resets_taken = len(self.resets)
        for index in range(self._resets_taken):
            self._reset(self.resets[index], now)
        self._step_filter(state, now, tracker)
        return self._take_shift()

    def on_shifted(self) -> None:
        """The pose has taken the latest shift."""
        for _ in range(self._resets_taken):
            self.resets.pop(0)

    def _step_filter(self, state: OdometryState, now: int, tracker: Tracker) -> None:
        """Each step is dear. So they take turns, and give way once to a rush of packets."""
        self._has_waited = self._packets > _FEW_PACKETS and not self._has_waited
        if self._has_waited:
            return
        if state.time - self._predicted.state.time >= _PREDICT_MS:
            self._predict(tracker)
        else:
            self._judge_one(now, tracker)

    def _restart(self, state: OdometryState, now: int) -> None:
        self.estimator.restart()
        self._localizer = Localizer(self.estimator, pose_at(state, now), now)
        self.shifted = _NO_SHIFT
        self._predicted = _Past(state, _NO_SHIFT)
        self._past: list[_Past] = [self._predicted]  # newest first
        self._slide = Slide()
        self._told: list[object] = []
        self._empty_pools()

    def _note_jolts(self, now: int, tracker: Tracker) -> None:
        drive = tracker.drive
        slid = self._slide.update(drive) if any(tracker.odometer.unmeasured) else 0.0
        is_collision = drive.accelerometer.is_jolted
        if slid or is_collision:
            self._localizer.on_jolt(now, slid, is_collision)

    def _predict(self, tracker: Tracker) -> None:
        """Give the filter the odometry's step since the last call."""
        before = self._predicted
        self._predicted = self._past[0]
        state = self._predicted.state
        last = self._corrected(before, before.state.time)
        step = Place(
            state.x - last.x, state.y - last.y, state.totals.turn - before.state.totals.turn
        )
        inches = length(step.x, step.y) + IMU_REACH * abs(step.heading)
        self._localizer.on_travel(inches)
        noise = _POSITION_NOISE * inches * (_BY_DRIVE if any(tracker.odometer.unmeasured) else 1)
        self.estimator.predict(step, noise + self._slide.take_variance(), _HEADING_NOISE * inches)

    def _take_shift(self) -> "Place | None":
        shift = self.estimator.take_shift()
        if shift:
            x, y, heading = self.shifted
            self.shifted = Place(x + shift.x, y + shift.y, heading + shift.heading)
        return shift

    def _corrected(self, past: _Past, time: int) -> Place:
        """The pose at a `time` near that `past`, by all that has been learned since."""
        x, y, heading = pose_at(past.state, time)
        heading += self.shifted.heading - past.shifted.heading + self.estimator.errors[HEADING]
        return Place(
            x + self.shifted.x - past.shifted.x, y + self.shifted.y - past.shifted.y, heading
        )

    def _poll(self, source: FixSource, now: int, tracker: Tracker) -> None:
        trouble = None
        try:
            if source.device and not source.device.installed():
                trouble = NO_ANSWER
            else:
                time = source.new_packet_time(now)
                if time is None:
                    return
                self._packets += 1
                self._pool_readings(source, time, now)
        except Exception as error:
            # A team's own correction must not take the odometry down with it.
            trouble = "failed: %r" % error
        if trouble != source.trouble:
            source.trouble = trouble
            tracker.events.append((source.name, trouble or IS_BACK))

    def _pool_readings(self, source: FixSource, time: int, now: int) -> None:
        past = self._past_at(time)
        if past:
            for reading in source.readings(self._corrected(past, time), past.state.speeds):
                source.pools[reading.axis].add(reading, self.shifted[reading.axis], now)

    def _past_at(self, time: int) -> "_Past | None":
        """The last state before `time` (ms). None if that was before the pose was set."""
        for past in self._past:
            if past.state.time <= time:
                return past
        return past if len(self._past) == _KEPT_STATES else None

    def _judge_one(self, now: int, tracker: Tracker) -> None:
        """An update is dear, so pools that are full together take turns."""
        for source in self.sources:
            for pool in source.pools:
                if pool.began is not None and self._is_full(pool, now - pool.began):
                    self._judge(source, pool, pool.began, now, tracker)
                    return

    def _is_full(self, pool: ReadingPool, milliseconds: int) -> bool:
        if milliseconds >= _POOL_MS:
            return True
        return milliseconds >= _QUICK_POOL_MS and self._localizer.is_unsure(pool.latest.axis)

    def _judge(
        self, source: FixSource, pool: ReadingPool, began: int, now: int, tracker: Tracker
    ) -> None:
        fix = pool.take_fix(self.shifted[pool.latest.axis])
        if not fix or (pool.latest.side and pool.agreeing < _LEAST_READINGS):
            return
        verdict = self._localizer.judge(fix, began, now, pose_at(self._past[0].state, now))
        source.ratio = self._localizer.ratio
        if verdict == RECOVERED:
            self._empty_pools()
            tracker.events.append((source.name, HAS_FOUND))
        elif verdict == BLOCKED and source not in self._told:
            self._told.append(source)
            tracker.events.append((source.name, IS_BLOCKED))
        elif verdict == OFF_FIELD and OFF_FIELD not in self._told:
            self._told.append(OFF_FIELD)
            tracker.events.append((source.name, _OFF_FIELD % abs(fix.innovation)))

    def _reset(self, fix: Fix, now: int) -> None:
        self._localizer.reset(fix, now)
        self._empty_pools()

    def _empty_pools(self) -> None:
        """Which wall a beam saw, and whether its view was clear, went by the old pose."""
        for source in self.sources:
            source.empty_pools()
