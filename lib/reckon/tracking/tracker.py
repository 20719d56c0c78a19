"""From raw packets to the robot's step, with whichever sensors are sound.

    packets -> channels -> the drive's monitor, and each sensor's -> odometer -> step

The drive and the sensors are checked in turn, each on two ticks' steps, to save time.
"""

from ..geometry import Axes
from .catch_up import CatchUp
from .channel import Channel
from .drift import Drift
from .drive_monitor import FIRST_AMPS, DriveMonitor
from .drive_motion import WheelResponse
from .health import REVERSED
from .odometer import Odometer
from .residual import ResidualTest
from .sensor_monitor import SensorMonitor
from .sensor_set import SensorSet
from .witnesses import Witnesses

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

SLIP = "drive wheels"

_USUAL_TICK_MS = 10
_TURN_ARM = 2.0  # inches from the centre at which a wheel tells which way the robot turns
_OPPOSITE = (
    "the IMU and the drive turn opposite ways: flip True and False on every drive motor. Or else"
    " left and right are swapped, or the IMU has a set_turn_type"
)


class Tracker:
    """Tracks with `channels` (see sensor_set.py), on a drive of so many `wheels`.

    events     what has gone wrong, or right again, as (sensor's name, message)
    problem    why it cannot track, if it cannot
    is_unsure  whether the pose may be about to change
    catch_up   such a change in this tick, as an Axes, which is no motion
    """

    def __init__(self, channels: list[Channel], wheels: int, response: WheelResponse) -> None:
        self.channels = channels
        self.sensors = sensors = SensorSet(channels, wheels)
        self.can_strafe = wheels > 2
        self.events: list[tuple[str, str]] = []
        for channel in channels:
            channel.events = self.events
        self.problem: str | None = None
        self.is_unsure = False
        self.catch_up: Axes | None = None
        self.ticks = 0
        tracking = [channels[index] for index in sensors.tracking_wheels]
        self.turn_wheels = [wheel for wheel in tracking if abs(wheel.row.turn) >= _TURN_ARM]
        self._owed = CatchUp()
        self._drift: Drift | None = None
        self._time = self._last_tick_ms = 0
        self._is_checking_motors = False
        self.reshape(response)

    def reshape(self, response: WheelResponse) -> None:
        """Work out the weights, at first and again after the channels' geometry has changed."""
        channels = self.channels
        rows = [[channels[index].row for index in group] for group in self.sensors.groups]
        self.response = response
        self.odometer = Odometer(rows, self.can_strafe)
        self.drive = DriveMonitor([channels[i].row for i in self.sensors.motor_sets[0]], response)
        self.monitors = [
            SensorMonitor(channels[index], self._witnesses_of(index), self.can_strafe)
            for index in range(len(channels))
        ]

    def tests(self) -> "list[ResidualTest]":
        """Each sensor's, and then the drive's of force, acceleration and turn."""
        drive = self.drive
        sensors = [monitor.test for monitor in self.monitors]
        return sensors + [drive.force.test, drive.accelerometer.test, drive.turn_test]

    def update(
        self,
        now: int,
        packets: "Sequence[tuple[int | None, float] | None]",
        volts: "Sequence[float] | None",
        senses: "Sequence[float]",
    ) -> Axes:
        """The robot's step up to `now` - LAG_MS. For `senses`, see drive_monitor.py."""
        milliseconds = now - self._time if 0 < self._time < now else _USUAL_TICK_MS
        self._time = now
        self.sensors.read(packets, now, self.ticks, self._is_checking_motors)
        steps = self.sensors.usable_steps()
        if self.ticks % 2:
            self._check_drive(volts, senses, self._last_tick_ms + milliseconds)
        else:
            self._check_sensors(volts)
        self.ticks += 1
        self._last_tick_ms = milliseconds
        if self.events:
            for index in self.sensors.update_out():
                self._owe_missed_travel(index)
        self._remove_drift(steps, milliseconds)
        step = self.odometer.update(steps)
        self.problem = self._find_problem() if self.sensors.out else None
        self.catch_up = self._owed.pending and self._owed.take()
        return self._measured_part(step) if self.drive.block.is_blocked else step

    def _witnesses_of(self, index: int) -> Witnesses:
        """The drive speaks for the other sensors. A motor's best witnesses share its wheel."""
        sensors = self.sensors
        groups = sensors.motor_sets[:1]
        if index >= sensors.first_motor:
            wheel = (index - sensors.first_motor) % sensors.wheels
            groups = [[motors[wheel]] for motors in sensors.motor_sets] + sensors.groups
        return Witnesses(index, self.channels, groups, self.can_strafe)

    def _check_drive(
        self, volts: "Sequence[float] | None", senses: "Sequence[float]", milliseconds: int
    ) -> None:
        sensors = self.sensors
        drive = self.drive
        steps = sensors.believed(sensors.first_spare)
        imu = self.channels[0] if sensors.imu else None
        imu_step = steps[0] if imu and not imu.is_still else None
        if imu and imu.health.is_out:
            drive.accelerometer.is_working = False
            senses = [0.0] * FIRST_AMPS + list(senses[FIRST_AMPS:])
        was_even = not drive.turn_test.has_failed
        drive.update(steps[sensors.first_motor :], imu_step, volts, senses, milliseconds)
        if was_even and drive.turn_test.has_failed:
            self.events.append((SLIP, "are slipping"))
        if drive.block.is_blocked:
            right, forward = drive.block.false_travel
            across, along = self.odometer.unmeasured
            self._owed.add(-right * across, -forward * along, 0.0)

    def _check_sensors(self, volts: "Sequence[float] | None") -> None:
        sensors = self.sensors
        drive = self.drive
        steps = sensors.believed(len(self.channels))
        were_spares_read = self._is_checking_motors
        self._is_checking_motors = False
        self.is_unsure = bool(self._owed.pending) or drive.may_be_blocked()
        is_moving = drive.is_moving()
        for index in range(len(self.monitors)):
            monitor = self.monitors[index]
            is_motor = index >= sensors.first_motor
            if is_motor and not (monitor.unproven or monitor.is_behind()):
                continue  # A motor that counts the right way needs no check.
            self._is_checking_motors = is_motor
            counted = sensors.counted(index)
            expected = monitor.witnesses.expected(steps)
            if counted is not None and expected:
                if is_motor:
                    is_fair = self._is_fair_to_motor(index, counted, volts, were_spares_read)
                else:
                    is_fair = bool(volts) and not drive.is_in_doubt
                monitor.check(counted, expected, drive, is_fair)
            if monitor.update_doubt(is_moving):
                self.is_unsure = True

    def _is_fair_to_motor(
        self, index: int, counted: float, volts: "Sequence[float] | None", were_spares_read: bool
    ) -> bool:
        """A motor that turns the way that it is driven is not the one that is wrong."""
        sensors = self.sensors
        if not volts or volts[(index - sensors.first_motor) % sensors.wheels] * counted > 0:
            return False
        if len(sensors.motor_sets) > 1:
            return were_spares_read
        return not (self.drive.block.strained_ms or self.drive.force.test.has_failed)

    def _owe_missed_travel(self, index: int) -> None:
        monitor = self.monitors[index]
        shares = self.odometer.shares_of(index)
        # A wrong heading has also put the pose to one side, as the robot drove on.
        right = shares.right * monitor.missed + shares.turn * monitor.swept
        self._owed.add(right, shares.forward * monitor.missed, shares.turn * monitor.missed)

    def _remove_drift(self, steps: "list[float | None]", milliseconds: int) -> None:
        if steps[0] is None or not self.sensors.imu:
            self._drift = None  # An IMU that was out has recalibrated.
            return
        if not self._drift:
            self._drift = Drift(self.channels[0], self.channels[1:], bool(self.turn_wheels))
        steps[0] -= self._drift.measure(steps[0], milliseconds)

    def _measured_part(self, step: Axes) -> Axes:
        """The `step` without what only the drive's wheels say."""
        across, along = self.odometer.unmeasured
        return Axes(step.right * (1 - across), step.forward * (1 - along), step.turn)

    def _find_problem(self) -> "str | None":
        if self.odometer.lost:
            return "too few sensors answer to track the robot: check their cables"
        is_imu_reversed = self.sensors.imu and self.channels[0].health.state == REVERSED
        if is_imu_reversed and all(wheel.health.is_out for wheel in self.turn_wheels):
            # One against one: the drive is as likely to be the one that is wrong.
            return _OPPOSITE
        return None
