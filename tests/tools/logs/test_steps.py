from dataclasses import replace
from pathlib import Path

import pytest

from bench.fleet import STANDARD
from reckon_tools.logs.log import read_log
from reckon_tools.logs.replay import replay
from reckon_tools.logs.steps import steps_of
from support.command import reckon
from support.watch import ROOT

SAMPLE = ROOT / "tests" / "support" / "log_version_3.csv"


def test_a_log_from_the_card_holds_every_kind_of_step(make_rig):
    route = "ROUTE = Route(0, -30, 90).through(20, -30).through(30, -10)\n"
    rig = make_rig(replace(STANDARD, field="OVERRIDE"), extra=route)
    rig.put(-30, -30, 0)

    def routine(chassis):
        chassis.start_log()
        chassis.turn_to_point(0, -30)
        chassis.drive_to_pose(0, -30, 90)
        chassis.follow(rig.globals["ROUTE"])
        chassis.mirror(x=True)
        chassis.turn_to_angle(10)
        chassis.drive_distance(5, backwards=True)
        chassis.turn_by(20, timeout=0.05)
        chassis.drive_arc(20, 20)
        chassis.push(3, 0.1)
        chassis.follow([(-30, -10), (-30, 10)])

    rig.do(routine, rig.chassis)
    rig.world.run(1)
    Path("card.csv").write_bytes(rig.world.files["reckon1.csv"])
    log = read_log(Path("card.csv"))
    steps, real = steps_of(replay(log)), rig.spy.steps
    assert (log.field_name, log.warnings, rig.spy.faults) == ("Override", [], [])
    assert [(s.call, s.reason) for s in steps] == [(s.call, s.reason) for s in real]
    assert [s.end - s.start for s in steps] == pytest.approx(
        [s.end - s.start for s in real], abs=0.04
    )
    assert all(step.miss < 1.5 for step in steps if step.reason == "arrived")
    assert "believed miss" in reckon("replay", "card.csv").stdout


def test_a_version_3_log_opens():
    found = replay(read_log(SAMPLE))
    steps = [(step.call, step.reason) for step in steps_of(found)]
    assert steps == [("follow(route of 2 legs)", "arrived"), ("push(-3, 0.1)", "finished")]
    assert (found.log.field_name, max(found.errors) < 0.2) == ("Override", True)


def test_a_version_4_log_replays_with_its_fixes_of_the_heading():
    found = replay(read_log(SAMPLE.with_name("log_version_4.csv")))
    assert abs(found.log.column("fix_heading").sum()) > 0.1
    assert found.poses == pytest.approx(found.log.table(["x", "y", "heading"]), abs=0.01)


@pytest.mark.parametrize(
    "damage", ["step jump 3", "step follow nan", "step follow 3 4", "step follow"]
)
def test_a_damaged_step_is_left_out_and_said(damage):
    Path("log.csv").write_text(SAMPLE.read_text().replace("step follow 3", damage))
    log = read_log(Path("log.csv"))
    assert [step.motion for step in steps_of(replay(log))] == ["push"]
    assert "is damaged, and was left out" in log.warnings[0]
