"""The VM is as limited as the brain, or the other tests here would prove little."""

import pytest

from bench.vm.machine import VmError
from reckon_tools import brain_python
from support.running import run_on_vm


def run(text, **keywords):
    world = run_on_vm(text, **keywords)
    return world.output, world.errors


def test_floats_hold_seven_digits():
    assert run("print(16777216.0 + 1 - 16777216, 0.1 + 0.2)")[0] == "0.0 0.3\n"


def test_small_integers_have_31_bits():
    text = "import gc\nfor n in 2**29, 2**30:\n    m = n - 1\n    print(m + 1 is m + 1)"
    assert run(text)[0] == "True\nFalse\n"


@pytest.mark.parametrize("module", ["builtins", "math", "gc", "collections"])
def test_it_has_only_what_the_brain_has(module):
    found = run(f"print(*[n for n in dir(__import__('{module}')) if n[0] != '_'])")[0].split()
    # The core has no switch for these two alone. The build refuses them.
    granted = brain_python.MEMBERS.get(module) or brain_python.BUILTINS | {"delattr", "slice"}
    assert len(found) > 1
    assert set(found) - granted == set()


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("import os", "ImportError"),
        ("import typing", "ImportError"),
        ("x = f'{1}'", "SyntaxError"),
        ("'a'.partition('b')", "AttributeError"),
        ("bytearray(200_000)", "MemoryError"),
    ],
)
def test_what_fails_on_the_brain_fails_here(text, error):
    said, (raised,) = run(text, heap=100_000)
    assert (type(raised), str(raised)) == (VmError, error)
    assert 'userpy.py", line 1' in said


def test_a_sleeping_threads_objects_survive_a_collection():
    text = """
from vex import *
import gc
def keep(n):
    mine = [str(n) * 50, n / 2]
    wait(20)
    print(mine == [str(n) * 50, n / 2])
for n in range(3):
    Thread(keep, (n,))
wait(5)
gc.collect()
junk = [[float(n)] for n in range(500)]
"""
    assert run(text) == ("True\n" * 3, [])
