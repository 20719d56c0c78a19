"""Finds the places where a module uses its own top-level names."""

import ast
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

_Function = ast.FunctionDef | ast.AsyncFunctionDef
_Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp


@dataclass
class Use:
    """`node` mentions the top-level `name`, in a place where the names in `hidden` are local."""

    node: ast.AST
    name: str
    binds: bool
    hidden: frozenset[str]
    function: _Function | None


def is_key(name: str) -> bool:
    """Whether linking made this name, for something at a file's top level or from the brain."""
    return "." in name or ":" in name


def names_in(node: ast.AST) -> list[str]:
    """The variable names that this one node spells out."""
    match node:
        case ast.Name():
            return [node.id]
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef() | ast.ExceptHandler():
            return [node.name] if node.name else []
        case ast.alias():
            return [node.asname or node.name.partition(".")[0]]
        case ast.Global():
            return list(node.names)
    return []


def rename(node: ast.AST, old: str, new: str) -> None:
    """Change one of `names_in(node)`."""
    match node:
        case ast.Name():
            node.id = new
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef() | ast.ExceptHandler():
            node.name = new
        case ast.alias():
            node.asname = None if new == node.name else new
        case ast.Global():
            node.names = [new if name == old else name for name in node.names]


def top_level_uses(statements: Iterable[ast.stmt]) -> list[Use]:
    """Every use of a name that is not local to a function, a class or a comprehension."""
    uses: list[Use] = []

    def visit(
        node: ast.AST, outer: frozenset[str], in_class: set[str] | None, function: _Function | None
    ) -> None:
        outside, inside = _split(node)
        for child in outside:
            visit(child, outer, in_class, function)
        for name in names_in(node):
            binds = _binds(node)
            if binds and in_class is not None:
                in_class.add(name)
            hidden = outer.union(in_class) if in_class else outer
            if name not in hidden:
                uses.append(Use(node, name, binds, hidden, function))
        if isinstance(node, ast.ClassDef):
            # A class body sees its own names only once they are set, and its methods never do.
            members: set[str] = set()
            for child in inside:
                visit(child, outer, members, function)
        elif inside:
            bound, declared_global = _locals(node, inside)
            within = node if isinstance(node, _Function) else function
            for child in inside:
                visit(child, (outer | bound) - declared_global, None, within)

    for statement in statements:
        visit(statement, frozenset(), None, None)
    return uses


def _binds(node: ast.AST) -> bool:
    if isinstance(node, ast.Name):
        return not isinstance(node.ctx, ast.Load)
    return not isinstance(node, ast.Global)


def _split(node: ast.AST) -> tuple[list[ast.AST], list[ast.AST]]:
    """The children that run in the scope around `node`, and those that run in its own."""
    if isinstance(node, _Function | ast.Lambda):
        defaults = [d for d in (*node.args.defaults, *node.args.kw_defaults) if d]
        if isinstance(node, ast.Lambda):
            return [*defaults], [node.body]
        return [*node.decorator_list, *defaults], [*node.body]
    if isinstance(node, ast.ClassDef):
        return [*node.decorator_list, *node.bases, *node.keywords], [*node.body]
    if isinstance(node, _Comprehension):
        first = node.generators[0]
        rest = [child for child in ast.iter_child_nodes(node) if child is not first]
        return [first.iter], [first.target, *first.ifs, *rest]
    if isinstance(node, ast.Assign):
        return [node.value, *node.targets], []
    return list(ast.iter_child_nodes(node)), []


def _locals(scope: ast.AST, inside: list[ast.AST]) -> tuple[set[str], set[str]]:
    """The names that `scope` binds, and those that it declares global."""
    if isinstance(scope, _Comprehension):
        targets = [node for loop in scope.generators for node in ast.walk(loop.target)]
        return {name for node in targets for name in names_in(node)}, set()
    assert isinstance(scope, _Function | ast.Lambda)
    nodes = [node for child in inside for node in _same_scope(child)]
    bound = {name for node in nodes if _binds(node) for name in names_in(node)}
    bound |= {arg.arg for arg in ast.iter_child_nodes(scope.args) if isinstance(arg, ast.arg)}
    return bound, {name for node in nodes if isinstance(node, ast.Global) for name in node.names}


def _same_scope(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if isinstance(node, _Comprehension):
        # `:=` binds outside its comprehension.
        yield from (inner.target for inner in ast.walk(node) if isinstance(inner, ast.NamedExpr))
    for child in _split(node)[0]:
        yield from _same_scope(child)
