"""The one test of trust, which every sensor and every fix goes through."""

# A source that has been left out is taken back once its ratio is down to this.
_REGAIN = 0.5


class Trust:
    """What a source has `read`, what was `expected`, and how far apart those may fairly be.

    Each is a sum in which the past fades. `ratio` is the gap over the allowance, of which `floor`
    is always there. Above 1, the source is no longer trusted.
    """

    def __init__(self, floor: float) -> None:
        self._floor = floor
        self.read = self.expected = self._allowance = self.ratio = 0.0
        self.is_trusted = True

    def test(self, read: float, expected: float, allowance: float, keep: float) -> bool:
        """Add a reading to the share `keep` of the past. True if the source is trusted."""
        self.read = read = self.read * keep + read
        self.expected = expected = self.expected * keep + expected
        self._allowance = allowance = self._allowance * keep + allowance
        self.ratio = ratio = abs(read - expected) / (allowance + self._floor)
        self.is_trusted = is_trusted = ratio <= (1 if self.is_trusted else _REGAIN)
        return is_trusted
