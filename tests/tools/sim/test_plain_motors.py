"""A program that declares no drive still moves, and is told what was assumed."""

import pytest

from support.command import reckon, simulate

HEAD = "from vex import *\npad = Controller()\n"
STICKS = """
def driver():
    while True:
        y, x = pad.axis3.position(), pad.axis1.position()
        other, side = pad.axis2.position(), pad.axis4.position()
        for motor, percent in %s:
            motor.spin(FORWARD, percent, PERCENT)
        wait(20)
def auton():
    for motor, turns in %s:
        motor.spin_for(FORWARD, turns, TURNS, wait=False)
Competition(driver, auton)
"""
FOUR = "a, b, c, d = Motor(0), Motor(1), Motor(2), Motor(3)\n"
TURN = 4 * 3.1416  # inches for each turn of the usual wheel


def run(write, text, *options):
    outcome = simulate(write(main=HEAD + text), *options)
    return outcome["warnings"][0], (outcome["x"], outcome["y"], (outcome["heading"] + 9) % 360 - 9)


@pytest.mark.parametrize(
    ("sticks", "routine", "said", "pose"),
    [
        (
            "(d, y + x), (a, x - y), (b, other)",
            "(d, 1), (a, -1)",
            "tank on ports 4/1",
            (0, TURN, 0),
        ),
        ("(c, -y), (b, other)", "(c, -1), (b, 1)", "tank on ports 3/2", (0, TURN, 0)),
        ("(a, y + side), (b, y - side)", "(a, 0.5), (b, -0.5)", "tank on ports 1/2", (0, 0, 60)),
        (
            "(a, y + x + side), (b, y - x - side), (c, y + x - side), (d, y - x + side)",
            "(a, 1), (b, -1), (c, -1), (d, 1)",
            "mecanum on ports 1,3/2,4",
            (TURN, 0, 0),
        ),
    ],
    ids=["arcade, with an arm", "tank", "one stick", "strafing"],
)
def test_the_sticks_show_which_motors_drive_and_which_way(write, sticks, routine, said, pose):
    warning, ended = run(write, FOUR + STICKS % (sticks, routine))
    assert f"what the sticks move, the drive is taken to be a {said}," in warning
    assert ended == pytest.approx(pose, abs=1.5)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("left_motor", "right_motor"),
        ("motorL1", "motorR1"),
        ("f_l", "f_r"),
        ("RL", "RR"),
        ("mL", "mR"),
    ],
)
def test_so_do_names(write, left, right):
    text = f"{right}, left_arm, {left} = Motor(0, True), Motor(1), Motor(2)\n"
    text += f"{left}.spin(FORWARD)\nwait(300)"
    warning, (_, _, heading) = run(write, text)
    assert ("names, the drive is taken to be a tank on ports 3/1," in warning, heading > 10) == (
        1,
        1,
    )


def test_so_do_motors_that_start_together_and_the_programs_own_sizes_are_used(write):
    text = """WHEEL_DIAMETER_MM, trackWidth, GEAR_RATIO = 69.85, 10, 2
print(WHEEL_DIAMETER_MM, trackWidth, GEAR_RATIO)
one, two = Motor(4, True), Motor(7)
one.spin_for(FORWARD, 4, TURNS, wait=False)
two.spin_for(FORWARD, 4, TURNS, wait=False)"""
    warning, ended = run(write, text)
    assert "ports 8/5, with 2.75 in wheels at 100 rpm, 10 in apart" in warning
    assert ended == pytest.approx((0, 17.3, 0), abs=0.3)


def test_the_option_overrides_the_guess(write):
    text = "left, right = Motor(0), Motor(1, True)\nleft.spin(FORWARD)\nwait(300)"
    assert run(write, text)[1][2] < 180 < run(write, text, "--drive", "2/1")[1][2]


@pytest.mark.parametrize(
    ("option", "text", "why"),
    [
        ("1,2", FOUR, "a slash"),
        ("1/1", FOUR, "each once"),
        ("1/9", FOUR, "no motor on port 9"),
        ("1/2", "DriveTrain(Motor(0), Motor(1))", "leave it out"),
    ],
)
def test_a_drive_that_cannot_be_is_refused(write, option, text, why):
    assert why in reckon("sim", write(main=HEAD + text), "--drive", option).stderr
