"""Runs a built file with only the builtins and modules that the brain has."""

import ast
import builtins
import re
import traceback
from collections.abc import Callable
from functools import lru_cache
from types import CodeType, SimpleNamespace
from typing import Any

from .. import brain_python
from ..build import Program
from ..build.modules import teams_own
from ..build.pack import after_packs, end_of_packs, unpack
from ..errors import place
from ..source_files import source_line
from ..text_files import printable
from ..world.sd_card import open_file
from ..world.world import World
from .brain_modules import brain_modules

FILE_NAME = "<built program>"
_IN_PERIOD = re.compile(r"True|1|(\w+\.is_(autonomous|driver_control|enabled)\(\)( and )?)+")
_WAIT = re.compile(r"pass|(\w+\.)?(wait|sleep|sleep_ms|sleep_for)\([\w., ]*\)")


def execute(
    program: Program,
    world: World,
    namespace: dict[str, Any],
    on_library: Callable[[], None],
    on_statement: Callable[[], None] | None = None,
) -> None:
    """Run `program` in `namespace`.

    `on_library` is called between the library's lines and the team's. `on_statement` runs before
    every statement, which lets a test switch or kill threads anywhere.
    """

    def print_(*values: object, sep: str = " ", end: str = "\n", file: Any = None) -> None:
        (file.write if file else world.say)(sep.join(map(str, values)) + end)

    modules = brain_modules(world, lambda error: describe(error, program))

    def import_(name: str, *_: object) -> object:
        if name not in modules and name in brain_python.MODULES:
            raise ImportError(f"the simulator has no module '{name}'")
        if name not in modules:
            raise ImportError(f"no module named '{name}'")
        return modules[name]

    namespace["__name__"] = "__main__"
    namespace["__builtins__"] = {
        **{name: getattr(builtins, name) for name in brain_python.BUILTINS},
        # The build has warned of these.
        **{name: getattr(builtins, name) for name in brain_python.DOUBTFUL if "." not in name},
        "__build_class__": builtins.__build_class__,
        "__import__": import_,
        "__loop_turn__": world.scheduler.loop_turn,
        "__statement__": on_statement,
        "print": print_,
        "open": lambda name, mode="r": open_file(world, name, mode),
    }
    modules["builtins"] = SimpleNamespace(**namespace["__builtins__"])
    # Apart, so that the library is not compiled again each time that a team's own lines change.
    exec(_compile(program.text[: end_of_packs(program.text)], on_statement is not None), namespace)
    on_library()
    exec(_compile(after_packs(program.text), on_statement is not None), namespace)


def describe(error: BaseException, program: Program) -> str:
    """`error` with the user's own files and lines, outermost first."""
    frames = [
        program.source_of(frame.lineno or 1)
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename == FILE_NAME
    ]
    lines = [
        f"{place(path, line)}: {source_line(path, line)}"
        for path, line in (teams_own(frames) or frames)[-8:]
    ]
    message = f"{type(error).__name__}: {error}"
    if isinstance(error, NameError) and (error.name or "")[:1].isupper():
        message += ". Check its spelling; if it is one of VEX's, the simulator does not have it."
    return printable("\n".join([*lines, message]))


@lru_cache(16)
def _compile(text: str, every_statement: bool) -> CodeType:
    """Compile with switch points: the brain switches threads by itself, but a greenlet won't."""
    # The library's loops all sleep, so its lines need no change unless a test asks.
    if end_of_packs(text) and not every_statement:
        return compile(unpack(text), FILE_NAME, "exec", dont_inherit=True)
    tree = ast.parse(unpack(text))

    def call(name: str, at: ast.AST, *values: bool) -> ast.stmt:
        node = ast.Expr(ast.Call(ast.Name(name, ast.Load()), [*map(ast.Constant, values)], []))
        return ast.fix_missing_locations(ast.copy_location(node, at))

    _unhide(tree)
    idle = {node for node in ast.walk(tree) if isinstance(node, ast.While) and _only_waits(node)}
    for node in list(ast.walk(tree)):
        for field in ("body", "orelse", "finalbody") if every_statement else ():
            block = getattr(node, field, None)
            if isinstance(block, list):
                block[:] = [new for old in block for new in (call("__statement__", old), old)]
        if isinstance(node, ast.While):
            node.body.insert(0, call("__loop_turn__", node, node in idle))
    return compile(tree, FILE_NAME, "exec", dont_inherit=True)


def _unhide(tree: ast.Module) -> None:
    """CPython renames a class's `__names`, and MicroPython does not. So give them plainer ones."""
    spelt = [
        (node, field, name)
        for node in ast.walk(tree)
        for field in ("id", "attr", "name", "arg")
        if re.fullmatch(r"__\w*[^\W_]_?", str(name := getattr(node, field, "")))
    ]
    own = {name for node, _, name in spelt if not isinstance(getattr(node, "ctx", 0), ast.Load)}
    for node, field, name in spelt:
        if name in own:
            setattr(node, field, f"x{name}")
    for node in ast.walk(tree):
        if isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [f"x{name}" if name in own else name for name in node.names]


def _only_waits(loop: ast.While) -> bool:
    """Whether it does nothing until the period ends, as in VEXcode's wrapper round a routine."""
    body = [ast.unparse(statement) for statement in loop.body]
    return bool(_IN_PERIOD.fullmatch(ast.unparse(loop.test)) and all(map(_WAIT.fullmatch, body)))
