"""A routine is listed as it is written, and each number is traced to where it was typed."""

from pathlib import Path

import pytest

from bench.fleet import STANDARD
from reckon_tools.build import build
from reckon_tools.editor.edits.arguments import set_numbers
from reckon_tools.editor.listing import listing
from reckon_tools.editor.run import read_documents, simulate
from reckon_tools.editor.source.names import Sources
from reckon_tools.editor.workbench import Workbench
from reckon_tools.errors import UserError
from reckon_tools.sim.scenario import Scenario, parse_box
from support.editor import Draft

WRAPPER = "def to(x, y=7):\n    c.drive_to_point(x, y)\n"


def moved(text, row, **others):
    draft = Draft(text, **others)
    return draft.edit(set_numbers, draft[row], {"x": -5, "y": 6.5})


@pytest.mark.parametrize(
    ("text", "row", "old", "new"),
    [
        ("X, Y = 1, 2\ndef go():\n c.drive_to_point(X, Y)", "1", "1, 2", "-5, 6.5"),
        ("G = (1, 2)\ndef go():\n c.drive_to_point(*G)", "1", "1, 2", "-5, 6.5"),
        ("G = [1, 2]\ndef go():\n c.drive_to_point(G[0], y=G[1])", "1", "1, 2", "-5, 6.5"),
        ("def go():\n g = 1, 2\n c.drive_to_point(*g)", "2", "1, 2", "-5, 6.5"),
        (WRAPPER + "def go():\n to(y=2, x=1)", "1.1", "y=2, x=1", "y=6.5, x=-5"),
        (WRAPPER + "G = 1, 2\ndef go():\n to(*G)", "1.1", "1, 2", "-5, 6.5"),
        ("def go():\n c.follow([(0, 0), (1, 2)])", "1.2", "1, 2", "-5, 6.5"),
        ("def go():\n for p in (0, 0), (1, 2):\n  c.turn_to_point(*p)", "1.2.1", "1, 2", "-5, 6.5"),
        ("X = 1\ndef go():\n c.drive_to_point(X + 3, 2)", "1", "X + 3, 2", "X - 6, 6.5"),
        ("X = 1\ndef go():\n c.drive_to_point(-X, 6.5)", "1", "X = 1", "X = 5"),
        ("T = 20\ndef go():\n c.drive_to_point(2 * T, 6.5)", "1", "2 * T", "-0.25 * T"),
        ("def f(s):\n c.drive_to_point(-5, 9 * s)\ndef go():\n f(-1)", "1.1", "9 * s", "-6.5 * s"),
    ],
)  # fmt: skip
def test_a_number_is_changed_where_it_was_typed(text, row, old, new):
    draft = moved(text, row)
    assert (draft.text, draft.course[draft[row]].point) == (text.replace(old, new), (-5, 6.5))


@pytest.mark.parametrize("how", ["from spots import GOAL", "from spots import *", "import spots"])
def test_that_may_be_in_another_file(how):
    name = "spots.GOAL" if how == "import spots" else "GOAL"
    draft = moved(f"{how}\ndef go():\n c.drive_to_point(*{name})", "1", spots="GOAL = (1, 2)")
    assert draft.text_of("spots") == "GOAL = (-5, 6.5)"


@pytest.mark.parametrize(
    ("lines", "why"),
    [
        ("c.drive_to_point(c.pose.x + 1, 2)", "x is worked out as c.pose.x \\+ 1"),
        ("c.drive_to_point(*spot())", "x is worked out as \\*spot"),
        ("c.drive_to_point(**GOAL)", "x is worked out"),
        ("c.drive_to_point(x, 2)\n x = 1\n x = 2", "x is worked out as x"),
        ("c.drive_to_point(a, 2)\na = b\nb = a", "x is worked out as a"),
        ("c.drive_to_point(N, N)\nN = 3", "One typed number gives two"),
    ],
)
def test_what_is_not_typed_once_is_refused_in_words(lines, why):
    with pytest.raises(UserError, match=why):
        moved(f"def go():\n {lines}", "1")


def test_a_helper_that_calls_itself_is_listed_once():
    assert Draft("def go():\n c.turn_by(9)\n go()").labels == ["turn_by(9)", "go()"]


def test_a_call_that_only_shares_a_motions_name_is_no_move():
    assert Draft("s = Stack()\ndef go():\n s.push(1, 2)")["1"].kind == "action"


def rows_after_a_run(
    write, text, ending="compete(chassis, routines=[('Go', go)], driver=int)", **more
):
    entry = write(main=f"{STANDARD.source()}{text}\n{ending}\n")
    program = build(entry)
    sources = Sources(read_documents(program, entry).values(), Path.cwd())
    return listing(Workbench(simulate(program, Scenario(**more), sources, {})))["rows"]


def test_each_row_gets_its_own_step_of_the_run(write):
    text = """
def lean():
    chassis.push(2, 0.1)
def go():
    chassis.set_pose(0, 0, 90)
    if not chassis:
        lean()
    else:
        lean()
    for x in 6, 12:
        chassis.drive_to_point(x, 0)
    wait(20, MSEC)
    chassis.drive_distance(-5)"""
    rows = rows_after_a_run(write, text)
    steps = {row["id"]: row["visit"]["steps"] for row in rows if row["visit"]}
    assert steps == {"1": [], "2.2.1.1": [0], "3.1.1": [1], "3.2.1": [2], "5": [3]}
    assert [row["id"] for row in rows if not row["is_reached"]] == ["2.1", "2.1.1"]
    assert rows[-1]["point"] == pytest.approx((7, 0), abs=0.2)
    assert {row["id"]: row["shared"] for row in rows if row["shared"]} == {
        "2.1.1": ["lean"],
        "2.2.1.1": ["lean"],
    }


def test_steps_after_a_stall_stay_with_their_targets(write):
    text = "def go():\n chassis.drive_to_point(0, 40)\n wait(9)\n chassis.drive_to_point(20, 40)"
    rows = rows_after_a_run(write, text, boxes=(parse_box("0,20,30,4"),))
    seen = [(row["is_reached"], row["point"]) for row in rows]
    assert seen == [(True, pytest.approx((0, 40))), (False, None), (False, (20, 40))]


def test_a_route_that_two_routines_follow_is_said_to_be_shared(write):
    text = """
R = Route(0, 0, 0).stop_at(0, 9)
def go():
    chassis.set_pose(0, 0, 0)
    chassis.follow(R)
def other():
    chassis.follow(R)"""
    start, _, *waypoints = rows_after_a_run(write, text)
    assert [row["shared"] for row in (start, *waypoints)] == [["R"]] * 3


def test_a_constant_that_the_program_changes_is_locked(write):
    text = "G = [0, 5]\ndef go():\n G[1] = 9\n chassis.drive_to_point(*G)"
    y = rows_after_a_run(write, text)[1]["settings"]["y"]
    assert (y["value"], "worked out" in y["lock"]) == (9, True)


@pytest.mark.parametrize(
    "ending",
    [
        "compete(chassis, routines=[('Left', lambda: go(5)), ('No', lambda: go(7))], driver=int)",
        "chassis.start()\ngo(5)",
        "def work():\n go(5)\nchassis.start()\nCompetition(int, lambda: Thread(work))",
    ],
)
def test_the_routine_is_found_however_it_is_started(write, ending):
    rows = rows_after_a_run(write, "def go(y):\n chassis.drive_to_point(0, y)", ending)
    assert [(row["label"], bool(row["visit"])) for row in rows] == [
        ("go(5)", False),
        ("drive_to_point(0, y)", True),
    ]
    assert rows[1]["settings"]["y"] == {"value": 5, "lock": ""}
