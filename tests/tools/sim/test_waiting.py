"""A program that waits for ever is told where, and what for."""

import pytest

from support.command import reckon, simulate

HEAD = """from vex import *
brain, pad, pod, imu = Brain(), Controller(), Rotation(4), Inertial(9)
base, switch = DriveTrain(Motor(0), Motor(1, True)), Limit(brain.three_wire_port.c)
def rest():
    wait(20, MSEC)
"""
AUTON = "\ndef auton():\n    base.drive_for(FORWARD, 6)\nCompetition(print, auton)"
BUTTON = "while not pad.buttonL2.pressing():\n    rest()"
TOUCH = "while not (brain.screen.pressing() and brain.screen.x_position() > 200):\n    rest()"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (BUTTON, 6, "button L2. Press it with --press L2@1"),
        (TOUCH, 6, "a touch of the screen"),
        ("while pod.position() < 9:\n    rest()", 6, "the Rotation on port 5, whose reading never"),
        ("def f():\n  while not switch.pressing(): rest()\nwhile True: f()", 7, "Limit on port C"),
        ("while imu.rotation() < 90:\n    rest()", 6, "the Inertial on port 10, which never reads"),
        ("while True:\n    base.drive(FORWARD, pad.axis3.position())\n    rest()", 6, "--routine"),
        ("base.drive(FORWARD)\nwhile imu.rotation() < 90:\n    rest()", 7, "Check its target"),
        ("while pod:\n    pass", 6, "has no wait"),
        ("for _ in range(2):\n    base.drive_for(FORWARD, 99)", 7, "this drive_for had not ended"),
    ],
)
def test_the_line_and_the_cause_are_named(write, text, line, words):
    warning = simulate(write(main=HEAD + text), "--seconds", 1)["warnings"][-1]
    assert (warning.startswith(f"main.py:{line}: "), words in warning) == (True, True), warning
    assert ("has no wait" in warning) == ("pass" in text)


def test_it_is_found_behind_vexcodes_wrapper(write):
    text = """def work():
    while pod.position() < 9:
        rest()
def auton():
    Thread(work)
    while competition.is_autonomous():
        wait(10, MSEC)
competition = Competition(print, auton)"""
    warnings = simulate(write(main=HEAD + text), "--seconds", 1)["warnings"]
    assert any(each.startswith("main.py:7: this loop waits for the Rotation") for each in warnings)


@pytest.mark.parametrize(("text", "press"), [(BUTTON, "l2@0.5"), (TOUCH, "300,20@0.5")])
def test_autonomous_never_starts_until_that_is_pressed(write, text, press):
    entry = write(main=HEAD + text + AUTON)
    said = reckon("sim", entry, "--seconds", 2, "--press", "A@0.5", "--press", "9,9@1").stdout
    assert ("Autonomous never starts" in said, "overruns" in said) == (True, False)
    assert simulate(entry, "--press", press)["y"] == pytest.approx(6, abs=0.3)


def test_the_field_waits_for_a_press_that_chooses_a_routine(write):
    text = "chosen = []\npad.buttonB.pressed(lambda: chosen.append(2))\n"
    text += "Competition(int, lambda: print(chosen))"
    assert simulate(write(main=HEAD + text), "--press", "B@3")["output"] == "[2]\n"


def test_a_loop_that_a_wall_holds_up_is_told_of_the_wall(write):
    entry = write(main=HEAD + "base.drive(FORWARD)\nwhile imu.rotation() < 90:\n    rest()")
    assert "against a wall" in simulate(entry, "--seconds", 5)["warnings"][-1]


@pytest.mark.parametrize("rest", ["", "while True:\n    rest()"])
def test_a_program_that_only_answers_buttons_is_told_to_press_one_and_then_moves(write, rest):
    entry = write(main=HEAD + "pad.buttonR1.pressed(lambda: base.drive_for(FORWARD, 20))\n" + rest)
    assert any("--press R1@1" in each for each in simulate(entry, "--seconds", 4)["warnings"])
    assert simulate(entry, "--press", "R1@1", "--seconds", 4)["y"] == pytest.approx(20, abs=0.3)


@pytest.mark.parametrize("press", ["A", "Q@1", "480,0@1"])
def test_a_press_that_cannot_be_is_refused(write, press):
    assert "as in --press A@2" in reckon("sim", write(main=HEAD), "--press", press).stderr
