"""Gives every key a name in the built file: its own where that is free."""

import ast
from collections import Counter
from collections.abc import Callable
from itertools import chain, count

import vex

from .. import brain_python
from .link import Linker, Statement
from .modules import ENTRY, Problems
from .scopes import is_key, names_in, rename, top_level_uses
from .shorten import short_names


def choose_names(
    statements: list[Statement],
    library_keys: Counter[str],
    linker: Linker,
    problems: Problems,
    is_hidden: Callable[[str], bool],
    is_alone: bool = False,
) -> dict[str, str]:
    """Rename all keys in `statements`. Return the new name of each, and of the `library_keys`.

    A key that `is_hidden` gets a short name.
    """
    found = [
        (statement, node, name)
        for statement in statements
        for node in ast.walk(statement.node)
        for name in names_in(node)
        if is_key(name)
    ]
    for statement, node, key in found:
        source, is_external, member = key.partition(":")
        if is_external and source not in brain_python.MODULES:
            message = brain_python.missing(source, f"Use `{member or source}` only in annotations.")
            problems.add(statement.module.path, getattr(node, "lineno", 1), message)

    # What is still spelled plainly belongs to the brain, so nothing may cover it.
    taken = {use.name for use in top_level_uses(statement.node for statement in statements)}
    taken |= brain_python.BUILTINS
    names = {}
    # The team's own names have been chosen by then, but `from vex import *` brings more.
    free = (name for name in short_names(is_alone) if name not in vex.__all__)
    uses = library_keys + Counter(key for *_, key in found)
    for key in sorted((key for key, _ in uses.most_common()), key=_rank):
        source, _, name = key.replace(":", ".").rpartition(".")
        prefixed = f"{source.rpartition('.')[2].strip('_')}_{name.lstrip('_')}"
        choices = chain([name or source, prefixed], (f"{prefixed}_{n}" for n in count(2)))
        wanted = free if is_hidden(key) else choices
        names[key] = next(c for c in wanted if c not in taken and c not in linker.hidden[key])
        taken.add(names[key])
    for _, node, key in found:
        rename(node, key, names[key])
    return names


def _rank(key: str) -> int:
    """Who keeps a contested name: the brain, the main file, the team's other files, then Reckon."""
    return (
        0 if ":" in key else 1 if key.startswith(ENTRY) else 3 if key.startswith("reckon.") else 2
    )
