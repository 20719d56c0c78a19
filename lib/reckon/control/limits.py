"""The one table of how hard the robot may be driven. The motions and the route planner share it.

The motors' own limits are in feedforward.py. Those here are the tyres', and the margins that leave
feedback something to work with.
"""

from math import sqrt

from .feedforward import DriveModel
from .latency import Latency
from .skid import SkidMemory

# Cornering, which is speed times turn rate, in in/s^2.
_CORNERING = 100.0  # two thirds of what a tank's traction wheels hold
_CORNERING_BLIND = 70.0  # with no sideways tracking wheel, any slide spoils the pose
_CORNERING_SKIDDING = 22.0  # omni wheels hold only by their rollers' friction
_STEERING_HEADROOM = 1.3  # a drive to a point may corner this many times as hard, for a moment
_TRAJECTORY_HEADROOM = 1.2  # a trajectory keeps to the limit only between its samples
# In/s by which tyres creep outwards for each in/s^2 of cornering. Curves turn early to suit.
_CREEP = 0.034

SPEED_HEADROOM = 1.25  # a drive that runs more freely than its model may go this much faster
PLANNED_EFFORT = 0.88  # the share of the motors' effort that a route's plan uses
# The share of its brakes that a motion counts on, by declared and by measured figures.
_BRAKING = 0.85
_BRAKING_MEASURED = 0.93

# A curve that was not planned for this robot leaves more room for steering.
_CURVE_CORNERING = 0.75  # the share of the cornering limit that it uses
_OUTER_WHEEL = 2.0  # its outer wheel is taken to be this many times as far out
_CURVE_TURN_EFFORT = 0.5  # the share of its turning effort that goes on changes of curvature


class Limits:
    """For a drive with this `model`, whose turns show with this `latency`.

    `is_blind` says that it is a tank which cannot measure a slide just now.
    """

    def __init__(self, model: DriveModel, latency: Latency) -> None:
        self._model = model
        self._latency = latency
        self.braking_share = _BRAKING_MEASURED if model.is_measured else _BRAKING
        self.is_blind = False
        self.skid_memory = SkidMemory()

    def skids(self) -> bool:
        """Whether it was declared to be all omni, or has lately been seen to skid."""
        return bool(self._model.figures.all_omni or self.skid_memory.has_skidded)

    def cornering(self) -> float:
        """The in/s^2 with which to take a curve. A late robot strays further, so it gets less."""
        return self._grip(self.skids()) * self._latency.gain_scale

    def peak_cornering(self) -> float:
        """The most in/s^2 with which to steer for a point.

        A late heading bends the pose in proportion to the speed, and cornering goes as its square.
        """
        return self._grip(self.skids()) * _STEERING_HEADROOM * self._latency.gain_scale**2

    def has_no_grip(self) -> bool:
        """Whether it is all omni or has spun out. A trajectory allows for any lesser skid."""
        return bool(self._model.figures.all_omni or self.skid_memory.has_spun_out)

    def trajectory_cornering(self) -> float:
        """The most in/s^2 on a trajectory that has been made already."""
        return self._grip(self.has_no_grip()) * _TRAJECTORY_HEADROOM

    def creep(self) -> float:
        """The in/s of slide to allow for, for each in/s^2 of cornering."""
        # A robot that cannot see itself slide would only steer to make its pose do so.
        return 0.0 if self.is_blind else _CREEP

    def curve_speed(self, curvature: float, sharpness: float) -> float:
        """The in/s at which the wheels and the tyres can follow a `curvature` in rad/in.

        `sharpness` is how fast that changes, in rad/in^2.
        """
        model = self._model
        spread = 1 + _OUTER_WHEEL * model.reach * abs(curvature)
        speed = SPEED_HEADROOM * model.forward.top_speed / spread
        turn_acceleration = _CURVE_TURN_EFFORT * model.turn.max_acceleration
        if abs(sharpness) * speed * speed > turn_acceleration:
            speed = sqrt(turn_acceleration / abs(sharpness))
        cornering = _CURVE_CORNERING * self.cornering()
        if abs(curvature) * speed * speed > cornering:
            speed = sqrt(cornering / abs(curvature))
        return speed

    def _grip(self, skids: bool) -> float:
        if skids:
            return _CORNERING_SKIDDING
        return _CORNERING_BLIND if self.is_blind else _CORNERING
