"""Says where a team's own declaration disagrees with the robot that was measured."""

import ast
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import vex

from ..build import build
from ..errors import place, short_path
from ..sim.declared import robot_of
from ..sim.simulation import start_up
from ..text_files import read_text
from ..world.robot import DeclaredTracker, port_name
from ..world.wiring import Port
from .geometry import MeasuredRobot
from .source import figure, motor_source, wheel_source
from .tracking_wheels import Wheel

_CLASSES = {"tank": "TankDrive", "x": "XDrive", "mecanum": "MecanumDrive"}
# What is too little for a hand to measure.
_SAME_SHARE = 0.025
_SAME_INCHES = 0.5
_SAME_POUNDS = 1.0


def disagreements(entry: Path, measured: MeasuredRobot) -> list[str] | None:
    """A sentence for each, after its file and line. None if `entry` declares no Chassis."""
    simulation = start_up(build(entry))
    world, spy = simulation.world, simulation.spy
    if not spy.declared:
        return None
    found = list(_Comparison(spy.declared, world.devices, entry, measured).all())
    return [f"{where}: {text}" for where, text in sorted(found, key=_by_line)]


def _by_line(found: tuple[str, str]) -> tuple[str, int]:
    path, _, line = found[0].rpartition(":")
    return (path, int(line)) if line.isdigit() else (found[0], 0)


class _Comparison:
    """Each method gives (place, sentence) for what disagrees."""

    def __init__(
        self, declared: Any, devices: dict[Port, Any], entry: Path, measured: MeasuredRobot
    ) -> None:
        self._spec, self._robot = declared.drive, robot_of(declared)
        self._devices, self._measured = devices, measured
        self._imus = [port for port, each in devices.items() if isinstance(each, vex.Inertial)]
        made_at = Path(self._device_place(self._robot.motors[0][0][0]).rpartition(":")[0])
        self._path = made_at if made_at.is_file() else entry
        self._tree = ast.parse(read_text(self._path))

    def all(self) -> Iterator[tuple[str, str]]:
        declared_class = _CLASSES[self._robot.kind]
        if declared_class != self._measured.drive:
            yield self._place(declared_class), f"use {self._measured.drive}, not {declared_class}."
        yield from self._motors()
        yield from self._figures()
        yield from self._imu()
        yield from self._wheels()

    def _motors(self) -> Iterator[tuple[str, str]]:
        measured = self._measured
        real = {
            each.port: (name, each) for name in measured.motors for each in measured.motors[name]
        }
        for wheel, motors in zip(self._spec.wheels, self._robot.motors, strict=True):
            for port, is_reversed in motors:
                where, label = self._device_place(port), port_name(port)
                if label not in real:
                    yield where, f"port {label} is not a drive motor: take it out."
                    continue
                name, motor = real.pop(label)
                if name != wheel.name and len(measured.motors) == len(self._spec.wheels):
                    yield where, f"the motor on port {label} belongs in {name}, not {wheel.name}."
                if motor.is_reversed != is_reversed:
                    yield where, f"port {label} needs {motor.is_reversed}, not {is_reversed}."
        for name, motor in real.values():
            yield self._place(name), f"add {motor_source(measured, motor)} to {name}."

    def _figures(self) -> Iterator[tuple[str, str]]:
        spec, measured, answers = self._spec, self._measured, self._measured.answers
        # A turn shows only the sum of a strafing drive's two spans.
        track_width = measured.track_width
        if spec.wheelbase and measured.wheelbase:
            track_width += measured.wheelbase - spec.wheelbase
        figures = {
            "wheel_diameter": (answers.diameter, 0.01),
            "motor_rpm": (answers.motor_rpm, 0),
            "wheel_rpm": (measured.wheel_rpm, _SAME_SHARE * measured.wheel_rpm),
            "small_motors": (measured.small_motors, 0),
            "track_width": (track_width, _SAME_INCHES),
            "weight": (answers.weight, _SAME_POUNDS),
            "length": (answers.length, _SAME_INCHES),
            "width": (answers.width, _SAME_INCHES),
        }
        for name, (value, tolerance) in figures.items():
            if (declared := getattr(spec, name)) is None:
                yield self._place(name), f"add {name}={figure(value, 2)} to the drive."
            elif abs(declared - value) > tolerance:
                yield self._place(name), f"{name} should be {figure(value, 2)}, not {declared:g}."
        if spec.kind == "tank drive" and spec.all_omni != (answers.wheels == "omni"):
            yield self._place("all_omni"), f"all_omni should be {not spec.all_omni}."

    def _imu(self) -> Iterator[tuple[str, str]]:
        real = self._measured.imu
        if real in [port_name(port) for port in self._imus]:
            return
        if self._imus:
            truth = f"it is on port {real}" if real else "none answered"
            yield self._device_place(self._imus[0]), f"the IMU is not there: {truth}."
        elif real:
            yield self._place("Chassis"), f"add imu=Inertial(Ports.PORT{real})."

    def _wheels(self) -> Iterator[tuple[str, str]]:
        measured = self._measured
        real = {wheel.counter.port.upper(): wheel for wheel in measured.wheels}
        unknown = {wheel.counter.port.upper() for wheel in measured.unused_wheels}
        for tracker in self._robot.trackers:
            where, label = self._device_place(tracker.port), port_name(tracker.port)
            wheel = real.pop(label, None)
            if not (wheel or label in unknown):
                yield where, f"no tracking wheel rolled on port {label}: check its port and cable."
            elif wheel and (what := _differences(tracker, wheel)):
                yield where, f"the wheel on port {label} {what}. Use {wheel_source(wheel)}."
        for wheel in real.values():
            yield self._place("wheels", "Chassis"), f"add {wheel_source(wheel)} to wheels."

    def _device_place(self, port: Port) -> str:
        return str(self._devices[port]._made_at)

    def _place(self, *names: str) -> str:
        """Of the first of these keywords or calls that the file has, or else of its drive."""
        for name in *names, _CLASSES[self._robot.kind]:
            for node in ast.walk(self._tree):
                is_keyword = isinstance(node, ast.keyword) and node.arg == name
                if is_keyword or (isinstance(node, ast.Name) and node.id == name):
                    return place(self._path, getattr(node, "lineno", 1))
        return short_path(self._path)


def _differences(declared: DeclaredTracker, real: Wheel) -> str:
    """Two declarations can mean the same, so it is what they would count that is compared."""
    declared_way = declared.direction + 180 * (declared.counts < 0)
    real_way = real.direction + 180 * bool(real.reverse)
    alignment = math.cos(math.radians(declared_way - real_way))
    if alignment < 0.9:
        return "counts the other way" if alignment < -0.9 else "rolls in another direction"
    found = []
    if abs(declared.diameter / abs(declared.counts) / real.diameter - 1) > _SAME_SHARE:
        found.append("has another diameter")
    way = math.radians(real_way)
    across = (declared.y - real.y) * math.sin(way) - (declared.x - real.x) * math.cos(way)
    if abs(across) > _SAME_INCHES:
        found.append(f"is {abs(across):.1f} in from where it is said to be")
    return ", and ".join(found)
