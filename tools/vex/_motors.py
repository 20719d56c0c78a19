"""Smart motors."""

import math
from collections.abc import Callable
from typing import Any

from reckon_tools.world.motor import Command, SmartMotor
from reckon_tools.world.world import current_world

from ._device import SmartDevice
from ._threads import wait as _wait
from ._units import (
    BRAKE,
    COAST,
    DEGREES,
    FORWARD,
    HOLD,
    IN_DEGREES,
    IN_DPS,
    IN_MS,
    IN_VOLTS,
    MSEC,
    PERCENT,
    REVERSE,
    RPM,
    SIGNS,
    BrakeType,
    CurrentUnits,
    DirectionType,
    GearSetting,
    PowerUnits,
    RotationUnits,
    TemperatureUnits,
    TimeUnits,
    TorqueUnits,
    VelocityUnits,
    pick,
)

# Rated rpm, and encoder ticks for each turn.
_CARTRIDGES: dict[object, tuple[int, int]] = {
    GearSetting.RATIO_36_1: (100, 1800),
    GearSetting.RATIO_18_1: (200, 900),
    GearSetting.RATIO_6_1: (600, 300),
}
_IN_NM: dict[object, float] = {TorqueUnits.NM: 1, TorqueUnits.INLB: 0.113}
_THERE = 3.0  # degrees within which a move has ended


def wait_for(is_done: Callable[[], bool]) -> None:
    while not is_done():
        _wait(10)


def waits(wait: bool, *others: object) -> bool:
    """VEX's moves take True or False, for whether to wait, in place of any optional argument."""
    return next((each for each in others if isinstance(each, bool)), wait)


def given(value: Any, default: Any) -> Any:
    """An optional argument of such a move."""
    return default if value is None or isinstance(value, bool) else value


class Motor(SmartDevice):
    def __init__(
        self,
        port: int,
        *settings: object,
        gears: GearSetting = GearSetting.RATIO_18_1,
        reverse: bool = False,
    ) -> None:
        """`settings` are a GearSetting and whether it is reversed. Either may be left out."""
        for place, setting in enumerate(settings):
            if isinstance(setting, GearSetting):
                gears = setting
            elif isinstance(setting, bool) or (place and setting in (0, 1)):
                reverse = bool(setting)
            else:
                reverse = reverse or setting is REVERSE
                current_world().warn(
                    f"what a brain makes of {setting!r} here is unknown: give a Motor a"
                    " GearSetting, and True or False for whether it is reversed."
                )
        rpm, ticks = _CARTRIDGES[gears]
        if self._claim(port):
            self._number = int(self._port)
            self._motor = self._world.motors[self._number] = SmartMotor(rpm, self._world.truth)
            self._tick = 360 / ticks
            self._angles = {**IN_DEGREES, RotationUnits.RAW: self._tick}
            self._speeds = {**IN_DPS, PERCENT: rpm * 0.06, VelocityUnits.PERCENT: rpm * 0.06}
            self._origin = self._zero = self._timeout = self._commanded = 0.0
            self._velocity = rpm * 3.0
            self._stopping, self._last = COAST, Command("coast")
            self._spinning: DirectionType | None = None
            self._goal: tuple[float, float] | None = None
            self._send(self._measure, 0.010, self._world.truth.encoder_delay)
            self._feed.on_power_up = self._power_up
        self._reversed = bool(reverse)

    def _measure(self) -> tuple[float, ...]:
        motor = self._motor
        ticks = round((math.degrees(motor.angle) - self._origin) / self._tick)
        return ticks * self._tick, math.degrees(motor.speed), motor.amps, motor.volts

    def _power_up(self) -> None:
        self._origin, self._zero = math.degrees(self._motor.angle), 0.0

    @property
    def _sign(self) -> int:
        return -1 if self._reversed else 1

    def _command(self, command: Command, speed: float = 0.0) -> None:
        if not math.isfinite(command.value):
            raise ValueError(f"a motor was given {command.value}: check for a division by zero")
        self._goal, self._commanded, self._last = None, speed, command
        self._world.command(self._number, command)

    def spin(
        self, direction: DirectionType, velocity: float | None = None, units: object = RPM
    ) -> None:
        sign = pick(direction, SIGNS)
        if velocity is not None and units in IN_VOLTS:
            self._command(Command("volts", self._sign * sign * velocity * IN_VOLTS[units]))
            return
        speed = sign * (
            self._velocity if velocity is None else velocity * pick(units or RPM, self._speeds)
        )
        self._command(Command("speed", self._sign * math.radians(speed)), speed)
        self._spinning = direction if velocity is None else None

    def stop(self, mode: BrakeType | None = None) -> None:
        kind = pick(mode or self._stopping, {COAST: "coast", BRAKE: "brake", HOLD: "position"})
        hold = self._motor.angle, math.inf
        self._command(Command(kind, *hold) if kind == "position" else Command(kind))

    def spin_to_position(
        self,
        rotation: float,
        units: object = DEGREES,
        velocity: float | bool | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        speed = self._velocity
        if given(velocity, None) is not None:
            speed = given(velocity, 0) * pick(given(units_v, RPM), self._speeds)
        goal = rotation * pick(given(units, DEGREES), self._angles)
        shaft = math.radians(self._sign * goal + self._zero + self._origin)
        self._command(Command("position", shaft, math.radians(abs(speed))), speed)
        self._goal = goal, self._world.time + (self._timeout or math.inf)
        if waits(wait, units, velocity, units_v):
            wait_for(self.is_done)
        return abs(self.position() - goal) < _THERE

    def spin_for(
        self,
        direction: DirectionType,
        rot_or_time: float,
        units: object = DEGREES,
        velocity: float | bool | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        wait, speed = waits(wait, units, velocity, units_v), given(velocity, None)
        if isinstance(units, TimeUnits):
            self.spin(direction, speed, given(units_v, RPM))
            if wait:
                _wait(rot_or_time, units)
                self.stop()
            else:
                command, seconds = self._last, rot_or_time * IN_MS[units] / 1000
                self._world.after(seconds, lambda: self.stop() if self._last is command else None)
            return True
        sign = pick(direction, SIGNS) * (-1 if speed and speed < 0 else 1)
        goal = self.position() + sign * rot_or_time * pick(given(units, DEGREES), self._angles)
        return self.spin_to_position(goal, DEGREES, speed, given(units_v, RPM), wait)

    def is_spinning(self) -> bool:
        if self._goal and self._world.time > self._goal[1]:
            self.stop()
        return self._goal is not None and abs(self.position() - self._goal[0]) >= _THERE

    def is_spinning_mode(self) -> bool:
        return self._last.kind in ("volts", "speed")

    def is_done(self) -> bool:
        return not self.is_spinning()

    def set_velocity(self, value: float, units: object = RPM) -> None:
        """It also changes the speed of a `spin` that was given none."""
        self._velocity = value * pick(units or RPM, self._speeds)
        if self._spinning and self._last.kind == "speed":
            self.spin(self._spinning)

    def set_stopping(self, value: BrakeType) -> None:
        self._stopping = BrakeType(value)

    def set_reversed(self, value: bool) -> None:
        self._reversed = bool(value)

    def set_timeout(self, value: float, units: TimeUnits = MSEC) -> None:
        self._timeout = value * pick(units, IN_MS) / 1000

    def get_timeout(self) -> int:
        return round(self._timeout * 1000)

    def set_max_torque(self, value: float, units: object) -> None:
        amps = {unit: size / self._motor.torque_per_amp for unit, size in _IN_NM.items()}
        self._motor.max_amps = value * pick(units, {**amps, PERCENT: 0.025, CurrentUnits.AMP: 1})

    def set_position(self, value: float, units: object = DEGREES) -> None:
        self._zero = self._feed.packet[0] - self._sign * value * pick(units, self._angles)

    def reset_position(self) -> None:
        self.set_position(0)

    def position(self, units: object = DEGREES) -> float:
        return self._sign * (self._feed.packet[0] - self._zero) / pick(units, self._angles)

    def velocity(self, units: object = RPM) -> float:
        return self._sign * self._feed.packet[1] / pick(units, self._speeds)

    def command(self, units: object = RPM) -> float:
        return self._commanded / pick(units, self._speeds)

    def direction(self) -> DirectionType:
        return REVERSE if self.velocity() < 0 else FORWARD

    def current(self, units: object = CurrentUnits.AMP) -> float:
        return abs(self._feed.packet[2]) / pick(units, {CurrentUnits.AMP: 1, PERCENT: 0.025})

    def torque(self, units: object = TorqueUnits.NM) -> float:
        return self.current() * self._motor.torque_per_amp / pick(units, _IN_NM)

    def power(self, units: object = PowerUnits.WATT) -> float:
        return abs(self._feed.packet[2] * self._feed.packet[3])

    def efficiency(self, units: object = PERCENT) -> float:
        output = self.torque() * abs(math.radians(self._feed.packet[1]))
        return min(100.0, 100 * output / self.power()) if self.power() else 0.0

    def temperature(self, units: object = TemperatureUnits.CELSIUS) -> float:
        """Always that of the room: heat is not simulated."""
        return pick(
            units, {TemperatureUnits.CELSIUS: 25, TemperatureUnits.FAHRENHEIT: 77, PERCENT: 10}
        )
