"""Joins modules into one list of statements, in the order in which Python would run them.

Every top-level name becomes a key that no other module shares: "robot.drive" for a program's
own, "math:sin" for one of the brain's, and "math:" for a whole module of the brain's.
"""

import ast
import builtins
import difflib
import importlib
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import vex

from .. import brain_python
from .modules import Module, Problems
from .parts import Part, parts_of
from .scopes import Use, rename, top_level_uses


def _star_names(source: str) -> Iterable[str]:
    """What `import *` brings from one of the brain's modules. Failing a list, from Python's own."""
    if source == "vex" or source in brain_python.MEMBERS:
        return brain_python.MEMBERS.get(source, vex.__all__)
    twin = source.removeprefix("u")
    is_pythons = source in brain_python.MODULES and twin in sys.stdlib_module_names
    return dir(importlib.import_module(twin)) if is_pythons else ()


@dataclass(eq=False)
class Statement:
    """A top-level statement, the file that it came from, and the methods `dropped` from it."""

    node: ast.stmt
    module: Module
    dropped: frozenset[ast.AST] = frozenset()

    @cached_property
    def parts(self) -> list[Part]:
        return parts_of(self.node)


def assignment(target: str, value: str, module: Module, line: int = 1) -> Statement:
    """The statement `target = value`, for two names or keys."""
    node = ast.Assign([ast.Name(target, ast.Store())], ast.Name(value, ast.Load()), lineno=line)
    return Statement(ast.fix_missing_locations(node), module)


@dataclass(frozen=True)
class _Import:
    """`statement` binds a name to `member` of the module `source`, or with "" to all of it."""

    statement: ast.stmt
    source: str
    member: str


class Linker:
    """Resolves imports. `hidden` gives, for each key, the local names around its uses."""

    def __init__(self, modules: dict[str, Module], problems: Problems) -> None:
        self.modules, self.problems = modules, problems
        self.hidden: dict[str, set[str]] = defaultdict(set)
        self.uses_vex_star = False
        self._uses: dict[Module, list[Use]] = {}
        self._bindings: dict[Module, Counter[str]] = {}
        self._imports: dict[Module, dict[str, list[_Import]]] = {}
        self._set_from_outside: set[str] = set()
        self._order: list[Statement] = []

    def build_on(self, other: "Linker") -> None:
        """Take over the modules that `other` has linked already, and leave them as they are."""
        self.modules = self.modules | other.modules
        self._bindings, self._imports = dict(other._bindings), dict(other._imports)
        self.hidden.update({key: set(names) for key, names in other.hidden.items()})

    def link(self, entries: Iterable[Module]) -> list[Statement]:
        """All that `entries` run, with keys for names and no imports of the program's files."""
        for entry in entries:
            self._run(entry)
        for module in self._uses:
            _Rewriter(self, module).rewrite()
        linked = [copy for module in self._uses for copy in self._builtins_covered_by(module)]
        for statement in self._order:
            if isinstance(statement.node, ast.Import | ast.ImportFrom):
                linked += self._copies(statement)
            else:
                linked.append(statement)
        return linked

    def resolve(self, module: Module, name: str, seen: frozenset[str] = frozenset()) -> str | None:
        """The key that `name` stands for in `module`: "robot." for a whole file, None if unset."""
        own = f"{module.name}.{name}"
        if name in self._bindings[module]:
            return own
        if own in seen:
            return None
        found = {self._target(each, seen | {own}) for each in self._imports[module].get(name, [])}
        keys = [key for key in found if key]
        # An import takes a copy. It can share the original's name only if neither ever changes.
        if len(keys) > 1 or (keys and self._changes(keys[0])):
            return own
        return keys[0] if keys else None

    def member(self, source: str, name: str, seen: frozenset[str] = frozenset()) -> str | None:
        """The key of `name` in the program's own module `source`."""
        key = self.resolve(self.modules[source], name, seen) if source else None
        inner = f"{source}.{name}".lstrip(".")
        return key or (f"{self.modules[inner].name}." if inner in self.modules else None)

    def _run(self, module: Module) -> None:
        module = self.modules[module.name]
        if module in self._bindings:
            return
        body = module.tree.body
        code = [node for node in body if not isinstance(node, ast.Import | ast.ImportFrom)]
        uses = self._uses[module] = top_level_uses(code)
        bindings = self._bindings[module] = Counter()
        for use in uses:
            if use.binds:
                bindings[use.name] += 2 if use.function else 1
        imports = self._imports[module] = {}
        for node in body:
            for needed in module.needs.get(node, []):
                self._run(needed)
            for name, found in self._bound_by(node, module):
                imports.setdefault(name, []).append(found)
            self._order.append(Statement(node, module))
        for inner in ast.walk(module.tree):
            if (
                isinstance(inner, ast.Attribute)
                and not isinstance(inner.ctx, ast.Load)
                and ast.unparse(inner).partition(".")[0] in imports
            ):
                self._set_from_outside.add(inner.attr)

    def _bound_by(self, node: ast.stmt, module: Module) -> list[tuple[str, _Import]]:
        if isinstance(node, ast.Import):
            sources = [a.name if a.asname else a.name.partition(".")[0] for a in node.names]
            return [
                (a.asname or s, _Import(node, s, ""))
                for a, s in zip(node.names, sources, strict=True)
            ]
        if not isinstance(node, ast.ImportFrom):
            return []
        source = module.source_of(node)
        if node.names[0].name != "*":
            return [(a.asname or a.name, _Import(node, source, a.name)) for a in node.names]
        if source in self.modules:
            other = self.modules[source]
            names = {*self._bindings[other], *self._imports[other]}
        else:
            names = set(_star_names(source))
            self.uses_vex_star |= source == "vex"
        return [(name, _Import(node, source, name)) for name in sorted(names) if name[0] != "_"]

    def _target(self, found: _Import, seen: frozenset[str] = frozenset()) -> str | None:
        if found.source and found.source not in self.modules:
            return f"{found.source}:{found.member}"
        if not found.member:
            return f"{self.modules[found.source].name}."
        return self.member(found.source, found.member, seen)

    def _changes(self, key: str) -> bool:
        source, _, name = key.rpartition(".")
        if ":" in key or not name:
            return False
        return self._bindings[self.modules[source]][name] > 1 or name in self._set_from_outside

    def _copies(self, statement: Statement) -> list[Statement]:
        """The assignments that stand in for an import, where a shared name would not do."""
        module, copies = statement.module, []
        for name, imports in self._imports[module].items():
            for found in imports:
                if found.statement is not statement.node:
                    continue
                own, target = f"{module.name}.{name}", self._target(found)
                if target is None:
                    self.complain(module, statement.node, self.not_in(found.source, found.member))
                elif self.resolve(module, name) == own and target != own:
                    if target.endswith("."):
                        self.complain(module, statement.node, _module_as_value(name))
                    copies.append(assignment(own, target, module, statement.node.lineno))
        return copies

    def _builtins_covered_by(self, module: Module) -> list[Statement]:
        """Until a module sets a name such as `print`, that name is still the builtin."""
        covered = sorted(brain_python.BUILTINS.intersection(self._bindings[module]))
        return [assignment(f"{module.name}.{name}", name, module) for name in covered]

    def not_in(self, source: str, name: str) -> str:
        """The message for a name that one of the program's own modules lacks."""
        module = self.modules.get(source)
        return f"`{source or '.'}` has no `{name}`. {self._guess(module, name)}"

    def check_unset(self, module: Module, node: ast.AST, name: str) -> None:
        """Report a `name` that `module` uses and never sets, unless every brain has it."""
        if name in brain_python.BUILTINS:
            return
        guess = f"`{name}` is not defined. {self._guess(module, name)}"
        known_elsewhere = name in vex.__all__ or any(name in b for b in self._bindings.values())
        if name in brain_python.DOUBTFUL:
            self.problems.warn(module, node, brain_python.doubtful(name))
        elif hasattr(builtins, name) or name.startswith("__"):
            self.problems.fails_if_run(module, node, brain_python.missing(name))
        elif name[0].isupper() and "Motor" in self._imports[module] and not known_elsewhere:
            # A newer `vex` may have classes that ours lacks.
            self.problems.warn(module, node, guess)
        else:
            self.problems.fails_if_run(module, node, guess)

    def _guess(self, module: Module | None, name: str) -> str:
        names = [*self._bindings[module], *self._imports[module]] if module else []
        close = difflib.get_close_matches(name, names, 1, 0.75)
        return f"Did you mean `{close[0]}`?" if close else "Check its spelling and its import."

    def complain(self, module: Module, node: ast.AST, message: str) -> None:
        self.problems.add(module.path, getattr(node, "lineno", 1), message)


def _module_as_value(name: str) -> str:
    return (
        f"the build joins your files into one, so the file `{name}` is not a value."
        f" Use what is in it by name, as in `{name}.thing`, and give nothing else that name."
    )


class _Rewriter(ast.NodeTransformer):
    """Puts keys in place of one module's names, and of `other_module.name`."""

    def __init__(self, linker: Linker, module: Module) -> None:
        self._linker, self._module = linker, module
        self._uses = {use.node: use for use in linker._uses[module]}

    def rewrite(self) -> None:
        linker, module = self._linker, self._module
        for use in linker._uses[module]:
            key = linker.resolve(module, use.name)
            if key:
                rename(use.node, use.name, key)
                linker.hidden[key] |= use.hidden
            elif not isinstance(use.node, ast.Global):
                linker.check_unset(module, use.node, use.name)
        self.visit(module.tree)
        for node in ast.walk(module.tree):
            if isinstance(node, ast.Name) and node.id.endswith("."):
                linker.complain(module, node, _module_as_value(node.id[:-1]))

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        self.generic_visit(node)
        base = node.value
        if not (isinstance(base, ast.Name) and base.id.endswith(".")):
            return node
        linker, use, source = self._linker, self._uses[base], base.id[:-1]
        key = linker.member(source, node.attr)
        if not isinstance(node.ctx, ast.Load):
            key = f"{source}.{node.attr}"
            if use.function:
                declaration = ast.copy_location(ast.Global([key]), node)
                use.function.body = [declaration, *use.function.body]
        elif key is None and node.attr in linker._set_from_outside:
            key = f"{source}.{node.attr}"
        elif key is None:
            linker.problems.fails_if_run(self._module, node, linker.not_in(source, node.attr))
            key = node.attr
        name = ast.copy_location(ast.Name(key, node.ctx), node)
        self._uses[name] = use
        linker.hidden[key] |= use.hidden
        return name
