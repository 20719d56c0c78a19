"""Runs each of a program's routines once, to see whether its routes start where the robot is."""

from ..build import Program
from ..sim.likeness import likeness
from ..sim.match import play
from ..sim.route_notes import MADE_LATE, NOT_AT_START
from ..sim.scenario import Scenario
from ..sim.simulation import Simulation
from ..world.truth import Truth


def route_warnings(program: Program) -> list[str]:
    """What the simulator says of the routes. The rest is for `reckon sim` to say."""
    truth = Truth(**likeness(program))
    warnings, routines = _run(program, truth, None)
    for routine in routines[1:]:
        warnings += _run(program, truth, routine)[0]
    return [each for each in warnings if NOT_AT_START in each or MADE_LATE in each]


def _run(program: Program, truth: Truth, routine: str | None) -> tuple[list[str], list[str]]:
    """The run's warnings, and the names of all the routines."""
    with Simulation(program, truth) as simulation:
        warnings, selector = (
            play(simulation, Scenario(routine=routine)).warnings,
            simulation.spy.selector,
        )
    return warnings, [str(name) for name, _ in selector.routines] if selector else []
