"""Packs the library's lines into short texts, which the brain compiles one at a time.

MicroPython holds the parse tree of all that it is compiling, and that is several times the size
of the text. So each pack is a string that is passed to `exec`. Blank lines are put before it, so
that a traceback gives the line's number in the whole file.
"""

import re

# A statement is never split, so a class that is longer than this is a pack by itself.
PACK_BYTES = 4000
CLOSING = '""")'
_PACK = re.compile(r'^exec\("\\n"\*\d+\+r"""$(.*?)^"""\)$', re.MULTILINE | re.DOTALL)


def opening(lines_before: int) -> str:
    """The line that starts a pack."""
    return f'exec("\\n"*{lines_before}+r"""'


def unpack(text: str) -> str:
    """The same program with nothing packed, and every line where it was."""
    return _PACK.sub(lambda pack: pack[1], text)
