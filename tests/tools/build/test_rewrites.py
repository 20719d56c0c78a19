"""The build rewrites the library to make it small. None of that may change what it does."""

import ast
import textwrap
from collections import defaultdict
from types import SimpleNamespace

import pytest

from bench import everything
from bench.rig import build_source
from reckon_tools.build.attributes import find_owners, share_names
from reckon_tools.build.inline import inline
from reckon_tools.build.link import Statement
from reckon_tools.build.local_names import shorten_locals
from reckon_tools.build.loops import write_out_loops
from reckon_tools.sim.match import play
from reckon_tools.sim.simulation import Simulation

HELPERS = {
    "a question": ("return self._h(n) and n", "_h(self, x): return x > 2", True),
    "a procedure": ("self._h(n + 1); return n, self.seen", "_h(self, n): self.seen = n", True),
    "a result": ("x = 7; y = self._h(n); return x, y", "_h(self, a): x = a * 2; return x", True),
    "one that sets its parameter": ("self._h(n); return n", "_h(self, n): n += 1", True),
    "a comprehension": ("return self._h(n)", "_h(self, a): return [n + a for n in (1, 2)]", True),
    "one that a statement begins with": (
        "return self._h(n + 1) + self.seen",
        "_h(self, a): self.seen = a; return 2 * a",
        True,
    ),
    "one that comes later in a statement": (
        "return self.seen + self._h(n + 1)",
        "_h(self, a): self.seen = a; return 2 * a",
        False,
    ),
    "an argument that acts": (
        "a = [n, 5]; return 1 + self._h(a.pop())",
        "_h(self, x): return x * x",
        False,
    ),
    "an early return": (
        "self._h(n); return self.seen",
        "_h(self, n):\n        if n: return\n        self.seen = 1",
        True,
    ),
    "an early result": (
        "n = self._h(n); return n",
        "_h(self, n):\n        if n > 2: return -n\n        if n: return 9\n        self.seen = 1",
        True,
    ),
    "a return from a loop": (
        "self._h(n); return self.seen",
        "_h(self, n):\n        for i in range(n): return\n        self.seen = 1",
        False,
    ),
    "one that is handed on": ("return list(map(self._h, [n]))", "_h(self, x): return -x", False),
    "a default": ("return self._h()", "_h(self, x=4): return x", False),
}
BODIES = {
    "a target that is also a local": "i = 9\nall = [i * n for i in range(3) if i]\nreturn i, all",
    "a list that is made from itself": "all = [n, 1]\nall = [2 * i for i in all]\nreturn all",
    "a value for the next turn": """
        last = 0
        for step in range(n):
            seen = last
            last = step + seen
            other = 7
            self.seen += other + seen
        return self.seen
    """,
    "a generator that is read later": """
        factor = n + 1
        later = (factor * i for i in range(3))
        other = 100
        return other, list(later)
    """,
    "a handler": """
        first = n
        try:
            second = 6 // n
            return second
        except ZeroDivisionError:
            return first
    """,
}


def results(tree):
    names = {}
    exec(ast.unparse(tree), names)
    return [names["A"]().run(n) for n in range(5)]


def statements_of(source):
    return [Statement(node, None) for node in ast.parse(source).body]


def tree_of(statements):
    return ast.Module([each.node for each in statements], [])


def inlined(source):
    return tree_of(inline(statements_of(source)))


def method(body):
    return "class A:\n    seen = 0\n    def run(self, n):\n" + textwrap.indent(
        textwrap.dedent(body), " " * 8
    )


def with_short_locals(source):
    statements = statements_of(source)
    write_out_loops(statements)
    shorten_locals(statements, SimpleNamespace(hidden=defaultdict(set)))
    return tree_of(statements)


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


@pytest.mark.parametrize(("also", "is_moved"), [("", True), ("FIRST = _h(1)", False)])
def test_a_private_function_is_moved_unless_a_top_level_needs_it(also, is_moved):
    tree = inlined(f"def _h(n): return -n\n{also}\n" + method("return _h(n)"))
    assert results(tree) == [0, -1, -2, -3, -4]
    assert ("def _h" not in ast.unparse(tree)) == is_moved


@pytest.mark.parametrize("name", BODIES)
def test_loops_and_shared_locals_change_nothing(name):
    source = method(BODIES[name])
    assert results(with_short_locals(source)) == results(ast.parse(source))


def test_locals_that_never_overlap_share_a_letter():
    tree = with_short_locals(method("one = n + 1\ntwo = [one * i for i in (1, 2)]\nreturn two"))
    assert {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} == {"seen", *"abc"}


def test_attributes_share_a_name_only_if_no_object_has_both():
    source = textwrap.dedent("""
        class Base:
            def start(self): self.speed = 0
        class Turn(Base):
            angle = 0
        class Drive(Base):
            def inches(self): pass
    """)
    attributes = ["speed", "angle", "inches", "start", "unknown"]
    names = share_names(attributes, find_owners(statements_of(source)), iter("ABCDE"))
    assert [names[each] for each in attributes] == ["A", "B", "B", "C", "D"]


def test_a_program_drives_the_same_with_short_names_as_with_long_ones():
    source = everything.PROGRAMS[everything.EVERYTHING]
    runs = []
    for program in build_source(source), build_source(source + "globals()\n"):
        with Simulation(program) as simulation:
            play(simulation)
        runs.append((simulation.world.body.pose, simulation.world.output))
        assert not simulation.world.errors
    assert runs[0] == runs[1]
