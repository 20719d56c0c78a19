"""What both calibrations share: pushing the robot, watching it, and applying the result."""

from ..chassis.chassis import Chassis
from ..chassis.fixer import CORRECTION
from ..devices.screen import show
from ..devices.threads import TICK_MS, pause
from ..faces import inner
from ..geometry import dot
from ..tracking.layout import solve
from ..tracking.tracker import SLIP
from ..tuning import Tuning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any


class CalibrationError(Exception):
    """The run could not be trusted, so nothing was applied. The message says why."""


class Run:
    """One calibration of `chassis`."""

    def __init__(self, chassis: Chassis) -> None:
        self.chassis, self.core = chassis, inner(chassis)
        core = self.core
        core.await_start()
        self.tracker = core.odometry.tracker
        self.figures: dict[str, Any] = dict(core.figures)
        rows = [self.tracker.channels[index].row for index in self.tracker.groups[2]]
        self._motor_shares = list(zip(*solve([rows], self.tracker.can_strafe)[0]))
        # How far each channel has counted, in inches.
        self.inches = [0.0] * len(self.tracker.channels)
        self._listener = self._count
        self._period = core.match.catch_up()
        self._faults = chassis.faults[-1:]
        if not core.match.admit(self._period, True):
            self.refuse("the robot is disabled. Enable it")
        if None in self.tracker.steps:
            self.refuse("a sensor does not answer. Check the cables")
        core.odometry.listeners.append(self._listener)

    @property
    def totals(self) -> "Sequence[float]":
        """The robot's travel so far: inches right, inches forward and radians turned."""
        totals: Sequence[float] = self.core.track.read().totals
        return totals

    def push(self, forward: float, turn: float) -> None:
        """Send these volts for one tick."""
        chassis, core = self.chassis, self.core
        if core.match.period is not self._period:
            self.refuse("the competition mode changed. Leave it alone")
        for fault in chassis.faults[-1:]:
            if [fault] != self._faults and fault.sensor != SLIP and CORRECTION not in fault.sensor:
                self.refuse("%s %s. Mend that" % fault[1:])
        most = core.drive.max_volts
        core.sticks.steer(0, forward / most, turn / most, True)
        pause(TICK_MS)

    def by_motors(self, inches: list[float]) -> list[float]:
        """The (right, forward, turn) that the drive alone makes of each channel's inches."""
        rolled = [inches[index] for index in self.tracker.groups[2]]
        return [dot(rolled, shares) for shares in self._motor_shares]

    def stop(self) -> None:
        """Brake."""
        self.core.drive.stop()

    def refuse(self, reason: str) -> None:
        """Stop, and raise CalibrationError."""
        self.stop()
        self._stop_counting()
        message = "calibration refused: %s and try again" % reason
        show(message)
        raise CalibrationError(message)

    def finish(self) -> Tuning:
        """Apply `figures`, and print the line to paste."""
        try:
            tuning = Tuning(**self.figures)
        except ValueError as error:
            self.refuse("%s. Check the robot's declared figures" % error)
        self._stop_counting()
        self.core.tune(self.figures)
        pause(2 * TICK_MS)
        print("Give this to Chassis(..., tuning=...) in robot.py:\n%r" % tuning)
        return tuning

    def _count(self, tick: object) -> None:
        self.inches = [a + (b or 0.0) for a, b in zip(self.inches, self.tracker.steps)]

    def _stop_counting(self) -> None:
        listeners = self.core.odometry.listeners
        if self._listener in listeners:
            listeners.remove(self._listener)
