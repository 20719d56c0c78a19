"""Finds out what a brain does with a 5.5 W motor's volts, which nobody has published.

Its full voltage is 8 V. The brain may rescale a command, so that 12 V is full power as for any
motor. Or it may pass the command on, and clip it at 8 V. Then the same command is half as much
power again, and the small motor tows the big ones. As they cruise, it draws the more current.
"""

from vex import CurrentUnits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .drivetrain import Unit

# The command that is full power.
RESCALED_VOLTS = 12
CLIPPED_VOLTS = 8

# Between these volts, the two differ enough to tell.
_LEAST_VOLTS = 4
_MOST_VOLTS = 9
_CRUISING = 0.8  # amps in an 11 W motor
# A small motor that draws this much more is towing, even if its reading is scaled up to theirs.
_TOWING = 0.15  # amps
_VOTES = 15


class SmallMotorCheck:
    """For a `big` and a `small` motor that are geared together."""

    def __init__(self, big: "Unit", small: "Unit") -> None:
        self.motors = big, small
        self._votes: list[bool] = []

    def full_volts(self, volts: float) -> "int | None":
        """Take the `volts` that both are being sent. Gives the answer, once there is one."""
        if _LEAST_VOLTS <= abs(volts) <= _MOST_VOLTS:
            big, small = [abs(motor.current(CurrentUnits.AMP)) for motor in self.motors]
            if 0 < big < _CRUISING:
                self._votes.append(small > big + _TOWING)
        if len(self._votes) < _VOTES:
            return None
        return CLIPPED_VOLTS if 2 * sum(self._votes) > _VOTES else RESCALED_VOLTS
