"""Pushes the robot to and fro along one axis, and keeps what its sensors made of that."""

from math import sqrt

from ..devices.threads import TICK_MS
from ..events import Tick
from ..geometry import clamp
from ..tracking.channel import IMU_REACH
from .run import Run
from .smoothing import Smoother

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

# The signals in a sample. A turn is counted in inches at IMU_REACH.
VOLTS = 0
SIGN = 1  # of the speed
TRAVEL = 2  # along the axis that is being pushed
SIDEWAYS = 3
OTHER_AXIS = 4  # the turn in a drive, or the drive in a turn
FIRST_SENSOR = 5  # and then every other channel

# Shares of full volts, which differ so that speed and volts can be told apart.
_DRIVES = 0.45, -0.9, 0.75, -0.35
_SPINS = 0.45, -0.65, 0.55, -0.35  # any faster, and a robot with a heavy end would skid
_EFFORT = 0.62  # of the current limit and the tyres' grip, under which the motors are linear
_ROOM = 20  # inches each way
_REACTION = 0.06  # seconds of travel that it allows for, before it brakes
_LEAST_TRAVEL = 1  # inches, under which it was blocked
_SLOW = 6  # in/s at which it has braked enough
_BRAKING_FADE = 5  # in/s for each volt, so that it does not brake into reverse
_SIGN_FADE = 1.5  # in/s under which friction is taken to fade
_STILL = 0.005  # inches a tick

# In ticks.
_SAMPLE_EVERY = 4
_MOST_PUSHING = 110
_MOST_BRAKING = 150
_MOST_COASTING = 200
_REST = 40
_LEAD_IN = 5

# A start is timed as it passes these inches.
_NEAR_MARK = 0.15
_FAR_MARK = 0.6
_USUAL_LATE_TICKS = 2
_MOST_LATE_TICKS = 10


class Recording:
    """The `samples` of a drive, or if it `is_turn` of a spin, that began `late_ticks` late."""

    def __init__(self, run: Run, is_turn: bool) -> None:
        self._run = run
        self._is_turn = is_turn
        self._effort = _EFFORT * run.model.max_effort
        model = run.model
        self._kv = model.turn.kv / IMU_REACH if is_turn else model.forward.kv
        self.samples: list[array[float]] = []
        self._smoother: Smoother | None = None
        # Each tick's signals until they are smoothed, and the volts that have yet to show.
        self._waiting: list[list[float]] = []
        self._ticks = 0
        self._place = self._speed = 0.0
        try:
            self.late_ticks = self._time_the_start()
            self._coast_to_rest()
            self._volts = [0.0] * self.late_ticks
            self._start = self._travel()
            run.on_tick = self._on_tick
            self._rest(_LEAD_IN)
            for share in _SPINS if is_turn else _DRIVES:
                self._go(share * run.core.drive.max_volts)
        finally:
            run.on_tick = None
            run.core.stop()

    def _travel(self) -> float:
        totals = self._run.totals()
        return float(totals.turn * IMU_REACH if self._is_turn else totals.forward)

    def _time_the_start(self) -> int:
        """The whole ticks by which the robot is late. The fit finds only the ms left over."""
        start = self._travel()
        early = self._push_until(start + _NEAR_MARK, _REST)
        near = sqrt(abs(self._travel() - start))
        between = self._push_until(start + _FAR_MARK, _REST - early)
        far = sqrt(abs(self._travel() - start))
        # The root of the distance grows steadily from the start, however heavy the robot is.
        began = early - near * between / (far - near) if far > near else 0
        return max(0, min(_MOST_LATE_TICKS, round(began) - _USUAL_LATE_TICKS))

    def _push_until(self, travel: float, most_ticks: int) -> int:
        """Returns the ticks that it took."""
        for tick in range(most_ticks):
            self._push(self._effort)
            if self._travel() >= travel:
                return tick + 1
        return most_ticks

    def _coast_to_rest(self) -> None:
        """The samples must begin at rest, and a late or free-running robot coasts for longer."""
        self._rest(_REST - 1)
        for _ in range(_MOST_COASTING - _REST):
            before = self._travel()
            self._push(0)
            if abs(self._travel() - before) < _STILL:
                return

    def _go(self, volts: float) -> None:
        """Head for `volts` for a second or until the room runs out, then brake and rest."""
        sign = 1 if volts > 0 else -1
        start = self._place
        for _ in range(_MOST_PUSHING):
            if not self._is_turn and self._stopping_place(sign) > _ROOM:
                break
            back_emf = self._kv * self._speed
            self._push(back_emf + clamp(volts - back_emf, self._effort))
        if (self._place - start) * sign < _LEAST_TRAVEL:
            self._run.refuse("the robot was blocked. Clear 6 by 6 ft around it")
        self._brake(sign)
        self._rest(_REST)

    def _stopping_place(self, sign: int) -> float:
        speed = self._speed * sign
        seconds = _REACTION + self._late() + speed / self._run.model.forward.max_acceleration
        return self._place * sign + speed * seconds

    def _brake(self, sign: int) -> None:
        slow = _SLOW + self._late() * _EFFORT * self._run.model.forward.max_acceleration
        for _ in range(_MOST_BRAKING):
            speed = self._speed * sign
            if speed < slow:
                return
            self._push(self._kv * self._speed - sign * min(self._effort, speed / _BRAKING_FADE))

    def _late(self) -> float:
        return self.late_ticks * TICK_MS / 1000

    def _rest(self, ticks: int) -> None:
        for _ in range(ticks):
            self._push(0)

    def _push(self, volts: float) -> None:
        if self._is_turn:
            self._run.push(0, volts)
        else:
            self._run.push(volts, 0)
        while self._waiting:
            self._smooth(self._waiting.pop(0))

    def _on_tick(self, tick: Tick) -> None:
        """Only takes note, since the odometry task is waiting."""
        right, forward, turn = tick.state.totals
        turn *= IMU_REACH
        self._volts.append(tick.volts[0] if tick.volts else 0.0)
        axes = [turn, right, forward] if self._is_turn else [forward, right, turn]
        self._waiting.append([self._volts.pop(0), 0.0] + axes + self._run.inches)

    def _smooth(self, signals: list[float]) -> None:
        place = signals[TRAVEL] - self._start
        self._speed += ((place - self._place) * 1000 / TICK_MS - self._speed) / 2
        self._place = place
        self._smoother = self._smoother or Smoother(signals[:])
        signals[SIGN] = clamp(self._speed / _SIGN_FADE, 1)
        sample = self._smoother.add(signals)
        self._ticks += 1
        if self._ticks % _SAMPLE_EVERY == 0:
            self.samples.append(sample)
