"""Reads the competition mode, without making a `Competition`, which would replace the team's."""

from vex import Competition

DISABLED = 0
AUTONOMOUS = 1
DRIVER = 2


def competition_mode() -> int:
    """DISABLED, AUTONOMOUS or DRIVER. With no field control attached, it is DRIVER."""
    # VEX's SDK declares these so that they need no instance.
    if not Competition.is_enabled():
        return DISABLED
    return AUTONOMOUS if Competition.is_autonomous() else DRIVER


def is_driving_a_match() -> bool:
    """Whether it is driver control because a field or a competition switch says so."""
    is_attached = Competition.is_field_control() or Competition.is_competition_switch()
    return is_attached and competition_mode() == DRIVER
