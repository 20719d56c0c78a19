"""Adds to, takes from and reorders a series: statements, a chain's links, or a list's elements.

An item that has its lines to itself takes its comments with it: those above it, and those after.
"""

import re
from collections.abc import Sequence

from ...errors import UserError
from ..source.document import Change
from ..source.file import SourceFile, Span

_SHARES_A_LINE = "This step shares its line with something else. Give it a line of its own."
_MIXED_COMMENTS = "A comment here could belong to more than one step. Give each a line of its own."


class Series:
    """The items at `spans` in `file`. Where they share a line, `joiner` parts them.

    Statements have no joiner, since each must have its own line.
    """

    def __init__(self, file: SourceFile, spans: Sequence[Span], joiner: str | None) -> None:
        self._file = file
        self._spans = spans
        self._joiner = joiner
        # What follows each item that ends a line.
        self._comma = (joiner or "").strip()

    def insert(self, index: int, text: str) -> Change:
        """A new item after the one at `index`. With -1, it goes first."""
        anchor = max(index, 0)
        if self._is_laid_out_in_lines(anchor, index < 0):
            line = self._indent(anchor) + text + self._comma
            start, end = self._lines(anchor, anchor)
            return Change(start, start, line + "\n") if index < 0 else Change(end, end, "\n" + line)
        start, end = self._spans[anchor]
        joiner = self._joiner_after(anchor)
        return Change(start, start, text + joiner) if index < 0 else Change(end, end, joiner + text)

    def remove(self, first: int, last: int) -> Change:
        """Take out the items from `first` to `last`."""
        file, spans = self._file, self._spans
        if self._own_lines(first, last):
            start, end = self._lines(first, last)
            is_last_line = end == len(file.text)
            return Change(start - is_last_line, end + (not is_last_line), "")
        self._joiner_after(first)
        start, end = spans[first].start, spans[last].end
        if first:
            start = spans[first - 1].end
        elif last + 1 < len(spans):
            end = spans[last + 1].start
        self._require_no_comments(start, end)
        return Change(start, end, "")

    def replace(self, first: int, last: int, text: str) -> Change:
        """Put one new statement in place of those from `first` to `last`."""
        if not self._own_lines(first, last):
            raise UserError(_SHARES_A_LINE)
        return Change(*self._lines(first, last), self._indent(first) + text)

    def copy(self, first: int, last: int) -> Change:
        """Repeat the items from `first` to `last`, right after them."""
        text = self._file.text
        if self._own_lines(first, last):
            start, end = self._lines(first, last)
            return Change(end, end, "\n" + text[start:end])
        return self.insert(last, text[self._spans[first].start : self._spans[last].end])

    def reorder(self, groups: Sequence[range], order: Sequence[int]) -> list[Change]:
        """Put the group with each number of `order` in the place of each of the `groups`."""
        if all(self._own_lines(group[0], group[-1]) for group in groups):
            places = [self._lines(group[0], group[-1]) for group in groups]
        else:
            self._joiner_after(groups[0][0])
            places = [
                Span(self._spans[each[0]].start, self._spans[each[-1]].end) for each in groups
            ]
            self._require_no_comments(places[0].start, self._file.line_end(places[-1].start))
        texts = [self._file.text[start:end] for start, end in places]
        return [Change(*place, texts[new]) for place, new in zip(places, order, strict=True)]

    def comments_of(self, index: int) -> tuple[list[str], list[str]]:
        """Those above an item, and those within or after it."""
        start, end = self._lines(index, index)
        middle = self._spans[index].start
        return self._file.comments_in(start, middle), self._file.comments_in(middle, end)

    def has_gap_before(self, index: int) -> bool:
        """Whether a blank line parts it from the item before."""
        between = self._file.text[self._spans[index - 1].end : self._spans[index].start]
        return bool(re.search(r"\n[ \t]*\n", between))

    def _begins_line(self, index: int) -> bool:
        start = self._spans[index].start
        line_start = self._file.line_start(start)
        is_continued = self._file.text[:line_start].endswith("\\\n")
        return not (self._file.before(start).strip() or is_continued)

    def _ends_line(self, index: int) -> bool:
        rest = self._file.after(self._spans[index].end)
        return bool(re.fullmatch(rf"\s*{self._comma}\s*(#.*)?", rest))

    def _own_lines(self, first: int, last: int) -> bool:
        return self._begins_line(first) and self._ends_line(last)

    def _is_laid_out_in_lines(self, index: int, is_before: bool) -> bool:
        if self._own_lines(index, index):
            return True
        has_next_line = index + 1 < len(self._spans) and self._begins_line(index + 1)
        return has_next_line and not is_before and self._joiner == "" and self._ends_line(index)

    def _lines(self, first: int, last: int) -> Span:
        file = self._file
        start = file.comments_above(self._spans[first].start)
        return Span(start, file.line_end(self._spans[last].end))

    def _indent(self, index: int) -> str:
        index += not self._begins_line(index)
        return self._file.before(self._spans[index].start)

    def _joiner_after(self, index: int) -> str:
        if self._joiner is None:
            raise UserError(_SHARES_A_LINE)
        if self._begins_line(index):
            return f"{self._comma}\n{self._indent(index)}"
        return self._joiner

    def _require_no_comments(self, start: int, end: int) -> None:
        if self._file.comments_in(start, end):
            raise UserError(_MIXED_COMMENTS)
