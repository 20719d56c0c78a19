"""VEX's constants, and conversions between its units."""

from enum import Enum
from typing import TypeVar

_Unit = TypeVar("_Unit")


class Ports:
    PORT1, PORT2, PORT3, PORT4, PORT5, PORT6, PORT7, PORT8, PORT9, PORT10, PORT11 = range(11)
    PORT12, PORT13, PORT14, PORT15, PORT16, PORT17, PORT18, PORT19, PORT20 = range(11, 20)
    PORT21, PORT22 = 20, 21


class _Constant(Enum):
    def __str__(self) -> str:
        return self.name

    __repr__ = __str__
    __hash__ = object.__hash__  # Enum's own is slow, and every reading looks up its units.

    def __init_subclass__(cls) -> None:
        # VEX nests each kind's class within itself, as in TurnType.TurnType.
        setattr(cls, cls.__name__, cls)


class vexEnum:
    """A constant with a number and a name, for a program that makes its own."""

    value, name = 0, ""

    def __init__(self, value: int, name: str) -> None:
        self.value, self.name = value, name

    def __repr__(self) -> str:
        return self.name


class EventMask:
    """The bits that `bits` names, as one `value`."""

    def __init__(self, *bits: int) -> None:
        self.value, self.name = sum({1 << bit for bit in bits}), "EVENT"


class PercentUnits(_Constant):
    PERCENT = 0


class TimeUnits(_Constant):
    SECONDS = SEC = 0
    MSEC = 1


class CurrentUnits(_Constant):
    AMP = 0


class VoltageUnits(_Constant):
    VOLT, MV = range(2)


class PowerUnits(_Constant):
    WATT = 0


class TorqueUnits(_Constant):
    NM, INLB = range(2)


class RotationUnits(_Constant):
    DEG, REV, RAW = range(3)


class VelocityUnits(_Constant):
    PERCENT, RPM, DPS = range(3)


class DistanceUnits(_Constant):
    MM, IN, CM = range(3)


class AnalogUnits(_Constant):
    PCT, EIGHTBIT, TENBIT, TWELVEBIT, MV = range(5)


class TemperatureUnits(_Constant):
    CELSIUS, FAHRENHEIT = range(2)


class DirectionType(_Constant):
    FORWARD, REVERSE, UNDEFINED = range(3)


class TurnType(_Constant):
    LEFT, RIGHT, UNDEFINED = range(3)


class BrakeType(_Constant):
    COAST, BRAKE, HOLD = range(3)


class GearSetting(_Constant):
    RATIO_36_1, RATIO_18_1, RATIO_6_1 = range(3)


class FontType(_Constant):
    MONO12, MONO15, MONO20, MONO30, MONO40, MONO60, PROP20, PROP30, PROP40, PROP60 = range(10)
    CJK16 = 10


class ControllerType(_Constant):
    PRIMARY, PARTNER = range(2)


class AxisType(_Constant):
    XAXIS, YAXIS, ZAXIS = range(3)


class OrientationType(_Constant):
    ROLL, PITCH, YAW = range(3)


class ObjectSizeType(_Constant):
    NONE, SMALL, MEDIUM, LARGE = range(4)


class LedStateType(_Constant):
    OFF, ON, BLINK = range(3)


class GestureType(_Constant):
    NONE, UP, DOWN, LEFT, RIGHT = range(5)


class VexlinkType(_Constant):
    MANAGER, WORKER, GENERIC = range(1, 4)


class ThreeWireType(_Constant):
    ANALOG_IN, ANALOG_OUT, DIGITAL_IN, DIGITAL_OUT, SWITCH, POTENTIOMETER, LINE_SENSOR = range(7)
    LIGHT_SENSOR, GYRO, ACCELEROMETER, MOTOR, SERVO, ENCODER, SONAR, SLEW_MOTOR = range(7, 15)


PERCENT = PercentUnits.PERCENT
FORWARD, REVERSE = DirectionType.FORWARD, DirectionType.REVERSE
LEFT, RIGHT = TurnType.LEFT, TurnType.RIGHT
DEGREES, TURNS = RotationUnits.DEG, RotationUnits.REV
RPM, DPS = VelocityUnits.RPM, VelocityUnits.DPS
SECONDS, MSEC = TimeUnits.SECONDS, TimeUnits.MSEC
INCHES, MM = DistanceUnits.IN, DistanceUnits.MM
VOLT, MV = VoltageUnits.VOLT, VoltageUnits.MV
COAST, BRAKE, HOLD = BrakeType.COAST, BrakeType.BRAKE, BrakeType.HOLD
XAXIS, YAXIS, ZAXIS = AxisType.XAXIS, AxisType.YAXIS, AxisType.ZAXIS
ROLL, PITCH, YAW = OrientationType.ROLL, OrientationType.PITCH, OrientationType.YAW
PRIMARY, PARTNER = ControllerType.PRIMARY, ControllerType.PARTNER

# VEX's names for what an argument may be. They serve only in annotations.
vexnumber = int | float
VelocityPercentUnits = VelocityUnits | PercentUnits
TorquePercentUnits = TorqueUnits | PercentUnits
TorquePercentCurrentUnits = TorqueUnits | PercentUnits | CurrentUnits
TemperaturePercentUnits = TemperatureUnits | PercentUnits
AnalogPercentUnits = AnalogUnits | PercentUnits
RotationPercentUnits = RotationUnits | PercentUnits
RotationTimeUnits = RotationUnits | TimeUnits

IN_DEGREES: dict[object, float] = {DEGREES: 1, TURNS: 360}
IN_DPS: dict[object, float] = {DPS: 1, RPM: 6}
IN_MM: dict[object, float] = {MM: 1, INCHES: 25.4, DistanceUnits.CM: 10}
IN_MS: dict[object, float] = {MSEC: 1, SECONDS: 1000}
IN_VOLTS: dict[object, float] = {VOLT: 1, MV: 0.001}


SIGNS: dict[object, int] = {FORWARD: 1, REVERSE: -1}
TURN_SIGNS: dict[object, int] = {RIGHT: 1, LEFT: -1}


def pick(choice: object, table: dict[object, _Unit]) -> _Unit:
    """`table[choice]`, or an error that lists what would have done."""
    if choice not in table:
        raise TypeError(f"expected {' or '.join(dict.fromkeys(map(str, table)))}, not {choice!r}")
    return table[choice]
