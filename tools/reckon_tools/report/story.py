"""What a report tells, whether it comes from the simulator or from a log."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import short_path
from ..logs.log import TRUTH
from ..logs.replay import Replay
from ..logs.steps import steps_of
from ..sim.arena import Arena, find_arena
from ..sim.film import Frame
from ..sim.match import COAST_SECONDS, Outcome
from ..sim.referee import Call
from ..sim.runs import Tally
from ..sim.scenario import Scenario
from ..sim.steps import Step
from ..world.field import INCH, Box

Table = NDArray[np.float64]
# Enough for two minutes at 50 a second. A longer run is thinned out, to keep the page light.
_MOST_FRAMES = 6000
# Where the plots' time axis begins and ends, as shares of their width.
TIME_AXIS = 0.085, 0.985
SIDES = "", ", mirrored", ", other quadrant", ", mirrored, other quadrant"


class Event(NamedTuple):
    """`kind` is "stall", "fault", "touch", "action" or "print"."""

    time: float
    kind: str
    text: str


@dataclass(frozen=True)
class Story:
    """For each of `times`, a row of `true` and `believed` (x, y, heading) and of `volts`.

    What is not known is NaN. `start` is when the routine began, by the clock of the `steps`.
    """

    title: str
    source: str
    times: Table
    true: Table
    believed: Table
    volts: Table
    events: list[Event]
    warnings: list[str]
    errors: list[str] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    start: float = 0.0
    seconds: float | None = None
    limit: int | None = None
    length: float = 15.0
    width: float = 15.0
    boxes: tuple[Box, ...] = ()
    tally: Tally | None = None
    barriers: tuple[Box, ...] = ()
    arena: Arena = field(default_factory=Arena)
    calls: list[Call] = field(default_factory=list)
    miss_title: str = "true miss"

    @property
    def has_truth(self) -> bool:
        return bool(np.isfinite(self.true).any())

    @property
    def pose_errors(self) -> Table:
        """Inches between the truth and the robot's belief."""
        errors: Table = np.hypot(*(self.true - self.believed)[:, :2].T)
        return errors


def story_of_sim(
    outcome: Outcome,
    frames: list[Frame],
    scenario: Scenario,
    body: Box,
    source: str,
    tally: Tally | None,
) -> Story:
    """The routine in `outcome`, on a robot of this `body`'s size."""
    start = outcome.start
    shown = [f for f in frames if start < f.time <= outcome.end + COAST_SECONDS] or frames[-1:]
    shown = shown[:: math.ceil(len(shown) / _MOST_FRAMES)]
    wheels = len(shown[-1].volts)
    events = [Event(time - start, "fault", text) for time, text in outcome.faults]
    events += [Event(time - start, "action", name) for time, name in outcome.actions]
    calls = [call for call in outcome.calls if not _is_meant(call, outcome.steps)]
    events += [Event(call.time - start, "touch", call.text) for call in calls if not call.is_rule]
    events += [
        Event(step.end - start, "stall", f"step {number}, {step.call}")
        for number, step in enumerate(outcome.steps, 1)
        if step.reason == "stalled"
    ]
    events += [
        Event(time - start, "print", text.rstrip("\n"))
        for time, text in outcome.console
        # Reckon prints its faults and stalls, which are there already.
        if not text.startswith(("reckon: stalled", *(f"reckon: {f}" for _, f in outcome.faults)))
    ]
    return Story(
        (outcome.routine or "The program") + SIDES[scenario.side],
        source,
        np.array([max(0, frame.time - start) for frame in shown]),
        np.array([frame.true for frame in shown]),
        np.array([frame.believed for frame in shown]),
        np.array([frame.volts or [math.nan] * wheels for frame in shown]),
        sorted(events, key=lambda event: event.time),
        [text for text in (outcome.overrun_warning, *outcome.warnings) if text],
        outcome.errors,
        outcome.steps,
        start,
        outcome.seconds,
        outcome.limit,
        body.length / INCH,
        body.width / INCH,
        scenario.boxes,
        tally,
        scenario.barriers,
        outcome.arena,
        [call for call in calls if call.time > start],
    )


def _is_meant(call: Call, steps: list[Step]) -> bool:
    """A `push` is there to touch something."""
    pushes = (step for step in steps if step.motion == "push")
    return not call.is_rule and any(step.start <= call.time <= step.end for step in pushes)


def story_of_replay(replay: Replay, arena: Arena | None = None) -> Story:
    """The whole of a log, on this field or else on the one that it names."""
    log, times, steps = replay.log, replay.log.column("t"), steps_of(replay)
    arena = arena or find_arena(log.field_name)
    if log.field_name and not arena:
        log.warnings.append(f"The field {log.field_name} is not Reckon's, so it is not drawn.")
    rows = np.unique(np.linspace(0, len(times) - 1, _MOST_FRAMES).astype(int))
    return Story(
        log.path.name,
        f"Replayed from {short_path(log.path)}, through Reckon's own odometry.",
        times[rows] - times[0],
        log.table(TRUTH)[rows],
        replay.poses[rows],
        log.volts[rows],
        [Event(time - times[0], "fault", text) for time, text in replay.news],
        log.warnings,
        steps=steps,
        start=float(times[0]),
        arena=arena or Arena(),
        miss_title="true miss" if replay.has_truth else "believed miss",
    )
