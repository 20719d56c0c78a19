"""Judges a source's fixes of one coordinate, a pool of them at a time."""

from math import sqrt

from .trust import Trust

POOL_MS = 230  # a source's fixes are judged together, over this long
LASTING = 4  # pools in a row, so about a second: longer than a passing robot keeps one distance
_GATE = 2.5  # standard deviations by which a fix may fairly differ from the pose
# Inches. A pose that fixes have not yet borne out may not be in field coordinates at all, so it is
# moved no further than a robot is ever misplaced. A short reading may be of some object, so even
# after a shove it is believed no further than a shove is likely to go.
_MISPLACED, _SHOVED = 8.0, 12.0


class Pool:
    """Holds `misses` since it `began` (ms): the inches to each fix, and whether it was short.

    `quarrels` counts the pools in a row that were left out.
    """

    def __init__(self) -> None:
        self.trust = Trust(0.0)
        self.misses: list[tuple[float, bool]] = []
        self.began = self.quarrels = self._repeats = self._since = 0
        self.is_short = False
        self._spread = self._blur = 0.0

    def add(self, miss: float, spread: float, blur: float, is_short: bool, now: int) -> None:
        """Take a fix that is good to `spread` inches, and to `blur` more for its unknown age."""
        if not self.misses:
            self.began, self._blur = now, 0.0
        self.misses = self.misses + [(miss, is_short)]
        self._spread, self._blur = spread, self._blur + blur

    def judge(
        self, variance: float, agreed: list[int], shaken: tuple[int, int]
    ) -> "tuple[float, float] | None":
        """Empty the pool, and give its miss and the variance of that, if it is to be used.

        The pose has this `variance`, and the last few pools `agreed` with it then (ms). `shaken`
        is when the last jolt or unmeasured slip began and ended.
        """
        misses, self.misses, trust = sorted(self.misses), [], self.trust
        middle, self.is_short = misses[len(misses) // 2]
        near = [miss for miss, _ in misses if abs(miss - middle) <= _GATE * self._spread]
        miss = sum(near) / len(near)
        noise = self._spread**2 / len(near) + (self._blur / len(misses)) ** 2
        is_same = self.quarrels and abs(miss - trust.read) < _GATE * sqrt(2 * noise)
        trust.test(miss, 0.0, _GATE * sqrt(variance + noise), 0.0)
        if trust.ratio > 1:
            self._since = self._since if self.quarrels else self.began + POOL_MS
            self.quarrels, self._repeats = self.quarrels + 1, self._repeats + 1 if is_same else 1
            if self.is_short:
                is_explained = shaken[0] < self._since and max([0] + agreed) < shaken[1]
                is_proved = is_explained and self._repeats >= LASTING and abs(miss) < _SHOVED
            else:
                # Nothing makes a wall seem further off, so this needs no other evidence.
                is_proved = bool(is_same and (len(agreed) >= LASTING or abs(miss) < _MISPLACED))
            if not is_proved:
                return None
        self.quarrels = 0
        return miss, noise
