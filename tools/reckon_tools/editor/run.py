"""One simulation of the program as it is saved now, with all that the page shows of it."""

import ast
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..build import Program
from ..build.modules import teams_own
from ..errors import UserError
from ..report.story import Story, story_of_sim
from ..sim.film import film
from ..sim.likeness import likeness
from ..sim.match import play
from ..sim.runs import Tally, varied
from ..sim.scenario import Scenario
from ..sim.simulation import Simulation
from ..sim.steps import Step
from ..world.robot import port_name
from ..world.truth import Truth
from ..world.world import World
from .source.document import Document
from .source.menu import find_menu
from .source.names import Sources
from .source.outline import Outline, RoutineName
from .visits import Frame, Visit, find_visits

_CHECK_SECONDS = 0.25  # of the simulation


@dataclass(frozen=True)
class Run:
    """`routine` is its title, among the `routines`. The side switch has so many `sides`.

    `frame` is that of any row that was not visited. `ports` are those with a device, as numbered
    on the brain.
    """

    program: Program
    scenario: Scenario
    story: Story
    outline: Outline
    visits: dict[str, Visit]
    frame: Frame
    routine: str
    routines: list[str]
    sides: int
    ports: dict[str, str]

    def is_of(self, program: Program, scenario: Scenario, sources: Sources) -> bool:
        """Whether running these would only repeat it."""
        own = self.program, self.scenario, self.outline.sources.data
        return own == (program, scenario, sources.data)

    @property
    def crash(self) -> str:
        """A stall is no crash: its run is wanted, for its target to be dragged clear."""
        return "\n\n".join(error for error in self.story.errors if "\nStalled: " not in error)


def read_documents(program: Program, entry: Path) -> dict[Path, Document]:
    """The team's own files. One that is being saved just now may be left out."""
    documents = {}
    for path in {entry, *(path for path, _ in teams_own(list(dict(program.sources).items())))}:
        with suppress(UserError, ValueError):
            documents[path] = Document.read(path)
    return documents


def simulate(
    program: Program,
    scenario: Scenario,
    sources: Sources,
    fixed: dict[str, Any],
    tally: Tally | None = None,
    check: Callable[[], None] = lambda: None,
) -> Run:
    """With the `fixed` settings of a Truth: an ordinary day, or else the worst of a `tally`.

    `check` is called now and then, and may give the run up by raising an exception.
    """
    fixed = likeness(program) | fixed
    seed = tally.worst.seed if tally else 0
    truth = varied(seed, fixed) if tally else Truth(**fixed)
    heard: list[Step] = []
    with Simulation(program, truth, seed, boxes=scenario.boxes) as simulation:
        frames, spy = film(simulation), simulation.spy
        spy.on_call.append(heard.append)
        _keep_checking(simulation.world, check)
        outcome = play(simulation, scenario)
    heard = [step for step in heard if outcome.finished or step.start <= outcome.end]
    source = f"Simulated: the worst run, seed {seed}." if tally else "Simulated."
    in_routine = [step for step in heard if step.start >= outcome.start or not simulation.routine]
    outlines = [
        Outline(sources, name) for name in _names(simulation, sources, outcome.routine, in_routine)
    ]
    visits = [find_visits(each, heard, spy.placement, outcome.start) for each in outlines]
    best = next((index for index, each in enumerate(visits) if each), 0)
    return Run(
        program,
        scenario,
        story_of_sim(outcome, frames, scenario, simulation.world.body.outline, source, tally),
        outlines[best],
        visits[best],
        Frame(in_routine[0].mirror if in_routine else spy.mirror, spy.placement),
        outcome.routine,
        [str(name) for name, _ in spy.selector.routines] if spy.selector else [],
        spy.selector.sides if spy.selector else 1,
        {port_name(port): type(each).__name__ for port, each in simulation.world.devices.items()},
    )


def _keep_checking(world: World, check: Callable[[], None]) -> None:
    # Inside one of the program's threads, an exception would pass for the program's own.
    if not world.scheduler.current:
        check()
    world.after(_CHECK_SECONDS, lambda: _keep_checking(world, check))


def _names(
    simulation: Simulation, sources: Sources, title: str, steps: list[Step]
) -> Iterator[RoutineName]:
    """What may be the routine, likeliest first. Its function may only start a thread."""
    menu = find_menu(sources)
    listed = menu.functions[title].resolved() if menu and title in menu.functions else None
    code = getattr(simulation.routine, "__code__", None)
    if listed and isinstance(listed.node, ast.Lambda):
        yield RoutineName(listed.file.path, "lambda", title)
    elif code:
        yield from _function_at(sources, *simulation.program.source_of(code.co_firstlineno))
    for caller in steps[0].callers if steps else ():
        yield from _function_at(sources, *caller)
    yield RoutineName(simulation.program.source_of(1)[0])


def _function_at(sources: Sources, path: Path, line: int) -> list[RoutineName]:
    if path not in sources.files:
        return []
    nodes = ast.walk(sources.files[path].tree)
    functions = (node for node in nodes if isinstance(node, ast.FunctionDef))
    around = [each.name for each in functions if each.lineno <= line <= (each.end_lineno or 0)]
    return [RoutineName(path, "".join(around[-1:]))]
