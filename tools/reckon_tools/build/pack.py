"""Packs the library's lines into short compressed texts, which the brain compiles one at a time.

MicroPython holds the parse tree of all that it is compiling, and that is several times the size
of the text. So each pack is passed to `exec`. Garbage is collected before each, or what stays
would be strewn over the heap, and leave no gap for the next. A file's constants stay on the heap
for as long as its top level runs, which is why the packs are compressed.

A pack takes as many lines as it holds. It is run behind as many blank lines as come before it in
the file, so that a traceback gives the file's own line numbers.
"""

import ast
import re
from contextlib import suppress
from pathlib import Path

from .abbreviate import LETTERS, MARKS, abbreviate, spell_out
from .compress import BYTES, PLAIN, compress
from .lines import Lines

Sourced = list[tuple[str, tuple[Path, int]]]

# A statement is never split, so a class that is longer than this is a pack by itself.
PACK_BYTES = 1200
_COLLECT = "__import__('gc').collect()"
# The word for each byte, and then the word for each abbreviation.
_WORDS = "_reckon_words={}.split('\\0');{}=None"
# Words and blank lines are joined a few at a time, since all at once would need a large gap.
_DECODE = (
    "data=''.join([''.join([_reckon_words[c] for c in data[i:i+64]])"
    " for i in range(0,len(data),64)])"
)
_SPELL_OUT = (
    "data=data.split({!a});data=data[0]+''.join([_reckon_words[{}+ord(c[0])]+c[1:]"
    " for c in data[1:]])"
)
_ADD_BLANK_LINES = "data=''.join(['\\n'*64]*(line//64)+['\\n'*(line%64),data])"
_RUN = "def _reckon_run(line,data):" + ";".join(
    [
        _DECODE,
        *(
            _SPELL_OUT.format(mark, BYTES + number * len(LETTERS) - ord(LETTERS[0]))
            for number, mark in enumerate(MARKS)
        ),
        _ADD_BLANK_LINES,
        _COLLECT,
        "exec(data,globals())",
    ]
)
_LOADER = re.compile(r"^_reckon_words=(.+)\.split\('\\0'\);.*\ndef _reckon_run\(.*", re.MULTILINE)
# A team may have pasted the packs of an earlier Reckon: named "line 7 +", or not compressed.
_PACK = re.compile(
    r'^(?:_reckon_run\((?:\d+|"line \d+ \+"),(?P<compressed>b"[^"]*")'
    r'|exec\("\\n"\*\d+\+r"""$(?P<plain>(?s:.*?))^""").*',
    re.MULTILINE,
)


def packed(
    statements: list[tuple[Path, Lines]], lines_before: int, names: list[str], more_names: int
) -> Sourced:
    """The lines that run these statements, with their sources, to follow `lines_before` others.

    They define these `names`, and the program then adds `more_names`. The table of globals is
    given room for them all at the start, while the heap still has a gap for it.
    """
    packs = _packs(statements)
    if not packs:
        return []
    texts = tuple("\n".join(["", *(text for text, _ in pack), ""]) for pack in packs)
    long_words, texts = abbreviate(texts)
    words, datas = compress(texts)
    spellings = [
        (chr(code) if code in PLAIN else f"\\x{code:02x}") + "\\\n" * word.count("\n")
        for code, word in enumerate(words)
    ]
    spares = ["_reckon_run", *(f"_reckon{n}" for n in range(more_names))]
    loader = _WORDS.format(ascii("\0".join(words + long_words)), "=".join(names + spares)), _RUN
    lines = [(text, packs[0][0][1]) for text in loader]
    for pack, data in zip(packs, datas, strict=True):
        literal = "".join(spellings[code] for code in data)
        call = f'_reckon_run({lines_before + len(lines)},b"{literal}")'
        call += f";del _reckon_words,{','.join(spares)};{_COLLECT}" if pack is packs[-1] else ""
        sources = [source for _, source in (pack[0], *pack, pack[-1])]
        lines += zip(call.split("\n"), sources, strict=True)
    return lines


def _packs(statements: list[tuple[Path, Lines]]) -> list[Sourced]:
    made: list[Sourced] = []
    room = 0
    for path, lines in statements:
        size = sum(len(text) + 1 for text, _ in lines)
        if size > room:
            made, room = [*made, []], PACK_BYTES
        made[-1] += [(text, (path, line)) for text, line in lines]
        room -= size
    return made


def end_of_packs(text: str) -> int:
    """How much of `text` comes before the end of its last pack."""
    return max((pack.end() for pack in _PACK.finditer(text)), default=0)


def packed_lines(text: str) -> int:
    """How many whole lines come before that end."""
    return text.count("\n", 0, end_of_packs(text))


def after_packs(text: str) -> str:
    """The team's own part of `text`, with every line where it was."""
    return "\n" * packed_lines(text) + text[end_of_packs(text) :]


def unpack(text: str) -> str:
    """The same program with nothing packed, and every line where it was."""
    loader = _LOADER.search(text)
    words = ast.literal_eval(loader[1]).split("\0") if loader else []

    def plain(pack: re.Match[str]) -> str:
        if not pack["compressed"]:
            return pack["plain"]
        # Each byte stands for a word. A damaged pack is left, so that the error has the right line.
        with suppress(SyntaxError, IndexError):
            data = ast.literal_eval(pack["compressed"])
            return spell_out("".join([words[code] for code in data]), words[BYTES:])
        return pack[0]

    return _PACK.sub(plain, _LOADER.sub("\n", text))
