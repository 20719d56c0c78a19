"""One match, on every kind of brain that the published facts leave possible."""

import itertools

import pytest

from bench.fleet import FORWARD_PORT, IMU_PORT, STANDARD
from reckon_tools.world.field_control import Mode
from support.watch import distance_to, heading_miss, pose_error, speed
from vex import Competition, wait

UNKNOWNS = (
    "unplugged_reads_zero", "callback_survives", "zero_volts_brakes", "thread_numbers",
    "motors_resume",
)  # fmt: skip


@pytest.mark.parametrize("answers", [*itertools.product([True, False], repeat=5)], ids=str)
def test_a_match_with_pulled_cables_and_a_routine_cut_short(make_rig, answers):
    rig = make_rig(STANDARD.really(**dict(zip(UNKNOWNS, answers, strict=True))))
    chassis, world, misses = rig.chassis, rig.world, []

    def autonomous():
        for port, seconds in (FORWARD_PORT, 0.3), (0, 0.5), (IMU_PORT, 1.1):
            world.after(seconds, lambda port=port: world.unplug(port))
        world.after(0.7, lambda: world.plug(0))
        chassis.drive_to_point(0, 30)
        chassis.turn_to_angle(90)
        wait(300)
        misses.extend([distance_to(rig, 0, 30), heading_miss(rig, 90) / 3, speed(rig)])
        chassis.drive_to_point(60, 30)
        chassis.drive_to_point(0, 0)

    def driver():
        while True:
            chassis.arcade(0, 0)
            wait(20)

    Competition(driver, autonomous)
    world.field.switch(Mode.AUTONOMOUS)
    assert world.run_until(lambda: rig.body.pose[0] > 5, 4)
    assert max(misses) < 1.5
    world.field.switch(Mode.DISABLED)
    assert world.run_until(lambda: speed(rig) < 0.001, 4)
    stopped = rig.body.pose
    world.field.switch(Mode.DRIVER)
    world.run(0.5)
    assert distance_to(rig, *stopped[:2]) < 0.05
    assert pose_error(rig)[0] < 3
