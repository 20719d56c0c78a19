"""The `sim` command."""

import io
from pathlib import Path
from typing import Any

import click
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from ..build import Program
from ..errors import UserError
from ..logs.writer import SIMULATED, SimulatedLog
from ..report.story import story_of_sim
from ..sim.arena import parse_field
from ..sim.drive_guess import parse_drive, with_drive
from ..sim.film import film
from ..sim.likeness import likeness
from ..sim.match import play
from ..sim.miswiring import check_wiring, parse_wiring
from ..sim.presses import parse_press
from ..sim.routines import keeping
from ..sim.runs import FATAL, Tally, run_many, varied
from ..sim.scenario import Scenario, parse_box, parse_pull, parse_shove, parse_start
from ..sim.simulation import Simulation
from ..text_files import write_output
from ..world.truth import Truth, parse_truth
from . import summary
from .common import (
    FILE,
    build_planned,
    drive_option,
    echo_json,
    entry_argument,
    field_option,
    json_option,
    open_option,
    press_option,
    save_report,
    start_option,
    truth_option,
)

_SECONDS = click.IntRange(1, 3600)
_PICTURE_MARK = "Reckon's simulated brain screen"


@click.command()
@entry_argument
@click.option(
    "--routine", metavar="NAME", help="The routine, or any function, to run.  [default: the first]"
)
@start_option
@click.option("--mirrored", is_flag=True, help="Set the side switch to mirrored.")
@click.option("--other-quadrant", is_flag=True, help="Set it to the alliance's other quadrant.")
@field_option
@click.option(
    "--runs",
    type=click.IntRange(1, 100_000),
    metavar="N",
    help="Run it N times, varying placement, battery, tyres, lags and sensor errors.",
)
@click.option(
    "--box",
    "boxes",
    multiple=True,
    metavar="X,Y,WIDTH,DEPTH",
    help="Put a fixed box on the field, by its centre and size in inches. May be repeated.",
)
@click.option(
    "--barrier",
    "barriers",
    multiple=True,
    metavar="X,Y,WIDTH,DEPTH",
    help="Put down a low barrier, which lifts the tracking wheels and drags. May be repeated.",
)
@click.option(
    "--shove",
    "shoves",
    multiple=True,
    metavar="X,Y@SECONDS[+DURATION]",
    help="Push the robot with X and Y pounds, SECONDS into the routine. May be repeated.",
)
@click.option(
    "--pull",
    "pulls",
    multiple=True,
    metavar="PORT[@SECONDS]",
    help="Pull a cable SECONDS into the routine, or leave it out. May be repeated.",
)
@click.option(
    "--reversed",
    "reversals",
    multiple=True,
    metavar="PORTS",
    help="These ports count and turn the other way from what the program declares, as in 1,2,3.",
)
@click.option(
    "--swapped",
    "swaps",
    multiple=True,
    metavar="PORT,PORT|sides",
    help="Exchange two ports' cables, or the drive's left and right. May be repeated.",
)
@drive_option
@press_option
@truth_option
@click.option(
    "--limit",
    type=_SECONDS,
    metavar="SECONDS",
    help='The time allowed.  [default: 15, or 60 with "skills" in the routine\'s name]',
)
@click.option(
    "--seconds",
    type=click.FloatRange(0.01, 3600),
    metavar="SECONDS",
    help="Stop a routine that runs this long.  [default: 60, or the limit plus 15]",
)
@click.option("--seed", default=0, show_default=True, help="Picks sensor noise and timing.")
@click.option("--report", type=FILE, help="Where to write the page.  [default: build/report.html]")
@open_option
@click.option("--screen", type=FILE, help="Write a PNG picture of the brain's screen at the end.")
@click.option("--log", type=FILE, help="Write a log of the run, with the true pose.")
@json_option
def sim(
    entry: Path | None,
    routine: str | None,
    start: str | None,
    mirrored: bool,
    other_quadrant: bool,
    field: str | None,
    runs: int | None,
    boxes: list[str],
    barriers: list[str],
    shoves: list[str],
    pulls: list[str],
    reversals: list[str],
    swaps: list[str],
    drive: str | None,
    presses: list[str],
    truths: list[str],
    limit: int | None,
    seconds: float | None,
    seed: int,
    report: Path | None,
    opens: bool,
    screen: Path | None,
    log: Path | None,
    as_json: bool,
) -> None:
    """Simulate the program, and write a page that shows it.

    It runs the very file that `reckon upload` sends. The exit code is 1 after a crash. With --runs,
    it is also 1 after any stall or overrun, and the page, picture and log are of the worst run.
    """
    fixed = parse_truth(truths)
    fixed["wiring"] = parse_wiring(reversals, swaps)
    scenario = Scenario(
        routine,
        mirrored,
        boxes=tuple(map(parse_box, boxes)),
        pulls=tuple(map(parse_pull, pulls)),
        limit=limit,
        seconds=seconds,
        shoves=tuple(map(parse_shove, shoves)),
        barriers=tuple(parse_box(text, "--barrier") for text in barriers),
        start=parse_start(start) if start else None,
        arena=parse_field(field) if field else None,
        other_quadrant=other_quadrant,
        presses=tuple(map(parse_press, presses)),
    )
    sides = parse_drive(drive) if drive else None
    program = build_planned(entry, keeping(routine))
    scenario = with_drive(program, scenario, sides)
    check_wiring(program, fixed["wiring"])
    fixed = likeness(program) | fixed
    tally = _run_many(program, scenario, fixed, range(seed, seed + runs)) if runs else None
    seed = tally.worst.seed if tally else seed
    truth = varied(seed, fixed) if tally else Truth(**fixed)
    with Simulation(program, truth, seed, boxes=scenario.boxes) as simulation:
        recording, frames = SimulatedLog(simulation) if log else None, film(simulation)
        outcome = play(simulation, scenario)

    if as_json:
        echo_json(summary.tally_json(tally) if tally else summary.outcome_json(outcome))
    elif tally:
        summary.show_tally(tally, outcome)
    else:
        summary.show_outcome(outcome)
    settings = [f"seed {seed}", *truths, *(f"cable pulled: {pull}" for pull in pulls)]
    settings += [f"shoved: {shove}" for shove in shoves]
    settings += [f"reversed: {ports}" for ports in reversals] + [f"swapped: {s}" for s in swaps]
    source = f"Simulated{', the worst run' if tally else ''}: {', '.join(settings)}."
    story = story_of_sim(outcome, frames, scenario, simulation.world.body.outline, source, tally)
    save_report(story, report, "report.html", opens, as_json)
    if screen:
        _save_screen(simulation, screen)
    if log and recording:
        # A log from the simulator can be made again; one from a robot cannot.
        write_output(log, recording.text(), lambda old: SIMULATED in old[:40])
    if outcome.errors:
        raise UserError("\n\n".join(outcome.errors))
    if tally and any(kind in tally.failures for kind in FATAL):
        raise click.exceptions.Exit(1)


def _run_many(program: Program, scenario: Scenario, fixed: dict[str, Any], seeds: range) -> Tally:
    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=console, disable=not console.is_terminal) as progress:
        task = progress.add_task("Simulating", total=len(seeds))
        return run_many(program, scenario, fixed, seeds, lambda: progress.advance(task))


def _save_screen(simulation: Simulation, path: Path) -> None:
    from PIL.PngImagePlugin import PngInfo

    data, label = io.BytesIO(), PngInfo()
    label.add_text("Title", _PICTURE_MARK)
    simulation.world.display.picture().save(data, "PNG", pnginfo=label)
    write_output(path, data.getvalue(), lambda old: _PICTURE_MARK.encode() in old[:200])
