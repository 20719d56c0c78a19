"""Tells a program that follows only routes, which can do without the code for lists of points."""

import ast
from collections import Counter

from .scopes import names_in

# `Chassis.follow` mentions this, though such a program never reaches it.
PATH_MOTION = "reckon.motions.path.PathMotion"


def follows_only_routes(trees: list[ast.Module]) -> bool:
    """Whether each `.follow` is plainly given a `Route`, or a name that is set once, to one."""
    nodes = [node for tree in trees for node in ast.walk(tree)]
    bound = Counter(name for node in nodes if _binds(node) for name in names_in(node))
    bound.update(node.arg for node in nodes if isinstance(node, ast.arg))
    routes: set[str] = set()

    def is_route(value: ast.expr) -> bool:
        match value:
            case ast.Call(func=ast.Attribute(value=earlier, attr="through" | "stop_at" | "then")):
                return is_route(earlier)
            case ast.Call(func=ast.Name(id="Route")):
                return not bound["Route"]
        return isinstance(value, ast.Name) and value.id in routes

    for node in nodes:
        match node:
            case ast.Assign(targets=[ast.Name(id=name)]) if bound[name] == 1:
                routes |= {name} if is_route(node.value) else set()
    sure = {n.func for n in nodes if isinstance(n, ast.Call) and n.args and is_route(n.args[0])}
    return all(n in sure for n in nodes if isinstance(n, ast.Attribute) and n.attr == "follow")


def _binds(node: ast.AST) -> bool:
    """Importing a name as it is gives it no new value."""
    if isinstance(node, ast.alias):
        return bool(node.asname)
    return not isinstance(getattr(node, "ctx", None), ast.Load)
