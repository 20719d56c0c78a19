"""Finds and parses the files that a program imports."""

import ast
import importlib.util
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from .. import brain_python
from ..errors import UserError, place
from ..source_files import SUFFIXES, read_source
from .mend import FILL_INS, mend
from .pack import packed_lines, unpack
from .strip import strip

ENTRY = "__main__"
_FILL_INS_FILE = Path(__file__).with_name("fill_ins.py").resolve()
_DAMAGED = "the copy of Reckon in this file has been changed: build it and paste it again"
_HOLDS_A_COPY = (
    "this file holds a built copy of Reckon, whose robot the simulator cannot see. To watch it"
    " drive, put `from reckon import *` in place of that copy, or use the files it was built from."
)
_BUILT_IN = (
    "`{}` is built into the program, so this import cannot fail, and any copy on the SD card is"
    " not used."
)
_MAY_NOT_RUN = (
    ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda, ast.If, ast.IfExp, ast.BoolOp, ast.Try,
    ast.For, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp,
)  # fmt: skip
# After such a call, a program runs on even if its top level fails.
_STARTS_WORK = re.compile(r"(vex[.:])?(Competition|Thread)\(")


class Problems:
    """Gathers faults, so that one build reports all that it can."""

    def __init__(self) -> None:
        self._found: set[tuple[Path, int, str]] = set()
        self._doubts: set[tuple[Path, int, str]] = set()

    @property
    def warnings(self) -> list[str]:
        return _in_order(self._doubts)

    def add(self, path: Path, line: int, message: str) -> None:
        """Note something that cannot work on a brain."""
        self._found.add((path, line, message))

    def warn(self, module: "Module", node: ast.AST, message: str) -> None:
        """Note something that may not work."""
        self._doubts.add((module.path, getattr(node, "lineno", 1), message))

    def fails_if_run(self, module: "Module", node: ast.AST, message: str) -> None:
        """A brain meets such a fault only when it comes to it, which it may never do."""
        if node in module.sure_to_run:
            self.add(module.path, getattr(node, "lineno", 1), message)
        else:
            self.warn(module, node, f"{message} On a brain, this line fails if it is reached.")

    def raise_any(self) -> None:
        if self._found:
            raise UserError("\n".join(_in_order(self._found)))


def _in_order(found: set[tuple[Path, int, str]]) -> list[str]:
    return [f"{place(path, line)}: {text}" for path, line, text in sorted(found)]


@dataclass(eq=False)
class Module:
    """One source file. `needs` lists the modules that each of its import statements loads."""

    name: str
    path: Path
    title: str
    tree: ast.Module
    needs: dict[ast.stmt, list["Module"]] = field(default_factory=dict)

    @property
    def is_library(self) -> bool:
        return self.name.partition(".")[0] == "reckon"

    @cached_property
    def sure_to_run(self) -> set[ast.AST]:
        """The nodes that run at every start, before the program has begun its work."""
        found: set[ast.AST] = set()
        todo: list[ast.AST] = []
        for statement in self.tree.body:
            if isinstance(statement, ast.While):
                break
            todo.append(statement)
            if _STARTS_WORK.match(ast.unparse(getattr(statement, "value", None) or ast.Pass())):
                break
        while todo:
            node = todo.pop()
            if not isinstance(node, _MAY_NOT_RUN):
                found.add(node)
                todo += ast.iter_child_nodes(node)
        return found

    def source_of(self, node: ast.ImportFrom) -> str:
        """The full name of the module that a `from` import names."""
        if not node.level:
            return node.module or ""
        parts = self.name.split(".") + ([""] if self.path.name == "__init__.py" else [])
        return ".".join(parts[: -node.level] + ([node.module] if node.module else []))


def library_folder() -> Path:
    """Where the installed `reckon` package is."""
    spec = importlib.util.find_spec("reckon")
    if not spec or not spec.origin:
        raise UserError("Reckon's library is missing: install Reckon again.")
    return Path(spec.origin).resolve().parent


def teams_own(places: list[tuple[Path, int]]) -> list[tuple[Path, int]]:
    """Those of these (file, line) that are not in the library."""
    library = library_folder()
    return [
        each
        for each in places
        if not (each[0].is_relative_to(library) or each[0] == _FILL_INS_FILE)
    ]


def load_library() -> dict[str, Module]:
    """Every file of the library, by module name."""
    root, modules = library_folder().parent, {}
    for path in sorted(library_folder().rglob("*.py")):
        name = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        modules[name] = Module(name, path, name, strip(_parse(path, read_source(path)), name))
    for module in modules.values():
        _find_needs(module, modules.get)
    return modules


def load(
    entry: Path, problems: Problems, library: Callable[[], dict[str, Module]]
) -> dict[str, Module]:
    """`entry` and every file that it imports, by module name. Reckon's come from `library()`."""
    modules: dict[str, Module] = {}

    def is_own_file(name: str) -> bool:
        return any(file.is_file() for file in _files_for(entry.parent / name))

    def read(name: str, path: Path, title: str) -> Module:
        text = read_source(path) if name == ENTRY or path.is_file() else ""
        tree = _parse(path, text)
        module = modules[name] = Module(name, path, title, strip(tree, name))
        if packed_lines(text):
            problems.warn(module, tree, _HOLDS_A_COPY)
        if name != FILL_INS:
            mend(tree, is_own_file)
        _lift_guarded_imports(module, is_own_file, problems)
        _find_needs(module, find)
        for node, needed in module.needs.items():
            if needed and node not in module.tree.body:
                problems.add(
                    path,
                    node.lineno,
                    "the build joins your files into one, so it cannot import one on a"
                    " condition or in a function. Move this import to the top of the file.",
                )
        return module

    def take(module: Module) -> Module:
        if module.name not in modules:
            modules[module.name] = module
            for needed in module.needs.values():
                for other in needed:
                    take(other)
        return module

    def find(name: str) -> Module | None:
        parts = name.split(".")
        # A team's own vex.py is a stub for the editor, and must never reach the brain.
        if name in modules or not name or parts[0] in brain_python.MODULES:
            return modules.get(name)
        if name == FILL_INS:
            return read(name, _FILL_INS_FILE, "what the brain's Python lacks")
        if parts[0] == "reckon":
            return take(library()[name]) if name in library() else None
        base = entry.parent.joinpath(*parts)
        for path in _files_for(base):
            if path == entry:
                return modules.setdefault(name, modules[ENTRY])
            if path.is_file():
                return read(name, path, path.relative_to(entry.parent).as_posix())
        return read(name, base / "__init__.py", name) if base.is_dir() else None

    read(ENTRY, entry, entry.name)
    return modules


def _lift_guarded_imports(
    module: Module, is_own_file: Callable[[str], bool], problems: Problems
) -> None:
    """A team may import its files from the SD card, in a `try`. Here they are built in instead."""
    body = module.tree.body
    for guard in [node for node in body if isinstance(node, ast.Try)]:
        for node in [each for each in guard.body if isinstance(each, ast.Import | ast.ImportFrom)]:
            first = _loaded_by(node, module)[0]
            if first not in brain_python.MODULES and is_own_file(first):
                body.insert(body.index(guard), node)
                guard.body[guard.body.index(node)] = ast.copy_location(ast.Pass(), node)
                problems.warn(module, node, _BUILT_IN.format(first))


def _find_needs(module: Module, find: Callable[[str], Module | None]) -> None:
    for node in ast.walk(module.tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module.needs[node] = [other for other in map(find, _loaded_by(node, module)) if other]


def _files_for(base: Path) -> list[Path]:
    return [base / "__init__.py", *(base.with_suffix(suffix) for suffix in SUFFIXES)]


def _loaded_by(node: ast.Import | ast.ImportFrom, module: Module) -> list[str]:
    """Every name that could be a module which this import runs, parents first."""
    if isinstance(node, ast.Import):
        names = [alias.name for alias in node.names]
    else:
        names = [f"{module.source_of(node)}.{alias.name}".lstrip(".") for alias in node.names]
    split = [name.removesuffix(".*").split(".") for name in names]
    return [".".join(parts[:end]) for parts in split for end in range(1, len(parts) + 1)]


def _parse(path: Path, text: str) -> ast.Module:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = _parse_as_a_brain(unpack(text))
            # Some mistakes, such as a stray `return`, only show when compiling.
            compile(tree, path.name, "exec", dont_inherit=True)
    except SyntaxError as error:
        line = error.lineno or 1
        is_packed = line <= packed_lines(text)
        raise UserError(f"{place(path, line)}: {_DAMAGED if is_packed else error.msg}.") from None
    return tree


def _parse_as_a_brain(text: str) -> ast.Module:
    try:
        return ast.parse(text)
    except TabError:
        # MicroPython lets tabs and spaces mix, with a tab stop at every eighth column.
        return ast.parse(re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(8), text))
