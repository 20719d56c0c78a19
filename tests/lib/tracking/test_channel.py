import math
from itertools import accumulate

import pytest

from reckon.tracking.channel import Channel


def feed(counts, delay=0, period=20):
    """The inches 10 ms after each packet, for a wheel that rolls an inch a degree."""
    channel = Channel("wheel", "wheel", 0, 0, 0, 1, delay)
    packets = [None if c is None else (period * n, c) for n, c in enumerate(counts)]
    steps = [channel.read(p, period * n + 20) for n, p in enumerate(packets)]
    totals = accumulate(step or 0 for step in steps)
    return [None if step is None else total for step, total in zip(steps, totals, strict=True)]


def test_a_count_is_carried_to_the_instant_by_its_timestamp_and_delay():
    assert feed([100, 100.5, 101])[-1] == pytest.approx(1.25)
    assert feed([100, 100.5, 101], delay=10)[-1] == pytest.approx(1.5)


@pytest.mark.parametrize(
    "counts", [[0, 0.5, 1, 900, 2, 2.5], [50, 50.5, 51, 0, 0.5, 1], [0, 0.5, 1, -3, 2, 2.5]]
)
def test_a_wild_reading_or_a_reset_leaves_no_trace(counts):
    assert feed(counts) == pytest.approx(feed([0, 0.5, 1, 1.5, 2, 2.5]))


def test_a_count_that_starts_far_from_zero_is_no_step():
    assert feed([5000] * 3) == [None, 0, 0]


def test_a_sudden_stop_is_believed():
    assert feed([0, 0.5, 1.5, 3, 4.5, 4.5, 4.5])[-1] == pytest.approx(4.5)


def test_a_collision_is_no_wild_reading():
    assert feed([0, 0, 1, 2, 3, 3, 3])[-1] == pytest.approx(3)


@pytest.mark.parametrize("gap", [None, math.nan, math.inf])
def test_after_a_gap_it_waits_until_it_knows_its_speed(gap):
    inches = feed([0, 0, gap, 70, 71.5, 73, 74.5])
    assert inches[2:5] == [None] * 3
    assert inches[5:] == pytest.approx([1.5, 3])


@pytest.mark.parametrize("stamp", [lambda now: None, lambda now: 0, lambda now: now + 10**6])
def test_missing_or_foreign_timestamps_do_no_harm(stamp):
    channel = Channel("wheel", "wheel", 0, 0, 0, 1, 0)
    steps = [channel.read((stamp(now), min(now, 1500) / 50), now) for now in range(1000, 2000, 10)]
    assert sum(steps[1:]) == pytest.approx(10)


@pytest.mark.parametrize(("period", "is_wild"), [(10, True), (40, False)])
def test_a_motor_may_stop_dead_between_readings_that_are_far_apart(period, is_wild):
    channel = Channel("motor", "motor", 6, 0, 0, 1, 0)
    for number, count in enumerate(accumulate(period * speed for speed in (0, 0.04, 0.085, 0))):
        channel.read((period * number, count), period * number + 5)
    assert bool(channel.events) == is_wild
