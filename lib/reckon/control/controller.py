"""Makes the robot accelerate as a motion asks, although its sensors are late and its model rough.

    odometry -> an observer for each axis -> the predicted robot -> a motion's setpoints
             -> the observers' corrections -> feedforward -> volts

The axes are coupled in two ways. They share the wheels' friction. And as the robot turns, its
momentum carries on in the old direction, which adds a Coriolis term to the other two axes.
"""

from ..geometry import Axes, Place, arc, length
from ..tracking.state import OdometryState
from .axis import Axis
from .feedforward import DriveModel, FixedVolts
from .latency import Latency, excess_command_delay, excess_imu_delay
from .limits import Limits

_SLIDE_SMOOTHING = 0.3  # the share of each new reading in a tank's sideways speed
_WEAK = 0.8  # of the model's strength, under which a robot is slow to start without being late


class Controller:
    """For a drive with this `model`, and what a `Tuning` has `measured` of its latency.

    x, y, heading         the pose that is predicted for the moment when the next volts will act
    right, forward, turn  the axes, with their speeds at that moment
    advance               the inches by which that prediction has just moved on
    effort                how hard the motors push, from 0 to 1
    wanted_speed          how fast the wheels are meant to go
    coasts                whether the drive is left to coast after a motion, and not braked
    """

    def __init__(self, model: DriveModel, measured: "dict[str, float]") -> None:
        self._extrapolation = excess_imu_delay(measured)
        # Travel is seen by the wheels and turning by the IMU, which may be later.
        self._wheel_latency = Latency(excess_command_delay(measured))
        self._turn_latency = Latency(excess_command_delay(measured) + self._extrapolation)
        self.x = self.y = self.heading = 0.0
        self.effort = self.wanted_speed = 0.0
        self.coasts = False
        self.advance = 0.0
        self.set_model(model)

    def set_model(self, model: DriveModel) -> None:
        """Drive with other motors from the next `restart` on."""
        self.model = model
        self.limits = Limits(model, self._turn_latency)
        self.right = Axis(model.right, self._wheel_latency, 1.0)
        self.forward = Axis(model.forward, self._wheel_latency, 1.0)
        self.turn = Axis(model.turn, self._turn_latency, model.reach, self._extrapolation)
        self._driven = [self.forward, self.turn] + ([self.right] if model.can_strafe else [])

    def restart(self, state: OdometryState) -> None:
        """Take over the robot, which something else may have been driving."""
        self.right.restart(state.totals.right, state.speeds.right)
        self.forward.restart(state.totals.forward, state.speeds.forward)
        self.turn.restart(state.totals.turn, state.speeds.turn)
        self.effort = self.wanted_speed = 0.0
        self._state = state
        self._predict(state)

    def observe(self, state: OdometryState) -> None:
        """Take the latest odometry."""
        self._wheel_latency.guess_from(self._turn_latency)
        self._turn_latency.guess_from(self._wheel_latency)
        before = self._state
        self.advance = 0.0
        if state.time > before.time:
            self._state = state
            lead = length(self.right.offset, self.forward.offset)
            self._observe_axes(state, state.time - before.time)
            right = state.totals.right - before.totals.right
            measured = length(right, state.totals.forward - before.totals.forward)
            self.advance = measured + length(self.right.offset, self.forward.offset) - lead
        self._predict(state)

    def volts(self, setpoints: Axes, fixed: "FixedVolts | None" = None) -> list[float]:
        """Each wheel's volts, for a `Setpoint` on each axis."""
        model = self.model
        right = self.right.command_for(setpoints.right.acceleration) if model.can_strafe else 0.0
        forward = self.forward.command_for(setpoints.forward.acceleration)
        turn = self.turn.command_for(setpoints.turn.acceleration)
        command = model.command(self.speeds, Axes(right, forward, turn), fixed)
        if model.can_strafe:
            self.right.note_command(command.accelerations.right)
        self.forward.note_command(command.accelerations.forward)
        self.turn.note_command(command.accelerations.turn)
        self.effort = command.effort
        self.wanted_speed = max(
            abs(setpoints.right.speed),
            abs(setpoints.forward.speed),
            abs(setpoints.turn.speed) * model.reach,
        )
        volts: list[float] = command.volts
        return volts

    def place(self) -> Place:
        """The predicted pose."""
        return Place(self.x, self.y, self.heading)

    def speed(self) -> float:
        """The predicted in/s over the ground, in any direction."""
        return length(self.right.speed, self.forward.speed)

    def strength(self) -> float:
        """The share of the model's acceleration that the robot really has, on its weakest axis."""
        return min([axis.observer.gain for axis in self._driven])

    def excess_latency(self) -> float:
        """The seconds by which the robot answers later than most do."""
        return max(self._wheel_latency.excess_ms, self._turn_latency.excess_ms) / 1000

    def needs_calibration(self) -> bool:
        """Whether the robot keeps answering later than it is known to."""
        is_late = self._wheel_latency.needs_calibration() or self._turn_latency.needs_calibration()
        return is_late and self.strength() > _WEAK

    def is_timing_start(self) -> bool:
        """Whether the robot has yet to be seen to move, so that the prediction is a guess."""
        return any(axis.is_timing_start for axis in self._driven)

    def remember(self) -> None:
        """Keep what this motion has shown of the robot's weight and friction."""
        for axis in self._driven:
            axis.remember()

    def _observe_axes(self, state: OdometryState, milliseconds: int) -> None:
        share = self.limits.braking_share
        self.forward.observe(state.totals.forward, milliseconds, share)
        self.turn.observe(state.totals.turn, milliseconds, share)
        if self.model.can_strafe:
            self.right.observe(state.totals.right, milliseconds, share)
        else:
            # No motor pushes a tank sideways, so its slide is only measured.
            self.right.speed += (state.speeds.right - self.right.speed) * _SLIDE_SMOOTHING
            self.limits.skid_memory.update(self.speeds, state.time, milliseconds / 1000)

    def _predict(self, state: OdometryState) -> None:
        dx, dy = arc(state.heading, self.right.offset, self.forward.offset, self.turn.offset)
        self.x = state.x + dx
        self.y = state.y + dy
        self.heading = state.heading + self.turn.offset
        self.speeds = Axes(self.right.speed, self.forward.speed, self.turn.speed)
        self._couple_axes()

    def _couple_axes(self) -> None:
        right, forward, turn = self.speeds
        right_squared = right * right
        forward_squared = forward * forward
        turn_squared = (turn * self.model.reach) ** 2
        self.right.observer.cross_speed_squared = forward_squared + turn_squared
        self.forward.observer.cross_speed_squared = right_squared + turn_squared
        self.turn.observer.cross_speed_squared = right_squared + forward_squared
        self.right.observer.coriolis = -turn * forward
        self.forward.observer.coriolis = turn * right
