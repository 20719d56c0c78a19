"""One line of the page's list: a statement of a routine, or a waypoint of a route."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...sim.steps import TARGETS
from .file import SourceFile, Span
from .names import Value

# A row's kind is the name of one of Reckon's calls, or else one of these.
POINT = "point"  # of a path
WAIT = "wait"
ACTION = "action"  # any other statement that makes no move
HELPER = "helper"  # a call of the team's own function, which does
BLOCK = "block"  # an `if`, a loop or the like
ITEM = "item"  # one turn of a `for` over a list that is typed out

START, FOLLOW, ROUTE, THEN = "set_pose", "follow", "Route", "then"
WAYPOINTS = "through", "stop_at"
MOVES = START, *TARGETS
# The names of each kind's positional arguments.
PARAMETERS: dict[str, tuple[str, ...]] = {
    **TARGETS,
    **dict.fromkeys((START, ROUTE), ("x", "y", "heading")),
    **dict.fromkeys((*WAYPOINTS, POINT), ("x", "y")),
    FOLLOW: ("path",),
    THEN: ("function",),
    WAIT: ("time", "units"),
}
_LONGEST_LABEL = 200


@dataclass(eq=False)
class Row:
    """`source` is its statement, its link of a chain, or its element of a list.

    Rows with the same `sequence` are neighbours in the source, so they can be put in another order.
    `call` is the call that has its `arguments`.
    """

    kind: str
    source: Value
    span: Span
    sequence: object
    call: Value | None = None
    arguments: dict[str, Value] = field(default_factory=dict)
    children: list["Row"] = field(default_factory=list)
    parent: "Row | None" = None
    id: str = ""

    @property
    def file(self) -> SourceFile:
        return self.source.file

    @property
    def lines(self) -> range:
        return range(self.file.line_of(self.span.start), self.file.line_of(self.span.end) + 1)

    @property
    def label(self) -> str:
        """Its source on one line, without the chassis's name."""
        node = self.source.node
        if self.kind == BLOCK:
            return self.file.after(self.span.start).partition("#")[0].strip()
        if self.kind in MOVES or self.kind in (*WAYPOINTS, ROUTE, THEN):
            assert self.call and isinstance(self.call.node, ast.Call)
            given = [*self.call.node.args, *self.call.node.keywords]
            text = f"{self.kind}({', '.join(map(ast.unparse, given))})"
        else:
            text = ast.unparse(node)
        return re.sub(r"\s+", " ", text)[:_LONGEST_LABEL]

    @property
    def is_statement(self) -> bool:
        return isinstance(self.source.node, ast.stmt)

    @property
    def is_action(self) -> bool:
        """Whether it belongs to the step before it."""
        return self.kind in (WAIT, ACTION, THEN) or (self.kind == BLOCK and not self.has_moves)

    @property
    def has_moves(self) -> bool:
        return any(row.kind in MOVES for row in self.walk())

    @property
    def neighbours(self) -> list["Row"]:
        """Those of its sequence, with itself."""
        rows = self.parent.children if self.parent else []
        return [row for row in rows if row.sequence is self.sequence] if self.sequence else [self]

    def walk(self) -> Iterator["Row"]:
        """Itself and all under it, as they are listed."""
        yield self
        for child in self.children:
            yield from child.walk()

    def lineage(self) -> Iterator["Row"]:
        """Itself, its parent and so on."""
        yield self
        if self.parent:
            yield from self.parent.lineage()
