"""Keeps the robot on a trajectory. Its progress goes by where it is, and not by the clock.

In each tick the robot is projected onto the trajectory, which gives the reference: the nearest
point, with its speeds and accelerations. Those are fed forward, and feedback corrects the rest. So
a robot that is slow turns where it should, though not when. This is called path following: see
Aguiar, Hespanha and Kokotovic, "Path-Following for Nonminimum Phase Systems" (2005).

A tank cannot correct its cross-track error directly, so it steers towards the line by

    atan(cross-track error / lookahead)

which is the law of the Stanley controller (Thrun and others, 2006).
"""

from collections import namedtuple
from math import atan2, pi, sqrt

from ..control.axis import COASTING, Axis, Setpoint
from ..control.controller import Controller
from ..geometry import Axes, Place, clamp, length, seen_from_robot, shortest_turn, taper
from .motion import ROLL_ON, Constraints, Motion, turn_time
from .trajectory import Sample, Segment, Trajectory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# Each is an Axes in the robot's frame: from the robot to the reference, and the reference's rates.
_Reference = namedtuple("_Reference", ("error", "speeds", "accelerations"))

# Per second: how fast an error dies away.
_PROGRESS_GAIN = 25.0  # between the reference and the nearest point: a few ticks, to smooth noise
_STRAFING_GAIN = 5.0
_ALONG_TRACK_GAIN = 2.0  # a tank's. It is low, since the reference comes to the robot anyway
_HEADING_GAIN = 8.5

# How a tank steers for its line.
_LOOKAHEAD_INCHES = 5.0
_LOOKAHEAD_SECONDS = 0.25  # of travel more, or it would weave at speed
_FULL_STEERING = 25.0  # in/s under which it steers less, since that does less good
_CONE = 0.6  # radians off its course at which it has slowed to a stop, and only turns
_FULL_SKID = 16.0  # in/s sideways at which one with no grip stops driving, so that it slides less

# Where the trajectory is slower than this many in/s, as at a stop, the robot's place says little
# about its progress. There the reference creeps on by itself, and draws the robot after it.
_CRAWL = 10.0
_TURN_RADIUS = 2.2  # inches of progress that a radian counts for, so a turn on the spot has some
_MOST_HEADING_LAG = 0.3  # radians: a larger heading error is no sign of being behind or ahead
_MOST_RATE = 3  # times the trajectory's own, at which the reference may catch up
_SPIN_RADIUS = 9.0  # inches: a curve that is tighter than this is more like a turn on the spot


class TrajectoryTracker(Motion):
    """Follows `samples` that were made for a robot which can reach `acceleration` in/s^2.

    It has arrived once the reference is at their end. `passed` counts the samples behind it, but
    for the first. `heading_error` and `error` say how far the robot is from the reference.
    """

    def __init__(self, samples: "Iterator[Sample]", max_speed: float, acceleration: float) -> None:
        super().__init__(Constraints(max_speed, 0, 1))
        self._samples = samples
        self._acceleration = acceleration
        self.passed = 0
        self.heading_error = 0.0
        # Seconds into the segment, and those by which the robot was last behind the reference.
        self._time = self._lag = 0.0

    def start(self, robot: Controller, origin: Place) -> None:
        max_speed = self.constraints.max_speed
        self.trajectory = Trajectory(self._samples, robot, max_speed, self._acceleration)
        self._segment = self.trajectory.next_segment(robot)
        # The segments add their own seconds. These are for aiming, and for getting up to speed.
        forward = robot.model.forward
        self.duration = turn_time(robot, pi) + forward.top_speed / forward.max_acceleration
        self.duration += self._segment.seconds if self._segment else 0.0

    def step(self, robot: Controller, dt: float) -> Axes:
        self.trajectory.read_ahead()
        rate = min(max(1 - _PROGRESS_GAIN * self._lag, 0.0), _MOST_RATE)
        self._advance(robot, rate * dt)
        if not self._segment:
            self.has_arrived = True
            return ROLL_ON
        reference = _reference(self._segment, self._time, robot)
        self.error = length(reference.error.right, reference.error.forward)
        self.heading_error = reference.error.turn
        self._lag = _seconds_behind(reference)
        if robot.model.can_strafe:
            return _strafe_setpoints(reference, robot)
        return _tank_setpoints(reference, robot)

    def abandon(self) -> None:
        """End at the next step."""
        self.has_arrived = True

    def remaining(self) -> float:
        """As far as the trajectory has been read."""
        segment = self._segment
        if not segment:
            return 0.0
        speed = length(segment.x.rate(self._time), segment.y.rate(self._time))
        return speed * (segment.seconds - self._time) + self.trajectory.inches_read()

    def _advance(self, robot: Controller, seconds: float) -> None:
        self._time += seconds
        while self._segment and self._time >= self._segment.seconds:
            self._time -= self._segment.seconds
            self.passed += 1
            self._segment = self.trajectory.next_segment(robot)
            self.duration += self._segment.seconds if self._segment else 0.0


def _reference(segment: Segment, time: float, robot: Controller) -> _Reference:
    x = segment.x
    y = segment.y
    heading = segment.heading
    right, ahead = seen_from_robot(
        x.position(time) - robot.x, y.position(time) - robot.y, robot.heading
    )
    error = Axes(right, ahead, shortest_turn(robot.heading, heading.position(time)))
    right, ahead = seen_from_robot(x.rate(time), y.rate(time), robot.heading)
    speeds = Axes(right, ahead, heading.rate(time))
    right, ahead = seen_from_robot(x.acceleration, y.acceleration, robot.heading)
    return _Reference(error, speeds, Axes(right, ahead, heading.acceleration))


def _seconds_behind(reference: _Reference) -> float:
    """The error, projected onto the trajectory."""
    error = reference.error
    right, forward, turn = reference.speeds
    turn *= _TURN_RADIUS
    heading_lag = clamp(error.turn, _MOST_HEADING_LAG) * _TURN_RADIUS
    along: float = error.right * right + error.forward * forward + heading_lag * turn
    return along / float(right * right + forward * forward + turn * turn + _CRAWL * _CRAWL)


def _pace(reference: _Reference, robot: Controller) -> float:
    """The robot's speed over the reference's. In a curve, it must turn that much more slowly.

    In a turn on the spot, turning is how it makes progress, and this is 1.
    """
    right, forward, turn = reference.speeds
    on_the_spot = (turn * _SPIN_RADIUS) ** 2 + _CRAWL * _CRAWL
    along = robot.right.speed * right + robot.forward.speed * forward
    pace: float = (along + on_the_spot) / (right * right + forward * forward + on_the_spot)
    return max(0.0, pace)


def _strafe_setpoints(reference: _Reference, robot: Controller) -> Axes:
    error, speeds, accelerations = reference
    pace = _pace(reference, robot)
    gain = _STRAFING_GAIN * robot.forward.latency.gain_scale
    rightward = _feedforward(accelerations.right, speeds.right, robot.right, pace)
    onward = _feedforward(accelerations.forward, speeds.forward, robot.forward, pace)
    # The last terms keep the course steady on the field while the robot turns under it.
    right = robot.right.hold(
        speeds.right + gain * error.right, rightward - robot.turn.speed * robot.forward.speed
    )
    forward = robot.forward.hold(
        speeds.forward + gain * error.forward, onward + robot.turn.speed * robot.right.speed
    )
    turn = _turn_setpoint(reference, robot, error.turn, pace)
    return Axes(right, forward, _leaving_brakes(turn, forward, robot))


def _tank_setpoints(reference: _Reference, robot: Controller) -> Axes:
    error, speeds, accelerations = reference
    pace = _pace(reference, robot)
    course_error = _course_error(error, robot)
    aimed = taper(course_error, _CONE)

    acceleration = _feedforward(accelerations.forward, speeds.forward, robot.forward, pace)
    speed = speeds.forward + _ALONG_TRACK_GAIN * robot.forward.latency.gain_scale * error.forward
    share = aimed * taper(robot.right.speed, _FULL_SKID) if robot.limits.has_no_grip() else aimed
    forward = robot.forward.hold(
        speed * share, acceleration * share + robot.turn.speed * robot.right.speed
    )

    # A robot that has turned too far waits for the reference, and does not turn on with it.
    turning_pace = pace * aimed if course_error * speeds.turn < 0 else pace
    turn = _turn_setpoint(reference, robot, course_error, turning_pace)
    return Axes(COASTING, forward, _leaving_brakes(turn, forward, robot))


def _course_error(error: Axes, robot: Controller) -> float:
    """The radians that a tank must turn by, to head back onto its line."""
    speed = robot.forward.speed
    lookahead = (
        _LOOKAHEAD_INCHES + abs(speed) * _LOOKAHEAD_SECONDS / robot.forward.latency.gain_scale
    )
    return float(error.turn) + atan2(error.right, lookahead) * clamp(speed / _FULL_STEERING, 1)


def _feedforward(acceleration: float, speed: float, axis: Axis, pace: float) -> float:
    """The reference's `acceleration`, for a robot that goes at this `pace` of its `speed`."""
    if acceleration * speed < 0:
        # A robot that is slower brakes less, and one that has stopped short must not be held there.
        pace = min(pace, max(0.0, axis.speed / speed))
    return acceleration * pace


def _turn_setpoint(reference: _Reference, robot: Controller, error: float, pace: float) -> Setpoint:
    turn = robot.turn
    # A large error is closed no faster than the robot could brake.
    closing = clamp(
        _HEADING_GAIN * turn.latency.gain_scale * error, sqrt(turn.braking * abs(error))
    )
    return turn.hold(
        reference.speeds.turn * pace + closing, reference.accelerations.turn * pace * pace
    )


def _leaving_brakes(turn: Setpoint, forward: Setpoint, robot: Controller) -> Setpoint:
    """Turning comes first in the motors, but braking late cannot be made up for."""
    model = robot.model
    if forward.acceleration * robot.forward.speed >= 0:
        return turn
    effort = abs(forward.acceleration) * model.forward.ka + abs(turn.acceleration) * model.turn.ka
    if effort <= model.max_effort:
        return turn
    given_up = clamp(turn.acceleration, (effort - model.max_effort) / model.turn.ka)
    return Setpoint(turn.speed, turn.acceleration - given_up)
