"""Writes a statement as lines of text, each of which knows its line in the source."""

import ast
import re
from collections import defaultdict
from itertools import pairwise

Lines = list[tuple[str, int]]
_SPARE_SPACE = re.compile(r"""('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|(?<=\W) | (?=\W)""")
# Such as `a,b=(b,c(d))`. One with a string, a generator or deeper brackets is left as it is.
_BARE_TUPLE = re.compile(r"""^(\t*[\w.,]+=)\((?!.*\bfor\b)((?:[^()'":]|\([^()'"]*\))+)\)$""")


def written(statement: ast.stmt) -> Lines:
    """The statement's lines, each with its line in the source.

    Calls and lists break where their author broke them, which keeps them readable and lets an
    error name the very line.
    """
    text = ast.unparse(statement).lstrip("\n")
    twins = dict(zip(ast.walk(statement), ast.walk(ast.parse(text).body[0]), strict=True))
    starts: dict[int, int] = {}
    breaks: dict[int, dict[int, int]] = defaultdict(dict)
    for node, twin in twins.items():
        if isinstance(node, ast.stmt | ast.ExceptHandler):
            starts.setdefault(getattr(twin, "lineno", 1), node.lineno)
        for before, item in pairwise(_bracketed(node)):
            placed = twins[item]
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


def squeezed(statement: ast.stmt) -> Lines:
    """Its lines, as short as they can be."""
    return [(_squeeze(text), line) for text, line in written(statement) if text]


def _squeeze(line: str) -> str:
    """`line` with spaces only in its strings and between words, and with fewer brackets."""
    line = _SPARE_SPACE.sub(lambda found: found[1] or "", line)
    return _BARE_TUPLE.sub(r"\1\2", line)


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
