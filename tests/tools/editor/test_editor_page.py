"""The editor as a team meets it: the real command, and a real mouse in Chromium."""

import http.client
import json
import signal
import subprocess
import sys
import time
from dataclasses import replace
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from bench.fleet import STANDARD
from support.needs import needs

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
    chassis.drive_to_point(GOAL + 10, -34)
    print({HOSTILE!r})

def second():
    chassis.set_pose(-42, -62.75, 0)
    chassis.drive_to_point(-42, -50)

compete(chassis, routines=[("First", first), ({HOSTILE!r}, second)], driver=int)
""".replace("\n", "\r\n").encode()
PATIENCE = 60_000  # ms, on a busy computer


class Editor:
    def __init__(self, page, file, address):
        self.page, self.file, self.address = page, file, address

    def settle(self, action=lambda: None):
        """Do something, and wait for the run that it causes."""
        self.page.evaluate("document.getElementById('field')?.setAttribute('data-old', '')")
        action()
        self.page.wait_for_selector("#field:not([data-old])")
        expect(self.page.locator("#status")).to_have_text("Up to date", timeout=PATIENCE)

    def pixel(self, x, y):
        """By the tiles as they are drawn."""
        tiles = [tile.bounding_box() for tile in self.page.locator("#field .tile0").all()]
        left, top, scale = tiles[0]["x"], tiles[0]["y"], tiles[0]["width"] * 3 / 70.25
        return left + (x + 70.25) * scale, top + (70.25 - y) * scale

    def drag(self, start, end):
        self.page.mouse.move(*self.pixel(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(*end), steps=4)
        self.page.mouse.up()

    def click(self, x, y):
        self.page.mouse.click(*self.pixel(x, y))

    def holds(self, *pairs):
        """Whether the file is the first one, with only these changes."""
        data = MAIN
        for old, new in pairs:
            assert old.encode() in data
            data = data.replace(old.encode(), new.encode())
        return self.file.read_bytes() == data

    def ask(self, path, body, **headers):
        url = urlsplit(self.address)
        own = {"Token": url.query.partition("=")[2], "Content-Type": "application/json"}
        connection = http.client.HTTPConnection(url.hostname, url.port)
        connection.request("POST", path, json.dumps(body), own | headers)
        with connection.getresponse() as response:
            return response.status, response.read().decode()


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("team")
    (folder / "robot.py").write_text(ROBOT)
    (folder / "main.py").write_bytes(MAIN)
    command = [sys.executable, "-m", "reckon_tools", "edit", "main.py", "--no-open"]
    path = needs("chromium", "chromium-browser", "google-chrome")
    with (
        subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process,
        sync_playwright() as playwright,
    ):
        try:
            address = process.stdout.readline().split()[-1]
            yield playwright.chromium.launch(executable_path=path), folder / "main.py", address
        finally:
            process.send_signal(signal.SIGINT)
            try:
                assert process.wait(20) == 0
            finally:
                process.kill()


@pytest.fixture
def editor(served):
    """On the first routine as first written. A script error or a request elsewhere is a failure."""
    browser, file, address = served
    page, problems = browser.new_page(viewport={"width": 1366, "height": 650}), []
    page.set_default_timeout(PATIENCE)
    page.on("pageerror", lambda error: problems.append(error))
    page.on("dialog", lambda dialog: problems.append(dialog.message))
    home = address.partition("?")[0]
    page.on("request", lambda asked: asked.url.startswith(home) or problems.append(asked.url))
    editor = Editor(page, file, address)
    file.write_bytes(MAIN)
    assert editor.ask("/choose", {"side": 0})[0] == 200
    editor.settle(lambda: page.goto(address))
    yield editor
    page.close()
    assert problems == []


def test_a_drag_rewrites_two_numbers_and_can_be_undone_and_redone(editor):
    page, change = editor.page, ("(-12, -24, 90)", "(-5.5, -27, 90)")
    editor.settle(lambda: editor.drag((-12, -24), (-5.45, -27.05)))
    assert editor.holds(change)
    expect(page.locator("#steps")).to_contain_text("drive_to_pose(-5.5, -27, 90)")
    assert page.locator("#ghost").get_attribute("d") != page.locator("#true-path").get_attribute(
        "d"
    )
    assert page.inner_text("#change").endswith(" s")
    editor.settle(lambda: page.keyboard.press("Control+z"))
    assert editor.holds()
    editor.settle(lambda: page.click("#redo"))
    assert editor.holds(change)


def test_a_waypoint_a_heading_and_the_start_can_be_dragged(editor):
    editor.settle(lambda: editor.drag((-44, -40), (-44.1, -37)))
    editor.settle(lambda: editor.drag((-4, -24), (-2, -34)))
    editor.settle(lambda: editor.drag((-62.75, -42), (-62.6, -44)))
    assert editor.holds(
        ("(-44, -40)", "(-44, -37)"),
        ("(-12, -24, 90)", "(-12, -24, 135)"),
        ("(-62.75, -42, 90)", "(-62.75, -44, 90)"),
    )


@pytest.mark.parametrize(
    ("side", "move"),
    [("mirrored", lambda x, y: (-x, -y)), ("mirrored, other quadrant", lambda x, y: (-y, -x))],
)
def test_it_is_right_under_mirroring(editor, side, move):
    editor.settle(lambda: editor.page.select_option("#side", side))
    editor.settle(lambda: editor.drag(move(-12, -24), move(-14, -28)))
    assert "written (-14, -28)" in editor.page.inner_text("#pointer")
    editor.settle(lambda: editor.drag(move(-6, -28), move(-4, -38)))
    assert editor.holds(("(-12, -24, 90)", "(-14, -28, 135)"))


def test_arrow_keys_nudge_by_the_snap_and_a_click_adds_a_step(editor):
    page = editor.page
    page.select_option("#snap", "1")
    editor.click(-12, -24)
    editor.settle(lambda: page.keyboard.press("Shift+ArrowDown"))
    editor.settle(lambda: page.keyboard.press("Alt+ArrowRight"))
    page.click("#add")
    editor.settle(lambda: editor.click(-3.2, -39.8))
    page.click('[data-leg="1.1"]')
    page.click("#add")
    editor.settle(lambda: editor.click(-36, -36))
    assert editor.holds(
        ("(-12, -24, 90)", "(-12, -29, 91)\r\n    chassis.drive_to_point(-3, -40)"),
        ("first cup", "first cup\r\n    .through(-36, -36)"),
    )


def test_a_computed_target_is_locked_and_says_why(editor):
    editor.drag((0, -34), (5, -40))
    editor.page.keyboard.press("ArrowUp")
    assert "Locked: x is worked out as GOAL + 10" in editor.page.inner_text("#hint")
    state = json.loads(editor.ask("/state", {"version": 0, "run": 0})[1])
    asked = {"run": state["run"], "handle": len(state["handles"]) - 1, "x": 1, "y": 2}
    assert (editor.ask("/move", asked)[0], editor.holds()) == (409, True)


@pytest.mark.parametrize("slip", [b"chassis.follow(ROUTE", b"chassis.follow(ROUTE / 0)"])
def test_an_error_shows_its_line_over_the_last_good_run_which_cannot_be_dragged(editor, slip):
    page, broken = editor.page, MAIN.replace(b"chassis.follow(ROUTE)", slip)
    editor.file.write_bytes(broken)
    expect(page.locator("#problem")).to_contain_text("main.py:12", timeout=PATIENCE)
    assert page.locator("#steps tr[data-step]").count() == 3
    editor.drag((-12, -24), (-8, -24))
    expect(page.locator("#hint")).to_contain_text("has changed since this run", timeout=PATIENCE)
    assert editor.file.read_bytes() == broken
    editor.settle(lambda: editor.file.write_bytes(MAIN.replace(b"-34", b"-35")))
    expect(page.locator("#problem")).to_be_hidden()


def test_undo_never_takes_back_what_was_typed_since(editor):
    editor.settle(lambda: editor.drag((-12, -24), (-8, -24)))
    typed = editor.file.read_bytes() + b"# mine\r\n"
    editor.settle(lambda: editor.file.write_bytes(typed))
    editor.page.click("#undo")
    expect(editor.page.locator("#hint")).to_contain_text("nothing was written", timeout=PATIENCE)
    assert editor.file.read_bytes() == typed


def test_another_routine_is_swept_and_a_teams_text_stays_text(editor):
    page = editor.page
    assert HOSTILE in page.inner_text("#events")
    editor.settle(lambda: page.select_option("#routine", index=1))
    assert (page.inner_text("h1"), page.locator("img, #view b, #ghost").count()) == (HOSTILE, 0)
    page.click("#sweep")
    page.wait_for_function("() => document.getElementById('progress').value > 1")
    page.click("#sweep")
    expect(page.locator("#progress")).to_be_hidden(timeout=PATIENCE)
    editor.settle(lambda: editor.ask("/sweep", {"runs": 3}))
    expect(page.locator("header")).to_contain_text("3 of 3")


def test_the_field_and_its_controls_fit_a_school_laptop(editor):
    editor.page.wait_for_selector("#plots svg")
    box = editor.page.locator("#controls").bounding_box()
    assert box["y"] + box["height"] < 650
    assert editor.page.evaluate("document.documentElement.scrollWidth") <= 1366


def test_only_its_own_page_is_answered(editor):
    run = json.loads(editor.ask("/state", {"version": 0, "run": 0})[1])["run"]
    move = {"run": run, "handle": 1, "x": -40, "y": -40}
    for headers in {"Token": "guess"}, {"Origin": "http://example.test"}, {"Host": "example.test"}:
        assert editor.ask("/move", move, **headers)[0] == 403
    for wrong in {"x": "1"}, {"y": float("nan")}, {"handle": -1}:
        assert editor.ask("/move", move | wrong)[0] == 400
    assert editor.page.goto(editor.address.partition("?")[0]).status == 403
    time.sleep(0.2)
    assert (urlsplit(editor.address).hostname, editor.holds()) == ("127.0.0.1", True)
    assert (editor.ask("/move", move)[0], editor.holds(("-44, -40", "-40, -40"))) == (200, True)
