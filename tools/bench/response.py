"""The simulated robot's response to full power, with no controller in the way."""

import math

from reckon_tools.world.field import INCH

from .fleet import STANDARD
from .rig import Rig

# What the standard robot is defined to do at 12 V from rest.
EXPECTED = {
    "in/s after 0.1 s": 21,
    "in/s after 0.2 s": 43,
    "in/s after 0.4 s": 69,
    "in/s after 0.8 s": 82,
    "top speed, in/s": 83,
    "top spin, deg/s": 750,
}


def full_power_response() -> dict[str, float]:
    """The figures of EXPECTED, as simulated."""
    figures = []
    for right_volts in 12, -12:
        with Rig(STANDARD, start=False) as rig:
            rig.body.place(0, -55 if right_volts > 0 else 0, 0)
            rig.power(12, right_volts)
            for seconds in 0.1, 0.1, 0.2, 0.4, 0.6:
                rig.world.run(seconds)
                figures += [rig.body.vy / INCH] if right_volts > 0 else []
    return dict(zip(EXPECTED, [*figures, -math.degrees(rig.body.spin)], strict=True))
