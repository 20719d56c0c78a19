import random

import pytest

from bench.rig import build_source
from reckon_tools.sim.simulation import Simulation

# The lock holds any value, so a counter shows a lost write at once.
COUNTERS = """
from vex import *
from reckon.tasks.lock import LockedState

shared = LockedState(0)
finished = []

def add_one(value):
    value += 1
    return value

def count(times):
    for _ in range(times):
        %s
    finished.append(times)

globals()
"""
LOCKED = COUNTERS % "shared.change(add_one)"
UNLOCKED = COUNTERS % "shared._cell[0] = add_one(shared.read())"


def race(source, seed, longest_pause_us):
    """The total of three threads that each add 10, and give way at random statements."""
    chance = random.Random(seed)

    def maybe_switch():
        if chance.random() < 0.2:
            simulation.world.scheduler.sleep(chance.randrange(longest_pause_us))

    with Simulation(build_source(source), on_statement=maybe_switch) as simulation:
        simulation.world.run_until(lambda: not simulation.main.alive, 60)
        names = simulation.globals
        for _ in range(3):
            simulation.world.scheduler.spawn(lambda: names["count"](10))
        assert simulation.world.run_until(lambda: len(names["finished"]) == 3, 600)
        return names["shared"].read()


@pytest.mark.parametrize("longest_pause_us", [100, 3000, 40_000])
def test_no_write_is_lost_however_threads_are_switched(longest_pause_us):
    assert {race(LOCKED, seed, longest_pause_us) for seed in range(40)} == {30}


def test_the_same_race_loses_writes_without_the_lock():
    assert min(race(UNLOCKED, seed, 100) for seed in range(5)) < 30


@pytest.mark.parametrize("statement", range(1, 22))
def test_a_thread_killed_at_any_statement_holds_nobody_up_for_long(statement):
    seen, victims = [], []

    def kill_on_cue():
        if victims and scheduler.current is victims[0]:
            seen.append(1)
            if len(seen) == statement:
                scheduler.kill(victims[0])

    with Simulation(build_source(LOCKED), on_statement=kill_on_cue) as simulation:
        scheduler, names = simulation.world.scheduler, simulation.globals
        simulation.world.run(0.001)
        victims.append(scheduler.spawn(lambda: names["count"](5)))
        simulation.world.run(0.001)
        assert names["finished"] == []
        before = names["shared"].read()
        scheduler.spawn(lambda: names["count"](10))
        simulation.world.run(0.025)
        assert names["shared"].read() == before + 10


def test_a_holder_taken_for_dead_starts_again_and_overwrites_nothing():
    with Simulation(build_source(LOCKED)) as simulation:
        scheduler = simulation.world.scheduler
        simulation.world.run(0.001)
        shared, saw = simulation.globals["shared"], []

        def slowly_add_100(value):
            saw.append(value)
            scheduler.sleep(50_000)
            return value + 100

        scheduler.spawn(lambda: shared.change(slowly_add_100))
        scheduler.spawn(lambda: shared.change(lambda value: value + 1))
        simulation.world.run(0.2)
        assert (saw, shared.read()) == ([0, 1], 101)
