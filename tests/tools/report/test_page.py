import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from bench.example import EXAMPLE
from support.command import reckon, simulate
from support.watch import ROOT

HOSTILE = "</script><img src=x onerror=\"document.title='run'\"> <b>&amp; $x^$ {{ 1 }}"


@pytest.fixture
def open_page(browser):
    """Opens a report offline on a school laptop. Any script error or other request is a failure."""
    context, problems = (
        browser.new_context(offline=True, viewport={"width": 1366, "height": 650}),
        [],
    )

    def open_(name="build/report.html"):
        page, address = context.new_page(), Path(name).resolve().as_uri()
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda message: problems.append(message.text))
        page.on("request", lambda asked: asked.url == address or problems.append(asked.url))
        page.goto(address)
        return page

    yield open_
    context.close()
    assert problems == []


def on_the_field(page, selector):
    """The middle of what is drawn, in inches, measured on the screen against the tiles."""
    tiles = [tile.bounding_box() for tile in page.locator("#field .tile0").all()]
    left, top = min(t["x"] for t in tiles), min(t["y"] for t in tiles)
    inch, box = tiles[0]["width"] * 6 / 140.5, page.locator(selector).bounding_box()
    return (
        (box["x"] + box["width"] / 2 - left) / inch - 70.25,
        70.25 - (box["y"] + box["height"] / 2 - top) / inch,
    )


def test_clicking_a_step_puts_the_robot_where_it_truly_was(open_page):
    truth = "--truth", "misplaced_y=2", "--truth", "distance_blocked=1", "--field", "none"
    steps = simulate(EXAMPLE, *truth)["steps"]
    page = open_page()
    rows = page.locator("#steps tr[data-step]")
    assert (rows.count(), page.locator("#steps tr.leg").count()) == (len(steps), 7)
    rows.nth(3).click()
    assert float(page.input_value("#slider")) == pytest.approx(steps[3]["start"], abs=0.011)
    expect(rows.nth(3)).to_have_class("now")
    for cell in "push(4, 0.5)", "routines.py:20", "finished":
        expect(rows.nth(3)).to_contain_text(cell)
    for cell in "route of 2 legs", "arrived":
        expect(rows.nth(2)).to_contain_text(cell)
    shown = re.search(r"(\d+\.\d\d) in", rows.nth(2).inner_text())[1]
    assert float(shown) == pytest.approx(steps[2]["miss"], abs=0.0055), "both are rounded"
    true = steps[2]["x"], steps[2]["y"]
    assert on_the_field(page, "#true-robot rect") == pytest.approx(true, abs=0.5)
    assert on_the_field(page, "#believed-robot rect") == pytest.approx((0, -58), abs=0.7)
    target = on_the_field(page, ".target[data-step='3'] circle >> nth=-1")
    assert target == pytest.approx((0, -58), abs=0.2)
    assert true[1] > -56.8


def test_the_field_and_a_routes_plan_are_drawn_under_the_true_path(open_page):
    outcome = simulate(EXAMPLE)
    leg = outcome["steps"][0]["legs"][0]
    page = open_page()
    goal = on_the_field(page, ".elements.blue circle:not(.hole) >> nth=0")
    assert goal == pytest.approx((47.09, 23.55), abs=0.2)
    assert page.locator("path.route ~ #true-path").count() == 1
    # It touches two goals, but each in a push.
    assert (len(outcome["touches"]), page.locator("path.touched").count()) == (2, 0)
    for cell in "through(-48, -38)", f"{leg['seconds']:.2f} s", f"{leg['miss']:.2f} in":
        expect(page.locator("tr.leg").first).to_contain_text(cell)


def test_it_plays_pauses_and_slides(open_page):
    reckon("sim", EXAMPLE)
    page = open_page()
    assert on_the_field(page, "#true-robot rect") == pytest.approx((-62.75, -37), abs=0.3)
    page.click("#play")
    page.wait_for_function("() => document.getElementById('slider').value > 0.6")
    page.get_by_text("Pause").click()
    paused = page.input_value("#slider")
    page.wait_for_timeout(150)
    assert page.input_value("#slider") == paused
    assert on_the_field(page, "#true-robot rect")[0] > -50
    page.fill("#slider", "7.95")
    assert on_the_field(page, "#true-robot rect") == pytest.approx((-13.25, -47), abs=0.7)
    expect(page.locator("#readout")).to_contain_text(re.compile("7.95 s.*facing (89|90|91)"))
    page.click("#play")
    expect(page.locator("#play")).to_have_text("Play")


def test_it_fits_a_laptop_and_has_its_plots_and_its_limit(open_page):
    reckon("sim", EXAMPLE)
    page = open_page()
    assert page.evaluate("document.documentElement.scrollWidth") <= 1366
    for part in "#field", "#play", "#timeline", "#readout":
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    for label in "speed, in/s", "volts", "pose error, in":
        expect(page.locator("#plots")).to_contain_text(label)
    expect(page.locator("#limit")).to_have_text("15 s limit")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_stalls_faults_prints_and_an_overrun_are_on_the_time_line(open_page, program):
    entry = program(
        "chassis.turn_by(5)\nwait(1000)\nprint('hello')\nwait(14000)\nchassis.drive_to_point(0, 60)"
    )
    reckon("sim", entry, "--box", "0,30,40,4", "--pull", "12@2")
    page = open_page()
    expect(page.locator(".warning")).to_contain_text("overruns its 15 s")
    expect(page.locator(".warning")).to_contain_text("before step 2 ends")
    expect(page.locator(".error")).to_contain_text("Stalled")
    assert on_the_field(page, ".box") == pytest.approx((0, 30), abs=0.2)
    for kind, seconds in ("print", 1.2), ("fault", 2), ("stall", 16):
        page.locator(f"#timeline .{kind}").first.click()
        assert float(page.input_value("#slider")) == pytest.approx(seconds, abs=0.4)
    expect(page.locator("#events")).to_contain_text("(port 12) does not answer")


def test_a_users_text_stays_text(open_page, write):
    entry = write(
        **{
            "<i>main": "from vex import *\nfrom reckon import compete\nfrom robot import chassis\n"
            f"def go():\n    chassis.turn_by(9)\n    print({HOSTILE!r})\n"
            f"    raise ValueError({HOSTILE!r})\n"
            f"compete(chassis, routines=[({HOSTILE!r}, go)], driver=print)",
            "robot": (ROOT / "src" / "robot.py").read_text(),
        }
    )
    reckon("sim", entry)
    page = open_page()
    for part in "h1", "#events", ".error":
        expect(page.locator(part)).to_contain_text(HOSTILE)
    expect(page.locator("#steps")).to_contain_text("<i>main.py:5")
    assert page.locator("img, b, i").count() == 0


def test_many_runs_show_their_scatter(open_page, program):
    reckon("sim", program("chassis.set_pose(0, 0, 0)\nchassis.drive_to_point(0, 30)"), "--runs", 3)
    page = open_page()
    expect(page.locator("header")).to_contain_text("3 of 3")
    assert page.locator("#field .scatter").get_attribute("d").count("M") == 3
    expect(page.locator("#runs")).to_contain_text("drive_to_point(0, 30)")


@pytest.mark.parametrize("has_truth", [True, False])
def test_a_replay_has_a_page_too(open_page, program, has_truth):
    reckon("sim", program("chassis.drive_to_point(20, 30)"), "--log", "run.csv")
    log = Path("run.csv")
    if not has_truth:
        log.write_text(log.read_text().replace("true_", "other_"))
    assert "replay.html" in reckon("replay", log).stdout
    page = open_page("build/replay.html")
    page.locator("#slider").press("End")
    assert on_the_field(page, "#believed-robot rect") == pytest.approx((20, 30), abs=0.7)
    assert page.locator("#true-robot").is_visible() == has_truth
    assert ("not recorded" in page.text_content("#plots")) != has_truth


@pytest.mark.parametrize("text", ["", "1 / 0", "for n in range(5000):\n    print(n)"])
def test_a_program_that_never_drives_still_gets_a_page(open_page, write, text):
    reckon("sim", write(main=text))
    expect(open_page().locator("#details")).to_contain_text("called no motion")
    assert Path("build/report.html").stat().st_size < 300_000


def test_a_report_replaces_only_a_report(program):
    entry, page = program(""), Path("notebook.html")
    page.write_text("<p>ours</p>")
    result = reckon("sim", entry, "--report", page)
    assert (result.exit_code, page.read_text()) == (1, "<p>ours</p>")
    assert [reckon("sim", entry, "--report", "a/b.html").exit_code for _ in range(2)] == [0, 0]


def test_results_do_not_depend_on_a_writable_build_folder(program):
    Path("build").write_text("a file")
    result = reckon("sim", program(""), "--json")
    assert (result.exit_code, result.stdout[0]) == (0, "{")
    assert "No report was written" in result.stderr
