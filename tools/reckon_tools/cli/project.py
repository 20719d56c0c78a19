"""The commands for a project's files: new, build and path."""

import json
import math
from dataclasses import asdict
from pathlib import Path

import click

from ..build import build_library
from ..errors import UserError, short_path
from ..new import DRIVES, make_project
from ..path_files import read_paths
from .common import (
    FILE,
    build_rehearsed,
    entry_argument,
    in_build_folder,
    json_option,
    save_program,
)


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), metavar="DIR")
@click.option(
    "--drive",
    type=click.Choice(list(DRIVES), case_sensitive=False),
    default="tank",
    show_default=True,
    help="The kind of drive.",
)
def new(folder: Path, drive: str) -> None:
    """Make a project in DIR, ready to simulate and build."""
    make_project(folder, drive)
    click.echo(
        f'Made a project with a {DRIVES[drive]}. Next:\n\n  cd "{short_path(folder)}"\n'
        "  reckon edit\n\n"
        "Once you have a robot, `reckon setup` measures it and writes src/robot.py."
    )


@click.command("build")
@entry_argument
@click.option(
    "-o",
    "--output",
    type=FILE,
    help="Where to write it; a name that ends .v5python makes a file for VEXcode."
    "  [default: build/main.py, or build/reckon.py with --library]",
)
@click.option(
    "--library",
    is_flag=True,
    help="Build Reckon alone, to paste above your code in VEXcode or to put on the SD card.",
)
@json_option
def build_command(entry: Path | None, output: Path | None, library: bool, as_json: bool) -> None:
    """Join ENTRY and all that it imports into one file for the brain."""
    if library and entry:
        raise UserError("--library builds Reckon alone: leave out either that or the main file.")
    program = build_library() if library else build_rehearsed(entry)
    save_program(program, output or in_build_folder("reckon.py" if library else "main.py"), as_json)


@click.command("path")
@click.argument("file", type=FILE)
@json_option
def path_command(file: Path, as_json: bool) -> None:
    """Show a path FILE as Reckon reads it, in inches."""
    paths = read_paths(file)
    if as_json:
        click.echo(json.dumps({"paths": [asdict(path) for path in paths]}))
        return
    for path in paths:
        points = path.points
        inches = sum(map(math.dist, points, points[1:]))
        start, end = ("({:g}, {:g})".format(*point) for point in (points[0], points[-1]))
        click.echo(f"{path.name}: {len(points)} points, {inches:.1f} in, from {start} to {end}")
