"""Finds a robot that moves against its own commands, because it is not wired as it was declared.

A motor that is the wrong way round counts the wrong way too, so its encoder shows nothing. The IMU
and the tracking wheels do. When they do not fit wheels that roll freely, a diagnosis begins.

Wiring does not change in a match. So once a drive and a turn have fitted, the check is over.
"""

from math import sqrt

from ..geometry import length
from .channel import IMU_REACH
from .diagnosis import Diagnosis
from .mistakes import (
    NO_MISTAKE,
    SENSORS,
    SIDE,
    STEERING,
    WHEELS,
    Mistake,
    counted_and_expected,
    usual_mistakes,
)
from .rolling import FreeRolling, reversed_channels
from .tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# Inches by which the sensors differ from the drive.
_PLAY = 0.5  # that backlash and a late IMU may give
_PLAIN = 2.5  # that is enough to blame a mistake for
_PLAIN_STEERING = 1.0  # the same for a tank that steers the wrong way, and so runs off at speed
_LEAST_TURN = 0.3  # at the IMU's reach, that can prove its direction
_TWIST = 0.1  # the same, that is more than its noise: about a degree
_CLOSELY = 0.15  # for each inch of travel, while they fit
_ROUGHLY = 0.3  # the same with a wrong size. On four wheels, one that is reversed gives no more

# Inches of the drive's travel.
_ENOUGH = 3.0  # that prove something, if they fit
_TELLING = {  # for which each kind of mistake must fit
    SENSORS: 1.5,  # which nothing else looks like
    STEERING: 2.0,  # which soon runs off
    SIDE: 3.0,
    WHEELS: 5.0,  # whose slipping looks much alike
}
_FRESH_LOOK = 4.0  # after which a diagnosis that finds nothing begins again: the launch spoils one
_PATIENCE = 15.0  # after which a misfit that no mistake explains is a sensor's own
_SOME = 0.35  # of the travel, that a wheel must have had to be proved
_MOSTLY = 0.6  # the same for a drive. In a spin, a reversed wheel may slip round like a sound one


class WiringCheck:
    """Watches the sensors of this `tracker`, while a motion drives.

    is_in_doubt  whether they do not fit the drive, so that no single one should be blamed yet
    has_driven   whether the robot has proved to drive the right way
    has_turned   whether the robot has proved to turn the right way
    mistakes     once there is a verdict, those that fit, likeliest first
    """

    def __init__(self, tracker: Tracker) -> None:
        self._tracker = tracker
        self._first_motor = tracker.sensors.first_motor
        self._rolling = FreeRolling(tracker)
        self.mistakes: list[Mistake] = []
        # With no sensor but the drive's own, there is nothing to check.
        self.has_driven = self.has_turned = not self._first_motor
        # The first inches that the IMU turned, with the sign of a turn to the right going forward.
        self._twist = 0.0
        self.restart()

    def is_over(self) -> bool:
        """Whether the wiring has proved to be right, or wrong."""
        return (self.has_driven and self.has_turned) or bool(self.mistakes)

    def suspect_side(self) -> "int | None":
        """The side that the robot first twisted towards, 0 for the left. It may be reversed.

        That proves nothing. But a robot that starts at a wall jams before it shows any more.
        """
        return int(self._twist > 0) if abs(self._twist) > _TWIST else None

    def restart(self) -> None:
        """Forget the travel so far, and any doubt."""
        self._were_reversed = reversed_channels(self._tracker)
        self.is_in_doubt = False
        self._forget_travel()

    def update(self, volts: "Sequence[float]") -> None:
        """Call this every other tick, with the `volts` that each wheel is being sent."""
        if self._tracker.drive.is_moving() and self.suspect_side() is None:
            self._note_twist(volts)
        steps = self._rolling.steps(volts)
        if steps:
            self._add(steps)
        elif self._rolling.is_upset:
            self._forget_travel()
        has_reversal = reversed_channels(self._tracker) != self._were_reversed
        self.is_in_doubt = has_reversal or self._is_misfit(self._travel)
        telling_travel = self._telling_travel()
        is_misfit = self._is_misfit(telling_travel)
        self._diagnose(is_misfit)
        needed = _PATIENCE if is_misfit or has_reversal else _ENOUGH
        if telling_travel > needed and not self.mistakes:
            self._note_proof()
            self.restart()

    def _note_twist(self, volts: "Sequence[float]") -> None:
        sensors = self._tracker.sensors
        turn = sensors.counted(0) if sensors.imu else None
        if turn and any(volts):
            self._twist += turn * sum(volts) / sum(map(abs, volts))

    def _forget_travel(self) -> None:
        self._totals = [0.0] * self._tracker.sensors.first_spare
        self._travel = self._inches_off = 0.0
        self._unexcused = 1.0
        self._diagnosis: Diagnosis | None = None

    def _add(self, steps: list[float]) -> None:
        self._totals = [total + step for total, step in zip(self._totals, steps)]
        travel = max(map(abs, steps[self._first_motor :]))
        self._travel += travel
        if self._travel > _PLAY:
            pairs = counted_and_expected(self._tracker, NO_MISTAKE, self._totals)
            self._inches_off = sqrt(sum([(count - expected) ** 2 for count, expected in pairs]))
        if self._diagnosis:
            self._diagnosis.add(steps, travel, self._rolling)

    def _telling_travel(self) -> float:
        """The travel that has tested every wheel.

        One reversed wheel of four is held almost still by the others. Its misfit is small beside
        their travel, but not beside its own.
        """
        if not self._tracker.can_strafe:
            return self._travel
        least = min(map(abs, self._totals[self._first_motor :]))
        return min(self._travel, least / _SOME)

    def _is_misfit(self, travel: float) -> bool:
        return self._inches_off > max(_PLAY, _CLOSELY * travel)

    def _diagnose(self, is_misfit: bool) -> None:
        diagnosis = self._diagnosis
        if diagnosis:
            likeliest = diagnosis.likeliest()
            if diagnosis.travel > _PLAY:
                self._unexcused = diagnosis.unexcused_share()
            if likeliest and self._is_plain(likeliest[0], diagnosis.travel):
                self.mistakes = likeliest
            elif diagnosis.travel > _FRESH_LOOK and not likeliest:
                self._diagnosis = None
        if is_misfit and not self._diagnosis:
            mistakes = [each for each in usual_mistakes(self._tracker) if self._is_open(each)]
            self._diagnosis = Diagnosis(self._tracker, mistakes)

    def _is_open(self, mistake: Mistake) -> bool:
        """Whether it has not been ruled out, by a drive or a turn that fitted."""
        if mistake.kind == STEERING:
            return not self.has_turned
        return not (self.has_driven or (self.has_turned and mistake.kind == SIDE))

    def _is_plain(self, mistake: Mistake, travel: float) -> bool:
        """Whether it can be blamed, having fitted for that much `travel`."""
        is_imu_out = self._tracker.sensors.imu and 0 in reversed_channels(self._tracker)
        if mistake.kind == STEERING and is_imu_out:
            return True  # From now on the drive alone steers, so this would show no more.
        runs_off = mistake.kind == STEERING and not self._tracker.can_strafe
        is_far_off = self._inches_off > (_PLAIN_STEERING if runs_off else _PLAIN)
        return is_far_off and travel > _TELLING[mistake.kind]

    def _note_proof(self) -> None:
        """One broken sensor does not stand in the way, but a wheel that hardly turned does."""
        inches_off = sqrt(self._unexcused) * self._inches_off
        wheels = self._totals[self._first_motor :]
        allowed = _CLOSELY if self._tracker.can_strafe else _ROUGHLY
        if inches_off < allowed * self._travel and min(map(abs, wheels)) > _SOME * self._travel:
            motion = self._tracker.drive.motion.odometer.update(wheels)
            self.has_driven |= length(motion.right, motion.forward) > _MOSTLY * self._travel
            # A robot that steered the wrong way would be off by twice its turn.
            self.has_turned |= abs(motion.turn) * IMU_REACH > max(_LEAST_TURN, inches_off)
