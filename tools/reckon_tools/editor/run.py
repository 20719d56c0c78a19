"""One simulation of the program as it is saved now, with all that the page shows of it."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..build import Program
from ..build.modules import teams_own
from ..errors import UserError
from ..report.story import Story, story_of_sim
from ..sim.film import film
from ..sim.likeness import likeness
from ..sim.match import play
from ..sim.scenario import Scenario
from ..sim.simulation import Simulation
from ..world.truth import Truth
from .calls import Calls
from .document import Document
from .handles import Gatherer, Handle

_SOURCE = "Simulated: the very file that you would upload."


@dataclass(frozen=True)
class Run:
    """`sides` is how many places the side switch has, and `routines` are the names to pick from."""

    program: Program
    scenario: Scenario
    story: Story
    files: dict[Path, Calls]
    handles: list[Handle]
    routine: str
    routines: list[str]
    sides: int

    def is_of(self, program: Program, scenario: Scenario, files: dict[Path, Calls]) -> bool:
        """Whether running these would only repeat it."""
        old, new = ({p: each.document.data for p, each in f.items()} for f in (self.files, files))
        return (self.program, self.scenario, old) == (program, scenario, new)

    @property
    def crash(self) -> str:
        """A stall is no crash: its run is wanted, for its target to be dragged clear."""
        return "\n\n".join(error for error in self.story.errors if "\nStalled: " not in error)


def read_files(program: Program) -> dict[Path, Calls]:
    """The team's own. One that is being saved just now is left for the next run."""
    files = {}
    for path in {path for path, _ in teams_own(list(dict(program.sources).items()))}:
        with suppress(UserError, SyntaxError, ValueError):
            files[path] = Calls(Document.read(path))
    return files


def simulate(program: Program, scenario: Scenario, files: dict[Path, Calls]) -> Run:
    with Simulation(program, Truth(**likeness(program))) as simulation:
        frames, gatherer = film(simulation), Gatherer(simulation.spy)
        outcome, selector = play(simulation, scenario), simulation.spy.selector
    body = simulation.world.body.outline
    return Run(
        program,
        scenario,
        story_of_sim(outcome, frames, scenario, body, _SOURCE, None),
        files,
        gatherer.handles(files),
        outcome.routine,
        [str(name) for name, _ in selector.routines] if selector else [],
        selector.sides if selector else 1,
    )
