"""Builds a simulated robot from what a program declares, and what is really so."""

import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass, replace

from .body import Body, Roller, Rub
from .field import INCH
from .motor import SMALL_SIZE, Shaft, SmartMotor
from .sway import GRAVITY, Sway
from .truth import Truth
from .wiring import Port, Wiring

_POUND = 0.45359237  # kg
POUND_FORCE = _POUND * GRAVITY  # newtons
_TYRE_CREEP = 0.03  # how far a tyre slips at the limit of its grip, as a share of its speed
_OVERHANG = 1.5  # inches by which a body of no stated size reaches past its wheels
_FULL_AMPS = 2.5
_BRAKING_SHARE = 0.5  # of what its motors and tyres could do, that a move to a position plans on
_WHEEL_MASS = 0.05  # kg, at the rim
# A wheel that a load all but lifts keeps this share of an even load. Tipping is not simulated.
_LEAST_LOAD = 0.02


def port_name(port: Port) -> str:
    """As it is marked on the brain."""
    return str(port + 1) if isinstance(port, int) else port.upper()


@dataclass(frozen=True)
class DeclaredTracker:
    """A tracking wheel, in a team's units. `counts` is sensor turns per wheel turn, signed."""

    port: Port
    diameter: float
    x: float
    y: float
    direction: float
    counts: float


@dataclass(frozen=True)
class DeclaredRobot:
    """A robot, in a team's units.

    `kind` is "tank", "x" or "mecanum". `motors` lists (port, reversed) for the left and right
    sides, or for the front left, front right, back left and back right wheels. The last
    `small_motors` of each are 5.5 W.
    """

    kind: str
    motors: list[list[tuple[int, bool]]]
    wheel_diameter: float
    wheel_rpm: float
    track_width: float
    wheelbase: float
    weight: float
    all_omni: bool
    trackers: list[DeclaredTracker]
    small_motors: int = 0
    length: float | None = None
    width: float | None = None

    @property
    def full_motors(self) -> float:
        """The drive's power, counted in 11 W motors."""
        return sum(len(wheel) - self.small_motors / 2 for wheel in self.motors)


def as_wired(robot: DeclaredRobot, wiring: Wiring) -> DeclaredRobot:
    """The robot that is really there, as a program would have to declare it."""
    motors = [
        [(int(wiring.real_port(port)), is_reversed) for port, is_reversed in wheel]
        for wheel in robot.motors
    ]
    motors = [[(port, flag != (port in wiring.reversed)) for port, flag in each] for each in motors]
    if wiring.swapped_sides:
        motors = [motors[index ^ 1] for index in range(len(motors))]
    trackers = [replace(each, port=wiring.real_port(each.port)) for each in robot.trackers]
    trackers = [replace(each, counts=each.counts * wiring.sign(each.port)) for each in trackers]
    return replace(robot, motors=motors, trackers=trackers)


def build_body(robot: DeclaredRobot, truth: Truth, motor_at: Callable[[int], SmartMotor]) -> Body:
    """The body, with the motors from `motor_at(port)` geared to its wheels."""
    radius = (truth.wheel_diameter or robot.wheel_diameter) * INCH / 2
    track = truth.track_width or robot.track_width
    usual = max(track, robot.wheelbase) + 2 * _OVERHANG
    length, width = ((truth.size or given or usual) * INCH for given in (robot.length, robot.width))
    body = _loaded_body((truth.weight or robot.weight) * _POUND, length, width, truth)
    side, end = track * INCH / 2, robot.wheelbase * INCH / 2
    noses = (-length / 3, 0, length / 3) if robot.kind == "tank" else (end, -end)
    all_omni = robot.all_omni if truth.all_omni is None else truth.all_omni

    spread = statistics.pvariance(noses)
    # Each wheel's place, and its two frictions with the coefficient of each.
    wheels: list[tuple[float, float, list[tuple[Rub, float]]]] = []

    def load_wheels(at_nose: float, at_left: float) -> None:
        """Share out a weight that acts through this spot, among equally springy wheels."""
        shares = [
            max(_LEAST_LOAD, 1 + at_nose * nose / spread + at_left * left / side**2)
            for nose, left, _ in wheels
        ]
        per_share = body.mass * GRAVITY / sum(shares)
        for share, (_, _, frictions) in zip(shares, wheels, strict=True):
            for rub, coefficient in frictions:
                rub.limit = coefficient * share * per_share

    def add_wheel(shaft: Shaft, nose: float, left: float, angle: float, traction: bool) -> None:
        # Turning a mecanum wheel moves the floor along the roller's axle by less than its rim.
        lever = radius * (math.cos(angle) if robot.kind == "mecanum" else 1)
        creep, spot = _TYRE_CREEP * lever, (nose - body.balance[0], left - body.balance[1])
        along = Rub(*spot, angle, 0, shaft, lever, creep)
        across = Rub(*spot, angle + math.pi / 2, 0, shaft, 0, creep)
        across_grip = truth.grip if traction else min(truth.grip, truth.roller_friction)
        wheels.append((nose, left, [(along, truth.grip), (across, across_grip)]))
        along.backlash = truth.backlash * INCH
        along.softness = across.softness = truth.tyre_creep * INCH
        if traction:
            along.partner, across.partner = across, along
        body.rubs += along, across
        shaft.inertia += _WHEEL_MASS * radius**2

    for index, ports in enumerate(robot.motors):
        shaft = Shaft(0.0)
        body.shafts.append(shaft)
        for place, (port, is_reversed) in enumerate(ports):
            motor = motor_at(port)
            if motor.shaft in body.shafts:
                continue  # Its port was given twice, so one of the two places has no motor.
            motor.size = SMALL_SIZE if place >= len(ports) - robot.small_motors else 1.0
            ratio = motor.rpm / (truth.wheel_rpm or robot.wheel_rpm) * (-1 if is_reversed else 1)
            shaft.attach(motor, ratio, truth)
        left = -side if index % 2 else side
        if left > 0:
            shaft.stiffen(truth.stiff_side)
        if robot.kind == "tank":
            for nose in noses:
                add_wheel(shaft, nose, left, 0, traction=not (nose or all_omni))
        else:
            nose = end if index < 2 else -end
            # Each wheel lies across its own corner.
            add_wheel(shaft, nose, left, -math.copysign(math.pi / 4, nose * left), traction=False)

    _set_braking(body, radius, truth)
    load_wheels(*body.balance)
    if truth.mass_height or truth.rocking:
        body.sway = Sway(truth.mass_height * INCH, math.radians(truth.rocking), load_wheels).step

    for tracker in robot.trackers:
        x, y = tracker.x + truth.tracker_offset, tracker.y + truth.tracker_offset
        angle = -math.radians(tracker.direction + truth.tracker_skew)
        body.rollers.append(Roller(y * INCH, -x * INCH, angle))
    return body


def _set_braking(body: Body, radius: float, truth: Truth) -> None:
    """A move to a position starts to slow down in time, so that a faster one is never later."""
    motors = [motor for shaft in body.shafts for motor in shaft.motors]
    newtons = sum(_FULL_AMPS * m.size * m.torque_per_amp * abs(m.ratio) for m in motors) / radius
    slowing = _BRAKING_SHARE * min(newtons / body.mass, truth.grip * GRAVITY)
    for motor in motors:
        motor.braking = slowing / radius * abs(motor.ratio)
        motor.response = newtons / body.mass / _FULL_AMPS / radius * abs(motor.ratio)


def _loaded_body(own_mass: float, length: float, width: float, truth: Truth) -> Body:
    """A slab, with whatever it carries as a lump at one spot."""
    carried, spot = truth.load * _POUND, (truth.load_y * INCH, -truth.load_x * INCH)
    mass = own_mass + carried
    inertia = own_mass * (length**2 + width**2) / 12 * truth.turning_inertia
    ahead = truth.mass_ahead * INCH
    inertia += own_mass * carried / mass * math.dist(spot, (ahead, 0)) ** 2
    balance = (ahead * own_mass + spot[0] * carried) / mass, spot[1] * carried / mass
    return Body(mass, inertia, length, width, balance)
