"""Records one move, from when the robot first stirs until it has been still for a while."""

from vex import MSEC, Timer, wait

from .plugged import Counter

_SAMPLE_MS = 50
_STILL_MS = 1500
_MOST_SAMPLES = 16  # enough to show a move's shape, and few enough to send by radio
# Degrees by which a count may change while the robot is still.
_FLICKER = 3
_IMU_FLICKER = 1

now = Timer().system


class Recording:
    """Of these `counters`. It ends at the time `gives_up` (ms), if the robot has not stirred.

    `unplugged` is a counter that stopped answering meanwhile, if one did.
    """

    def __init__(self, counters: "list[Counter]", gives_up: "int | None") -> None:
        self._counters = counters
        self.unplugged: Counter | None = None
        self._moving_ms = self._stirs = 0
        self._samples = [self._read()]
        self._stirs_per_sample = 1
        self._watch(gives_up)
        self._samples.append(self._read())

    def degrees(self, counter: Counter) -> "list[float]":
        """What one `counter` had counted at each sample."""
        index = self._counters.index(counter)
        return [sample[index] - self._samples[0][index] for sample in self._samples]

    def moving_times(self) -> "list[float]":
        """The ms for which the robot had moved, at each sample."""
        return [sample[-1] for sample in self._samples]

    def totals(self, kind: str) -> "list[float]":
        """What each counter of this `kind` counted in all."""
        return [self.degrees(each)[-1] for each in self._counters if each.kind == kind]

    def furthest(self, kind: str) -> float:
        """The most that any counter of this `kind` was from its start."""
        counts = [self.degrees(each) for each in self._counters if each.kind == kind]
        return max([0.0] + [abs(count) for each in counts for count in each])

    def _watch(self, ends: "int | None") -> None:
        rested_at = self._samples[0]
        while ends is None or now() < ends:
            before = now()
            wait(_SAMPLE_MS, MSEC)
            for counter in self._counters:
                if not counter.answers():
                    self.unplugged = counter
                    return
            counts = self._read()
            if self._differ(counts, rested_at):
                rested_at = counts
                ends = now() + _STILL_MS
                self._moving_ms += now() - before
                counts[-1] = self._moving_ms
                self._keep(counts)

    def _read(self) -> "list[float]":
        return [counter.read() for counter in self._counters] + [self._moving_ms]

    def _differ(self, counts: "list[float]", before: "list[float]") -> bool:
        return any(
            abs(count - earlier) > (_IMU_FLICKER if counter.kind == "imu" else _FLICKER)
            for counter, count, earlier in zip(self._counters, counts, before)
        )

    def _keep(self, counts: "list[float]") -> None:
        """However long the move takes, the samples are few and evenly spread."""
        self._stirs += 1
        if self._stirs % self._stirs_per_sample == 0:
            self._samples.append(counts)
        if len(self._samples) > _MOST_SAMPLES:
            self._samples = [self._samples[i] for i in range(0, len(self._samples), 2)]
            self._stirs_per_sample *= 2
