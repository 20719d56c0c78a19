import itertools
import math

import pytest

from bench.fleet import FLEET, STANDARD
from bench.paths import DRIVES, follow
from reckon_tools.world.field import INCH
from support.watch import distance_to, heading_miss, record, speed


def circle(radius, count, turns=1):
    angles = [turns * math.tau * n / count for n in range(count + 1)]
    return [(radius - radius * math.cos(a), radius * math.sin(a)) for a in angles]


PATHS = {
    "a loop that ends at its start": circle(18, 60),
    "twice round a tight circle": circle(9, 600, 2),
    "a figure of eight": circle(14, 40) + [(-x, y) for x, y in circle(14, 40)],
    "a wave": [(10 - 10 * math.cos(y / 8), y) for y in range(56)],
    "square corners": [(0, 0), (0, 30), (30, 30), (30, -10)],
    "there and back": [(0, 0), (0, 30), (2, 5), (20, 5)],
    "doubled points": [(0, 0), (0, 0), (0, 12), (0, 12), (0, 12.01), (5, 30), (5, 30)],
    "a start some way off": [(-20, -20), (-20, 10), (-10, 30)],
    "one point": [(10, 20)],
    "no length": [(0, 0), (0, 0)],
}


def off_path(point, path):
    def to_segment(a, b):
        along, whole = complex(*point) - complex(*a), complex(*b) - complex(*a)
        share = max(0, min(1, (along / whole).real)) if whole else 0
        return abs(along - share * whole)

    return min(to_segment(a, b) for a, b in itertools.pairwise([(0, 0), *path]))


@pytest.mark.parametrize("name", ["standard", "all omni", "heavy, 4 motors", "X-drive"])
@pytest.mark.parametrize("shape", PATHS)
def test_a_path_is_driven_whole_and_closely(make_rig, name, shape):
    rig, path = make_rig(FLEET[name]), PATHS[shape]
    places = record(rig, lambda: rig.body.pose[:2])
    motion = rig.do(rig.chassis.follow, path)
    rig.world.run(0.4)
    assert motion.reason == "arrived"
    assert distance_to(rig, *path[-1]) < 1
    assert max(min(math.dist(point, place) for place in places[::4]) for point in path[::5]) < 3.5
    if shape not in ("a start some way off", "one point"):
        assert (
            max(
                off_path(place, path[:: len(path) // 100 + 1] + path[-1:]) for place in places[::20]
            )
            < 2.5
        )
    assert rig.body.travelled / INCH >= 0.9 * sum(map(math.dist, path, path[1:]))


def test_backwards_along_near_identical_points(rig):
    rig.do(rig.chassis.follow, [(0, 0), (0, 0), (0, -0.01), (0, -24)], backwards=True)
    assert distance_to(rig, 0, -24) < 1
    assert heading_miss(rig, 0) < 1


def test_it_slows_for_a_curve_and_more_on_omni_wheels(make_rig):
    def speed_in_the_curve(robot):
        rig = make_rig(robot)
        rig.put(0, -55, 0)
        path = [(0, -55), *circle(12, 20, 0.5), (24, -55)]
        speeds = record(rig, lambda: (rig.body.pose[1], speed(rig)))
        rig.do(rig.chassis.follow, path)
        assert max(each for _, each in speeds) > 50
        return max(speeds)[1]

    assert 40 > speed_in_the_curve(STANDARD) > speed_in_the_curve(FLEET["all omni"]) + 5


def test_progress_and_exit_speed(rig):
    motion = rig.do(rig.chassis.follow, [(0, 0), (0, 20), (10, 45)], exit_speed=20, wait=False)
    rig.do(motion.wait_until, 15)
    assert rig.body.pose[1] == pytest.approx(15, abs=1.5)
    rig.do(motion.wait)
    assert speed(rig) == pytest.approx(20, abs=10)


@pytest.mark.parametrize("path", [[], "path.txt", [1, 2], [(0, 0), (math.nan, 1)], [(0,)]])
def test_a_bad_path_is_refused(rig, path):
    with pytest.raises(ValueError, match=r"^path must be"):
        rig.do(rig.chassis.follow, path)


@pytest.mark.parametrize("number", range(24))
def test_hairpins_kinks_and_cusps_are_followed_within_2_5_inches(number):
    found = follow(DRIVES[number % len(DRIVES)], 100 + number)
    assert (found.reason, found.stray < 2.5, found.skipped < 3) == ("arrived", True, True)


@pytest.mark.parametrize("width", [0.3, 1, 2, 3, 4, 5, 6, 8, 12])
def test_a_hairpin_of_any_width(rig, width):
    rig.put(0, -20, 0)
    rig.do(rig.chassis.follow, [(0, -20), (0, 20), (width, 20), (width, -20)])
    (step,) = rig.spy.steps
    assert (step.stray < 2.5, max(y for _, y in step.trail) > 18) == (True, True)


def test_a_sharp_corner_just_after_a_cusp_is_not_cut(rig):
    path = [(0, 0), (0, 10.5), (-3.1, 8), (-4.8, 12.3), (-8.7, 13.7)]
    rig.do(rig.chassis.follow, path)
    (step,) = rig.spy.steps
    assert min(math.dist(place, path[2]) for place in step.trail) < 1
