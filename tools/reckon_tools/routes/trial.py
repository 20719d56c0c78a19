"""Drives one route in the simulator, on the robot that a program declares."""

import math
from dataclasses import dataclass
from typing import Any

from ..build import Program
from ..sim.likeness import likeness
from ..sim.referee import Referee
from ..sim.simulation import Simulation
from ..sim.steps import Step, failure_of
from ..world.truth import Truth
from .task import Task

_START_UP_SECONDS, _LONGEST = 30.0, 300.0


@dataclass(frozen=True)
class Trial:
    """`fault` says what went wrong, if anything did, and `leg` where."""

    seconds: float
    leg: int = 0
    fault: str = ""


def drive(
    program: Program, task: Task, plans: tuple[bytes, ...], seconds: float = _LONGEST
) -> Trial:
    """With these `plans`, for at most so many `seconds`. None of the team's own motions run."""
    with Simulation(program, Truth(**likeness(program))) as simulation:
        world, spy = simulation.world, simulation.spy

        def end_the_program() -> None:
            for thread in sorted(
                world.scheduler.threads, key=lambda t: t is world.scheduler.current
            ):
                world.scheduler.kill(thread)

        def follow() -> None:
            start, chassis = task.waypoints[0], spy.chassis
            spy.routes.plans = plans
            chassis.set_pose(start.x, start.y, start.heading)
            chassis.start()
            chassis.follow(_remade(task, simulation), allow_stall=True)

        spy.on_chassis.append(end_the_program)
        world.run_until(lambda: spy.chassis, _START_UP_SECONDS)
        referee = Referee(world, lambda: spy.named_arena)
        thread = world.scheduler.spawn(follow)
        world.run_until(lambda: bool(spy.steps) or not thread.alive, _START_UP_SECONDS)
        world.run_until(lambda: not (thread.alive or spy.is_moving), seconds)
    if world.errors or not spy.steps or spy.is_moving:
        return Trial(math.inf, 0, "does not get to its end")
    step = spy.steps[0]
    touches = [call for call in referee.end(step.pose, 0, True) if not call.is_rule]
    return _judged(step, [(call.time, call.kind) for call in touches])


def _remade(task: Task, simulation: Simulation) -> Any:
    """The program's own kind of Route, with the task's waypoints and no functions."""
    start, *waypoints = task.waypoints
    kind = simulation.globals[str(simulation.program.name_of("reckon.route.Route"))]
    route = kind(start.x, start.y, start.heading)
    for each in waypoints:
        keywords = {
            name: getattr(each, name) for name in ("heading", "backwards", "within", "max_speed")
        }
        route = (route.stop_at if each.stops else route.through)(each.x, each.y, **keywords)
    return route


def _judged(step: Step, touches: list[tuple[float, str]]) -> Trial:
    seconds = step.end - step.start
    astray = step.legs.index(step.wide_leg) + 1 if step.wide_leg else len(step.legs)
    if step.reason != "arrived":
        return Trial(seconds, astray, "stalls" if step.reason == "stalled" else "does not arrive")
    for time, kind in touches:
        leg = next((n for n, leg in enumerate(step.legs, 1) if time <= leg.end), astray)
        return Trial(seconds, leg, kind)
    if failure_of(step) or step.wide_leg:
        return Trial(seconds, astray, "misses the waypoint")
    return Trial(seconds)
