"""Tells a blocked robot from one that is slow, starting or reversing."""

from ..tracking.track import Track, has_moved

_PATIENCE_MS = 330
_STRAINED_MS = 120  # of that time, at the least: a late robot takes this long to answer a push
_ENOUGH = 0.3  # inches in that time count as moving at any speed
_SHARE = 0.15  # and so does this share of the speed that was asked for
_STRAINING = 0.75  # the share of its push above which a robot that gets nowhere is blocked


class StallDetector:
    """Watches one motion, on a robot whose wheels are `reach` inches from its centre."""

    def __init__(self, track: Track, reach: float) -> None:
        self._mark, self._eased_at = track, track.time
        self._reach = reach

    def is_stalled(self, track: Track, wanted_speed: float, strain: float) -> bool:
        """Whether the robot has got nowhere for a while, though it is pushing hard.

        It goes by the odometer, so wheels that spin on the spot don't fool a tracking wheel.
        """
        asked = wanted_speed * _SHARE * _PATIENCE_MS / 1000
        if has_moved(track, self._mark, asked if asked < _ENOUGH else _ENOUGH, self._reach):
            self._mark = track
        if strain <= _STRAINING:
            self._eased_at = track.time
        is_still = track.time - self._mark.time >= _PATIENCE_MS
        return bool(is_still and track.time - self._eased_at >= _STRAINED_MS)
