"""Fits the sensors' geometry to logs with a true pose. docs/reference/files.md has the method."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from reckon.tracking.channel import IMU_REACH
from reckon.tracking.layout import solve

from ..errors import UserError, short_path
from .log import TRUTH, Log
from .replay import make_tracker
from .robot_file import Sensor, key

Array = NDArray[np.float64]

_POINTS = 200  # each run is judged at this many moments, so that a long one counts no more
_INCHES_PER_DEGREE = 0.1  # what a heading error counts for
_OUTLIER = 1.0  # inches of error past which a moment counts for less and less
# How far each is likely to be off. A sensor's: a factor, inches, degrees. The robot's: two factors.
_SENSOR_PRIORS = (0.01, 0.1, 1.0)
_ROBOT_PRIORS = (0.05, 0.05)
# A run's own faults: its first heading (degrees), its clock's lead at each end (s), a factor on all
# its counts, and a drift (degrees a minute).
_RUN_PRIORS = (0.5, 0.2, 0.2, 0.007, 2.0)
_WEIGHT = 0.2  # of each moment's error against the priors: neighbouring moments share their errors


class _Run:
    """One log, as arrays. The odometry is repeated here in NumPy, to be quick enough to fit."""

    def __init__(self, log: Log) -> None:
        truth = log.table(TRUTH)
        seen = np.isfinite(truth.sum(axis=1))
        if seen.sum() < 10:
            raise UserError(
                f"{short_path(log.path)} has no true pose to fit to: it needs the columns"
                f" {', '.join(TRUTH)}, as from motion capture or `reckon sim --log`."
            )
        # The simulator lifts a robot to its start, and no wheel turns for that.
        leaps = np.abs(np.diff(truth[seen], axis=0))
        lifted = [row for row in log.events if row and leaps[min(row, len(leaps)) - 1].max() > 1]
        seen[: max(lifted, default=0)] = False
        self.times, self.truth = log.column("t")[seen], truth[seen]
        self.truth[:, 2] = np.unwrap(self.truth[:, 2], period=360)
        columns = []
        for sensor in log.sensors:
            counts = log.column(sensor.name)[seen]
            stamps = self.times - np.nan_to_num(log.column(f"{sensor.name} age")[seen]) / 1000
            if not np.isfinite(counts).all():
                raise UserError(
                    f"{short_path(log.path)}: {sensor.name} drops out. Fit to logs with no faults."
                )
            columns.append(np.interp(self.times, stamps - sensor.delay, counts))
        self.steps = np.diff(np.column_stack(columns), axis=0)

    def errors(self, per_degree: Array, nuisance: Array) -> Array:
        """Inches of error, where `per_degree` is each sensor's (right, forward, turn)."""
        right, forward, turn = (self.steps @ per_degree).T * (1 + nuisance[3])
        turn = turn + np.radians(nuisance[4]) * np.diff(self.times) / 60
        heading = np.radians(self.truth[0, 2] + nuisance[0]) + np.cumsum(np.append(0, turn))
        middle, chord = heading[:-1] + turn / 2, np.sinc(turn / 2 / np.pi)
        sin, cos = chord * np.sin(middle), chord * np.cos(middle)
        x = np.cumsum(np.append(self.truth[0, 0], right * cos + forward * sin))
        y = np.cumsum(np.append(self.truth[0, 1], forward * cos - right * sin))
        moments = np.linspace(self.times[0], self.times[-1], _POINTS)
        shifted = moments + np.linspace(nuisance[1], nuisance[2], _POINTS)
        ours = [np.interp(shifted, self.times, part) for part in (x, y, np.degrees(heading))]
        true = [np.interp(moments, self.times, part) for part in self.truth.T]
        errors = (np.array(ours) - true) * [[1], [1], [_INCHES_PER_DEGREE]]
        softened: Array = errors / (1 + (errors / _OUTLIER) ** 2) ** 0.25
        return softened.ravel()


def fit(logs: list[Log]) -> list[Sensor]:
    """The sensors' geometry that best explains `logs`, which are all from one robot."""
    nominal = logs[0].sensors
    for log in logs:
        if [key(s.name) for s in log.sensors] != [key(s.name) for s in nominal]:
            raise UserError(f"{short_path(log.path)} is from another robot: fit one at a time.")
    runs = [_Run(log) for log in logs]
    tracker = make_tracker(logs[0], nominal)
    size = 2 + 3 * len(nominal)

    def shaped(free: Array) -> list[Sensor]:
        # Every unknown is in units of its prior, so the solver sees them all at one scale.
        all_scales, all_places = 1 + free[:2] * _ROBOT_PRIORS
        sensors = []
        for sensor, own in zip(nominal, free[2:size].reshape(-1, 3) * _SENSOR_PRIORS, strict=True):
            if sensor.kind == "imu":
                sensors.append(replace(sensor, scale=float(sensor.scale * (1 + 3 * own[0]))))
                continue
            # Sliding a wheel along its own line changes nothing, so it moves only across it.
            angle = np.radians(sensor.direction)
            sensors.append(
                replace(
                    sensor,
                    x=float(sensor.x * all_places + own[1] * np.cos(angle)),
                    y=float(sensor.y * all_places - own[1] * np.sin(angle)),
                    # Turning a tank's wheels would leave the robot's own axes undefined.
                    direction=float(
                        sensor.direction + own[2] * (tracker.can_strafe or sensor.kind != "motor")
                    ),
                    scale=float(sensor.scale * all_scales * (1 + own[0])),
                )
            )
        return sensors

    def residuals(free: Array) -> Array:
        sensors = shaped(free)
        for channel, s in zip(tracker.channels, sensors, strict=True):
            channel.shape(s.x, s.y, s.direction, s.scale, 0)
        rows = [
            [tracker.channels[index].row for index in group] for group in tracker.sensors.groups
        ]
        shares = np.array(solve(rows, tracker.can_strafe)[0][: len(sensors)])
        inches = [s.scale * (np.radians(IMU_REACH) if s.kind == "imu" else 1) for s in sensors]
        per_degree = shares * np.array(inches)[:, None]
        nuisances = free[size:].reshape(len(runs), -1) * _RUN_PRIORS
        # What all runs have in common belongs to the robot.
        nuisances[:, 3] -= nuisances[:, 3].mean()
        errors = [run.errors(per_degree, own) for run, own in zip(runs, nuisances, strict=True)]
        return np.concatenate([*(_WEIGHT * each for each in errors), free])

    return shaped(least_squares(residuals, np.zeros(size + len(_RUN_PRIORS) * len(runs))).x)
