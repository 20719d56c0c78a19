"""Writes the commonest long words as two characters: a mark, and then a letter.

Byte-pair encoding has room for only about 150 words. This, which comes before it, adds more.
"""

import re
from collections import Counter
from itertools import product

MARKS = "\x01\x02"  # Python's source never has these.
LETTERS = "".join(map(chr, range(33, 127)))
_ABBREVIATIONS = ["".join(each) for each in product(MARKS, LETTERS)]
_WORD = re.compile("[A-Za-z_]{4,}")
_BYTES_PER_LETTER = 0.7  # that byte-pair encoding alone would spend on such a word


def abbreviate(texts: tuple[str, ...]) -> tuple[list[str], tuple[str, ...]]:
    """The word that each abbreviation stands for, and the `texts` with them."""
    uses = Counter(word for text in texts for word in _WORD.findall(text))

    def saving(word: str) -> float:
        return uses[word] * (_BYTES_PER_LETTER * len(word) - 2) - len(word)

    words = sorted(uses, key=saving, reverse=True)[: len(_ABBREVIATIONS)]
    short = dict(zip(words, _ABBREVIATIONS, strict=False))
    return words, tuple(_WORD.sub(lambda m: short.get(m[0], m[0]), text) for text in texts)


def spell_out(text: str, words: list[str]) -> str:
    """The `text` with those `words` in place of their abbreviations."""
    long = dict(zip(_ABBREVIATIONS, words, strict=False))
    return re.sub(f"[{MARKS}].", lambda m: long.get(m[0], m[0]), text)
