"""Robots that are plugged in at random, and a simulated hand that takes them through setup."""

import cmath
import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import vex
from reckon_tools.build import Program
from reckon_tools.setup import build_setup
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.field import INCH
from reckon_tools.world.robot import DeclaredRobot, DeclaredTracker
from reckon_tools.world.truth import Truth
from reckon_tools.world.wiring import Port
from reckon_tools.world.world import World

from .fleet import PHYSICS

_PORTS = 21
_CARTRIDGES = {100: "red", 200: "green", 600: "blue"}
_GEARINGS = {600: (300, 342.86, 360, 400, 450, 480, 600), 200: (200, 266.67, 280, 300, 333.33, 400)}
# For so many motors on a wheel, the rpm that a team might gear them to.
_RPMS = {1: (200, 343), 2: (200, 480), 3: (280, 600), 4: (400, 600)}
# The hand is a spring and a damper, in SI units for each kilogram, with a limit to its strength.
_STIFFNESS, _DAMPING, _MOST_NEWTONS = 400.0, 40.0, 150.0
_START = 0.0, -30.0, 0.0


@dataclass(frozen=True)
class WiredRobot:
    """What is really there. `others` has the class of whatever else is on a port."""

    parts: DeclaredRobot
    motor_rpm: int
    imu: int | None
    others: dict[int, str]
    truth: Truth

    @property
    def options(self) -> list[str]:
        """A team's true answers to whatever `reckon setup` may ask."""
        parts = self.parts
        small = [
            p + 1 for wheel in parts.motors for p, _ in wheel[len(wheel) - parts.small_motors :]
        ]
        sideways = [each.diameter for each in parts.trackers if each.direction == 90]
        tank_wheels = "omni" if parts.all_omni else "traction"
        answers = {
            "wheels": tank_wheels if parts.kind == "tank" else parts.kind,
            "diameter": parts.wheel_diameter,
            "small-motors": ",".join(map(str, small)) or "none",
            "cartridge": _CARTRIDGES[self.motor_rpm],
            "weight": parts.weight,
            "length": parts.length,
            "width": parts.width,
            "track-width": parts.track_width,
            "wheelbase": parts.wheelbase or None,
            "sideways-diameter": sideways[0] if sideways else None,
        }
        return [f"--{name}={value}" for name, value in answers.items() if value]

    def plug_into(self, world: World) -> None:
        """Every motor is made green: on the same wheels, any cartridge counts the same ticks."""
        for port, _ in (motor for wheel in self.parts.motors for motor in wheel):
            vex.Motor(port)
        for tracker in self.parts.trackers:
            if isinstance(tracker.port, int):
                vex.Rotation(tracker.port)
        for port, name in self.others.items():
            getattr(vex, name)(port)
        if self.imu is not None:
            vex.Inertial(self.imu)
        world.empty_ports |= set(range(_PORTS)) - set(world.devices)
        world.assemble(self.parts)
        world.body.place(*_START)


def wired_at_random(number: int) -> WiredRobot:
    """Each kind of drive in turn, with any ports, signs, gearing and sensors."""
    chance = random.Random(f"wired {number}")
    kind = ("tank", "tank", "tank", "x", "mecanum")[number % 5]
    free = chance.sample(range(_PORTS), _PORTS)
    each_wheel = chance.choice((2, 3, 3, 4) if kind == "tank" else (1, 2))
    motors = [
        [(free.pop(), chance.random() < 0.5) for _ in range(each_wheel)]
        for _ in range(2 if kind == "tank" else 4)
    ]
    motor_rpm = chance.choice((200, 600, 600))
    slowest, fastest = _RPMS[each_wheel]
    gearings = [rpm for rpm in _GEARINGS[motor_rpm] if slowest <= rpm <= fastest]
    track = round(chance.uniform(10, 14.5), 1)
    wheelbase = 0 if kind == "tank" else round(chance.uniform(10, 14), 1)
    has_imu = chance.random() < 0.9
    parts = DeclaredRobot(
        kind,
        motors,
        chance.choice((2.75, 3.25, 4.0)),
        chance.choice(gearings),
        track,
        wheelbase,
        round(chance.uniform(10, 20)),
        kind == "tank" and number % 5 == 2,
        _trackers(chance, free, has_imu),
        int(each_wheel == 3 and chance.random() < 0.4),
        (wheelbase or chance.randint(11, 14)) + 3,
        track + 3,
    )
    others = {
        free.pop(): name for name in chance.sample(("Motor", "Motor", "Distance", "Rotation"), 2)
    }
    truth = Truth(
        friction=chance.uniform(0.8, 1.6),
        imu_scale=chance.uniform(0.992, 1.008),
        tracker_scale=chance.uniform(0.996, 1.004),
        backlash=chance.uniform(0, 0.05),
        **chance.choice(list(PHYSICS.values())),  # type: ignore[arg-type]
    )
    return WiredRobot(parts, motor_rpm, free.pop() if has_imu else None, others, truth)


def _trackers(chance: random.Random, free: list[int], has_imu: bool) -> list[DeclaredTracker]:
    layouts = [(), (0,), (90,), (0, 90), (0, 90), (0, 0, 90), (45, -45)]
    directions = chance.choice(layouts if has_imu else [(), (0, 0, 90)])
    three_wire: list[Port] = [*chance.sample("aceg", 3)]
    has_rotation = chance.random() < 0.7
    diameter = chance.choice((2.125, 2.75, 3.25))
    return [
        DeclaredTracker(
            free.pop() if has_rotation else three_wire.pop(),
            diameter,
            round(chance.uniform(1.5 * (not has_imu), 5), 1) * (-1) ** index,
            round(chance.uniform(-5, 5), 1),
            direction,
            chance.choice((-1, 1)),
        )
        for index, direction in enumerate(directions)
    ]


@dataclass(frozen=True)
class Gesture:
    """What a hand means to do, in inches and clockwise degrees."""

    right: float = 0.0
    forward: float = 0.0
    turn: float = 0.0
    # What goes wrong halfway through.
    mishap: Callable[[World], object] | None = None


def usual_gestures(seed: int) -> list[Gesture]:
    """The three moves, each a little off."""
    between = random.Random(f"hand {seed}").uniform
    return [
        Gesture(between(-1, 1), 47.1 + between(-1, 1), between(-3, 3)),
        Gesture(between(-1, 1), between(-1, 1), 360 + between(-30, 30)),
        Gesture(between(4, 9), between(-0.5, 0.5), between(-3, 3)),
    ]


@cache
def _program() -> Program:
    return build_setup()


def by_hand(
    robot: WiredRobot, gestures: Iterable[Gesture], seed: int = 0, program: Program | None = None
) -> World:
    """The world after the setup program has watched these `gestures`."""
    with Simulation(program or _program(), robot.truth, seed) as simulation:
        take_through(simulation.world, robot, gestures, seed)
    return simulation.world


def take_through(world: World, robot: WiredRobot, gestures: Iterable[Gesture], seed: int) -> None:
    """The same in a `world` where the setup program is about to start."""
    chance = random.Random(f"wobble {seed}")
    robot.plug_into(world)
    world.on_command.append(lambda port, _: world.warn(f"motor {port} was commanded"))
    world.run_until(lambda: "ask push" in world.output, 10)
    for gesture in gestures:
        world.run(chance.uniform(0.3, 1))
        _perform(world, gesture, chance)
        world.run(2)
    world.run_until(lambda: "setup: end" in world.output, 14)


def _perform(world: World, gesture: Gesture, chance: random.Random) -> None:
    """The hand pulls the robot after a point that moves smoothly, and wobbles as it goes."""
    body, began, seconds = world.body, world.time, chance.uniform(2, 4)
    start, start_angle = complex(body.x, body.y), body.angle
    travel = complex(gesture.forward, -gesture.right) * cmath.rect(INCH, start_angle)
    wobbles = [(chance.uniform(0.3, 1.2), chance.uniform(0, math.tau)) for _ in range(3)]

    def pull() -> None:
        time = min(1.0, (world.time - began) / seconds)
        share, swell = (1 - math.cos(math.pi * time)) / 2, math.sin(math.pi * time)
        x, y, angle = (swell * math.sin(math.tau * hz * seconds * time + at) for hz, at in wobbles)
        lead = start + travel * share + 0.4 * INCH * complex(x, y) - complex(body.x, body.y)
        force = body.mass * (_STIFFNESS * lead - _DAMPING * complex(body.vx, body.vy))
        force *= min(1, _MOST_NEWTONS / (abs(force) or 1))
        twist = start_angle - math.radians(gesture.turn * share + 3 * angle) - body.angle
        body.force = force.real, force.imag
        body.torque = body.inertia * (_STIFFNESS * twist - _DAMPING * body.spin)

    if gesture.mishap:
        world.after(seconds / 2, lambda: gesture.mishap and gesture.mishap(world))
    world.on_step.append(pull)
    world.run(seconds + 0.5)
    world.on_step.remove(pull)
    body.force, body.torque = (0.0, 0.0), 0.0
