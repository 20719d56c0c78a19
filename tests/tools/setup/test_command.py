"""What `reckon setup` reads, asks and writes."""

import json
import os
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from bench.hand import WiredRobot, by_hand, usual_gestures
from reckon_tools.build import build
from reckon_tools.cli import main
from reckon_tools.world.robot import DeclaredRobot, DeclaredTracker
from reckon_tools.world.truth import Truth
from support.command import reckon, simulate
from support.watch import ROOT

# The example's robot.
ROBOT = WiredRobot(
    DeclaredRobot(
        "tank",
        [[(0, True), (1, True), (2, True)], [(3, False), (4, False), (5, False)]],
        3.25, 450, 12, 0, 15, False,
        [DeclaredTracker(10, 2.125, -1, 0, 0, 1), DeclaredTracker(11, 2.125, 0, -2.5, 90, 1)],
        1, 15, 15,
    ),
    600, 9, {6: "Motor", 12: "Distance"}, Truth(),
)  # fmt: skip
EXAMPLE = (ROOT / "src" / "robot.py").read_text()


@cache
def printed():
    return by_hand(ROBOT, usual_gestures(0)).output


def setup(*options, text=None):
    Path("printed.txt").write_bytes(text or printed().encode())
    return reckon("setup", "--from", "printed.txt", *ROBOT.options, *options)


def test_a_new_projects_placeholder_is_replaced_and_its_routines_still_run():
    reckon("new", ".", "--drive", "x")
    result = setup()
    assert (result.exit_code, "Wrote src/robot.py" in result.stdout.replace("\\", "/")) == (0, 1)
    text = Path("src/robot.py").read_text()
    assert "TankDrive(" in text
    assert "# port 13: a Distance sensor" in text
    assert "intake = Motor(Ports.PORT8)" in text
    outcome = simulate()
    assert (outcome["errors"], outcome["rules_broken"]) == ([], [])


def test_a_declaration_that_agrees_is_left_alone():
    Path("robot.py").write_text(EXAMPLE)
    result = setup()
    assert "it agrees with the robot" in result.stdout
    assert Path("robot.py").read_text() == EXAMPLE


MISTAKES = [
    ("PORT4, BLUE)", "PORT4, BLUE, True)", "port 4 needs False, not True"),
    ("Motor(Ports.PORT5", "Motor(Ports.PORT8", "port 8 is not a drive motor"),
    ("wheel_rpm=450", "wheel_rpm=360", "wheel_rpm should be 450, not 360"),
    ("track_width=12", "track_width=14", "track_width should be"),
    ("Inertial(Ports.PORT10)", "Inertial(Ports.PORT9)", "it is on port 10"),
    ("x=-1.0", "x=-1.0, reverse=True", "counts the other way"),
    ("y=-2.5", "y=2.5", "from where it is said to be"),
    ("2.125, x", "2.75, x", "has another diameter"),
]


@pytest.mark.parametrize(("right", "wrong", "words"), MISTAKES)
def test_a_mistake_is_shown_with_its_line_and_the_file_is_kept(right, wrong, words):
    text = EXAMPLE.replace(right, wrong)
    Path("robot.py").write_text(text)
    found = json.loads(setup("--json").stdout)
    line = text[: text.index(wrong)].count("\n") + 1
    assert [
        each for each in found["disagreements"] if f"robot.py:{line}: " in each and words in each
    ]
    assert len(found["disagreements"]) <= 2
    assert Path("robot.py").read_text() == text
    assert "wheel_rpm=450" in Path(found["file"]).read_text()


@pytest.mark.parametrize("text", ["def broken(:\n", "NOTES = 'mine'\n"])
def test_a_file_that_cannot_be_compared_is_kept_too(text):
    Path("mine.py").write_text(text)
    assert "mine.py" in json.loads(setup("-o", "mine.py", "--json").stdout)["disagreements"][0]
    assert Path("mine.py").read_text() == text


def test_it_asks_only_what_no_option_has_said():
    Path("printed.txt").write_text(printed())
    typed = "Traction\n3.25\n3, 99\n3, 6\nblue\n15\n15\n\n"
    arguments = ["setup", "--from", "printed.txt", "--weight", "16", "--json"]
    result = CliRunner(mix_stderr=False).invoke(main, arguments, input=typed)
    assert [wheel["diameter"] for wheel in json.loads(result.stdout)["wheels"]] == [2.125] * 2
    assert "pounds" not in result.stderr
    assert "weight=16" in Path("robot.py").read_text()


def test_with_nobody_to_answer_it_names_the_option():
    Path("printed.txt").write_text(printed())
    result = CliRunner(mix_stderr=False).invoke(
        main, ["setup", "--from", "printed.txt", "--wheels", "traction"], input=None
    )
    assert (result.exit_code, "--diameter" in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("--small-motors=7", "Port 7 is not in the drive"),
        ("--small-motors=3", "the same number"),
        ("--wheels=mecanum", "repeat the slide"),
        ("--width=8", "repeat the push"),
    ],
)
def test_an_answer_that_does_not_fit_writes_nothing(option, words):
    result = setup(option)
    assert (result.exit_code, words in result.stderr, Path("robot.py").exists()) == (1, 1, 0)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "  \n\n").encode("utf-8-sig"),
        lambda text: f"MicroPython \xa9\n>>> {text}>>> ".encode("cp1252"),
        lambda text: (text[:400] + "\n" + text).encode(),
        lambda text: (text + text[text.index("setup: begin") : -300]).encode(),
    ],
)
def test_the_report_is_found_however_it_was_saved(saved):
    assert setup(text=saved(printed())).exit_code == 0


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text[:-40],
        lambda text: text.replace("push motor 1 0 ", "push motor 1 1 "),
        lambda text: text.replace("setup: port 1 ", "setup port 1 "),
        lambda text: "hello",
    ],
)
def test_a_damaged_report_writes_nothing(spoil):
    result = setup(text=spoil(printed()).encode())
    assert (result.exit_code, "copy" in result.stderr, Path("robot.py").exists()) == (1, 1, 0)


def test_the_program_for_vexcode_is_the_one_that_measures():
    assert reckon("setup", "--program", "setup.py").exit_code == 0
    world = by_hand(replace(ROBOT, others={}), usual_gestures(1), program=build(Path("setup.py")))
    assert setup(text=world.output.encode()).exit_code == 0


@pytest.mark.skipif(os.name != "posix", reason="the stand-in needs a pseudo-terminal")
@pytest.mark.parametrize("by_radio", [False, True])
def test_the_whole_way_on_a_stand_in_brain(with_brains, monkeypatch, by_radio):
    from reckon_tools.brain.console import listen
    from support.stand_in_brain import StandInBrain

    def run(text):
        Path("uploaded.py").write_text(text)
        return by_hand(ROBOT, usual_gestures(2), program=build(Path("uploaded.py"))).output

    def listen_and_press_run(port, on_open):
        return listen(port, lambda name: (on_open(name), brain.start_program()))

    monkeypatch.setattr("reckon_tools.brain.console.listen", listen_and_press_run)
    with StandInBrain(controller=by_radio, runs=run) as brain:
        first = with_brains("setup", brain, options=ROBOT.options)
        again = with_brains("setup", brain, options=ROBOT.options)
    assert (first.exit_code, "Now turn the robot" in first.stderr) == (0, True), first.stderr
    assert "right on ports 4, 5, 6" in first.stdout
    assert "it agrees with the robot" in again.stdout
    assert reckon("setup", "--from", "build/setup.txt", *ROBOT.options).exit_code == 0
