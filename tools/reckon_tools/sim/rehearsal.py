"""Runs a program on a robot that is off the floor, to see how it uses its motors."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

import vex
from vex._motor_group import motors_of

from ..build import Program
from ..errors import UserError
from ..world.field_control import Mode
from ..world.motor import Command
from .routines import choose_routine
from .scenario import Scenario
from .simulation import Simulation

_START_UP_SECONDS, _ROUTINE_SECONDS = 5.0, 6.0
_STICK_SECONDS = 0.3
_PUSHED = 70  # percent
_AXES = "axis3", "axis2", "axis1", "axis4"
_DEEPEST = 3  # objects within objects, in which motors are looked for
_LEAST_SPEED = 0.05  # of a motor's full speed, under which a command is no move

# For each port that is moved, 1 or -1 for the way that its shaft turns.
Moves = dict[int, int]


class PluggedMotor(NamedTuple):
    """`names` are those of each variable that holds it, by itself or in a group."""

    is_reversed: bool
    rpm: float
    names: list[str]


@dataclass
class Rehearsal:
    """`sticks` has what each axis moves. `together` has the motors that were started at one moment.

    `figures` are the numbers at the program's top level, by their names in lower case.
    """

    has_drive: bool = False
    motors: dict[int, PluggedMotor] = field(default_factory=dict)
    sticks: dict[str, Moves] = field(default_factory=dict)
    together: list[Moves] = field(default_factory=list)
    figures: dict[str, float] = field(default_factory=dict)


def rehearse(program: Program, scenario: Scenario) -> Rehearsal:
    with Simulation(program) as simulation:
        world, started = simulation.world, []
        world.on_command.append(
            lambda port, command: started.append(
                (world.time, port, _way(simulation, port, command))
            )
        )
        for press in scenario.presses:
            press.arrange(world)
        world.run_until(lambda: bool(world.robot) or not simulation.main.alive, _START_UP_SECONDS)
        if not world.robot:
            _run_routine(simulation, scenario)
        if world.robot:
            return Rehearsal(has_drive=True)
        moments = groupby((each for each in started if each[2]), lambda each: each[0])
        together = [{port: way for _, port, way in group} for _, group in moments]
        sticks = _try_sticks(simulation)
        names = {
            key.rpartition(".")[2]: simulation.globals.get(name)
            for name, key in program.origins.items()
            if ":" not in key
        }
        return Rehearsal(
            bool(world.robot), _motors(simulation, names), sticks, together, _figures(names)
        )


def _run_routine(simulation: Simulation, scenario: Scenario) -> None:
    world = simulation.world
    try:
        choose_routine(simulation, scenario)
    except UserError:
        return  # The run itself will say so.
    if world.field.callbacks:
        world.field.switch(Mode.AUTONOMOUS)
        routine = world.field.thread
        world.run_until(lambda: not (routine and routine.alive), _ROUTINE_SECONDS)
        if routine:
            world.scheduler.kill(routine)


def _try_sticks(simulation: Simulation) -> dict[str, Moves]:
    world = simulation.world
    world.field.switch(Mode.DRIVER)
    world.run(_STICK_SECONDS)
    controller = world.devices.get(vex.PRIMARY.name)

    def moves() -> Moves:
        world.run(_STICK_SECONDS)
        return {port: _way(simulation, port, each.command) for port, each in world.motors.items()}

    found = {}
    for name in _AXES if controller else ():
        at_rest = moves()
        getattr(controller, name)._held = _PUSHED
        found[name] = {port: way for port, way in moves().items() if way and not at_rest.get(port)}
        getattr(controller, name)._held = 0
    return found


def _way(simulation: Simulation, port: int, command: Command) -> int:
    motor = simulation.world.motors[port]
    shares = {
        "volts": command.value / 12,
        "speed": command.value / motor.rated_speed,
        "position": command.value - motor.angle,
    }
    share = shares.get(command.kind, 0.0)
    return int(math.copysign(1, share)) if abs(share) > _LEAST_SPEED else 0


def _motors(simulation: Simulation, names: dict[str, Any]) -> dict[int, PluggedMotor]:
    world = simulation.world
    devices = {port: world.devices.get(port) for port in world.motors}
    found = {
        port: PluggedMotor(device._reversed, world.motors[port].rpm, [])
        for port, device in devices.items()
        if isinstance(device, vex.Motor)
    }
    for name, motor in _named_motors(names, _DEEPEST):
        if motor._number in found:
            found[motor._number].names.append(name)
    return found


def _named_motors(names: dict[str, Any], depth: int) -> Iterator[tuple[str, vex.Motor]]:
    for name, value in names.items():
        is_list = isinstance(value, list | tuple)
        for each in value if is_list else [value]:
            if isinstance(each, vex.Motor | vex.MotorGroup):
                yield from ((name, motor) for motor in motors_of(each))
        is_teams = getattr(value if isinstance(value, type) else type(value), "__module__", "")
        if depth and is_teams == "__main__":
            yield from _named_motors(dict(getattr(value, "__dict__", {})), depth - 1)


def _figures(names: dict[str, Any]) -> dict[str, float]:
    numbers = {name: value for name, value in names.items() if type(value) in (int, float)}
    return {re.sub("[^a-z]", "", name.lower()): value for name, value in numbers.items()}
