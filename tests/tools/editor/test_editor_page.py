"""The editor as a team meets it: the real command, and a real mouse in Chromium."""

import signal
import subprocess
import sys
import time
from dataclasses import replace
from urllib.parse import urlsplit

import pytest

from bench.fleet import STANDARD
from support.editor import PATIENCE, Editor, opened

HOSTILE = "</script><img src=x onerror=alert(1)> <b>&amp; {{ 1 }}"
ROBOT = replace(STANDARD, small_motors=1, field="OVERRIDE").source()
MAIN = f"""from reckon import *
from robot import chassis
GOAL = -10
ROUTE = (
    Route(-62.75, -42, 90)
    .through(-44, -40)  # the first cup
    .stop_at(-30, -32)
)

def first():
    chassis.set_pose(-62.75, -42, 90)
    chassis.follow(ROUTE)
    chassis.drive_to_pose(-12, -24, 90)
    chassis.drive_to_point(len(str(GOAL)) - 3, -34)
    print({HOSTILE!r})

def second():
    chassis.set_pose(-42, -62.75, 0)
    chassis.drive_to_point(-42, -50)

compete(chassis, routines=[("First", first), ({HOSTILE!r}, second)], driver=int)
""".replace("\n", "\r\n").encode()


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("team")
    (folder / "robot.py").write_text(ROBOT)
    (folder / "main.py").write_bytes(MAIN)
    command = [sys.executable, "-m", "reckon_tools", "edit", "main.py", "--no-open"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield folder / "main.py", process.stdout.readline().split()[-1]
        finally:
            process.send_signal(signal.SIGINT)
            try:
                assert process.wait(20) == 0
            finally:
                process.kill()


@pytest.fixture
def editor(browser, served):
    """On the first routine as first written."""
    file, address = served
    file.write_bytes(MAIN)
    for path, body in ("/mishaps", {"options": []}), ("/choose", {"side": 0}):
        assert Editor(None, file, address).ask(path, body)[0] == 200
    with opened(browser, file, address) as editor:
        yield editor


def changed(*pairs):
    """The first file, with only these changes."""
    data = MAIN
    for old, new in pairs:
        assert old.encode() in data
        data = data.replace(old.encode(), new.encode())
    return data


def test_a_drag_shows_at_once_rewrites_two_numbers_and_can_be_undone_and_redone(editor):
    page, moved = editor.page, changed(("(-12, -24, 90)", "(-5.5, -27, 90)"))
    editor.drag((-12, -24), (-5.45, -27.05), lets_go=False)
    assert "-5.5 27" in page.get_attribute("#sketch", "d")
    editor.settle(page.mouse.up)
    assert (editor.file.read_bytes(), page.locator("#sketch").count()) == (moved, 0)
    assert page.text_content(".marked").strip() == "chassis.drive_to_pose(-5.5, -27, 90)"
    assert page.get_attribute("#ghost", "d") != page.get_attribute("#true-path", "d")
    assert page.inner_text("#change").endswith(" s")
    editor.edit(lambda: page.keyboard.press("Control+z"))
    assert editor.file.read_bytes() == MAIN
    editor.press("#redo")
    assert editor.file.read_bytes() == moved


def test_a_waypoint_a_heading_and_the_start_can_be_dragged_even_when_zoomed(editor):
    editor.edit(lambda: editor.drag((-44, -40), (-44.1, -37)))
    editor.edit(lambda: editor.turn("3", (-2, -34)))
    before = editor.pixel(0, 0)
    editor.page.mouse.move(*editor.pixel(-60, -42))
    editor.page.mouse.wheel(0, -500)
    editor.page.wait_for_function(
        "() => document.getElementById('field').viewBox.baseVal.width < 99"
    )
    editor.drag((-50, -30), (-48, -30))
    assert editor.pixel(0, 0)[0] > before[0] + 100
    editor.edit(lambda: editor.drag((-62.75, -42), (-61.5, -44)))
    assert editor.file.read_bytes() == changed(
        ("(-44, -40)", "(-44, -37)"),
        ("(-12, -24, 90)", "(-12, -24, 135)"),
        ("(-62.75, -42, 90)", "(-62.75, -44, 90)"),
    )


def test_a_click_that_slips_is_no_drag(editor):
    x, y = editor.pixel(-12, -24)
    editor.drag_pixels((x, y), (x + 3, y + 2))
    editor.says("drive_to_pose", "#rows [aria-selected=true]")
    editor.type("heading", 91)
    assert editor.file.read_bytes() == changed(("-24, 90)", "-24, 91)"))


@pytest.mark.parametrize(
    ("side", "move"),
    [("mirrored", lambda x, y: (-x, -y)), ("mirrored, other quadrant", lambda x, y: (-y, -x))],
)
def test_it_is_right_under_mirroring(editor, side, move):
    editor.settle(lambda: editor.page.select_option("#side", side))
    editor.edit(lambda: editor.drag(move(-12, -24), move(-14, -28)))
    editor.edit(lambda: editor.turn("3", move(-4, -38)))
    editor.add("drive_to_point", move(-8, -44))
    new = "(-14, -28, 135)\r\n    chassis.drive_to_point(-8, -44)"
    assert editor.file.read_bytes() == changed(("(-12, -24, 90)", new))


def test_keys_nudge_by_the_snap_and_rows_are_reordered_by_dragging(editor):
    page = editor.page
    page.select_option("#snap", "1")
    editor.click(-12, -24)
    editor.edit(lambda: page.keyboard.press("Shift+ArrowDown"))
    editor.edit(lambda: page.keyboard.press("Alt+ArrowRight"))
    editor.edit(lambda: page.drag_and_drop('[data-id="2.2"]', '[data-id="2.3"]'))
    cup, stop = "    .through(-44, -40)  # the first cup\r\n", "    .stop_at(-30, -32)\r\n"
    assert editor.file.read_bytes() == changed(("-24, 90)", "-29, 91)"), (cup + stop, stop + cup))


def test_a_computed_target_is_locked_and_the_refusal_outlasts_a_run(editor):
    editor.drag((0, -34), (5, -40))
    editor.page.keyboard.press("ArrowUp")
    editor.says("x is worked out as len(str(GOAL)) - 3")
    asked = {"edit": "numbers", "row": "4", "values": {"x": 1}}
    status, _ = editor.ask("/edit", asked | {"layout": editor.state()["listing"]["layout"]})
    assert (status, editor.file.read_bytes()) == (409, MAIN)
    editor.settle(lambda: editor.file.write_bytes(MAIN + b"# mine"))
    editor.says("x is worked out")


@pytest.mark.parametrize("slip", [b"chassis.follow(ROUTE", b"chassis.follow(ROUTE / 0)"])
def test_an_error_shows_its_line_over_the_last_good_run_which_cannot_be_dragged(editor, slip):
    page, broken = editor.page, MAIN.replace(b"chassis.follow(ROUTE)", slip)
    editor.file.write_bytes(broken)
    editor.says("main.py:12", "#problem")
    assert (page.locator("#rows li").count(), page.locator(".spot.locked").count()) == (8, 1)
    editor.drag((-12, -24), (-8, -24))
    editor.says("has changed since this run")
    assert editor.file.read_bytes() == broken
    editor.settle(lambda: editor.file.write_bytes(MAIN.replace(b"-34", b"-35")))
    editor.expect("#problem").to_be_hidden()


def test_undo_is_off_while_it_would_take_back_what_was_typed_since(editor):
    editor.settle(lambda: editor.drag((-12, -24), (-8, -24)))
    typed = editor.file.read_bytes() + b"# mine\r\n"
    editor.settle(lambda: editor.file.write_bytes(typed))
    editor.expect("#undo").to_be_disabled()
    editor.page.keyboard.press("Control+z")
    editor.says("nothing was written")
    assert editor.file.read_bytes() == typed


def test_an_obstacle_greys_the_steps_after_it_and_its_lost_time_is_no_gain(editor):
    page = editor.page
    page.click("[data-mishap=box]")
    editor.settle(lambda: editor.drag((-34, -10), (-26, -60)))
    editor.says("Obstacle at (-30, -35)", "#mishaps")
    assert page.locator("#rows .failed").count() and page.locator("#rows .unreached").count() >= 3
    editor.settle(lambda: editor.drag((-12, -24), (-8, -24)))
    assert (page.locator("#ghost").count(), page.locator("#change").count()) == (1, 0)
    editor.settle(lambda: page.click("#mishaps button"))
    assert page.locator("#rows .unreached, #field .box").count() == 0


def test_a_shove_and_a_pulled_cable_happen_at_the_moment_shown(editor):
    page, path = editor.page, editor.page.get_attribute("#true-path", "d")
    page.fill("#slider", "0.5")
    page.click("[data-mishap=shove]")
    editor.settle(lambda: editor.drag((0, 0), (0, 20)))
    editor.says("Shove of (0, 20) lb at 0.5 s", "#mishaps")
    assert page.get_attribute("#true-path", "d") != path
    editor.settle(lambda: page.select_option("#pull", "11"))
    editor.says("(port 11)", "#events")
    assert editor.file.read_bytes() == MAIN


def test_another_routine_is_swept_and_a_teams_text_stays_text(editor):
    page = editor.page
    assert all(HOSTILE in page.text_content(each) for each in ("#events", "#rows", "#source-tab"))
    editor.settle(lambda: page.select_option("#routine", index=1))
    assert (page.input_value("#routine"), page.locator("img, aside b, #ghost").count()) == (
        HOSTILE,
        0,
    )
    page.click("#sweep")
    page.wait_for_function("() => document.getElementById('progress').value > 1")
    page.click("#sweep")
    editor.expect("#progress").to_be_hidden(timeout=PATIENCE)
    editor.settle(lambda: editor.ask("/sweep", {"runs": 3}))
    editor.says("3 of 3", "#summary")
    editor.says("the worst run", "#run-tab")
    assert page.locator("#handles ~ .scatter").count() == 1
    page.wait_for_selector("#plots svg")


def test_it_fits_a_school_laptop_and_follows_a_dark_system(editor):
    page = editor.page
    editor.select("3")
    sizes = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    assert page.evaluate(sizes) == [1366, 650]
    assert editor.pixel(70.25, 0)[0] - editor.pixel(-70.25, 0)[0] > 450
    heights = page.locator("#rows code").evaluate_all("all => all.map(each => each.offsetHeight)")
    assert 0 < max(heights) < 20
    colour = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(colour)
    page.emulate_media(color_scheme="dark")
    assert (light, page.evaluate(colour)) == ("rgb(255, 255, 255)", "rgb(20, 24, 29)")


def test_only_its_own_page_is_answered(editor):
    layout = editor.state()["listing"]["layout"]
    move = {"edit": "numbers", "layout": layout, "row": "2.2", "values": {"x": -40, "y": -40}}
    paths = [
        "edit",
        "state",
        "plots",
        "undo",
        "redo",
        "choose",
        "mishaps",
        "sweep",
        "robot",
        "connect",
        "upload",
    ]
    for headers in {"Token": "guess"}, {"Origin": "http://example.test"}, {"Host": "example.test"}:
        assert {editor.ask(f"/{path}", move, **headers)[0] for path in paths} == {403}
    token = editor.address.partition("=")[2]
    scripts = "guess/main.js", f"{token}/server.py", f"{token}/main.js"
    assert [editor.ask(f"/scripts/{each}", method="GET")[0] for each in scripts] == [403, 404, 200]
    for values in {"x": "1"}, {"y": float("nan")}, {"x)#": 1}:
        assert editor.ask("/edit", move | {"values": values})[0] == 400
    for wrong in {"row": "9"}, {"layout": layout + 1}, {"edit": "kind", "kind": "print"}:
        assert editor.ask("/edit", move | wrong)[0] == 409
    assert editor.page.goto(editor.address.partition("?")[0]).status == 403
    time.sleep(0.2)
    assert (urlsplit(editor.address).hostname, editor.file.read_bytes()) == ("127.0.0.1", MAIN)
    assert editor.ask("/edit", move)[0] == 200
    assert editor.file.read_bytes() == changed(("-44, -40", "-40, -40"))
