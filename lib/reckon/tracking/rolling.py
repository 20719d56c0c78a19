"""Picks out the moments at which the drive's wheels say how the robot moves.

Wheels that are held, spinning or pushed along do not. Nor do they for a moment afterwards.
"""

from ..geometry import dot
from .health import REVERSED
from .tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# Push that is missing or extra, as shares of the robot's weight.
_ROLLING = 0.2  # while the wheels roll freely
_FIGHTING = 0.4  # the same for four wheels, which always push against each other a little
_UPSET = 0.15  # more than that, when something has hit or held the robot

_SLIDING_CHECKS = 10  # of 20 ms, for which a robot may slide on after an upset
_PUSHED = 0.25  # g that the wheels do not account for


def reversed_channels(tracker: Tracker) -> list[int]:
    """The numbers of those that have been found to count backwards."""
    return [i for i in tracker.sensors.out if tracker.channels[i].health.state == REVERSED]


class FreeRolling:
    """Watches the drive of this `tracker`.

    is_upset     whether something has just hit or held the robot
    may_slide    whether that was lately, or the accelerometer feels a push
    is_fighting  whether four wheels lack much of their push, though not so much as in an upset.
                 One that is reversed causes that, and so does a light shove
    """

    def __init__(self, tracker: Tracker) -> None:
        self._tracker = tracker
        self._sliding_checks = 0
        self.is_upset = self.may_slide = self.is_fighting = False

    def steps(self, volts: "Sequence[float]") -> "list[float] | None":
        """Each channel's inches in two ticks, if the wheels rolled freely under these `volts`."""
        sensors = self._tracker.sensors
        wheels = sensors.believed(sensors.first_spare)[sensors.first_motor :]
        strain = self._strain()
        self.is_upset = strain > _UPSET
        self._sliding_checks = (
            _SLIDING_CHECKS if self.is_upset else max(0, self._sliding_checks - 1)
        )
        is_pushed = self._tracker.drive.accelerometer.unexplained > _PUSHED
        self.may_slide = is_pushed or self._sliding_checks > 0
        self.is_fighting = self._tracker.can_strafe and 0 <= strain <= _UPSET
        if (strain < 0 or self.is_fighting) and self._are_following(wheels, volts):
            return self._sensors_steps(wheels) + [step or 0.0 for step in wheels]
        return None

    def _strain(self) -> float:
        """Over 0 unless the wheels roll freely. But motors that are geared together may fight."""
        tracker = self._tracker
        if (
            tracker.sensors.out
            and max([0] + reversed_channels(tracker)) >= tracker.sensors.first_motor
        ):
            return -1.0
        if tracker.drive.accelerometer.is_jolted:
            return 1.0
        return abs(tracker.drive.force.missing) - (_FIGHTING if tracker.can_strafe else _ROLLING)

    def _are_following(self, wheels: "Sequence[float | None]", volts: "Sequence[float]") -> bool:
        """Whether they turn the way that they are driven. One of four may be dragged along."""
        powers = [(step or 0.0) * push for step, push in zip(wheels, volts)]
        if self._tracker.can_strafe:
            return None not in wheels and sum(powers) > 0
        return min(powers) > 0 and not self._sliding_checks

    def _sensors_steps(self, wheels: "Sequence[float | None]") -> list[float]:
        """A sensor that is silent, or an IMU that is frozen, is taken to agree with the drive."""
        tracker = self._tracker
        steps = []
        for index in range(tracker.sensors.first_motor):
            channel = tracker.channels[index]
            step = tracker.sensors.counted(index)
            if step is None or (channel.is_still and channel.kind == "imu"):
                step = dot(channel.row, tracker.drive.motion.odometer.update(wheels))
            steps.append(step)
        return steps
