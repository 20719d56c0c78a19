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

_SCRUB = 0.2  # the share by which a tank's sensors may differ from its wheels, as they skid round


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
        scrub = 0.0 if self._tracker.can_strafe else _SCRUB
        for index in range(len(pairs)):
            counted, expected = pairs[index]
            allowed = scrub * abs(expected)
            self.misfits[index] += max(0.0, abs(counted - expected) - allowed) ** 2
            self._mirrored[index] += max(0.0, abs(counted + expected) - allowed) ** 2

    def sensors_misfit(self) -> float:
        """Of the IMU and the tracking wheels. Those that are not swapped may be reversed too."""
        sensors = self._tracker.sensors
        others = self.misfits if self.mistake.swapped else self._mirrored
        wheels = [min(self.misfits[index], others[index]) for index in sensors.tracking_wheels]
        return sum(wheels + [self.misfits[index] for index in sensors.imu])

    def misfit(self) -> float:
        """With the drive's too. Four wheels can disagree in one way, and each shows all of it."""
        return self.sensors_misfit() + self.misfits[-1]
