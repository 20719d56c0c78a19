"""An extended Kalman filter for one axis, which learns how the robot differs from its model.

It takes the robot to obey, in inches at the wheels,

    acceleration = gain * commanded + disturbance - friction * sign(velocity)

where `commanded` is what the feedforward expects of the volts. A heavy robot has a gain under 1.
Only the position is measured. The innovation, which is the reading less the estimate, corrects all
five estimates. Estimating an unknown force in order to cancel it is called a disturbance observer:
see "input error estimation" in Tyler Veness, "Controls Engineering in the FIRST Robotics
Competition".
"""

from math import sqrt

from ..covariance import Covariance

# The estimates' places in the covariance.
POSITION = 0
VELOCITY = 1
DISTURBANCE = 2
FRICTION = 3
GAIN = 4

# How far off a reading may be.
_READING_NOISE = 0.02  # inches
_READING_JITTER = 0.0005  # seconds of travel, since timestamps are whole milliseconds

# How far off each estimate may be when a motion starts: standard deviations.
_FIRST_VELOCITY = 1.5  # in/s
_FIRST_VELOCITY_SHARE = 0.2  # of the odometry's speed, which lags
_FIRST_DISTURBANCE = 8.0  # in/s^2
_FIRST_FRICTION = 20.0  # in/s^2
_FIRST_GAIN = 0.17

# Process noise: the variance that each true value gains in a second.
_PROCESS_NOISE = (
    (VELOCITY, 6.25),  # (in/s)^2
    (DISTURBANCE, 1225.0),  # (in/s^2)^2
    (FRICTION, 2025.0),  # (in/s^2)^2
    (GAIN, 0.01),
)

# No robot is further than this from its declared figures. A blocked one would seem to be.
_LEAST_GAIN = 0.3
_MOST_GAIN = 1.8

_FRICTION_LOOKAHEAD = 0.02  # seconds: a robot at rest meets friction the way it is about to go
_CRAWL = 0.1  # in/s under which the allowance for friction fades, so that it does not chatter


class Observer:
    """Starts at position 0, with this `velocity` (in/s), `friction` (in/s^2) and `gain`.

    Keep two things up to date from the other axes. `cross_speed_squared` is their speed, with
    which they share the friction, and `coriolis` is the acceleration that turning adds.
    """

    def __init__(self, velocity: float, friction: float, gain: float) -> None:
        self.position = 0.0
        self.velocity = velocity
        self.disturbance = 0.0
        self.friction = friction
        self.gain = gain
        self.cross_speed_squared = 0.0
        self.coriolis = 0.0
        velocity_deviation = _FIRST_VELOCITY + _FIRST_VELOCITY_SHARE * abs(velocity)
        self.covariance = Covariance(
            (_READING_NOISE, velocity_deviation, _FIRST_DISTURBANCE, _FIRST_FRICTION, _FIRST_GAIN)
        )

    def predict(self, commanded: float, dt: float) -> None:
        """The Kalman filter's prediction step: `dt` seconds of a `commanded` acceleration."""
        before = self.velocity
        frictionless = self._without_friction(before, commanded, dt)
        direction = self._friction_direction(frictionless, dt)
        self.velocity = frictionless - direction * self.friction * dt
        half = dt / 2
        self.position += (before + self.velocity) * half

        # The errors follow the same steps.
        covariance = self.covariance
        covariance.propagate(POSITION, VELOCITY, half)
        covariance.propagate(VELOCITY, DISTURBANCE, dt)
        covariance.propagate(VELOCITY, FRICTION, -direction * dt)
        covariance.propagate(VELOCITY, GAIN, commanded * dt)
        covariance.propagate(POSITION, VELOCITY, half)
        covariance.add_noise_for(_PROCESS_NOISE, dt)

    def correct(self, measured: float, trust: float = 1.0) -> float:
        """The Kalman filter's update step, for an odometry reading in inches.

        With a `trust` under 1, the reading counts as that much noisier. Returns the innovation.
        """
        innovation = measured - self.position
        noise = (_READING_NOISE / trust) ** 2 + (_READING_JITTER * self.velocity) ** 2
        kalman_gain = self.covariance.correct(POSITION, noise)
        self.position += kalman_gain[POSITION] * innovation
        self.velocity += kalman_gain[VELOCITY] * innovation
        self.disturbance += kalman_gain[DISTURBANCE] * innovation
        self.friction = max(0.0, self.friction + kalman_gain[FRICTION] * innovation)
        self.gain = min(max(self.gain + kalman_gain[GAIN] * innovation, _LEAST_GAIN), _MOST_GAIN)
        return innovation

    def forecast(self, commands: "list[tuple[int, float]]") -> tuple[float, float]:
        """The position and velocity after these (milliseconds, acceleration) `commands`."""
        position = self.position
        velocity = self.velocity
        for milliseconds, commanded in commands:
            dt = milliseconds / 1000
            after = self._without_friction(velocity, commanded, dt)
            after -= self._friction_direction(after, dt) * self.friction * dt
            position += (velocity + after) * dt / 2
            velocity = after
        return position, velocity

    def command_for(self, acceleration: float, velocity: float) -> float:
        """The law turned round: what to command, for the real robot to have this `acceleration`."""
        soon = velocity + acceleration * _FRICTION_LOOKAHEAD
        direction = soon / max(sqrt(soon * soon + self.cross_speed_squared), _CRAWL)
        return (acceleration - self.disturbance + direction * self.friction) / self.gain

    def gain_deviation(self) -> float:
        """How far off the gain may still be."""
        return sqrt(abs(self.covariance.variance(GAIN)))

    def _without_friction(self, velocity: float, commanded: float, dt: float) -> float:
        return velocity + (self.gain * commanded + self.disturbance + self.coriolis) * dt

    def _friction_direction(self, velocity: float, dt: float) -> float:
        """This axis's share of the friction, -1 to 1. It stops a robot, but never reverses it."""
        speed = sqrt(velocity * velocity + self.cross_speed_squared)
        return velocity and velocity / max(speed, self.friction * dt)
