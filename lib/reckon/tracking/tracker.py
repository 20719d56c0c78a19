"""From raw packets to the robot's step, with whichever sensors are trusted."""

from ..geometry import clamp
from .channel import IMU_REACH, Channel
from .cross_check import BACKWARDS, DOUBTFUL, CrossCheck
from .drift import Drift
from .grip import LASTS_MS, Grip, WheelResponse
from .odometer import Odometer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

SLIP = "drive wheels"
# A sensor is judged over this many inches of driving, but over no fewer ms.
_WINDOW, _WINDOW_MS = 3.0, 70
_CATCH_UP = 0.5  # inches a tick at which the pose makes up for a sensor that was believed too long
_SPARE_TICKS = 4  # a wheel's further motors are read only so often, until one stops
_TURN_ARM = 2.0  # inches from the centre at which a wheel tells which way the robot turns


class Tracker:
    """Tracks with `channels`: an IMU if there is one, then tracking wheels, then drive motors.

    The motors come a wheel at a time: the first of each of the drive's `wheels`, then any others.
    `response` is for `Grip`. What goes wrong, or right again, is added to `news` as (sensor's
    name, message). `problem` says why it cannot track, if so. While it `is_unsure`, the pose may
    be about to change: `catch_up` is such a change (right, forward, turn), which is no motion.
    """

    def __init__(self, channels: list[Channel], wheels: int, response: WheelResponse) -> None:
        self.channels, self.wheels = channels, wheels
        imu, tracking, motors = [
            [index for index in range(len(channels)) if channels[index].kind == kind]
            for kind in ("imu", "wheel", "motor")
        ]
        self._first = len(channels) - len(motors)
        drive = [motors[start : start + wheels] for start in range(0, len(motors), wheels)]
        self.groups, self.can_strafe = [imu, tracking] + drive, wheels > 2
        self._turners = [channels[i] for i in tracking if abs(channels[i].row[2]) >= _TURN_ARM]
        self._drift: Drift | None = None
        # Each channel's inches in the last tick, before any test.
        self.steps: list[float | None] = [None] * len(channels)
        self._believed = self.steps
        self._reads = [channel.read for channel in channels]
        self._read_at = [-1] * len(channels)
        self._faulty: list[int] = []
        self._time = self.ticks = self._elapsed = 0
        self._owed: Sequence[float] = ()
        self.catch_up: Sequence[float] = ()
        self.problem: str | None = None
        self.is_unsure = self._is_watching = False
        self.news: list[tuple[str, str]] = []
        for channel in channels:
            channel.news = self.news
        self.reshape(response)

    def reshape(self, response: WheelResponse) -> None:
        """Work out the weights, at first and again after the channels' geometry has changed."""
        channels, groups, first = self.channels, self.groups, self._first
        rows = [[channels[index].row for index in group] for group in groups]
        self.odometer = Odometer(rows, self.can_strafe)
        self.response, self.grip = response, Grip(rows[2], response)
        # The drive vouches for the other sensors. A motor's best witnesses share its wheel.
        self.checks = []
        for index in range(len(channels)):
            same_wheel = [[group[(index - first) % self.wheels]] for group in groups[2:]]
            witnesses = groups[2:3] if index < first else same_wheel + groups
            self.checks.append(CrossCheck(index, channels, witnesses, self.can_strafe))
        self.trusts = [check.trust for check in self.checks] + list(self.grip.trusts)

    def update(
        self,
        now: int,
        packets: "Sequence[tuple[int | None, float] | None]",
        volts: "Sequence[float] | None",
        senses: "Sequence[float]",
    ) -> tuple[float, float, float]:
        """The odometer's step up to `now` - LAG_MS, from packets, and what `Grip` takes."""
        elapsed = now - self._time if 0 < self._time < now else 10
        reads, count, grip, before = self._reads, len(packets), self.grip, self.steps
        spares, ticks = self._first + self.wheels, self.ticks
        self.steps = steps = before[:]
        for index in range(spares):
            steps[index] = reads[index](packets[index], now)
        every = 1 if self._faulty or self._is_watching else _SPARE_TICKS
        index = spares + ticks % every
        while index < count:
            step, last = reads[index](packets[index], now), self._read_at[index]
            steps[index], self._read_at[index] = step and step / (ticks - last), ticks
            index += every
        sound, both = steps[:], self._elapsed + elapsed
        self._time, self._elapsed, self.ticks = now, elapsed, ticks + 1
        believed, self._believed = self._believed, steps[:] if self._faulty else steps
        for index in self._faulty[::-1] if self._faulty else ():
            # Another motor on the same wheel stands in for one that is out.
            has_spare = self._first <= index < count - self.wheels
            sound[index] = None
            self._believed[index] = self._believed[index + self.wheels] if has_spare else None
        # The drive and the sensors are tested in turn, each on two ticks' steps, to save time.
        if ticks % 2:
            self._test_drive(believed, volts, senses, both)
        else:
            self._test_sensors(believed, before, volts, both)
        if self.news:
            faulty, self._faulty = self._faulty, [i for i in range(count) if self.channels[i].fault]
            for index in self._faulty:
                if index not in faulty:
                    check, motion_of = self.checks[index], self.odometer.motion_of
                    self._owe(motion_of(index, check.missed))
                    # A wrong heading has also put the pose to one side, as the robot drove on.
                    self._owe(motion_of(index, check.swept)[2:] + [0.0, 0.0])
        if sound[0] is None or not self.groups[0]:
            # An IMU that was out has recalibrated.
            self._drift = None
        else:
            if not self._drift:
                self._drift = Drift(self.channels[0], self.channels[1:], bool(self._turners))
            sound[0] -= self._drift.measure(sound[0], elapsed)
        right, forward, turn = self.odometer.update(sound)
        self.problem = self._find_problem() if self._faulty else None
        self.catch_up = owed = self._owed
        if owed:
            limits = _CATCH_UP, _CATCH_UP, _CATCH_UP / IMU_REACH
            self.catch_up = [clamp(part, limit) for part, limit in zip(owed, limits)]
            self._owe([-part for part in self.catch_up])
        if grip.is_blocked:
            across, along = self.odometer.unmeasured
            return right * (1 - across), forward * (1 - along), turn
        return right, forward, turn

    def _test_drive(
        self,
        earlier: "list[float | None]",
        volts: "Sequence[float] | None",
        senses: "Sequence[float]",
        elapsed: int,
    ) -> None:
        grip, now, turn = self.grip, self._believed, None
        if self._drift and not self.channels[0].is_still:
            turn = (now[0] or 0.0) + (earlier[0] or 0.0)
        steps = now[self._first : self._first + self.wheels]
        for wheel in range(self.wheels):
            step = steps[wheel]
            steps[wheel] = None if step is None else step + (earlier[self._first + wheel] or 0.0)
        if self.groups[0] and self.channels[0].fault:
            grip.feels, senses = False, [0.0, 0.0, 0.0] + list(senses[3:])
        was_even = grip.trusts[2].is_trusted
        grip.update(steps, turn, volts, senses, elapsed)
        if was_even and not grip.trusts[2].is_trusted:
            self.news.append((SLIP, "are slipping"))
        if grip.is_blocked:
            self._owe([-a * b for a, b in zip(grip.spun, self.odometer.unmeasured)] + [0.0])

    def _test_sensors(
        self,
        earlier: "list[float | None]",
        before: "Sequence[float | None]",
        volts: "Sequence[float] | None",
        elapsed: int,
    ) -> None:
        first, wheels, grip = self._first, self.wheels, self.grip
        pace, now = grip.pace, self._believed
        by_inches, by_time = pace / _WINDOW, elapsed / (elapsed + _WINDOW_MS)
        keep = 1 - (by_inches if by_inches < by_time else by_time)
        self.is_unsure = bool(self._owed or (pace and grip.strained_ms and not grip.is_blocked))
        was_watching, self._is_watching = self._is_watching, False
        for check in self.checks:
            index, channel = check.index, check.channel
            if index >= first and not (channel.is_still or check.unproven or check.is_behind):
                continue  # A motor that counts the right way needs no test.
            step, expected = self.steps[index], check.expect(now, earlier)
            if index < first:
                is_held_over = check.is_excused and grip.free_ms < LASTS_MS
                check.is_excused = grip.is_slipping or not volts or is_held_over
            else:
                # A motor that turns the way that it is driven is not the one that is backwards.
                is_driven = not volts or volts[(index - first) % wheels] * (step or 0) > 0
                is_forced = grip.strained_ms or not grip.trusts[0].is_trusted
                is_unwitnessed = is_forced if len(now) == first + wheels else not was_watching
                check.is_excused, self._is_watching = bool(is_driven or is_unwitnessed), True
            if step is not None and expected:
                check.test(step + (before[index] or 0.0), expected, pace, keep, grip)
            if check.trust.ratio > DOUBTFUL and not channel.fault:
                self.is_unsure = True

    def _owe(self, motion: "Sequence[float]") -> None:
        owed = [a + b for a, b in zip(self._owed or (0, 0, 0), motion or (0, 0, 0))]
        self._owed = owed if any(owed) else ()

    def _find_problem(self) -> "str | None":
        if self.odometer.lost:
            return "too few sensors answer to track the robot: check their cables"
        imu_is_backwards = self.groups[0] and self.channels[0].fault is BACKWARDS
        if imu_is_backwards and all(wheel.fault for wheel in self._turners):
            # One against one: the drive is as likely to be the one that is wrong.
            return "the IMU and the drive turn opposite ways: check left, right and set_turn_type"
        return None
