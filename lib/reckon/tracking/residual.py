"""The one test that every detector uses.

A residual is what a sensor should have read, less what it did. Noise makes one mean little,
so they are added up, with the past fading away, and so is the most that each may fairly be. Their
ratio is what PX4's estimator calls a test ratio.
"""

_PASSES_AGAIN = 0.5  # the ratio at which a failed test is passed again, so that it does not flicker


class ResidualTest:
    """It `has_failed` once its `ratio` is over 1. `floor` is allowed whatever else is."""

    def __init__(self, floor: float) -> None:
        self._floor = floor
        self.residual = self._allowance = self.ratio = 0.0
        self.has_failed = False

    def update(self, residual: float, allowance: float, keep: float) -> None:
        """Add a `residual`, and the `allowance` for it, to the share `keep` of the past."""
        self.residual = self.residual * keep + residual
        self._allowance = self._allowance * keep + allowance
        self.ratio = abs(self.residual) / (self._allowance + self._floor)
        self.has_failed = self.ratio > (_PASSES_AGAIN if self.has_failed else 1)
