"""Listens to the library's events: what robot a program declares, and what it asks of it."""

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from reckon import events
from reckon.tracking.health import IS_LENT
from vex._motor_group import motors_of

from ..build import Program
from ..build.modules import teams_own
from ..errors import place
from ..world.field import INCH, touches
from ..world.motor import Command
from ..world.scheduler import SimThread
from ..world.world import Move, World
from . import advice
from .arena import Arena
from .declared import robot_of
from .intent import Intent
from .mirror import Mirror
from .placement import Placement
from .route_notes import RouteNotes
from .sandbox import FILE_NAME
from .steps import Pose, Step, arguments_of, failure_of

_DRIVING = "volts", "speed"
_HANDOVER_SECONDS = 0.15  # for which a motion with an exit speed may drive on after its end


class Selector(NamedTuple):
    """What `compete` offers: the very list of (name, function), and `choose(routine, side)`."""

    routines: list[tuple[Any, Callable[[], object]]]
    sides: int
    choose: Callable[[int, int], None]


class Spy:
    """Assembles the robot in `world`, places it, and keeps its `steps`.

    `names` are the running program's globals.
    """

    def __init__(self, program: Program, world: World, names: dict[str, Any]) -> None:
        self._program, self._world, self._names = program, world, names
        # The library's Declaration, once the program has made its chassis.
        self.declared: Any = None
        self.selector: Selector | None = None
        self.steps: list[Step] = []
        self.routes = RouteNotes(program, names, self._calling_line)
        # The field that the robot stands on, and the one that its program names.
        self.arena: Arena | None = None
        self.named_arena = Arena()
        # These hear when the program has made its chassis; and of each step and `set_pose`.
        self.on_chassis: list[Callable[[], None]] = []
        self.on_call: list[Callable[[Step], None]] = []
        self.has_spun = self.has_met_wall = False
        # Seconds since the program started, and what the odometry noticed then.
        self.faults: list[tuple[float, str]] = []
        # The same, with the name of the action that began then.
        self.actions: list[tuple[float, str]] = []
        self._start: Pose | None = None
        self._intent = Intent()
        # The next step of each of the library's calls that has not ended, by the call's identity.
        self._called: dict[int, Step] = {}
        # Each with what tells how it ended, if that is not an event.
        self._running: dict[Step, Callable[[], str | None]] = {}
        self._hasty_actions: set[SimThread | None] = set()
        world.on_step.append(self._watch_steps)
        world.on_command.append(self._note_command)
        world.on_move.append(self._note_move)
        world.caller = lambda: place(*self._calling_line())

    @property
    def chassis(self) -> Any:
        return self.declared and self.declared.chassis

    @property
    def is_moving(self) -> bool:
        return bool(self._running or self._called)

    @property
    def placement(self) -> Placement:
        """Where the program's coordinates lie on the field."""
        return self._intent.placement

    @property
    def mirror(self) -> Mirror:
        return self._intent.mirror

    def stand_on(self, arena: Arena) -> None:
        """Set up this field, unless there is one already."""
        if not self.arena:
            self.arena = arena
            self._world.furnish(arena.elements, arena.pieces)

    def stand_at(self, start: Pose) -> None:
        """Put the robot there, whatever its program will say."""
        self._start = start
        self._put_down((0, 0, 0))

    def listen(self, kind: str, listener: Callable[..., None]) -> None:
        """As `reckon.events.listen`, for the program's copy of the library, once that has run."""
        name = self._program.name_of("reckon.events.listeners")
        if name:
            listeners = self._names[name]
            listeners[kind] = [*listeners.get(kind, ()), listener]

    def attach(self) -> None:
        """Start listening: the program's library has run, and its own lines have not."""
        self.listen(events.CHASSIS_MADE, self._assemble)
        self.listen(events.ROUTE_MADE, self.routes.on_made)
        self.listen(events.COMPETING, self._on_competing)
        self.listen(events.STEP_CALLED, self._on_step_called)
        self.listen(events.STEP_BEGAN, self._on_step_began)
        self.listen(events.STEP_ENDED, self._on_step_ended)
        self.listen(events.CALL_ENDED, self._on_call_ended)
        self.listen(events.ACTION_BEGAN, self._on_action)
        self.listen(events.POSE_SET, self._on_pose_set)
        self.listen(events.MIRRORED, self._on_mirrored)
        self.listen(events.MOTORS_LENT, self._shift_gears)
        self.listen(events.FAULT, self._on_fault)

    def _assemble(self, declared: Any) -> None:
        self.declared, robot = declared, robot_of(declared)
        self._intent.half_track = robot.track_width / 2
        self.named_arena = Arena.of(declared.field)
        self.stand_on(self.named_arena)
        self._world.assemble(robot)
        advice.on_cartridges(self._world, robot, declared.drive.motor_rpm)
        if self._start:
            self._put_down(self.placement.own)
        for beam in declared.beams:
            self._world.mounts[beam.sensor._port] = beam.x, beam.y, beam.direction, beam.height
        for listener in self.on_chassis:
            listener()

    def _on_competing(self, *offered: Any) -> None:
        self.selector = Selector(*offered)

    def _on_fault(self, sensor: str, message: str) -> None:
        # An IMU is set aside at every start, until it has been calibrated.
        if not (message == IS_LENT and sensor.startswith("IMU")):
            self.faults.append((self._world.time, f"{sensor} {message}"))

    def _on_pose_set(self, new: Any, given: Any) -> None:
        """Until the robot first moves, `set_pose` says where the team has put it."""
        self._intent.forget()
        if given and self._world.body.travelled < 0.01 * INCH:
            self._put_down((new.x, new.y, math.degrees(new.heading)))
        for listener in self.on_call if given else ():
            listener(self._new_step("set_pose", given._asdict()))

    def _put_down(self, own: Pose) -> None:
        body, truth = self._world.body, self._world.truth
        x, y, heading = self._start or own
        self._intent.placement = Placement(own, (x, y, heading))
        body.place(x, y, heading)
        self._world.is_placed = True
        overlap = body.overlap()
        # Until the program has declared its robot, the size is only a guess.
        if overlap > 0.05 * INCH and self._world.robot:
            self._world.warnings.append(
                f"The robot, {body.length / INCH:g} by {body.width / INCH:g} in, starts"
                f" {overlap / INCH:.1f} in inside a wall or a box. Check"
                f" {'--start' if self._start else 'set_pose'}, or give its real size with"
                f" {'length= and width= on the drive' if self.declared else '--truth size=INCHES'}."
            )
        body.place(x + truth.misplaced_x, y + truth.misplaced_y, heading + truth.misplaced_heading)
        if overlap <= 0.05 * INCH:
            body.back_out()

    def _on_mirrored(self, x: bool, y: bool, swap: bool) -> None:
        self._intent.mirror = Mirror(x, y, swap)

    def _shift_gears(self, motors: list[Any], is_lent: bool) -> None:
        """A team's power take-off is taken to shift just as the program says so."""
        for motor in motors_of(motors):
            self._world.motors[motor._port].engage(not is_lent)

    def _on_action(self, action: object, may_run_motions: bool) -> None:
        name = getattr(action, "__name__", "")
        name = self._program.origins.get(name, name).rpartition(".")[2]
        self.actions.append((self._world.time, name))
        if not may_run_motions:
            self._hasty_actions.add(self._world.scheduler.current)

    def _note_command(self, port: int, command: Command) -> None:
        """A program that drives the motors between motions has left its last target behind."""
        world = self._world
        self.has_spun = self.has_spun or bool(command.value)
        self._close_vex_moves()
        if self._running or not (self.steps and command.value and command.kind in _DRIVING):
            return
        is_rolling_on = world.time - self.steps[-1].end < _HANDOVER_SECONDS
        is_chained = is_rolling_on and self.steps[-1].arguments.get("exit_speed")
        if world.motors[port].shaft in world.body.shafts and not is_chained:
            self._intent.forget()

    def _calling_line(self) -> tuple[Path, int]:
        """The innermost of the team's own lines that is running."""
        return self._calling_lines()[0]

    def _calling_lines(self) -> list[tuple[Path, int]]:
        """All of them, innermost first."""
        frame = inspect.currentframe()
        sources = []
        while frame:
            if frame.f_code.co_filename == FILE_NAME:
                sources.append(self._program.source_of(frame.f_lineno))
            frame = frame.f_back
        return teams_own(sources) or [self._program.source_of(1)]

    def _new_step(self, motion: str, arguments: dict[str, Any]) -> Step:
        lines = self._calling_lines()
        step = Step(motion, arguments, *lines[0], start=self._world.time, mirror=self.mirror)
        step.callers = tuple(reversed(lines))
        return step

    def _note_move(self, move: Move) -> None:
        """One of VEX's own moves, which counts from wherever the robot is."""
        self._close_vex_moves()
        self._intent.forget()
        amount = {"degrees": move.degrees} if move.inches is None else {"inches": move.inches}
        given = {"target": move.target, "tolerance": 1, "exit_speed": 0, "timeout": None, **amount}
        step = replace(self._new_step(move.name, given), mirror=Mirror())
        self._begin(step, lambda: move.ending)

    def _on_step_called(self, call: Any) -> None:
        self._called[id(call)] = self._new_step(call.name, arguments_of(call))
        if self._world.scheduler.current in self._hasty_actions:
            self._world.warn(advice.MOTION_IN_ACTION)

    def _on_step_began(self, call: Any, target: Any, waypoints: Sequence[Any]) -> None:
        step = self._called[id(call)]
        if step in self.steps or step.end:
            step = self._called[id(call)] = step.next_stretch(self._world.time)
        # Its clock starts at its call, or once the step before has let go of the drive.
        step.start = max([step.start, *(each.end for each in self.steps[-1:])])
        if len(waypoints) == 1:
            step.end = self._world.time  # The route only pauses at its start.
            return
        if waypoints:
            self._add_route(step, len(waypoints) - 1)
        self._begin(step, lambda: None)

    def _add_route(self, step: Step, count: int) -> None:
        note, first = self.routes.of(step.arguments["path"]), step.first_waypoint
        step.legs = self._intent.legs_of(note, step.mirror)[first : first + count]
        line = self.routes.planned_line(note, first, first + count)
        step.route = [self._intent.on_field(*point, step.mirror) for point in line]
        if not first:
            x, y, heading = self.placement.inverse.pose(self._world.body.pose)
            mirror = step.mirror.inverse
            here = *mirror.point(x, y), mirror.heading(heading)
            self._world.warnings += self.routes.warnings_at_start(note, here)

    def _on_step_ended(self, call: Any, reason: str) -> None:
        if (step := self._called[id(call)]) in self._running:
            self._close(step, reason)

    def _on_call_ended(self, call: Any, reason: str) -> None:
        step = self._called.pop(id(call))
        if step not in self.steps and not (step.end or self.routes.is_route(call)):
            # It never had its turn.
            self._begin(step, lambda: None)
            self._close(step, reason)

    def _begin(self, step: Step, ending: Callable[[], str | None]) -> None:
        step.end = self._world.time
        step.pose = self._world.body.pose
        self._intent.open(step, step.pose)
        self.steps.append(step)
        self._running[step] = ending
        for listener in self.on_call:
            listener(step)

    def _watch_steps(self) -> None:
        for step in self._running:
            if step.route or step.legs:
                step.trail.append(self._world.body.pose[:2])
        self._close_vex_moves()

    def _close_vex_moves(self) -> None:
        for step, ending in list(self._running.items()):
            if reason := ending():
                self._close(step, reason)

    def _close(self, step: Step, reason: str) -> None:
        body = self._world.body
        step.close(self._world.time, body.pose, reason)
        self._intent.close(step)
        del self._running[step]
        self.has_met_wall |= bool(failure_of(step) and touches(body.outline, ()))
