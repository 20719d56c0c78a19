"""How a drive moves, and what limits it. The sums take numbers or the solver's symbols alike."""

from typing import Any

from .task import Drive

Three = Any  # something for each of (right, forward, turn)
_CREEP = 3.0  # in/s at the wheels, under which friction fades so that it has no jump


def accelerations(drive: Drive, speeds: Three, efforts: Three) -> list[Any]:
    """How fast the `speeds` on (right, forward, turn) change, for a wheel's volts of effort."""
    right, forward, turn = speeds
    at_wheels = right, forward, turn * drive.reach
    size = (sum(each**2 for each in at_wheels) + _CREEP**2) ** 0.5
    # As the robot turns, its momentum carries on in the old direction.
    coriolis = -turn * forward, turn * right, 0
    return [
        (efforts[axis] - drive.ks[axis] * at_wheels[axis] / size) / ka + coriolis[axis] if ka else 0
        for axis, ka in enumerate(drive.ka)
    ]


def efforts_for(drive: Drive, speeds: Three, wanted: Three) -> list[Any]:
    """The efforts that give these accelerations."""
    free = accelerations(drive, speeds, (0, 0, 0))
    return [(wanted[axis] - free[axis]) * ka for axis, ka in enumerate(drive.ka)]


def loads(drive: Drive, speeds: Three, efforts: Three) -> list[Any]:
    """Each wheel's push, its volts, and a tank's grip, as shares that must be within -1 and 1."""

    def on_wheels(amounts: Three) -> list[Any]:
        slides = (amounts[0], -amounts[0]) if drive.can_strafe else (0,)
        return [amounts[1] + slide + side * amounts[2] for slide in slides for side in (1, -1)]

    volts = [(1 + drive.sag) * efforts[a] + drive.kv[a] * speeds[a] for a in range(3)]
    return [
        *(each / drive.most_effort for each in on_wheels(efforts)),
        *(each / drive.most_volts for each in on_wheels(volts)),
        *([] if drive.can_strafe else [speeds[1] * speeds[2] / drive.cornering]),
    ]
