"""An extended Kalman filter for the error of the pose, which fixes against the field reveal.

Most of that error is not chance. A robot that is put down askew, or whose IMU or wheels count a
little short, strays in proportion as it goes. For a step (dx, dy) with a `turn`, the errors grow by

    x        dy * heading + dx * wheel scale
    y       -dx * heading + dy * wheel scale
    heading  turn * IMU scale

So a fix of x or y corrects all five. The first three are then handed over to the pose, and start
again from 0. This is called an error-state filter: see Joan Sola, "Quaternion kinematics for the
error-state Kalman filter" (2017), section 6.
"""

from collections import namedtuple
from math import sqrt

from ..covariance import Covariance
from ..geometry import Place, clamp

# The errors' places in the state and the covariance. Each is the truth less the belief.
X = 0  # inches
Y = 1
HEADING = 2  # radians
IMU_SCALE = 3  # a share of each turn
WHEEL_SCALE = 4  # a share of each step

# A measurement of the coordinate `axis`, X or Y.
Fix = namedtuple(
    "Fix",
    (
        "axis",
        "innovation",  # inches from the pose to the measurement
        "variance",  # of its noise, in square inches
        "lever",  # the inches by which it would be off for each radian of heading error
        "is_short",  # whether it is a beam's, and something in the beam could explain it
    ),
)

# Standard deviations. A team puts its robot down by eye, and its sensors are a little worn.
_FIRST_POSITION = 0.25  # inches
_FIRST_HEADING = 0.008  # radians
_FIRST_SCALE = 0.005

_MOST_TURN = 0.004  # radians handed over at once: too little for a turn in progress to jerk


class PoseEstimator:
    """Follows the `errors` of a pose that has just been set."""

    def __init__(self) -> None:
        self.errors = [0.0] * 5
        self.covariance = Covariance(
            (_FIRST_POSITION, _FIRST_POSITION, _FIRST_HEADING, _FIRST_SCALE, _FIRST_SCALE)
        )

    def restart(self) -> None:
        """The pose has been set. The scales belong to the robot, so they are kept."""
        self._set(X, 0.0, _FIRST_POSITION)
        self._set(Y, 0.0, _FIRST_POSITION)
        self._set(HEADING, 0.0, _FIRST_HEADING)

    def forget_scales(self) -> None:
        """The sensors' own figures have been changed."""
        self._set(IMU_SCALE, 0.0, _FIRST_SCALE)
        self._set(WHEEL_SCALE, 0.0, _FIRST_SCALE)

    def predict(self, step: Place, position_noise: float, heading_noise: float) -> None:
        """The prediction step, for a `step` on the field that adds these variances by chance."""
        self._propagate(X, HEADING, step.y)
        self._propagate(X, WHEEL_SCALE, step.x)
        self._propagate(Y, HEADING, -step.x)
        self._propagate(Y, WHEEL_SCALE, step.y)
        self._propagate(HEADING, IMU_SCALE, step.heading)
        self.covariance.add_noise(X, position_noise)
        self.covariance.add_noise(Y, position_noise)
        self.covariance.add_noise(HEADING, heading_noise)

    def innovation_variance(self, fix: Fix) -> float:
        """H P H' + R: the square of how far from the pose this `fix` is expected to be."""
        variance = self.covariance.variance_of_sum(fix.axis, HEADING, fix.lever)
        return variance + float(fix.variance)

    def correct(self, fix: Fix) -> None:
        """The update step."""
        # The fix measures axis + lever * heading. For this step, that sum takes the axis's place.
        self.covariance.propagate(fix.axis, HEADING, fix.lever)
        kalman_gain = self.covariance.correct(fix.axis, fix.variance)
        self.covariance.propagate(fix.axis, HEADING, -fix.lever)
        kalman_gain[fix.axis] -= fix.lever * kalman_gain[HEADING]
        for state in range(len(kalman_gain)):
            self.errors[state] += kalman_gain[state] * fix.innovation

    def reset(self, fix: Fix) -> None:
        """The update step for a coordinate of which nothing is known. It changes no other."""
        self._set(fix.axis, self.errors[fix.axis] + fix.innovation, sqrt(fix.variance))

    def take_shift(self) -> "Place | None":
        """What to add to the pose now: all of its error in x and y, and some of its heading's."""
        errors = self.errors
        if not (errors[X] or errors[Y] or errors[HEADING]):
            return None
        shift = Place(errors[X], errors[Y], clamp(errors[HEADING], _MOST_TURN))
        errors[X] = errors[Y] = 0.0
        errors[HEADING] -= shift.heading
        return shift

    def _propagate(self, target: int, source: int, factor: float) -> None:
        self.errors[target] += factor * self.errors[source]
        self.covariance.propagate(target, source, factor)

    def _set(self, state: int, error: float, deviation: float) -> None:
        self.errors[state] = error
        self.covariance.restart(state, deviation)
