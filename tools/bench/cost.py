"""What a tick costs on the VM, in units of the plain arc update.

A run against the simulator is recorded and then played back to a new VM, whose devices so answer
at once. The VM's meter leaves out the playing back itself, and garbage collections.
"""

import io
import marshal
import math
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reckon_tools.probe import PLAIN_ARC

from .fleet import STANDARD, WALL_SENSORS, Robot
from .vm.compiler import CORTEX_A9, build_counter, build_vm
from .vm_rig import VmRig

_TICK_US = 10_000
# Timing is the least of so many playbacks, since other work on the computer only ever adds to it.
_PLAYBACKS = 7
_MEASURE_UNITS = """
from vex import wait
def measure(arc):
    while True:
        arc.twice()
        arc.twice()
        wait(10)
"""
_UNITS_A_TICK = 4
# It is built as a team's program is, since the names that the build chooses affect the speed.
_PROGRAM = """
PATH = {path}
def prepare(writes_log):
    # The VM's stand-in for a device is slow to find a method the first time.
    chassis._inner.drive.send([0, 0])
    chassis._inner.drive.stop()
    if writes_log:
        chassis.start_log()
    return chassis._inner.watchdog.tasks[0]._thread
def go(mark):
{calls}
prepare, go, chassis.start
"""
_CALL = "    wait(50)\n    mark()\n    assert chassis.{}.reason == 'arrived'\n"
MOTIONS = (
    "turn_to_angle(90)", "turn_to_point(0, -40)", "turn_by(-30)", "drive_to_point(0, 0)",
    "drive_to_pose(24, 24, 90)", "drive_distance(-20)",
)  # fmt: skip


@dataclass(frozen=True)
class Cost:
    """Of each of some ticks or calls: its time in `units`, and the `bytes` that it allocates."""

    units: NDArray[np.float64]
    bytes: NDArray[np.float64]


@dataclass(frozen=True)
class Costs:
    """A `unit` is in ns, or on ARM in instructions. `collection` is the longest, in units."""

    unit: float
    unit_bytes: float
    odometry: Cost
    whole: Cost
    calls: Cost
    collection: float


def winding_route(legs: int) -> str:
    """The source of a route round the same figure of eight, at eight legs a lap."""
    points = winding_path(legs + 1, legs / 8 * 300 / 0.97)[1:]
    return "Route(0, 0, 0)" + "".join(f".through({x}, {y})" for x, y in points)


def winding_path(points: int, inches: float = 300) -> list[tuple[float, float]]:
    """So many `points` along a figure of eight, which goes round again if it must."""
    angles = np.linspace(0, inches / 300 * 0.97 * math.tau, points)
    return [(round(48 * math.sin(a), 2), round(28 * math.sin(2 * a), 2)) for a in angles.tolist()]


def measure(
    path: list[tuple[float, float]] | str,
    is_loaded: bool,
    on_arm: bool = False,
    is_timed: bool = True,
    robot: Robot = STANDARD,
) -> Costs:
    """The `robot`'s costs, along `path` and then in each of MOTIONS.

    A text is the source of a route from (0, 0, 0).
    If it `is_loaded`, it also has four wall sensors and writes a log. Unless it `is_timed`,
    only its bytes are exact.
    """
    if is_loaded:
        robot = replace(robot, corrections=WALL_SENSORS)
    calls = "".join(_CALL.format(call) for call in ("follow(PATH)", *MOTIONS))
    program = _PROGRAM.format(path=path, calls=calls)
    card = {"plain_arc.py": PLAIN_ARC.read_text() + _MEASURE_UNITS}
    with VmRig(robot, card=card, records=True, extra=program, is_whole=False) as rig:
        scheduler = rig.world.scheduler
        odometry = rig.ask(f"prepare({is_loaded})")._thread.number
        unit = scheduler.spawn(
            lambda: rig.evaluate(
                "__import__('plain_arc').measure(__import__('plain_arc').PlainArc())"
            )
        ).number
        rig.world.run(0.1)
        first = len(rig.requests)
        caller = rig.do(lambda: scheduler.current and scheduler.current.number)
        rig.ask("go(info)")
        count = _PLAYBACKS if is_timed and not on_arm else 1
        playbacks = [_play_back(rig, on_arm) for _ in range(count)]
    return _add_up(rig.requests[first:], np.array(playbacks)[:, first:], odometry, unit, caller)


def _play_back(rig: VmRig, on_arm: bool) -> list[tuple[int, int, int]]:
    """The (cost, bytes, collection) before each of the recorded run's requests."""
    command: list[str | Path] = [build_vm(), *rig.arguments]
    if on_arm:
        (rig.folder / "count").write_bytes(bytes(4))
        qemu = "qemu-arm", "-cpu", "cortex-a9", "-plugin"
        counter = f"{build_counter()},count=count"
        command = [*qemu, counter, build_vm(CORTEX_A9), *rig.arguments, "count"]
    (rig.folder / "script").write_bytes(rig.script)
    with (rig.folder / "script").open("rb") as script, (rig.folder / "out").open("wb") as out:
        subprocess.run(command, cwd=rig.folder, stdin=script, stdout=out, check=True)
    output = io.BytesIO((rig.folder / "out").read_bytes())
    return [marshal.load(output)[:3] for _ in rig.requests]


def _add_up(
    requests: list[tuple[int, int, str]],
    playbacks: NDArray[np.int64],
    odometry: int,
    unit: int,
    caller: int,
) -> Costs:
    times, threads, methods = map(np.array, zip(*requests, strict=True))
    ticks = (times - times[threads == odometry][0]) // _TICK_US
    # A call runs from the routine's mark to the first volts, in its own thread and the motion task.
    calls = np.full(len(times), -1)
    starts = np.flatnonzero(methods == "info") + 1
    for number, start in enumerate(starts):
        end = start + np.argmax(methods[start:] == "spin") + 1
        calls[start:end][np.isin(threads[start:end], [caller, threads[end - 1]])] = number

    def cost(groups: NDArray[np.int64], chosen: NDArray[np.bool_]) -> NDArray[np.float64]:
        """A row of costs and a row of bytes, for the groups that have any `chosen` request."""
        sums = [
            [np.bincount(groups[chosen], playback[chosen, column]) for playback in playbacks]
            for column in range(2)
        ]
        return np.array(np.min(sums, axis=1)[:, np.unique(groups[chosen])])

    unit_cost, unit_bytes = np.median(cost(ticks, threads == unit), axis=1) / _UNITS_A_TICK
    is_whole = (ticks >= ticks[starts[0]]) & (ticks < ticks[-1])
    # The work of making a call is counted once, with the call.
    is_tick = is_whole & (threads != unit) & ((calls < 0) | (threads != caller))
    odometry_ticks, whole_ticks, each_call = (
        Cost(amounts / unit_cost, sizes)
        for amounts, sizes in (
            cost(ticks, is_whole & (threads == odometry)),
            cost(ticks, is_tick),
            cost(calls, calls >= 0),
        )
    )
    collection = playbacks[:, :, 2].min(axis=0).max() / unit_cost
    return Costs(unit_cost, unit_bytes, odometry_ticks, whole_ticks, each_call, collection)
