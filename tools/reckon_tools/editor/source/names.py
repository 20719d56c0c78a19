"""Follows a name to where its value was typed: through constants, imports and a call's arguments.

Only a name that is set once is followed, since any other could hold anything.
"""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from .document import Document
from .file import SourceFile, called_name

Function = ast.FunctionDef | ast.Lambda
_MOST_HOPS = 30  # since names may go round in a circle


class Value(NamedTuple):
    """An expression, and the `scope` that its names are in.

    `shared` has each name on the way to it that is also used elsewhere.
    """

    scope: "Scope"
    node: ast.AST
    shared: tuple[str, ...] = ()

    @property
    def file(self) -> SourceFile:
        return self.scope.file

    def part(self, node: ast.AST) -> "Value":
        return self._replace(node=node)

    def resolved(self, hops: int = _MOST_HOPS) -> "Value":
        """What it stands for, as far as that can be told."""
        found = self._next(hops - 1) if hops else None
        return found.resolved(hops - 1) if found else self

    def elements(self) -> list["Value"] | None:
        """Those of a list or a tuple that is typed out."""
        value = self.resolved()
        if not isinstance(value.node, ast.List | ast.Tuple):
            return None
        is_plain = not any(isinstance(each, ast.Starred) for each in value.node.elts)
        return [value.part(each) for each in value.node.elts] if is_plain else None

    def _next(self, hops: int) -> "Value | None":
        match self.node:
            case ast.Name(id=name):
                return self.scope.find(name, self.shared)
            case ast.Attribute(value=owner, attr=name):
                module = self.part(owner).resolved(hops)
                is_module = isinstance(module.node, ast.Module)
                return module.scope.find(name, self.shared) if is_module else None
            case ast.Subscript(value=owner, slice=ast.Constant(value=int(index))):
                whole = self.part(owner).resolved(hops)
                is_typed = isinstance(whole.node, ast.List | ast.Tuple)
                elements = (whole.elements() or []) if is_typed else []
                return elements[index] if index < len(elements) else None
        return None


class Scope:
    """The names of a file's top level, or of one call of a function with its `given` arguments."""

    def __init__(
        self,
        sources: "Sources",
        file: SourceFile,
        block: ast.AST,
        outer: "Scope | None" = None,
        given: Mapping[str, Value | None] | None = None,
    ) -> None:
        self.sources = sources
        self.file = file
        self._block = block
        self._outer = outer
        self._given = given or {}

    def inside(self, block: ast.AST, given: Mapping[str, Value | None]) -> "Scope":
        return Scope(self.sources, self.file, block, self, given)

    def find(self, name: str, shared: tuple[str, ...] = ()) -> Value | None:
        if name in self._given:
            is_set_again = name in self.bindings and isinstance(self._block, Function)
            return None if is_set_again else self._given[name]
        if name in self.bindings and not isinstance(self._block, ast.For):
            node = self.bindings[name]
            return Value(self, node, shared + self._if_shared(name)) if node else None
        if self._outer:
            return self._outer.find(name, shared)
        return self._imported(name, shared)

    def block_nodes(self) -> Iterator[ast.AST]:
        """All that can see its names."""
        return ast.walk(self._block)

    def is_local(self, name: str) -> bool:
        """Whether the name means something here that it does not at the top level."""
        is_own = name in self._given or name in self.bindings
        return bool(self._outer and (is_own or self._outer.is_local(name)))

    @cached_property
    def bindings(self) -> dict[str, ast.AST | None]:
        """What each name is set to here, or None if that is not one plain thing."""
        found: dict[str, ast.AST | None] = {}
        for name, node in _bindings_in(self._block):
            is_again = name in found and not isinstance(node, ast.FunctionDef)
            found[name] = None if is_again else node
        for node in ast.walk(self._block):
            found |= dict.fromkeys(node.names) if isinstance(node, ast.Global) else {}
        return found

    def _if_shared(self, name: str) -> tuple[str, ...]:
        if not self._outer:
            return (name,) if self.sources.uses[name] > 1 else ()
        return (name,) if _count_uses([self._block])[name] > 1 else ()

    def _imported(self, name: str, shared: tuple[str, ...]) -> Value | None:
        for module, member, alias in reversed(list(imports_of(self.file))):
            other = self.sources.tops.get(module)
            if other and other is not self and alias == name and not member:
                return Value(other, other.file.tree, shared)
            wanted = member if alias == name else name if alias == "*" else None
            if other and wanted in other.bindings:
                return other.find(str(wanted), shared)
        return None


class Sources:
    """A program's `files`, by their paths. Its main file is in `folder`. Raises SyntaxError."""

    def __init__(self, documents: Iterable[Document], folder: Path) -> None:
        self.folder = folder
        self.files = {
            each.path: SourceFile(each, _module_name(each.path, folder)) for each in documents
        }
        self.tops = {file.module: Scope(self, file, file.tree) for file in self.files.values()}

    @property
    def data(self) -> dict[Path, bytes]:
        return {path: file.document.data for path, file in self.files.items()}

    def top_of(self, file: SourceFile) -> Scope:
        return self.tops[file.module]

    def calls_of(self, *names: str) -> Iterator[tuple[SourceFile, ast.Call]]:
        """Every call of anything with one of these `names`."""
        for file in self.files.values():
            for node in ast.walk(file.tree):
                if isinstance(node, ast.Call) and called_name(node) in names:
                    yield file, node

    @cached_property
    def uses(self) -> dict[str, int]:
        """On how many lines each name is read. It goes by spelling, so it may be too many."""
        return _count_uses([file.tree for file in self.files.values()])


def imports_of(file: SourceFile) -> Iterator[tuple[str, str, str]]:
    """The module, its member or "" for all of it, and the name that it is given, which may be *."""
    for node in file.tree.body:
        if isinstance(node, ast.Import):
            yield from ((each.name, "", each.asname or each.name) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            for each in node.names:
                yield node.module or "", each.name, each.asname or each.name


def arguments_of(call: Value, parameters: Sequence[str]) -> dict[str, Value]:
    """What a `call` gives each of these positional `parameters`, and each keyword."""
    assert isinstance(call.node, ast.Call)
    values: list[Value] = []
    for node in call.node.args:
        value = call.part(node)
        spread = call.part(node.value).elements() if isinstance(node, ast.Starred) else [value]
        values += [value] * len(parameters) if spread is None else spread
    keywords = {each.arg: call.part(each.value) for each in call.node.keywords if each.arg}
    return dict(zip(parameters, values, strict=False)) | keywords


def scope_of_call(function: Value, call: Value | None) -> Scope:
    """That inside the `function`, as the `call` enters it."""
    assert isinstance(function.node, Function)
    signature = function.node.args
    names = [each.arg for each in signature.posonlyargs + signature.args]
    defaults = dict(zip(reversed(names), reversed(signature.defaults), strict=False))
    keywords = zip(signature.kwonlyargs, signature.kw_defaults, strict=True)
    defaults |= {each.arg: default for each, default in keywords if default}
    given: dict[str, Value | None] = {
        node.arg: None for node in ast.walk(signature) if isinstance(node, ast.arg)
    }
    given |= {name: function.part(node) for name, node in defaults.items()}
    given |= arguments_of(call, names) if call else {}
    return function.scope.inside(function.node, given)


def unpacked(target: ast.expr, value: Value) -> dict[str, Value | None]:
    """What a `for` gives the names in its `target`."""
    if isinstance(target, ast.Name):
        return {target.id: value}
    found: dict[str, Value | None] = dict.fromkeys(_names_set_in(target))
    for part, element in zip(getattr(target, "elts", []), value.elements() or [], strict=False):
        found |= unpacked(part, element)
    return found


def _bindings_in(block: ast.AST) -> Iterator[tuple[str, ast.AST | None]]:
    for node in ast.iter_child_nodes(block):
        match node:
            case ast.FunctionDef() | ast.ClassDef():
                yield node.name, node
            case ast.Assign(targets=[target]) | ast.AnnAssign(target=target) if node.value:
                yield from _assigned(target, node.value)
            case ast.Name(ctx=ast.Store()):
                yield node.id, None
            case ast.Lambda() | ast.comprehension():
                pass
            case _:
                yield from _bindings_in(node)


def _assigned(target: ast.expr, value: ast.expr) -> Iterator[tuple[str, ast.AST | None]]:
    if isinstance(target, ast.Name):
        yield target.id, value
    elif isinstance(target, ast.Tuple) and all(isinstance(n, ast.Name) for n in target.elts):
        for index, part in enumerate(target.elts):
            element = ast.copy_location(ast.Subscript(value, ast.Constant(index)), value)
            yield from _assigned(part, element)
    else:
        yield from ((name, None) for name in _names_set_in(target))


def _names_set_in(target: ast.AST) -> list[str]:
    nodes = ast.walk(target)
    return [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def _count_uses(trees: list[ast.AST]) -> dict[str, int]:
    lines: dict[str, set[tuple[ast.AST, int]]] = defaultdict(set)
    for tree in trees:
        for node in ast.walk(tree):
            if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
                lines[node.id if isinstance(node, ast.Name) else node.attr].add((tree, node.lineno))
    return defaultdict(int, {name: len(each) for name, each in lines.items()})


def _module_name(path: Path, folder: Path) -> str:
    inside = path.relative_to(folder) if path.is_relative_to(folder) else Path(path.name)
    return ".".join(inside.with_suffix("").parts).removesuffix(".__init__")
