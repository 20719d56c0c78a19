"""One of a team's files as a syntax tree, with the place of each node in its text."""

import ast
import tokenize
import warnings
from functools import cached_property
from typing import NamedTuple

from asttokens import ASTText

from .document import Document


class Span(NamedTuple):
    """The characters from `start` up to `end`."""

    start: int
    end: int


class SourceFile:
    """The `document` that other files import as `module`. Raises SyntaxError."""

    def __init__(self, document: Document, module: str) -> None:
        self.document = document
        self.module = module
        self.path = document.path
        self.text = document.text
        with warnings.catch_warnings(action="ignore"):
            self.tree = ast.parse(self.text)
        self._positions = ASTText(self.text, self.tree)

    def span(self, node: ast.AST) -> Span:
        return Span(*self._positions.get_text_range(node, padded=False))

    def text_of(self, node: ast.AST) -> str:
        start, end = self.span(node)
        return self.text[start:end]

    def line_of(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def line_start(self, offset: int) -> int:
        return self.text.rfind("\n", 0, offset) + 1

    def line_end(self, offset: int) -> int:
        return (self.text + "\n").index("\n", offset)

    def before(self, offset: int) -> str:
        """What is on its line before `offset`."""
        return self.text[self.line_start(offset) : offset]

    def after(self, offset: int) -> str:
        """What is on its line after `offset`."""
        return self.text[offset : self.line_end(offset)]

    def comments_in(self, start: int, end: int) -> list[str]:
        return [text for offset, text in self._comments.items() if start <= offset < end]

    def comments_above(self, offset: int) -> int:
        """Where the lines of comment begin that stand right above the line of `offset`."""
        start = self.line_start(offset)
        while start:
            above = self.line_start(start - 1)
            line = self.text[above : start - 1]
            if above + len(line) - len(line.lstrip()) not in self._comments:
                break
            start = above
        return start

    def top_statement(self, node: ast.AST) -> ast.stmt:
        """The statement of the top level that holds `node`."""
        return next(each for each in self.tree.body if node in ast.walk(each))

    @cached_property
    def _comments(self) -> dict[int, str]:
        tokens = self._positions.asttokens.tokens
        return {each.startpos: each.string for each in tokens if each.type == tokenize.COMMENT}


def called_name(node: ast.AST | None) -> str:
    """The last name in a call, as "push" in `chassis.push(3, 1)`; "" if it is no call."""
    function = node.func if isinstance(node, ast.Call) else None
    return str(getattr(function, "attr", None) or getattr(function, "id", ""))
