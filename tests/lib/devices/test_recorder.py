import itertools

import pytest

from bench.fleet import STANDARD
from reckon.events import TICK
from reckon_tools.logs.log import read_log
from reckon_tools.logs.replay import replay
from support.watch import distance_to, printed
from vex import Brain, wait


def test_a_log_from_the_card_replays_to_the_robots_own_pose(rig, tmp_path):
    rig.world.files["reckon1.csv"] = bytearray(b"an earlier log")
    rig.do(rig.chassis.start_log)
    rig.put(-30, 10, 45)
    rig.world.after(0.5, lambda: rig.world.unplug(10))
    rig.do(rig.chassis.drive_to_point, 20, -20)
    rig.world.run(0.6)
    assert rig.world.files["reckon1.csv"] == b"an earlier log"
    (tmp_path / "log.csv").write_bytes(rig.world.files["reckon2.csv"])
    log = read_log(tmp_path / "log.csv")
    result = replay(log)
    logged = [log.column(name)[-1] for name in ("x", "y", "heading")]
    assert list(result.poses[-1]) == pytest.approx(logged, abs=0.02)
    assert logged[:2] == pytest.approx(list(rig.chassis.pose[:2]), abs=0.02)
    assert "(port 11) does not answer" in result.news[0][1]
    assert any("(port 11) does not answer" in events[0] for events in log.events.values())
    assert max(log.column("volts 1")[10:60]) > 5


@pytest.mark.parametrize(("space", "warning"), [(None, "no SD card"), (5000, "full")])
def test_a_missing_or_full_card_is_only_a_warning(rig, space, warning):
    rig.world.card_space = space
    rig.do(rig.chassis.start_log)
    assert rig.do(rig.chassis.drive_to_point, 0, 40).reason == "arrived"
    rig.world.run(1)
    assert printed(rig).count(warning) == 1
    assert rig.chassis._recorder._waiting == []


def test_a_slow_card_delays_no_tick_and_fills_no_memory(rig):
    card, times = Brain().sdcard, []
    card.appendfile = lambda name, data: wait(700) or len(data)
    rig.spy.listen(TICK, lambda tick: times.append(tick.time))
    rig.do(rig.chassis.start_log)
    rig.world.run(5)
    assert {b - a for a, b in itertools.pairwise(times)} == {10}
    assert 10 < len(rig.chassis._recorder._waiting) <= 30


@pytest.mark.parametrize(("seconds", "most_skipped"), [(0.01, 0), (0.025, 30)])
def test_a_card_that_holds_every_thread_does_not_spoil_a_motion(make_rig, seconds, most_skipped):
    rig = make_rig(STANDARD.really(card_seconds=seconds))
    times = []
    rig.spy.listen(TICK, lambda tick: times.append(tick.time))
    rig.do(rig.chassis.start_log)
    assert rig.do(rig.chassis.drive_to_pose, 30, 40, 90).reason == "arrived"
    assert distance_to(rig, 30, 40) < 2
    assert max(b - a for a, b in itertools.pairwise(times)) > 1000 * seconds
    assert rig.chassis.overruns <= most_skipped
