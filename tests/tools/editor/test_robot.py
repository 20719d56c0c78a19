"""The page and a stand-in brain, which prints what the uploaded program does in the simulator."""

import itertools
import os
import re

import pytest

from bench.example import Example
from bench.fleet import STANDARD
from bench.rig import build_source
from reckon_tools.brain.telemetry import split_reports, with_sender
from reckon_tools.sim.match import play
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.truth import Truth
from support.editor import PATIENCE

stand_in = pytest.importorskip("support.stand_in_brain", exc_type=ImportError)
pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in needs a pseudo-terminal")

HOSTILE = "<img src=x onerror=alert(1)>"
ROUTINES = f"""from robot import chassis

def match():
    chassis.set_pose(-62.75, -37, 90)
    chassis.drive_to_point(-30, -34)
    print({HOSTILE!r})
    chassis.drive_to_pose(-4, -30, 45)

def skills():
    pass
"""


def console_of(program, truth=None):
    with Simulation(program, truth) as simulation:
        return play(simulation)


def upload(editor, brain):
    """Gives the program that the brain then holds."""
    editor.page.click("#upload")
    editor.says("Sent")
    editor.says("Connected", "#connect")
    program = with_sender(editor.session.program())
    assert brain.files[1, "slot_1.bin"].unpacked.decode() == program.text
    return program


@pytest.mark.parametrize("controller", [False, True], ids=["by cable", "by radio"])
def test_a_real_run_is_drawn_and_compared_and_a_lost_link_recovers(
    edit_project, plug_in, controller
):
    editor = edit_project(ROUTINES)
    page = editor.page
    with stand_in.StandInBrain(controller=controller, stays_linked=True) as brain:
        plug_in(brain)
        real = console_of(upload(editor, brain), Truth(weight=30))
        brain.say(real.output + "reckon: IMU (port 10) is silent\n")
        editor.says("is silent", "#console .fault")
        plug_in()
    assert (page.inner_text("#console").split("\n")[0], page.locator("img").count()) == (HOSTILE, 0)
    steps = editor.state()["view"]["steps"]
    later = [s.end - real.steps[0].start - p["end"] for s, p in zip(real.steps, steps, strict=True)]
    cells = re.findall(r"\+([\d.]+) s\s*([\d.]+) in", page.inner_text("#real-steps"))
    assert [float(seconds) for seconds, _ in cells] == pytest.approx(later, abs=0.03)
    assert min(later) > 0.1 and max(float(inches) for _, inches in cells) < 2
    assert page.get_attribute("#real-path", "d").count("L") > 15

    editor.says("Reconnecting", "#connect")
    with stand_in.StandInBrain(controller=controller, stays_linked=True) as brain:
        plug_in(brain)
        editor.says("Connected", "#connect")
        editor.select("4")
        for _ in range(PATIENCE // 100):
            brain.say("~rkP 99000 -102 -443 1234 1\n")
            if page.locator("#use-pose").count():
                break
            page.wait_for_timeout(100)
        editor.press("#use-pose")
        assert editor.file.read_text() == ROUTINES.replace("-4, -30, 45", "-10.2, -44.3, 123")
        page.click("#connect")
        editor.says("Not connected", "#robot-status")


def test_a_robot_that_was_never_told_where_it_is_can_be_stood_at_the_start(edit_project, plug_in):
    editor = edit_project(ROUTINES)
    editor.select("2")
    editor.page.click("#upload")
    plug_in()
    editor.says("No V5 brain was found")
    with stand_in.StandInBrain() as brain:
        plug_in(brain)
        editor.page.click("#connect")
        editor.says("Connected", "#connect")

        def report_and_click(report, button):
            brain.say(report)
            editor.page.click(button)

        report_and_click("~rkP 100 0 0 0 0\n", "#use-pose")
        editor.says("does not know where it is")
        report_and_click("~rkP 200 0 0 0 0\n", "#at-start")
        brain.say("~rkP 300 50 200 0 0\n")
        editor.says("(-42.8, -42.0)", "#robot-status")
        editor.edit(lambda: report_and_click("~rkP 400 50 200 0 0\n", "#use-pose"))
    assert "drive_to_point(-42.8, -42)" in editor.file.read_text()


BUSY = (
    STANDARD.source()
    + """
def go():
    chassis.set_pose(-60, -60, 359)
    for _ in range(120):
        chassis.push(1, 0.01)
compete(chassis, routines=[("Go", go)], driver=int)
"""
)


def test_it_sends_under_400_bytes_a_second_changes_nothing_and_is_not_in_other_programs():
    program = build_source(BUSY)
    plain, live = console_of(program), console_of(with_sender(program))
    assert (plain.output, "~rk" in program.unpacked) == ("", False)
    assert live.pose == pytest.approx(plain.pose, abs=0.01)
    assert live.seconds == pytest.approx(plain.seconds, abs=0.011)
    times = [time for time, _ in live.console]
    assert len(times) > 30 and min(b - a for a, b in itertools.pairwise(times)) > 0.0999
    assert max(len(text) + len("\r") for _, text in live.console) < 40


def test_a_console_that_takes_a_second_over_each_line_holds_up_no_tick():
    with Simulation(with_sender(build_source(BUSY))) as simulation:
        world, say = simulation.world, simulation.world.say
        world.say = lambda text: (say(text), simulation.globals["wait"](1000))
        outcome = play(simulation)
    assert (len(outcome.steps), simulation.spy.chassis.overruns, outcome.errors) == (120, 0, [])
    assert 2 < len(outcome.console) < 9


def test_it_runs_on_the_vm():
    example = Example(with_sender(Example().program))
    ((_, reports), _) = split_reports([example.run_on_vm(260_000).output])
    ends = [each for each in reports if each.kind in "af"]
    assert [each.number for each in ends] == [1, 2, 3, 4, 5, 6]
    assert ends[0].pose[:2] == pytest.approx(example.outcome.steps[0].pose[:2], abs=1)


def test_reports_are_taken_out_of_the_text_however_it_is_cut_up():
    text = "a ~ b\nc~rkP 12 -5 6 3599 0\nd\n~rk nonsense\n~r"
    for size in 1, 3, 99:
        parts = list(split_reports(text[n : n + size] for n in range(0, len(text), size)))
        assert "".join(rest for rest, _ in parts) == "a ~ b\ncd\n~rk nonsense\n~r"
        assert [r for _, each in parts for r in each] == [("P", 0.012, (-0.5, 0.6, 359.9), 0)]
