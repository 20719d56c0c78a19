"""Runs one routine on many slightly different days, and adds up how it fares."""

import math
import multiprocessing
import random
import signal
import statistics
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Set
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from ..build import Program
from ..world.truth import Truth
from .match import play
from .referee import FOULS, ILLEGAL_START
from .scenario import Scenario
from .simulation import Simulation
from .steps import MARGINS, Step, failure_of

# These make the command fail. A step that goes wide or times out only lowers the score.
FATAL = "crash", "stall", "overrun"

# A step's file, its line, and which visit to that line.
Key = tuple[Path | None, int, int]


def varied(seed: int, fixed: dict[str, Any]) -> Truth:
    """A day on which the robot differs by chance in all but the `fixed` settings."""
    chance = random.Random(f"day {seed}")
    about, between = chance.gauss, chance.uniform
    drawn: dict[str, Any] = {
        "misplaced_x": about(0, 0.25),
        "misplaced_y": about(0, 0.25),
        "misplaced_heading": about(0, 0.5),
        "battery": between(11.8, 13),
        "grip": between(0.75, 1),
        "friction": between(0.8, 1.9),
        "imu_scale": about(1, 0.003),
        "imu_drift": between(0.2, 0.65),
        "imu_delay": between(0.005, 0.02),
        "tracker_scale": about(1, 0.003),
        "tracker_offset": about(0, 0.05),
        "tracker_skew": about(0, 0.2),
        "tyre_creep": chance.choice([0, between(1.2, 7.9)]),
        "command_delay": between(0, 0.015),
        "imu_filter": between(0, 0.01),
        "imu_shake": between(0, 0.1),
        "backlash": between(0, 0.1),
    }
    return Truth(**(drawn | fixed))


@dataclass(frozen=True)
class Landing:
    """How one step of one run ended."""

    key: Key
    call: str
    unit: str
    point: tuple[float, float]
    miss: float
    failure: str | None


@dataclass(frozen=True)
class Run:
    seed: int
    seconds: float
    landings: list[Landing]
    failures: set[str]
    errors: list[str]
    # The kinds of the referee's calls.
    calls: list[str]


@dataclass
class Scatter:
    """One step's landings, over all the runs that reached it."""

    landings: list[Landing] = field(default_factory=list)

    @property
    def first(self) -> Landing:
        return self.landings[0]

    @property
    def spread(self) -> float:
        """The root mean square distance of the true ends from their own middle, in inches."""
        xs, ys = zip(*(each.point for each in self.landings), strict=True)
        return math.hypot(statistics.pstdev(xs), statistics.pstdev(ys))

    @property
    def mean_miss(self) -> float:
        return statistics.fmean(each.miss for each in self.landings)

    @property
    def worst_miss(self) -> float:
        return max(each.miss for each in self.landings)

    @property
    def failures(self) -> Counter[str]:
        return Counter(each.failure for each in self.landings if each.failure)

    @property
    def failure_text(self) -> str:
        return counted(self.failures)


class Tally:
    """What `runs` come to."""

    def __init__(self, runs: Iterable[Run]) -> None:
        self.runs = list(runs)
        self.successes = sum(not run.failures for run in self.runs)
        self.failures = Counter(kind for run in self.runs for kind in sorted(run.failures))
        self.calls = Counter(kind for run in self.runs for kind in run.calls)
        steps: dict[object, Scatter] = {}
        for run in sorted(self.runs, key=lambda run: -len(run.landings)):
            for landing in run.landings:
                steps.setdefault(landing.key, Scatter()).landings.append(landing)
        self.steps = list(steps.values())

    @property
    def weakest(self) -> Scatter | None:
        """The step that fails most; of equals, the first."""
        failing = [step for step in self.steps if step.failures]
        return max(failing, key=lambda step: step.failures.total(), default=None)

    @property
    def worst(self) -> Run:
        """The run most worth watching."""

        def badness(run: Run) -> tuple[int, int, float]:
            misses = [each.miss / MARGINS[each.unit] for each in run.landings]
            return len(run.failures & {*FATAL}), len(run.failures), max(misses, default=0)

        return max(self.runs, key=badness)


def counted(failures: Counter[str]) -> str:
    """Such as "3 stall, 1 wide"."""
    return ", ".join(f"{count} {kind}" for kind, count in failures.most_common())


def _keyed(steps: list[Step]) -> Iterator[tuple[Key, Step]]:
    visits: Counter[tuple[Path | None, int]] = Counter()
    for step in steps:
        visits[step.path, step.line] += 1
        yield (step.path, step.line, visits[step.path, step.line]), step


def _cut_short(program: Program, scenario: Scenario, fixed: dict[str, Any]) -> frozenset[Key]:
    """The steps that the program ends with a time-out of its own, even on an ordinary day."""
    with Simulation(program, Truth(**fixed), boxes=scenario.boxes) as simulation:
        steps = play(simulation, scenario).steps
    return frozenset(
        key
        for key, step in _keyed(steps)
        if step.reason == "timeout" and step.arguments["timeout"] is not None
    )


def run_once(
    program: Program, scenario: Scenario, fixed: dict[str, Any], cut_short: Set[Key], seed: int
) -> Run:
    with Simulation(program, varied(seed, fixed), seed, boxes=scenario.boxes) as simulation:
        outcome = play(simulation, scenario)
    landings = [
        Landing(
            key,
            step.call,
            step.unit,
            step.pose[:2],
            step.worst_miss,
            failure_of(step, key in cut_short),
        )
        for key, step in _keyed(outcome.steps)
    ]
    failures = {each.failure for each in landings if each.failure}
    if any("\nStalled: " not in error for error in outcome.errors):
        failures.add("crash")
    if outcome.overran:
        failures.add("overrun")
    calls = [call.kind for call in outcome.calls]
    if any(kind in (*FOULS, ILLEGAL_START) for kind in calls):
        failures.add("foul")
    return Run(seed, outcome.seconds, landings, failures, outcome.errors, calls)


def run_many(
    program: Program,
    scenario: Scenario,
    fixed: dict[str, Any],
    seeds: range,
    on_run: Callable[[], None],
) -> Tally:
    """One run for each of `seeds`, on every core."""
    runs = []
    run_seed = partial(run_once, program, scenario, fixed, _cut_short(program, scenario, fixed))
    # Windows and macOS can only spawn. Doing so everywhere makes them all behave alike.
    # Ctrl+C is left to this process, or every worker would print a traceback.
    pool = ProcessPoolExecutor(
        mp_context=multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    try:
        for run in pool.map(run_seed, seeds):
            runs.append(run)
            on_run()
    finally:
        pool.shutdown(cancel_futures=True)
    return Tally(runs)
