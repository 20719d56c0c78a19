"""How late the robot answers along one axis, and how gently it must therefore be driven.

Lag is the ms by which a push shows in the odometry later than on most robots. It is calibrated,
or timed when the robot sets off from rest. If the robot wobbles all the same, it is calmed.
"""

_MOST_MS = 100
_NOISE_MS, _TIMINGS = 10, 5  # a timing that means no lag at all, and how many timings are kept
# So many ms of lag halve the gains, since a prediction's errors grow with how far ahead it looks.
_HALVING_MS = 60
# A wobble is so many swings past the target, each of at least these inches and within these ms.
_SWINGS, _SWING, _SWING_MS = 3, 0.08, 450
_MOST_CALM = 4.0  # each wobble adds 1
_WORTH_TELLING_MS = 20


class Lag:
    """`ms` is never less than was `calibrated`. `share` is how much of its gains to use, and
    `calm` how many times less to heed each reading."""

    def __init__(self, calibrated: int) -> None:
        self._calibrated, self.calm = calibrated, 1.0
        self._timings: list[int] = []
        self._timed = self._side = self._swings = self._swung_at = 0
        self._set(calibrated)

    def time(self, milliseconds: float) -> None:
        """Take a timing. An obstacle or a shove can spoil one, so the middle of a few is used."""
        self._timings = timings = self._timings[1 - _TIMINGS :] + [round(milliseconds)]
        timed = min(_MOST_MS, sorted(timings)[(len(timings) - 1) // 2])
        if timed < self._timed - 2 * _NOISE_MS:
            self.calm = 1.0  # The last was spoiled, which explains any wobble since.
        self._timed = timed
        self._set(max(self._calibrated, timed if timed > _NOISE_MS else 0))

    def shorten(self, milliseconds: int) -> int:
        """The robot is answering sooner than it was timed. Gives the ms taken off."""
        milliseconds = min(milliseconds, self.ms - self._calibrated)
        self._set(self.ms - milliseconds)
        return milliseconds

    def watch(self, gap: float, now: int) -> bool:
        """Take the `gap` to a still target, in inches at the wheels. True at a wobble."""
        side = 1 if gap > _SWING else -1 if gap < -_SWING else self._side
        if side != self._side:
            self._swings = self._swings + 1 if now - self._swung_at < _SWING_MS else 1
            self._side, self._swung_at = side, now
            if self._swings >= _SWINGS:
                self._swings, self.calm = 1, min(self.calm + 1, _MOST_CALM)
                # A timing that was too long shakes a robot more than one that was too short.
                self._set((3 * self.ms + self._calibrated) // 4)
                return True
        return False

    def restart(self) -> None:
        """A new target is no swing."""
        self._swings = self._side = 0

    def is_worth_telling(self) -> bool:
        """Whether calibrating would speed the robot up."""
        return self.calm > 1 or self.ms >= self._calibrated + _WORTH_TELLING_MS

    def _set(self, milliseconds: int) -> None:
        self.ms, self.share = milliseconds, _HALVING_MS / (_HALVING_MS * self.calm + milliseconds)
