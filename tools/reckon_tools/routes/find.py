"""Finds a program's routes and its robot, by running its top level in the simulator."""

import ast
from dataclasses import dataclass

from ..build import Program
from ..build.pack import after_packs
from ..sim.route_notes import RouteNote, Source
from ..sim.simulation import Simulation
from .task import Drive, Task, obstacles_of

# How long a top level may run: in all, and once it has made its Competition.
_SECONDS, _SECONDS_IN_COMPETITION = 60.0, 0.1


@dataclass(frozen=True)
class Found:
    """`late` are the lines that make a route, but did not while the top level ran."""

    routes: list[tuple[RouteNote, Task]]
    late: list[Source]
    has_crashed: bool


def find_routes(program: Program) -> Found:
    with Simulation(program) as simulation:
        world, spy, main = simulation.world, simulation.spy, simulation.main
        drives: list[Drive] = []

        def note_the_drive() -> None:
            assert world.robot
            drives.append(Drive.of(spy.chassis._inner.motions.model, world.robot))

        spy.on_chassis.append(note_the_drive)
        world.run(0)
        own = ast.parse(after_packs(program.text))
        # Most programs have made every route before they first wait.
        if not (drives and _top_level_is_done(own, simulation)):
            world.run_until(lambda: not main.alive or bool(world.field.callbacks), _SECONDS)
            world.run(_SECONDS_IN_COMPETITION)
        notes, obstacles = spy.routes.kept(), obstacles_of(spy.named_arena)
        routes = [(note, Task(drives[0], note.waypoints, obstacles)) for note in notes if drives]
        if drives and not hasattr(spy.chassis, "follow"):
            return Found([], [], False)  # Nothing in the program follows one yet.
        late = [line for line in _lines_that_route(program, own) if line not in spy.routes.starts]
        return Found(routes, late, bool(world.errors))


def _lines_that_route(program: Program, own: ast.Module) -> list[Source]:
    return [
        program.source_of(node.lineno)
        for node in ast.walk(own)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
        if program.origins.get(node.func.id) == "reckon.route.Route"
    ]


def _top_level_is_done(own: ast.Module, simulation: Simulation) -> bool:
    """Whether it has come to its last statement, and that is `compete(...)`."""
    match own.body[-1]:
        case ast.Expr(value=ast.Call(func=ast.Name(id="compete"))):
            return simulation.spy.selector is not None
    return False
