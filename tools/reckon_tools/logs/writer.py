"""Writes the simulator's ticks in the brain's format, with the true pose added."""

from typing import Any

from reckon import events, log_format

from ..errors import UserError
from ..sim.arena import Arena
from ..sim.simulation import Simulation
from .log import TRUTH

SIMULATED = b",simulated"


class SimulatedLog:
    """Listens to a `simulation` that has yet to run, as the brain's own log would."""

    def __init__(self, simulation: Simulation) -> None:
        self._spy, self._world = simulation.spy, simulation.world
        self._lines: list[str] = []
        self._rows = log_format.Rows()
        simulation.on_library.append(self._listen)

    def text(self) -> str:
        if not self._lines:
            raise UserError(f"There is nothing to log: {self._why_empty()}.")
        return "\n".join(self._lines) + "\n"

    def _why_empty(self) -> str:
        if not self._spy.chassis:
            return "a log is of a Reckon Chassis, and the program made none"
        return (
            "the run ended before the chassis had started. Check that chassis.start() is called,"
            " and that --seconds leaves the IMU 2 s to calibrate"
        )

    def _listen(self) -> None:
        self._journal = log_format.Journal(self._spy.listen)
        self._spy.listen(events.TICK, self._on_tick)

    def _on_tick(self, tick: Any) -> None:
        spy = self._spy
        if not self._lines:
            # Taken now, since calibration changes the geometry later.
            lines = log_format.header(spy.declared.layout(), (spy.arena or Arena()).name)
            lines[0] += SIMULATED.decode()
            self._lines = [*lines[:-1], _before_event(lines[-1], list(TRUTH))]
        line = self._rows.line(tick, self._journal.events_of(tick)).decode()
        truth = spy.placement.inverse.pose(self._world.pose_now())
        self._lines.append(_before_event(line, [f"{value:.3f}" for value in truth]))


def _before_event(line: str, cells: list[str]) -> str:
    start, _, event = line.rpartition(",")
    return ",".join([start, *cells, event])
