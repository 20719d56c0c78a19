"""The `edit` command."""

import time
import webbrowser
from contextlib import suppress
from pathlib import Path

import click

from ..brain.tracebacks import MAP_NAME
from ..sim.arena import parse_field
from ..sim.drive_guess import parse_drive
from ..sim.presses import parse_press
from ..sim.scenario import Scenario, parse_start
from ..world.truth import parse_truth
from .common import (
    ROUTES,
    drive_option,
    entry_argument,
    field_option,
    find_entry,
    in_build_folder,
    press_option,
    start_option,
    truth_option,
)


@click.command()
@entry_argument
@click.option(
    "--routine", metavar="NAME", help="The routine, or any function, to show.  [default: the first]"
)
@field_option
@start_option
@drive_option
@press_option
@truth_option
@click.option(
    "--brain-port",
    metavar="PORT",
    help="The serial port, if more than one V5 device is plugged in.",
)
@click.option("--port", type=click.IntRange(1024, 65535), help="[default: any that is free]")
@click.option("--no-open", is_flag=True, help="Only print the page's address.")
def edit(
    entry: Path | None,
    routine: str | None,
    field: str | None,
    start: str | None,
    drive: str | None,
    presses: list[str],
    truths: list[str],
    brain_port: str | None,
    port: int | None,
    no_open: bool,
) -> None:
    """Open the page, to build a routine, watch it, and send it to the robot.

    Save a file, and the page shows the new run. Change a step there, and your source is rewritten
    to match. Only this computer can reach the page. Ctrl+C ends it.
    """
    from ..editor.robot.link import Link
    from ..editor.server import serving
    from ..editor.session import Session

    scenario = Scenario(
        routine,
        start=parse_start(start) if start else None,
        arena=parse_field(field) if field else None,
        presses=tuple(map(parse_press, presses)),
    )
    sides = parse_drive(drive) if drive else None
    main = find_entry(entry)
    if not main.is_file():
        raise click.BadParameter(f"there is no file {main}.", param_hint="ENTRY")
    session = Session(main, scenario, in_build_folder(ROUTES), parse_truth(truths), sides)
    link = Link(brain_port, in_build_folder(MAP_NAME))
    with serving(session, link, port or 0) as address:
        click.echo(f"Editing at {address}\nCtrl+C ends it.")
        if not (no_open or webbrowser.open(address)):
            click.echo("No browser was found: open that address yourself.", err=True)
        with suppress(KeyboardInterrupt):
            while True:
                time.sleep(1)
