"""The changes of one edit, which may be in several files."""

import ast
from collections import defaultdict
from itertools import pairwise

import vex

from ...errors import UserError
from ..source.document import Change, Document
from ..source.file import SourceFile
from ..source.names import Sources, imports_of

UNSAFE = "That cannot be done safely as this is written, so nothing was changed. Edit the source."


class Patch:
    """`selects` is the id of the row to select afterwards, and `note` tells what was done."""

    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self._changes: dict[SourceFile, list[Change]] = defaultdict(list)
        self._imports: dict[tuple[SourceFile, str], set[str]] = defaultdict(set)
        self.selects = self.note = ""

    def add(self, file: SourceFile, *changes: Change) -> None:
        self._changes[file] += [each for each in changes if each not in self._changes[file]]

    def need(self, file: SourceFile, module: str, name: str) -> None:
        """Import `name` from `module`, unless `file` has it already."""
        imports = [(source, alias) for source, _, alias in imports_of(file)]
        has_it = (module, "*") in imports or any(alias == name for _, alias in imports)
        if not (has_it or module == file.module):
            self._imports[file, module].add(name)

    def need_vex_names(self, file: SourceFile, text: str) -> None:
        """Import each of VEX's names that the statement `text` uses."""
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Name) and node.id in vex.__all__:
                self.need(file, "vex", node.id)

    def result(self) -> Sources:
        """The files as they would be. Raises UserError if any would no longer parse."""
        for (file, module), names in self._imports.items():
            self.add(file, _import(file, module, names))
        documents = [self._changed(file) for file in self._sources.files.values()]
        try:
            return Sources(documents, self._sources.folder)
        except SyntaxError:
            raise UserError(UNSAFE) from None

    def _changed(self, file: SourceFile) -> Document:
        changes = sorted(self._changes[file])
        if any(one.end > other.start for one, other in pairwise(changes)):
            raise UserError(
                "One typed number gives two of these figures, so nothing was changed. Give each a"
                " number of its own."
            )
        return file.document.changed(changes) if changes else file.document


def _import(file: SourceFile, module: str, names: set[str]) -> Change:
    """The names join any line that imports from the `module`, and else get a line in order."""
    lines = [node for node in file.tree.body if isinstance(node, ast.Import | ast.ImportFrom)]
    froms = [node for node in lines if isinstance(node, ast.ImportFrom)]
    for node in froms:
        if node.module == module and node.lineno == node.end_lineno:
            listed = [ast.unparse(each) for each in node.names]
            joined = [*listed, *sorted(names)]
            joined = sorted(joined) if listed == sorted(listed) else joined
            start, end = file.span(node.names[0]).start, file.span(node.names[-1]).end
            return Change(start, end, ", ".join(joined))
    new = f"from {module} import {', '.join(sorted(names))}"
    later = [node for node in froms if (node.module or "") > module]
    if later:
        start = file.line_start(file.span(later[0]).start)
        return Change(start, start, new + "\n")
    above = lines[-1:] or file.tree.body[: bool(ast.get_docstring(file.tree))]
    if not above:
        return Change(0, 0, new + "\n")
    end = file.line_end(file.span(above[0]).end)
    return Change(end, end, "\n" + new)
