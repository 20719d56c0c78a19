"""Measured figures that replace the declared and estimated ones."""

from math import radians

from .checks import number
from .geometry import arc
from .tracking.drive_motion import WheelResponse
from .tracking.tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each figure's unit, least and most.
_FIGURES = {
    "friction": ("volts", 0, 6),
    "turn_friction": ("volts", 0, 6),
    "speed_per_volt": ("in/s per volt", 0.5, 40),
    "inertia": ("pounds", 2, 900),
    "turn_inertia": ("pound square inches", 10, 90000),
    "command_delay": ("seconds", 0, 0.1),
    "imu_delay": ("seconds", 0, 0.1),
    "imu_scale": ("true degrees per degree", 0.8, 1.2),
    "track_scale": ("declared tracks", 0.5, 2),
    "small_motor_volts": ("volts", 8, 12),
    "drive_scale": ("declared diameters", 0.8, 1.2),
}
_LISTS = {"wheel_shifts": ("inches", -18, 18), "wheel_scales": ("declared diameters", 0.8, 1.2)}
# A tank's tyres scrub in a turn, so until that is measured its track counts as this much wider.
_USUAL_SCRUB = 1.01


class Tuning:
    """Figures as calibration prints them, by keyword. The calibration guide gives their units.

    Any may be left out. Its `repr` is the line to paste into a program.
    """

    def __init__(self, **figures: "Any") -> None:
        for name, value in figures.items():
            _check(name, value)
        self._inner = figures

    def __repr__(self) -> str:
        pairs = ["%s=%s" % (name, _text(self._inner[name])) for name in sorted(self._inner)]
        return "Tuning(%s)" % ", ".join(pairs)


def _check(name: str, value: "Any") -> None:
    if name in _LISTS and isinstance(value, (list, tuple)):
        for each in value:
            number(name, each, *_LISTS[name])
    elif name in _FIGURES:
        number(name, value, *_FIGURES[name])
    else:
        raise ValueError("Tuning takes no %s=%r: paste the line as printed" % (name, value))


def _text(value: "Any") -> str:
    if isinstance(value, (list, tuple)):
        return "[%s]" % ", ".join([_text(each) for each in value])
    return "%.5g" % value


def shape_sensors(figures: "dict[str, Any]", tracker: Tracker, response: WheelResponse) -> None:
    """Give each of the tracker's channels its declared geometry, put right by these `figures`."""
    count = len([channel for channel in tracker.channels if channel.kind == "wheel"])
    shifts = list(figures.get("wheel_shifts", [0] * count))
    scales = list(figures.get("wheel_scales", [1] * count))
    if not len(shifts) == len(scales) == count:
        raise ValueError("this Tuning is for other tracking wheels: calibrate again")
    track_scale = figures.get("track_scale", 1 if tracker.can_strafe else _USUAL_SCRUB)
    for channel in tracker.channels:
        x, y, direction, scale, delay = channel.declared
        if channel.kind == "imu":
            scale *= figures.get("imu_scale", 1)
            delay = round(figures.get("imu_delay", delay / 1000) * 1000)
        elif channel.kind == "wheel":
            # To its own right: sliding a wheel along its line changes nothing.
            dx, dy = arc(radians(direction), shifts.pop(0), 0, 0)
            x += dx
            y += dy
            scale *= scales.pop(0)
        else:
            x *= track_scale
            y *= track_scale
            scale *= figures.get("drive_scale", 1)
        channel.shape(x, y, direction, scale, delay)
    tracker.reshape(response)
