"""A built program on the VM, and the least heap that it needs."""

import re
from pathlib import Path

from reckon_tools.build import Program, build
from reckon_tools.routes import with_plans
from reckon_tools.sim.match import COAST_SECONDS, Outcome, play
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.field_control import Mode
from reckon_tools.world.world import World

from .vm.machine import HEAP_BYTES, Machine

EXAMPLE = Path(__file__).parents[2] / "src" / "main.py"
_PAGE, _SURE_PAGES = 4096, 6


class Example:
    """A `program`, by default the example, and its `outcome` on CPython."""

    def __init__(self, program: Program | None = None) -> None:
        self.program = program or with_plans(build(EXAMPLE))
        with Simulation(self.program) as simulation:
            self.outcome: Outcome = play(simulation)
        self._twin, self._start = simulation.world, simulation.spy.placement.real

    def run_on_vm(self, heap: int = HEAP_BYTES) -> World | None:
        """The world just after the routine, or None if the program did not get through it."""
        world = World()
        with Machine(self.program.text, world, heap):
            world.run(0)
            if world.errors or not self._twin.robot:
                return None
            # The simulator cannot see into the VM, so it is told what was declared.
            world.assemble(self._twin.robot)
            world.mounts = self._twin.mounts
            world.furnish(self._twin.boxes, self._twin.in_sight)
            world.body.place(*self._start)
            world.run(self.outcome.start)
            world.field.switch(Mode.AUTONOMOUS)
            world.run(self.outcome.seconds + COAST_SECONDS)
            is_over = world.field.thread and not world.field.thread.alive
        # The library catches what goes wrong in its own threads, and prints it.
        has_failed = world.errors or re.search("Error|memory", world.output)
        return world if is_over and not has_failed else None

    def smallest_heap(self) -> int:
        """Bytes, to the next 4 kB.

        A heap that is nearly full may have no gap of the right size, so one that just does is
        no proof that a slightly larger one will. The next few sizes must all do too.
        """
        too_small, enough = 0, HEAP_BYTES // _PAGE
        while enough - too_small > 1:
            pages = (too_small + enough) // 2
            too_small, enough = (
                (too_small, pages) if self.run_on_vm(pages * _PAGE) else (pages, enough)
            )
        pages = enough
        while pages < enough + _SURE_PAGES:
            pages += 1
            enough = enough if self.run_on_vm(pages * _PAGE) else pages + 1
        return enough * _PAGE
