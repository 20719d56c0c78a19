"""Says where a thread that never ends is waiting, and what for."""

import ast
import sys
from collections.abc import Callable, Iterator
from itertools import pairwise
from types import FrameType
from typing import Any, Self

import vex
from vex._controller import Axis, Button
from vex._screens import BrainScreen

from ..build.modules import teams_own
from ..build.pack import after_packs
from ..errors import place
from ..world.robot import port_name
from ..world.scheduler import SimThread
from .sandbox import FILE_NAME
from .simulation import Simulation

_LOOKS, _SECONDS_APART = 7, 0.05
_SLEEPS = vex.wait.__code__
_BLOCKS = (
    "spin_for",
    "spin_to_position",
    "drive_for",
    "turn_for",
    "turn_to_heading",
    "turn_to_rotation",
)
# Sensors that read the same for ever, unless a Chassis tells the simulator where they are.
_UNMOVED = (
    vex.Bumper, vex.DigitalIn, vex.AnalogIn, vex.Sonar, vex.Optical, vex.Vision, vex.AiVision,
    vex.Distance, vex.Rotation, vex.Encoder,
)  # fmt: skip
_STILL_RUNNING = "the program was still running here when the simulation ended."
_NAME_A_ROUTINE = "To simulate a function of yours instead, name it with --routine."


class Lookout:
    """Watches the last moments before a run is cut off, in the thread that `unfinished()` gives.

    That will be in so many `seconds`. Use it in a `with` block.
    """

    def __init__(
        self, simulation: Simulation, unfinished: Callable[[], SimThread], seconds: float
    ) -> None:
        self._simulation, self._unfinished = simulation, unfinished
        self._thread = simulation.main
        self._profiler = sys.getprofile()
        self._is_over = False
        # Where the thread is at each look, outermost first; and each call that it makes of VEX's.
        self._stacks: list[list[tuple[FrameType, int]]] = []
        self._calls: list[tuple[Any, str]] = []
        for look in range(_LOOKS):
            simulation.world.after(seconds - look * _SECONDS_APART, self._look)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._is_over = True
        sys.setprofile(self._profiler)

    def explain(self) -> str:
        """A warning with the file and line, or nothing if it was in none of the team's."""
        stacks, calls = self._stacks, self._calls
        if not (stacks and stacks[-1]):
            return ""
        is_blocked = len({tuple(stack) for stack in stacks}) == 1 and _blocked_call(self._thread)
        loop = None if is_blocked else _loop_around(self._simulation, stacks)
        reason = _reason(self._simulation, calls, loop) if loop else is_blocked or _STILL_RUNNING
        if loop and not any(name == "wait" for _, name in calls):
            reason += " The loop also has no wait, so it starves other threads: add wait(20, MSEC)."
        line = loop.lineno if loop else stacks[-1][-1][1]
        return f"{place(*self._simulation.program.source_of(line))}: {reason}"

    def _look(self) -> None:
        if self._is_over:
            return
        sys.setprofile(self._note_call)
        self._thread = self._unfinished()
        self._stacks.append(_own_frames(self._simulation, self._thread))
        if any(each.f_code is _SLEEPS for each in _frames_of(self._thread)):
            self._calls.append((None, "wait"))

    def _note_call(self, frame: FrameType, event: str, _: object) -> None:
        caller = frame.f_back
        is_own = event == "call" and self._simulation.world.scheduler.current is self._thread
        if is_own and caller and caller.f_code.co_filename == FILE_NAME != frame.f_code.co_filename:
            self._calls.append((frame.f_locals.get("self"), frame.f_code.co_name))


def second_copy(simulation: Simulation) -> list[str]:
    """A warning, if the top level is itself in the routine that the field is about to start."""
    code = getattr(simulation.routine, "__code__", None)
    frames = _own_frames(simulation, simulation.main)
    for (_, line), (called, _) in pairwise(frames):
        if called.f_code is code:
            return [
                f"{place(*simulation.program.source_of(line))}: this calls the autonomous routine,"
                " which the field starts too, so two copies fight over the motors. Take this"
                " call out."
            ]
    return []


def _frames_of(thread: SimThread) -> Iterator[FrameType]:
    """Innermost first."""
    frame = thread.runner.gr_frame if thread.alive else None
    while frame:
        yield frame
        frame = frame.f_back


def _own_frames(simulation: Simulation, thread: SimThread) -> list[tuple[FrameType, int]]:
    built = (each for each in _frames_of(thread) if each.f_code.co_filename == FILE_NAME)
    lines = [(each, each.f_lineno) for each in built]
    return [each for each in reversed(lines) if teams_own([simulation.program.source_of(each[1])])]


def _loop_around(
    simulation: Simulation, stacks: list[list[tuple[FrameType, int]]]
) -> ast.While | None:
    """The innermost `while` that it never left."""
    tree = ast.parse(after_packs(simulation.program.text))
    loops = [node for node in ast.walk(tree) if isinstance(node, ast.While)]
    found = None
    for level in zip(*stacks, strict=False):
        if len({frame for frame, _ in level}) > 1:
            break
        for loop in loops:
            if all(loop.lineno <= line <= (loop.end_lineno or 0) for _, line in level):
                found = loop
    return found


def _blocked_call(thread: SimThread) -> str:
    moves = [each.f_code.co_name for each in _frames_of(thread) if each.f_code.co_name in _BLOCKS]
    if not moves:
        return ""
    return (
        f"this {moves[-1]} had not ended when the simulation did. If a wall or a goal is in the"
        " way, say where the robot starts with --start, or give the move a limit with set_timeout."
    )


def _reason(simulation: Simulation, calls: list[tuple[Any, str]], loop: ast.While) -> str:
    world = simulation.world
    used = list({id(owner): owner for owner, _ in calls}.values())
    buttons = [_name_of(world.devices, each) for each in used if isinstance(each, Button)]
    has_sticks = any(isinstance(each, Axis) for each in used)
    is_endless = isinstance(loop.test, ast.Constant) and not any(
        isinstance(node, ast.Break | ast.Return) for node in ast.walk(loop)
    )
    if has_sticks and is_endless:
        return f"this loop drives by the sticks, which nobody moves here. {_NAME_A_ROUTINE}"
    if buttons:
        return (
            f"this loop waits for the controller's button {' or '.join(buttons[:4])}. Press it"
            f" with --press {buttons[0]}@1. {_NAME_A_ROUTINE}"
        )
    if any(isinstance(owner, BrainScreen) and name == "pressing" for owner, name in calls):
        return (
            "this loop waits for a touch of the screen. Give one with --press 100,100@1."
            f" {_NAME_A_ROUTINE}"
        )
    if unmoved := [each for each in used if _is_unmoved(simulation, each)]:
        return (
            f"this loop waits for {_describe(unmoved[0])}, whose reading never changes in the"
            " simulator. It moves only a Chassis's own tracking wheels and wall sensors."
        )
    if is_endless:
        return f"this loop has no way out. {_NAME_A_ROUTINE}"
    sensors: list[object] = [
        each for each in used if isinstance(each, vex.Inertial | vex.Gps | vex.Gyro)
    ]
    sensors += [each for each in used if isinstance(each, vex.Motor)]
    if not sensors:
        return "this loop never ends, and reads no sensor that could end it."
    waits = f"this loop waits for {_describe(sensors[0])}, which never reads what it wants."
    if not world.robot:
        return f"{waits} Name the drive's motors with --drive."
    if world.body.touches():
        return f"{waits} The robot is against a wall or a goal: say where it starts with --start."
    return f"{waits} Check its target and its tolerance."


def _is_unmoved(simulation: Simulation, device: object) -> bool:
    world = simulation.world
    trackers = [each.port for each in world.robot.trackers] if world.robot else []
    return isinstance(device, _UNMOVED) and device._port not in (*trackers, *world.mounts)


def _name_of(devices: dict[Any, Any], button: Button) -> str:
    controllers = (each for each in devices.values() if isinstance(each, vex.Controller))
    names = (name for each in controllers for name, value in vars(each).items() if value is button)
    return next(names, "buttonA").removeprefix("button")


def _describe(device: Any) -> str:
    return f"the {type(device).__name__} on port {port_name(device._named_port)}"
