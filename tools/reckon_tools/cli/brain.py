"""The commands that need a brain: upload, terminal and probe."""

from contextlib import closing, suppress
from pathlib import Path

import click

from ..brain.telemetry import without_reports
from ..brain.tracebacks import MAP_NAME, LineMap, line_map, read_map, save_map, translate
from ..errors import UserError
from ..probe import build_probe
from ..project import Project, project_to_upload
from ..text_files import printable
from .common import (
    FILE,
    build_planned,
    build_rehearsed,
    entry_argument,
    in_build_folder,
    port_option,
    save_program,
)


@click.command()
@entry_argument
@port_option
@click.option("--no-compress", is_flag=True, help="Send plain text, as VEXcode does. It is slower.")
def upload(entry: Path | None, port: str | None, no_compress: bool) -> None:
    """Build, and send it to a brain by cable or by controller."""
    from ..brain.upload import upload as send

    project = project_to_upload(entry)
    program = build_rehearsed(entry)
    save_program(program, in_build_folder("main.py"))
    send(program.text, project, port, compresses=not no_compress)
    save_map(program, in_build_folder(MAP_NAME))
    click.echo(f'Sent "{project.name}" to slot {project.slot}.')


@click.command()
@entry_argument
@port_option
def terminal(entry: Path | None, port: str | None) -> None:
    """Show what the brain prints.

    Tracebacks get your own files and lines: those of the last `reckon upload` from this project,
    or of ENTRY as it is now.
    """
    from ..brain.console import listen

    lines, note = _lines(entry)

    def on_open(name: str) -> None:
        click.echo(f"Listening on {name}; Ctrl+C ends it. {note}", err=True)

    with suppress(KeyboardInterrupt), closing(listen(port, on_open)) as chunks:
        for text in translate(without_reports(chunks), lines):
            click.echo(printable(text), nl=False)


def _lines(entry: Path | None) -> tuple[LineMap, str]:
    saved = None if entry else read_map(in_build_folder(MAP_NAME))
    if saved:
        return saved, "Line numbers are as at the last upload."
    try:
        return line_map(build_planned(entry)), "Line numbers assume that it runs today's files."
    except UserError:
        if entry:
            raise
        return [], "No program builds here, so line numbers are left as they come."


@click.command()
@port_option
@click.option(
    "--slot", type=click.IntRange(1, 8), help="The slot to write.  [default: 8, if it is free]"
)
@click.option("-o", "--output", type=FILE, help="Only write the program here, as for VEXcode.")
def probe(port: str | None, slot: int | None, output: Path | None) -> None:
    """Upload a program that measures the brain.

    It never moves the robot. It prints the heap, the builtins, the width of a float, each sensor's
    period and the cost of a tick. Please send us that: Reckon has not yet run on a real brain.
    """
    if output:
        save_program(build_probe(), output)
        return
    from ..brain.upload import upload as send

    project = Project("Reckon probe", slot or 8, "Measures the brain. Never moves the robot.")
    send(build_probe().text, project, port, may_replace=bool(slot))
    click.echo(
        f"Sent the probe to slot {project.slot}. Run `reckon terminal`, then start that slot."
        " It takes under a minute."
    )
