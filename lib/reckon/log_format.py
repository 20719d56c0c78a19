"""The lines of a log. docs/logs.md describes the format."""

from math import degrees

from .tracking.track import Track, pose_at
from .tracking.tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    # Time (ms), packets, volts, the track, the (x, y) shift from fixes if any, events,
    # what Grip senses, and the ratios in the test of trust.
    Tick = tuple[
        int,
        Sequence[tuple[int | None, float] | None],
        Sequence[float] | None,
        Track,
        Sequence[float],
        Sequence[str],
        Sequence[float],
        Sequence[float],
    ]

VERSION = 3
# The events that are no faults.
PLACED, BEGAN, ENDED = "placed", "step ", "ended "
_MOST_POINTS = 40  # of a route, so that a line is never very long


def header(tracker: Tracker, corrections: list[str], field: "str | None") -> list[str]:
    """The lines above the first row. The last is the columns' names."""
    lines = [
        "reckon log,%d" % VERSION,
        "drive,%d," % tracker.wheels + _cells(tracker.response),
    ]
    lines += ["field," + field.replace(",", "")] if field else []
    columns = ["t"]
    for c in tracker.channels:
        shape = c.x, c.y, c.direction, c.scale, c.delay / 1000
        lines.append("sensor,%s,%s,%s" % (c.name, c.kind, _cells(shape)))
        columns += [c.name, c.name + " age"]
    wheels = range(1, tracker.wheels + 1)
    columns += ["volts %d" % n for n in wheels] + ["g_x,g_y,tilt"] + ["amps %d" % n for n in wheels]
    tested = [c.name for c in tracker.channels] + ["force", "acceleration", "turn"] + corrections
    columns += [name + " ratio" for name in tested]
    return lines + [",".join(columns) + ",x,y,heading,fix_x,fix_y,event"]


def step_began(
    call: "Sequence[Any]", goal: "Sequence[float | None]", points: "Sequence[Sequence[float]]"
) -> str:
    """The event for a motion's `call`: that, where on the field it is to end, and a route's way."""
    x, y, heading = goal
    target = [x, y, None if heading is None else degrees(heading)]
    target += [part for point in points[1:_MOST_POINTS] for part in point]
    words = [call[1]] + ["%.5g" % each for each in call[2:]] + ["backwards"] * call[0] + ["to"]
    return BEGAN + " ".join(words + ["-" if each is None else "%.5g" % each for each in target])


class Rows:
    """Writes ticks as lines."""

    def __init__(self) -> None:
        # The last senses and ratios, each with its text: most ticks hand on the very same lists.
        self._written: list[tuple[Sequence[float], bytes]] = [((), b""), ((), b"")]

    def line(self, tick: "Tick") -> bytes:
        """The line for one tick."""
        time, packets, volts, track, shift, events, senses, ratios = tick
        # One pattern, and in bytes: MicroPython looks up every new str among all that it knows.
        pattern = [b"%d.%03d"]
        values: list[float] = [time // 1000, time % 1000]
        for packet in packets:
            if packet is None:
                pattern.append(b",")
            elif packet[0] is None:
                pattern.append(b"%.7g,")
                values.append(packet[1])
            else:
                pattern.append(b"%.7g,%d")
                values += packet[1], time - packet[0]
        pattern += [b"%.2f" if volts else b""] * (len(senses) - 3)
        pattern += self._text(0, senses), self._text(1, ratios)
        is_fixed = any(shift)
        pattern.append(b"%.3f,%.3f,%.3f,%.7g,%.7g," if is_fixed else b"%.3f,%.3f,%.3f,0,0,")
        x, y, heading = pose_at(track, time)
        values += volts or ()
        values += x, y, degrees(heading) + 360 * track.circles
        values += shift if is_fixed else ()
        line = b",".join(pattern) % tuple(values)
        return line + " | ".join(events).replace(",", "").encode() if events else line

    def _text(self, kind: int, values: "Sequence[float]") -> bytes:
        if values is not self._written[kind][0]:
            self._written[kind] = values, b",".join([b"%.2f"] * len(values)) % tuple(values)
        return self._written[kind][1]


def _cells(values: "Sequence[float]") -> str:
    return ",".join(["%.7g" % value for value in values])
