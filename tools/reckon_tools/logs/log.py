"""Reads a log: Reckon's own, or a plain table of wheel angles with a robot file."""

import math
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reckon.geometry import GRAVITY
from reckon.log_format import VERSION

from ..errors import UserError, short_path
from .robot_file import Sensor, key, read_robot
from .table import Table

TRUTH = "true_x", "true_y", "true_heading"
POSE = "x", "y", "heading"
SHIFT = "fix_x", "fix_y", "fix_heading"
_KINDS = "imu", "wheel", "motor"
FELT = "g_x", "g_y", "tilt"
# Version 1 gives only the inertia. About this much of that is weight, and the rest spinning parts.
_WEIGHT_SHARE = 0.75
_DRIVE_CELLS = {1.0: 4, 2.0: 7, 3.0: 7, 4.0: 7}


@dataclass(frozen=True)
class Log:
    """`columns` holds a number for each row, or NaN for an empty cell. `events` is by row.

    `wheels` and `response` are the library Tracker's.
    """

    path: Path
    sensors: list[Sensor]
    wheels: int
    response: list[float]
    columns: dict[str, NDArray[np.float64]]
    events: dict[int, list[str]]
    warnings: list[str] = field(default_factory=list)
    field_name: str = ""

    def column(self, name: str) -> NDArray[np.float64]:
        """A column; one that the log lacks is empty throughout."""
        found = self.columns.get(key(name))
        return np.full(len(self.columns["t"]), math.nan) if found is None else found

    def table(self, names: Iterable[str]) -> NDArray[np.float64]:
        """A copy of these columns, side by side."""
        return np.column_stack([self.column(name) for name in names])

    @property
    def volts(self) -> NDArray[np.float64]:
        """A column for each driven wheel."""
        return self.table(f"volts {wheel + 1}" for wheel in range(self.wheels))

    @property
    def senses(self) -> NDArray[np.float64]:
        """What the library's Tracker takes, with 0 for whatever the log lacks."""
        amps = (f"amps {wheel + 1}" for wheel in range(self.wheels))
        return np.nan_to_num(self.table([*FELT, *amps]))

    def with_sensors(self, given: list[Sensor]) -> "Log":
        """The same readings, with the geometry of `given` for the sensors that it names."""
        sensors = self.sensors[:]
        for new in given:
            for index, old in enumerate(sensors):
                if key(old.name) == key(new.name) or old.kind == new.kind == "imu":
                    sensors[index] = replace(new, name=old.name, kind=old.kind, delay=old.delay)
                    break
            else:
                raise UserError(
                    f"{short_path(self.path)} has no sensor `{new.name}`: use the robot file of the"
                    " robot that made this log."
                )
        return replace(self, sensors=sensors)


def read_log(path: Path, robot: list[Sensor] | None = None) -> Log:
    """The log at `path`, with the geometry of `robot` if that is given."""
    table = Table(path)
    rows = iter(table)
    names = next(rows)
    is_own = key(names[0]) == "reckon_log"
    field_name = ""
    if is_own:
        sensors, wheels, response, field_name, names = _read_header(table, names, rows)
    else:
        beside = path.with_name("robot.json")
        if not (robot or beside.is_file()):
            raise UserError(
                f"{short_path(path)} holds no geometry: name a robot file with --robot."
            )
        sensors = robot or read_robot(beside)
        # Its volts are unknown, so the drive's response is never used.
        wheels, response = sum(sensor.kind == "motor" for sensor in sensors), [1.0] * 6
    names = [key(name) for name in names]
    needed = ["t", *(key(sensor.name) for sensor in sensors), *(POSE if is_own else ())]
    for name in needed:
        if names.count(name) != 1:
            raise table.fault(f"there must be one column named `{name}`. Restore its heading")
    wanted = {*needed, *TRUTH, *FELT, *SHIFT} if is_own else {*needed, *TRUTH}
    wanted |= {name for name in names if name.endswith(("_age", "_ratio"))}
    wanted |= {name for name in names if name.startswith(("volts_", "amps_"))}
    # A robot's sensor can be out, and a camera can lose sight of the robot.
    required = {"t", *POSE} if is_own else set(needed)
    log = Log(path, sensors, wheels, response, {}, {}, [], field_name)
    _read_rows(table, rows, names, wanted, required, log)
    return log.with_sensors(robot) if robot and is_own else log


def _read_header(
    table: Table, first: list[str], rows: Iterator[list[str]]
) -> tuple[list[Sensor], int, list[float], str, list[str]]:
    version = table.number(first[1], "version")
    if version not in range(1, VERSION + 1):
        raise table.fault(f"this Reckon reads logs up to version {VERSION}. Update Reckon")
    sensors, drive, field_name = [], [], ""
    for cells in rows:
        label = key(cells[0])
        if label == "drive" and len(cells) > _DRIVE_CELLS[version]:
            drive = [table.number(cell, "drive") for cell in cells[1:][: _DRIVE_CELLS[version]]]
            if min(drive[:6]) <= 0:
                break
            if version == 1:
                drive += GRAVITY / drive[1] * _WEIGHT_SHARE, drive[1], 0.0
        elif label == "sensor" and len(cells) >= 8 and key(cells[2]) in _KINDS:
            shape = [table.number(cell, "sensor") for cell in cells[3:8]]
            sensors.append(Sensor(cells[1].strip(), key(cells[2]), *shape))
        elif label == "field" and len(cells) > 1:
            field_name = cells[1].strip()
        elif "t" in map(key, cells):
            kinds = [sensor.kind for sensor in sensors]
            wheels = int(drive[0]) if drive else 0
            is_whole = wheels > 1 and "motor" in kinds and kinds.count("motor") % wheels == 0
            if not is_whole or kinds != sorted(kinds, key=_KINDS.index):
                raise table.fault(
                    "a `drive` or `sensor` line above is missing or moved. Restore it"
                )
            return sensors, wheels, drive[1:], field_name, cells
        else:
            break
    raise table.fault("the header is damaged or cut off here. Copy the log from the card again")


def _read_rows(
    table: Table,
    rows: Iterator[list[str]],
    names: list[str],
    wanted: set[str],
    required: set[str],
    log: Log,
) -> None:
    values = {name: array("d") for name in names if name in wanted}
    places = [(names.index(name), name, column) for name, column in values.items()]
    last = max(index for index, _, _ in places)
    event_place = names.index("event") if "event" in names else len(names)
    width = len(names)
    times = values["t"]
    for cells in rows:
        is_short = len(cells) <= last or (len(cells) < width and not table.ends_cleanly)
        if table.line == table.last_line and (is_short or cells[last].strip() in ("-", "")):
            log.warnings.append(f"Line {table.line} is cut off, and was left out.")
            break
        if is_short or any(cell.strip() for cell in cells[width:]):
            raise table.fault(f"this row has {len(cells)} cells, not {width}. Mend or delete it")
        for index, name, column in places:
            cell = cells[index]
            is_empty = name not in required and not cell.strip()
            column.append(math.nan if is_empty else table.number(cell, name))
        if len(times) > 1 and times[-1] < times[-2]:
            raise table.fault("`t` goes back in time. Sort the rows by `t`")
        if len(cells) > event_place and cells[event_place].strip():
            log.events[len(times) - 1] = [each.strip() for each in cells[event_place].split("|")]
    if not times:
        raise table.fault("the log has no rows. Record for longer")
    log.columns.update({name: np.frombuffer(column) for name, column in values.items()})
