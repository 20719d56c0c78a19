"""The odometry task: sensors in, the locked pose out."""

from collections import namedtuple

from ..devices.competition import AUTONOMOUS
from ..devices.drivetrain import Drivetrain
from ..devices.screen import show
from ..devices.sensors import Imu, Sensor, packets, port_in
from ..devices.threads import now
from ..events import FAULT, TICK, Tick, announce, listeners
from ..log_format import Layout, SensorLayout
from ..tracking.channel import LAG_MS
from ..tracking.drive_motion import WheelResponse
from ..tracking.health import IS_BACK, IS_LENT
from ..tracking.layout import sees_turns
from ..tracking.state import START, OdometryState, moved
from ..tracking.tracker import SLIP, Tracker
from ..tuning import shape_sensors
from .corrector import HAS_FOUND, IS_BLOCKED, Corrector
from .lock import LockedState
from .match import Match

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

Fault = namedtuple("Fault", ("time", "sensor", "message"))
_KEPT_FAULTS = 50
_RATIO_TICKS = 6  # between looks at the ratios for the log; none is judged over less time
_UNSEEN_SLIDE = 0.91  # of a slide: a wheel that misses more than this is too nearly straight
_NO_IMU = [0.0, 0.0, 0.0]


class OdometryTask:
    """Tracks with `sensors` (the IMU, then tracking wheels), and the `drive`'s motors.

    A `corrector` may shift the pose by fixes from its `fix_sources`. The task keeps the result in
    `state`, and the latest events of its sensors in `faults`. While it `holds_news`, those that
    the team is to hear of wait in `untold`.
    """

    def __init__(
        self,
        sensors: list[Sensor],
        drive: Drivetrain,
        response: WheelResponse,
        corrector: "Corrector | None",
        match: Match,
    ) -> None:
        if sensors and not sees_turns([sensor.channel.row for sensor in sensors]):
            raise ValueError(
                "these tracking wheels cannot tell turning from driving: add an IMU"
                " (imu=Inertial(...)), or a wheel parallel to another and at least 2 in beside it"
            )
        self._drive = drive
        self._match = match
        self.corrector = corrector
        self.fix_sources = corrector.sources if corrector else []
        self.state = LockedState(START)
        self.faults: list[Fault] = []
        self.untold: list[Fault] = []
        self.holds_news = False
        self._imu = sensors[0] if sensors and isinstance(sensors[0], Imu) else None
        self.has_tracking_wheels = len(sensors) > bool(self._imu)
        self._sensors = sensors + drive.sensors
        self.tracker = Tracker(
            [each.channel for each in self._sensors], len(drive.motors), response
        )
        self._senses = _NO_IMU + [0.0] * len(drive.motors)
        self._ratios: list[float] = []
        self._retunings: list[tuple[dict[str, Any], WheelResponse]] = []

    def retune(self, figures: "dict[str, Any]", response: WheelResponse) -> None:
        """Take up a new tuning at the next tick, since only this task may touch the tracker."""
        self._retunings.append((figures, response))

    def retract_untold(self) -> None:
        """Forget the news that is waiting. Call this only while it `holds_news`."""
        self.faults = [fault for fault in self.faults if fault not in self.untold]
        self.untold = []

    def is_blind(self) -> bool:
        """Whether the robot is a tank, and no working sensor would measure a slide."""
        sideways, _ = self.tracker.odometer.unmeasured
        return sideways > _UNSEEN_SLIDE and not self.tracker.can_strafe

    def layout(self) -> Layout:
        """What a log needs to know of the sensors, as they are tuned now."""
        tracker = self.tracker
        sensors = [
            SensorLayout(c.name, c.kind, c.x, c.y, c.direction, c.scale, c.delay / 1000)
            for c in tracker.channels
        ]
        corrections = [source.name for source in self.fix_sources]
        return Layout(tracker.sensors.wheels, tracker.response, sensors, corrections)

    def tick(self) -> None:
        tracker = self.tracker
        while self._retunings:
            figures, response = self._retunings.pop(0)
            shape_sensors(figures, tracker, response)
            if self.corrector:
                self.corrector.estimator.forget_scales()
        time = now()
        volts = self._drive.volts
        readings = packets(self._sensors)
        self._feel(self._imu if readings[0] else None)
        step = tracker.update(time, readings, volts, self._senses)
        state, shift = self._move(step, time)
        if tracker.events:
            self._ratios = []
            self._report_events(time)
        while self.untold and not self.holds_news:
            self._tell_team(self.untold.pop(0))
        if listeners.get(TICK):
            ratios = self._latest_ratios()
            announce(TICK, Tick(self, time, readings, volts, state, shift, self._senses, ratios))

    def _feel(self, imu: "Imu | None") -> None:
        """Read the accelerometer and the currents, for the drive's test in every other tick."""
        if self.tracker.ticks % 2:
            self._senses = (imu.feel() if imu else _NO_IMU) + self._drive.amps()
        elif imu:
            imu.sample()

    def _move(self, step: "Sequence[float]", time: int) -> "tuple[OdometryState, Sequence[float]]":
        """Add the odometer's `step` and any fixes to the state. Returns that, and their shift."""
        tracker = self.tracker
        before = self.state.read()
        shift: Sequence[float] = ()
        # On the ticks on which the drive is not tested. No source is quicker than that.
        corrector = self.corrector if tracker.ticks % 2 else None
        if corrector:
            shift = corrector.shift(before, time, tracker) or ()

        def move(state: OdometryState) -> OdometryState:
            # A fix that was worked out for a pose which has since been replaced is void.
            valid_shift = shift if state is before else ()
            return moved(state, step, time - LAG_MS, valid_shift, tracker.catch_up)

        state = self.state.change(move)
        if corrector and corrector.resets:
            corrector.on_shifted()
        return state, shift

    def _latest_ratios(self) -> list[float]:
        if not self._ratios or self.tracker.ticks % _RATIO_TICKS == 0:
            self._ratios = [test.ratio for test in self.tracker.tests()]
            self._ratios += [source.ratio for source in self.fix_sources]
        return self._ratios

    def _report_events(self, time: int) -> None:
        events = self.tracker.events
        while events:
            sensor, message = events.pop(0)
            announce(FAULT, sensor, message)
            if message is IS_LENT:
                continue
            fault = Fault(time / 1000, sensor, message)
            self.faults = self.faults[1 - _KEPT_FAULTS :] + [fault]
            if sensor != SLIP and message not in (IS_BLOCKED, HAS_FOUND):
                self.untold.append(fault)

    def _tell_team(self, fault: Fault) -> None:
        seconds, sensor, message = fault
        period = self._match.period
        text = sensor + " " + message
        if period.mode == AUTONOMOUS:
            text += " (%.1f s into autonomous)" % (seconds - period.began / 1000)
        # The controller has room for little more than the port.
        show(text, None, ("OK " if message == IS_BACK else "CHECK ") + port_in(sensor))
