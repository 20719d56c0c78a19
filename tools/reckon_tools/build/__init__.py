"""Turns a program and all that it imports into the one file that a brain takes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from .checks import check
from .embed import embed_paths
from .emit import Program, emit
from .gate import compile_errors
from .library import build_library
from .link import Linker
from .modules import Problems, load
from .naming import choose_names
from .prune import prune
from .shrink import shorten_locals, speed_up

__all__ = ["Program", "build", "build_library"]


def build(entry: Path, keeps: Callable[[str], bool] = lambda name: False) -> Program:
    """Build `entry`. Raises UserError, naming the user's own files and lines.

    A function of the team's that nothing calls is left out, unless it `keeps` that name.
    """
    problems = Problems()
    modules = load(entry.resolve(), problems)
    check(modules, problems)
    problems.raise_any()
    linker = Linker(modules, problems)
    statements = prune(speed_up(linker.link()), keeps)
    shorten_locals(statements, linker)
    embed_paths(statements, entry.resolve().parent, problems)
    names = choose_names(statements, linker, problems)
    problems.raise_any()
    program = emit(statements, names, entry.resolve(), linker.uses_vex_star)
    for line, message in compile_errors(program.unpacked):
        problems.add(*program.source_of(line), message)
    problems.raise_any()
    return replace(program, warnings=tuple(problems.warnings))
