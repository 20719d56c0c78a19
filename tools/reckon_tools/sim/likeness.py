"""Makes the simulated robot as late, and its sensors as far out, as a `Tuning` found the real one.

Else the program would be putting right faults that the simulated robot does not have.
"""

import statistics
from typing import Any

from ..build import Program
from ..build.pack import after_packs
from .simulation import start_up

_RESCALED_VOLTS = 12
_SENDING = 0.004  # seconds of a calibrated command delay that are the brain's own, on average


def likeness(program: Program) -> dict[str, Any]:
    """Keywords for a `Truth`."""
    if "Tuning" not in after_packs(program.text):
        return {}
    spy = start_up(program).spy
    tuning, found = spy.declared.tuning if spy.declared else {}, {}
    if "command_delay" in tuning:
        found["command_delay"] = max(0.0, tuning["command_delay"] - _SENDING)
    if "imu_delay" in tuning:
        found["imu_delay"] = tuning["imu_delay"]
    if "imu_scale" in tuning:
        found["imu_scale"] = 1 / tuning["imu_scale"]
    if "small_motor_volts" in tuning:
        found["small_motors_clip"] = tuning["small_motor_volts"] < _RESCALED_VOLTS
    if tuning.get("wheel_scales"):
        found["tracker_scale"] = statistics.fmean(tuning["wheel_scales"])
    return found
