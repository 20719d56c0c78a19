"""Finds a program's routes and its robot, by running its top level in the simulator."""

import ast
from dataclasses import dataclass
from typing import TypeGuard

from ..build import Program
from ..build.pack import after_packs
from ..sim.route_notes import RouteNote, Source
from ..sim.simulation import Simulation
from .task import Drive, Task, obstacles_of

# How long a top level may run: in all, and once it has made its Competition.
_SECONDS, _SECONDS_IN_COMPETITION = 60.0, 0.1


@dataclass(frozen=True)
class Found:
    """`late` are the lines that make a route or add to one, but did not while the top level ran."""

    routes: list[tuple[RouteNote, Task]]
    late: list[Source]
    has_crashed: bool


def find_routes(program: Program) -> Found:
    with Simulation(program) as simulation:
        world, spy, main = simulation.world, simulation.spy, simulation.main
        drives: list[Drive] = []

        def note_the_drive() -> None:
            assert world.robot
            drives.append(Drive.of(spy.declared, world.robot))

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
        late = [line for line in _lines_that_route(program, own) if line not in spy.routes.lines]
        return Found(routes, late, bool(world.errors))


def _lines_that_route(program: Program, own: ast.Module) -> list[Source]:
    """The first line of each chain of calls that makes a route, or adds waypoints to one."""
    links = [node for node in ast.walk(own) if _is_link(node, program)]
    firsts = [link for link in links if getattr(link.func, "value", None) not in links]
    return [program.source_of(link.func.end_lineno or 1) for link in firsts]


def _is_link(node: ast.AST, program: Program) -> TypeGuard[ast.Call]:
    match node:
        case ast.Call(func=ast.Name(id=name)):
            return program.origins.get(name) == "reckon.route.Route"
        case ast.Call(func=ast.Attribute(attr="through" | "stop_at")):
            return True
    return False


def _top_level_is_done(own: ast.Module, simulation: Simulation) -> bool:
    """Whether it has come to its last statement, and that is `compete(...)`."""
    match own.body[-1]:
        case ast.Expr(value=ast.Call(func=ast.Name(id="compete"))):
            return simulation.spy.selector is not None
    return False
