"""Takes a program through a match: start-up, autonomous, and a moment of driver control."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from ..build.pack import after_packs
from ..errors import UserError
from ..text_files import printable
from ..world.field_control import Mode
from ..world.mishaps import Barrier
from ..world.robot import POUND_FORCE
from ..world.scheduler import SimThread
from ..world.world import World
from . import advice, sandbox
from .arena import Arena
from .presses import HELD_SECONDS
from .referee import Call, Referee
from .routines import choose_routine
from .scenario import MATCH_SECONDS, SKILLS_SECONDS, Scenario
from .simulation import Simulation
from .steps import Pose, Step
from .waiting import Lookout, second_copy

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
    has_robot: bool
    arena: Arena
    calls: list[Call]
    # False if the top level never got as far as its Competition.
    has_begun: bool = True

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
        if not self.has_begun:
            return "Autonomous never starts, since the program never comes to its Competition."
        if not self.finished and round(self.seconds, 1) < self.limit:
            return (
                f"The simulation stopped before the routine's {self.limit} s were up."
                " Raise --seconds to see whether it ends in time."
            )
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

    def has_begun() -> bool:
        is_top_level = not (field.callbacks or scenario.routine)
        return field.mode is Mode.AUTONOMOUS or bool(spy.steps and is_top_level)

    def has_started_up() -> bool:
        # A top level may never end, as when it is the driver's loop.
        has_had_time = scenario.routine and world.time > _START_UP_SECONDS
        is_busy = spy.is_moving or (_works(main) and not has_had_time)
        return bool(field.callbacks) or not (is_busy or _is_answering_presses(simulation, scenario))

    if scenario.arena:
        spy.stand_on(scenario.arena)
    if scenario.start:
        spy.stand_at(scenario.start)
    referee = Referee(world, lambda: spy.arena or Arena())
    _arrange_mishaps(simulation, scenario, has_begun)
    _arrange_own_program(world, scenario)
    unfinished = partial(_unfinished, simulation)
    with Lookout(simulation, unfinished, scenario.cut_off_for("")) as lookout:
        finished = world.run_until(has_started_up, scenario.cut_off_for(""))
    start, end = spy.steps[0].start if spy.steps else 0.0, world.time
    if field.callbacks:
        world.run_until(lambda: not _works(main), _START_UP_SECONDS)
    if field.callbacks or scenario.routine:
        world.run(max(0, _end_of_presses(scenario) - world.time))
    name = "" if world.errors else choose_routine(simulation, scenario)
    if field.callbacks:
        world.run(0.1)
        start = world.time
        world.warnings += second_copy(simulation)
        field.switch(Mode.AUTONOMOUS)
        with Lookout(simulation, unfinished, scenario.cut_off_for(name)) as lookout:
            finished, end = _run_routine(simulation, scenario.cut_off_for(name))
    if finished and scenario.drive:
        # A routine's last moves may not wait.
        world.run_until(lambda: not _is_driving_to_a_position(world), _START_UP_SECONDS)
        end = world.time
    # A routine that is cut off may run on, but not as far as the robot goes.
    steps = spy.steps if finished else spy.steps[:]
    if not finished:
        world.warnings += filter(None, [lookout.explain()])
        field.switch(Mode.DISABLED)
    world.run(COAST_SECONDS)
    pose, is_skills = world.body.pose, scenario.limit_for(name) >= SKILLS_SECONDS
    calls = referee.end(spy.placement.real, start, is_skills)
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
    console = [(time, printable(text)) for time, text in world.console]
    return Outcome(
        name, scenario.limit_for(name), start, end, finished, steps, pose, console, spy.faults,
        [*_warnings(simulation, scenario), *(call.text for call in calls if call.is_rule)],
        list(dict.fromkeys(errors)), spy.actions, world.robot is not None, spy.arena or Arena(),
        calls, finished or bool(field.callbacks or spy.steps) or not _competes(simulation),
    )  # fmt: skip


def _is_answering_presses(simulation: Simulation, scenario: Scenario) -> bool:
    """A top level may end at once, and leave the work to the functions that it gave to buttons."""
    world = simulation.world
    if scenario.routine or not scenario.presses:
        return False
    callbacks = (each for each in world.scheduler.threads if not each.parent)
    return world.time < _end_of_presses(scenario) or any(map(_works, callbacks))


def _end_of_presses(scenario: Scenario) -> float:
    return max((each.seconds + 2 * HELD_SECONDS for each in scenario.presses), default=0.0)


def _unfinished(simulation: Simulation) -> SimThread:
    """The thread that has not ended. VEXcode's wrapper leaves the work to another."""
    routine, threads = simulation.world.field.thread, simulation.world.scheduler.threads
    if not routine:
        return simulation.main
    helpers = (each for each in threads if _works(each) and each.descends_from(routine))
    return routine if _works(routine) else next(helpers, routine)


def _is_driving_to_a_position(world: World) -> bool:
    ports = [port for wheel in world.robot.motors for port, _ in wheel] if world.robot else []
    return any(world.devices[port].is_spinning() for port in ports)


def _competes(simulation: Simulation) -> bool:
    return bool(re.search(r"\b(Competition|compete)\(", after_packs(simulation.program.text)))


def _works(thread: SimThread) -> bool:
    return thread.alive and not thread.is_idle


def _run_routine(simulation: Simulation, seconds: float) -> tuple[bool, float]:
    """Whether the routine that has just begun ends within `seconds`, and when its work does."""
    world, spy, routine = simulation.world, simulation.spy, simulation.world.field.thread
    assert routine
    deadline = world.time + seconds

    def helpers() -> int:
        return sum(_works(t) and t.descends_from(routine) for t in world.scheduler.threads)

    finished = world.run_until(lambda: not _works(routine), seconds)
    end, working = world.time, helpers()
    # One that only waits, as VEXcode's wrapper does, has left the work to its helpers.
    is_wrapper, has_worked = routine.alive, not routine.alive or not working

    def is_over() -> bool:
        nonlocal end, working, has_worked
        before, working = working, helpers()
        if is_wrapper and working < before:
            end, has_worked = world.time, True
        if spy.is_moving or not working:
            return not spy.is_moving
        # Some helpers run for ever, such as one that sorts by colour.
        busy_at = max([step.end for step in spy.steps] + [end if is_wrapper else 0])
        quiet = MATCH_SECONDS if is_wrapper else _START_UP_SECONDS
        return has_worked and world.time - busy_at >= quiet

    finished &= world.run_until(is_over, deadline - world.time)
    if is_wrapper and working:
        world.warnings.append("A thread that the routine starts never ends, so it is not timed.")
    return finished, max([end if finished else world.time, *(step.end for step in spy.steps)])


def _warnings(simulation: Simulation, scenario: Scenario) -> list[str]:
    world, spy = simulation.world, simulation.spy
    found = [*simulation.program.warnings, *world.warnings, *advice.on_misses(spy.steps)]
    found += advice.on_top_speed(world)
    if scenario.drive:
        found.insert(0, scenario.drive.note)
    if spy.has_spun and not world.robot:
        found.append(advice.NO_DRIVE)
    if not (spy.has_spun or spy.steps or world.field.callbacks or scenario.presses):
        found += advice.on_standing_still(world)
    if spy.has_met_wall and not scenario.start and spy.placement.real[:2] == (0, 0):
        found.append(advice.RELATIVE_FRAME)
    needs_field = world.mounts or spy.routes.lines or scenario.side
    if needs_field and spy.arena and spy.arena.name not in ("", spy.named_arena.name):
        found.append(advice.FIELD_NOT_NAMED)
    return list(dict.fromkeys(found))


def _arrange_own_program(world: World, scenario: Scenario) -> None:
    """An assumed drive is put together as soon as the program has made all of its motors."""
    for press in scenario.presses:
        press.arrange(world)
    drive = scenario.drive

    def assemble() -> None:
        assert drive
        ports = {port for wheel in drive.robot.motors for port, _ in wheel}
        if not world.robot and ports <= world.motors.keys():
            world.assemble(drive.robot)

    if drive:
        world.on_step.append(assemble)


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
