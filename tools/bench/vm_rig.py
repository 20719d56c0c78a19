"""A rig whose program runs on the VM."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from reckon_tools.world.world import World

from .fleet import STANDARD, Robot
from .rig import Controls, Rig
from .vm.machine import HEAP_BYTES, Machine


class VmRig(Controls, Machine):
    """`robot`, started. Its `chassis` takes plain arguments, and gives only a motion's `reason`."""

    def __init__(
        self,
        robot: Robot = STANDARD,
        seed: int = 0,
        card: dict[str, str] | None = None,
        records: bool = False,
        start: bool = True,
        extra: str = "",
        is_whole: bool = True,
    ) -> None:
        # The simulator cannot see into the VM, so it learns the robot from a run on CPython.
        with Rig(robot, start=False, extra=extra, is_whole=is_whole) as twin:
            assert twin.world.robot
        world = World(robot.truth, seed)
        super().__init__(twin.program.text, world, HEAP_BYTES, card, records)
        world.run(0)
        if world.errors:
            raise RuntimeError(world.output)
        world.assemble(twin.world.robot)
        world.mounts = twin.world.mounts
        self.chassis, self.body = _Chassis(self), world.body
        if start:
            self.do(self.chassis.start)

    def ask(self, expression: str) -> Any:
        """The value of `expression`, worked out by a new thread on the VM."""
        return self.do(self.evaluate, expression)


class _Chassis:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine

    def __getattr__(self, name: str) -> Callable[..., Any]:
        def call(*arguments: Any, **keywords: Any) -> Any:
            text = f"getattr(chassis.{name}(*{arguments}, **{keywords}), 'reason', None)"
            return SimpleNamespace(reason=self._machine.evaluate(text))

        return call
