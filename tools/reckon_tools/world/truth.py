"""What is really so in a simulation, where that can differ from what the program declares."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any

from ..errors import UserError
from .wiring import Wiring


def _between(default: float | None, low: float, high: float) -> Any:
    return field(default=default, metadata={"range": (low, high)})


@dataclass(frozen=True)
class Truth:
    """None means "as declared". docs/reference/simulator.md gives the meaning and unit of each."""

    weight: float | None = _between(None, 2, 100)
    wheel_diameter: float | None = _between(None, 1, 12)
    wheel_rpm: float | None = _between(None, 20, 2000)
    tracker_diameter: float | None = _between(None, 0.5, 12)
    track_width: float | None = _between(None, 4, 36)
    size: float | None = _between(None, 4, 48)
    all_omni: bool | None = None
    grip: float = _between(0.9, 0.05, 2)
    tyre_creep: float = _between(0.0, 0, 12)
    # Four teams' fitted figures average 1.4 times the standard robot's.
    friction: float = _between(1.4, 0, 6)
    stiction: float = _between(1.3, 1, 4)
    drag: float = _between(1.0, 0, 6)
    roller_friction: float = _between(0.13, 0.005, 2)
    backlash: float = _between(0.0, 0, 1)
    free_speed: float = _between(1.25, 0.9, 1.6)
    knee: float = _between(0.58, 0, 0.85)
    regulated_volts: bool = False
    motor_strength: float = _between(1.0, 0.1, 2)
    rotor_inertia: float = _between(1.0, 0, 5)
    turning_inertia: float = _between(1.0, 0.2, 5)
    load: float = _between(0.0, 0, 30)
    load_x: float = _between(0.0, -18, 18)
    load_y: float = _between(0.0, -18, 18)
    mass_height: float = _between(0.0, 0, 18)
    mass_ahead: float = _between(0.0, -6, 6)
    rocking: float = _between(0.0, 0, 20)
    stiff_side: float = _between(1.0, 0.2, 5)
    barrier_drag: float = _between(4.0, 0, 30)
    barrier_tilt: float = _between(5.0, 0, 30)
    battery: float = _between(12.8, 6, 15)
    command_delay: float = _between(0.005, 0, 0.2)
    encoder_delay: float = _between(0.0, 0, 0.2)
    imu_delay: float = _between(0.010, 0, 0.2)
    imu_scale: float = _between(1.0, -2, 2)
    imu_drift: float = _between(0.3, -60, 60)
    imu_noise: float = _between(0.01, 0, 5)
    imu_filter: float = _between(0.0, 0, 0.2)
    imu_shake: float = _between(0.0, 0, 2)
    imu_x: float = _between(0.0, -18, 18)
    imu_y: float = _between(0.0, -18, 18)
    imu_direction: float = _between(0.0, -360, 360)
    accelerometer_noise: float = _between(0.1, 0, 2)
    false_tilt: float = _between(0.0, 0, 60)
    tracker_scale: float = _between(1.0, -2, 2)
    tracker_offset: float = _between(0.0, -6, 6)
    tracker_skew: float = _between(0.0, -45, 45)
    distance_noise: float = _between(0.02, 0, 0.5)
    distance_scale: float = _between(1.0, 0.5, 1.5)
    distance_delay: float = _between(0.035, 0.01, 0.2)
    distance_blocked: float = _between(0.0, 0, 1)
    distance_crowded: float = _between(0.0, 0, 1)
    wall_clutter: float = _between(0.0, 0, 1)
    misplaced_x: float = _between(0.0, -24, 24)
    misplaced_y: float = _between(0.0, -24, 24)
    misplaced_heading: float = _between(0.0, -180, 180)
    pauses: float = _between(0.0, 0, 0.2)
    period: float = _between(0.0, 0, 0.05)
    # Nobody has published what a brain does in these cases.
    callback_survives: bool = True
    unplugged_reads_zero: bool = True
    zero_volts_brakes: bool = False
    motors_resume: bool = True
    gyro_rate_clockwise: bool = True
    thread_numbers: bool = True
    late_calibration: bool = False
    private_names: bool = False
    index_from_one: bool = False
    small_motors_clip: bool = False
    card_seconds: float = _between(0.01, 0, 0.2)
    # It has options of its own.
    wiring: Wiring = field(default_factory=Wiring)


def parse_truth(settings: Iterable[str]) -> dict[str, Any]:
    """Keywords for a Truth, from texts such as "weight=19"."""
    known = {each.name: each for each in fields(Truth) if each.type is not Wiring}
    values: dict[str, Any] = {}
    for setting in settings:
        name, _, text = (part.strip() for part in setting.lower().partition("="))
        name = name.replace("-", "_")
        if name not in known:
            close = difflib.get_close_matches(name, known, 1) or known
            raise UserError(f"--truth has no setting `{name}`: try {', '.join(close)}.")
        if "range" not in known[name].metadata:
            if text not in ("true", "false"):
                raise UserError(f"--truth {setting}: write {name}=true or {name}=false.")
            values[name] = text == "true"
            continue
        low, high = known[name].metadata["range"]
        try:
            values[name] = float(text)
        except ValueError:
            values[name] = None
        if values[name] is None or not low <= values[name] <= high:
            raise UserError(f"--truth {setting}: write {name}= and a number from {low} to {high}.")
    return values
