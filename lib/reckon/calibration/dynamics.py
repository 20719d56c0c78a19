"""Measures how the drive answers to volts, and where its sensors are, in about 14 s."""

from ..chassis.chassis import Chassis
from ..devices.threads import TICK_MS
from ..geometry import GRAVITY
from ..tracking.channel import IMU_REACH
from ..tuning import Tuning
from .least_squares import least_squares
from .recording import (
    CHANGE,
    FORWARD,
    OTHER,
    RATE,
    SENSORS,
    SIDEWAYS,
    TRAVEL,
    TURN,
    VOLTS,
    WAY,
    Recording,
)
from .run import Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# By this many seconds the recorded volts run ahead of the readings, even with no delay at all.
_HEAD_START = 0.006
# Inches from the centre at which a tracking wheel rolls enough in a spin to time the IMU by.
_CLOCK_ARM = 0.75


def calibrate(chassis: Chassis) -> Tuning:
    """Drive to and fro and spin, apply what that showed, and return it.

    Stand the robot in the middle of a clear 6 by 6 ft. Raises CalibrationError, and changes
    nothing, if the run is bumped or blocked.
    """
    run = Run(chassis)
    drives = Recording(run, FORWARD)
    friction, per_speed, per_acceleration, delay = _fit(run, drives.samples)
    delay, drives.samples = delay + drives.late_ticks * TICK_MS / 1000, []
    spins = Recording(run, TURN).samples
    model, figures = run.core.motions.model, run.figures
    turn_friction, _, per_spin, _ = _fit(run, spins)
    # A volt on every wheel pushes the robot with this many pounds, and turns it with this torque.
    lean, arm = abs(model.rows[0][1]), abs(model.rows[0][2])
    force = model.pounds_per_volt * len(model.rows) * GRAVITY
    figures["friction"], figures["turn_friction"] = max(0, friction), max(0, turn_friction)
    figures["speed_per_volt"] = 1 / per_speed
    figures["inertia"] = force * lean * per_acceleration
    figures["command_delay"] = max(0, delay - _HEAD_START)
    wider = _place_sensors(run, spins) if run.tracker.groups[0] or run.tracker.groups[1] else 1
    figures["turn_inertia"] = force * arm * wider * per_spin * IMU_REACH
    return run.finish()


def _fit(run: Run, samples: "list[Sequence[float]]") -> list[float]:
    """The volts of friction, per in/s and per in/s^2, and the seconds by which volts act late."""
    rows = [
        [
            s[WAY],
            s[TRAVEL + RATE],
            s[TRAVEL + CHANGE],
            s[VOLTS + RATE],
            s[VOLTS + CHANGE],
            s[WAY + RATE],
        ]
        for s in samples
    ]
    weights, worst = least_squares(rows, [s[VOLTS] for s in samples])
    astray = max(
        max(abs(s[OTHER + RATE]), abs(s[SIDEWAYS + RATE]) / 2) - 0.07 * abs(s[TRAVEL + RATE])
        for s in samples
    )
    if worst > 1.0 or astray > 2.5 or min(weights[1:3]) <= 0:
        run.refuse("the robot was bumped or blocked, or its wheels slipped. Clear the floor")
    return weights[:4]


def _place_sensors(run: Run, spins: "list[Sequence[float]]") -> float:
    """Put each sensor's place and the IMU's delay into the figures. Returns the track's factor."""
    tracker, figures = run.tracker, run.figures
    channels, (imu, wheels) = tracker.channels, tracker.groups[:2]
    turns = [[s[TRAVEL + RATE] / IMU_REACH, s[TRAVEL + CHANGE] / IMU_REACH] for s in spins]
    moves = [
        run.by_motors([s[SENSORS + 3 * index + RATE] for index in range(len(channels))])
        for s in spins
    ]
    # Each fit gives how much a sensor reads per radian, and how far ahead of the heading it is.
    wider: float = least_squares(turns, [move[TURN] for move in moves])[0][0]
    wider *= channels[-1].x / channels[-1].declared[0]
    before: float = figures.get("track_scale", 1)
    wider, figures["track_scale"] = wider / before, wider
    if imu and wheels:
        shifts, best = list(figures.get("wheel_shifts", [0] * len(wheels))), _CLOCK_ARM
        for place in range(len(wheels)):
            row = channels[wheels[place]].row
            rolled = [
                s[SENSORS + 3 * wheels[place] + RATE] - row[0] * move[0] - row[1] * move[1]
                for s, move in zip(spins, moves)
            ]
            arm, early = least_squares(turns, rolled)[0]
            shifts[place] += row[2] - arm
            # Driven wheels slip, which looks just like a late IMU. A tracking wheel does not.
            if abs(arm) > best:
                figures["imu_delay"] = max(0, channels[0].delay / 1000 + early / arm)
                best = abs(arm)
        figures["wheel_shifts"] = shifts
    return wider
