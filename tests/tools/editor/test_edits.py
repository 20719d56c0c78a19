"""Each edit writes what a tidy student would, and nothing else changes."""

import ast
import re
import tempfile
from collections import Counter
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reckon_tools.editor.edits import order
from reckon_tools.editor.edits.actions import set_action
from reckon_tools.editor.edits.arguments import DRIVES, TURNS, set_kind, set_numbers, set_option
from reckon_tools.editor.edits.insert import KINDS, NewStep, insert
from reckon_tools.editor.edits.routes import make_route
from reckon_tools.editor.edits.routines import new_routine
from reckon_tools.editor.listing import listing
from reckon_tools.editor.source.document import Document
from reckon_tools.editor.source.names import Sources
from reckon_tools.editor.source.outline import Outline, RoutineName
from reckon_tools.editor.visits import Frame
from reckon_tools.editor.workbench import Workbench
from reckon_tools.errors import UserError
from support.editor import Draft

ROBOT = """from vex import *
left = Motor(1)
intake = Motor(7)
lift = DigitalOut(brain.three_wire_port.a)
chassis = Chassis(TankDrive([left], [Motor(2)]))
"""
TEXT = """from reckon import Route, compete
from robot import chassis, lift
from vex import *


def score():
    chassis.push(-3, 0.5)  # lean
    lift.set(True)


CUPS = (
    Route(0, 0, 90)
    # the first cup
    .through(10, 0)
    .stop_at(20, 0)  # by the goal
    .then(score)
    .stop_at(30, 0)
)


def go():
    chassis.set_pose(0, 0, 90)
    chassis.follow(CUPS)
    # over the line
    motion = chassis.drive_to_point(40, 0, wait=False)
    motion.wait_until(5)
    lift.set(False)  # early
    motion.wait()

    chassis.drive_to_point(40, 20)  # north
    score()


compete(chassis, routines=[("Go", go)], driver=int)
"""
RUN = TEXT[TEXT.index("    # over") : TEXT.index("\n    chassis.drive_to_point(40, 20)")]
NORTH = "    chassis.drive_to_point(40, 20)  # north\n"
HERE = {"x": 1, "y": 2}
DRIVE, NEW = NewStep("drive_to_point", HERE), "    chassis.drive_to_point(1, 2)\n"


@pytest.fixture
def draft():
    return Draft(TEXT, robot=ROBOT)


def body(*lines):
    return "def go():\n" + "".join(f"    {line}\n" for line in lines)


@pytest.mark.parametrize("row", "3456")
def test_a_new_step_never_parts_a_move_from_its_actions(draft, row):
    draft.edit(insert, draft[row], DRIVE)
    assert (draft.text, draft.selected) == (TEXT.replace(RUN, RUN + NEW), "7")


@pytest.mark.parametrize("row", ["8", "8.1", "8.2"])
def test_it_goes_into_a_helper_only_when_asked(draft, row):
    assert draft.edit(insert, draft[row], DRIVE).text == TEXT.replace(
        "  score()\n", "  score()\n" + NEW
    )
    draft.edit(insert, draft[row], DRIVE._replace(is_inside=True))
    assert "lift.set(True)\n" + NEW in draft.text
    assert draft[draft.selected].parent is draft["8"]


def test_an_action_is_imported_if_need_be(draft):
    draft.edit(insert, draft["7"], NewStep("action", statement="intake.stop()"))
    wanted = TEXT.replace(NORTH, NORTH + "    intake.stop()\n").replace(
        "chassis, l", "chassis, intake, l"
    )
    assert draft.text == wanted


@pytest.mark.parametrize("statement", ["left.stop()", "go()", "__import__('os')", ""])
def test_only_what_the_page_offers_can_be_an_action(draft, statement):
    with pytest.raises(UserError, match="not one of your functions or devices"):
        draft.edit(insert, None, NewStep("action", statement=statement))


def test_the_first_step_takes_the_place_of_pass_and_gets_its_imports():
    draft = Draft('"""Mine."""\n\n\n' + body('"""Go."""', "pass"), robot=ROBOT)
    draft.edit(insert, None, DRIVE).edit(insert, None, NewStep("wait"))
    head = '"""Mine."""\nfrom robot import chassis\nfrom vex import MSEC, wait\n\n\n'
    assert draft.text == head + body('"""Go."""', NEW.strip(), "wait(200, MSEC)")


@pytest.mark.parametrize(
    ("chain", "added"),
    [
        ("Route(0, 0, 0).through(3, 4).stop_at(5, 6)", "(3, 4).through(1, 2).stop_at"),
        ("(\n  Route(0, 0, 0)\n  .through(3, 4) # a\n)", "# a\n  .through(1, 2)\n)"),
        ("(Route(0, 0, 0)\n  .through(3, 4))", "(3, 4)\n  .through(1, 2))"),
        ("Route(0, 0, 0) \\\n  .through(3, 4)", "(3, 4).through(1, 2)\n"),
        ("Route(0, 0, 0).through(3, 4).then(f)", "then(f).through(1, 2)\n"),
        ("[(0, 0), (3, 4)]", "(3, 4), (1, 2)]"),
        ("[\n  (0, 0),\n  (3, 4),  # a\n]", "# a\n  (1, 2),\n]"),
    ],
)
def test_a_new_waypoint_fits_its_chain_or_list(chain, added):
    draft = Draft(f"R = {chain}\n" + body("c.follow(R)"))
    assert added in draft.edit(insert, draft["1.2"], NewStep("through", HERE)).text
    assert draft.course[draft[draft.selected]].point == (1, 2)


@pytest.mark.parametrize("line", ["if a: c.push(1, 1)", "c.push(1, 1); c.push(2, 2)"])
def test_no_step_is_added_where_it_would_change_the_meaning(line):
    draft = Draft(body(line))
    with pytest.raises(UserError, match="a line of its own"):
        draft.edit(insert, draft["1.1" if "if" in line else "1"], DRIVE)


def test_a_step_is_deleted_copied_and_moved_with_its_comments_and_actions():
    def after(edit, *rows):
        draft = Draft(TEXT, robot=ROBOT)
        return draft.edit(edit, *map(draft.outline.row, rows)).text, draft.selected

    assert after(order.delete, "3") == (TEXT.replace(RUN, ""), "2")
    assert after(order.duplicate, "3") == (TEXT.replace(RUN, 2 * RUN), "7")
    assert after(order.move, "3", "7") == (TEXT.replace(f"{RUN}\n{NORTH}", f"{NORTH}\n{RUN}"), "4")
    cup, goal = "    # the first cup\n    .through(10, 0)\n", "    .stop_at(20, 0)  # by the goal\n"
    goal += "    .then(score)\n"
    assert after(order.move, "2.3", "2.2") == (TEXT.replace(cup + goal, goal + cup), "2.2")
    assert after(order.delete, "2.3") == (TEXT.replace(goal, ""), "2.2")


def test_a_route_goes_with_the_only_step_that_follows_it(draft):
    assert "CUPS" not in draft.edit(order.delete, draft["2"]).text
    assert "lift.set(True)\n\n\ndef go" in draft.text


def test_a_wrappers_step_is_its_call():
    wrapper = "def to(x, y):\n    c.drive_to_point(x, y)\n"
    draft = Draft(wrapper + body("to(1, 2)", "to(3, 4)"))
    assert draft.edit(order.delete, order.whole_step(draft["1.1"])).text == wrapper + body(
        "to(3, 4)"
    )


def test_the_last_step_leaves_a_pass():
    draft = Draft(body("c.push(1, 1)  # why"))
    assert draft.edit(order.delete, draft["1"]).text == body("pass")


@pytest.mark.parametrize(
    ("edit", "rows", "why"),
    [
        (order.delete, ["1"], "Line 3 needs `x`"),
        (order.move, ["1", "2"], "Line 3 needs `x`"),
        (order.move, ["2", "1"], "Line 3 needs `x`"),
        (order.delete, ["3.1"], "start"),
        (order.move, ["3.2", "3.1"], "start stays first"),
        (order.delete, ["3.2"], "too little"),
        (order.move, ["3.2", "2"], "only among"),
    ],
)
def test_what_would_break_the_routine_is_refused(edit, rows, why):
    draft = Draft(body("x = 3", "c.drive_distance(x)", "c.follow(Route(0, 0, 0).through(1, 1))"))
    with pytest.raises(UserError, match=why):
        draft.edit(edit, *map(draft.outline.row, rows))


def test_options_are_added_in_order_and_taken_out_cleanly():
    draft = Draft(body("c.drive_to_point(3, 4, timeout=2)"))
    draft.edit(set_numbers, draft["1"], {"tolerance": 2})
    draft.edit(set_option, draft["1"], "backwards", "True")
    assert draft.text == body("c.drive_to_point(3, 4, timeout=2, backwards=True, tolerance=2)")
    draft.edit(set_option, draft["1"], "backwards", None).edit(
        set_option, draft["1"], "tolerance", None
    )
    assert draft.text == body("c.drive_to_point(3, 4, timeout=2)")


@pytest.mark.parametrize(
    ("kind", "call"),
    [
        ("drive_to_pose", "(X, 0, 270, backwards=True, max_speed=9, timeout=2)"),
        ("drive_distance", "(30, backwards=True, max_speed=9, timeout=2)"),
        ("turn_to_point", "(X, 0, backwards=True, timeout=2)"),
        ("turn_to_angle", "(270, timeout=2)"),
    ],
)
def test_another_kind_keeps_all_that_still_applies(kind, call):
    draft = Draft(body("c.drive_to_point(X, 0, backwards=True, max_speed=9, timeout=2)") + "X = 30")
    assert draft.edit(set_kind, draft["1"], kind).labels == [kind + call]


def test_an_action_is_written_so_that_it_exists_when_it_is_needed():
    draft = Draft(TEXT + "\n\ndef late():\n    pass\n", robot=ROBOT)
    draft.edit(set_action, draft["2.2"], "late()", 0).edit(set_action, draft["7"], "late()", 6)
    assert (draft["2.2"].label, draft["7"].label) == (
        "through(10, 0, do=lambda: late())",
        "drive_to_point(40, 20, at=[(6, late)])",
    )
    with pytest.raises(UserError, match="drives the robot"):
        draft.edit(set_action, draft["7"], "score()", 0)


def test_steps_become_a_route_with_their_comments_and_actions():
    steps = (
        "# out",
        "c.drive_to_point(0, 20, max_speed=40, timeout=3)  # slowly",
        "c.turn_to_point(20, 20)",
        "c.drive_to_point(20, 20, tolerance=2)",
        "c.turn_to_angle(180)",
        "grab()",
        "wait(50)",
        "c.drive_distance(-10)",
    )
    top = "from reckon import *\ndef grab():\n    pass\n\n\n"
    draft = Draft(top + body("c.set_pose(0, 0, 0)", *steps, "c.push(1, 1)"))
    draft.edit(make_route, [*draft.outline.rows.values()])
    route = """GO_ROUTE = (
    Route(0, 0, 0)
    # out
    .through(0, 20, max_speed=40)  # slowly
    .stop_at(20, 20, heading=180, within=2)
    .then(grab)
    .then(lambda: wait(50))
    .stop_at(20, 30, backwards=True)
)


"""
    assert draft.text == top + route + body(
        "c.set_pose(0, 0, 0)", "c.follow(GO_ROUTE)", "c.push(1, 1)"
    )


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("c.drive_to_point(1, 2, until=full)", "has no until"),
        ("c.drive_to_point(n, 2)", "not known until"),
        ("print(n)", "uses `n`"),
        ("c.set_pose(1, 2, 3)", "cannot be part"),
    ],
)
def test_what_a_route_could_not_do_is_refused(line, why):
    draft = Draft(body("n = 3", "c.drive_distance(5)", line, "c.drive_distance(5)"))
    with pytest.raises(UserError, match=why):
        draft.edit(make_route, [draft["2"], draft["4"]])


@pytest.mark.parametrize(
    ("main", "wanted"),
    [
        (
            "import work\nL = [('Go', work.go)]",
            "import work\nL = [('Go', work.go), (\"Far side\", work.far_side)]",
        ),
        (
            "from work import go\nL = [\n  ('Go', go),\n]",
            "from work import far_side, go\nL = [\n  ('Go', go),\n  (\"Far side\", far_side),\n]",
        ),
    ],
)
def test_a_new_routine_is_listed_as_the_others_are(main, wanted):
    call = "\ncompete(c, routines=L)"
    draft = Draft(body("pass"), "work.py", main=main + call).edit(new_routine, "Far side")
    assert draft.text == body("pass") + "\n\ndef far_side():\n    pass\n"
    assert draft.text_of("main") == wanted + call


@pytest.mark.parametrize(("title", "why"), [("Go", "already"), ("", "name"), ("é", "name")])
def test_a_routine_needs_a_new_plain_name(draft, title, why):
    with pytest.raises(UserError, match=why):
        draft.edit(new_routine, title)


ODD = """import robot
from reckon import *
G = (5, 6)  # goal
PATH = [(0, 0), (1, 1),  # two here
        (2, 2)]
BASE = Route(0, 0, 0).through(*G)
def to(x, y): robot.chassis.drive_to_point(x, y)
def go():
\t'''Odd.'''
\tc = robot.chassis
\tc.set_pose(0, 0, 0); c.drive_distance(3)
\tfor spot in [G, (7, 8)]:
\t\tto(*spot)  # each
\tif G:
\t\tc.turn_by(
\t\t\t90,  # square
\t\t\tmax_speed=50,
\t\t)
\telse:
\t\t# never
\t\tc.follow(PATH)
\tc.follow(BASE.stop_at(9, 9)
\t\t.then(lambda: to(1, 2)) \\
\t\t.through(3, 3))
\tc.drive_to_point(1, 1)
\tc.drive_to_pose((2), 2, heading=0)
compete(robot.chassis, routines=[("Go", go)], driver=int)"""
ANY = st.integers(0, 10**6)
NUMBER = st.floats(-70, 70)
EDITS = st.lists(
    st.tuples(st.integers(0, 9), ANY, ANY, ANY, NUMBER, NUMBER), min_size=3, max_size=12
)


def chosen_edit(which, first, second, option, x, y):
    def pick(choices, number):
        return [*choices][number % len(choices)]

    def edit(patch, outline, course):
        rows, values = outline.rows.values(), {"x": x, "y": y}
        statement = pick(["lift.set(True)", "intake.stop()", "score()"], second)
        if which < 3 or not rows:
            new = NewStep(pick(KINDS, option), values, statement, which == 2)
            return insert(patch, outline, course, pick([*rows, None], first), new)
        row = pick(rows, first)
        name = pick(["heading", "max_speed", "x", "inches"], option)
        return [
            lambda: order.delete(patch, row),
            lambda: order.duplicate(patch, row),
            lambda: order.move(patch, row, pick(row.neighbours, second)),
            lambda: set_numbers(patch, course, row, {name: x}),
            lambda: set_kind(patch, course, row, pick((*DRIVES, *TURNS, "stop_at"), option)),
            lambda: set_action(patch, outline, row, statement, x),
            lambda: make_route(patch, outline, course, row.neighbours[option % 4 :]),
        ][which - 3]()

    return edit


def comments(data):
    return Counter(re.findall(rb"#[^\r\n]*", data))


@settings(max_examples=80)
@given(st.sampled_from([TEXT, ODD]), st.sampled_from(["\n", "\r\n"]), EDITS)
def test_any_edits_leave_a_program_that_parses_and_undoing_them_restores_it(text, end, edits):
    with tempfile.TemporaryDirectory() as name:
        main, robot = Path(name, "main.py"), Path(name, "robot.py")
        main.write_bytes(first := text.replace("\n", end).encode())
        robot.write_text(ROBOT)
        outline = Outline(
            Sources(map(Document.read, (main, robot)), Path(name)), RoutineName(main, "go")
        )
        bench = Workbench(SimpleNamespace(outline=outline, visits={}, frame=Frame()))
        versions = [first]
        for numbers in edits:
            with suppress(UserError):
                selects = bench.edit(bench.layout, chosen_edit(*numbers)).selects
                assert not selects or selects in bench.outline.rows or numbers[0] == 3
            data = main.read_bytes()
            compile(ast.parse(data), "main.py", "exec")
            assert listing(bench)["files"]
            assert numbers[0] == 3 or comments(data) >= comments(versions[-1])
            versions += [data] * (data != versions[-1])
        for version in reversed(versions[:-1]):
            bench.undo(is_redo=False)
            assert main.read_bytes() == version
        assert (bench.history.can_undo(), robot.read_text()) == (False, ROBOT)
