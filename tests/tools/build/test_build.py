import ast
import subprocess
import sys

import pytest

from reckon_tools.build import build
from support.watch import ROOT


def output_of(*arguments):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, check=True
    ).stdout


SAME_AS_PYTHON = {
    "clashing names": {
        "main": "import a, b\ndef helper(): return 'main'\nprint(helper(), a.run(), b.run(), a.N, b.N)",
        "a": "N = 1\ndef helper(): return 'a'\ndef run(): return helper() + str(N)",
        "b": "N = 2\ndef helper(): return 'b'\ndef run(): return helper() + str(N)",
    },
    "a module covers a builtin": {
        "main": "from a import top\nmax = 3\nprint(max, top())",
        "a": "def top(): return max(1, 2)",
    },
    "a builtin is wrapped": {
        "main": "from a import go\nold = print\ndef print(x): old('>', x)\nprint(1)\ngo()",
        "a": "def go(): print(2)",
    },
    "a local has the name that an import goes by": {
        "main": """
            import a
            from a import speed as limit
            def f(speed): return speed, limit, a.speed
            print(f(1), [speed for speed in (limit, a.speed)], (lambda speed=limit: speed)())
        """,
        "a": "speed = 9",
    },
    "a name that is imported and later changed": {
        "main": """
            import a
            from a import count, bump
            def reset(): a.count = 10
            bump(); print(count, a.count)
            reset(); bump(); print(count, a.count)
            count = 5; a.fresh = 1; print(count, a.count, a.fresh)
        """,
        "a": "count = 0\ndef bump():\n    global count\n    count += 1",
    },
    "packages": {
        "main": "import p.q\nfrom p import r as s, X\nfrom p.q import *\nprint(p.q.Y, s.Z, X, Y)",
        "p____init__": "print('p')\nfrom .q import Y as X",
        "p__q": "print('q')\nY = 2",
        "p__r": "from . import q\nprint('r')\nZ = q.Y + 1",
    },
    "a folder with no __init__": {"main": "from d.e import V\nprint(V)", "d__e": "V = 4"},
    "modules run once, in order": {
        "main": "print(0)\nimport a\nprint(3)\nimport b",
        "a": "print(1)\nimport b",
        "b": "print(2)",
    },
    "a circle of imports": {
        "main": "import a\nprint(a.f())",
        "a": "import b\nV = 7\ndef f(): return b.g()",
        "b": "import a\ndef g(): return a.V",
    },
    "the main guard": {
        "main": "if __name__ == '__main__':\n    import a\n    print(__name__)",
        "a": "print(__name__)\nif __name__ == '__main__':\n    print('no')",
    },
    "the brain's modules under other names": {
        "main": "import math as m, a\nfrom math import sin as cos\npi = 3\nprint(cos(0), pi, m.e, a.f())",
        "a": "from math import *\ndef f():\n    import json\n    return json.dumps([cos(0), pi])",
    },
    "class scopes": {
        "main": "from a import K\nsize = 1\nk = K()\nk.v = 4\nprint(size, K.size, k.f(), k.v, k.g())",
        "a": """
            size = 2
            class K:
                size = size + 1
                def f(self): return size
                def h(self): return 'h'
                g = h
                @property
                def v(self): return self._v
                @v.setter
                def v(self, value): self._v = value
        """,
    },
    "closures, walrus and except": {
        "main": "import a\nn = e = y = 0\nprint(a.f(), n, e, y, a.y)",
        "a": """
            [(y := i) for i in (1, 2)]
            n = 5
            def f():
                n = 1
                def g():
                    nonlocal n
                    n += 1
                g()
                return n
            try:
                1 / 0
            except ZeroDivisionError as e:
                print(type(e) is ZeroDivisionError)
        """,
    },
    "methods and functions found by name": {
        "main": """
            class K:
                def go_left(self): return 1
                def other(self): return 2
            def step_1(): return 3
            print(getattr(K(), 'go_' + 'left')(), getattr(K(), 'other')(), globals()['step_%d' % 1]())
        """,
    },
    "a decorator that registers": {
        "main": """
            found = []
            def routine(f): found.append(f)
            @routine
            def left(): pass
            table = {}
            table['a'] = 1
            print(len(found), table)
        """,
    },
    "types": {
        "main": '''
            """Docstring."""
            from __future__ import annotations
            from typing import TYPE_CHECKING, Optional
            if TYPE_CHECKING:
                import os
            class Empty:
                """Only a docstring."""
                size: int
            def f(x: Optional[int] = 1, *, y: "str" = "é") -> None:
                """Only a docstring."""
            total: int = 3
            print(f(), total, Empty is None, len("é"),
                  {"é": 1,
                   "b": [2,
                         (3, 4)]} == 1)
        ''',
    },
}


@pytest.mark.parametrize("case", SAME_AS_PYTHON)
def test_the_built_file_does_what_python_does_with_the_sources(write, tmp_path, case):
    entry = write(**SAME_AS_PYTHON[case])
    expected = output_of(entry)
    (tmp_path / "alone").mkdir()
    built = tmp_path / "alone" / "built.py"
    built.write_text(build(entry).text, encoding="utf-8")
    assert expected.strip()
    assert output_of("-I", built) == expected


def test_the_example_has_no_annotations_docstrings_or_unreached_definitions():
    program = build(ROOT / "src" / "main.py")
    nodes = list(ast.walk(ast.parse(program.unpacked)))
    assert not [n for n in nodes if getattr(n, "annotation", None) or getattr(n, "returns", None)]
    assert not [n for n in nodes if isinstance(n, ast.Expr) and isinstance(n.value, ast.Constant)]
    defined = {n.name for n in nodes if isinstance(n, ast.FunctionDef | ast.ClassDef)}
    assert {"TankDrive", "follow", "two_goals"} <= defined
    assert not {"XDrive", "MecanumDrive", "turn_by", "tank"} & defined
    assert "# ---- routines.py ----" in program.text
    assert "\twheel_diameter=3.25,\n" in program.text
    assert str(ROOT) not in program.unpacked


def test_unreached_code_goes_with_all_that_only_it_reached(write):
    entry = write(
        main="from a import K\nK().used()",
        a="""
            from math import sin
            LIMIT = 3
            def helper(): return sin(LIMIT)
            class K:
                def used(self): pass
                def unused(self): return helper()
        """,
    )
    text = build(entry).text
    assert not [name for name in ("LIMIT", "helper", "unused", "math") if name in text]


def test_the_teams_names_win_over_reckons_and_vexs_are_never_covered(write):
    entry = write(
        main="""
            from vex import *
            from reckon import Chassis
            clamp = wait = 1
            class Track: pass
            print(Chassis, clamp, wait, Track)
        """
    )
    origins = build(entry).origins
    assert (origins["clamp"], origins["Track"]) == ("__main__.clamp", "__main__.Track")
    assert origins["wait"] == "vex:wait"


def test_a_teams_own_vex_stub_is_left_out(write):
    entry = write(main="from vex import *\nwait(1)", vex="def wait(time): print('stub')")
    assert "stub" not in build(entry).unpacked


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_windows_files_build_the_same(write, encoding):
    entry = write(main="print('é',\n  2)\n")
    expected = build(entry).text
    entry.write_bytes("print('é',\r\n  2)\r\n".encode(encoding))
    assert build(entry).text == expected


def test_another_code_page_does_no_harm_in_a_comment_and_is_named_in_a_text(write):
    entry = write(main="")
    entry.write_bytes("print(1)\n# 90°\n".encode("cp1252"))
    assert build(entry).warnings == ()
    entry.write_bytes("x = 1\nprint('90°')\n".encode("cp1252"))
    (warning,) = build(entry).warnings
    assert (warning[:10], "Save the file as UTF-8" in warning) == ("main.py:2:", True)
