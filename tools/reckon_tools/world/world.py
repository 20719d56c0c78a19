"""Everything outside the program: the clock, the ports, the battery and the robot."""

import heapq
import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from .body import Body, Roller
from .display import Display
from .feed import STEP_US, Feed, steps
from .field import INCH, Box, Solid, clutter
from .field_control import FieldControl, Mode
from .mishaps import Mishaps
from .motor import COAST, Command, SmartMotor, current_cap
from .robot import DeclaredRobot, as_wired, build_body
from .scheduler import Scheduler
from .truth import Truth
from .wiring import Port

_DT = STEP_US / 1e6
_COMMAND_STEPS = steps(0.005)
_NO_VOLTS = Command("volts", 0.0)
_BATTERY_OHMS = 0.1
_DRIVER_DROP = 0.3  # volts lost in a motor's own electronics
_CARD_BYTES = 16384  # that take as long to write as a file does to open and close; a guess


@dataclass
class Move:
    """A call such as `drive_for`, with its `target` as given. It means `inches` or `degrees` on."""

    name: str
    target: float
    inches: float | None = None
    degrees: float | None = None
    ending: str | None = None


class World:
    """One simulation. The `vex` module acts on the newest."""

    def __init__(
        self, truth: Truth | None = None, seed: int = 0, boxes: Sequence[Box] = ()
    ) -> None:
        global _current
        _current = self
        self.truth, self.seed = truth or Truth(), seed
        self.scheduler = Scheduler(
            self._advance, lambda error: self.errors.append(error), self.warn
        )
        self.field = FieldControl(self.scheduler, self.truth.callback_survives)
        self.errors: list[BaseException] = []
        self.console: list[tuple[float, str]] = []
        # What a brain may put up with, but a team should hear of.
        self.warnings: list[str] = []
        # Gives the team's file and line that is running, once someone who knows has set it.
        self.caller: Callable[[], str] = lambda: ""
        self.files: dict[str, bytearray] = {}
        # Bytes that the SD card can still take; None for no card.
        self.card_space: int | None = 2**30
        # What the `vex` module keeps for each port, and for each screen and controller.
        self.devices: dict[Port, Any] = {}
        self.feeds: dict[Port, Feed] = {}
        self.motors: dict[int, SmartMotor] = {}
        self.empty_ports: set[Port] = set()
        self.robot: DeclaredRobot | None = None
        # What is really there, if it is not what the program will declare.
        self.real_robot: DeclaredRobot | None = None
        self.body = Body(1.0, 1.0, 15 * INCH, 15 * INCH)
        self.is_placed = False
        self.boxes: list[Solid] = list(boxes)
        # What stops a beam. Loose objects do, though they are nothing to a robot.
        self.in_sight = self.boxes + clutter(self.truth.wall_clutter, self.random_for("clutter"))
        self.mishaps = Mishaps()
        self.display = Display()
        # Where distance sensors are, as (x, y, direction, height) in a team's units.
        self.mounts: dict[Port, tuple[float, float, float, float]] = {}
        self.battery_volts, self.battery_amps = self.truth.battery, 0.0
        # Called at every step: before the devices send their packets, and after.
        self.before_packets: list[Callable[[], None]] = []
        self.on_step: list[Callable[[], None]] = []
        self.on_command: list[Callable[[int, Command], None]] = []
        # Hears of each move that one of VEX's own drivetrains begins.
        self.on_move: list[Callable[[Move], None]] = []
        self._watched: dict[object, Callable[[], None]] = {}
        self._trackers: dict[Port, tuple[Roller, float]] = {}
        self._events: list[tuple[int, int, Callable[[], object]]] = []
        self._event_order = count()
        self._step = 0
        self.scheduler.period = round(self.truth.period * 1e6) or 1
        if self.truth.pauses:
            self._pause_now_and_then(self.random_for("pauses"))

    @property
    def time(self) -> float:
        """Seconds since the program started."""
        return self.scheduler.now / 1e6

    @property
    def output(self) -> str:
        """All that the program has printed."""
        return "".join(text for _, text in self.console)

    @property
    def is_powered(self) -> bool:
        """Whether any motor has been left with volts as its last command."""
        last = [m.on_the_wire[-1][1] if m.on_the_wire else m.command for m in self.motors.values()]
        return any(command.kind == "volts" and command.value for command in last)

    def pose_now(self) -> tuple[float, float, float]:
        """The true pose at this very microsecond, which may fall between two physics steps."""
        body, ahead = self.body, (self.scheduler.now - self._step * STEP_US) / 1e6
        x, y, heading = body.pose
        turn = math.degrees(body.spin * ahead)
        return x + body.vx * ahead / INCH, y + body.vy * ahead / INCH, heading - turn

    def random_for(self, purpose: object) -> random.Random:
        """Chance of its own for each purpose, so that adding a device changes no other."""
        return random.Random(f"{self.seed} {purpose}")

    def run(self, seconds: float) -> None:
        """Let the program and the physics run."""
        self.scheduler.sleep(round(seconds * 1e6))

    def run_until(self, condition: Callable[[], bool], seconds: float) -> bool:
        """Run until `condition()`, but no longer than `seconds`. True if it came to hold."""
        end = self.time + seconds
        while not condition():
            if self.time >= end - 1e-9:
                return False
            self.run(0.005)
        return True

    def after(self, seconds: float, action: Callable[[], object]) -> None:
        """Do something to the world later."""
        when = self._step + max(1, steps(seconds))
        heapq.heappush(self._events, (when, next(self._event_order), action))

    def say(self, text: str) -> None:
        """Add to what the brain has printed."""
        if not self.scheduler.closed:
            self.console.append((self.time, text))

    def warn(self, text: str) -> None:
        """Tell the team, once, of something at the line that is running."""
        place = self.caller()
        text = f"{place}: {text}" if place else text
        if text not in self.warnings:
            self.warnings.append(text)

    def watch(self, key: object, check: Callable[[], None]) -> None:
        """Call `check` at every step, unless something is watched under that `key` already."""
        if self._watched.setdefault(key, check) is check:
            self.on_step.append(check)

    def use_card(self, size: int) -> None:
        """Take as long as writing `size` bytes does. No other thread runs meanwhile."""
        seconds = self.truth.card_seconds * (1 + size / _CARD_BYTES)
        if self.scheduler.current and not self.scheduler.closed:
            self.scheduler.freeze(round(seconds * 1e6))

    def missing_port(self) -> int:
        """A new port, past the brain's own, with nothing in it."""
        port = next(n for n in count(100) if n not in self.empty_ports)
        self.empty_ports.add(port)
        return port

    def assemble(self, robot: DeclaredRobot) -> None:
        """Gear the motors to a chassis where the last stood, with its tracking wheels down."""
        self.robot, old = robot, self.body
        robot = as_wired(self.real_robot or robot, self.truth.wiring)
        self.body = build_body(robot, self.truth, self.motors.__getitem__)
        self.body.place(*old.pose)
        self.body.turned, self.body.travelled = old.turned, old.travelled
        self.body.boxes = self.boxes
        for tracker, roller in zip(robot.trackers, self.body.rollers, strict=True):
            diameter = (self.truth.tracker_diameter or tracker.diameter) * INCH
            circumference = math.pi * diameter * self.truth.tracker_scale
            self._trackers[tracker.port] = roller, 360 * tracker.counts / circumference

    def furnish(self, fixed: Sequence[Solid], loose: Sequence[Solid]) -> None:
        """Add a game's elements and pieces. Only beams meet the `loose` ones."""
        self.boxes += fixed
        self.in_sight += [*fixed, *loose]

    def shaft_degrees(self, port: Port) -> float:
        """How far the encoder on `port` has turned; 0 for one that is not on a tracking wheel."""
        if port not in self._trackers:
            return 0.0
        roller, degrees_per_metre = self._trackers[port]
        return roller.travel * degrees_per_metre

    def add_feed(
        self, port: Port, measure: Callable[[], tuple[float, ...]], period: float, delay: float
    ) -> Feed:
        feed = Feed(measure, period, delay, self.random_for(("phase", port)).random())
        feed.timestamp = self.scheduler.now // 1000
        self.feeds[port] = feed
        if port in self.empty_ports:
            feed.unplug(reads_zero=True)
        return feed

    def unplug(self, port: Port) -> None:
        """Pull a cable: `port` counts from 0 as in `vex.Ports`, or is a letter."""
        self.empty_ports.add(port)
        if port in self.feeds:
            self.feeds[port].unplug(self.truth.unplugged_reads_zero and isinstance(port, int))

    def plug(self, port: Port) -> None:
        self.empty_ports.discard(port)
        if port in self.feeds:
            self.feeds[port].plug()

    def command(self, port: int, command: Command) -> None:
        """Send a motor a command. Commands leave the brain every 5 ms, and then take a while."""
        if self.scheduler.closed:
            return
        self.scheduler.count_command()
        for listener in self.on_command:
            listener(port, command)
        if command == _NO_VOLTS and not self.truth.zero_volts_brakes:
            command = COAST
        leaves = (self._step // _COMMAND_STEPS + 1) * _COMMAND_STEPS
        self.motors[port].on_the_wire.append((leaves + steps(self.truth.command_delay), command))

    def _pause_now_and_then(self, chance: random.Random) -> None:
        self.scheduler.hold_threads(round(self.truth.pauses * 1e6))
        self.after(
            self.truth.pauses + chance.uniform(0.1, 0.4), lambda: self._pause_now_and_then(chance)
        )

    def _advance(self) -> None:
        self._power_motors()
        self.mishaps.act_on(self.body, self.time)
        self.body.step(_DT)
        self._step += 1
        while self._events and self._events[0][0] <= self._step:
            heapq.heappop(self._events)[2]()
        for listener in self.before_packets:
            listener()
        for feed in self.feeds.values():
            feed.step(self._step)
        for listener in self.on_step:
            listener()

    def _power_motors(self) -> None:
        supply = min(12.0, self.battery_volts - _DRIVER_DROP)
        cap = current_cap(len(self.motors))
        disabled = self.field.mode is Mode.DISABLED
        watts = 0.0
        for port, motor in self.motors.items():
            while motor.on_the_wire and motor.on_the_wire[0][0] <= self._step:
                motor.command = motor.on_the_wire.popleft()[1]
            cut = disabled or port in self.empty_ports
            if cut and not self.truth.motors_resume:
                motor.command = COAST
            motor.energise(COAST if cut else motor.command, supply, cap, _DT)
            if (drawn := motor.volts * motor.amps) > 0:
                watts += drawn
            if motor.shaft not in self.body.shafts and (motor.torque or motor.shaft.speed):
                motor.shaft.turn_freely(_DT)
        self.battery_amps = watts / self.battery_volts
        sagged = self.truth.battery - _BATTERY_OHMS * self.battery_amps
        self.battery_volts += (sagged - self.battery_volts) / 2


_current: World | None = None


def current_world() -> World:
    """The newest world, or an empty one for code that imports `vex` outside the simulator."""
    return _current or World()
