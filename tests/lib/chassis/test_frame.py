import pytest

from bench.fleet import MECANUM, STANDARD
from reckon import CLOCKWISE
from support.watch import distance_to, heading_miss
from vex import LEFT


def routine(chassis):
    chassis.set_pose(-40, -20, 30)
    yield chassis.turn_to_angle(0, direction=CLOCKWISE)
    yield chassis.drive_to_pose(-10, 20, 90)
    yield chassis.turn_by(-60, pivot=LEFT)
    yield chassis.drive_distance(10)
    yield chassis.turn_to_point(0, -30, backwards=True)
    yield chassis.drive_to_point(chassis.pose.x + 5, -10, backwards=True)
    yield chassis.follow([(0, -10), (20, -10), (30, 10)])


@pytest.mark.parametrize(("x", "y"), [(True, False), (False, True), (True, True)])
def test_one_switch_mirrors_every_kind_of_motion(make_rig, x, y):
    def poses(**mirror):
        rig = make_rig()
        rig.chassis.mirror(**mirror)
        return rig.do(lambda: [rig.body.pose for _ in routine(rig.chassis)])

    plain, mirrored = poses(), poses(x=x, y=y)
    for (px, py, heading), found in zip(plain, mirrored, strict=True):
        assert found[:2] == pytest.approx((-px if x else px, -py if y else py), abs=1.2)
        # Unwrapped, so a turn the wrong way round would show.
        turned = (heading - plain[0][2]) * (-1 if x != y else 1)
        assert found[2] - mirrored[0][2] == pytest.approx(turned, abs=5)
    assert plain[0][2] == pytest.approx(360, abs=1)


def test_headings_are_not_flipped_twice(rig):
    rig.chassis.mirror(x=True)
    rig.do(rig.chassis.turn_to_point, 24, 24)
    rig.do(rig.chassis.drive_distance, 12)
    assert distance_to(rig, -8.5, 8.5) < 1
    assert heading_miss(rig, -45) < 1
    assert rig.chassis.pose == pytest.approx((8.5, 8.5, 45), abs=1)


def test_field_centric_sticks_go_away_from_the_driver_whichever_way_the_robot_points(make_rig):
    rig = make_rig(MECANUM)
    rig.put(0, 0, 200)
    rig.do(rig.chassis.arcade, 60, 0, facing=90)
    rig.world.run(0.7)
    x, y, _ = rig.body.pose
    assert x > 8 and abs(y) < 0.25 * x
    with pytest.raises(ValueError, match="XDrive"):
        make_rig(STANDARD).chassis.arcade(60, 0, facing=90)


@pytest.mark.parametrize(("percent", "volts"), [(9, None), (50, 3.75), (-50, -3.75), (100, 12)])
def test_the_dead_band_and_the_curve(make_rig, percent, volts):
    rig = make_rig(start=False)
    rig.chassis.set_sticks(dead_band=10, curve=0.5)
    rig.chassis.tank(percent, percent)
    assert rig.chassis._inner.drive.volts == (volts and pytest.approx([volts] * 2))
