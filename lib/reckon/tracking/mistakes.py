"""The usual mistakes in a robot's wiring, and how well each one explains what its sensors count."""

from collections import namedtuple

from ..geometry import dot
from .tracker import Tracker

# The kinds of mistake.
STEERING = 0  # both sides are reversed, or they are swapped, so it turns the wrong way
SIDE = 1  # one side is reversed
WHEELS = 2  # some other of four wheels are reversed
SENSORS = 3  # two tracking wheels are swapped

# `backwards` has the numbers of drive wheels, and `swapped` those of two tracking wheels' channels.
Mistake = namedtuple("Mistake", ("kind", "backwards", "swaps_sides", "swapped"))
NO_MISTAKE = Mistake(None, (), False, ())


def usual_mistakes(tracker: Tracker) -> list[Mistake]:
    """Those that this `tracker`'s robot could have. Its wheels go left, right, left, right."""
    count = tracker.sensors.wheels
    mistakes = [Mistake(SIDE, range(side, count, 2), False, ()) for side in (0, 1)]
    mistakes += [Mistake(STEERING, range(count), False, ()), Mistake(STEERING, (), True, ())]
    if tracker.can_strafe:
        reversals = [[wheel] for wheel in range(count)]
        reversals += [[each for each in range(count) if each != wheel] for wheel in range(count)]
        if not any(tracker.odometer.unmeasured):
            reversals += [[0, 3], [1, 2]]  # These turn a drive into a slide.
        mistakes += [Mistake(WHEELS, backwards, False, ()) for backwards in reversals]
    wheels = tracker.sensors.tracking_wheels
    pairs = [(one, other) for one in wheels for other in wheels if one < other]
    return mistakes + [Mistake(SENSORS, (), False, pair) for pair in pairs]


def counted_and_expected(
    tracker: Tracker, mistake: Mistake, steps: list[float]
) -> "list[tuple[float, float]]":
    """Each channel's inches as they would be without the `mistake`, and as the drive's imply."""
    first = tracker.sensors.first_motor
    counted = steps[:]
    for wheel in range(len(steps) - first):
        step = steps[first + (wheel ^ mistake.swaps_sides)]
        counted[first + wheel] = -step if wheel in mistake.backwards else step
    if mistake.swapped:
        one, other = mistake.swapped
        counted[one] = steps[other]
        counted[other] = steps[one]
    motion = tracker.drive.motion.odometer.update(counted[first:])
    return [(step, dot(channel.row, motion)) for step, channel in zip(counted, tracker.channels)]


class Explanation:
    """That the robot of this `tracker` has this `mistake`. A misfit is a sum of squared inches."""

    def __init__(self, tracker: Tracker, mistake: Mistake) -> None:
        self._tracker = tracker
        self.mistake = mistake
        # For each channel: as it is, and if it were reversed as well.
        self.misfits = [0.0] * tracker.sensors.first_spare
        self._mirrored = self.misfits[:]

    def add(self, steps: list[float]) -> None:
        """Take each channel's inches. A true explanation fits at every moment, not just in all."""
        pairs = counted_and_expected(self._tracker, self.mistake, steps)
        for index in range(len(pairs)):
            counted, expected = pairs[index]
            self.misfits[index] += (counted - expected) ** 2
            self._mirrored[index] += (counted + expected) ** 2

    def sensors_misfit(self, any_sign: bool) -> float:
        """Of the IMU and the tracking wheels, which with `any_sign` may each be reversed too."""
        sensors = self._tracker.sensors
        others = self._mirrored if any_sign else self.misfits
        wheels = [min(self.misfits[index], others[index]) for index in sensors.tracking_wheels]
        return sum(wheels + [self.misfits[index] for index in sensors.imu])

    def is_under(self, in_sensors: float, in_drive: float) -> bool:
        """Whether its misfits are. Four drive wheels have one too, since they move one body."""
        drive_misfit = sum(self.misfits[self._tracker.sensors.first_motor :])
        return (
            self.sensors_misfit(not self.mistake.swapped) < in_sensors and drive_misfit < in_drive
        )
