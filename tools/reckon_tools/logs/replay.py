"""Runs a log through the library's own odometry."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reckon.geometry import Axes, Place
from reckon.log_format import PLACED
from reckon.tracking.channel import LAG_MS, Channel
from reckon.tracking.drive_motion import WheelResponse
from reckon.tracking.layout import solve
from reckon.tracking.state import START, moved, placed, pose_at
from reckon.tracking.tracker import Tracker

from ..errors import UserError, short_path
from .log import POSE, SHIFT, TRUTH, Log
from .robot_file import Sensor


@dataclass(frozen=True)
class Replay:
    """`poses` has a row of (x, y, unwrapped heading) for each of the log's."""

    log: Log
    poses: NDArray[np.float64]
    news: list[tuple[float, str]]

    @property
    def seconds(self) -> float:
        times = self.log.column("t")
        return float(times[-1] - times[0])

    @property
    def has_truth(self) -> bool:
        """Whether every row has the true pose."""
        return bool(np.isfinite(self.log.table(TRUTH)).all())

    @property
    def errors(self) -> list[float]:
        """Inches from the true pose, at each row that has one."""
        misses = self.poses[:, :2] - self.log.table(TRUTH[:2])
        errors = np.hypot(*misses.T)
        return list(errors[np.isfinite(errors)].tolist())


def make_tracker(log: Log, sensors: list[Sensor]) -> Tracker:
    """The library's tracker for this log's drive."""
    channels = [
        Channel(s.name, s.kind, s.x, s.y, s.direction, s.scale, round(s.delay * 1000))
        for s in sensors
    ]
    if log.wheels < 2 or solve([[channel.row for channel in channels]], log.wheels > 2)[1]:
        raise UserError(
            f"The wheels for {short_path(log.path)} cannot fix a pose: check their positions and"
            " directions in the robot file."
        )
    return Tracker(channels, log.wheels, WheelResponse(*log.response))


def start_pose(log: Log) -> list[float]:
    """Where a log with no pose of its own starts: at its first true pose, or at the origin."""
    return [float(np.nan_to_num(log.column(name)[0])) for name in TRUTH]


def _is_own(log: Log) -> bool:
    return "fix_x" in log.columns or "heading" in log.columns


def tracked(log: Log, tracker: Tracker) -> Iterator[tuple[int, Axes]]:
    """Give the `tracker` each row in turn. Yields the row's time in ms, and the robot's step."""
    counts = log.table(sensor.name for sensor in log.sensors)
    ages = log.table(f"{sensor.name} age" for sensor in log.sensors)
    volts, senses = log.volts, log.senses
    if not _is_own(log):
        ages[:] = 0
    for row, seconds in enumerate(log.column("t").tolist()):
        now = round(seconds * 1000)
        packets = [
            None if math.isnan(count) else (None if math.isnan(age) else now - int(age), count)
            for count, age in zip(counts[row].tolist(), ages[row].tolist(), strict=True)
        ]
        sent = None if math.isnan(volts[row].sum()) else volts[row].tolist()
        yield now, tracker.update(now, packets, sent, senses[row].tolist())


def replay(log: Log) -> Replay:
    """The pose at each row. Each `set_pose` and each fix is repeated as the log has it."""
    tracker, state = make_tracker(log, log.sensors), START
    times, logged = log.column("t").tolist(), log.table(POSE)
    shifts = np.nan_to_num(log.table(SHIFT)) * (1, 1, math.radians(1))
    if not _is_own(log):
        logged[0] = start_pose(log)
    poses, news = np.empty_like(logged), []
    for row, (now, step) in enumerate(tracked(log, tracker)):
        state = moved(state, step, now - LAG_MS, shifts[row].tolist(), tracker.catch_up)
        if not row or PLACED in map(str.lower, log.events.get(row, [])):
            x, y, heading = logged[row].tolist()
            state = placed(state, Place(x, y, math.radians(heading)), now)
        x, y, heading = pose_at(state, now)
        poses[row] = x, y, math.degrees(heading) + 360 * state.circles
        news += [(times[row], f"{sensor} {message}") for sensor, message in tracker.events]
        tracker.events.clear()
    return Replay(log, poses, news)
