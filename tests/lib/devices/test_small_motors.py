"""5.5 W motors pull with the others, whether a brain clips their volts or rescales them."""

from dataclasses import replace

import pytest

from bench.fleet import FLEET, PHYSICS
from bench.rig import calibrated

MIXED = FLEET["55 W"]
BIG, SMALL = 0, 2
either_way = pytest.mark.parametrize("clips", [False, True])


def share_of_small(rig):
    """Its volts over a big motor's, each as a share of its own full power, at half of that."""
    rig.do(rig.chassis.tank, 50, -50)
    rig.world.run(0.1)
    return rig.world.motors[SMALL].volts / rig.world.motors[BIG].volts


@either_way
@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
def test_they_are_found_out_within_the_first_few_motions(make_rig, clips, physics):
    rig = make_rig(MIXED.really(small_motors_clip=clips, **physics))
    for x, y in (0, 30), (30, 30), (-20, 0):
        rig.do(rig.chassis.drive_to_point, x, y, max_speed=45)
    assert rig.chassis._inner.drive.small_check is None
    assert share_of_small(rig) == pytest.approx(1, abs=0.01)


def test_until_then_a_brain_that_clips_gives_them_more_than_their_share(make_rig):
    assert share_of_small(make_rig(MIXED.really(small_motors_clip=True))) == pytest.approx(1.5)


@either_way
def test_calibration_finds_out_and_its_line_holds_from_the_start(make_rig, clips):
    robot = calibrated(MIXED.really(small_motors_clip=clips))
    assert f"small_motor_volts={8 if clips else 12}" in robot.tuning
    assert share_of_small(make_rig(robot)) == pytest.approx(1, abs=0.01)


def test_a_drive_with_none_has_no_such_figure():
    assert "small_motor_volts" not in calibrated(replace(MIXED, small_motors=0)).tuning
