"""Gives a letter to each of the library's locals, and the same one to those that never overlap.

MicroPython puts a call's frame on the heap, which is slow, unless it has very few locals. This is
linear-scan register allocation: see Poletto and Sarkar (1999).
"""

import ast
import math
import string
from collections.abc import Iterator
from dataclasses import dataclass

from .link import Linker, Statement
from .public import public_functions
from .scopes import is_key, names_in, rename

_LETTERS = "s" + string.ascii_letters.replace("s", "")
# A local that one of these mentions is kept in a cell, and may be read at any later time.
_INNER_SCOPES = (
    ast.ListComp,
    ast.SetComp,
    ast.DictComp,
    ast.GeneratorExp,
    ast.Lambda,
    ast.FunctionDef,
)


@dataclass
class _Life:
    """The `first` and the `last` of a function's steps at which a local has a value to keep."""

    first: float
    last: float

    def include(self, first: float, last: float) -> None:
        self.first = min(self.first, first)
        self.last = max(self.last, last)

    def overlaps(self, other: "_Life") -> bool:
        return self.first <= other.last and other.first <= self.last


def shorten_locals(library: list[Statement], linker: Linker) -> None:
    """Parameters keep their names wherever they may be passed by name."""
    public = public_functions(library)
    nodes = (node for statement in library for node in ast.walk(statement.node))
    keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}
    for statement in library:
        node = statement.node
        for function in node.body if isinstance(node, ast.ClassDef) else [node]:
            if isinstance(function, ast.FunctionDef):
                names = {each.arg for each in function.args.args + function.args.kwonlyargs}
                _shorten(function, function not in public and names.isdisjoint(keywords), linker)


def _shorten(function: ast.FunctionDef, renames_parameters: bool, linker: Linker) -> None:
    parameters = [node for node in ast.walk(function.args) if isinstance(node, ast.arg)]
    inside = [node for child in function.body for node in ast.walk(child)]
    local = [node.arg for node in parameters if renames_parameters or node.arg == "self"]
    kept = {node.arg for node in parameters if node.arg not in local}
    kept |= {node.arg for node in inside if isinstance(node, ast.arg)}
    # Linking has turned every top-level name into a key, so what is set here is local.
    local += [
        node.id for node in inside if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]
    used = {name for node in inside for name in names_in(node)}
    lives = _lives(function)
    letters = [letter for letter in _LETTERS if letter not in (used | kept) - (set(local) - kept)]
    short = _share({name: lives[name] for name in local if name not in kept}, letters)
    for node in inside:
        for name in names_in(node):
            if name in short:
                rename(node, name, short[name])
            elif is_key(name):
                linker.hidden[name] |= {*short.values()}
    for parameter in parameters:
        parameter.arg = short.get(parameter.arg, parameter.arg)


def _share(lives: dict[str, _Life], letters: list[str]) -> dict[str, str]:
    """The first of the `letters` that is free for each local's whole life."""
    holders: dict[str, list[_Life]] = {letter: [] for letter in letters}
    short = {}
    for name, life in sorted(lives.items(), key=lambda item: item[1].first):
        free = (each for each in letters if not any(map(life.overlaps, holders[each])))
        short[name] = next(free)
        holders[short[name]].append(life)
    return short


def _lives(function: ast.FunctionDef) -> dict[str, _Life]:
    """Each name's, where a step is a statement without its blocks."""
    # `super()` finds the object in the first local.
    lives = {
        node.arg: _Life(-1, math.inf if node.arg == "self" else -1)
        for node in ast.walk(function.args)
        if isinstance(node, ast.arg)
    }
    steps = list(_steps(function.body))
    for number, statement in enumerate(steps):
        for node in _own_nodes(statement):
            for name in names_in(node):
                # A plain assignment has read all that it needs before it sets anything.
                is_set_last = isinstance(statement, ast.Assign) and statement.targets == [node]
                moment = number + 0.5 * is_set_last
                lives.setdefault(name, _Life(moment, moment)).include(moment, moment)
    for number, statement in enumerate(steps):
        if isinstance(statement, ast.For | ast.While):
            _last_through(_Life(number, number + len(list(_steps([statement]))) - 0.5), lives)
    for name in _captured(function):
        lives[name].include(-1, math.inf)
    return lives


def _last_through(loop: _Life, lives: dict[str, _Life]) -> None:
    """A value may be wanted again on the `loop`'s next turn."""
    for life in lives.values():
        if life.overlaps(loop):
            life.include(loop.first, loop.last)


def _steps(body: list[ast.stmt]) -> Iterator[ast.AST]:
    for statement in body:
        yield statement
        for block in "body", "handlers", "orelse", "finalbody":
            yield from _steps(getattr(statement, block, []))


def _own_nodes(statement: ast.AST) -> Iterator[ast.AST]:
    yield statement
    for child in ast.iter_child_nodes(statement):
        if not isinstance(child, ast.stmt | ast.ExceptHandler):
            yield from ast.walk(child)


def _captured(function: ast.FunctionDef) -> set[str]:
    nodes = (node for child in function.body for node in ast.walk(child))
    scopes = [node for node in nodes if isinstance(node, _INNER_SCOPES)]
    return {name for scope in scopes for name in _taken_in(scope)}


def _taken_in(scope: ast.AST) -> set[str]:
    """A comprehension has its own targets, and its first iterable is worked out beforehand."""
    loops = getattr(scope, "generators", [])
    outside = set(ast.walk(loops[0].iter)) if loops else set()
    own = {name for loop in loops for node in ast.walk(loop.target) for name in names_in(node)}
    inside = (node for node in ast.walk(scope) if node not in outside)
    return {name for node in inside for name in names_in(node)} - own
