"""A built program, alive in a world of its own."""

from collections.abc import Callable, Sequence
from typing import Any, Self

from ..build import Program
from ..world.field import Box
from ..world.truth import Truth
from ..world.world import World
from . import sandbox
from .spy import Spy

_START_UP_SECONDS = 30.0


class Simulation:
    """`program`, about to start in a new world. Use it in a `with` block."""

    def __init__(
        self,
        program: Program,
        truth: Truth | None = None,
        seed: int = 0,
        on_statement: Callable[[], None] | None = None,
        boxes: Sequence[Box] = (),
    ) -> None:
        self.program = program
        self.world = world = World(truth, seed, boxes)
        self.globals: dict[str, Any] = {}
        # The team's function for the autonomous period, once one has been chosen.
        self.routine: Callable[[], object] | None = None
        self.spy = Spy(program, world, self.globals)
        # These are called once the library can be listened to.
        self.on_library: list[Callable[[], None]] = [self.spy.attach]
        self.main = world.scheduler.spawn(
            lambda: sandbox.execute(program, world, self.globals, self._attach, on_statement)
        )

    def _attach(self) -> None:
        for listener in self.on_library:
            listener()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.world.scheduler.close()


def start_up(
    program: Program, until: Callable[[Simulation], object] = lambda each: each.spy.chassis
) -> Simulation:
    """A simulation that was ended as soon as the `program` had declared its robot, if it does."""
    with Simulation(program) as simulation:
        main = simulation.main
        simulation.world.run_until(
            lambda: bool(until(simulation)) or not main.alive, _START_UP_SECONDS
        )
    return simulation
