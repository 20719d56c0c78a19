"""Reads one of a chassis's `corrections`: each of its packets once, as readings of x and y."""

from ..faces import inner
from ..geometry import Axes, Place, arc, as_pose
from ..tracking.fixes import Reading, ReadingPool
from ..tracking.pose_estimator import X, Y
from .sensors import with_port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

CORRECTION = "correction"

_ASK_MS = 20  # between questions to a correction that has no timestamps
_OLDEST_MS = 100  # a timestamp that is further off than this is no use
_FURTHEST = 200  # inches from the field's centre, past which a reading is nonsense
# A reading's age is known to about this, and to this share of itself.
_AGE_ERROR = 0.003  # seconds
_AGE_SHARE = 0.15
_REACH = 30  # inches at which a typical beam lands, so that a turn blurs its reading


class FixSource:
    """The `correction` with this `number` in the team's list.

    device   its vex device, if it is one of the library's own
    pools    its recent readings of x and of y
    trouble  what is wrong with it, if anything
    ratio    of its latest fix's innovation to the gate
    """

    def __init__(self, correction: "Any", number: int) -> None:
        self.correction = correction
        self.device: Any = inner(correction) if hasattr(correction, "_inner") else None
        self.name = with_port("%s %d" % (CORRECTION, number), self.device)
        self.trouble: str | None = None
        self.ratio = 0.0
        self._stamp = 0
        self.empty_pools()

    def empty_pools(self) -> None:
        """Forget the readings so far."""
        self.pools = ReadingPool(), ReadingPool()

    def new_packet_time(self, now: int) -> "int | None":
        """When (ms) its latest packet was measured, or None if that packet is not new."""
        stamp = self.device.timestamp() if self.device else now - now % _ASK_MS
        if stamp == self._stamp:
            return None
        self._stamp = stamp
        is_dated = self.device and 0 <= now - stamp < _OLDEST_MS
        return int((stamp if is_dated else now) - 1000 * self._delay())

    def readings(self, place: Place, speeds: Axes) -> "list[Reading]":
        """What it says of a robot that was at `place` with these `speeds`, as it measured."""
        answer = self.correction.fix(as_pose(place))
        if not answer:
            return []
        spread = answer[2]
        velocity = arc(place.heading, speeds.right, speeds.forward, 0)
        age_error = _AGE_ERROR + _AGE_SHARE * self._delay()
        lever = getattr(self.correction, "_lever", 0.0)
        readings = []
        for axis in X, Y:
            # Written so that NaN is left out too.
            if answer[axis] is not None and abs(answer[axis]) < _FURTHEST and spread > 0:
                blur = (abs(velocity[axis]) + _REACH * abs(speeds.turn)) * age_error
                innovation = answer[axis] - place[axis]
                # A beam also says whether it is short. Then the robot seems nearer to its wall.
                side = 0
                if len(answer) > 3:
                    side = 1 if (innovation > 0) == bool(answer[3]) else -1
                readings.append(Reading(axis, innovation, spread, blur, lever, side))
        return readings

    def _delay(self) -> float:
        return getattr(self.correction, "delay", 0)
