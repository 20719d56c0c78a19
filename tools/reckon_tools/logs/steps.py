"""The steps that a log's events tell of, judged as the simulator judges its own."""

import math
from typing import Any

import numpy as np

from reckon.log_format import BEGAN, ENDED

from ..sim.legs import Leg
from ..sim.steps import TARGETS, Step
from .log import TRUTH
from .replay import Replay

_ENDINGS = "arrived", "finished", "stalled", "timeout", "cancelled"


def steps_of(replay: Replay) -> list[Step]:
    """Misses are by the true pose if the log has one throughout, and else by the robot's own."""
    log, steps = replay.log, []
    times, poses = log.column("t"), log.table(TRUTH) if replay.has_truth else replay.poses
    running: list[tuple[Step, int]] = []

    def close(row: int, reason: str) -> None:
        step, first = running.pop(0)
        step.trail = [(x, y) for x, y in poses[first + 1 : row + 1, :2].tolist()]
        step.close(float(times[row]), tuple(poses[row].tolist()), reason)

    for row, events in log.events.items():
        for event in map(str.lower, events):
            if event.startswith(ENDED) and running and event.removeprefix(ENDED) in _ENDINGS:
                close(row, event.removeprefix(ENDED))
            elif event.startswith(BEGAN) and (step := _step(event.removeprefix(BEGAN))):
                step.start = float(times[row])
                steps.append(step)
                running.append((step, row))
            elif event.startswith((BEGAN, ENDED)):
                log.warnings.append(f"The event at {times[row]:g} s is damaged, and was left out.")
    while running:
        close(len(times) - 1, "running")
    return steps


def _step(text: str) -> Step | None:
    call, _, target = text.partition(" to ")
    motion, *words = call.split() or [""]
    given: dict[str, Any] = {"backwards": words[-1:] == ["backwards"]}
    try:
        figures = [float(word) for word in words[: len(words) - given["backwards"]]]
        x, y, heading, *way = (math.nan if word == "-" else float(word) for word in target.split())
        if motion == "follow":
            (count,) = figures
            given["path"] = range(int(count))
        else:
            given |= zip(TARGETS[motion], figures, strict=True)
        points = list(zip(way[::2], way[1::2], strict=True))
    except (ValueError, KeyError, OverflowError):
        return None
    if not np.isfinite([*figures, *way]).all() or np.isinf([x, y, heading]).any():
        return None
    step = Step(motion, given, None, 0, heading=None if math.isnan(heading) else heading)
    step.point = None if step.unit == "deg" or math.isnan(x + y) else (x, y)
    step.legs = [Leg(point, call=f"to ({point[0]:.4g}, {point[1]:.4g})") for point in points]
    return step
