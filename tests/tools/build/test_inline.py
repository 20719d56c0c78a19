import ast
import textwrap

import pytest

from reckon_tools.build.inline import inline
from reckon_tools.build.link import Statement

HELPERS = {
    "a question": ("return self._h(n) and n", "_h(self, x): return x > 2", True),
    "a procedure": ("self._h(n + 1); return n, self.seen", "_h(self, n): self.seen = n", True),
    "a result": ("x = 7; y = self._h(n); return x, y", "_h(self, a): x = a * 2; return x", True),
    "one that sets its parameter": ("self._h(n); return n", "_h(self, n): n += 1", True),
    "a comprehension": ("return self._h(n)", "_h(self, a): return [n + a for n in (1, 2)]", True),
    "an argument that acts": (
        "a = [n, 5]; return 1 + self._h(a.pop())",
        "_h(self, x): return x * x",
        False,
    ),
    "an early return": (
        "self._h(n); return self.seen",
        "_h(self, n):\n        if n: return\n        self.seen = 1",
        False,
    ),
    "one that is handed on": ("return list(map(self._h, [n]))", "_h(self, x): return -x", False),
    "a default": ("return self._h()", "_h(self, x=4): return x", False),
}


def results(tree):
    names = {}
    exec(ast.unparse(tree), names)
    return [names["A"]().run(n) for n in range(5)]


def inlined(source):
    tree = ast.parse(source)
    inline([Statement(node, None) for node in tree.body])
    return tree


@pytest.mark.parametrize("name", HELPERS)
def test_a_helper_is_moved_only_where_that_changes_nothing(name):
    body, helper, is_moved = HELPERS[name]
    source = f"class A:\n    seen = 0\n    def run(self, n): {body}\n    def {helper}\n"
    tree = inlined(source)
    assert results(tree) == results(ast.parse(source))
    assert ("def _h" not in ast.unparse(tree)) == is_moved


def test_a_helper_that_a_subclass_replaces_stays():
    source = textwrap.dedent("""
        class Base:
            def run(self, n): return self._h(n)
            def _h(self, n): return n
        class A(Base):
            def _h(self, n): return -n
    """)
    assert results(inlined(source)) == [0, -1, -2, -3, -4]
