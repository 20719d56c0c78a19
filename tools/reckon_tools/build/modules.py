"""Finds and parses the files that a program imports."""

import ast
import importlib.util
import warnings
from dataclasses import dataclass, field
from pathlib import Path

from .. import brain_python
from ..errors import UserError, place
from ..text_files import read_text
from .pack import unpack
from .strip import strip

ENTRY = "__main__"


class Problems:
    """Gathers faults, so that one build reports all that it can."""

    def __init__(self) -> None:
        self._found: set[tuple[Path, int, str]] = set()

    def add(self, path: Path, line: int, message: str) -> None:
        self._found.add((path, line, message))

    def raise_any(self) -> None:
        if self._found:
            lines = [f"{place(path, line)}: {text}" for path, line, text in sorted(self._found)]
            raise UserError("\n".join(lines))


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
    return [each for each in places if not each[0].is_relative_to(library)]


def load(entry: Path, problems: Problems) -> dict[str, Module]:
    """`entry` and every file that it imports, by module name."""
    modules: dict[str, Module] = {}

    def read(name: str, path: Path, title: str) -> Module:
        tree = _parse(path) if name == ENTRY or path.is_file() else ast.Module([], [])
        module = modules[name] = Module(name, path, title, strip(tree, name))
        for node in ast.walk(module.tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                found = [find(wanted) for wanted in _loaded_by(node, module)]
                module.needs[node] = [other for other in found if other]
                if module.needs[node] and node not in module.tree.body:
                    problems.add(
                        path,
                        node.lineno,
                        "the build joins your files into one, so it cannot import one on a"
                        " condition or in a function. Move this import to the top of the file.",
                    )
        return module

    def find(name: str) -> Module | None:
        parts = name.split(".")
        # A team's own vex.py is a stub for the editor, and must never reach the brain.
        if name in modules or not name or parts[0] in brain_python.MODULES:
            return modules.get(name)
        root = library_folder().parent if parts[0] == "reckon" else entry.parent
        base = root.joinpath(*parts)
        for path in base / "__init__.py", base.with_suffix(".py"):
            if path == entry:
                return modules.setdefault(name, modules[ENTRY])
            if path.is_file():
                return read(name, path, path.relative_to(root).as_posix())
        return read(name, base / "__init__.py", name) if base.is_dir() else None

    read(ENTRY, entry, entry.name)
    return modules


def _loaded_by(node: ast.Import | ast.ImportFrom, module: Module) -> list[str]:
    """Every name that could be a module which this import runs, parents first."""
    if isinstance(node, ast.Import):
        names = [alias.name for alias in node.names]
    else:
        names = [f"{module.source_of(node)}.{alias.name}".lstrip(".") for alias in node.names]
    split = [name.removesuffix(".*").split(".") for name in names]
    return [".".join(parts[:end]) for parts in split for end in range(1, len(parts) + 1)]


def _parse(path: Path) -> ast.Module:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(unpack(read_text(path)))
            # Some mistakes, such as a stray `return`, only show when compiling.
            compile(tree, path.name, "exec", dont_inherit=True)
    except SyntaxError as error:
        raise UserError(f"{place(path, error.lineno or 1)}: {error.msg}.") from None
    return tree
