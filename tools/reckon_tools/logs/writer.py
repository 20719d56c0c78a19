"""Writes the simulator's ticks in the brain's format, with the true pose added."""

from reckon import log_format

from ..errors import UserError
from ..sim.spy import Spy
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
    for tick, truth in spy.ticks:
        lines.append(before_event(rows.line(tick).decode(), [f"{v:.3f}" for v in truth]))
    return "\n".join(lines) + "\n"
