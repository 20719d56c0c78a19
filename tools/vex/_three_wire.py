"""Three-wire ports, and the simple devices on them. Nothing on the field changes an input."""

from reckon_tools.world.world import current_world

from ._device import Device, Numbered
from ._threads import Arguments, Callback, Event, on_change
from ._units import DEGREES, IN_MM, PERCENT, RPM, SIGNS, DirectionType, Ports, ThreeWireType, pick

_NO_ECHO = 9999.0  # mm


class ThreeWireDevice(Device):
    """Holds one level."""

    _type, _level = ThreeWireType.ANALOG_IN, 0

    def value(self, units: object = None) -> float:
        return self._level

    def type(self, *_: object) -> int:
        return self._type.value


class _Switch(ThreeWireDevice):
    def pressed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.value, callback, arg, 1)

    def released(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.value, callback, arg, 0)


class _Level(ThreeWireDevice):
    def changed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.value, callback, arg)


class ThreeWirePort(_Switch, _Level):
    """Its name is "a" on the brain, and "5a" on an expander in port 5."""

    def __init__(self, port: int, index: int) -> None:
        self._name = ("" if port == Ports.PORT22 else str(port + 1)) + "abcdefgh"[index]


def wire_name(port: ThreeWirePort) -> str:
    if not isinstance(port, ThreeWirePort):
        raise TypeError(f"{port!r} is not a three-wire port: use brain.three_wire_port.a to .h")
    return port._name


class Triport(Numbered):
    TriportPort = ThreeWirePort

    def __init__(self, port: int) -> None:
        self._named_port = port
        ports = [ThreeWirePort(port, index) for index in range(8)]
        self.a, self.b, self.c, self.d, self.e, self.f, self.g, self.h = ports

    def installed(self) -> bool:
        return self._named_port not in current_world().empty_ports

    def timestamp(self) -> int:
        return current_world().scheduler.now // 10_000 * 10


class _Wire(ThreeWireDevice):
    def __init__(self, port: ThreeWirePort) -> None:
        self._claim(wire_name(port))


class DigitalOut(_Wire):
    _type = ThreeWireType.DIGITAL_OUT

    def set(self, value: bool | int) -> None:
        self._level = int(bool(value))


class Pneumatics(_Wire):
    _type = ThreeWireType.DIGITAL_OUT

    def open(self) -> None:
        self._level = 1

    def close(self) -> None:
        self._level = 0


class Led(_Wire):
    _type = ThreeWireType.DIGITAL_OUT
    on, off = Pneumatics.open, Pneumatics.close


class AddressableLed(_Wire):
    _type = ThreeWireType.DIGITAL_OUT

    def set(self, data: object, offset: int = 0) -> None:
        """Lights are not shown."""

    def clear(self) -> None:
        """Lights are not shown."""


class DigitalIn(_Wire):
    _type = ThreeWireType.DIGITAL_IN
    high, low = _Switch.pressed, _Switch.released


class Bumper(_Wire, _Switch):
    _type = ThreeWireType.SWITCH

    def pressing(self) -> bool:
        return bool(self._level)


class Limit(Bumper):
    pass


class AnalogIn(_Wire, _Level):
    pass


class Potentiometer(AnalogIn):
    _type, angle = ThreeWireType.POTENTIOMETER, _Wire.value


class PotentiometerV2(Potentiometer):
    pass


class Line(AnalogIn):
    _type, reflectivity = ThreeWireType.LINE_SENSOR, _Wire.value


class Light(AnalogIn):
    _type, brightness = ThreeWireType.LIGHT_SENSOR, _Wire.value


class Accelerometer(AnalogIn):
    _type, acceleration = ThreeWireType.ACCELEROMETER, _Wire.value

    def __init__(self, port: ThreeWirePort, sensitivity: int = 0) -> None:
        super().__init__(port)


class Sonar(_Wire):
    _type = ThreeWireType.SONAR

    def distance(self, units: object) -> float:
        return _NO_ECHO / pick(units, IN_MM)

    def found_object(self) -> bool:
        return False


class Pwm(_Wire):
    _type = ThreeWireType.MOTOR

    def state(self, value: float, units: object = PERCENT) -> None:
        self._level = round(value)


class Servo(_Wire):
    _type = ThreeWireType.SERVO

    def set_position(self, value: float, units: object = DEGREES) -> None:
        self._level = round(value)


class Motor29(_Wire):
    """Its `value` is the percent that it was sent. It turns nothing."""

    _type, _percent = ThreeWireType.MOTOR, 50.0

    def __init__(self, port: ThreeWirePort, reverse_flag: bool = False) -> None:
        super().__init__(port)
        self.set_reversed(reverse_flag)

    def set_velocity(self, value: float, units: object = RPM) -> None:
        self._percent = value

    def set_reversed(self, value: bool) -> None:
        self._sign = -1 if value else 1

    def spin(
        self, direction: DirectionType, velocity: float | None = None, units: object = None
    ) -> None:
        percent = self._percent if velocity is None else velocity
        self._level = round(percent * self._sign * pick(direction, SIGNS))

    def stop(self) -> None:
        self._level = 0


class MotorVictor(Motor29):
    pass
