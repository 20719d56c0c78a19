import itertools
import math

import pytest

import vex
from bench.fleet import IMU_PORT, STANDARD
from reckon_tools.world.sway import GRAVITY
from support.watch import record


def accelerating(make_rig, **truth):
    """A rig that has been at full power for a fifth of a second, and its acceleration in g."""
    rig = make_rig(STANDARD.really(**truth), start=False)
    rig.power(12, 12)
    rig.world.run(0.2)
    return rig, rig.body.acceleration[0] / GRAVITY


def test_a_tall_robots_weight_moves_back_as_it_accelerates(make_rig):
    rig, g = accelerating(make_rig, mass_height=4)
    tyres = rig.body.rubs[::2]
    assert sum(tyre.limit for tyre in tyres) == pytest.approx(0.9 * 15 * 4.448, rel=0.001)
    # The wheels are 5 in apart. About their centre, the loads balance the push at 4 in high.
    back, middle, front = (tyre.limit for tyre in tyres[:3])
    assert 5 * (back - front) / (back + middle + front) == pytest.approx(4 * g, rel=0.3)


def test_a_nose_heavy_robot_rests_on_its_front_wheels(make_rig):
    rig = make_rig(STANDARD.really(mass_ahead=1.5), start=False)
    back, middle, front = (tyre.limit for tyre in rig.body.rubs[:6:2])
    assert 5 * (front - back) / (back + middle + front) == pytest.approx(1.5)


def test_a_rocking_robot_tilts_and_rings_at_six_hertz(make_rig):
    rig, g = accelerating(make_rig, rocking=5)
    assert rig.world.devices[IMU_PORT].orientation(vex.PITCH) == pytest.approx(5 * g, rel=0.35)
    rig.body.pinned = True
    rig.world.run(0.01)
    pitches = record(rig, lambda: rig.body.rock[0])
    rig.world.run(1)
    crossings = sum(a * b < 0 for a, b in itertools.pairwise(pitches))
    assert crossings in (11, 12)


def test_false_tilt_follows_the_accelerometer_slowly(make_rig):
    rig, g = accelerating(make_rig, false_tilt=2)
    expected = math.degrees(math.atan(g)) * 0.18 / 2
    assert rig.world.devices[IMU_PORT].orientation(vex.PITCH) == pytest.approx(expected, rel=0.2)
    assert rig.body.rock == (0, 0)


def test_a_stiff_left_side_pulls_the_robot_to_the_left(make_rig):
    rig, _ = accelerating(make_rig, stiff_side=1.7)
    rig.world.run(0.4)
    assert rig.body.pose[2] < -2
