import contextlib

import pytest

from bench.fleet import STANDARD
from reckon_tools.world.field_control import Mode
from support.watch import distance_to, printed, record_volts
from vex import Competition, Thread, wait

every_unknown = pytest.mark.parametrize(
    "robot",
    [
        STANDARD.really(callback_survives=survives, thread_numbers=numbers)
        for survives in (True, False)
        for numbers in (True, False)
    ],
    ids=["lives", "lives, no numbers", "killed", "killed, no numbers"],
)


def begin(rig, autonomous, driver=lambda: None):
    Competition(driver, autonomous)
    rig.world.run(0.1)
    rig.world.field.switch(Mode.AUTONOMOUS)


def switch(rig, mode, gap=0.0):
    if gap:
        rig.world.field.switch(Mode.DISABLED)
        rig.world.run(gap)
    rig.world.field.switch(mode)


def assert_stays_off(rig, seconds):
    rig.world.run(0.015)
    sent = record_volts(rig)
    rig.world.run(seconds)
    assert (sent, rig.world.is_powered) == ([], False)


@every_unknown
@pytest.mark.parametrize("gap", [0, 0.5])
def test_autonomous_does_not_drive_on_into_driver_control(make_rig, robot, gap):
    rig, motions = make_rig(robot), []

    def stubborn():
        for y in 48, 0, 48:
            with contextlib.suppress(Exception, SystemExit):
                motions.append(rig.chassis.drive_to_point(0, y, wait=False))
                motions[-1].wait()

    begin(rig, stubborn)
    rig.world.run_until(lambda: rig.body.pose[1] > 10, 2)
    switch(rig, Mode.DRIVER, gap)
    assert_stays_off(rig, 2)
    assert [motion.reason for motion in motions] == ["cancelled"]


@pytest.mark.parametrize("gap", [0, 0.2, 2])
@pytest.mark.parametrize("in_a_worker", [False, True])
def test_a_routine_asleep_at_the_change_never_drives_again(make_rig, gap, in_a_worker):
    rig = make_rig(STANDARD.really(callback_survives=not in_a_worker))

    def routine():
        rig.chassis.drive_to_point(0, 10)
        wait(1000)
        rig.chassis.drive_to_point(0, 40)
        wait(2000)
        rig.chassis.turn_to_angle(90)

    begin(rig, (lambda: Thread(routine)) if in_a_worker else routine)
    rig.world.run(1)
    switch(rig, Mode.DRIVER, gap)
    assert_stays_off(rig, 5)
    assert "routine" in printed(rig)


@every_unknown
@pytest.mark.parametrize("seconds", [0.3, 3])
def test_autonomous_can_be_run_again(make_rig, robot, seconds):
    rig = make_rig(robot)
    targets = iter([(0, 48), (24, 0)])
    begin(rig, lambda: rig.chassis.drive_to_point(*next(targets)))
    rig.world.run(seconds)
    switch(rig, Mode.AUTONOMOUS, gap=0.5)
    rig.world.run(4)
    assert distance_to(rig, 24, 0) < 1


@every_unknown
@pytest.mark.parametrize("seconds", [0.3, 3])
def test_the_driver_can_use_motions_even_with_a_reused_thread_number(make_rig, robot, seconds):
    rig = make_rig(robot)

    def driver():
        rig.chassis.arcade(0, 0)
        rig.chassis.drive_to_point(24, 0)

    begin(rig, lambda: rig.chassis.drive_to_point(0, 48), driver)
    rig.world.run(seconds)
    switch(rig, Mode.DRIVER, gap=0.5)
    rig.world.run(4)
    assert distance_to(rig, 24, 0) < 1


def test_a_driver_loop_that_lives_on_does_not_disturb_autonomous(rig):
    def driver():
        while True:
            rig.chassis.arcade(0, 0)
            wait(10)

    begin(rig, lambda: rig.chassis.drive_to_point(0, rig.body.pose[1] + 24), driver)
    rig.world.run(2)
    switch(rig, Mode.DRIVER)
    rig.world.run(0.5)
    switch(rig, Mode.AUTONOMOUS, gap=0.5)
    rig.world.run(2)
    assert distance_to(rig, 0, 48) < 1


def test_stick_power_is_not_resumed_after_a_disable(rig):
    begin(rig, lambda: rig.chassis.tank(40, 40))
    rig.world.run(0.3)
    assert rig.world.is_powered
    switch(rig, Mode.DRIVER, gap=0.3)
    assert_stays_off(rig, 0.5)


def test_a_motion_while_disabled_is_refused_without_ending_the_program(rig):
    Competition(print, print)
    assert rig.do(rig.chassis.drive_to_point, 0, 24).reason == "cancelled"
    assert "disabled" in printed(rig)


def test_a_killed_caller_does_not_block_later_motions(rig):
    caller = Thread(rig.chassis.drive_to_point, (0, 48))
    rig.world.run(0.3)
    caller.stop()
    assert rig.do(rig.chassis.drive_to_point, 24, 24).reason == "arrived"
