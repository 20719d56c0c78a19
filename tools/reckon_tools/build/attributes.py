"""Lets attributes share a short name, where no object has more than one of them.

Each different name costs heap for as long as the program runs, and a text with few names
compresses better. This is greedy graph colouring, as in a compiler's register allocation.
"""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator

from .link import Statement
from .scopes import names_in

# For each attribute, the classes whose objects have it.
Owners = dict[str, set[str]]


def find_owners(library: list[Statement]) -> Owners:
    """A class has what its body and its methods define, and all that its bases have."""
    has: dict[str, set[str]] = {}
    for node in (statement.node for statement in library):
        if isinstance(node, ast.ClassDef):
            inherited = (has.get(ast.unparse(base), set()) for base in node.bases)
            has[node.name] = _defined_by(node).union(*inherited)
    owners: Owners = defaultdict(set)
    for owner, attributes in has.items():
        for attribute in attributes:
            owners[attribute].add(owner)
    return dict(owners)


def _defined_by(owner: ast.ClassDef) -> set[str]:
    members = [each for child in owner.body for each in [child, *getattr(child, "targets", [])]]
    return {name for member in members for name in names_in(member)} | {
        node.attr
        for node in ast.walk(owner)
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if ast.unparse(node.value) == "self"
    }


def share_names(attributes: Iterable[str], owners: Owners, free: Iterator[str]) -> dict[str, str]:
    """A name from `free` for each of the `attributes`. The first of them get the shortest.

    One that no class defines could be on any object, so it shares with none.
    """
    every_class = set().union(*owners.values())
    users: dict[str, set[str]] = {}
    names = {}
    for attribute in attributes:
        classes = owners.get(attribute, every_class)
        unused = (name for name, taken in users.items() if taken.isdisjoint(classes))
        name = next(unused, None) or next(free)
        users[name] = users.get(name, set()) | classes
        names[attribute] = name
    return names
