"""What this brain's Python has, and how much room."""

import gc
import sys

from vex import MSEC, Thread, wait


def version() -> str:
    return "%s, at the level of Python %s" % (sys.implementation, sys.version)


def heap() -> str:
    gc.collect()
    used, free = gc.mem_alloc(), gc.mem_free()  # type: ignore[attr-defined]
    return "%d bytes, of which %d are free with the probe loaded" % (used + free, free)


def floats() -> str:
    bits, step = 0, 1.0
    while 1.0 + step != 1.0:
        bits, step = bits + 1, step / 2
    return "%d bits of precision (24 is single, 53 double)" % bits


def builtins() -> str:
    return _names_in("builtins")


def math() -> str:
    return _names_in("math")


def _names_in(module: str) -> str:
    return " ".join(sorted([name for name in dir(__import__(module)) if name[0] != "_"]))


def modules() -> str:
    wanted = "_thread array collections json struct micropython os random time typing uasyncio"
    found = []
    for name in wanted.split():
        try:
            __import__(name)
            found.append(name)
        except ImportError:
            found.append("no " + name)
    return ", ".join(found)


def thread_numbers() -> str:
    """Reckon tells a leftover routine from a new one by these."""
    number = __import__("_thread").get_ident
    seen = [number()]
    for _ in range(2):
        Thread(lambda: seen.append(number()))
        wait(20, MSEC)
    return "the main thread and two later ones have %r" % seen


def executing() -> str:
    """A built program's library is passed to `exec`, a piece at a time."""
    exec(compile("def _executed():\n\treturn wait", "a piece", "exec"), globals())
    return "it shares the program's names: %r" % (globals()["_executed"]() is wait)


def stack() -> str:
    depth = [0]

    def dive() -> None:
        depth[0] += 1
        if depth[0] < 500:
            dive()

    try:
        dive()
    except RuntimeError:
        return "%d calls deep" % depth[0]
    return "at least %d calls deep" % depth[0]


def thread_limit() -> str:
    running = []

    def stay() -> None:
        running.append(1)
        wait(1000, MSEC)

    try:
        for _ in range(40):
            Thread(stay)
    except Exception as error:
        print("  starting a thread failed with %r" % error)
    wait(1200, MSEC)
    return "%d of 40 more could run at once" % len(running)
