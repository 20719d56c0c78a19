"""A V5 smart motor: its curve, its firmware's loops, and the shaft that it turns. SI units."""

import math
from collections import deque
from typing import NamedTuple

from .truth import Truth

_TORQUE_TIMES_RPM = 210.0  # N m at 2.5 A, for any cartridge
# Chosen so that the standard robot responds as `make bench ARGS=response` requires.
_EFFICIENCY = 0.85
_ROTOR_ENERGY = 0.56  # J, at rated speed
_RUNNING_AMPS, _DRAG_AMPS = 0.30, 0.29
SMALL_SIZE = 0.5 / 1.05  # a 5.5 W motor's stall torque over an 11 W one's, at 200 rpm
_CLOSING = 12  # the share of the angle left that a position loop closes each second
_RESPONSE_SECONDS = 0.02  # in which a move's speed loop answers
_SMALL_VOLTS = 8  # its full voltage. Either that or 12 V may be the command for full power
# The brain shares out current when more than eight motors are plugged in.
_AMPS_PAST_EIGHT = (2.5, 2.39, 2.29, 2.2, 2.12, 2.04, 1.98, 1.91, 1.85, 1.8, 1.74, 1.69, 1.65)


def current_cap(motors: int) -> float:
    """Amps for each motor, with this many plugged in."""
    return _AMPS_PAST_EIGHT[min(max(0, motors - 8), len(_AMPS_PAST_EIGHT) - 1)]


def _within(value: float, limit: float) -> float:
    # Several times quicker than `max` and `min`, and every motor asks at every step.
    return limit if value > limit else -limit if value < -limit else value


class Command(NamedTuple):
    """`kind` is "coast", "brake", "volts", "speed" (rad/s) or "position" (rad, at `speed`).

    A position with an infinite speed is a hold.
    """

    kind: str
    value: float = 0.0
    speed: float = 0.0


COAST = Command("coast")


class Shaft:
    """Whatever some motors turn together: one side of a tank, one wheel, or a mechanism."""

    def __init__(self, inertia: float) -> None:
        self.inertia = inertia
        self.angle = self.speed = 0.0
        self.motors: list[SmartMotor] = []
        self.running_friction = self.breakaway_friction = self.drag = 0.0

    def attach(self, motor: "SmartMotor", ratio: float, truth: Truth) -> None:
        """Gear `motor` to turn `ratio` times for each turn of the shaft; negative is mirrored."""
        angle = motor.angle
        motor.shaft, motor.ratio = self, ratio
        motor.offset = angle - self.angle * ratio
        self.motors.append(motor)
        self._load(motor, truth, 1)

    def detach(self, motor: "SmartMotor", truth: Truth) -> None:
        self.motors.remove(motor)
        self._load(motor, truth, -1)

    def _load(self, motor: "SmartMotor", truth: Truth, sign: int) -> None:
        rated, size = motor.rated_speed / abs(motor.ratio), sign * motor.size
        per_amp = size * motor.torque_per_amp * abs(motor.ratio) * truth.friction
        self.inertia += size * truth.rotor_inertia * 2 * _ROTOR_ENERGY / rated**2
        self.running_friction += _RUNNING_AMPS * per_amp
        self.breakaway_friction += _RUNNING_AMPS * per_amp * truth.stiction
        self.drag += _DRAG_AMPS * per_amp / rated * truth.drag

    def stiffen(self, factor: float) -> None:
        """Multiply its friction, as a bent axle would."""
        self.running_friction *= factor
        self.breakaway_friction *= factor
        self.drag *= factor

    def friction(self) -> float:
        """The most torque that friction can hold just now."""
        return self.running_friction if abs(self.speed) > 0.05 else self.breakaway_friction

    def drive(self, dt: float) -> None:
        """Speed up by the motors' torque, less drag."""
        torque = -self.drag * self.speed
        for motor in self.motors:
            torque += motor.torque * motor.ratio
        self.speed += torque / self.inertia * dt

    def turn_freely(self, dt: float) -> None:
        """One step of a shaft that touches nothing."""
        slowing = self.friction() / self.inertia * dt
        self.drive(dt)
        self.speed -= _within(self.speed, slowing)
        self.angle += self.speed * dt


class SmartMotor:
    """One motor with a cartridge of `rpm`. Positive is the direction of an unreversed motor."""

    def __init__(self, rpm: float, truth: Truth) -> None:
        self.rpm, self._truth = rpm, truth
        # At 12 V the current is at its cap up to the knee, then falls in a straight line.
        self._ohms = 12 * (1 - truth.knee / truth.free_speed) / 2.5
        self.rated_speed = rpm * math.tau / 60
        self.torque_per_amp = _TORQUE_TIMES_RPM / rpm / 2.5 * _EFFICIENCY
        self.max_amps = 2.5
        self.command = COAST
        self.on_the_wire: deque[tuple[int, Command]] = deque()
        self.volts = self.amps = self.torque = 0.0
        self._integral = 0.0
        self.ratio, self.offset = 1.0, 0.0
        # In a drive: the rad/s^2 that each amp gives, and that at which a move plans to slow down.
        self.response = self.braking = 0.0
        # Its current and torque over an 11 W motor's.
        self.size = 1.0
        # The drive's shaft and ratio, while a power take-off has the motor.
        self._drive: tuple[Shaft, float] | None = None
        self.shaft = Shaft(0.0)
        self._turn_a_mechanism()

    def engage(self, is_engaged: bool) -> None:
        """Shift a drive motor out of the drive, or back in."""
        if is_engaged and self._drive:
            (shaft, ratio), self._drive = self._drive, None
            shaft.attach(self, ratio, self._truth)
        elif not (is_engaged or self._drive):
            self._drive = self.shaft, self.ratio
            self.shaft.detach(self, self._truth)
            self._turn_a_mechanism()

    def _turn_a_mechanism(self) -> None:
        """Outside a drive, its load is light."""
        Shaft(0.5 / self.rated_speed**2).attach(self, 1.0, Truth(friction=0.4))

    @property
    def angle(self) -> float:
        return self.shaft.angle * self.ratio + self.offset

    @property
    def speed(self) -> float:
        return self.shaft.speed * self.ratio

    def energise(self, command: Command, supply: float, cap: float, dt: float) -> None:
        """Work out `amps` and `torque` under `command`, where full power is `supply` volts."""
        if command.kind == "coast":
            self.volts = self.amps = self.torque = self._integral = 0.0
            return
        speed = self.shaft.speed * self.ratio / self.rated_speed
        volts = command.value if command.kind in ("volts", "brake") else self._servo(command, dt)
        truth = self._truth
        if self.size < 1 and truth.small_motors_clip and command.kind == "volts":
            volts = _within(volts * 12 / _SMALL_VOLTS, 12)
        volts = volts if truth.regulated_volts else volts * supply / 12
        self.volts = _within(volts, supply)
        cap = min(cap * self.size, self.max_amps)
        amps = (self.volts - 12 * speed / truth.free_speed) / self._ohms * self.size
        self.amps = _within(amps, cap)
        self.torque = self.amps * self.torque_per_amp * truth.motor_strength

    def _servo(self, command: Command, dt: float) -> float:
        """A stand-in for the firmware's own loops, which are not published."""
        wanted = command.value
        if command.kind == "position":
            if self.response and math.isfinite(command.speed):
                return self._move_a_robot(command)
            wanted = _within(_CLOSING * (command.value - self.angle), command.speed)
        wanted = _within(wanted / self.rated_speed, 1.0)
        error = wanted - self.speed / self.rated_speed
        self._integral = _within(self._integral + 150 * error * dt, 3.0)
        return 12 * wanted / self._truth.free_speed + 30 * error + self._integral

    def _move_a_robot(self, command: Command) -> float:
        """The loop above would overshoot with so heavy a load, the more so the faster it went."""
        left = command.value - self.angle
        can_stop = math.sqrt(2 * self.braking * abs(left))
        wanted = _within(_CLOSING * left, min(command.speed, can_stop, self.rated_speed))
        shaft = self.shaft
        per_amp = sum(each.torque_per_amp * abs(each.ratio) * each.size for each in shaft.motors)
        friction = (shaft.friction() + shaft.drag * abs(shaft.speed)) / per_amp
        amps = (wanted - self.speed) / _RESPONSE_SECONDS / self.response
        amps += friction * _within(wanted / _CLOSING / math.radians(1), 1.0)
        return 12 * self.speed / self.rated_speed / self._truth.free_speed + amps * self._ohms
