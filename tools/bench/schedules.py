"""Threads at their worst: a seeded scheduler that switches, and kills, at any statement."""

import random
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import vex
from reckon_tools.world.field_control import Mode
from reckon_tools.world.scheduler import SimThread

from .fleet import STANDARD
from .rig import Rig

# With no IMU to calibrate and few sensors, a schedule is quick.
_ROBOT = replace(STANDARD, motors=1, weight=8, imu=False, wheels=())
_NO_LOCK = """
from reckon.tasks.lock import LockedState
def change(self, make):
    track = make(self._cell[0])
    self._cell[0] = track
    return track
LockedState.change = change
"""


class Schedule:
    """A rig whose threads are put to sleep at random statements. `found` lists what went wrong."""

    def __init__(self, seed: int, has_lock: bool = True) -> None:
        self.chance = chance = random.Random(f"schedule {seed}")
        unknowns = "callback_survives", "motors_resume", "zero_volts_brakes"
        robot = _ROBOT.really(**{name: chance.random() < 0.5 for name in unknowns})
        self._odds = 0.0
        self.victim: SimThread | None = None
        self._teams_threads: set[SimThread | None] = set()
        self._statements_left = 0
        self.found: list[str] = []
        extra = "" if has_lock else _NO_LOCK
        self.rig = Rig(robot, seed, on_statement=self._on_statement, extra=extra)
        self.world, self.chassis = self.rig.world, self.rig.chassis
        self._odds = chance.choice([0.003, 0.01, 0.03])

    def as_teams(
        self, function: Callable[[], object], is_doomed: bool = False
    ) -> Callable[[], None]:
        """`function`, to be a thread of the team's. If it `is_doomed`, it is killed."""

        def run() -> None:
            self._teams_threads.add(self.world.scheduler.current)
            if is_doomed:
                self.victim = self.world.scheduler.current
                self._statements_left = self.chance.randrange(1, self.chance.choice([60, 600]))
            function()

        return run

    def dawdle(self) -> None:
        self.world.scheduler.sleep(self.chance.randrange(15_000))

    def expect(self, holds: bool, problem: str) -> None:
        self.found += [] if holds else [problem]

    def _on_statement(self) -> None:
        if not self._odds:
            return
        scheduler, chance = self.world.scheduler, self.chance
        thread = scheduler.current
        if thread and thread is self.victim:
            self._statements_left -= 1
            if not self._statements_left:
                scheduler.kill(thread)
        if thread in self._teams_threads:
            # Now and then for longer than the lock waits for its holder.
            if chance.random() < 3 * self._odds:
                scheduler.sleep(
                    chance.randrange(chance.choice([300] * 5 + [12_000] * 4 + [30_000]))
                )
        elif thread and chance.random() < self._odds:
            scheduler.sleep(chance.randrange(chance.choice([100] * 9 + [2500])))


def _poses(schedule: Schedule) -> None:
    """Threads set and read the pose of a robot that stands still. One of them is killed."""
    chassis, world, begun, ended = schedule.chassis, schedule.world, [], []

    def place() -> None:
        for _ in range(10):
            schedule.dawdle()
            begun.append(1)
            number = len(begun)
            chassis.set_pose(number, 2 * number, 3 * number)
            ended.append(1)

    def read() -> None:
        while True:
            x, y, heading = chassis.pose
            schedule.expect(abs(y - 2 * x) + abs(heading - 3 * x) < 1e-6, "torn pose")
            vex.wait(3)

    world.scheduler.spawn(schedule.as_teams(read))
    threads = [world.scheduler.spawn(schedule.as_teams(place, n == 0)) for n in range(3)]
    schedule.expect(world.run_until(lambda: not any(t.alive for t in threads), 10), "deadlock")
    world.run(0.05)
    schedule.expect(
        len(ended) <= chassis._inner.odometry.state.read().resets <= len(begun), "lost set_pose"
    )


def _motions(schedule: Schedule) -> None:
    """A routine starts and cancels motions until it is killed, or the mode changes, or both."""
    chance, chassis, world = schedule.chance, schedule.chassis, schedule.world
    handles: list[Any] = []
    has_begun: list[bool] = []
    drivers_jobs: list[Callable[[], None]] = []

    def routine() -> None:
        chassis.turn_by(0, wait=False).cancel()
        has_begun.append(True)
        moves: list[Callable[[], object]] = [
            lambda: handles.append(chassis.turn_by(20, wait=False)),
            lambda: handles.append(chassis.drive_distance(3, exit_speed=20, timeout=0.05)),
            lambda: handles and handles[-1].cancel(),
            lambda: handles and handles[-1].wait_until(1),
            lambda: chassis.set_pose(0, 0, 0),
            lambda: chassis.tank(50, 50),
            lambda: chassis.tank(0, 0),
        ]
        while True:
            chance.choice(moves)()
            schedule.dawdle()

    def meddle() -> None:
        while True:
            vex.wait(chance.randrange(1, 150))
            for handle in handles[-1:]:
                handle.cancel()

    def driver() -> None:
        while True:
            chassis.arcade(0, 0)
            vex.wait(20)
            while drivers_jobs:
                drivers_jobs.pop()()

    is_killed = chance.random() < 0.6
    autonomous = schedule.as_teams(routine, is_killed)
    has_helper = chance.random() < 0.5
    if has_helper:
        compete = schedule.rig.globals["compete"]
        schedule.rig.do(compete, chassis, routines=[("", autonomous)], driver=driver)
    else:
        vex.Competition(driver, autonomous)
    world.scheduler.spawn(schedule.as_teams(meddle))
    world.field.switch(Mode.AUTONOMOUS)
    world.run_until(lambda: bool(has_begun), 0.5)
    world.run(chance.uniform(0, 0.25))

    victim = schedule.victim
    if not (victim and not victim.alive) or chance.random() < 0.5:
        for mode in chance.choice([[Mode.DRIVER], [Mode.DISABLED, Mode.DRIVER]]):
            world.field.switch(mode)
            world.run(chance.uniform(0, 0.03))
        # Time for a thread that was put to sleep in the midst of a command to finish it.
        world.run(0.25)
        schedule.expect(not world.is_powered, "motor left running")
    schedule.victim = None

    # Without `compete`, a new thread can be taken for an old one whose number it has been given.
    reasons: list[str] = []
    is_new = has_helper or world.field.mode is Mode.AUTONOMOUS
    start = world.scheduler.spawn if is_new else drivers_jobs.append
    start(lambda: reasons.append(chassis.turn_by(2, timeout=0.05).reason))
    schedule.expect(world.run_until(lambda: bool(reasons), 10), "deadlock")
    schedule.expect("cancelled" not in reasons, "motion refused")
    world.run(0.03)
    schedule.expect(not world.is_powered, "motor left running")


SCENES = {"set_pose": _poses, "motions and modes": _motions}


def run_schedule(scene: str, seed: int, has_lock: bool = True) -> set[str]:
    """Everything that goes wrong in one schedule of one of SCENES."""
    schedule = Schedule(seed, has_lock)
    with schedule.rig:
        SCENES[scene](schedule)
    said = schedule.world.output
    schedule.expect("task" not in said and "could not" not in said, "a task failed")
    return {*schedule.found, *map(repr, schedule.world.errors)}
