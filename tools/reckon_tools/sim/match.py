"""Takes a program through a match: start-up, autonomous, and a moment of driver control."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from inspect import isfunction

from ..errors import UserError
from ..world.field_control import Mode
from ..world.mishaps import Barrier
from ..world.robot import POUND_FORCE
from ..world.scheduler import SimThread
from . import sandbox
from .scenario import Scenario
from .simulation import Simulation
from .steps import Pose, Step

# How long the field waits for a top level that never returns, once it has made its Competition.
_START_UP_SECONDS = 5.0
_DRIVER_SECONDS = 1.0
COAST_SECONDS = 0.4


@dataclass(frozen=True)
class Outcome:
    """What happened. The routine ran from `start` to `end`, in seconds of the program's life."""

    routine: str
    limit: int
    start: float
    end: float
    finished: bool
    steps: list[Step]
    pose: Pose
    console: list[tuple[float, str]]
    faults: list[tuple[float, str]]
    warnings: list[str]
    errors: list[str]
    actions: list[tuple[float, str]]

    @property
    def seconds(self) -> float:
        return self.end - self.start

    @property
    def output(self) -> str:
        return "".join(text for _, text in self.console)

    @property
    def overran(self) -> bool:
        return not self.finished or self.seconds > self.limit

    @property
    def overrun_warning(self) -> str | None:
        """A plain sentence, if the routine does not fit its period."""
        if not self.finished:
            return f"The routine overruns its {self.limit} s: it had not ended by itself."
        if not self.overran:
            return None
        late = [n for n, step in enumerate(self.steps, 1) if step.end - self.start > self.limit]
        return f"The routine overruns its {self.limit} s by {self.seconds - self.limit:.2f} s" + (
            f": the field would stop it before step {late[0]} ends." if late else "."
        )


def play(simulation: Simulation, scenario: Scenario | None = None) -> Outcome:
    """Run the autonomous routine, or the top level of a program with no Competition."""
    scenario = scenario or Scenario()
    world, spy, main = simulation.world, simulation.spy, simulation.main
    field = world.field

    def is_over(routine: SimThread) -> bool:
        # Helpers that the routine started count while they make steps; some run for ever.
        helpers = any(t.alive and t.descends_from(routine) for t in world.scheduler.threads)
        idle = world.time - max((step.end for step in spy.steps), default=0)
        waiting = helpers and routine is not main and idle < _START_UP_SECONDS
        return not (routine.alive or spy.is_moving or waiting)

    def has_begun() -> bool:
        return field.mode is Mode.AUTONOMOUS or bool(spy.steps and not field.callbacks)

    _arrange_mishaps(simulation, scenario, has_begun)
    finished = world.run_until(
        lambda: bool(field.callbacks) or is_over(main), scenario.cut_off_for("")
    )
    start, end = 0.0, world.time
    if field.callbacks:
        world.run_until(lambda: not main.alive, _START_UP_SECONDS)
    name = "" if world.errors else _choose(simulation, scenario)
    if field.callbacks:
        world.run(0.1)
        start, seconds = world.time, scenario.cut_off_for(name)
        field.switch(Mode.AUTONOMOUS)
        routine = field.thread
        assert routine
        finished = world.run_until(lambda: not routine.alive, seconds)
        end = world.time
        finished &= world.run_until(lambda: is_over(routine), start + seconds - end)
        end = max([end, *(step.end for step in spy.steps)])
    elif spy.steps:
        start = spy.steps[0].start
    if not finished:
        field.switch(Mode.DISABLED)
    world.run(COAST_SECONDS)
    pose = world.body.pose
    if field.callbacks:
        # Long enough to show a crash in the driver's code.
        field.switch(Mode.DISABLED)
        world.run(0.1)
        field.switch(Mode.DRIVER)
        world.run(_DRIVER_SECONDS)
    errors = [sandbox.describe(error, simulation.program) for error in world.errors]
    for pull in scenario.pulls:
        if pull.port not in world.devices and not errors:
            raise UserError(f"--pull: the program has nothing on {pull.label}. Check the number.")
    return Outcome(
        name, scenario.limit_for(name), start, end, finished, spy.steps, pose,
        world.console, spy.faults, spy.warnings, list(dict.fromkeys(errors)), spy.actions,
    )  # fmt: skip


def _arrange_mishaps(
    simulation: Simulation, scenario: Scenario, has_begun: Callable[[], bool]
) -> None:
    world, pulls, shoves = simulation.world, list(scenario.pulls), list(scenario.shoves)

    def start_the_clocks() -> None:
        while pulls and has_begun():
            pull = pulls.pop()
            world.after(pull.seconds or 0, partial(world.unplug, pull.port))
        while shoves and has_begun():
            shove = shoves.pop()
            world.mishaps.shoves.append(replace(shove, start=world.time + shove.start))

    for pull in pulls:
        if pull.seconds is None:
            world.unplug(pull.port)
    drag, tilt = world.truth.barrier_drag * POUND_FORCE, math.radians(world.truth.barrier_tilt)
    world.mishaps.barriers += [Barrier(area, drag, tilt) for area in scenario.barriers]
    world.on_step.append(start_the_clocks)


def _choose(simulation: Simulation, scenario: Scenario) -> str:
    """Make the scenario's routine the autonomous, and give its name; "" if it has none."""
    selector, field = simulation.spy.selector, simulation.world.field
    if selector:
        routines = [(str(name), function) for name, function in selector.routines]
    elif scenario.mirrored:
        raise UserError("--mirrored works the side switch of compete(): call that in main.py.")
    elif not scenario.routine:
        routine = getattr(field.callbacks.get(Mode.AUTONOMOUS), "func", None)
        return str(getattr(routine, "__name__", "")).replace("<lambda>", "")
    else:
        routines = [
            (key.rpartition(".")[2], function)
            for name, key in simulation.program.origins.items()
            if field.callbacks and not key.startswith("reckon.") and ":" not in key
            if isfunction(function := simulation.globals.get(name))
        ]
    index = _find(routines, scenario.routine) if scenario.routine else 0
    if selector:
        selector.choose(index, scenario.mirrored)
    else:
        field.callbacks[Mode.AUTONOMOUS] = routines[index][1]
    return routines[index][0]


def _find(routines: list[tuple[str, Callable[[], object]]], wanted: str) -> int:
    """A routine answers to its name on the screen, and failing that to its function's."""

    def plain(name: str) -> str:
        return re.sub(r"[\s_-]", "", name.casefold())

    names = [name for name, _ in routines]
    every = [plain(n) for n in names + [getattr(f, "__name__", "") for _, f in routines]]
    if wanted in names:
        return names.index(wanted)
    if plain(wanted) not in every:
        remedy = f"choose from {', '.join(map(repr, names))}, or" if names else "first"
        raise UserError(f"There is no routine {wanted!r}: {remedy} give it to compete().")
    return every.index(plain(wanted)) % len(routines)
