"""What a statement works out first can be worked out just before it instead, into a local."""

import ast

from .scopes import is_key


def first_parts(node: ast.AST) -> list[ast.expr]:
    """The expression that `node` begins with, the one that that begins with, and so on inwards."""
    match node:
        case (
            ast.Expr(value=first)
            | ast.Assign(value=first)
            | ast.Return(value=ast.expr() as first)
            | ast.If(test=first)
            | ast.BinOp(left=first)
            | ast.Compare(left=first)
            | ast.BoolOp(values=[first, *_])
            | ast.UnaryOp(operand=first)
            | ast.IfExp(test=first)
            | ast.Tuple(elts=[first, *_])
        ):
            return [first, *first_parts(first)]
        case ast.Call(func=ast.Name(id=name), args=[first, *_]) if is_key(name):
            return [first, *first_parts(first)]
    return []


def assignment_of(name: str, value: ast.expr, place: ast.expr) -> ast.stmt:
    """`name = value`, on the line of `place`."""
    assignment = ast.Assign([ast.Name(name, ast.Store())], value)
    return ast.fix_missing_locations(ast.copy_location(assignment, place))


def replaced(statement: ast.stmt, part: ast.expr, name: str) -> ast.stmt:
    """The `statement`, changed to read the local `name` in place of that `part`."""

    class Replacer(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if node is part:
                return ast.copy_location(ast.Name(name, ast.Load()), part)
            return self.generic_visit(node)

    Replacer().visit(statement)
    return statement
