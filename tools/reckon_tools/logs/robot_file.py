"""Robot files: the sensors' geometry, as JSON. docs/reference/files.md describes them."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import UserError, short_path
from ..text_files import read_json

VERSION = 1


@dataclass(frozen=True)
class Sensor:
    """The arguments of the library's Channel, with `delay` in seconds."""

    name: str
    kind: str
    x: float
    y: float
    direction: float
    scale: float
    delay: float = 0.0


def key(name: str) -> str:
    """What two names must share to mean one column."""
    return "_".join(name.lower().split())


def read_robot(path: Path) -> list[Sensor]:
    """The file's sensors. Its wheels are of the kind "motor"; a log's own kinds take precedence."""
    data = read_json(path)

    def refuse(remedy: str) -> UserError:
        return UserError(f"{short_path(path)}: {remedy}.")

    def number(entry: Any, field: str, name: str) -> float:
        value = entry.get(field) if isinstance(entry, dict) else None
        if type(value) not in (int, float) or not math.isfinite(value or 0):
            raise refuse(f'give {name} a "{field}" that is a number with no quotes')
        return float(value or 0)

    if not isinstance(data, dict) or not isinstance(data.get("wheels"), list) or not data["wheels"]:
        raise refuse('a robot file must hold a list of "wheels"')
    if data.get("version", 1) != VERSION:
        raise refuse(f"this Reckon reads robot files of version {VERSION}: update Reckon")
    sensors = []
    if "imu" in data:
        sensors.append(Sensor("IMU", "imu", 0, 0, 0, number(data["imu"], "scale", "the imu")))
    for place, wheel in enumerate(data["wheels"], 1):
        fields = "x", "y", "direction", "inches_per_degree"
        shape = [number(wheel, field, f"wheel {place}") for field in fields]
        name = wheel.get("name")
        if not isinstance(name, str) or key(name) in [key(other.name) for other in sensors]:
            raise refuse(f'give wheel {place} a "name" of its own, that of its column in the log')
        sensors.append(Sensor(name, "motor", *shape))
    return sensors


def robot_text(sensors: list[Sensor]) -> str:
    """A robot file for fitted `sensors`."""
    data: dict[str, Any] = {"version": VERSION, "fitted": True, "wheels": []}
    for sensor in sensors:
        scale = float(f"{sensor.scale:.8g}")
        if sensor.kind == "imu":
            data["imu"] = {"scale": scale}
        else:
            shape = {name: round(getattr(sensor, name), 5) for name in ("x", "y", "direction")}
            data["wheels"].append({"name": sensor.name, **shape, "inches_per_degree": scale})
    return json.dumps(data, indent=2) + "\n"
