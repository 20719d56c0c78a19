"""Finds the routine that a team asks to see, and makes it the autonomous."""

import inspect
import re
from collections.abc import Callable

from ..build.mend import FILL_INS
from ..errors import UserError
from ..world.field_control import Mode
from .scenario import Scenario
from .simulation import Simulation

Routine = tuple[str, Callable[[], object]]


class NoSuchRoutine(UserError):
    """The program lacks the routine, or the side, that was asked for."""


def plain(name: str) -> str:
    """A name without what a team need not type exactly."""
    return re.sub(r"[\s_-]|\(\)$", "", name.casefold())


def keeping(routine: str | None) -> Callable[[str], bool]:
    """Tells a build to keep the function of this name, though nothing may call it."""
    return lambda name: plain(name) == plain(routine or ".")


def choose_routine(simulation: Simulation, scenario: Scenario) -> str:
    """Make the scenario's routine the autonomous, and give its name; "" if it has none."""
    selector, field = simulation.spy.selector, simulation.world.field
    listed = [(str(name), function) for name, function in selector.routines] if selector else []
    if scenario.side and not selector:
        option = "--mirrored" if scenario.mirrored else "--other-quadrant"
        raise NoSuchRoutine(f"{option} works the side switch of compete(): call that in main.py.")
    if selector and scenario.side >= selector.sides:
        raise NoSuchRoutine(
            "--other-quadrant needs a field that has one, as in Chassis(..., field=OVERRIDE)."
        )
    if not (scenario.routine or selector):
        routine = getattr(field.callbacks.get(Mode.AUTONOMOUS), "func", None)
        simulation.routine = routine
        return str(getattr(routine, "__name__", "")).replace("<lambda>", "")
    chosen = (
        _find(listed, _functions(simulation), scenario.routine) if scenario.routine else listed[0]
    )
    simulation.routine = chosen[1]
    if selector:
        if chosen not in listed:
            listed.append(chosen)
            selector.routines.append(chosen)
        selector.choose(listed.index(chosen), scenario.side)
    else:
        field.attach(field.callbacks.get(Mode.DRIVER, lambda: None), chosen[1])
    return chosen[0]


def _functions(simulation: Simulation) -> list[Routine]:
    return [
        (key.rpartition(".")[2], function)
        for name, key in simulation.program.origins.items()
        if not key.startswith(("reckon.", FILL_INS)) and ":" not in key
        if inspect.isfunction(function := simulation.globals.get(name))
    ]


def _find(listed: list[Routine], functions: list[Routine], wanted: str) -> Routine:
    """A routine answers to its name on the screen, and failing that to its function's."""
    by_function = {function: name for name, function in functions}
    named = [(each[0], each) for each in listed]
    named += [(by_function.get(each[1], ""), each) for each in listed]
    named += [(each[0], each) for each in functions]
    found = [each for name, each in named if name == wanted]
    found += [each for name, each in named if plain(name) == plain(wanted)]
    if not found:
        names = ", ".join(repr(name) for name, _ in listed or functions)
        choices = f"choose from {names}, or " if names else ""
        raise NoSuchRoutine(f"There is no routine {wanted!r}: {choices}name any function of yours.")
    try:
        inspect.signature(found[0][1]).bind()
    except TypeError:
        raise NoSuchRoutine(
            f"{found[0][0]} needs arguments: name a function with none that calls it."
        ) from None
    return found[0]
