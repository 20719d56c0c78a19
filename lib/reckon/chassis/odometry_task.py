"""The odometry task: sensors in, locked track out."""

from collections import namedtuple

from ..devices.competition import AUTONOMOUS
from ..devices.drivetrain import Drivetrain
from ..devices.lock import LockedTrack
from ..devices.screen import show
from ..devices.sensors import Imu, Sensor, packets, port_in
from ..devices.threads import fill_gap, now
from ..log_format import PLACED
from ..tracking.channel import IS_BACK, LAG_MS, LENT
from ..tracking.layout import sees_turns
from ..tracking.track import moved
from ..tracking.tracker import SLIP, Tracker
from ..tuning import shape_sensors
from .fixer import Fixer
from .match import Match

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ..log_format import Tick

Fault = namedtuple("Fault", ("time", "sensor", "message"))
_KEPT_FAULTS = 50
_RATIO_TICKS = 6  # between looks at the ratios for the log; none is judged over less time


class OdometryTask:
    """Tracks with `sensors` (the IMU, then tracking wheels) and the drive's motors.

    Each of `listeners` is given every tick, and must return at once.
    """

    def __init__(
        self,
        track: LockedTrack,
        sensors: list[Sensor],
        drive: Drivetrain,
        response: "Sequence[float]",
        fixer: "Fixer | None",
        match: Match,
    ) -> None:
        if sensors and not sees_turns([sensor.channel.row for sensor in sensors]):
            raise ValueError(
                "these tracking wheels cannot tell turning from driving: add an IMU"
                " (imu=Inertial(...)), or a wheel parallel to another and at least 2 in beside it"
            )
        self._track, self._drive, self._fixer, self._match = track, drive, fixer, match
        self._imu = sensors[0] if sensors and isinstance(sensors[0], Imu) else None
        sensors = sensors + drive.sensors
        self._calls = [sensor.calls for sensor in sensors]
        channels = [sensor.channel for sensor in sensors]
        self.tracker = Tracker(channels, len(drive.motors), response)
        self.correction_names = fixer.names if fixer else []
        self.faults: list[Fault] = []
        self.listeners: list[Callable[[Tick], None]] = []
        self._placings = -1
        self._ratios: list[float] = []
        self._notes: list[str] = []
        # What the tracker's Grip takes, at every other tick.
        self._senses = [0.0] * (3 + self.tracker.wheels)
        self._retunings: list[tuple[dict[str, Any], Sequence[float]]] = []

    def retune(self, figures: "dict[str, Any]", response: "Sequence[float]") -> None:
        """Take up a new tuning at the next tick, since only this task may touch the tracker."""
        self._retunings.append((figures, response))

    def note(self, event: str) -> None:
        """Add an event to the log. Any thread may call this."""
        if self.listeners:
            self._notes.append(event)

    def tick(self) -> None:
        while self._retunings:
            figures, response = self._retunings.pop(0)
            shape_sensors(figures, self.tracker, response)
        time, volts, tracker = now(), self._drive.volts, self.tracker
        raw = packets(self._calls)
        imu, senses = self._imu if raw[0] else None, self._senses
        if tracker.ticks % 2:
            self._senses = senses = (imu.feel() if imu else [0.0, 0.0, 0.0]) + self._drive.amps()
        elif imu:
            imu.sample()
        step, before = tracker.update(time, raw, volts, senses), self._track.read()
        fill_gap()
        # On the ticks on which the drive is not tested. No source is quicker than that.
        shift = (
            self._fixer.shift(before, time, tracker) if self._fixer and tracker.ticks % 2 else ()
        )
        then, catch_up = time - LAG_MS, tracker.catch_up
        # A fix that was worked out for a pose which has since been replaced is void.
        track = self._track.change(
            lambda track: moved(track, step, then, shift if track is before else (), catch_up)
        )
        events: Sequence[str] = self._tell(time) if tracker.news else ()
        if track.placings != self._placings:
            self._placings, events = track.placings, [PLACED] + list(events)
        if self.listeners:
            while self._notes:
                events = list(events) + [self._notes.pop(0)]
            if events or not (self._ratios and tracker.ticks % _RATIO_TICKS):
                self._ratios = [trust.ratio for trust in tracker.trusts]
                self._ratios += self._fixer.ratios if self._fixer else ()
            for listener in self.listeners:
                listener((time, raw, volts, track, shift, events, senses, self._ratios))

    def _tell(self, time: int) -> list[str]:
        """Pass the tracker's news on to the team, and give it for the log."""
        events, news = [], self.tracker.news
        while news:
            sensor, message = news.pop(0)
            events.append(sensor + " " + message)
            if message is LENT:
                continue
            self.faults = self.faults[1 - _KEPT_FAULTS :] + [Fault(time / 1000, sensor, message)]
            if sensor != SLIP:
                # The controller has room for little more than the port.
                brief = ("OK " if message == IS_BACK else "CHECK ") + port_in(sensor)
                period = self._match.period
                when = " (%.1f s into autonomous)" % ((time - period.began) / 1000)
                show(events[-1] + (when if period.mode == AUTONOMOUS else ""), None, brief)
        return events
