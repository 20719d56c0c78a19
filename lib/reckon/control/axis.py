"""Estimates and controls one axis of the robot: right, forward or turn.

Two feedback laws serve every motion. `hold` is a proportional controller of speed. `approach`
puts a braking curve in front of it: the speed from which steady braking just reaches the target,

    speed = sqrt(2 * braking * gap)

Following that curve takes the least time. Near the target it becomes a straight line, so that the
robot does not hunt. Together they are known as a proximate time-optimal servo (Workman, Kosut and
Franklin, 1987).
"""

from collections import namedtuple
from math import sqrt

from .feedforward import Feedforward
from .latency import USUAL_MS, Latency, PendingCommands, has_set_off, is_blocked, time_start
from .observer import Observer

# What a motion wants of one axis just now, in inches or radians and seconds.
Setpoint = namedtuple("Setpoint", ("speed", "acceleration"))
COASTING = Setpoint(0.0, 0.0)

# Per second, and as high as the usual latency allows.
_SPEED_GAIN = 35.0  # how fast an error of speed dies away
_POSITION_GAIN = 24.0  # how fast the last of a gap does

_CAUTION = 0.4  # standard deviations by which the brakes are taken to be weaker than estimated
_FRICTION_HELP = 0.9  # the share of its friction that is counted on to help the brakes

# A start is timed if it is from rest, with enough push to make a clean step.
_AT_REST = 1.5  # in/s
_FIRM_PUSH = 0.25  # of the most acceleration

_RECENT_MS = 45  # for which a change of command stays in the innovation

# One motion hands on to the next half of what it learned, so that one mishap soon fades.
_MEMORY = 0.5
_MOST_FRICTION = 2.5  # times the model's: more than that was an obstacle
_MOST_GAIN = 1.3

# How a robot rolls on once the motors are stopped.
_LEAST_SLOWING = 15.0  # in/s^2
_MOTOR_BRAKING = 0.7  # the share of their back-EMF with which braked motors resist
_SPEED_ERROR = 0.012  # seconds of travel, since the speed is only an estimate


class Axis:
    """An axis with this `feedforward` and `latency`, one unit of which is `lever` inches of wheel.

    So one set of figures suits driving and turning. The odometry extrapolates this axis's readings
    by `extrapolation` seconds.

    The rest is predicted for the moment when the next volts will act, in the axis's own units:
    `offset` is the travel past the latest reading, `speed` its rate, and `braking` the
    deceleration that can be counted on.
    """

    def __init__(
        self, feedforward: Feedforward, latency: Latency, lever: float, extrapolation: float = 0.0
    ) -> None:
        self.feedforward = feedforward
        self.latency = latency
        self._lever = lever
        self._extrapolation = extrapolation
        self._max_acceleration = feedforward.max_acceleration * lever
        self._usual_friction = feedforward.ks / feedforward.ka * lever
        self._learned_friction = self._usual_friction
        self._learned_gain = 1.0
        self.restart(0.0, 0.0)

    def restart(self, total: float, speed: float) -> None:
        """Take over a robot whose odometer reads `total`, and which is moving at `speed`."""
        self.observer = Observer(speed * self._lever, self._learned_friction, self._learned_gain)
        self.offset = 0.0
        self.speed = speed
        self.braking = self.feedforward.max_acceleration
        self.is_timing_start = False
        self._has_moved = False
        self._origin = total
        # The acceleration that is being commanded, and the mean of those that have lately shown.
        self._commanded = self._recent = 0.0
        self._pending = PendingCommands(USUAL_MS + self.latency.excess_ms)

    def observe(self, total: float, milliseconds: int, braking_share: float) -> None:
        """Take the odometer's `total`, that long after the last one."""
        observer = self.observer
        reading = (total - self._origin) * self._lever
        self._pending.add(milliseconds, self._commanded)
        if self.is_timing_start:
            self._time_start(reading - observer.position)
        if not self.is_timing_start:
            self._filter(reading, milliseconds / 1000)
        position, velocity = observer.forecast(self._pending.commands)
        self.offset = (position - reading) / self._lever
        self.speed = velocity / self._lever
        gain = observer.gain - _CAUTION * observer.gain_deviation()
        braking = self._max_acceleration * gain + _FRICTION_HELP * observer.friction
        self.braking = braking * braking_share / self._lever

    def command_for(self, acceleration: float) -> float:
        """What to ask of the feedforward, for the real robot to have this `acceleration`."""
        lever = self._lever
        wanted = acceleration * lever - self.observer.coriolis
        return self.observer.command_for(wanted, self.speed * lever) / lever

    def note_command(self, acceleration: float) -> None:
        """The volts that are going out should give this `acceleration`, by the feedforward."""
        self._commanded = acceleration * self._lever
        if self._has_moved:
            return
        observer = self.observer
        if abs(observer.velocity) > _AT_REST:
            self._has_moved = True
        elif abs(self._commanded) > _FIRM_PUSH * self._max_acceleration + observer.friction:
            self._has_moved = self.is_timing_start = True

    def hold(self, speed: float, acceleration: float = 0.0) -> Setpoint:
        """Keep to a `speed` that is changing at `acceleration`."""
        return Setpoint(speed, acceleration + self.speed_gain() * (speed - self.speed))

    def speed_gain(self) -> float:
        """The acceleration to ask for, for each unit by which the speed is off."""
        return _SPEED_GAIN * self.latency.gain_scale

    def approach(
        self, gap: float, speed: float, max_speed: float, braking: float, exit_speed: float = 0.0
    ) -> Setpoint:
        """Close a `gap`, now being closed at `speed`, and brake to `exit_speed` at its end."""
        if gap < 0:
            mirrored = self.approach(-gap, -speed, max_speed, braking, exit_speed)
            return Setpoint(-mirrored.speed, -mirrored.acceleration)
        position_gain = _POSITION_GAIN * self.latency.gain_scale
        # The speed at which the straight line meets the curve, with the same slope.
        knee = braking / position_gain
        if exit_speed:
            wanted = sqrt(2 * braking * gap + exit_speed * exit_speed)
        elif gap * position_gain > knee:
            wanted = sqrt(2 * braking * gap - knee * knee)
        else:
            wanted = gap * position_gain
        speed_gain = self.speed_gain()
        # The second term is the rate at which the wanted speed falls as the gap closes.
        to_brake = speed_gain * (wanted - speed) - braking * speed / max(wanted, knee)
        to_cruise = speed_gain * (max_speed - speed)
        return Setpoint(min(wanted, max_speed), min(to_brake, to_cruise))

    def stopping_distance(self, coasts: bool) -> float:
        """About how far the robot would roll on, if its motors were braked or left to coast now."""
        # The axes share the friction, so none stops before the others do.
        speed = sqrt((self.speed * self._lever) ** 2 + self.observer.cross_speed_squared)
        slowing = max(_LEAST_SLOWING, min(self._usual_friction, self.observer.friction))
        if not coasts:
            # A robot that is heavier than its model is slowed less by its motors too.
            share = _MOTOR_BRAKING * min(1.0, self.observer.gain)
            slowing += share * speed * self.feedforward.kv / self.feedforward.ka
        return self.speed * (speed / (2 * slowing) + _SPEED_ERROR)

    def remember(self) -> None:
        """Hand what has been learned to later motions, which a load is likely to affect too."""
        friction = min(self.observer.friction, _MOST_FRICTION * self._usual_friction)
        self._learned_friction += _MEMORY * (friction - self._learned_friction)
        gain = self._learned_gain + _MEMORY * (self.observer.gain - self._learned_gain)
        self._learned_gain = min(gain, _MOST_GAIN)

    def _filter(self, reading: float, dt: float) -> None:
        observer = self.observer
        change = self._predict_through_shown()
        # Any error in a long latency looks like a wrong reading, so those are trusted less.
        trust = self.latency.gain_scale**2
        innovation = observer.correct(reading - observer.velocity * self._extrapolation, trust)
        self.latency.refine(innovation, change, dt)

    def _predict_through_shown(self) -> float:
        """Returns how the commands that now show have just changed, as a share of the most."""
        latency_ms = USUAL_MS + self.latency.excess_ms
        change = 0.0
        for milliseconds, commanded in self._pending.take_shown(latency_ms):
            self.observer.predict(commanded, milliseconds / 1000)
            self._recent += (commanded - self._recent) * milliseconds / (_RECENT_MS + milliseconds)
            change = commanded - self._recent
        return change / self._max_acceleration

    def _time_start(self, inches: float) -> None:
        """The filter waits meanwhile, or it would take a late robot for a weak one."""
        if has_set_off(inches):
            observer = self.observer
            timing = time_start(
                self._pending, inches, observer.gain, observer.friction, self._extrapolation
            )
            if timing is not None:
                self.latency.add_timing(timing)
        self.is_timing_start = not (has_set_off(inches) or is_blocked(self._pending))
