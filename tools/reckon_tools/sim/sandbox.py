"""Runs a built file with only the builtins and modules that the brain has."""

import ast
import builtins
import importlib
import io
import sys
import traceback
from collections.abc import Callable
from functools import lru_cache
from types import CodeType, SimpleNamespace
from typing import Any

import vex

from .. import brain_python
from ..build import Program
from ..build.modules import teams_own
from ..errors import place
from ..text_files import read_text
from ..world.sd_card import open_file
from ..world.world import World

FILE_NAME = "<built program>"
_TICKS_WRAP = 2**30


def execute(
    program: Program,
    world: World,
    namespace: dict[str, Any],
    on_class: Callable[[str, type], None],
    on_statement: Callable[[], None] | None = None,
) -> None:
    """Run `program` in `namespace`.

    `on_class` hears of each class, by its key. `on_statement` runs before every statement, which
    lets a test switch or kill threads anywhere.
    """

    def build_class(body: Any, name: str, *bases: Any, **keywords: Any) -> Any:
        made = builtins.__build_class__(body, name, *bases, **keywords)
        on_class(program.origins.get(name, name), made)
        return made

    def print_(*values: object, sep: str = " ", end: str = "\n", file: Any = None) -> None:
        (file.write if file else world.say)(sep.join(map(str, values)) + end)

    modules = _modules(program, world)

    def import_(name: str, *_: object) -> object:
        if name not in modules and name in brain_python.MODULES:
            raise ImportError(f"the simulator has no module '{name}'")
        if name not in modules:
            raise ImportError(f"no module named '{name}'")
        return modules[name]

    namespace["__name__"] = "__main__"
    namespace["__builtins__"] = {
        **{name: getattr(builtins, name) for name in brain_python.BUILTINS},
        "__build_class__": build_class,
        "__import__": import_,
        "__loop_turn__": world.scheduler.loop_turn,
        "__statement__": on_statement,
        "print": print_,
        "open": lambda name, mode="r": open_file(world.files, name, mode),
    }
    exec(_compile(program.unpacked, every_statement=on_statement is not None), namespace)


def describe(error: BaseException, program: Program) -> str:
    """`error` with the user's own files and lines, outermost first."""
    frames = [
        program.source_of(frame.lineno or 1)
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename == FILE_NAME
    ]
    lines = [
        f"{place(path, line)}: {read_text(path).split(chr(10))[line - 1].strip()}"
        for path, line in (teams_own(frames) or frames)[-8:]
    ]
    message = f"{type(error).__name__}: {error}"
    if isinstance(error, NameError) and (error.name or "")[:1].isupper():
        message += ". Check its spelling; if it is one of VEX's, the simulator does not have it."
    return "\n".join([*lines, message])


@lru_cache(16)
def _compile(text: str, every_statement: bool) -> CodeType:
    """Compile with switch points: the brain switches threads by itself, but a greenlet won't."""
    tree = ast.parse(text)

    def call(name: str, at: ast.AST) -> ast.stmt:
        node = ast.Expr(ast.Call(ast.Name(name, ast.Load()), [], []))
        return ast.fix_missing_locations(ast.copy_location(node, at))

    for node in list(ast.walk(tree)):
        for field in ("body", "orelse", "finalbody") if every_statement else ():
            block = getattr(node, field, None)
            if isinstance(block, list):
                block[:] = [new for old in block for new in (call("__statement__", old), old)]
        if isinstance(node, ast.While):
            node.body.insert(0, call("__loop_turn__", node))
    return compile(tree, FILE_NAME, "exec", dont_inherit=True)


def _modules(program: Program, world: World) -> dict[str, object]:
    scheduler = world.scheduler

    def cut_down(source: object, name: str) -> object:
        members = brain_python.MEMBERS[name]
        return SimpleNamespace(**{member: getattr(source, member) for member in members})

    def print_exception(error: BaseException, file: Any = None) -> None:
        (file.write if file else world.say)(describe(error, program) + "\n")

    modules: dict[str, object] = {
        "vex": vex,
        "urandom": cut_down(world.random_for("urandom"), "urandom"),
        "math": cut_down(importlib.import_module("math"), "math"),
        "collections": cut_down(importlib.import_module("collections"), "collections"),
        "uio": SimpleNamespace(StringIO=io.StringIO, BytesIO=io.BytesIO),
        "micropython": SimpleNamespace(const=lambda value: value),
        "sys": SimpleNamespace(
            print_exception=print_exception,
            exit=sys.exit,
            stdout=SimpleNamespace(write=world.say),
            implementation=SimpleNamespace(name="micropython", version=(1, 13, 0)),
            maxsize=2**31 - 1,
        ),
        # Memory is not simulated.
        "gc": SimpleNamespace(**dict.fromkeys(brain_python.MEMBERS["gc"], lambda: 0)),
        "utime": SimpleNamespace(
            sleep=lambda seconds: vex.wait(seconds, vex.SECONDS),
            sleep_ms=vex.wait,
            sleep_us=scheduler.sleep,
            time=lambda: scheduler.now // 10**6,
            ticks_ms=lambda: scheduler.now // 1000 % _TICKS_WRAP,
            ticks_us=lambda: scheduler.now % _TICKS_WRAP,
            ticks_add=lambda ticks, change: (ticks + change) % _TICKS_WRAP,
            ticks_diff=lambda a, b: (a - b + _TICKS_WRAP // 2) % _TICKS_WRAP - _TICKS_WRAP // 2,
        ),
    }
    for name in "cmath", "array", "json", "struct", "ubinascii", "ure":
        modules[name] = importlib.import_module(name.removeprefix("u"))
    for name in "array", "collections", "json", "struct":
        modules[f"u{name}"] = modules[name]
    if world.truth.thread_numbers:
        modules["_thread"] = SimpleNamespace(
            get_ident=lambda: scheduler.current.number if scheduler.current else 0
        )
    return modules
