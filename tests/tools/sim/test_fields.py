import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

import vex
from bench.example import EXAMPLE
from bench.fleet import STANDARD
from reckon_tools.sim.arena import parse_field
from reckon_tools.world.field import INCH
from reckon_tools.world.world import World
from support.command import reckon, simulate

LEGAL = replace(STANDARD, small_motors=1, field="OVERRIDE")
START = "set_pose(-62.75, -37, 90)"


def program(*calls, robot=LEGAL, name="Match"):
    body = "".join(f"    chassis.{call}\n" for call in calls)
    return (
        f"{robot.source()}def go():\n{body}compete(chassis, routines=[({name!r}, go)], driver=int)"
    )


def places(things, name):
    found = [each for each in things if each.name == name]
    return {(round(each.x / INCH, 2), round(each.y / INCH, 2)) for each in found}


def test_both_halves_of_each_field_are_there():
    override, push_back = parse_field("override"), parse_field("Push Back")
    assert places(override.elements, "blue goal") == {(47.09, 23.55), (23.55, 47.09)}
    assert places(override.elements, "loader") == {
        (x, y) for x in (68.33, -68.33) for y in (58.76, -58.76)
    }
    assert (len(override.elements), len(override.pieces)) == (13, 8 + 12 + 13)
    assert len(places(push_back.elements, "long goal's leg")) == 4
    assert "choose from override, push_back" in reckon("sim", EXAMPLE, "--field", "x").stderr


@pytest.mark.parametrize(("height", "inches"), [(2, 5.105), (4, 29.87), (7, 29.87), (10, 125.25)])
def test_a_beam_meets_what_is_taller_than_it(height, inches):
    """Along y = -23.55: a red goal, a cup, its pin, and at last the far wall."""
    world, arena = World(), parse_field("override")
    world.furnish(arena.elements, arena.pieces)
    world.body.place(-55, -23.55, 90)
    sensor, world.mounts[0] = vex.Distance(0), (0, 0, 0, height)
    readings = [world.run(0.04) or sensor.object_distance(vex.INCHES) for _ in range(60)][5:]
    expected = inches if inches < 78 else 9999 / 25.4
    assert sum(readings) / len(readings) == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize(("height", "is_used"), [(None, False), (8, False), (11, True)])
def test_the_brain_leaves_out_a_beam_that_pins_would_stop(make_rig, height, is_used):
    sensor = f"WallSensor(Distance(14), x=0, y=0, direction=0, height={height})"
    rig = make_rig(replace(LEGAL, corrections=(sensor,)))
    rig.put(23.55, -58, 180)
    rig.body.place(23.55, -59, 180)
    rig.world.run(0.2)
    assert rig.do(rig.chassis.set_pose_from_walls) == is_used
    assert rig.chassis.pose.y == pytest.approx(-59 if is_used else -58, abs=0.3)


def test_the_robot_stops_at_a_goal_and_is_told_where(write):
    calls = "set_pose(-20, -23.55, 270)", "push(5, 1.5)"
    outcome = simulate(write(main=program(*calls, robot=STANDARD)), "--field", "override")
    (touch,) = outcome["touches"]
    assert (outcome["field"], outcome["x"]) == ("Override", pytest.approx(-36.8, abs=0.1))
    assert (touch["x"], touch["y"]) == pytest.approx((-44.3, -23.55), abs=0.2)
    assert "the red goal at (-47, -24)" in touch["text"]
    assert simulate("main.py")["x"] < -55


OUT = "drive_to_point(-34, -34)"
RULES = {
    "": (START, OUT, "drive_to_point(-14, -14)", "drive_to_point(4, -14)"),
    "crosses the autonomous line": (START, OUT, "drive_to_point(28, -33)"),
    "ends on the wall": (START, "drive_distance(6)", "push(-5, 1)"),
    "starts illegally": ("set_pose(-60, -37, 90)", OUT),
}


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("side", [(), ("--mirrored", "--other-quadrant")], ids=["red", "blue"])
def test_each_rule_is_called_only_when_it_is_broken(write, rule, side):
    outcome = simulate(write(main=program(*RULES[rule])), *side)
    assert (outcome["errors"], outcome["rules_broken"]) == ([], [rule] if rule else [])
    assert len(outcome["warnings"]) == bool(rule)


@pytest.mark.parametrize(
    ("start", "options", "words"),
    [
        ("set_pose(-62.75, -42, 90)", (), "is not clear of the load zone"),
        ("set_pose(-37, -62.75, 0)", ("--limit", "60"), "the quadrant where a skills run starts"),
        ("set_pose(-62.75, -23, 90)", (), "is not clear of the cups"),
        ("set_pose(-60.75, 0, 90)", ("--truth", "size=19"), "is wider than 18 in"),
    ],
)
def test_an_illegal_start_says_why(write, start, options, words):
    outcome = simulate(write(main=program(start, "drive_distance(3)")), *options)
    assert words in outcome["warnings"][0]


@pytest.mark.parametrize(
    ("size", "start", "rules"),
    [
        ("", "-62.75, 0, 90", []),
        ("length=18, width=18, ", "-61.25, 0, 90", []),
        ("length=12, width=18, ", "-64.25, 0, 90", []),
        ("length=18, width=12, ", "-64.25, 0, 0", []),
        ("length=12, width=18, ", "-61.25, 0, 90", ["starts illegally"]),
    ],
)
def test_a_start_goes_by_the_declared_body_and_may_be_under_a_toggle(write, size, start, rules):
    text = program(f"set_pose({start})", "drive_distance(3)", name="Skills")
    outcome = simulate(write(main=text.replace("all_omni", f"{size}all_omni")))
    assert (outcome["rules_broken"], len(outcome["warnings"])) == (rules, len(rules))


def test_a_drive_over_55_watts_is_called(write):
    outcome = simulate(write(main=program(START, OUT, robot=replace(LEGAL, small_motors=0))))
    assert outcome["warnings"] == ["The drive has 66 W of motors, and the rules allow 55 W."]


def test_an_opposing_goal_is_a_foul_in_a_match_and_not_in_skills_and_runs_count_it(write):
    calls = START, OUT, "drive_to_point(0, -20)", "drive_to_pose(47, 0, 0)", "push(5, 1)"
    outcome = simulate(write(main=program(*calls)))
    assert "touches an opposing goal" in outcome["rules_broken"]
    tally = simulate("main.py", "--runs", 2)
    assert (tally["successes"], tally["failures"]["foul"]) == (0, 2)
    assert tally["calls"]["touches the blue goal at (47, 24)"] == 2
    assert simulate(write(main=program(*calls, name="Skills")))["rules_broken"] == []


@pytest.mark.parametrize(
    ("field", "options", "end"),
    [
        (None, ["--mirrored"], (30, -40)),
        ("OVERRIDE", ["--mirrored"], (30, 40)),
        ("OVERRIDE", ["--other-quadrant"], (-40, -30)),
    ],
)
def test_the_side_switch_is_the_fields(write, field, options, end):
    calls = "set_pose(-36, -36, 120)", "drive_to_point(-30, -40)"
    text = program(*calls, robot=replace(LEGAL, field=field)).replace("-36, -36", "-40, -34")
    outcome = simulate(write(main=text), "--truth", "size=8", *options)
    assert math.dist((outcome["x"], outcome["y"]), end) < 1
    assert outcome["steps"][0]["miss"] < 1


def test_there_is_no_other_quadrant_without_a_field(write):
    entry = write(main=program(START, robot=STANDARD))
    assert "needs a field that has one" in reckon("sim", entry, "--other-quadrant").stderr


def test_a_team_writes_its_own_field(write):
    own = (
        "from reckon.fields import Field\nHALL = Field('Hall', elements=[('post', 0, 30, 4, 4, 9)])"
    )
    text = program("set_pose(0, 0, 180)", "push(5, 2)", robot=replace(LEGAL, field="HALL"))
    outcome = simulate(write(main=text.replace("reckon.fields", "hall"), hall=own))
    assert (outcome["field"], outcome["y"]) == ("Hall", pytest.approx(-20.5, abs=0.1))
    write(hall=own.replace(", 9)", ")"))
    assert "must be (name, x, y, width, depth, height)" in simulate("main.py")["errors"][0]


def test_the_brains_map_shows_the_elements(write):
    from PIL import Image

    def at_a_blue_goal(robot):
        reckon("sim", write(main=program(START, robot=robot)), "--screen", "screen.png")
        return Image.open("screen.png").convert("RGB").getpixel((391 + 60, 87 - 31))

    assert (at_a_blue_goal(LEGAL), at_a_blue_goal(STANDARD)) == ((160, 168, 176), (48, 48, 48))


@pytest.mark.parametrize("side", [(), ("--mirrored",), ("--other-quadrant",)])
def test_the_example_breaks_no_rule_and_its_log_gives_the_same_steps(side):
    outcome = simulate(EXAMPLE, "--log", "run.csv", *side)
    assert (outcome["errors"], outcome["warnings"], outcome["output"]) == ([], [], "")
    replayed = json.loads(reckon("replay", "run.csv", "--json").stdout)["steps"]
    assert len(replayed) == len(outcome["steps"]) == 6
    for again, step in zip(replayed, outcome["steps"], strict=True):
        assert (again["motion"], again["reason"]) == (step["motion"], step["reason"])
        for theirs, ours in zip(
            [again, *again.get("legs", [])], [step, *step.get("legs", [])], strict=True
        ):
            assert theirs["seconds"] == pytest.approx(ours["seconds"], abs=0.025)
            assert theirs["miss"] == pytest.approx(ours["miss"], abs=0.25)
    assert "The Override field" in Path("build/replay.html").read_text("utf-8")
