"""Drops the functions, classes, methods and constants that a program never reaches."""

import ast
from collections.abc import Callable

from .link import Statement
from .scopes import names_in
from .strip import fill_empty_blocks

_PLAIN_DECORATORS = ("property", "staticmethod", "classmethod")


def prune(
    statements: list[Statement], keeps: Callable[[str], bool] = lambda name: False
) -> list[Statement]:
    """The statements that the program can reach, each class cut down to the methods it can."""
    _drop_unnamed(statements)
    reach = _Reach()
    waiting: list[tuple[ast.AST, set[str], Statement]] = [
        (statement.node, _defined_by(statement.node), statement) for statement in statements
    ]
    for _, keys, statement in waiting:
        if not statement.module.is_library and any(keeps(key.rpartition(".")[2]) for key in keys):
            keys.clear()
    kept: set[ast.AST] = set()
    while ready := [item for item in waiting if reach.wants(item[1], item[2])]:
        kept.update(node for node, _, _ in ready)
        waiting = [item for item in waiting if item[0] not in kept]
        for node, _, statement in ready:
            methods = _optional_methods(node)
            waiting += [(method, {method.name}, statement) for method in methods]
            reach.scan(node, methods, statement)
    for statement in statements:
        if isinstance(statement.node, ast.ClassDef):
            unused = set(_optional_methods(statement.node)) - kept
            statement.node.body = [node for node in statement.node.body if node not in unused]
            fill_empty_blocks(statement.node)
    return [statement for statement in statements if statement.node in kept]


def _drop_unnamed(statements: list[Statement]) -> None:
    """Settle each of the library's `if is_named(...)` by the words in the team's own code."""
    words: set[object] = set()
    for statement in statements:
        for node in [] if statement.module.is_library else ast.walk(statement.node):
            match node:
                case ast.keyword(arg=word) | ast.Constant(value=word) | ast.Name(id=word):
                    words.add(word)

    class Settler(ast.NodeTransformer):
        def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
            match node.test:
                case ast.Call(func=ast.Name(id="reckon.checks.is_named"), args=wanted):
                    keys = {ast.literal_eval(each) for each in wanted} | {"eval", "exec", "globals"}
                    return node.body if keys & words else []
            return self.generic_visit(node)

    for statement in statements:
        if statement.module.is_library:
            Settler().visit(statement.node)


class _Reach:
    """The keys and attribute names that the kept code mentions."""

    def __init__(self) -> None:
        self._names: set[str] = set()
        # Set by code that looks names up at run time, which could reach anything.
        self._any_method = False
        self._whole_modules: set[str] = set()

    def wants(self, defined: set[str], statement: Statement) -> bool:
        if not defined or defined & self._names:
            return True
        if any("." in name for name in defined):
            return statement.module.name in self._whole_modules
        return self._any_method

    def scan(self, root: ast.AST, skipped: list[ast.FunctionDef], statement: Statement) -> None:
        todo = [root]
        # A class body can name its own methods, but the code inside those methods cannot.
        in_class_body = set(ast.walk(root)) if isinstance(root, ast.ClassDef) else set()
        for method in getattr(root, "body", []) if in_class_body else []:
            for line in method.body if isinstance(method, ast.FunctionDef) else []:
                in_class_body -= set(ast.walk(line))
        while todo:
            node = todo.pop()
            todo += [child for child in ast.iter_child_nodes(node) if child not in skipped]
            match node:
                case ast.Name(id=name) if "." in name or ":" in name:
                    self._names.add(name)
                case ast.Name(id=name) if node in in_class_body:
                    self._names.add(name)
                case ast.Attribute(attr=name) | ast.Constant(value=str(name)):
                    self._names.add(name)
                case ast.Call(func=ast.Name(id="getattr" | "hasattr"), args=[_, wanted, *_]):
                    self._any_method |= not isinstance(wanted, ast.Constant)
                case ast.Call(func=ast.Name(id="eval" | "exec" | "globals")):
                    self._any_method = True
                    self._whole_modules.add(statement.module.name)


def _defined_by(node: ast.stmt) -> set[str]:
    """The keys that `node` sets, if it does nothing else. Empty if it must always run."""
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return set() if _acts(node) else {node.name}
    if isinstance(node, ast.Assign) and not _acts(node):
        targets = [inner for target in node.targets for inner in ast.walk(target)]
        if not any(isinstance(target, ast.Attribute | ast.Subscript) for target in targets):
            return {name for target in targets for name in names_in(target)}
    return set()


def _acts(node: ast.AST) -> bool:
    """Whether running `node` could do more than define something."""
    if isinstance(node, ast.Call | ast.NamedExpr):
        return True
    for decorator in getattr(node, "decorator_list", []):
        text = ast.unparse(decorator)
        if text not in _PLAIN_DECORATORS and not text.endswith(".setter"):
            return True
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda):
        return _acts(node.args)
    return any(_acts(child) for child in ast.iter_child_nodes(node))


def _optional_methods(node: ast.AST) -> list[ast.FunctionDef]:
    # A base class of the brain's may call any method.
    if not isinstance(node, ast.ClassDef) or any(":" in ast.unparse(b) for b in node.bases):
        return []
    return [
        method
        for method in node.body
        if isinstance(method, ast.FunctionDef) and not (method.name.endswith("__") or _acts(method))
    ]
