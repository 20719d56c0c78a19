"""Finds a sensor that has stopped, has been lifted or is reversed, by comparing it with the others.

A broken sensor cannot invent motion. So only a count that one of those three faults could give is
held against it. Any other difference is the robot's doing: a slide, a shove or a load.
"""

from ..geometry import clamp
from .channel import Channel
from .drive_monitor import DriveMonitor
from .health import REVERSED, SUSPECT
from .residual import ResidualTest
from .witnesses import Witnesses

_PLAY = 0.5  # inches by which backlash may hold a sensor back
_PATIENCE = 3  # checks in a row: longer than any sensor is late, or a collision takes to show
# Ratios of the residual test.
_BEHIND = 0.3
_DOUBTFUL = 0.7

# Shares of what a sensor should have counted.
_MAY_MISS = 0.6  # at most
_MAY_MISS_STILL = 0.25  # while its count does not change
_MAY_MISS_MORE = 0.12  # than it usually does, and than the tyres' creep explains
_MIRROR = 0.3  # by which a reversed sensor may differ from minus that

_PROOF = 0.2  # inches of agreement that prove a sensor to be the right way round
_LOADED = 0.2  # of the robot's weight, that goes missing from the push of a loaded robot
_PUSHED_ALONG = 0.3  # the same that is extra, when something else is pushing it
_KEPT = 0.95  # of a lead at each check. A lead from creep or delay lasts only while the speed does

_UNDECIDED = "counts backwards, unless the robot carries a load: check what is reversed"


class SensorMonitor:
    """Watches this `channel`, against its `witnesses`.

    `missed` is the inches by which they are ahead of it, which are owed to the pose if they take
    over. `swept` adds that up over each inch that the robot has driven meanwhile.
    """

    def __init__(self, channel: Channel, witnesses: Witnesses, can_strafe: bool) -> None:
        self.channel = channel
        self.witnesses = witnesses
        self.test = ResidualTest(_PLAY)
        self.missed = self.swept = 0.0
        self.unproven = _PROOF
        # A load can move a tank's turning centre up to its sideways wheel, or even past it.
        is_sideways = abs(channel.row.right) > abs(channel.row.forward)
        self._may_be_passed = channel.kind == "wheel" and is_sideways and not can_strafe
        self._may_be_lifted = channel.kind == "wheel" and not self._may_be_passed
        self._has_seen_load = self._was_frozen = False
        self._checks_behind = 0
        # Inches in all, which give the share that it usually misses. It starts out generous.
        self._should_have_rolled = 1.0
        self._shortfall = _MAY_MISS

    def is_behind(self) -> bool:
        """Whether it may be failing."""
        return self.channel.is_still or self.test.ratio > _BEHIND

    def check(self, counted: float, expected: float, drive: DriveMonitor, is_fair: bool) -> None:
        """Take the inches that it has `counted`, and that were `expected` of it, which is not 0.

        Unless the comparison `is_fair`, it is the witnesses that may be wrong.
        """
        is_behind = self.is_behind()
        self._note_missed(expected - counted, drive, is_behind, is_fair)
        if self.channel.health.state == REVERSED:
            return
        share = counted / expected
        is_counting = not self.channel.is_still
        if is_counting:
            self._learn(share, abs(expected), drive, is_fair and not is_behind)
        has_symptom = self._has_symptom(share, is_counting, drive)
        is_frozen = self._is_frozen_imu(drive)
        residual = expected - counted if has_symptom and (is_fair or is_frozen) else 0.0
        # All since it froze counts against it, and nothing from before.
        keep = float(self._was_frozen) if is_frozen else drive.keep
        self._was_frozen = is_frozen
        self.test.update(residual, self._allowance(abs(expected), drive, is_fair), keep)
        self._count_checks_behind(has_symptom)
        self._decide(share)

    def update_doubt(self, is_moving: bool) -> bool:
        """Whether it is suspect. At rest nothing could settle a doubt, so none is kept."""
        health = self.channel.health
        if is_moving and self.test.ratio > _DOUBTFUL:
            health.on_doubt()
        elif health.state == SUSPECT:
            health.on_doubt_cleared()
        return health.state == SUSPECT

    def _has_symptom(self, share: float, is_counting: bool, drive: DriveMonitor) -> bool:
        """Whether one of the three faults could explain its counting this `share`."""
        return self._has_stopped() or (
            is_counting and (self._is_reversed(share, drive) or self._is_lifted(share))
        )

    def _has_stopped(self) -> bool:
        """The others say that it has moved, but its count has not changed."""
        return self.channel.is_still

    def _is_frozen_imu(self, drive: DriveMonitor) -> bool:
        """It feels no change of any kind. Wheels that slip shake a robot, so they are no excuse."""
        return (
            self.channel.is_still and drive.accelerometer.is_frozen and self.channel.kind == "imu"
        )

    def _is_lifted(self, share: float) -> bool:
        """A tracking wheel that is off the floor spins down, so it counts a `share` too little."""
        return self._may_be_lifted and 0 <= share < 1

    def _is_reversed(self, share: float, drive: DriveMonitor) -> bool:
        """It mirrors the others, and has never agreed with them. A shove could do that too."""
        is_mirror = self.unproven > 0 and abs(share + 1) < _MIRROR
        return is_mirror and drive.force.missing > -_PUSHED_ALONG

    def _allowance(self, inches: float, drive: DriveMonitor, is_fair: bool) -> float:
        if self.channel.is_still:
            return inches * _MAY_MISS_STILL
        if not (self._may_be_lifted and is_fair):
            return inches * _MAY_MISS
        usual = self._shortfall / self._should_have_rolled
        return min(inches * _MAY_MISS, inches * (usual + _MAY_MISS_MORE) + drive.force.creep)

    def _count_checks_behind(self, has_symptom: bool) -> None:
        is_losing = self.test.ratio > (_BEHIND if has_symptom else _DOUBTFUL)
        self._checks_behind = self._checks_behind + 1 if is_losing else 0

    def _decide(self, share: float) -> None:
        health = self.channel.health
        if not self.test.has_failed:
            if health.is_out and not self.channel.is_still:
                health.on_keeping_up()
        elif self._checks_behind < _PATIENCE:
            self.test.has_failed = health.is_out
        elif not (self.unproven and share < 0):
            health.on_stopped()
        elif self._has_seen_load:
            self.channel.report(_UNDECIDED)
            self.test = ResidualTest(_PLAY)
            self.unproven = 0.0
        else:
            health.on_reversed()

    def _learn(self, share: float, inches: float, drive: DriveMonitor, is_usual: bool) -> None:
        """From a check in which it counted this `share` of so many `inches`."""
        if self.unproven:
            self.unproven = max(0.0, self.unproven - clamp(share, 1) * inches)
            is_loaded = drive.is_all_omni or drive.force.missing > _LOADED
            self._has_seen_load = self._has_seen_load or (self._may_be_passed and is_loaded)
        if self._may_be_lifted and is_usual and share > 0:
            self._should_have_rolled += inches
            if share < 1:
                self._shortfall += inches * (1 - share)

    def _note_missed(
        self, inches: float, drive: DriveMonitor, is_behind: bool, is_fair: bool
    ) -> None:
        if is_behind or self.unproven:
            self.swept += self.missed * drive.motion.step.forward
        else:
            self.swept = 0.0
            self.missed *= _KEPT
        if is_behind or (is_fair and not self._may_be_passed):
            self.missed += inches
        else:
            self.missed = 0.0
