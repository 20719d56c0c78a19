"""Shortens the library's names, since the brain holds all of its text while it starts.

A team's own code is left as it is. A ready-made minifier would lose the map of lines.
"""

import ast
import string
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count, product
from pathlib import Path
from zlib import crc32

import vex

from .link import Statement
from .scopes import names_in, rename


def short_names(is_alone: bool) -> Iterator[str]:
    """Shortest first. The library `is_alone` cannot know a team's names, so takes unlikely ones."""
    marks = string.digits + string.ascii_uppercase
    if not is_alone:
        yield from _scattered(product(string.ascii_uppercase, marks + string.ascii_lowercase))
    for size in count(1):
        yield from _scattered(product("_", *[marks] * size))


def _scattered(spellings: Iterable[tuple[str, ...]]) -> list[str]:
    """In an order that spreads their hashes.

    MicroPython gives names that are alike neighbouring slots in a table. A look-up among hundreds
    of them would have to step through the whole crowd.
    """
    return sorted(map("".join, spellings), key=lambda name: crc32(name.encode()))


def mark_attributes(library: list[Statement], mark: str, public: set[str]) -> None:
    """Put `mark` before each attribute that the library defines, and that it alone spells.

    The fields of its named records are spelt in texts, so whoever hears its events can read them.
    """
    nodes = [node for statement in library for node in _members(statement.node)]
    kept = public | _foreign_attributes() | _texts(library)
    defined = {_name_of(n) for n in nodes if not isinstance(getattr(n, "ctx", None), ast.Load)}
    for node in nodes:
        name = _name_of(node)
        if name in defined and name not in kept and len(name) > 2 and not name.endswith("__"):
            if isinstance(node, ast.Attribute):
                node.attr = mark + name
            rename(node, name, mark + name)


def attributes_in(statements: list[Statement]) -> set[str]:
    """Each name that they may use as an attribute."""
    return _texts(statements) | {_name_of(n) for each in statements for n in _members(each.node)}


def _texts(statements: list[Statement]) -> set[str]:
    nodes = (node for statement in statements for node in ast.walk(statement.node))
    return {n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, str)}


def _members(root: ast.AST) -> Iterator[ast.AST]:
    """Each node that names an attribute: a use of one, or a line of a class that defines one."""
    for node in ast.walk(root):
        if isinstance(node, ast.Attribute):
            yield node
        for child in node.body if isinstance(node, ast.ClassDef) else []:
            yield from (each for each in [child, *getattr(child, "targets", [])] if names_in(each))


def _name_of(node: ast.AST) -> str:
    return node.attr if isinstance(node, ast.Attribute) else names_in(node)[0]


@cache
def _foreign_attributes() -> set[str]:
    """Those of Python's own types and of VEX's, which the library uses alongside its own."""
    trees = [ast.parse(path.read_bytes()) for path in Path(vex.__file__).parent.glob("*.py")]
    names = {_name_of(node) for tree in trees for node in _members(tree)}
    names = {name for name in names if name[0] != "_"}
    return names.union(*map(dir, (list, dict, set, str, bytes, bytearray, Exception)))
