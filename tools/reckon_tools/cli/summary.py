"""Shows what came of simulations, to a person or as JSON."""

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..errors import place, short_path
from ..sim.legs import Leg
from ..sim.match import Outcome
from ..sim.runs import Scatter, Tally, counted
from ..sim.steps import Step


def pose_json(pose: Sequence[float]) -> dict[str, float]:
    return {
        "x": round(pose[0], 3),
        "y": round(pose[1], 3),
        "heading": round(pose[2] % 360, 3) % 360,
    }


def steps_json(steps: list[Step], start: float) -> list[dict[str, Any]]:
    """Times are seconds from `start`."""

    def shared(each: Step | Leg) -> dict[str, Any]:
        return {
            "file": each.path and short_path(each.path),
            "line": each.line or None,
            "start": round(each.start - start, 3),
            "seconds": round(each.end - each.start, 3),
            "miss": round(each.miss, 3),
        }

    return [
        {
            "motion": step.motion,
            **shared(step),
            "reason": step.reason,
            "unit": step.unit,
            "heading_miss": step.heading_miss and round(step.heading_miss, 3),
            "stray": step.stray and round(step.stray, 3),
            **pose_json(step.pose),
            **({"legs": [shared(leg) for leg in step.legs]} if step.legs else {}),
            **({"planned": bool(step.route)} if step.legs and step.path else {}),
        }
        for step in steps
    ]


def show_steps(steps: list[Step], miss_title: str) -> None:
    """Print each step's time and miss, and under a route each leg's."""
    rows: list[Sequence[str | Text]] = []
    for step in steps:
        miss = "" if step.reason == "finished" else f"{step.miss:.2f} {step.unit:<3}"
        ending = Text(step.ending, "green" if step.reason in ("arrived", "finished") else "yellow")
        rows.append((step.call, *_place_and_time(step), miss, ending))
        rows += [
            (f"  {leg.call}", *_place_and_time(leg), f"{leg.miss:.2f} in ", "") for leg in step.legs
        ]
    _print_table(Console(highlight=False), ("step", "at", "time", miss_title, "ended"), rows)


def _place_and_time(each: Step | Leg) -> tuple[str, str]:
    return place(each.path, each.line), f"{each.end - each.start:.2f} s"


def outcome_json(outcome: Outcome) -> dict[str, Any]:
    """The outcome in plain values. Times are seconds from the start of the routine."""
    return {
        "routine": outcome.routine,
        "seconds": round(outcome.seconds, 3),
        "limit": outcome.limit,
        "finished": outcome.finished,
        "overran": outcome.overran,
        **pose_json(outcome.pose),
        "field": outcome.arena.name or None,
        "steps": steps_json(outcome.steps, outcome.start),
        "rules_broken": [call.kind for call in outcome.calls if call.is_rule],
        "touches": [
            {"time": round(call.time - outcome.start, 3), "text": call.text}
            | {"x": round(call.point[0], 3), "y": round(call.point[1], 3)}
            for call in outcome.calls
            if not call.is_rule
        ],
        "faults": [
            {"time": round(time - outcome.start, 3), "text": text} for time, text in outcome.faults
        ],
        "actions": [
            {"time": round(time - outcome.start, 3), "name": name} for time, name in outcome.actions
        ],
        "output": outcome.output,
        "warnings": outcome.warnings,
        "errors": outcome.errors,
    }


def show_outcome(outcome: Outcome) -> None:
    """Print what the program printed, then each step's time and true miss."""
    console = Console(highlight=False)
    if outcome.output:
        console.out(outcome.output.rstrip("\n"))
    show_steps(outcome.steps, "true miss")
    x, y, heading = outcome.pose
    verb = "took" if outcome.finished else "was still running after"
    where = f", and left the robot at ({x:.1f}, {y:.1f}) facing {round(heading, 1) % 360:.1f}"
    console.out(
        f"Simulated: the routine {verb} {outcome.seconds:.2f} s{where * outcome.has_robot}."
    )
    for call in outcome.calls:
        if not call.is_rule:
            console.out(f"At {call.time - outcome.start:.2f} s: {call.text}")
    for warning in filter(None, [outcome.overrun_warning, *outcome.warnings]):
        console.out(f"Warning: {warning}", style="yellow")


def tally_json(tally: Tally) -> dict[str, Any]:
    def step_json(step: Scatter) -> dict[str, Any]:
        return {
            "call": step.first.call,
            "file": step.first.key[0] and short_path(step.first.key[0]),
            "line": step.first.key[1],
            "runs": len(step.landings),
            "scatter": round(step.spread, 3),
            "mean_miss": round(step.mean_miss, 3),
            "worst_miss": round(step.worst_miss, 3),
            "unit": step.first.unit,
            "failures": step.failures,
        }

    seconds = [round(run.seconds, 3) for run in tally.runs]
    return {
        "runs": len(tally.runs),
        "successes": tally.successes,
        "success_rate": tally.successes / len(tally.runs),
        "failures": tally.failures,
        "calls": tally.calls,
        "shortest_seconds": min(seconds),
        "longest_seconds": max(seconds),
        "steps": [step_json(step) for step in tally.steps],
        "fails_most": tally.weakest and step_json(tally.weakest),
        "worst_seed": tally.worst.seed,
        "errors": list(dict.fromkeys(error for run in tally.runs for error in run.errors))[:10],
    }


def show_tally(tally: Tally, worst: Outcome) -> None:
    """Print each step's scatter, and how often the routine succeeds."""
    console = Console(highlight=False)
    rows = [
        (
            step.first.call,
            place(*step.first.key[:2]),
            f"{step.spread:.2f} in",
            f"{step.worst_miss:.2f} {step.first.unit:<3}",
            Text(step.failure_text, "yellow"),
        )
        for step in tally.steps
    ]
    _print_table(console, ("step", "at", "scatter", "worst miss", "fails"), rows)
    seconds = [run.seconds for run in tally.runs]
    console.out(
        f"Simulated: {tally.successes} of {len(seconds)} runs succeed"
        f" ({tally.successes / len(seconds):.0%}). They take {min(seconds):.2f} to"
        f" {max(seconds):.2f} s, of {worst.limit}."
    )
    if tally.failures:
        console.out(f"Runs with a failure: {counted(tally.failures)}.", style="yellow")
    for kind, count in tally.calls.most_common():
        console.out(f"In {count} of {len(seconds)} runs the robot {kind}.")
    if step := tally.weakest:
        where = place(*step.first.key[:2])
        console.out(f"The step that fails most: {step.first.call} at {where}.", style="yellow")
    for warning in worst.warnings:
        console.out(f"Warning: {warning}", style="yellow")
    console.out(f"To run the worst again, use --runs 1 --seed {tally.worst.seed}.")


def _print_table(
    console: Console, titles: Sequence[str], rows: Iterable[Sequence[str | Text]]
) -> None:
    """Five columns, of which the third and fourth are figures."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, title in enumerate(titles):
        table.add_column(title, justify="right" if index in (2, 3) else "left", overflow="fold")
    for row in rows:
        # As Text, so that brackets in a file's name are not taken for markup.
        table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
    if table.row_count:
        console.print(table)
