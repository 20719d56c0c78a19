"""What the brain's Python lacks, but the build makes up for, gives what CPython gives."""

import contextlib
import io

import pytest

from reckon_tools.build import build
from support.command import simulate
from support.needs import needs
from support.running import run_on_vm

PROGRAM = r"""
import math
import math as m
from math import tau, isclose as near

width, name = 7, "é"
print(f"{width} {{{name!r}}} {width / 3:.2f} {width:>{width}} {width=} {f'{width:03d}'}%" "!")
print(list(enumerate("ab")), list(enumerate((n for n in "ab"), start=1)))
print(list(reversed([1, 2])), list(reversed(range(3))), "".join(reversed("abc")))
print(list(filter(None, [0, 1])), list(filter(lambda n: n > 1, [1, 2])), format(2.5, ".2f"))
print(math.hypot(3, 4), m.dist((0, 0), (5, 12)), round(m.log2(8)), round(math.log10(1000)))
print(math.inf > 1e30, math.nan == math.nan, round(tau, 3), near(1, 1.1, abs_tol=0.2))
print(near(math.inf, 1), near(1, 1.1))

def later():
    from math import hypot
    return hypot(6, 8)

print(later())
"""


def test_it_prints_the_same_in_the_simulator_and_on_micropython(write):
    with contextlib.redirect_stdout(io.StringIO()) as expected:
        exec(PROGRAM, {})
    entry = write(main=PROGRAM)
    assert simulate(entry)["output"] == expected.getvalue()
    needs("i686-linux-gnu-gcc")
    # MicroPython's repr spells out a letter with an accent.
    assert run_on_vm(build(entry).text).output.replace(r"\xe9", "é") == expected.getvalue()


def test_a_program_carries_only_what_it_uses(write):
    text = build(write(main="print(list(enumerate('a')))")).text
    assert ("def enumerate" in text, "reversed" in text, "math" in text) == (True, False, False)
    assert "lacks" not in build(write(main="print(1)")).unpacked


def test_a_teams_own_version_is_the_one_that_runs(write):
    entry = write(
        main="from helpers import *\nprint(enumerate(1), tau, time)",
        helpers="def enumerate(x): return 'own'\ntau, time = 1, 2",
    )
    assert simulate(entry)["output"] == "own 1 2\n"


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("from vex import *\nprint(math.fabs(-1), time.ticks_ms())", "1.0 0"),
        ("import time, random\nprint(time.time(), random.randint(3, 3))", "0 3"),
        ("from time import *\nfrom json import *\nsleep(0.1)\nprint(dumps(ticks_ms()))", "100"),
        ("try:\n    from vex import *\nexcept ImportError:\n    pass\nprint(MM)", "MM"),
        ("from motorgroup import *\nprint(MotorGroup().count())", "0"),
        ("if True:\n\tx = 1\n        print(x)", "1"),
        ("class A:\n    def __init__(s): s.__x = 4\nprint(A().__x)", "4"),
        ("X = const(3)\nprint(X)", "3"),
    ],
)
def test_what_only_a_brain_allows_runs(write, source, printed):
    outcome = simulate(write(main=source))
    assert (outcome["output"], outcome["errors"], outcome["warnings"]) == (printed + "\n", [], [])
