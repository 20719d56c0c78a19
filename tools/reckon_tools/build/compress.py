"""Byte-pair encoding: each byte stands for a word, so one look-up a byte gives the text back.

The brain's Python has no zlib.
"""

from functools import lru_cache

import numpy as np

# The bytes that a literal holds as themselves. Not a space, which editors add to and take away.
PLAIN = bytes(code for code in range(33, 127) if chr(code) not in '"\\')
BYTES = 256
_SECOND_THOUGHTS = 30


@lru_cache(64)
def compress(texts: tuple[str, ...]) -> tuple[list[str], list[bytes]]:
    """The word for each byte, and each of the `texts` in those bytes."""
    # Byte 0 parts the texts, and is in no pair.
    words = ["", *sorted(set("".join(texts)))]
    codes = {ord(word): code for code, word in enumerate(words) if word}
    data = "\0".join(texts).translate(codes).encode("latin-1")
    letters = len(words)
    words += [""] * (BYTES - letters)
    for code in range(letters, BYTES):
        data = _merge(data, words, code)
    # A word that was only a step to longer ones has few uses left, and its byte can do better.
    for _ in range(_SECOND_THOUGHTS):
        uses = np.bincount(np.frombuffer(data, np.uint8), minlength=BYTES)
        code = min(range(letters, BYTES), key=lambda each: uses[each] * (len(words[each]) - 1))
        data = data.replace(bytes([code]), words[code].translate(codes).encode("latin-1"))
        data = _merge(data, words, code)
    # The commonest words get the plain bytes, which keeps the file short.
    commonest = sorted(range(BYTES), key=data.count, reverse=True)
    order = sorted(range(BYTES), key=lambda code: code not in PLAIN)
    table = bytes.maketrans(bytes(commonest), bytes(order))
    words = [words[table.index(code)] for code in range(BYTES)]
    return words, [each.translate(table) for each in data.split(b"\0")]


def _merge(data: bytes, words: list[str], code: int) -> bytes:
    """Let the byte `code` stand for the commonest pair of bytes in `data`."""
    row = np.frombuffer(data, np.uint8).astype(int)
    pairs = np.bincount(row[:-1] * BYTES + row[1:], minlength=BYTES**2).reshape(BYTES, -1)
    pairs[0] = pairs[:, 0] = 0
    first, second = divmod(int(pairs.argmax()), BYTES)
    words[code] = words[first] + words[second]
    return data.replace(bytes([first, second]), bytes([code])) if first else data
