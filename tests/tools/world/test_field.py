import math

import pytest

from bench.fleet import STANDARD
from reckon_tools.world.field import INCH, Box, sight
from support.watch import record


def box(*inches):
    return Box(*(part * INCH for part in inches))


@pytest.mark.parametrize("width", [1, 15, 60], ids=["a post", "as wide as the robot", "a wall"])
@pytest.mark.parametrize("heading", [0, 90, 180, 270])
def test_a_robot_at_full_speed_stops_at_a_boxs_face(make_rig, width, heading):
    rig = make_rig(STANDARD, start=False)
    dx, dy = round(math.sin(math.radians(heading))), round(math.cos(math.radians(heading)))
    rig.body.boxes = [box(20 * dx, 20 * dy, 2 if dx else width, 2 if dy else width)]
    rig.body.place(-30 * dx, -30 * dy, heading)
    overlaps = record(rig, rig.body.overlap)
    rig.power(12, 12)
    rig.world.run(1.2)
    assert max(overlaps) < 0.03 * INCH
    assert rig.body.pose[:2] == pytest.approx((11.5 * dx, 11.5 * dy), abs=0.3)


@pytest.mark.parametrize(("x", "is_turned"), [(12, True), (13, False)])
def test_clipping_a_corner_turns_the_robot_and_a_near_miss_does_not(make_rig, x, is_turned):
    rig = make_rig(STANDARD, start=False)
    rig.body.boxes = [box(x, 25, 10, 10)]
    rig.power(8, 8)
    rig.world.run(1)
    assert (rig.body.pose[2] > 5, abs(rig.body.pose[2]) < 0.01) == (is_turned, not is_turned)


@pytest.mark.parametrize(
    ("start", "degrees", "inches"),
    [((0, 0), 90, 18), ((6, 0), 90, 70.25), ((0, 0), 270, 70.25), ((-20, -2), 45, 20 * 2**0.5)],
)
def test_a_beam_stops_at_the_first_thing_in_its_way(start, degrees, inches):
    seen = sight(start[0] * INCH, start[1] * INCH, math.radians(degrees), [box(0, 20, 10, 4)])
    assert seen / INCH == pytest.approx(inches)
