"""The library, made ready once for any number of builds: linked, sped up and written out.

What a build still has to choose is which parts to keep and what to call things. So each top-level
name and each attribute that may be shortened is written as a mark, for the build to fill in.
"""

import ast
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from .attributes import Owners, find_owners
from .checks import check
from .floats import share_floats
from .inline import inline
from .library_cache import cached
from .lines import Lines, squeezed
from .link import Linker, Statement
from .local_names import shorten_locals
from .loops import write_out_loops
from .modules import Module, Problems, load_library
from .prune import STRAFING_CODE
from .public import public_attributes
from .scopes import is_key, names_in, rename
from .shorten import mark_attributes
from .speed_up import speed_up

# No name in the library has these letters.
KEY, ATTRIBUTE = "\N{GREEK CAPITAL LETTER XI}", "\N{GREEK CAPITAL LETTER LAMDA}"
MARKS = re.compile(rf"[{KEY}{ATTRIBUTE}]\w+")


@dataclass(frozen=True)
class Prebuilt:
    """`keys` gives the key that each mark of a top-level name stands for.

    `read_by_classes` are the keys that a class's body reads, which its own members would hide.
    """

    linker: Linker
    statements: list[Statement]
    keys: dict[str, str]
    owners: Owners
    read_by_classes: set[str]
    warnings: list[str]
    # Each statement's lines, in stretches: an optional method's, or with None the rest.
    written: dict[ast.stmt, list[tuple[ast.AST | None, Lines]]]

    def lines_of(self, statement: Statement) -> Lines:
        """Its lines, without the methods that it has dropped."""
        stretches = self.written[statement.node]
        lines = [line for part, each in stretches if part not in statement.dropped for line in each]
        is_empty = len(lines) == 1 and isinstance(statement.node, ast.ClassDef)
        return lines + [("\tpass", lines[0][1])] * is_empty


def library_modules() -> dict[str, Module]:
    """The library's files, only to be looked at."""
    return prebuilt().linker.modules


@cache
def prebuilt() -> Prebuilt:
    return cached(_prepare)


def _prepare() -> Prebuilt:
    problems, modules = Problems(), load_library()
    check(modules, problems, is_library=True)
    linker = Linker(modules, problems)
    statements = _classes_first(speed_up(linker.link(modules.values())))
    problems.raise_any()
    statements = inline(statements, stays=STRAFING_CODE)
    write_out_loops(statements)
    statements = share_floats(statements)
    public = public_attributes(statements)
    owners = find_owners(statements)
    classes = [each.node for each in statements if isinstance(each.node, ast.ClassDef)]
    read_by_classes = {key for owner in classes for key in _read_by_body(owner)}
    shorten_locals(statements, linker)
    for statement in statements:
        statement.parts  # noqa: B018  Found now, while the names are still the real ones.
    mark_attributes(statements, ATTRIBUTE, public)
    marks: dict[str, str] = {}
    for node in (node for statement in statements for node in ast.walk(statement.node)):
        for name in names_in(node):
            if is_key(name):
                rename(node, name, marks.setdefault(name, f"{KEY}{len(marks)}"))
    written = {statement.node: _stretches(statement.node) for statement in statements}
    keys = {mark: key for key, mark in marks.items()}
    return Prebuilt(linker, statements, keys, owners, read_by_classes, problems.warnings, written)


def _classes_first(statements: list[Statement]) -> list[Statement]:
    """A class takes the most heap to compile, so it is best compiled while there is most room."""
    first: list[Statement] = []
    defined: set[str] = set()
    for statement in statements:
        node = statement.node
        if isinstance(node, ast.ClassDef) and _needed_to_define(node) <= defined:
            first.append(statement)
            defined.add(node.name)
    return first + [statement for statement in statements if statement not in first]


def _needed_to_define(owner: ast.ClassDef) -> set[str]:
    """The library's own keys that the statement reads, outside the bodies of its methods."""
    return _keys_in([*owner.bases, *owner.decorator_list]) | _read_by_body(owner)


def _read_by_body(owner: ast.ClassDef) -> set[str]:
    read: list[ast.AST] = []
    for member in owner.body:
        is_method = isinstance(member, ast.FunctionDef)
        read += [member.args, *member.decorator_list] if is_method else [member]  # type: ignore[attr-defined]
    return _keys_in(read)


def _keys_in(read: Iterable[ast.AST]) -> set[str]:
    names = {node.id for each in read for node in ast.walk(each) if isinstance(node, ast.Name)}
    return {name for name in names if name.startswith("reckon.")}


def _stretches(node: ast.stmt) -> list[tuple[ast.AST | None, Lines]]:
    if not isinstance(node, ast.ClassDef):
        return [(None, squeezed(node))]
    bases = f"({','.join(map(ast.unparse, node.bases))})" if node.bases else ""
    members = [(each, [("\t" + text, n) for text, n in squeezed(each)]) for each in node.body]
    return [(None, [(f"class {node.name}{bases}:", node.lineno)]), *members]
