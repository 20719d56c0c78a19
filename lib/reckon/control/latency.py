"""Latency: the time from sending volts until the odometry shows them.

A controller that ignores latency overshoots and shakes. So the commands that have yet to show are
kept, and the robot is predicted through them, as in a Smith predictor. The latency itself is
measured by a step response: whenever the robot sets off from rest, the time that it takes to move
is compared with the time that the model needs for the same distance. A start that was held up times
too long, and a robot that is already moving gives no timing. So between timings, the same estimate
is refined by gradient descent on the observer's innovation (the MIT rule of adaptive control).
"""

from ..geometry import median

USUAL_MS = 20  # on any robot: a tick for the sensors, and a tick for the motors
# What a calibration measures on such a robot, in seconds.
_USUAL_COMMAND_DELAY = 0.009
_USUAL_IMU_DELAY = 0.01

_MOST_EXCESS_MS = 100  # a start that is later than this was held back
_NOISE_MS = 10  # a timing is good to about a tick
_TIMINGS = 5  # the median of this many outvotes a start that was blocked or shoved
_TIMINGS_TO_TELL = 3  # that must agree, before the team hears of it
_WORTH_TELLING_MS = 20  # at which calibrating gains a few percent
# A prediction's error grows with how far ahead it looks. This much excess halves the gains.
_HALVING_MS = 60

_USUAL_INNOVATION = 0.05  # inches, which a wrong weight or friction explains
_REFINING = 5000.0  # ms a second, for each inch of innovation in a whole change of command

_MOVED_INCHES = 0.25  # more than noise and backlash
_BLOCKED_MS = 210  # without moving that far, a start is not late but blocked


class Latency:
    """One sensor path's latency: `excess_ms` more than USUAL_MS, and never less than `calibrated`.

    `gain_scale`, from 0 to 1, is the share of the feedback gains that is safe with it.
    """

    def __init__(self, calibrated: float) -> None:
        self._calibrated_ms = max(0, round(calibrated * 1000))
        self._timings: list[float] = []
        self._borrowed: list[float] | None = None
        self._set(self._calibrated_ms)

    def add_timing(self, milliseconds: float) -> None:
        """Take the whole latency of one start."""
        self._timings = self._timings[1 - _TIMINGS :] + [milliseconds - USUAL_MS]
        excess = min(round(median(self._timings)), _MOST_EXCESS_MS)
        self._set(max(self._calibrated_ms, excess if excess > _NOISE_MS else 0))

    def refine(self, innovation: float, change: float, dt: float) -> None:
        """Take the observer's `innovation` in inches, `dt` seconds after the last.

        `change` is how the command that should be showing has just changed, as a share of the most.
        A robot that runs ahead of such a change answers sooner than was thought.
        """
        if abs(innovation) > _USUAL_INNOVATION:
            excess = self._excess - _REFINING * innovation * change * dt
            self._set(min(max(excess, self._calibrated_ms), _MOST_EXCESS_MS))

    def guess_from(self, other: "Latency") -> None:
        """Until it has been timed itself, the `other` is the best guess: they share the motors."""
        if not self._timings and other._timings is not self._borrowed:
            self._borrowed = other._timings
            self._set(self._calibrated_ms + other.excess_ms - other._calibrated_ms)

    def needs_calibration(self) -> bool:
        """Whether start after start has been later than the calibration, if any, says."""
        recent = self._timings[-_TIMINGS_TO_TELL:]
        is_late = [timing >= self._calibrated_ms + _WORTH_TELLING_MS for timing in recent]
        return sum(is_late) == _TIMINGS_TO_TELL

    def _set(self, excess_ms: float) -> None:
        self._excess = excess_ms
        self.excess_ms = round(excess_ms)
        self.gain_scale = _HALVING_MS / (_HALVING_MS + excess_ms)


def excess_command_delay(measured: "dict[str, float]") -> float:
    """The seconds by which a `Tuning` says that volts act later than usual."""
    return measured.get("command_delay", _USUAL_COMMAND_DELAY) - _USUAL_COMMAND_DELAY


def excess_imu_delay(measured: "dict[str, float]") -> float:
    """The same for the IMU. The odometry extrapolates its readings by that much."""
    return max(0.0, measured.get("imu_delay", 0) - _USUAL_IMU_DELAY)


class PendingCommands:
    """The (milliseconds, acceleration) `commands` that have yet to show, oldest first."""

    def __init__(self, latency_ms: int) -> None:
        self.commands = [(latency_ms, 0.0)]
        self.total_ms = self._latency_ms = latency_ms

    def add(self, milliseconds: int, acceleration: float) -> None:
        """Note a command that has been going out for that long."""
        self.commands.append((milliseconds, acceleration))
        self.total_ms += milliseconds

    def take_shown(self, latency_ms: int) -> list[tuple[int, float]]:
        """Remove and return whatever is older than the latency."""
        if latency_ms != self._latency_ms:
            self._set_latency(latency_ms)
        return self._take(self.total_ms - latency_ms)

    def _set_latency(self, latency_ms: int) -> None:
        """Stretch or cut the oldest commands to suit a new estimate.

        That changes which commands show next, but not how much time passes between two readings.
        """
        more = latency_ms - self._latency_ms
        self._latency_ms = latency_ms
        if more > 0:
            _, oldest = self.commands[0]
            self.commands.insert(0, (more, oldest))
            self.total_ms += more
        else:
            self._take(-more)

    def _take(self, wanted_ms: int) -> list[tuple[int, float]]:
        taken = []
        self.total_ms -= wanted_ms
        while wanted_ms > 0:
            milliseconds, acceleration = self.commands.pop(0)
            if milliseconds > wanted_ms:
                self.commands.insert(0, (milliseconds - wanted_ms, acceleration))
            taken.append((min(milliseconds, wanted_ms), acceleration))
            wanted_ms -= milliseconds
        return taken


def has_set_off(inches: float) -> bool:
    """Whether a robot that was at rest has plainly moved."""
    return abs(inches) >= _MOVED_INCHES


def is_blocked(pending: PendingCommands) -> bool:
    """Whether it has been pushing for longer than any latency explains."""
    return pending.total_ms >= _BLOCKED_MS


def time_start(
    pending: PendingCommands, inches: float, gain: float, friction: float, extrapolation: float
) -> "float | None":
    """The latency in ms of a robot that the `pending` commands have moved by `inches` from rest.

    The commands are replayed until the model has gone as far. Those that are left have yet to
    show. None if the model never gets there, so that something else must have moved the robot.
    """
    sign = 1 if inches > 0 else -1
    left_ms = pending.total_ms
    position = velocity = reading = 0.0
    for milliseconds, commanded in pending.commands:
        dt = milliseconds / 1000
        after = max(0.0, velocity + (gain * commanded * sign - friction) * dt)
        position += (velocity + after) * dt / 2
        velocity = after
        before = reading
        reading = position + velocity * extrapolation
        left_ms -= milliseconds
        if reading >= abs(inches):
            return left_ms + milliseconds * (reading - abs(inches)) / (reading - before)
    return None
