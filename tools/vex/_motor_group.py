"""Motors that are commanded together."""

from reckon_tools.world.world import current_world

from ._motors import Motor, given, wait_for, waits
from ._threads import wait as _wait
from ._units import (
    COAST,
    DEGREES,
    MSEC,
    PERCENT,
    RPM,
    BrakeType,
    CurrentUnits,
    DirectionType,
    PowerUnits,
    TemperatureUnits,
    TimeUnits,
    TorqueUnits,
)


def motors_of(motors: object) -> list[Motor]:
    """The motors in a motor, a group, or a list of either."""
    if isinstance(motors, list | tuple):
        return [motor for each in motors for motor in motors_of(each)]
    if isinstance(motors, MotorGroup):
        return motors._members
    if not isinstance(motors, Motor):
        raise TypeError(f"expected a Motor or a MotorGroup, not {motors!r}")
    return [motors]


class MotorGroup:
    """Commands go to every motor. Readings come from the first, but `current` is the sum."""

    def __init__(self, *motors: Motor) -> None:
        self._members = [each for each in motors if isinstance(each, Motor)]
        if len(self._members) < len(motors):
            current_world().warn(
                "a MotorGroup leaves out whatever is not a Motor, such as a list or another group,"
                " so those motors never turn. Write MotorGroup(a, b), or MotorGroup(*motors)."
            )
        if current_world().truth.private_names:
            self._motors = self._members

    def count(self) -> int:
        return len(self._members)

    def set_velocity(self, velocity: float, units: object = None) -> None:
        for motor in self._members:
            motor.set_velocity(velocity, units)

    def set_stopping(self, mode: BrakeType = COAST) -> None:
        for motor in self._members:
            motor.set_stopping(mode)

    def set_position(self, value: float, units: object = None) -> None:
        for motor in self._members:
            motor.set_position(value, units or DEGREES)

    def reset_position(self) -> None:
        self.set_position(0)

    def set_timeout(self, timeout: float, units: TimeUnits = MSEC) -> None:
        for motor in self._members:
            motor.set_timeout(timeout, units)

    def set_max_torque(self, value: float, units: object = TorqueUnits.NM) -> None:
        for motor in self._members:
            motor.set_max_torque(value, units)

    def spin(
        self, direction: DirectionType, velocity: float | None = None, units: object = RPM
    ) -> None:
        for motor in self._members:
            motor.spin(direction, velocity, units)

    def stop(self, mode: BrakeType | None = None) -> None:
        for motor in self._members:
            motor.stop(mode)

    def spin_to_position(
        self,
        rotation: float,
        units: object = DEGREES,
        velocity: float | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        settings = given(units, DEGREES), given(velocity, None), given(units_v, RPM)
        for motor in self._members:
            motor.spin_to_position(rotation, *settings, False)
        return self._finish(waits(wait, units, velocity, units_v))

    def spin_for(
        self,
        direction: DirectionType,
        rotation: float,
        units: object = DEGREES,
        velocity: float | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        settings = given(units, DEGREES), given(velocity, None), given(units_v, RPM)
        for motor in self._members:
            motor.spin_for(direction, rotation, *settings, False)
        wait = waits(wait, units, velocity, units_v)
        if wait and isinstance(units, TimeUnits):
            _wait(rotation, units)
            self.stop()
        return self._finish(wait)

    def _finish(self, wait: bool) -> bool:
        if wait:
            wait_for(self.is_done)
        return self.is_done()

    def is_spinning(self) -> bool:
        # Every motor is asked, since that is when each notices its time-out.
        return True in [motor.is_spinning() for motor in self._members]

    def is_spinning_mode(self) -> bool:
        return any(motor.is_spinning_mode() for motor in self._members)

    def is_done(self) -> bool:
        return not self.is_spinning()

    def current(self, units: object = CurrentUnits.AMP) -> float:
        return sum(motor.current(units) for motor in self._members)

    def direction(self) -> DirectionType:
        return self._members[0].direction()

    def position(self, units: object = DEGREES) -> float:
        return self._members[0].position(units)

    def velocity(self, units: object = RPM) -> float:
        return self._members[0].velocity(units)

    def power(self, units: object = PowerUnits.WATT) -> float:
        return self._members[0].power(units)

    def torque(self, units: object = TorqueUnits.NM) -> float:
        return self._members[0].torque(units)

    def efficiency(self, units: object = PERCENT) -> float:
        return self._members[0].efficiency(units)

    def temperature(self, units: object = TemperatureUnits.CELSIUS) -> float:
        return self._members[0].temperature(units)


# MicroPython hides no name, and teams call these two of the SDK's.
for _name in "__spin_for_time", "__spin_for_distance":
    setattr(MotorGroup, _name, MotorGroup.spin_for)
