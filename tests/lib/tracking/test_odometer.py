from itertools import pairwise
from math import degrees, radians, sqrt

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from wpimath.geometry import Pose2d, Rotation2d, Translation2d, Twist2d
from wpimath.kinematics import (
    ChassisSpeeds,
    DifferentialDriveKinematics,
    MecanumDriveKinematics,
    MecanumDriveWheelPositions,
    SwerveDrive2Kinematics,
)

from reckon.geometry import Axes, Place, wheel_row
from reckon.tracking.layout import sees_turns
from reckon.tracking.odometer import Odometer
from reckon.tracking.state import START, OdometryState, moved, placed, pose_at

IMU = (0, 0, 6)
TANK = [(-6, 0, 0), (6, 0, 0)]
CORNERS = [(-6, 5, 45), (6, 5, -45), (-6, -5, -45), (6, -5, 45)]


def rows(wheels):
    return [wheel_row(x, y, radians(direction)) for x, y, direction in wheels]


def follow(groups, readings, can_strafe=False):
    """The (x, y, heading in degrees) after these readings, from all zeros."""
    odometer, track = Odometer(groups, can_strafe), START
    for tick, pair in enumerate(pairwise([[0] * len(readings[0]), *readings])):
        steps = [None if None in (a, b) else b - a for a, b in zip(*pair, strict=True)]
        track = moved(track, odometer.update(steps), 10 * tick, ())
    return track.x, track.y, degrees(track.heading) + 360 * track.circles


def from_wpimath(pose):
    return -pose.y, pose.x, -pose.rotation().degrees()


def assert_same_pose(found, expected):
    assert found[:2] == pytest.approx(expected[:2], abs=1e-5)
    assert (found[2] - expected[2] + 180) % 360 - 180 == pytest.approx(0, abs=1e-5)


def rolled(wheel, twist):
    """How far a wheel rolls, by wpimath: the part along it of a swerve module's travel there."""
    x, y, direction = wheel
    kinematics = SwerveDrive2Kinematics(Translation2d(y, -x), Translation2d(99, 99))
    module = kinematics.toSwerveModuleStates(ChassisSpeeds(twist.dx, twist.dy, twist.dtheta))[0]
    return module.speed * (module.angle - Rotation2d.fromDegrees(-direction)).cos()


def amounts(limit):
    return st.integers(-1000, 1000).map(lambda n: n * limit / 1000)


twists = st.lists(st.builds(Twist2d, amounts(5), amounts(5), amounts(1)), min_size=1, max_size=12)


def check_layout(wheels, has_imu, drive, can_strafe, moves):
    pose, totals, readings = Pose2d(), [0] * (has_imu + len(wheels + drive)), []
    for twist in moves:
        pose = pose.exp(twist)
        step = [-6 * twist.dtheta] * has_imu + [rolled(wheel, twist) for wheel in wheels + drive]
        totals = [total + change for total, change in zip(totals, step, strict=True)]
        readings.append(totals)
    found = follow([[IMU] * has_imu, rows(wheels), rows(drive)], readings, can_strafe)
    assert_same_pose(found, from_wpimath(pose))


@pytest.mark.parametrize(
    ("wheels", "has_imu", "drive", "slides"),
    [
        ([(-4, 1, 0), (4, -2, 0), (1, -3, 90)], False, TANK, True),
        ([(-1, 0, 0), (0, -2.5, 90)], True, TANK, True),
        ([(2, 3, 45), (-2, 3, -45)], True, TANK, True),
        ([(0, -3, 270)], True, TANK, True),
        ([(2, 1, 180)], True, TANK, False),
        ([(-4, 0, 0), (4, 0, 0)], False, TANK, False),
        ([], True, TANK, False),
        ([], False, TANK, False),
        ([], True, CORNERS, True),
        ([], False, CORNERS, True),
        ([(1, 0, 0)], True, CORNERS, True),
        ([], False, [(6.6, 3.8, 150), (-6.6, 3.8, 30), (0, -7.7, 270)], True),
    ],
)
@given(moves=twists)
def test_every_layout_agrees_with_wpimath(wheels, has_imu, drive, slides, moves):
    moves = moves if slides else [Twist2d(twist.dx, 0, twist.dtheta) for twist in moves]
    check_layout(wheels, has_imu, drive, drive is not TANK, moves)


@given(st.lists(st.tuples(amounts(8), amounts(8), amounts(180)), min_size=1, max_size=4), twists)
def test_wheels_anywhere_at_any_angle_agree_with_wpimath(wheels, moves):
    check_layout(wheels, True, CORNERS, True, moves)


@given(amounts(20), amounts(20))
def test_a_tank_agrees_with_wpimaths_differential_drive(left, right):
    twist = DifferentialDriveKinematics(12).toTwist2d(left, right)
    assert_same_pose(follow([rows(TANK)], [[left, right]]), from_wpimath(Pose2d().exp(twist)))


@given(st.lists(amounts(9), min_size=4, max_size=4))
def test_four_wheels_that_disagree_are_averaged_as_in_wpimaths_mecanum_drive(rims):
    assume(any(rims))
    kinematics = MecanumDriveKinematics(*[Translation2d(y, -x) for x, y, _ in CORNERS])
    moved = MecanumDriveWheelPositions()
    moved.frontLeft, moved.frontRight, moved.rearLeft, moved.rearRight = rims
    found = follow([rows(CORNERS)], [[rim / sqrt(2) for rim in rims]], can_strafe=True)
    assert_same_pose(found, from_wpimath(Pose2d().exp(kinematics.toTwist2d(moved))))


def test_the_worked_arc():
    found = follow([rows([(-7.25, 0, 0), (7.25, 0, 0)])], [[17.606, 13.810]])
    assert found == pytest.approx((2.044, 15.529, 15.00), abs=0.001)


@pytest.mark.parametrize(
    ("signs", "expected"), [((1, 1, 1, 1), (0, 1, 0)), ((1, -1, -1, 1), (1, 0, 0))]
)
def test_an_x_drive_travels_the_signed_sum_over_two_root_two(signs, expected):
    found = follow([rows(CORNERS)], [[3 * sign for sign in signs]], can_strafe=True)
    assert found == pytest.approx([part * 12 / (2 * sqrt(2)) for part in expected], abs=1e-9)


def test_a_second_wheel_that_slips_does_not_outvote_the_imu():
    _, y, heading = follow([[IMU], rows([(-5, 0, 0), (5, 0, 0)])], [[0, 11, 10]])
    assert (y, heading) == pytest.approx((10.5, 0), abs=1e-9)


def test_spinning_drive_wheels_do_not_outvote_a_tracking_wheel():
    found = follow([[IMU], rows([(-1, 0, 0)]), rows(TANK)], [[0, 0, 30, 20]])
    assert found == pytest.approx((0, 0, 0), abs=1e-9)


def test_whole_circles_are_taken_out_of_the_heading_and_counted():
    track = START
    for tick in range(1000):
        track = moved(track, (0, 0, -0.1), 10 * tick, ())
    assert abs(track.heading) < 7
    assert degrees(track.heading) + 360 * track.circles == pytest.approx(degrees(-100))


def test_a_sensor_can_drop_out_and_come_back_from_zero_with_no_jump():
    wheel = [0, 1, 2, None, None, 0, 1, 2]
    readings = [[0, count, tick, tick] for tick, count in enumerate(wheel)]
    assert follow([[IMU], rows([(0, 0, 0)]), rows(TANK)], readings) == pytest.approx((0, 7, 0))


def test_too_few_sensors_give_no_step_and_say_so():
    odometer = Odometer([rows(TANK)], False)
    assert (odometer.update([4, 4]), odometer.lost) == (pytest.approx((0, 4, 0)), False)
    assert (odometer.update([None, 5]), odometer.lost) == ((0, 0, 0), True)


@pytest.mark.parametrize(
    ("wheels", "expected"),
    [
        ([(-1, 0, 0)], False),
        ([(-1, 0, 0), (0, -3, 90)], False),
        ([(2, 3, 0), (2, -3, 0), (0, 1, 90)], False),
        ([(0.4, 0, 0), (-0.4, 0, 0), (0, 1, 90)], False),
        ([(1, 0, 0), (-1, 0, 0)], True),
        ([(0, 4, 90), (0, -4, 90), (1, 0, 0)], True),
    ],
)
def test_which_wheels_can_see_a_turn(wheels, expected):
    assert sees_turns(rows(wheels)) is expected


@given(amounts(70), amounts(70), amounts(6), st.integers(0, 30))
def test_a_moving_track_is_exactly_where_it_was_placed(x, y, heading, age):
    moving = OdometryState(3, 4, 2.5, 0, Axes(1, 20, 2), Axes(5, 60, 4), 1000, 0)
    track = placed(moving, Place(x, y, heading), 1000 + age)
    assert pose_at(track, 1000 + age) == pytest.approx((x, y, heading), abs=1e-9)
