"""A whole routine is built on the page, with nothing typed into a file."""

import subprocess
import sys
from pathlib import Path

from reckon_tools.sim.scenario import Scenario
from support.command import simulate

HEAD = '''"""Autonomous routines."""

from robot import chassis, lift
from vex import *


def score():
    chassis.push(-3, 0.5)  # lean back on the goal
    lift.set(True)


def skills():
    pass


'''
EMPTY = HEAD + "def match():\n    pass\n"
BUILT = (
    HEAD.replace(
        "from robot import chassis, l",
        "from reckon import Route\nfrom robot import chassis, intake, l",
    )
    + """MATCH_ROUTE = (
    Route(-48, -37, 90)
    .through(-26, -28, within=2, do=lambda: intake.stop())
    .through(-20, -8, within=2)
    .stop_at(-35, -23.5, heading=90, backwards=True)
)


def match():
    chassis.set_pose(-62.75, -37, 90)
    intake.spin(FORWARD, 100, PERCENT)
    chassis.drive_to_point(-48, -37, max_speed=40)
    chassis.follow(MATCH_ROUTE)
    score()
    chassis.drive_to_point(-4, -26)
    chassis.drive_to_pose(0, -58, 180)
    chassis.push(4, 0.4)
    lift.set(False)
    wait(150, MSEC)
    chassis.drive_to_point(0, -44, backwards=True)
    chassis.turn_to_angle(270)
"""
)


def test_ten_steps_from_an_empty_routine_read_as_if_a_tidy_student_had_typed_them(edit_project):
    editor = edit_project(EMPTY)
    editor.add("set_pose", (-60, -37))
    editor.add_action("intake.spin(FORWARD, 100, PERCENT)")
    editor.add("drive_to_point", (-48, -37))
    editor.type("max_speed", 40)
    editor.add("Route", (-26, -28))
    editor.type("within", 2)
    editor.pick("action", "intake.stop()")
    editor.add("through", (-20, -8))
    editor.type("within", 2)
    editor.add("through", (-35, -23.5))
    editor.pick("kind", "stop_at")
    editor.press("[name=backwards]")
    editor.type("heading", 90)
    editor.add_action("score()")
    editor.add("drive_to_pose", (0, -58), (0, -68))
    editor.add("drive_to_point", (-4, -26))
    editor.press("#up")
    editor.select("7")
    editor.add("push")
    editor.type("seconds", 0.4)
    editor.add_action("lift.set(False)")
    editor.add("wait")
    editor.type("time", 150)
    editor.add("drive_to_point", (0, -44))
    editor.press("[name=backwards]")
    editor.press("#duplicate")
    editor.press("#delete")
    editor.add("turn_to_point", (-40, -44))
    editor.settle(lambda: editor.pick("kind", "turn_to_angle"))
    assert editor.file.read_text() == BUILT
    tidy = [sys.executable, "-m", "ruff", "format", "--check", "--isolated", "--line-length=100"]
    assert subprocess.run([*tidy, editor.file], capture_output=True).returncode == 0
    editor.says("8 of 8", "#summary")
    assert editor.page.locator("#warnings > *, .touched, .unreached").count() == 0
    editor.session.program()  # There is one simulated world, so wait for the editor to let go.
    outcome = simulate(Path("src/main.py"))
    assert (outcome["warnings"], outcome["errors"], len(outcome["steps"])) == ([], [], 8)


def test_a_new_routine_is_started_and_its_steps_become_a_route_that_saves_time(edit_project):
    editor = edit_project(EMPTY)
    editor.page.click("#new-routine")
    editor.page.fill("#title", "Far side")
    editor.edit(lambda: editor.page.keyboard.press("Enter"))
    editor.add("set_pose", (-66, -37))
    for place in (-40, -36), (-20, -30):
        editor.add("drive_to_point", place)
    editor.settle(lambda: editor.add("drive_to_point", (-4, -44)))
    assert editor.page.input_value("#routine") == "Far side"
    assert '("Far side", routines.far_side)]' in Path("src/main.py").read_text()
    editor.select("2")
    editor.select("4", modifiers=["Shift"])
    editor.press("#make-route")
    editor.says("3 steps became FAR_SIDE_ROUTE. That saves 0.")
    assert "    .through(-20, -30)\n    .stop_at(-4, -44)\n" in editor.file.read_text()
    for _ in range(6):
        editor.press("#undo")
    assert editor.file.read_text() == EMPTY
    editor.expect("#routine").to_have_value("Match", timeout=60_000)


def test_a_program_that_counts_from_its_own_start_is_dragged_on_the_real_field(edit_project):
    routine = (
        EMPTY.removesuffix("pass\n")
        + "chassis.drive_to_point(0, 20)\n    chassis.drive_distance(10)\n"
    )
    editor = edit_project(routine, Scenario(start=(-62.75, -37, 90)), {"weight": 20})
    editor.edit(lambda: editor.drag((-32.75, -37), (-28.75, -30)))
    editor.edit(lambda: editor.drag((-42.75, -37), (-40.75, -40)))
    assert editor.file.read_text() == routine.replace("0, 20", "3, 22").replace("(10)", "(14)")
