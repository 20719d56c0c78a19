import statistics

import pytest

from bench.fleet import FLEET, STANDARD
from bench.moves import MOVES, score
from bench.routine import run_laps
from support.watch import printed

slow_brains = pytest.mark.parametrize("slow", [{"pauses": 0.03}, {"period": 0.015}], ids=str)


@slow_brains
@pytest.mark.parametrize("name", ["standard", "IMU 30 ms late", "X-drive"])
def test_moves_stay_on_target(make_rig, name, slow):
    for move in [group[-1] for group in MOVES.values()] + MOVES["turns"][:2]:
        assert score(make_rig(FLEET[name].really(**slow)), move).is_hit, move


@slow_brains
def test_the_routine_stays_on_target(slow):
    laps = [run_laps(STANDARD.really(**slow), seed=seed) for seed in range(3)]
    assert all(lap.pose_error < 1 and lap.seconds < 21 and not lap.misses for lap in laps)
    # A pause in a pose's last inches can cost part of its 2 in of tolerance.
    assert statistics.median(lap.worst_miss for lap in laps) < 1


def test_overruns_are_counted_and_shown_but_not_each_time(rig):
    rig.world.run(1)
    assert (rig.chassis.overruns, printed(rig)) == (0, "")
    for _ in range(8):
        rig.world.scheduler.hold_threads(35_000)
        rig.world.run(0.1)
    assert 8 * 2 <= rig.chassis.overruns <= 8 * 3
    assert printed(rig).count("ticks skipped") in (1, 2)
    assert "task" not in printed(rig)
