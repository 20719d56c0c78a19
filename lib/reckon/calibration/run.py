"""What both calibrations share: pushing the robot, watching it, and applying the result."""

from ..chassis.chassis import Chassis
from ..devices.fix_source import CORRECTION
from ..devices.screen import show
from ..devices.threads import TICK_MS, pause
from ..events import TICK, Tick, listen, stop_listening
from ..faces import inner
from ..geometry import Axes, dot
from ..tracking.layout import solve
from ..tracking.tracker import SLIP
from ..tuning import Tuning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class CalibrationError(Exception):
    """The run could not be trusted, so nothing was applied. The message says why."""


class Run:
    """One calibration of `chassis`, which fills in `figures`.

    `imu` and `wheels` list the numbers of those channels, and `inches` how far every channel has
    counted. `on_tick`, if it is set, is given each of the odometry's ticks.
    """

    def __init__(self, chassis: Chassis) -> None:
        self.chassis = chassis
        self.core = core = inner(chassis)
        is_ready = core.await_start()
        self.tracker = tracker = core.odometry.tracker
        self.model = core.motions.model
        self.figures: dict[str, Any] = dict(core.measured)
        self.imu = tracker.sensors.imu
        self.wheels = tracker.sensors.tracking_wheels
        self._motors = tracker.sensors.motor_sets[0]
        shares, _ = solve(
            [[tracker.channels[index].row for index in self._motors]], tracker.can_strafe
        )
        self._motor_shares = list(zip(*shares))
        self.inches = [0.0] * len(tracker.channels)
        self.on_tick: Callable[[Tick], None] | None = None
        self._listener = self._count
        self._period = core.match.catch_up()
        self._old_faults = chassis.faults[-1:]
        if not core.match.admit(self._period, True):
            self.refuse("the robot is disabled. Enable it")
        if not is_ready:
            self.refuse("the IMU has yet to calibrate. Keep the robot still")
        if None in tracker.sensors.steps:
            self.refuse("a sensor does not answer. Check the cables")
        listen(TICK, self._listener)

    def totals(self) -> Axes:
        """The robot's travel so far, in inches and radians."""
        totals: Axes = self.core.odometry.state.read().totals
        return totals

    def push(self, forward: float, turn: float) -> None:
        """Send these volts for one tick."""
        if self.core.match.period is not self._period:
            self.refuse("the competition mode changed. Leave it alone")
        for fault in self.chassis.faults[-1:]:
            is_new = fault not in self._old_faults
            if is_new and fault.sensor != SLIP and CORRECTION not in fault.sensor:
                self.refuse("%s %s. Fix that" % (fault.sensor, fault.message))
        most = self.core.drive.max_volts
        self.core.sticks.steer(0, forward / most, turn / most)
        pause(TICK_MS)

    def by_motors(self, inches: list[float]) -> Axes:
        """The motion that the drive alone makes of each channel's `inches`."""
        rolled = [inches[index] for index in self._motors]
        return Axes(*[dot(rolled, shares) for shares in self._motor_shares])

    def scale(self, name: str, factor: float) -> None:
        """Multiply the figure of this `name`, which is 1 until it has been measured."""
        self.figures[name] = self.figures.get(name, 1) * factor

    def refuse(self, reason: str) -> None:
        """Stop, and raise CalibrationError."""
        self.core.stop()
        stop_listening(TICK, self._listener)
        message = "calibration refused: %s and try again" % reason
        show(message)
        raise CalibrationError(message)

    def finish(self) -> Tuning:
        """Apply `figures`, and print the line to paste."""
        try:
            tuning = Tuning(**self.figures)
        except ValueError as error:
            self.refuse("%s. Check the robot's declared figures" % error)
        stop_listening(TICK, self._listener)
        self.core.tune(self.figures)
        pause(2 * TICK_MS)
        print("Give this to Chassis(..., tuning=...) in robot.py:\n%r" % tuning)
        return tuning

    def _count(self, tick: Tick) -> None:
        if tick.source is self.core.odometry:
            self.inches = [
                so_far + (step or 0.0)
                for so_far, step in zip(self.inches, self.tracker.sensors.steps)
            ]
            if self.on_tick:
                self.on_tick(tick)
