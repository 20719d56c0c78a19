import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bench.fleet import MECANUM, STANDARD, X_DRIVE
from bench.rig import Rig
from reckon import CLOCKWISE, COUNTERCLOCKWISE
from reckon_tools.world.field import INCH
from support.watch import distance_to, heading_miss, record
from vex import LEFT, RIGHT


@pytest.mark.parametrize("load", [0, 4])
@pytest.mark.parametrize("degrees", [10, -20, 45, 90, -135, 180, 270, -315, 360])
def test_turns_land_within_a_degree_with_and_without_a_load(make_rig, degrees, load):
    rig = make_rig(replace(STANDARD, max_volts=10.9).really(weight=15 + load))
    motion = rig.do(rig.chassis.turn_by, degrees)
    assert rig.body.pose[2] == pytest.approx(degrees, abs=1)
    rig.world.run(0.4)
    assert motion.reason == "arrived"
    assert rig.body.pose[2] == pytest.approx(degrees, abs=1)
    assert distance_to(rig, 0, 0) < 0.5
    assert not rig.world.is_powered


@settings(max_examples=40)
@given(
    st.sampled_from([STANDARD, STANDARD.really(weight=19), X_DRIVE, MECANUM]),
    st.floats(-720, 720),
    st.floats(-720, 720),
)
def test_any_heading_from_any_start(robot, start, target):
    with Rig(robot) as rig:
        rig.put(0, 0, start)
        assert rig.do(rig.chassis.turn_to_angle, target).reason == "arrived"
        rig.world.run(0.4)
        assert heading_miss(rig, target) < 1
        assert abs(rig.body.pose[2] - start) < 181


@pytest.mark.parametrize(
    ("start", "target", "direction", "turned"),
    [
        (0, 270, None, -90),
        (350, 10, None, 20),
        (0, 270, CLOCKWISE, 270),
        (0, 10, COUNTERCLOCKWISE, -350),
        (0.3, 0, CLOCKWISE, 0),
    ],
)
def test_which_way_round(rig, start, target, direction, turned):
    rig.put(0, 0, start)
    rig.do(rig.chassis.turn_to_angle, target, direction=direction)
    assert rig.body.pose[2] - start == pytest.approx(turned, abs=1)


@pytest.mark.parametrize(
    ("point", "keywords", "turned"),
    [
        ((0, 10), {}, 0),
        ((10, 0), {}, 90),
        ((-5, 0), {}, -90),
        ((12, 12), {"direction": COUNTERCLOCKWISE}, -315),
        ((12, 12), {"backwards": True}, -135),
        ((0, 0), {}, 0),
        ((0.2, -0.1), {}, 0),
    ],
)
def test_facing_a_point(rig, point, keywords, turned):
    assert rig.do(rig.chassis.turn_to_point, *point, **keywords).reason == "arrived"
    assert rig.body.pose[2] == pytest.approx(turned, abs=1)


@pytest.mark.parametrize("seed", range(4))
def test_a_half_turn_does_not_dither_on_a_noisy_imu(make_rig, seed):
    rig = make_rig(STANDARD.really(imu_noise=0.2), seed)
    spins = record(rig, lambda: math.degrees(rig.body.spin))
    assert rig.do(rig.chassis.turn_to_angle, 180).reason == "arrived"
    assert heading_miss(rig, 180) < 1
    start = [spin for spin in spins[:100] if abs(spin) > 1]
    assert min(start) * max(start) > 0


@pytest.mark.parametrize(("pivot", "x"), [(LEFT, -6), (RIGHT, 6)])
@pytest.mark.parametrize("target", [90, -60])
def test_a_swing_holds_one_side_still(rig, pivot, x, target):
    assert rig.do(rig.chassis.turn_to_angle, target, pivot=pivot).reason == "arrived"
    assert heading_miss(rig, target) < 1
    assert math.dist([part / INCH for part in rig.body.point(0, -x * INCH)], (x, 0)) < 0.6


def test_max_speed_is_kept(rig):
    spins = record(rig, lambda: abs(math.degrees(rig.body.spin)))
    assert rig.do(rig.chassis.turn_to_angle, 120, max_speed=60).reason == "arrived"
    assert 55 < max(spins) < 69


def test_exit_speed_passes_through_still_turning(rig):
    rig.do(rig.chassis.turn_to_angle, 90, exit_speed=150)
    assert heading_miss(rig, 90) < 4
    assert -math.degrees(rig.body.spin) == pytest.approx(150, abs=45)


def test_relative_turns_do_not_add_up_their_errors(rig):
    for _ in range(12):
        rig.do(rig.chassis.turn_by, 30)
    assert rig.body.pose[2] == pytest.approx(360, abs=1)


def test_a_new_turn_does_not_inherit_the_last_ones_settling(rig):
    first = rig.do(rig.chassis.turn_to_angle, 90, wait=False)
    rig.world.run_until(lambda: first.error < 1, 3)
    rig.do(first.cancel)
    assert rig.do(rig.chassis.turn_to_angle, 92).reason == "arrived"
    assert heading_miss(rig, 92) < 1


@pytest.mark.parametrize(("pivot", "point"), [(RIGHT, (9, 3)), (LEFT, (-6, 0)), (LEFT, (-2, -4))])
def test_a_swing_that_cannot_face_its_point_is_refused_at_once_in_words(rig, pivot, point):
    assert rig.do(rig.chassis.turn_to_point, *point, pivot=pivot).reason == "cancelled"
    rig.world.run(0.05)
    assert (rig.body.travelled, "too near to face with a swing" in rig.world.output) == (0, True)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("point", [(15, 3), (6, -9), (-5, 2)])
def test_a_swing_faces_a_point_just_outside_its_circle(rig, point, backwards):
    motion = rig.do(rig.chassis.turn_to_point, *point, pivot=RIGHT, backwards=backwards)
    assert (motion.reason, rig.spy.steps[0].miss < 2, abs(rig.body.pose[2]) < 185) == (
        "arrived",
        True,
        True,
    )
