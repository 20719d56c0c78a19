"""The modules that a program can import on a brain, over the simulator's clock and chance."""

import importlib
import io
import sys
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import vex

from .. import brain_python
from ..world.world import World

_TICKS_WRAP = 2**30


def brain_modules(world: World, describe: Callable[[BaseException], str]) -> dict[str, object]:
    """By name. `describe` gives an exception's traceback."""

    def cut_down(source: object, name: str) -> object:
        # The build has warned of the doubtful ones.
        doubtful = [each for each in brain_python.DOUBTFUL if each.startswith(f"{name}.")]
        members = [*brain_python.MEMBERS[name], *(each.partition(".")[2] for each in doubtful)]
        return SimpleNamespace(**{member: getattr(source, member) for member in members})

    def print_exception(error: BaseException, file: Any = None) -> None:
        (file.write if file else world.say)(describe(error) + "\n")

    console = SimpleNamespace(write=world.say, flush=lambda: None)
    modules: dict[str, object] = {
        "vex": vex,
        "random": cut_down(world.random_for("urandom"), "random"),
        "io": SimpleNamespace(StringIO=io.StringIO, BytesIO=io.BytesIO),
        "micropython": SimpleNamespace(const=lambda value: value),
        "sys": SimpleNamespace(
            print_exception=print_exception,
            exit=sys.exit,
            stdout=console,
            stderr=console,
            implementation=SimpleNamespace(name="micropython", version=(1, 13, 0)),
            version="3.4.0",
            platform="simulator",
            maxsize=2**31 - 1,
            path=[],
            modules={},
        ),
        # Memory is not simulated.
        "gc": SimpleNamespace(**dict.fromkeys(brain_python.MEMBERS["gc"], lambda: 0)),
        "time": _time(world),
        **{name: cut_down(importlib.import_module(name), name) for name in ("math", "collections")},
    }
    for name in "cmath", "array", "json", "struct", "binascii", "re":
        modules[name] = importlib.import_module(name)
    modules |= {f"u{name}": modules[name] for name in brain_python.TWO_NAMES & modules.keys()}
    if world.truth.thread_numbers:
        scheduler = world.scheduler
        modules["_thread"] = SimpleNamespace(
            get_ident=lambda: scheduler.current.number if scheduler.current else 0,
            start_new_thread=vex.Thread,
        )
    return modules


def _time(world: World) -> object:
    scheduler = world.scheduler
    return SimpleNamespace(
        sleep=lambda seconds: vex.wait(seconds, vex.SECONDS),
        sleep_ms=vex.wait,
        sleep_us=scheduler.sleep,
        time=lambda: scheduler.now // 10**6,
        ticks_ms=lambda: scheduler.now // 1000 % _TICKS_WRAP,
        ticks_us=lambda: scheduler.now % _TICKS_WRAP,
        ticks_add=lambda ticks, change: (ticks + change) % _TICKS_WRAP,
        ticks_diff=lambda a, b: (a - b + _TICKS_WRAP // 2) % _TICKS_WRAP - _TICKS_WRAP // 2,
    )
