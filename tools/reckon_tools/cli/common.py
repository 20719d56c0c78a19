"""The options that commands share, and where they find and put a project's files."""

import json
import os
import re
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..build import Program, build
from ..build.emit import MARK
from ..errors import UserError, short_path
from ..project import find_root, main_file, read_project
from ..routes import rehearsed, with_plans
from ..source_files import as_saved, is_vexcode
from ..text_files import write_output

if TYPE_CHECKING:
    from ..report.story import Story

# How a built file starts, plain or for VEXcode.
_BUILT = re.compile(rb'(\{"mode": "Text", "textContent": ")?' + MARK.encode())
ROUTES = "routes"  # the folder of cached plans
FILE = click.Path(dir_okay=False, path_type=Path)
entry_argument = click.argument("entry", required=False, type=click.Path(path_type=Path))
json_option = click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
port_option = click.option(
    "--port", help="The serial port, if more than one V5 device is plugged in."
)
open_option = click.option("--open", "opens", is_flag=True, help="Show the report in a browser.")
field_option = click.option(
    "--field", metavar="NAME", help="override, push_back or none.  [default: as the program names]"
)
start_option = click.option(
    "--start",
    metavar="X,Y,HEADING",
    help="Where the robot really stands, whatever its program calls that.",
)
drive_option = click.option(
    "--drive",
    metavar="PORTS/PORTS",
    help="The left and right motors of a program that declares no drive, as in 1,2/3,4.",
)
press_option = click.option(
    "--press",
    "presses",
    multiple=True,
    metavar="BUTTON@SECONDS",
    help="Press a button, or with X,Y@SECONDS the screen, SECONDS in. May be repeated.",
)
truth_option = click.option(
    "--truth",
    "truths",
    multiple=True,
    metavar="NAME=VALUE",
    help="Make the real robot differ from the declared one, as in weight=19. May be repeated.",
)


def build_planned(entry: Path | None, keeps: Callable[[str], bool] = lambda name: False) -> Program:
    """The file for the brain, with its routes' plans."""
    return with_plans(build(find_entry(entry), keeps), in_build_folder(ROUTES))


def build_rehearsed(entry: Path | None) -> Program:
    """The same, with what a run would say of its routes, for a command that makes no run."""
    return rehearsed(build_planned(entry), in_build_folder(ROUTES))


def find_entry(entry: Path | None) -> Path:
    """The main file: `entry`, or that of the project in the folder `entry` or this one."""
    if entry and not entry.is_dir():
        return entry
    default = main_file(entry or _project_folder())
    if not default.is_file():
        raise UserError(
            f"There is no {short_path(default).replace(os.sep, '/')} here: go to your project, name"
            " your main file, or start a project with `reckon new DIR`."
        )
    return default


def in_build_folder(name: str) -> Path:
    return _project_folder() / "build" / name


def save_program(program: Program, output: Path, as_json: bool = False) -> None:
    """Write the built file, and show the build's warnings."""
    root = find_root(Path.cwd()) if is_vexcode(output) else None
    text = as_saved(program.text, output, read_project(root).slot if root else 1)
    write_output(output, text, lambda old: bool(_BUILT.match(old)))
    size = len(program.text.encode())
    if as_json:
        echo_json({"file": short_path(output), "bytes": size, "warnings": program.warnings})
        return
    for warning in program.warnings:
        click.secho(f"Warning: {warning}", fg="yellow", err=True)
    click.echo(f"Built {short_path(output)} ({size:,} bytes).")


def save_report(story: "Story", chosen: Path | None, name: str, opens: bool, quiet: bool) -> None:
    """Write the page to the `chosen` file, or else try for `name` in the build folder."""
    from ..report.page import write_report

    path = chosen or in_build_folder(name)
    try:
        write_report(story, path)
    except UserError as error:
        if chosen:
            raise
        click.echo(f"No report was written. {error} Name one with --report.", err=True)
        return
    if not quiet:
        click.echo(f"Watch it: {short_path(path)}")
    if opens and not webbrowser.open(path.resolve().as_uri()):
        click.echo(f"No browser was found: open {short_path(path)} yourself.", err=True)


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


def _project_folder() -> Path:
    return find_root(Path.cwd()) or Path.cwd()
