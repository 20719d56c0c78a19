"""A simulated robot that a test or a benchmark drives directly."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import vex
from reckon.events import TICK
from reckon_tools.build import Program, build
from reckon_tools.routes import with_plans
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.body import Body
from reckon_tools.world.robot import DeclaredRobot
from reckon_tools.world.world import World

from .fleet import STANDARD, Robot

# Naming `globals` keeps every method in the build.
_KEEP_EVERYTHING = """from reckon.calibration import *
calibrate, calibrate_at_walls, compete, globals()
"""
_FOLDER = tempfile.TemporaryDirectory(prefix="reckon-")


@cache
def build_source(source: str) -> Program:
    """Build a program that is given as text, and plan its routes.

    As a draft, since the library has been through the brain's compiler in the build's own tests.
    """
    path = Path(tempfile.mkdtemp(dir=_FOLDER.name), "main.py")
    path.write_text(source, encoding="utf-8")
    return with_plans(build(path, is_draft=True), Path(_FOLDER.name))


class Controls:
    """What can be done to a rig, wherever its program runs."""

    world: World
    body: Body
    chassis: Any

    def put(self, x: float, y: float, heading: float) -> None:
        """Place the robot, and tell it so."""
        self.body.place(x, y, heading)
        self.do(self.chassis.set_pose, x, y, heading)

    def power(self, *volts: float) -> None:
        """Volts for each side or wheel, straight to the motors."""
        assert self.world.robot
        for group, value in zip(self.world.robot.motors, volts, strict=True):
            for port, _ in group:
                self.world.devices[port].spin(vex.FORWARD, value, vex.VOLT)

    def do(self, function: Callable[..., Any], *args: Any, **keywords: Any) -> Any:
        """Call `function` in a thread on the brain, and return or raise what it does."""
        results: list[Any] = []
        thread = self.world.scheduler.spawn(lambda: results.append(function(*args, **keywords)))
        self.world.run(0)
        if not self.world.run_until(lambda: not thread.alive, 600):
            raise TimeoutError(f"{function} never returned")
        if self.world.errors:
            raise self.world.errors.pop()
        return results[0]


class Rig(Controls, Simulation):
    """`robot`, started, with the built library's `chassis` to call from `do`.

    Its program ends with the `extra` lines. It is as that declares, unless it is `really` another.
    If it `is_whole`, the build leaves nothing out, and shortens no name.
    """

    def __init__(
        self,
        robot: Robot = STANDARD,
        seed: int = 0,
        start: bool = True,
        on_statement: Callable[[], None] | None = None,
        extra: str = "",
        really: DeclaredRobot | None = None,
        is_whole: bool = True,
    ) -> None:
        source = robot.source() + _KEEP_EVERYTHING * is_whole + extra
        super().__init__(build_source(source), robot.truth, seed, on_statement)
        self.world.real_robot = really
        self.world.run_until(lambda: not self.main.alive, 10)
        if self.world.errors:
            raise self.world.errors[0]
        self.chassis, self.body = self.globals["chassis"], self.world.body
        if start:
            self.do(self.chassis.start)

    def pose_errors(self) -> list[tuple[float, float]]:
        """A list that gains the believed (x, y) less the true one at every tick from now on."""
        errors: list[tuple[float, float]] = []

        def watch(_: object) -> None:
            pose, true = self.chassis.pose, self.world.pose_now()
            errors.append((pose.x - true[0], pose.y - true[1]))

        self.spy.listen(TICK, watch)
        return errors


def calibrated(robot: Robot) -> Robot:
    """`robot`, with the line that its calibration printed pasted into its program."""
    with Rig(robot) as rig:
        return replace(robot, tuning=repr(rig.do(rig.globals["calibrate"], rig.chassis)))
