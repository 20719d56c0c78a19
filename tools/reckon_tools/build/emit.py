"""Writes the built file, and remembers where each of its lines came from."""

import ast
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

from .lines import Lines, written
from .link import Statement
from .pack import end_of_packs, packed, unpack

MARK = "# Built by Reckon"
_HEADER = f"{MARK} from its own library and the files named below. Edit those, and build again."


@dataclass(frozen=True)
class Program:
    """A built file. `origins` maps its top-level names to keys such as "robot.drive"."""

    text: str
    sources: list[tuple[Path, int]]
    origins: dict[str, str]
    warnings: tuple[str, ...] = ()
    # The repr of the waypoints of each route that the planner has seen, once it has looked.
    routes: tuple[str, ...] | None = None

    def name_of(self, key: str) -> str | None:
        """What the thing with this `key` is called here, if it was kept."""
        return next((name for name, origin in self.origins.items() if origin == key), None)

    @property
    def unpacked(self) -> str:
        """`text` as plain statements, line for line."""
        return unpack(self.text)

    def with_line(self, line: str) -> "Program":
        """With one more `line` right after the library, so that no line of a pack moves."""
        end = end_of_packs(self.text) + 1
        count = self.text.count("\n", 0, end)
        sources = [*self.sources[:count], self.sources[0], *self.sources[count:]]
        return replace(self, text=f"{self.text[:end]}{line}\n{self.text[end:]}", sources=sources)

    def source_of(self, line: int) -> tuple[Path, int]:
        """The file and line that became `line` of the built file."""
        return self.sources[max(1, min(line, len(self.sources))) - 1]


def emit(
    library: list[tuple[Path, Lines]],
    statements: list[Statement],
    names: dict[str, str],
    entry: Path,
    star: bool,
) -> Program:
    """The imports that `names` calls for, the `library`'s statements, and then the team's."""
    lines = [(text, (entry, 1)) for text in (_HEADER, *_imports(names, star))]
    defined = {key: name for key, name in names.items() if ":" not in key}
    ours = [name for key, name in defined.items() if key.startswith("reckon.")]
    lines += packed(library, len(lines), ours, len(defined) - len(ours))
    module, spaced = None, False
    for statement in statements:
        is_block = isinstance(statement.node, ast.FunctionDef | ast.ClassDef)
        lead = [""] if is_block or spaced else []
        if statement.module is not module:
            lead = ["", f"# ---- {statement.module.title} ----"]
        module, spaced = statement.module, is_block
        for text, line in [(text, statement.node.lineno) for text in lead] + written(
            statement.node
        ):
            lines.append((text, (module.path, line)))
    return Program(
        "".join(text + "\n" for text, _ in lines),
        [source for _, source in lines],
        {name: key for key, name in names.items()},
    )


def _imports(names: dict[str, str], star: bool) -> list[str]:
    lines = ["from vex import *"] if star else []
    members = defaultdict(list)
    for key, name in sorted(names.items()):
        source, is_external, member = key.partition(":")
        original = member or source
        text = original if name == original else f"{original} as {name}"
        if is_external and not member:
            lines.append(f"import {text}")
        elif is_external and not (star and source == "vex" and name == member):
            members[source].append(text)
    return lines + [f"from {source} import {', '.join(texts)}" for source, texts in members.items()]
