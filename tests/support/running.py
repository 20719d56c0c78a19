"""Starts simulated robots and programs for a test, and closes them afterwards."""

from contextlib import ExitStack

from bench.vm.machine import Machine
from reckon_tools.world.world import World


def rigs_of(kind):
    """A fixture's body: makes rigs, and fails the test if an exception killed a thread in one."""
    rigs = []
    with ExitStack() as stack:

        def make(*args, **keywords):
            rigs.append(stack.enter_context(kind(*args, **keywords)))
            return rigs[-1]

        yield make
    assert [error for rig in rigs for error in rig.world.errors] == []


def run_on_vm(text, seconds=1, **keywords):
    """The world after `text` has run on the VM for so long."""
    world = World()
    with Machine(text, world, **keywords):
        world.run(seconds)
    return world
