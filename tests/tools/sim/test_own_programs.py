"""Programs as teams have them before Reckon, and the mistakes that they make on the way to it."""

import json
from itertools import pairwise
from pathlib import Path

import pytest

from bench.fleet import STANDARD
from support.command import reckon, simulate

SMART = """
from vex import *
left = MotorGroup(Motor(Ports.PORT1), Motor(Ports.PORT2))
right = MotorGroup(Motor(Ports.PORT3, True), Motor(Ports.PORT4, True))
imu = Inertial(Ports.PORT10)
drivetrain = SmartDrive(left, right, imu, 319.19, 320, 40, MM, 1)
imu.calibrate()
while imu.is_calibrating():
    sleep(25, MSEC)
"""
WRAPPER = """
def auton():
    tasks = [Thread(each) for each in (%s,)]
    while competition.is_autonomous() and competition.is_enabled():
        wait(10, MSEC)
    tasks[0].stop()
competition = Competition(print, auton)
"""


def pose(outcome):
    return outcome["x"], outcome["y"], outcome["heading"]


def test_a_smartdrive_drives_the_robot_and_its_moves_are_steps(write):
    moves = """
drivetrain.drive_for(FORWARD, 24, INCHES, 80, PERCENT)
drivetrain.turn_for(RIGHT, 90, DEGREES)
drivetrain.drive_for(REVERSE, 254, MM, wait=False)
print(drivetrain.is_moving(), drivetrain.is_turning())
while not drivetrain.is_done():
    wait(10)
drivetrain.turn_to_heading(315)
drivetrain.turn_to_rotation(180)
"""
    outcome = simulate(write(main=SMART + moves))
    assert pose(outcome) == pytest.approx((-10, 24, 180), abs=1.5)
    assert [(step["line"], step["reason"]) for step in outcome["steps"]] == [
        (line, "arrived") for line in (10, 11, 12, 16, 17)
    ]
    assert max(step["miss"] for step in outcome["steps"]) < 1.5
    assert (outcome["output"], outcome["warnings"]) == ("True False\n", [])


def test_a_geared_drivetrain_with_no_gyro_turns_by_its_wheels_and_times_out(write):
    text = """
        from vex import *
        sides = Motor(0, GearSetting.RATIO_6_1), Motor(1, GearSetting.RATIO_6_1, True)
        drivetrain = DriveTrain(sides[0], sides[1], 10.21, 12, 10, INCHES, 2)
        drivetrain.turn_for(LEFT, 90)
        drivetrain.set_timeout(1, SECONDS)
        print(drivetrain.drive_for(FORWARD, 200))
        """
    outcome = simulate(write(main=text))
    assert outcome["heading"] == pytest.approx(270, abs=5)
    assert (outcome["steps"][1]["reason"], outcome["output"]) == ("timeout", "False\n")
    # Half speed is 25 in/s, and then it coasts.
    assert -35 < outcome["x"] < -22


def test_a_program_with_no_drive_is_told_what_to_declare(write):
    result = reckon("sim", write(main="from vex import *\nMotor(0).spin(FORWARD)"))
    assert ("--drive 1,2" in result.stdout, "left the robot" in result.stdout) == (1, 0)


@pytest.mark.parametrize(("helpers", "warnings"), [("work", 0), ("work, sort", 1)])
def test_vexcodes_wrapper_is_timed_by_its_work(write, helpers, warnings):
    work = """
def work():
    wait(6, SECONDS)
    drivetrain.drive_for(FORWARD, 10)
    wait(1, SECONDS)
def sort():
    while True:
        imu.heading()
        wait(20)
"""
    outcome = simulate(write(main=SMART + work + WRAPPER % helpers))
    assert (outcome["finished"], len(outcome["warnings"])) == (True, warnings)
    assert outcome["seconds"] == pytest.approx(7 + outcome["steps"][0]["seconds"], abs=0.05)


def test_a_wrapper_whose_work_never_ends_overruns(write):
    work = "def work():\n    while imu.heading() < 400:\n        wait(50)\n"
    assert simulate(write(main=SMART + work + WRAPPER % "work"), "--seconds", 20)["overran"]


def test_start_says_where_a_routine_that_counts_from_zero_really_is(program):
    entry = program("chassis.set_pose(0, 0, 0)\nchassis.drive_to_pose(10, 80, 0)")
    assert "--start" in simulate(entry)["warnings"][0]
    outcome = simulate(entry, "--start", "-60,20,90", "--log", "run.csv")
    assert pose(outcome) == pytest.approx((20, 10, 90), abs=2)
    assert (outcome["steps"][0]["miss"] < 2, outcome["warnings"]) == (True, [])
    assert json.loads(reckon("replay", "run.csv", "--json").stdout)["max_error"] < 0.5


def test_start_places_vexs_own_drivetrain_too(write):
    outcome = simulate(write(main=SMART + "drivetrain.drive_for(FORWARD, 9)"), "--start", "5,5,180")
    assert pose(outcome) == pytest.approx((5, -4, 180), abs=0.5)
    assert "as in --start" in reckon("sim", "main.py", "--start", "90,0,0").stderr


@pytest.mark.parametrize(
    "ending",
    ["", "Competition(print, print)", "while True:\n    chassis.pose\n    wait(20)", "COMPETE"],
)
def test_any_function_can_be_the_routine(program, ending):
    compete = "from reckon import compete\ncompete(chassis, routines=[('a', print)], driver=print)"
    text = "def unused():\n    chassis.drive_distance(12)\ndef needs(x): pass\n"
    entry = program(text + ending.replace("COMPETE", compete))
    outcome = simulate(entry, "--routine", "unused")
    assert (outcome["routine"], round(outcome["y"]), outcome["seconds"] < 1) == ("unused", 12, True)
    assert "needs arguments" in reckon("sim", entry, "--routine", "needs").stderr


@pytest.mark.parametrize("device", ["Motor", "Rotation"])
def test_a_port_that_is_used_twice_is_named_and_the_program_goes_on(program, device):
    outcome = simulate(program(f"extra = {device}(Ports.PORT4)\nprint(extra.installed())"))
    (warning,) = outcome["warnings"]
    assert warning.startswith("main.py:4: port 4 is used twice: it already has the Motor of robot")
    assert outcome["output"] == f"{device == 'Motor'}\n"


def test_a_step_that_arrives_far_from_its_target_is_named(program):
    entry = program("chassis.drive_distance(40)")
    (warning,) = simulate(entry, "--truth", "tracker_scale=1.1")["warnings"]
    assert warning.startswith('main.py:4: drive_distance(40) says "arrived", but ends 3.')


@pytest.mark.parametrize("setting", ["RATIO_18_1", "RATIO_36_1"])
def test_the_wrong_cartridge_is_named_and_stops_the_first_move(write, setting):
    source = STANDARD.source().replace("RATIO_6_1", setting)
    outcome = simulate(write(main=source + "chassis.start()\nchassis.drive_distance(30)"))
    assert "motor_rpm is 600, which is GearSetting.RATIO_6_1" in outcome["warnings"][0]
    assert "make both say which cartridge" in outcome["errors"][0]
    assert outcome["y"] < 4


def test_a_pulled_cable_is_told_by_the_clock_that_it_was_pulled_by(program):
    entry = program("Competition(print, lambda: chassis.drive_distance(50, max_speed=20))")
    assert "(2.0 s into autonomous)" in simulate(entry, "--pull", "11@2")["output"]


def test_a_program_cannot_clear_the_terminal(write):
    entry = write(main=r'print("a\033[2Jb\033cz")')
    assert reckon("sim", entry).stdout.startswith("abcz\n")


def test_a_vexcode_file_is_read_imported_and_written(write):
    def save(name, text):
        Path(name).write_text(json.dumps({"mode": "Text", "textContent": text, "target": None}))

    save("main.v5python", "import other\r\nprint(other.x)\r\n1 / 0")
    save("other.v5python", "x = 5")
    outcome = simulate("main.v5python")
    assert (outcome["output"], outcome["errors"][0].split("\n")[0]) == (
        "5\n",
        "main.v5python:3: 1 / 0",
    )
    assert "not Reckon's" in reckon("build", "main.v5python", "-o", "other.v5python").stderr
    for _ in range(2):
        assert reckon("build", "main.v5python", "-o", "out.v5python").exit_code == 0
    saved = json.loads(Path("out.v5python").read_text())
    assert (saved["mode"], saved["textLanguage"], saved["platform"]) == ("Text", "python", "V5")
    assert simulate("out.v5python")["output"] == "5\n"
    Path("a.v5blocks").write_text('{"mode": "Blocks", "workspace": ""}')
    assert "convert the project to Python" in reckon("sim", "a.v5blocks").stderr


def test_a_vs_code_project_needs_no_project_pros(write, monkeypatch):
    from reckon_tools.project import Project, read_project

    write(code__start="print('hello')")
    settings = {"name": "Ours", "slot": 3, "platform": "V5", "python": {"main": "code\\start.py"}}
    Path(".vscode").mkdir()
    Path(".vscode/vex_project_settings.json").write_text(json.dumps({"project": settings}))
    assert read_project(Path.cwd()) == Project("Ours", 3, "")
    monkeypatch.chdir("code")
    assert simulate()["output"] == "hello\n"


def test_a_motor_group_leaves_out_a_list_as_a_brains_does(write):
    text = "from vex import *\nprint(MotorGroup([Motor(0), Motor(1)], Motor(2)).count())"
    outcome = simulate(write(main=text))
    assert (outcome["output"], "MotorGroup(*motors)" in outcome["warnings"][0]) == ("1\n", True)


@pytest.mark.parametrize("move", ["drive_for(FORWARD, 28, INCHES", "turn_for(RIGHT, 90, DEGREES"])
@pytest.mark.parametrize("gears", ["RATIO_6_1", "RATIO_18_1"])
def test_vexs_moves_get_quicker_as_their_speed_is_raised(write, move, gears):
    text = f"""
        from vex import *
        a, b, c, d = [Motor(port, GearSetting.{gears}, port > 1) for port in range(4)]
        base = DriveTrain(MotorGroup(a, b), MotorGroup(c, d), 319.19, 295, 40, MM, 1)
        for percent in 5, 15, 35, 60, 100:
            base.{move}, percent, PERCENT)
            base.{move.replace("FORWARD", "REVERSE")}, percent, PERCENT)
        """
    steps = simulate(write(main=text), "--seconds", 99)["steps"][::2]
    seconds = [step["seconds"] for step in steps]
    assert all(later < earlier + 0.011 for earlier, later in pairwise(seconds)), seconds
    assert (seconds[-1] < min(1.2, seconds[0] / 2), max(s["miss"] for s in steps) < 3) == (1, 1)


def test_figures_that_no_robot_has_are_warned_of(write):
    text = "from vex import *\nDriveTrain(Motor(0), Motor(1, True), 319, 295, 40, MM, 0.1)"
    assert "2000 rpm and the robot goes 419 in/s" in simulate(write(main=text))["warnings"][0]


def test_a_top_level_that_calls_the_routine_too_is_warned_of(write):
    text = "def auton():\n    drivetrain.drive_for(FORWARD, 9)\nCompetition(print, auton)\nauton()"
    (warning,) = simulate(write(main=SMART + text))["warnings"]
    assert warning.startswith("main.py:12: this calls the autonomous routine")


def test_steps_after_the_cut_off_are_left_out(write):
    text = """
def auton():
    for _ in range(9):
        drivetrain.drive_for(FORWARD, 30)
def driver():
    while True:
        drivetrain.stop()
        wait(20)
Competition(driver, auton)"""
    assert len(simulate(write(main=SMART + text), "--seconds", 2.5)["steps"]) == 2


def test_a_file_that_is_imported_in_a_try_is_built_in(write):
    main = "try:\n    from card import x\nexcept ImportError:\n    x = 0\nprint(x)"
    outcome = simulate(write(main=main, card="x = 5"))
    assert (outcome["output"], "SD card" in outcome["warnings"][0]) == ("5\n", True)


def test_a_log_of_too_short_a_run_says_so(program):
    result = reckon("sim", program(""), "--seconds", 0.8, "--log", "run.csv")
    assert "ended before the chassis had started" in result.stderr
