"""Finds the modules, members and syntax that the brain lacks, which no compiler would catch."""

import ast
import re
from collections.abc import Iterator

from .. import brain_python
from ..brain_python import MEMBERS, doubtful, missing
from .modules import Module, Problems


def check(modules: dict[str, Module], problems: Problems, is_library: bool = False) -> None:
    """Note every such use in the team's `modules`, or the library's. Linking finds builtins."""
    chosen = [module for module in modules.values() if module.is_library == is_library]
    nodes = {module: list(ast.walk(module.tree)) for module in chosen}
    own_methods = {
        node.name for found in nodes.values() for node in found if isinstance(node, ast.FunctionDef)
    }
    for module, found in nodes.items():
        imported = {
            alias.asname or alias.name: alias.name
            for node in found
            if isinstance(node, ast.Import)
            for alias in node.names
        }
        guarded = _guarded_imports(found)
        for node in found:
            for source, name in _members_used(node, module, imported):
                full = f"{source.removeprefix('u')}.{name}"
                if full in brain_python.DOUBTFUL:
                    problems.warn(module, node, doubtful(full))
                elif name not in MEMBERS.get(source, (name,)) and node not in guarded:
                    problems.fails_if_run(module, node, missing(full))
            if isinstance(node, ast.Import | ast.ImportFrom) and node not in guarded:
                for message in _import_faults(node, module, modules):
                    problems.fails_if_run(module, node, message)
            if doubt := _doubt(node, own_methods):
                problems.warn(module, node, doubt)
            if fault := _syntax_fault(node):
                problems.add(module.path, getattr(node, "lineno", 1), fault)


def _guarded_imports(nodes: list[ast.AST]) -> set[ast.stmt]:
    """Statements in a `try` that is ready for an ImportError."""
    return {
        statement
        for node in nodes
        if isinstance(node, ast.Try)
        and any(
            not h.type or re.search("ImportError|Exception", ast.unparse(h.type))
            for h in node.handlers
        )
        for statement in node.body
    }


def _import_faults(
    node: ast.Import | ast.ImportFrom, module: Module, modules: dict[str, Module]
) -> Iterator[str]:
    if isinstance(node, ast.Import):
        sources = [alias.name for alias in node.names]
    else:
        sources = [module.source_of(node)]
    for source in sources:
        for_types = source in brain_python.TYPING_MODULES and node in module.tree.body
        if not (source in modules or source in brain_python.MODULES or for_types or not source):
            yield missing(source, "If it is your own, check its name and put it beside main.py.")


def _members_used(node: ast.AST, module: Module, imported: dict[str, str]) -> list[tuple[str, str]]:
    match node:
        case ast.ImportFrom():
            return [(module.source_of(node), each.name) for each in node.names if each.name != "*"]
        case ast.Attribute(value=ast.Name(id=name), attr=member) if name in imported:
            return [(imported[name], member)]
    return []


def _doubt(node: ast.AST, own_methods: set[str]) -> str | None:
    match node:
        case ast.Call(func=ast.Attribute(attr=name)):
            if name in brain_python.MISSING_METHODS and name not in own_methods:
                return doubtful(name)
        case ast.FunctionDef(name=name) if name in brain_python.IGNORED_SPECIAL_METHODS:
            return f"the brain's Python may never call `{name}`. Use an ordinary method instead."
        case ast.Constant(value=str(text)) if "\ufffd" in text:
            return "a letter in this text is not UTF-8, and is lost. Save the file as UTF-8."
    return None


def _syntax_fault(node: ast.AST) -> str | None:
    if isinstance(node, ast.Match):
        return missing("match", "Use if and elif instead.")
    if type(node).__name__ == "TypeAlias" or getattr(node, "type_params", None):
        return "the brain's Python has no type parameters or `type` statements. Remove this one."
    return None
