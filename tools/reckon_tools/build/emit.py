"""Writes the built file, and remembers where each of its lines came from."""

import ast
import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from .link import Statement
from .pack import CLOSING, PACK_BYTES, opening, unpack

MARK = "# Built by Reckon"
_HEADER = f"{MARK} from the files named below. Edit those, and build again."
_SPARE_SPACE = re.compile(r"""('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|(?<=\W) | (?=\W)""")


@dataclass(frozen=True)
class Program:
    """A built file. `origins` maps its top-level names to keys such as "robot.drive"."""

    text: str
    sources: list[tuple[Path, int]]
    origins: dict[str, str]
    warnings: tuple[str, ...] = ()

    @property
    def unpacked(self) -> str:
        """`text` as plain statements, line for line."""
        return unpack(self.text)

    def source_of(self, line: int) -> tuple[Path, int]:
        """The file and line that became `line` of the built file."""
        return self.sources[max(1, min(line, len(self.sources))) - 1]


def emit(statements: list[Statement], names: dict[str, str], entry: Path, star: bool) -> Program:
    """The text of `statements`, under the imports that `names` calls for."""
    lines = [(text, (entry, 1)) for text in (_HEADER, *_imports(names, star))]
    module, spaced = None, False
    packed = 0  # bytes in the pack that is open

    def close_pack() -> None:
        nonlocal packed
        if packed:
            lines.append((CLOSING, lines[-1][1]))
        packed = 0

    for statement in statements:
        is_block = isinstance(statement.node, ast.FunctionDef | ast.ClassDef)
        lead = [""] if is_block or spaced else []
        if statement.module is not module:
            lead = ["", f"# ---- {statement.module.title} ----"]
        module, spaced = statement.module, is_block
        written = _write(statement.node)
        if module.is_library:
            lead, written = lead[1:], [(_squeeze(text), line) for text, line in written if text]
        size = sum(len(text) + 1 for text, _ in written)
        if not module.is_library or packed + size > PACK_BYTES:
            close_pack()
        if module.is_library:
            lead = lead if packed else [opening(len(lines)), *lead]
            packed += size
        for text, line in [(text, statement.node.lineno) for text in lead] + written:
            lines.append((text, (module.path, line)))
    close_pack()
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


def _write(statement: ast.stmt) -> list[tuple[str, int]]:
    """The statement's lines, each with its line in the source.

    Calls and lists break where their author broke them, which keeps them readable and lets an
    error name the very line.
    """
    text = ast.unparse(statement).lstrip("\n")
    written = dict(zip(ast.walk(statement), ast.walk(ast.parse(text).body[0]), strict=True))
    starts: dict[int, int] = {}
    breaks: dict[int, dict[int, int]] = defaultdict(dict)
    for node, twin in written.items():
        if isinstance(node, ast.stmt | ast.ExceptHandler):
            starts.setdefault(getattr(twin, "lineno", 1), node.lineno)
        for before, item in pairwise(_bracketed(node)):
            placed = written[item]
            assert isinstance(placed, ast.expr | ast.keyword)
            if item.lineno > before.lineno:
                breaks[placed.lineno][placed.col_offset] = item.lineno
    lines, source_line = [], statement.lineno
    for number, line in enumerate(text.split("\n"), 1):
        source_line = starts.get(number, source_line)
        # Tabs, because the brain holds all of the text while it compiles it.
        indent = "\t" * ((len(line) - len(line.lstrip())) // 4)
        cuts = {0: source_line, **dict(sorted(breaks[number].items()))}
        data = line.encode()  # Columns count bytes.
        for start, end in pairwise([*cuts, len(data)]):
            lines.append(
                (indent + "\t" * bool(start) + data[start:end].decode().strip(), cuts[start])
            )
    return lines


def _squeeze(line: str) -> str:
    """`line` with spaces only in its strings and between words."""
    return _SPARE_SPACE.sub(lambda found: found[1] or "", line)


def _bracketed(node: ast.AST) -> list[ast.expr | ast.keyword]:
    """`node` and then the items within its brackets, before which a line may break."""
    match node:
        case ast.Call():
            return [node, *node.args, *node.keywords]
        case ast.List() | ast.Set():
            return [node, *node.elts]
        case ast.Dict():
            return [node, *(key for key in node.keys if key)]
    return []
