"""`make bench` runs ten times as many."""

import pytest

from bench.schedules import SCENES, run_schedule


@pytest.mark.parametrize("first", range(0, 300, 100))
@pytest.mark.parametrize("scene", SCENES)
def test_nothing_goes_wrong_however_threads_are_switched_and_killed(scene, first):
    found = {seed: run_schedule(scene, seed) for seed in range(first, first + 100)}
    assert {seed: problems for seed, problems in found.items() if problems} == {}


def test_without_the_lock_a_set_pose_is_lost():
    found = [run_schedule("set_pose", seed, has_lock=False) for seed in range(10)]
    assert found.count({"lost set_pose"}) > 5
