"""The covariance matrix P of a small Kalman filter: how far off its estimates may be.

The diagonal holds each estimate's variance. The rest says how the errors of two estimates go
together, which lets a reading of one correct the others. The equations are those of Welch and
Bishop, "An Introduction to the Kalman Filter".
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class Covariance:
    """For estimates that start out independent, with these standard `deviations`."""

    def __init__(self, deviations: "Sequence[float]") -> None:
        self.rows = [[0.0] * len(deviations) for _ in deviations]
        for state in range(len(deviations)):
            self.restart(state, deviations[state])

    def variance(self, state: int) -> float:
        """The square of the standard deviation of estimate number `state`."""
        return self.rows[state][state]

    def variance_of_sum(self, first: int, second: int, factor: float) -> float:
        """That of `first + factor * second`."""
        rows = self.rows
        return rows[first][first] + factor * (
            2 * rows[first][second] + factor * rows[second][second]
        )

    def restart(self, state: int, deviation: float) -> None:
        """For an estimate that has been replaced, and so owes nothing to the others."""
        for other in range(len(self.rows)):
            self.rows[state][other] = self.rows[other][state] = 0.0
        self.add_noise(state, deviation**2)

    def inflate(self, factor: float) -> None:
        """P = factor * P, for a filter that has turned out to be too sure of itself."""
        self.rows = [[each * factor for each in row] for row in self.rows]

    def add_noise(self, state: int, variance: float) -> None:
        """P = P + Q: process noise, for an estimate whose true value may have changed."""
        self.rows[state][state] += variance

    def add_noise_for(self, rates: "Sequence[tuple[int, float]]", dt: float) -> None:
        """The same for `dt` seconds, at these (state, variance a second) `rates`."""
        rows = self.rows
        for state, rate in rates:
            rows[state][state] += rate * dt

    def propagate(self, target: int, source: int, factor: float) -> None:
        """P = F P F', for the step `target += factor * source`.

        Any linear prediction is a series of such steps, and they skip all the zeros in F.
        """
        rows = self.rows
        changed = rows[target]
        added = rows[source]
        old_link = changed[source]
        for state in range(len(rows)):
            if state != target:
                changed[state] = rows[state][target] = changed[state] + factor * added[state]
        changed[target] += factor * (old_link + changed[source])

    def correct(self, measured: int, noise: float) -> list[float]:
        """P = (I - K H) P, for a reading of the estimate `measured`, whose variance is `noise`.

        Returns the Kalman gain K: the share of the innovation that each estimate should take.
        """
        rows = self.rows
        before = rows[measured][:]
        innovation_variance = before[measured] + noise
        gains = [each / innovation_variance for each in before]
        for first in range(len(rows)):
            row = rows[first]
            gain = gains[first]
            for second in range(first + 1):
                row[second] = rows[second][first] = row[second] - gain * before[second]
        return gains
