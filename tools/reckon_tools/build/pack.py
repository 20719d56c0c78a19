"""Packs the library's lines into short texts, which the brain compiles one at a time.

MicroPython holds the parse tree of all that it is compiling, and that is several times the size
of the text. So each pack is a string that is passed to `exec`. Garbage is collected after each, or
what stays would be strewn over the heap, and leave no gap for the next.

A pack is named for the lines before it, so `File "line 500 +", line 7` is line 507 of the file.
"""

import re
from pathlib import Path

from .lines import Lines

# A statement is never split, so a class that is longer than this is a pack by itself.
PACK_BYTES = 2000
OPENING = 'exec(compile(r"""'
# The second form is that of files from an earlier Reckon, which a team may have pasted.
_PACK = re.compile(
    r'^exec\((?:compile\(|"\\n"\*\d+\+)r"""$(.*?)^"""[^\n]*', re.MULTILINE | re.DOTALL
)


def packs(statements: list[tuple[Path, Lines]]) -> list[list[tuple[str, tuple[Path, int]]]]:
    """The lines of these statements, with their sources, a pack at a time."""
    made: list[list[tuple[str, tuple[Path, int]]]] = []
    room = 0
    for path, lines in statements:
        size = sum(len(text) + 1 for text, _ in lines)
        if size > room:
            made, room = [*made, []], PACK_BYTES
        made[-1] += [(text, (path, line)) for text, line in lines]
        room -= size
    return made


def closing(lines_before: int) -> str:
    """The line that ends a pack which opens after so many lines."""
    return f'""","line {lines_before} +","exec"));__import__("gc").collect()'


def end_of_packs(text: str) -> int:
    """How much of `text` comes before the end of its last pack."""
    return max((pack.end() for pack in _PACK.finditer(text)), default=0)


def unpack(text: str) -> str:
    """The same program with nothing packed, and every line where it was."""
    return _PACK.sub(lambda pack: pack[1], text)
