"""The lines of a log. docs/reference/files.md describes the format."""

from collections import namedtuple
from math import degrees

from .events import FAULT, STEP_BEGAN, STEP_ENDED, Call, Tick
from .geometry import Place
from .tracking.state import pose_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

VERSION = 4
# The events that are no faults.
PLACED = "placed"
BEGAN = "step "
ENDED = "ended "

# The count of the drive's wheels and their WheelResponse; its sensors; the corrections' names.
Layout = namedtuple("Layout", ("wheels", "response", "sensors", "corrections"))
SensorLayout = namedtuple("SensorLayout", ("name", "kind", "x", "y", "direction", "scale", "delay"))

_MOST_WAYPOINTS = 40  # so that a line is never very long
_IMU_SENSES = 3  # that come before the wheels' amps


def header(layout: Layout, field: "str | None") -> list[str]:
    """The lines above the first row. The last is the columns' names."""
    lines = ["reckon log,%d" % VERSION, "drive,%d,%s" % (layout.wheels, _cells(layout.response))]
    if field:
        lines.append("field," + field.replace(",", ""))
    for sensor in layout.sensors:
        shape = sensor.x, sensor.y, sensor.direction, sensor.scale, sensor.delay
        lines.append("sensor,%s,%s,%s" % (sensor.name, sensor.kind, _cells(shape)))
    return lines + [",".join(_columns(layout))]


def _columns(layout: Layout) -> list[str]:
    names = [sensor.name for sensor in layout.sensors]
    wheels = range(1, layout.wheels + 1)
    columns = ["t"] + ["%s,%s age" % (name, name) for name in names]
    columns += ["volts %d" % wheel for wheel in wheels]
    columns += ["g_x,g_y,tilt"] + ["amps %d" % wheel for wheel in wheels]
    tested = names + ["force", "acceleration", "turn"] + layout.corrections
    columns += [name + " ratio" for name in tested]
    return columns + ["x,y,heading,fix_x,fix_y,fix_heading,event"]


def _cells(values: "Sequence[float]") -> str:
    return ",".join(["%.7g" % value for value in values])


class Journal:
    """Puts the library's events into words, for the next row. It hears them through `listen`."""

    def __init__(self, listen: "Callable[[str, Callable[..., None]], None]") -> None:
        # Each gives one event's text. That waits for the next tick, since a step's first is busy.
        self._texts: list[Callable[[], str]] = []
        self._running: Call | None = None
        self._resets = -1
        listen(STEP_BEGAN, self._on_step_began)
        listen(STEP_ENDED, self._on_step_ended)
        listen(FAULT, self._on_fault)

    def events_of(self, tick: Tick) -> "Sequence[str]":
        """What has happened since the tick before."""
        events: tuple[str, ...] = ()
        # From the tick itself, so that a replay sets the pose in exactly the same row.
        if tick.state.resets != self._resets:
            self._resets = tick.state.resets
            events = (PLACED,)
        while self._texts:
            events += (self._texts.pop(0)(),)
        return events

    def _on_step_began(self, call: Call, target: Place, waypoints: "Sequence[Place]") -> None:
        if len(waypoints) != 1:
            self._running = call
            self._texts.append(lambda: _step_text(call, target, waypoints))

    def _on_step_ended(self, call: Call, reason: str) -> None:
        if call is self._running:
            self._running = None
            self._texts.append(lambda: ENDED + reason)

    def _on_fault(self, sensor: str, message: str) -> None:
        self._texts.append(lambda: sensor + " " + message)


def _step_text(call: Call, target: Place, waypoints: "Sequence[Place]") -> str:
    """The call as written, then where on the field it is to end, and then a route's waypoints."""
    given = list(call.target) or [len(waypoints or call.keywords["path"])]
    places = [target.x, target.y, None if target.heading is None else degrees(target.heading)]
    for waypoint in waypoints[1:_MOST_WAYPOINTS]:
        places += waypoint.x, waypoint.y
    backwards = " backwards" if call.backwards else ""
    return "%s%s %s%s to %s" % (BEGAN, call.name, _words(given), backwards, _words(places))


def _words(values: "Sequence[float | None]") -> str:
    return " ".join(["-" if value is None else "%.5g" % value for value in values])


class Rows:
    """Writes ticks as lines of bytes, which MicroPython makes more quickly than strs."""

    def __init__(self) -> None:
        self._senses = _RepeatedCells()
        self._ratios = _RepeatedCells()

    def line(self, tick: Tick, events: "Sequence[str]") -> bytes:
        """The line for one `tick`, in which these `events` happened."""
        cells = [b"%d.%03d" % (tick.time // 1000, tick.time % 1000)]
        for packet in tick.packets:
            cells.append(_packet_cells(packet, tick.time))
        if tick.volts:
            cells += [b"%.2f" % volts for volts in tick.volts]
        else:
            cells += [b""] * (len(tick.senses) - _IMU_SENSES)
        cells.append(self._senses.of(tick.senses))
        cells.append(self._ratios.of(tick.ratios))
        x, y, heading = pose_at(tick.state, tick.time)
        cells.append(b"%.3f,%.3f,%.3f" % (x, y, degrees(heading) + 360 * tick.state.circles))
        cells.append(_shift_cells(tick.shift))
        cells.append(" | ".join(events).replace(",", "").encode() if events else b"")
        return b",".join(cells)


def _packet_cells(packet: "tuple[int | None, float] | None", time: int) -> bytes:
    """A sensor's count, and the age of its timestamp."""
    if packet is None:
        return b","
    stamp, count = packet
    return b"%.7g," % count if stamp is None else b"%.7g,%d" % (count, time - stamp)


def _shift_cells(shift: "Sequence[float]") -> bytes:
    if not any(shift):
        return b"0,0,0"
    x, y, heading = shift
    return b"%.5g,%.5g,%.5g" % (x, y, degrees(heading))


class _RepeatedCells:
    """The text of a list that most ticks hand on unchanged."""

    def __init__(self) -> None:
        self._values: Sequence[float] = ()
        self._text = b""

    def of(self, values: "Sequence[float]") -> bytes:
        if values is not self._values:
            self._values = values
            self._text = b",".join([b"%.2f"] * len(values)) % tuple(values)
        return self._text
