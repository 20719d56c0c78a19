"""Rewrites what the brain's Python lacks into what it has."""

import ast
from collections.abc import Callable

from .. import brain_python
from .scopes import top_level_uses
from .strip import fill_empty_blocks

FILL_INS = "_fill_ins"
_BUILTINS = "const", "enumerate", "filter", "format", "reversed"
_MATH = "dist", "hypot", "inf", "isclose", "log10", "log2", "nan", "tau"
# Programs use these after `from vex import *` alone, which so seems to bring them along.
_WITH_VEX = "math", "sys", "time"


def mend(tree: ast.Module, is_own_file: Callable[[str], bool]) -> None:
    """Change `tree`. What it needs from fill_ins.py, it then imports from FILL_INS."""
    _hoist_vex(tree)
    mender = _Mender(tree, is_own_file)
    mender.visit(tree)
    fill_empty_blocks(tree)
    uses = top_level_uses(tree.body)
    unset = {use.name for use in uses} - {use.name for use in uses if use.binds}
    has_star = any(use.name == "*" for use in uses)
    names = [name for name in (*_BUILTINS, *(_MATH if has_star else ())) if name in unset]
    # These come first, so that whatever the program itself imports takes their place.
    lines = [f"import {name}" for name in _WITH_VEX if has_star and name in unset]
    lines += [f"from {FILL_INS} import {each}" for each in [*names, *sorted(mender.wanted)]]
    tree.body[:0] = [ast.parse(line).body[0] for line in lines]


def _hoist_vex(tree: ast.Module) -> None:
    """Take `from vex import *` out of a `try`: on a brain, it cannot fail."""
    for node in tree.body[:]:
        for inner in node.body[:] if isinstance(node, ast.Try) else []:
            if ast.unparse(inner) == "from vex import *":
                node.body.remove(inner)  # type: ignore[attr-defined]
                tree.body.insert(tree.body.index(node), inner)


class _Mender(ast.NodeTransformer):
    def __init__(self, tree: ast.Module, is_own_file: Callable[[str], bool]) -> None:
        self._is_own_file = is_own_file
        self.wanted: set[str] = set()
        self._math_names = {"math"} | {
            alias.asname
            for node in ast.walk(tree)
            if isinstance(node, ast.Import)
            for alias in node.names
            if alias.name == "math" and alias.asname
        }

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.expr:
        values: list[ast.expr] = []
        pattern = ast.copy_location(ast.Constant(self._pattern(node, values)), node)
        method = ast.copy_location(ast.Attribute(pattern, "format", ast.Load()), node)
        return ast.copy_location(ast.Call(method, values, []), node)

    def _pattern(self, node: ast.expr, values: list[ast.expr]) -> str:
        """An f-string or a part of one as a pattern for `format`, whose `values` it adds."""
        if isinstance(node, ast.JoinedStr):
            return "".join(self._pattern(part, values) for part in node.values)
        if not isinstance(node, ast.FormattedValue):
            return str(ast.literal_eval(node)).replace("{", "{{").replace("}", "}}")
        values.append(self.visit(node.value))
        conversion = "" if node.conversion < 0 else "!s" if node.conversion == ord("s") else "!r"
        spec = ":" + self._pattern(node.format_spec, values) if node.format_spec else ""
        return "{" + conversion + spec + "}"

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        is_math = isinstance(node.value, ast.Name) and node.value.id in self._math_names
        if not (is_math and node.attr in _MATH and isinstance(node.ctx, ast.Load)):
            return self.generic_visit(node)
        self.wanted.add(f"{node.attr} as _math_{node.attr}")
        return ast.copy_location(ast.Name(f"_math_{node.attr}", node.ctx), node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | None:
        source = "" if node.level else node.module or ""
        if source in brain_python.PARTS_OF_VEX and not self._is_own_file(source):
            node.module = "vex"
        lacking = [alias for alias in node.names if source == "math" and alias.name in _MATH]
        self.wanted |= {ast.unparse(alias) for alias in lacking}
        node.names = [alias for alias in node.names if alias not in lacking]
        return node if node.names else None
