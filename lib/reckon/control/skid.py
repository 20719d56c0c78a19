"""Notices when a tank's tyres let go in a corner, and remembers that for a while.

Any tyre creeps outwards a little, in proportion to the sideways force on it. A skid is a slide that
is faster than that. One skid may be a mishap, such as a shove, so it is soon forgotten. Each one
that follows is remembered for longer, which is called exponential backoff.
"""

from ..geometry import Axes

_SKID_SPEED = 2.5  # in/s outwards, over which a slide is more than noise
_MOST_CREEP = 0.11  # in/s more, for each in/s^2 with which the tyres are holding
_SPIN_OUT_SPEED = 20.0  # in/s outwards, from which no tank gets back onto its line
_LEAST_CORNERING = 20.0  # in/s^2: a slide with less than this is a shove
_GROWTH_SECONDS = 0.05  # over which the growth of a slide is averaged

_FIRST_MEMORY_MS = 4000
_MEMORY_GROWTH = 5
_FORGIVEN_MS = 10000  # of full cornering with no skid, after which the count starts again


class SkidMemory:
    """Whether a tank `has_skidded` lately, and so badly that it `has_spun_out`.

    `count` is how many times in a row. It watches for mere skids unless it `is_on_plan`, since a
    plan allows for some sliding.
    """

    def __init__(self) -> None:
        self.has_skidded = self.has_spun_out = self.is_on_plan = False
        self.count = 0
        self._until = 0
        self._slide = self._growth = 0.0

    def update(self, speeds: Axes, time: int, dt: float) -> None:
        """Take the tank's `speeds` at `time` (ms), `dt` seconds after the last ones."""
        self._growth += (speeds.right - self._slide - self._growth * dt) / (_GROWTH_SECONDS + dt)
        self._slide = speeds.right
        if time >= self._until:
            self.has_skidded = self.has_spun_out = False
        cornering = speeds.forward * speeds.turn
        if abs(cornering) < _LEAST_CORNERING:
            return
        outwards = -speeds.right if cornering > 0 else speeds.right
        # What the tyres do not hold goes into a growing slide.
        holding = abs(cornering + self._growth)
        if outwards > _SPIN_OUT_SPEED:
            self._note_skid(time)
            self.has_spun_out = True
        elif outwards > _SKID_SPEED + _MOST_CREEP * holding and not self.is_on_plan:
            self._note_skid(time)

    def _note_skid(self, time: int) -> None:
        if self.has_skidded:
            return
        if time - self._until > _FORGIVEN_MS:
            self.count = 0
        self.has_skidded = True
        self._until = time + _FIRST_MEMORY_MS * _MEMORY_GROWTH**self.count
        self.count += 1
