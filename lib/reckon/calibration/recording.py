"""Pushes the robot to and fro along one axis, and keeps what its sensors made of that."""

from array import array
from math import sqrt

from ..devices.threads import TICK_MS
from ..geometry import clamp
from ..tracking.channel import IMU_REACH
from .run import Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..log_format import Tick

FORWARD, TURN = 1, 2
# Where a sample holds each value. Its RATE and the rate's CHANGE come after it. From SENSORS on,
# there are three such numbers for each sensor.
VOLTS, WAY, TRAVEL, SIDEWAYS, OTHER, SENSORS = range(0, 18, 3)
RATE, CHANGE = 1, 2
_SMOOTHING = 0.05  # seconds, twice over
_ROOM = 20  # inches each way
_REST_TICKS = 40
_MOST_COASTING, _STILL = 200, 0.005  # ticks to wait for a robot to stop; and inches a tick at rest
# Under this share of the current limit and the tyres' grip, the motors follow a straight line.
_EFFORT = 0.62
# A start is timed as it passes these inches. On most robots it began so many ticks after its push.
_MARKS, _USUAL_TICKS, _MOST_TICKS = (0.15, 0.6), 2, 10


class Recording:
    """`samples` of every fourth tick. A turn is counted in inches at IMU_REACH.

    Everything goes through the same smoothing, which leaves the laws between them as they were
    and gives their rates without the noise of a plain difference.
    """

    def __init__(self, run: Run, axis: int) -> None:
        self._run, self._axis = run, axis
        self.samples: list[Sequence[float]] = []
        self._waiting: list[list[float]] = []
        self._first: list[float] = []
        self._filters: list[list[float]] = []
        self._ticks = self.late_ticks = 0
        # The volts that have yet to show.
        self._volts: list[float] = []
        self._place = self._speed = 0.0
        listeners = run.core.odometry.listeners
        listener = self._listen
        listeners.append(listener)
        try:
            self._time_the_start()
            for share in 0.45, -0.9, 0.75, -0.35:
                self._go(share * run.core.drive.max_volts)
        finally:
            run.stop()
            listeners.remove(listener)

    def _time_the_start(self) -> None:
        """Find the whole ticks by which the robot is late. The fit finds only the ms left over."""
        model, axis = self._run.core.motions.model, self._axis
        volts, scale = _EFFORT * model.max_effort, IMU_REACH if axis == TURN else 1
        start, ticks, moved, passed = self._run.totals[axis], 0, 0.0, []
        for mark in _MARKS:
            while (moved < mark or (ticks, sqrt(moved)) in passed) and ticks < _REST_TICKS:
                self._run.push(volts * (axis == FORWARD), volts * (axis == TURN))
                ticks, moved = ticks + 1, abs(self._run.totals[axis] - start) * scale
            passed.append((ticks, sqrt(moved)))
        # The root of the distance grows steadily from the start, however heavy the robot is.
        (early, near), (_, far) = passed
        began = early - near * (ticks - early) / (far - near) if far > near else 0
        self.late_ticks = max(0, min(_MOST_TICKS, round(began) - _USUAL_TICKS))
        # The samples must begin at rest, and a late or free-running robot coasts for longer.
        for tick in range(_MOST_COASTING):
            before = self._run.totals[axis]
            self._run.push(0, 0)
            if tick + 1 >= _REST_TICKS and abs(self._run.totals[axis] - before) * scale < _STILL:
                break
        self._volts, self._waiting[:] = [0.0] * self.late_ticks, []
        for _ in range(5):
            self._push(0)

    def _go(self, volts: float) -> None:
        """Head for `volts` for a second or until the room runs out, then brake and rest."""
        model, axis = self._run.core.motions.model, self._axis
        way = 1 if volts > 0 else -1
        per_speed = (
            model.response[1] * abs(model.rows[0][axis]) / (IMU_REACH if axis == TURN else 1)
        )
        effort = _EFFORT * model.max_effort
        start, late = self._place, self.late_ticks * TICK_MS / 1000
        for _ in range(110):
            speed = self._speed * way
            stop = self._place * way + speed * (0.06 + late + speed / model.accelerations[FORWARD])
            if axis == FORWARD and stop > _ROOM:
                break
            self._push(per_speed * self._speed + clamp(volts - per_speed * self._speed, effort))
        if (self._place - start) * way < 1:
            self._run.refuse("the robot was blocked. Clear 6 by 6 ft around it")
        for _ in range(150):
            if self._speed * way < 6 + late * _EFFORT * model.accelerations[FORWARD]:
                break
            self._push(per_speed * self._speed - way * min(effort, self._speed * way / 5))
        for _ in range(_REST_TICKS):
            self._push(0)

    def _push(self, volts: float) -> None:
        self._run.push(volts * (self._axis == FORWARD), volts * (self._axis == TURN))
        while self._waiting:
            self._add(self._waiting.pop(0))

    def _listen(self, tick: "Tick") -> None:
        right, forward, turn = tick[3].totals
        travel, other = forward, turn * IMU_REACH
        if self._axis == TURN:
            travel, other = other, travel
        self._volts.append(tick[2][0] if tick[2] else 0.0)
        volts = self._volts.pop(0)
        self._waiting.append([volts, 0.0, travel, right, other] + self._run.inches)

    def _add(self, values: list[float]) -> None:
        if not self._first:
            self._first, self._filters = values[:], [[0.0, 0.0] for _ in values]
        dt, place = TICK_MS / 1000, values[TRAVEL // 3] - self._first[TRAVEL // 3]
        self._speed += ((place - self._place) / dt - self._speed) / 2
        self._place = place
        values[WAY // 3] = clamp(self._speed / 1.5, 1)
        sample: list[float] = []
        for value, first, state in zip(values, self._first, self._filters):
            smooth, rate = state
            change = (value - first - smooth) / _SMOOTHING**2 - 2 * rate / _SMOOTHING
            sample += [smooth, rate, change]
            state[:] = [smooth + (rate + change * dt / 2) * dt, rate + change * dt]
        self._ticks += 1
        if self._ticks % 4 == 0:
            # An array takes an eighth of the memory of a list.
            self.samples.append(array("f", sample))
