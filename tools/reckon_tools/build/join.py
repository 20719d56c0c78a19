"""Joins a team's files with what they use of the library, and names everything in both."""

import ast
import string
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from pathlib import Path

from .attributes import share_names
from .checks import check
from .emit import Program, emit
from .follows import PATH_MOTION, follows_only_routes
from .link import Linker, Statement
from .modules import ENTRY, Problems, load
from .naming import choose_names
from .parts import BY_NAME
from .prebuilt import ATTRIBUTE, MARKS, Prebuilt, library_modules, prebuilt
from .prune import STRAFING_CODE, prune
from .public import PUBLIC
from .shorten import attributes_in, short_names

_STRAFING_DRIVES = "XDrive", "MecanumDrive"


class Join:
    """The program that starts at `entry`. `own` are the team's statements that it reaches."""

    def __init__(self, entry: Path, keeps: Callable[[str], bool]) -> None:
        self.entry, self.problems = entry, Problems()
        modules = load(entry, self.problems, library_modules)
        check(modules, self.problems)
        self.problems.raise_any()
        trees = [module.tree for module in modules.values() if not module.is_library]
        words = _words_in(trees)
        # Code that looks names up as it runs could want any of them.
        self._keeps_names = not words.isdisjoint({*BY_NAME, "getattr"})
        has_no_paths = not self._keeps_names and "Route" in words and follows_only_routes(trees)
        unreached = {PATH_MOTION} if has_no_paths else set()
        if not self._keeps_names and words.isdisjoint(_STRAFING_DRIVES):
            unreached |= STRAFING_CODE
        self._linker = Linker(modules, self.problems)
        self._prebuilt: Prebuilt | None = None
        library: list[Statement] = []
        if "reckon" in modules:
            self._prebuilt = prebuilt()
            self._linker.build_on(self._prebuilt.linker)
            library = [each for each in self._prebuilt.statements if each.module.name in modules]
        kept = prune(library + self._linker.link([modules[ENTRY]]), keeps, unreached)
        self._library = [statement for statement in kept if statement.module.is_library]
        self.own = [statement for statement in kept if not statement.module.is_library]

    def write(self, is_alone: bool = False) -> Program:
        """The built file. If the library `is_alone`, a team's code is to be put after it."""
        own, ready = [] if is_alone else self.own, self._prebuilt
        texts = [(each.module.path, ready.lines_of(each)) for each in self._library if ready]
        marks = Counter(MARKS.findall(" ".join(text for _, lines in texts for text, _ in lines)))
        keys = {mark: ready.keys[mark] for mark in marks if ready and mark in ready.keys}
        shortens = is_alone or not self._keeps_names

        def is_hidden(key: str) -> bool:
            if not key.startswith("reckon."):
                return is_alone
            return shortens and key.rpartition(".")[2] not in PUBLIC

        uses = Counter({key: marks[mark] for mark, key in keys.items()})
        names = choose_names(own, uses, self._linker, self.problems, is_hidden, is_alone)
        self.problems.raise_any()
        filled = {mark: names[key] for mark, key in keys.items()}
        attributes = [mark[1:] for mark, _ in marks.most_common() if mark.startswith(ATTRIBUTE)]
        short = self._shorten(attributes, names, is_alone) if shortens else {}
        filled |= {ATTRIBUTE + each: short.get(each, each) for each in attributes}
        library = [
            (path, [(MARKS.sub(lambda mark: filled[mark[0]], text), n) for text, n in lines])
            for path, lines in texts
        ]
        program = emit(library, own, names, self.entry, self._linker.uses_vex_star)
        return replace(
            program, warnings=(*self.problems.warnings, *(ready.warnings if ready else ()))
        )

    def _shorten(
        self, attributes: list[str], names: dict[str, str], is_alone: bool
    ) -> dict[str, str]:
        """New names for those of the library's `attributes` that the team cannot be using."""
        if not self._prebuilt:
            return {}
        spelt = attributes_in([] if is_alone else self.own)
        hidden = [
            each for each in attributes if each not in spelt and (each[0] == "_" or not is_alone)
        ]
        taken = spelt | {names.get(key) for key in self._prebuilt.read_by_classes}
        # Single letters have neighbouring hashes, which only an object's small table can bear.
        letters = "" if is_alone else string.ascii_uppercase
        free = (name for name in chain(letters, short_names(is_alone)) if name not in taken)
        return share_names(hidden, self._prebuilt.owners, free)


def _words_in(trees: list[ast.Module]) -> set[str]:
    words = set()
    for node in (node for tree in trees for node in ast.walk(tree)):
        match node:
            case (
                ast.keyword(arg=str(word))
                | ast.Constant(value=str(word))
                | ast.alias(name=word)
                | ast.Name(id=word)
                | ast.Attribute(attr=word)
            ):
                words.add(word)
    return words
