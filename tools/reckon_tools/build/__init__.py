"""Turns a program and all that it imports into the one file that a brain takes."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from .embed import embed_paths
from .emit import Program
from .gate import compile_errors
from .join import Join
from .public import PUBLIC

__all__ = ["Program", "build", "build_library"]


def build(
    entry: Path, keeps: Callable[[str], bool] = lambda name: False, is_draft: bool = False
) -> Program:
    """Build `entry`. Raises UserError, naming the user's own files and lines.

    A function of the team's that nothing calls is left out, unless it `keeps` that name. A draft
    has not been through the brain's own compiler.
    """
    join = Join(entry.resolve(), keeps)
    embed_paths(join.own, join.entry.parent, join.problems)
    program = join.write()
    for line, message in [] if is_draft else compile_errors(program.unpacked):
        join.problems.add(*program.source_of(line), message)
    join.problems.raise_any()
    return program


def build_library() -> Program:
    """All of Reckon, for a team to paste into VEXcode or to import from the SD card."""
    with tempfile.TemporaryDirectory() as folder:
        entry = Path(folder, "library.py").resolve()
        # Naming `globals` keeps every method.
        imports = (
            "from reckon import *\nfrom reckon.calibration import *\nfrom reckon.fields import *\n"
        )
        entry.write_text(f"{imports}{', '.join(PUBLIC)}, globals()")
        return Join(entry, lambda name: False).write(is_alone=True)
