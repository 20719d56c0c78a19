"""What was written or stored with the first release works in every later one. Only add to this.

The first release's logs and Tuning lines are tested beside the code that reads them.
"""

import json
import re
from pathlib import Path

import pytest

from reckon_tools.project import Project, read_project
from support.command import reckon, simulate

SAMPLES = Path(__file__).parent / "support" / "first_release"

EVERY_NAME = """
from vex import *
from reckon import (
    CLOCKWISE, COUNTERCLOCKWISE, Chassis, GpsSensor, MecanumDrive, Stalled, TankDrive,
    TrackingWheel, Tuning, WallSensor, XDrive, compete, load_path,
)
from reckon.calibration import CalibrationError, calibrate, calibrate_at_walls

class Camera:
    delay = 0.08
    def fix(self, pose):
        return None

def side(first, is_reversed):
    return [Motor(port, GearSetting.RATIO_6_1, is_reversed) for port in range(first, first + 3)]

wall, gps = WallSensor(Distance(14), x=0, y=-6, direction=180), GpsSensor(Gps(15))
chassis = Chassis(
    drive=TankDrive(
        left=side(0, True), right=side(3, False), wheel_diameter=3.25, wheel_rpm=450,
        motor_rpm=600, track_width=12, weight=15, max_volts=10.9, all_omni=False,
    ),
    imu=Inertial(9),
    wheels=[
        TrackingWheel(
            sensor=Rotation(10), diameter=2, x=-1, y=0, direction=0, reverse=False, gear_ratio=1
        ),
    ],
    corrections=[wall, gps, Camera()],
    tuning=Tuning(imu_scale=1),
)
PATH = load_path(file="path.txt")
USUAL = dict(max_speed=None, exit_speed=0, tolerance=1, timeout=None, wait=True, allow_stall=False)

def routine():
    chassis.start_log(name="run")
    chassis.mirror(x=False, y=False)
    chassis.set_pose(x=0, y=-40, heading=0)
    chassis.turn_to_angle(heading=40, direction=CLOCKWISE, pivot=None, **USUAL)
    chassis.turn_to_point(x=0, y=0, backwards=False, direction=COUNTERCLOCKWISE, **USUAL)
    chassis.turn_by(degrees=10, pivot=None, **USUAL)
    chassis.drive_to_point(x=0, y=-20, backwards=False, hold_line=True, **USUAL)
    chassis.drive_to_pose(
        x=0, y=0, heading=0, backwards=False, hold_line=False, heading_tolerance=3, **USUAL
    )
    chassis.follow(path=PATH, backwards=False, **USUAL)
    motion = chassis.drive_distance(inches=30, backwards=True, wait=False)
    motion.wait_until(progress=5)
    print(motion.done, motion.error > 0)
    motion.cancel()
    motion.wait()
    print(motion.reason)
    try:
        chassis.drive_to_pose(0, -90, 0, backwards=True, max_speed=30)
    except Stalled:
        chassis.set_pose_at_wall(distance=7.5, backwards=True)
    pose = chassis.pose
    print(round(pose.y), pose == (pose.x, pose.y, pose.heading), len(chassis.velocity))
    print(chassis.is_mirrored, chassis.overruns, chassis.faults[:0])
    chassis.set_sticks(dead_band=5, curve=0)
    chassis.tank(left=0, right=0)
    chassis.arcade(forward=0, turn=0, strafe=0, facing=None)

def calibrations():
    try:
        calibrate(chassis=chassis)
        calibrate_at_walls(chassis=chassis, length=15, span=140.5)
    except CalibrationError:
        chassis.start()

compete(
    chassis=chassis, routines=[("all", routine), ("calibrate", calibrations)], driver=print,
    flip="x", devices={},
)
"""
SIM_KEYS = {
    "routine", "seconds", "limit", "finished", "overran", "x", "y", "heading", "steps", "faults",
    "output", "warnings", "errors",
}  # fmt: skip
STEP_KEYS = {"motion", "file", "line", "start", "seconds", "reason", "miss", "unit", "heading_miss"}


def test_a_program_that_uses_every_name_runs(write):
    entry = write(main=EVERY_NAME)
    Path("path.txt").write_text("0, 0, 100\n0, 10, 100\n0, 20, 0\nendData\n")
    outcome = simulate(entry)
    assert outcome["errors"] == []
    assert [step["reason"] for step in outcome["steps"]] == [
        *["arrived"] * 6,
        "cancelled",
        "stalled",
    ]
    own = re.sub("reckon: stalled.*\n", "", outcome["output"])
    assert "False True\ncancelled\n-63 True 3\nFalse 0 []\n" in own
    assert (set(outcome) >= SIM_KEYS, set(outcome["steps"][0]) >= STEP_KEYS) == (True, True)


@pytest.mark.parametrize("kind", ["XDrive", "MecanumDrive"])
def test_a_holonomic_drive_takes_its_first_arguments(write, kind):
    text = f"""
        from vex import *
        from reckon import *
        a, b, c, d = [[Motor(port, GearSetting.RATIO_18_1, port % 2 == 0)] for port in range(4)]
        chassis = Chassis({kind}(
            front_left=a, front_right=b, back_left=c, back_right=d, wheel_diameter=4, wheel_rpm=200,
            motor_rpm=200, track_width=13, wheelbase=12, weight=15, max_volts=10.9,
        ), imu=Inertial(9))
        chassis.start()
        chassis.drive_to_point(10, 20)
        """
    outcome = simulate(write(main=text))
    assert (outcome["x"], outcome["y"]) == pytest.approx((10, 20), abs=2)


SECOND_RELEASE = """
def second():
    chassis.set_stopping(mode=BRAKE)
    chassis.set_pose(0, -40, 0)
    chassis.drive_arc(radius=20, degrees=30, backwards=False, at=[(1, print)], until=None, **USUAL)
    motion = chassis.push(volts=-4, seconds=0.3, hold_heading=True, wait=True, until=bool, at=())
    chassis.lend(motors=[left[2]])
    chassis.reclaim(motors=[left[2]])
    print(motion.reason, chassis.set_pose_from_walls())
"""


def test_the_names_that_came_with_log_version_2_run(write):
    text = EVERY_NAME.replace("left=side(0, True)", "small_motors=0, left=(left := side(0, True))")
    entry = write(main=text + SECOND_RELEASE)
    Path("path.txt").write_text("0, 0, 100\n0, 20, 0\nendData\n")
    outcome = simulate(entry, "--routine", "second", "--shove", "0,1@9", "--barrier", "50,50,9,9")
    own = re.sub("reckon: pose not set.*\n", "", outcome["output"])
    assert (outcome["errors"], own.split()[-2]) == ([], "finished")
    assert (outcome["actions"][0]["name"], outcome["steps"][0]["stray"] < 2) == ("print_", True)


THIRD_RELEASE = """
OWN = Field(name="Own", elements=[], pieces=[], marks=[], flip="x", swaps=False, rules={})
LEG = dict(heading=None, backwards=False, within=1, max_speed=None, do=None)
ROUTE = Route(x=-30, y=-30, heading=0).through(x=-30, y=-10, **LEG).stop_at(x=-20, y=10, **LEG)
def third():
    chassis.mirror(x=False, y=False, swap=True)
    chassis.set_pose(-30, -30, 0)
    print(chassis.follow(path=ROUTE).reason, PUSH_BACK.name)
"""


def test_the_names_that_came_with_log_version_3_run(write):
    text = EVERY_NAME.replace("    tuning=", "    field=OVERRIDE, tuning=")
    text = text.replace("direction=180)", "direction=180, height=8)")
    imports = "from reckon import Route\nfrom reckon.fields import OVERRIDE, PUSH_BACK, Field\n"
    entry = write(main=imports + text + THIRD_RELEASE)
    Path("path.txt").write_text("0, 0, 100\n0, 20, 0\nendData\n")
    outcome = simulate(entry, "--routine", "third", "--field", "none", "--other-quadrant")
    assert (outcome["errors"], outcome["output"].split()[-3:]) == ([], ["arrived", "Push", "Back"])
    assert (outcome["field"], outcome["touches"], outcome["rules_broken"]) == (None, [], [])
    assert set(outcome["steps"][0]["legs"][0]) == {"file", "line", "start", "seconds", "miss"}


FOURTH_RELEASE = """
ROUTE = Route(0, -40, 0).stop_at(0, -20).then(function=lambda: chassis.turn_by(20)).stop_at(9, 9)
def fourth():
    chassis.set_pose(0, -40, 0)
    chassis.follow(ROUTE)
    chassis.curvature(forward=50, turn=20)
    chassis.stop()
"""


def test_the_names_that_came_with_then_run(write):
    text = EVERY_NAME.replace("    tuning=", "    allow_stall=False, tuning=")
    entry = write(main="from reckon import Route\n" + text + FOURTH_RELEASE)
    Path("path.txt").write_text("0, 0, 100\n0, 20, 0\nendData\n")
    outcome = simulate(entry, "--routine", "fourth")
    assert outcome["errors"] == []
    assert [step["motion"] for step in outcome["steps"]] == ["follow", "turn_by", "follow"]


def test_a_project_file_opens():
    expected = Project("Reckon example", 1, "Clamp a goal and score three rings")
    assert read_project(SAMPLES) == expected


def test_a_robot_file_opens():
    Path("run.csv").write_text("t,left,right\n0,0,0\n0.5,200,200\n1,400,400\n")
    result = reckon("replay", "run.csv", "--robot", SAMPLES / "robot.json", "--json")
    assert json.loads(result.stdout)["y"] == pytest.approx(10)
