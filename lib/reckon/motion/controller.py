"""Makes the robot accelerate as a motion asks, although sensors are late and the model is rough."""

from math import sqrt

from ..geometry import arc
from ..tracking.track import Track, has_moved
from .model import FORWARD, TURN, DriveModel
from .observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# Per second: how fast a speed error dies away, and how fast the last of a gap does.
_SPEED_GAIN, _GAP_GAIN = 35.0, 24.0
_STANDING = 100.0  # (in/s)^2 under which a robot's target is taken to stand still
# A robot that has moved less than this many inches, when asked for far more, is held by friction.
_TWITCH = 0.03
# The share of its brakes that a motion may plan on, by declared and by measured figures.
_BRAKING, _BRAKING_MEASURED = 0.85, 0.93
# Moving outwards at this many in/s, in a corner of at least so many in/s^2, is a skid.
_SKID, _SKID_CORNERING = 2.5, 40
_SLIDE_SMOOTHING = 0.3  # the share of each new reading in a tank's sideways speed
# Stopped, a robot slows by at least so many in/s^2, and by this share of what shorted motors give.
_LEAST_SLOWING, _MOTOR_BRAKING = 15.0, 0.7
_SPEED_DOUBT = 0.012  # seconds of travel, for a speed that is only an estimate
# One motion hands on to the next at most this many times the friction, and this range of gain.
_MOST_FRICTION, _LEAST_GAIN, _MOST_GAIN = 2.5, 0.6, 1.3


class Controller:
    """Predicts the robot for the moment when the next volts will act, and picks those volts.

    The prediction is `x`, `y`, `heading` and `speeds` (right, forward, turn), in inches, radians
    and seconds. `brakes` are the decelerations that the robot can be trusted with. `strain` is how
    hard it is pushing, from 0 to 1, and `wanted_speed` how fast it is trying to move its wheels.
    """

    def __init__(self, model: DriveModel, track: Track) -> None:
        self.model = model
        # The observers count a turn in inches at the wheels, so that one set of figures suits all.
        self._axes = []
        for lag in model.lags:
            lag.restart()
        for axis in range(0 if model.can_strafe else FORWARD, 3):
            scale, (friction, gain) = model.reach if axis == TURN else 1, model.learned[axis]
            total, speed = track.totals[axis] * scale, track.speeds[axis] * scale
            limit, carried = model.accelerations[axis] * scale, model.carried[axis]
            observer = Observer(
                total, speed, (friction * scale, gain), model.lags[axis], carried, limit
            )
            self._axes.append((axis, observer, scale))
        self._time, self._last_moved = track.time, track
        self._owed = 0.0
        self.x, self.y, self.heading = track.x, track.y, track.heading
        self.brakes = list(model.accelerations)
        self._braking = _BRAKING_MEASURED if model.is_measured else _BRAKING
        self.strain = self.wanted_speed = 0.0
        self.speeds: list[float] = []
        self._set_speeds(list(track.speeds))

    def observe(self, track: Track) -> None:
        """Take the latest odometry."""
        x, y, heading, _, totals, measured, time, _ = track
        milliseconds, model = time - self._time, self.model
        if milliseconds <= 0:
            return
        self._time = time
        if has_moved(track, self._last_moved, _TWITCH, model.reach):
            self._last_moved, self._owed = track, 0.0
        else:
            self._owed += min(self.wanted_speed, 1) * milliseconds / 1000
        # No motor pushes a tank sideways, so its slide is only measured.
        slide = self.speeds[0] + (measured[0] - self.speeds[0]) * _SLIDE_SMOOTHING
        travel, speeds, across = [0.0, 0.0, 0.0], [slide, 0.0, 0.0], self._across
        for axis, observer, scale in self._axes:
            ahead, speed = observer.observe(totals[axis] * scale, across[axis], milliseconds)
            travel[axis], speeds[axis] = ahead / scale, speed / scale
            self.brakes[axis] = observer.brakes * self._braking / scale
        self._set_speeds(speeds)
        right, forward, turn = speeds
        if abs(right) > _SKID and right * turn * forward < -_SKID * _SKID_CORNERING:
            model.skids = not model.can_strafe
        right, forward, turn = travel
        dx, dy = arc(heading, right, forward, turn)
        self.x, self.y, self.heading = x + dx, y + dy, heading + turn

    def approach(
        self,
        axis: int,
        gap: float,
        speed: float,
        max_speed: float,
        braking: float,
        exit_speed: float = 0.0,
    ) -> tuple[float, float]:
        """The speed to have and the acceleration to ask for, to close `gap` with this `braking`.

        Far away this is the speed from which steady braking just reaches `exit_speed`. Near the
        target the curve bends into a straight line, so that the robot does not hunt.
        """
        lag, is_back = self.model.lags[axis], gap < 0
        _, observer, scale = self._axes[axis - 3]
        if self._across[axis] < _STANDING and lag.watch(gap * scale, self._time):
            observer.unlearn()
        share = lag.share
        if is_back:
            gap, speed = -gap, -speed
        speed_gain, gap_gain = _SPEED_GAIN * share, _GAP_GAIN * share
        bend, wanted = braking / gap_gain, gap * gap_gain
        if exit_speed or wanted > bend:
            wanted = sqrt(2 * braking * gap + (exit_speed * exit_speed or -bend * bend))
        slowing = braking * speed / (wanted if wanted > bend else bend)
        on_curve = speed_gain * (wanted - speed) - slowing
        cruising = speed_gain * (max_speed - speed)
        wanted = wanted if wanted < max_speed else max_speed
        push = on_curve if on_curve < cruising else cruising
        return (-wanted, -push) if is_back else (wanted, push)

    def hold(
        self, wanted: float, speed: float, acceleration: float = 0.0, axis: int = FORWARD
    ) -> tuple[float, float]:
        """The wish to bring a `speed` to `wanted`, which changes at `acceleration`."""
        share = self.model.lags[axis].share
        return wanted, acceleration + _SPEED_GAIN * share * (wanted - speed)

    def volts(
        self, wishes: "Sequence[tuple[float, float]]", fixed: "Sequence[float] | None" = None
    ) -> list[float]:
        """Each wheel's volts for a (speed, acceleration) wish along (right, forward, turn).

        `fixed` is a motion's `fixed_volts`.
        """
        speeds, axes, across = self.speeds, self._axes, self._across
        right, forward, turn = speeds
        # As the robot turns, its momentum carries on in the old direction.
        swings = -turn * forward, turn * right, 0
        pushes, fastest = [0.0, 0.0, 0.0], 0.0
        for axis, observer, scale in axes:
            speed, acceleration = wishes[axis]
            speed = abs(speed) * scale
            fastest = speed if speed > fastest else fastest
            is_held = self._owed and self._owed > 2 * _TWITCH + observer.lag.ms / 1000
            if is_held and 2 * speed > self.wanted_speed:
                observer.stick()
            acceleration = (acceleration - swings[axis]) * scale
            pushes[axis] = (
                observer.push_for(acceleration, speeds[axis] * scale, across[axis]) / scale
            )
        volts, given, self.strain = self.model.volts(speeds, pushes, fixed)
        for axis, observer, scale in axes:
            observer.pushing, observer.swing = given[axis] * scale, swings[axis]
        self.wanted_speed = fastest
        return volts

    def lag(self) -> float:
        """Seconds by which the robot answers later than most do."""
        return max([observer.lag.ms for _, observer, _ in self._axes]) / 1000

    def strength(self) -> float:
        """The share of the model's push that can be counted on, given its weight and its lag."""
        least = 1.0
        for _, observer, _ in self._axes:
            share = observer.gain * sqrt(observer.lag.share)
            least = share if share < least else least
        return least

    def is_guessing(self) -> bool:
        """Whether the prediction has yet to be borne out by any movement."""
        return any(observer.is_guessing() for _, observer, _ in self._axes)

    def roll(self, axis: int) -> float:
        """About how far the robot would roll on along `axis` if it were stopped now."""
        model, scale = self.model, self.model.reach if axis == TURN else 1
        speed, friction = self.speeds[axis] * scale, model.frictions[axis] * scale
        if friction:
            friction = min(friction, self._axes[axis - 3][1].friction)
        slowing = max(_LEAST_SLOWING, friction)
        if not model.coasts:
            slowing += _MOTOR_BRAKING * model.response[0] * model.response[1] * abs(speed)
        return speed * (abs(speed) / (2 * slowing) + _SPEED_DOUBT) / scale

    def remember(self) -> None:
        """Hand what has been learned to later motions, which a load is likely to affect too."""
        model = self.model
        for axis, observer, scale in self._axes:
            friction, gain = model.learned[axis]
            found = min(observer.friction / scale, _MOST_FRICTION * model.frictions[axis])
            gain = max(_LEAST_GAIN, min(_MOST_GAIN, (gain + observer.gain) / 2))
            model.learned[axis] = (friction + found) / 2, gain

    def _set_speeds(self, speeds: list[float]) -> None:
        right, forward, turn = self.speeds = speeds
        turn *= self.model.reach
        right, forward, turn = right * right, forward * forward, turn * turn
        # For each axis, the square of the wheels' speed on the other two.
        self._across = forward + turn, right + turn, right + forward
