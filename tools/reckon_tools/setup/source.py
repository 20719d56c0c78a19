"""Writes a measured robot as the text of a robot.py."""

import re
from pathlib import Path

from ..templates import render
from .geometry import MeasuredRobot
from .layout import DriveMotor
from .tracking_wheels import Wheel
from .transcript import Counter

_GEAR_SETTINGS = {"red": "RATIO_36_1", "green": "RATIO_18_1", "blue": "RATIO_6_1"}
_NAMES = {
    "motor": "a motor",
    "rotation": "a Rotation sensor",
    "imu": "an IMU",
    "distance": "a Distance sensor, which could be a WallSensor",
    "gps": "a GPS sensor, which could be a GpsSensor",
    "optical": "an Optical sensor",
    "expander": "a three-wire expander",
}
_COLUMNS = 100
_INDENT = 4


def figure(value: float, places: int = 1) -> str:
    """As a person would type it."""
    return f"{round(value, places):zg}"


def robot_source(robot: MeasuredRobot, with_placeholders: bool = False) -> str:
    """The placeholders are the `intake` and `lift` that a new project's other files import."""
    has_big_motors = len(robot.answers.small_ports) < sum(map(len, robot.motors.values()))
    wheels = [line for wheel in robot.wheels for line in _wheel_lines(wheel)]
    wheels += [f"# {line}" for wheel in robot.unused_wheels for line in _wheel_lines(wheel)]
    values = {
        "robot": robot,
        "figure": figure,
        "imports": sorted(["Chassis", robot.drive, *(["TrackingWheel"] if wheels else [])]),
        "colour": robot.answers.cartridge.upper() if has_big_motors else None,
        "gear_setting": _GEAR_SETTINGS[robot.answers.cartridge],
        "placeholders": _placeholders(robot) if with_placeholders else [],
        "others": [f"port {port}: {name_of(kinds)}" for port, kinds in robot.others.items()],
        "motors": [line for name in robot.motors for line in _motor_lines(robot, name)],
        "wheels": wheels,
    }
    return render(Path(__file__).with_name("robot.py.jinja"), values)


def name_of(kinds: list[str]) -> str:
    """What is on a port that may hold these `kinds`."""
    specific = [kind for kind in kinds if kind != "expander"] or kinds
    return _NAMES.get(specific[0], "a device") if len(specific) == 1 else "a device"


def motor_source(robot: MeasuredRobot, motor: DriveMotor) -> str:
    gears = [] if motor.port in robot.answers.small_ports else [robot.answers.cartridge.upper()]
    return f"Motor({', '.join([f'Ports.PORT{motor.port}', *gears, str(motor.is_reversed)])})"


def wheel_source(wheel: Wheel) -> str:
    return f"TrackingWheel({', '.join(_wheel_arguments(wheel))})"


def _motor_lines(robot: MeasuredRobot, name: str) -> list[str]:
    motors = [motor_source(robot, motor) for motor in robot.motors[name]]
    line = f"{name}=[{', '.join(motors)}],"
    if _INDENT + len(line) <= _COLUMNS:
        return [line]
    return [f"{name}=[", *(f"    {motor}," for motor in motors), "],"]


def _wheel_lines(wheel: Wheel) -> list[str]:
    line = f"{wheel_source(wheel)},"
    if 2 * _INDENT + len(line) <= _COLUMNS:
        return [line]
    return ["TrackingWheel(", *(f"    {each}," for each in _wheel_arguments(wheel)), "),"]


def _wheel_arguments(wheel: Wheel) -> list[str]:
    arguments = [_sensor_source(wheel.counter), f"diameter={figure(wheel.diameter, 3)}"]
    arguments += [f"x={figure(wheel.x)}"] if wheel.direction != 90 else []
    arguments += [f"y={figure(wheel.y)}", f"direction={wheel.direction}"] if wheel.direction else []
    arguments += ["reverse=True"] if wheel.reverse else []
    return arguments


def _sensor_source(counter: Counter) -> str:
    if counter.kind == "rotation":
        return f"Rotation(Ports.PORT{counter.port})"
    expander, letter = counter.port[:-1], counter.port[-1]
    ports = f"Triport(Ports.PORT{expander})" if expander else "brain.three_wire_port"
    return f"Encoder({ports}.{letter})"


def _placeholders(robot: MeasuredRobot) -> list[str]:
    """The intake is on an empty port, so that it spins nothing by mistake."""
    wheels = [wheel.counter.port for wheel in robot.wheels + robot.unused_wheels]
    motors = [motor.port for motors in robot.motors.values() for motor in motors]
    taken = {robot.imu, *robot.others, *motors, *(re.sub(r"\D", "", port) for port in wheels)}
    port = next((n for n in range(1, 22) if str(n) not in taken), 21)
    letter = next((each for each in "aceg" if each not in wheels), "h")
    return [
        f"intake = Motor(Ports.PORT{port})  # an empty port: change it to your intake's",
        f"lift = DigitalOut(brain.three_wire_port.{letter})  # change it to your piston's",
    ]
