"""The `reckon` command. Slow libraries are imported only by the commands that need them."""

import gc
import io
import sys
from typing import Any

import click

from ..errors import UserError
from . import brain, edit, logs, project, setup, simulate

# A build loads large syntax trees. At Python's usual 700, collecting takes a third of its time.
_OBJECTS_PER_COLLECTION = 50_000


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order in which a team meets them."""
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        for stream in sys.stdout, sys.stderr:
            # A Windows console, or a pipe from one, cannot show every letter in a folder's name.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except UserError as error:
            click.echo(str(error), err=True)
        except OSError as error:
            if not error.filename:
                raise
            click.echo(f"Cannot use {error.filename} ({error.strerror}): check the name.", err=True)
        raise click.exceptions.Exit(1)


@click.group(
    cls=_Commands,
    commands=[
        project.new,
        setup.setup,
        edit.edit,
        simulate.sim,
        project.build_command,
        brain.upload,
        brain.terminal,
        project.path_command,
        logs.replay,
        logs.fit,
        brain.probe,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="reckon-v5")
def main() -> None:
    """Odometry and motion control for VEX V5 robots in Python. Begin with `reckon new DIR`.

    Where a command takes an ENTRY, that is the program's main file: by default, src/main.py.
    """
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
