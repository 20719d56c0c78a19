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

    Calls, chains of them and lists break where their author broke them, which keeps them
    readable and lets an error name the very line.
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
        match node, twin:
            case ast.Attribute(value=ast.Call() as call), ast.Attribute(value=link):
                if node.end_lineno and node.end_lineno > (call.end_lineno or 0):
                    breaks[link.end_lineno or 1][link.end_col_offset or 0] = node.end_lineno
    lines, source_line = [], statement.lineno
    for number, line in enumerate(text.split("\n"), 1):
        source_line = starts.get(number, source_line)
        # Tabs, because the brain holds all of the text while it compiles it.
        indent = "\t" * ((len(line) - len(line.lstrip())) // 4)
        cuts = {0: source_line, **dict(sorted(breaks[number].items()))}
        data = line.encode()  # Columns count bytes.
        for start, end in pairwise([*cuts, len(data)]):
            part = indent + "\t" * bool(start) + data[start:end].decode().strip()
            # A chain of calls has no brackets round it.
            lines.append((part + "\\" * (data[end : end + 1] == b"."), cuts[start]))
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
            # In a chain, the call begins where its name is.
            return [ast.Constant(0, lineno=node.func.end_lineno or 0), *node.args, *node.keywords]
        case ast.List() | ast.Set():
            return [node, *node.elts]
        case ast.Dict():
            return [node, *(key for key in node.keys if key)]
    return []
