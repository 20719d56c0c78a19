"""The tables of how Reckon fits the brain: its time, its memory, its floats and its threads."""

from collections import Counter
from functools import partial

from . import everything
from .cost import Cost, measure, winding_path, winding_route
from .endurance import endure
from .example import Example
from .fleet import MECANUM
from .rig import build_source
from .schedules import SCENES, run_schedule
from .tables import Row, in_parallel, print_table

_SCHEDULES = 3000
_HERTZ = 667e6


def _costs(on_arm: bool) -> tuple[dict[str, tuple[Cost, float]], float, float]:
    """By name, each cost and its unit. Then one unit, and the longest collection."""
    bare, loaded = (measure(winding_path(600), each, on_arm) for each in (False, True))
    routed = measure(winding_route(16), True, on_arm)
    mecanum = measure(winding_path(600), True, on_arm, robot=MECANUM)
    costs = {
        "odometry tick": (bare.odometry, bare.unit),
        "whole tick": (loaded.whole, loaded.unit),
        "whole tick, on a route": (routed.whole, routed.unit),
        "whole tick, on a mecanum": (mecanum.whole, mecanum.unit),
        "call to first volts": (loaded.calls, loaded.unit),
    }
    return costs, loaded.unit, loaded.collection


def budget() -> None:
    costs, unit, collection = _costs(on_arm=False)
    rows: list[Row] = [
        [name, round(cost.units.mean()), round(cost.units.max()), round(cost.bytes.mean())]
        for name, (cost, _) in costs.items()
    ]
    rows.append(["garbage collection", "", round(collection), ""])
    header = ["", "mean", "worst", "mean bytes allocated"]
    print_table(f"Time on the VM, in units of {unit / 1000:.1f} us", header, rows)
    programs = {name: Example(build_source(text)) for name, text in everything.PROGRAMS.items()}
    programs["the example"] = Example()
    rows = [
        [name, f"{len(each.program.text.encode()):,}", f"{each.smallest_heap():,}"]
        for name, each in programs.items()
    ]
    print_table("Memory, in bytes", ["program", "built file", "smallest heap"], rows)


def arm() -> None:
    costs, unit, collection = _costs(on_arm=True)

    def row(name: str, mean: float, worst: float, one: float) -> Row:
        counts = [f"{round(n * one, -2):,.0f} ({n:.0f})" if n else "" for n in (mean, worst)]
        return [name, *counts, worst * one / _HERTZ * 1000]

    rows = [row(name, c.units.mean(), c.units.max(), one) for name, (c, one) in costs.items()]
    rows += [row("garbage collection", 0, collection, unit), row("a unit", 1, 1, unit)]
    header = ["instructions (units)", "mean", "worst", "worst, estimated ms"]
    print_table("On a Cortex-A9, at one instruction a cycle", header, rows)


def endurance() -> None:
    rows = [
        [
            name,
            round(run.turns),
            f"{run.inches:.3f}",
            f"{run.degrees:.3f}",
            run.growth,
            run.overruns,
        ]
        for name, run in zip(
            ("always clockwise", "both ways"),
            in_parallel(partial(endure, 30 * 60), (False, True)),
            strict=True,
        )
    ]
    header = ["spins", "net turns", "inches", "degrees", "live bytes gained", "overruns"]
    print_table("Lost to rounding in 30 minutes", header, rows)


def threads() -> None:
    rows: list[Row] = []
    for scene, has_lock in [*((scene, True) for scene in SCENES), ("set_pose", False)]:
        results = in_parallel(partial(run_schedule, scene, has_lock=has_lock), range(_SCHEDULES))
        found = Counter(problem for problems in results for problem in problems)
        problems = ", ".join(f"{problem} in {count}" for problem, count in found.items())
        rows.append(
            [scene + ("" if has_lock else ", with no lock"), _SCHEDULES, problems or "none"]
        )
    print_table("Threads at their worst", ["", "schedules", "problems"], rows)
