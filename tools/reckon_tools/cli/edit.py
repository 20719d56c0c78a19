"""The `edit` command."""

import time
import webbrowser
from contextlib import suppress
from pathlib import Path

import click

from ..sim.arena import parse_field
from ..sim.scenario import Scenario
from .common import ROUTES, entry_argument, field_option, find_entry, in_build_folder


@click.command()
@entry_argument
@click.option(
    "--routine", metavar="NAME", help="The routine, or any function, to show.  [default: the first]"
)
@field_option
@click.option("--port", type=click.IntRange(1024, 65535), help="[default: any that is free]")
@click.option("--no-open", is_flag=True, help="Only print the page's address.")
def edit(
    entry: Path | None, routine: str | None, field: str | None, port: int | None, no_open: bool
) -> None:
    """Open the page, keep it current, and edit the routine by dragging it.

    Save a file, and the page shows the new run. Drag a target, and its numbers are rewritten in
    your source. Only this computer can reach the page. Ctrl+C ends it.
    """
    from ..editor.server import serving
    from ..editor.session import Session

    scenario = Scenario(routine, arena=parse_field(field) if field else None)
    main = find_entry(entry)
    if not main.is_file():
        raise click.BadParameter(f"there is no file {main}.", param_hint="ENTRY")
    with serving(Session(main, scenario, in_build_folder(ROUTES)), port or 0) as address:
        click.echo(f"Editing at {address}\nCtrl+C ends it.")
        if not (no_open or webbrowser.open(address)):
            click.echo("No browser was found: open that address yourself.", err=True)
        with suppress(KeyboardInterrupt):
            while True:
                time.sleep(1)
