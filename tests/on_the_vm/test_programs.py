"""The tolerances here are those of the same tests on CPython."""

import math
import re
from dataclasses import replace

import pytest

from bench.endurance import endure
from bench.example import Example
from bench.first_run import compare, run_setup
from bench.fleet import (
    FORWARD_PORT,
    MECANUM,
    STANDARD,
    WALL_SENSORS,
    X_DRIVE,
)
from bench.hand import take_through, usual_gestures, wired_at_random
from bench.moves import MOVES, score
from bench.vm.machine import Machine
from bench.vm_rig import VmRig
from reckon_tools.brain.tracebacks import line_map, translate
from reckon_tools.build import build, build_library
from reckon_tools.logs.log import read_log
from reckon_tools.logs.replay import replay
from reckon_tools.probe import build_probe
from reckon_tools.setup import build_setup
from reckon_tools.world.wiring import Wiring
from reckon_tools.world.world import World
from support.running import run_on_vm
from support.watch import distance_to, heading_miss, jolt, printed


def test_the_example_ends_where_it_does_on_cpython_and_needs_its_heap():
    example = Example()
    pose = example.run_on_vm().body.pose
    assert math.dist(pose[:2], (-13.25, -47)) < 1
    assert pose == pytest.approx(example.outcome.pose, abs=0.2)
    assert example.run_on_vm(heap=100_000) is None


@pytest.mark.parametrize(
    ("robot", "seconds"),
    [(STANDARD, 15), (X_DRIVE, 18), (MECANUM, 16)],
    ids=["tank", "x", "mecanum"],
)
def test_the_sixteen_moves_land(make_vm, robot, seconds):
    rig, scores = make_vm(robot), []
    for move in [move for group in MOVES.values() for move in group]:
        rig.do(rig.chassis.set_pose, 0, 0, 0)
        scores.append(score(rig, move))
    assert [each for each in scores if not each.is_hit] == []
    assert sum(each.seconds for each in scores) < seconds


def test_the_other_motions_land_mirrored(make_vm):
    rig = make_vm()
    rig.do(rig.chassis.mirror, x=True)
    assert rig.do(rig.chassis.follow, [(0, 0), (0, 20), (15, 35), (35, 35)]).reason == "arrived"
    assert distance_to(rig, -35, 35) < 1
    rig.do(rig.chassis.turn_to_point, 35, 0)
    assert heading_miss(rig, 180) < 1.5
    rig.do(rig.chassis.turn_to_angle, 180)
    rig.do(rig.chassis.drive_distance, 30)
    assert distance_to(rig, -35, 5) < 1
    rig.ask("chassis.turn_by(90, pivot=RIGHT).reason")
    assert heading_miss(rig, 90) < 1
    assert distance_to(rig, -29, -1) < 1.5


def test_a_pulled_cable_a_stall_and_the_log(make_vm, tmp_path):
    rig = make_vm(STANDARD.really(thread_numbers=False))
    rig.do(rig.chassis.start_log)
    rig.world.after(0.4, lambda: rig.world.unplug(FORWARD_PORT))
    rig.do(rig.chassis.drive_to_point, 20, 40)
    assert distance_to(rig, 20, 40) < 1
    rig.world.plug(FORWARD_PORT)
    assert rig.do(rig.chassis.drive_to_point, 20, 90, allow_stall=True).reason == "stalled"
    rig.world.run(0.3)
    assert "(port 11) does not answer" in printed(rig)
    (tmp_path / "log.csv").write_bytes(rig.world.files["reckon1.csv"])
    pose = replay(read_log(tmp_path / "log.csv")).poses[-1]
    assert math.dist(pose[:2], rig.ask("tuple(chassis.pose)")[:2]) < 0.05


@pytest.mark.parametrize(
    "corrections", [WALL_SENSORS, ("GpsSensor(Gps(Ports.PORT20))",)], ids=["walls", "gps"]
)
def test_fixes_bring_the_pose_back_after_a_shove(make_vm, corrections):
    rig = make_vm(replace(STANDARD, corrections=corrections))
    rig.put(20, 20, 0)
    rig.world.run(0.5)
    rig.body.place(26, 20, 0)
    jolt(rig)
    rig.world.run(2)
    assert distance_to(rig, *rig.ask("tuple(chassis.pose)")[:2]) < 1.5


def test_both_calibrations_find_the_truth(make_vm):
    rig = make_vm(STANDARD.really(imu_scale=0.99, tracker_scale=1.02))
    rig.ask("calibrate(chassis)")
    rig.put(0, -58, 0)
    line = rig.ask("repr(calibrate_at_walls(chassis, length=15))")
    found = eval(line, {"Tuning": dict})
    assert found["imu_scale"] == pytest.approx(1 / 0.99, rel=0.001)
    assert found["wheel_scales"][0] == pytest.approx(1.02, rel=0.001)
    assert found["imu_delay"] == pytest.approx(0.01, abs=0.001)
    assert found["speed_per_volt"] * (12 - found["friction"]) == pytest.approx(83, rel=0.03)


def test_half_a_minute_loses_nothing_to_rounding_and_keeps_no_garbage():
    """`make bench` runs this for half an hour."""
    found = endure(30)
    assert (found.laps > 3, found.overruns) == (True, 0)
    assert 0 < found.inches < 0.01
    assert found.degrees < 0.01
    assert found.growth < 1000


def test_the_library_alone_imports_from_the_sd_card():
    text = STANDARD.source() + "chassis.start()\nchassis.set_pose(1, 2, 3)\nprint(chassis.pose.y)"
    assert run_on_vm(text, 3, card={"reckon.py": build_library().text}).output == "2.0\n"


def test_the_probe_answers_every_question():
    said = run_on_vm(build_probe().text, 15).output
    # This VM loads no compiled files, and the simulator's devices keep their insides hidden.
    assert re.findall(r"(?m)^(.*?): failed with", said) == ["mpy"]
    assert "it shares the program's names: True" in said
    for answer in "24 bits", "heap: 103", " isinstance ", "no typing", "twice that does not fit":
        assert answer in said
    assert said.endswith("end of the probe ----\n")


def test_setup_measures_a_robot():
    robot = wired_at_random(200)
    world = World(robot.truth)
    with Machine(build_setup().text, world, 150_000):
        take_through(world, robot, usual_gestures(0), 0)
    found, _ = run_setup(robot, world.output)
    assert (world.errors, compare(robot, found).is_wired_right) == ([], True)


def test_a_reversed_side_is_stopped_and_named():
    with VmRig(STANDARD.really(wiring=Wiring(frozenset({3, 4, 5})))) as rig:
        rig.ask("chassis.drive_distance(48, wait=False) and 0")
        rig.world.run(1)
    assert "the right motors (ports 4, 5, 6) run backwards" in rig.world.output
    assert distance_to(rig, 0, 0) < 18


def test_a_real_traceback_leads_into_the_packed_library_too(write):
    program = build(write(main=STANDARD.source() + "chassis.set_pose(0, None, 0)"))
    said = "".join(translate([run_on_vm(program.text).output], line_map(program)))
    assert re.search(r"checks.py:\d+\n    raise ValueError", said)


def test_a_real_traceback_leads_to_the_teams_line(write):
    program = build(write(main="from a import go\n\ngo()", a="def go():\n\n    print(1, 1 / 0)"))
    said = "".join(translate([run_on_vm(program.text).output], line_map(program)))
    assert re.search(r"main.py:3, in <module>\n    go\(\)\n  a.py:3, in go\n", said)
