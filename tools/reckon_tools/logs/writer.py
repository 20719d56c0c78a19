"""Writes the simulator's ticks in the brain's format, with the true pose added."""

import math

from reckon import log_format

from ..errors import UserError
from ..sim.spy import Spy
from ..sim.steps import TARGETS
from .log import TRUTH

SIMULATED = b",simulated"


def simulated_log(spy: Spy) -> str:
    """The text of a log of the ticks that `spy` kept."""
    if not spy.ticks:
        raise UserError("There is nothing to log: the program never called chassis.start().")
    lines = spy.log_header[:]
    lines[0] += SIMULATED.decode()

    def before_event(line: str, cells: list[str]) -> str:
        start, _, event = line.rpartition(",")
        return ",".join([start, *cells, event])

    lines[-1] = before_event(lines[-1], list(TRUTH))
    rows = log_format.Rows()
    events = _step_events(spy)
    for tick, truth in spy.ticks:
        due = []
        while events and events[0][0] * 1000 <= tick[0] + 1:
            due.append(events.pop(0)[1])
        tick = *tick[:5], [*tick[5], *due], *tick[6:]
        lines.append(before_event(rows.line(tick).decode(), [f"{v:.3f}" for v in truth]))
    return "\n".join(lines) + "\n"


def _step_events(spy: Spy) -> list[tuple[float, str]]:
    """As the brain would log them, which it does only for a program that starts a log."""
    events, own = [], spy.placement.inverse
    for step in (step for step in spy.steps if step.motion in TARGETS):
        figures = [step.arguments[name] for name in TARGETS[step.motion]]
        points = [own.point(*leg.point) for leg in step.legs[:1] + step.legs]
        figures += [len(points or step.arguments["path"])] if step.motion == "follow" else []
        place = own.point(*step.point) if step.point and step.unit == "in" else (None, None)
        heading = None if step.heading is None else math.radians(own.heading(step.heading))
        call = bool(step.arguments.get("backwards")), step.motion, *figures
        events.append((step.start, log_format.step_began(call, (*place, heading), points)))
        events += [(step.end, log_format.ENDED + step.reason)] if step.reason != "running" else []
    return events
