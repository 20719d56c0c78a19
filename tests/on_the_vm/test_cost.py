"""Time is too noisy to test on a busy computer, but what a tick allocates is exact, and tracks it.

`make bench ARGS=budget` gives the times.
"""

import numpy as np
import pytest

from bench import everything
from bench.cost import measure, winding_path, winding_route
from bench.example import Example
from bench.rig import build_source


@pytest.mark.parametrize(
    ("name", "heap"),
    [(everything.STEPS, 240_000), (everything.EVERYTHING, 300_000)],
)
def test_a_program_runs_in_its_heap(name, heap):
    assert Example(build_source(everything.PROGRAMS[name])).run_on_vm(heap)


def test_the_example_runs_in_a_heap_of_240_kb_and_not_in_half_of_that():
    example = Example()
    assert (bool(example.run_on_vm(240_000)), bool(example.run_on_vm(120_000))) == (True, False)


def test_a_tick_gets_no_dearer_with_a_longer_route():
    short, long = (
        measure(winding_route(legs), is_loaded=False, is_timed=False).whole.bytes
        for legs in (8, 24)
    )
    assert len(long) > len(short) + 500
    assert np.percentile(long, 99) < 1.05 * np.percentile(short, 99)
    assert long[100:400].mean() < 1.02 * short[100:400].mean() < 30_000


def test_a_tick_gets_no_dearer_with_a_longer_path_or_a_longer_run_or_than_it_is_today():
    short, long = (
        measure(winding_path(n, n / 2), is_loaded=True, is_timed=False) for n in (300, 1200)
    )
    ticks = long.whole.bytes
    assert len(ticks) > len(short.whole.bytes) + 500
    # The very worst is a chance meeting of rare jobs, which a longer run has more chances of.
    assert np.percentile(ticks, 99) < 1.05 * np.percentile(short.whole.bytes, 99)
    assert ticks.max() < 70_000
    # The same stretch of the figure of eight, on the first lap and on the second.
    assert ticks[700:1000].mean() < 1.05 * ticks[100:400].mean()
    assert long.calls.bytes[0] - short.calls.bytes[0] < 5 * (1200 - 300)
    assert (long.unit_bytes, long.odometry.bytes.mean() < 12_000) == (560, True)
    assert ticks.mean() < 30_000
    assert 5 < long.odometry.units.mean() < long.whole.units.mean()
