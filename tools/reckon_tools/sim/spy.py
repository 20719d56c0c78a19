"""Watches a program's calls into Reckon: what robot it declares, and what it asks of it.

It wraps classes as they are made and only looks on, so the library needs no hooks for it.
"""

import functools
import inspect
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

from reckon.log_format import BEGAN, ENDED, PLACED, header
from vex._motor_group import motors_of

from ..build import Program
from ..build.modules import teams_own
from ..errors import place
from ..world.field import INCH, touches
from ..world.motor import Command
from ..world.robot import DeclaredRobot, DeclaredTracker
from ..world.world import Move, World
from . import advice
from .arena import Arena
from .intent import Intent
from .mirror import Mirror
from .placement import Placement
from .route_notes import RouteNotes, planned_line
from .sandbox import FILE_NAME
from .steps import TARGETS, Pose, Step, failure_of
from .watch import Arguments, watch

_KINDS = {"TankDrive": "tank", "XDrive": "x", "MecanumDrive": "mecanum"}
_WHEELS = "left", "right", "front_left", "front_right", "back_left", "back_right"

_DRIVING = "volts", "speed"
_HANDOVER_SECONDS = 0.15  # for which a motion with an exit speed may drive on after its end


class Spy:
    """Assembles the robot in `world`, places it, and keeps its `steps`."""

    def __init__(self, program: Program, world: World) -> None:
        self._program, self._world = program, world
        self.chassis: Any = None
        self.selector: Any = None
        self.tuning: dict[str, Any] = {}
        self.steps: list[Step] = []
        self.routes = RouteNotes(self._calling_line)
        # The field that the robot stands on, and the one that its program names.
        self.arena: Arena | None = None
        self.named_arena = Arena()
        # These hear when the program has made its chassis; and of each step and `set_pose`.
        self.on_chassis: list[Callable[[], None]] = []
        self.on_call: list[Callable[[Step], None]] = []
        # Every odometry tick, and the true pose then.
        self.keeps_ticks = False
        self.log_header: list[str] = []
        self.ticks: list[tuple[Any, Pose]] = []
        self._start: Pose | None = None
        self.has_spun = self.has_met_wall = False
        # Seconds since the program started, and what the odometry noticed then.
        self.faults: list[tuple[float, str]] = []
        self._declared: dict[object, Arguments] = {}
        self._kinds: dict[type, str] = {}
        self._calls: dict[object, Step] = {}
        # Each with what tells how it ended, once it has.
        self._running: list[tuple[Step, Callable[[], str | None]]] = []
        # Seconds since the program started, and the name of the action that began then.
        self.actions: list[tuple[float, str]] = []
        self._intent = Intent()
        world.on_step.append(self._close_steps)
        world.on_command.append(self._note_command)
        world.on_move.append(self._note_move)
        world.caller = lambda: place(*self._calling_line())

    @property
    def is_moving(self) -> bool:
        return bool(self._running)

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

    def on_class(self, key: str, made: type) -> None:
        """Hear of a class that the program has just defined."""
        if not key.startswith("reckon."):
            return
        name = key.rpartition(".")[2]
        if name in _KINDS:
            self._kinds[made] = _KINDS[name]
        if name in (*_KINDS, "TrackingWheel", "WallSensor"):
            watch(made, "__init__", after=self._declare)
        elif name == "Selector":
            watch(made, "__init__", after=lambda given: setattr(self, "selector", given["self"]))
        elif name == "Route":
            self.routes.made = made
            watch(made, "__init__", after=self.routes.on_start)
            watch(made, "through", after=self.routes.on_waypoint)
            watch(made, "stop_at", after=self.routes.on_waypoint)
        elif name == "Job":
            watch(made, "__init__", after=self._open_step)
        elif name == "Triggers":
            watch(made, "_call", before=self._note_action)
        elif name == "Core":
            watch(made, "place", after=self._place)
        elif name == "BaseChassis":
            watch(made, "__init__", after=self._assemble)
            watch(made, "mirror", after=self._mirror)
            watch(made, "set_pose", after=self._note_set_pose)
            watch(made, "lend", after=functools.partial(self._shift_gears, False))
            watch(made, "reclaim", after=functools.partial(self._shift_gears, True))
        elif name == "Chassis":
            for motion in TARGETS:
                watch(made, motion, before=functools.partial(self._note_call, motion))

    def _declare(self, arguments: Arguments) -> None:
        self._declared[arguments["self"]] = arguments

    def _assemble(self, arguments: Arguments) -> None:
        self.chassis = arguments["self"]
        drive = self._declared[arguments["drive"]]
        groups = [motors_of(drive[name]) for name in _WHEELS if name in drive]
        trackers = []
        for wheel in arguments["wheels"]:
            given = self._declared[wheel]
            sensor = given["sensor"]
            # The team has reversed whatever needed it, so the sensor is mounted to suit.
            flipped = bool(given["reverse"]) != sensor._reversed
            counts = given["gear_ratio"] * (-1 if flipped else 1)
            spot = given["x"], given["y"], given["direction"]
            trackers.append(DeclaredTracker(sensor._port, given["diameter"], *spot, counts))
        robot = DeclaredRobot(
            next(self._kinds[kind] for kind in type(drive["self"]).__mro__ if kind in self._kinds),
            [[(motor._port, motor._reversed) for motor in group] for group in groups],
            drive["wheel_diameter"],
            drive["wheel_rpm"],
            drive["track_width"],
            drive.get("wheelbase", 0),
            drive["weight"],
            drive.get("all_omni", False),
            trackers,
            drive["small_motors"],
        )
        self._intent.half_track = robot.track_width / 2
        self.tuning = arguments["tuning"]._inner if arguments["tuning"] else {}
        self.named_arena = Arena.of(arguments["field"])
        self.stand_on(self.named_arena)
        self._world.assemble(robot)
        advice.on_cartridges(self._world, robot, drive["motor_rpm"])
        if self._start:
            self._put_down(self.placement.own)
        for correction in arguments["corrections"]:
            if given := self._declared.get(correction, {}):
                mount = given["x"], given["y"], given["direction"], given["height"] or 0
                self._world.mounts[given["distance"]._port] = mount
        self.chassis._inner.odometry.listeners.append(self._note_tick)
        for listener in self.on_chassis:
            listener()

    def _note_tick(self, tick: Any) -> None:
        events = [text for text in tick[5] if not text.startswith((BEGAN, ENDED))]
        self.faults += [(self._world.time, text) for text in events if text != PLACED]
        if self.keeps_ticks:
            # Taken now, since calibration changes the geometry later.
            odometry, field = self.chassis._inner.odometry, (self.arena or Arena()).name
            if not self.log_header:
                self.log_header = header(odometry.tracker, odometry.correction_names, field)
            tick = *tick[:5], events, *tick[6:]
            self.ticks.append((tick, self.placement.inverse.pose(self._world.pose_now())))

    def _place(self, arguments: Arguments) -> None:
        """Until the robot first moves, `set_pose` says where the team has put it."""
        self._intent.forget()
        if self._world.body.travelled < 0.01 * INCH:
            _, x, y, heading, _ = arguments.values()
            self._put_down((x, y, math.degrees(heading)))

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
                f"The robot, {body.size / INCH:g} in square, starts {overlap / INCH:.1f} in inside"
                f" a wall or a box. Check {'--start' if self._start else 'set_pose'}, or give its"
                " real size with --truth size=INCHES."
            )
        body.place(x + truth.misplaced_x, y + truth.misplaced_y, heading + truth.misplaced_heading)
        if overlap <= 0.05 * INCH:
            body.back_out()

    def _mirror(self, arguments: Arguments) -> None:
        self._intent.mirror = Mirror(*(bool(arguments[name]) for name in ("x", "y", "swap")))

    def _note_set_pose(self, arguments: Arguments) -> None:
        for listener in self.on_call:
            listener(Step("set_pose", arguments, *self._calling_line()))

    def _shift_gears(self, is_engaged: bool, arguments: Arguments) -> None:
        """A team's power take-off is taken to shift just as the program says so."""
        for motor in motors_of(arguments["motors"]):
            self._world.motors[motor._port].engage(is_engaged)

    def _note_action(self, arguments: Arguments) -> None:
        name = getattr([*arguments.values()][1], "__name__", "")
        self.actions.append(
            (self._world.time, self._program.origins.get(name, name).rpartition(".")[2])
        )

    def _note_command(self, port: int, command: Command) -> None:
        """A program that drives the motors between motions has left its last target behind."""
        world = self._world
        self.has_spun = self.has_spun or bool(command.value)
        if any(ending() for _, ending in self._running):
            self._close_steps()
        if self._running or not (self.steps and command.value and command.kind in _DRIVING):
            return
        is_rolling_on = world.time - self.steps[-1].end < _HANDOVER_SECONDS
        is_chained = is_rolling_on and self.steps[-1].arguments.get("exit_speed")
        if world.motors[port].shaft in world.body.shafts and not is_chained:
            self._intent.forget()

    def _calling_line(self) -> tuple[Path, int]:
        """The innermost of the team's own lines that is running."""
        frame = inspect.currentframe()
        sources = []
        while frame:
            if frame.f_code.co_filename == FILE_NAME:
                sources.append(self._program.source_of(frame.f_lineno))
            frame = frame.f_back
        own = teams_own(sources)
        return own[0] if own else self._program.source_of(1)

    def _note_call(self, motion: str, arguments: Arguments) -> None:
        self._calls[self._world.scheduler.current] = Step(motion, arguments, *self._calling_line())

    def _note_move(self, move: Move) -> None:
        """One of VEX's own moves, which counts from wherever the robot is."""
        self._close_steps()
        self._intent.forget()
        amount = {"degrees": move.degrees} if move.inches is None else {"inches": move.inches}
        given = {"target": move.target, "tolerance": 1, "exit_speed": 0, "timeout": None, **amount}
        self._begin(Step(move.name, given, *self._calling_line()), lambda: move.ending)

    def _open_step(self, arguments: Arguments) -> None:
        self._close_steps()
        endings = arguments["self"].endings
        if step := self._calls.pop(self._world.scheduler.current, None):
            if hasattr(route := step.arguments.get("path"), "_inner"):
                step.legs = self._intent.legs_of(self.routes.of(route))
                step.route = [self._intent.on_field(*point) for point in planned_line(route)]
            self._begin(step, lambda: endings[0][0] if endings else None)

    def _begin(self, step: Step, ending: Callable[[], str | None]) -> None:
        step.start = step.end = self._world.time
        step.pose = self._world.body.pose
        self._intent.open(step, step.pose)
        self.steps.append(step)
        self._running.append((step, ending))
        for listener in self.on_call:
            listener(step)

    def _close_steps(self) -> None:
        for step, ending in self._running[:]:
            body = self._world.body
            step.trail += [body.pose[:2]] if step.route or step.legs else []
            if reason := ending():
                step.close(self._world.time, body.pose, reason)
                self._intent.close(step)
                self._running.remove((step, ending))
                self.has_met_wall |= bool(failure_of(step) and touches(body.outline, ()))
