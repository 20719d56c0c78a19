"""The drive has one owner, and stops when that ends."""

import pytest

import vex
from bench.fleet import STANDARD
from reckon_tools.world.field_control import Mode
from support.watch import distance_to, printed, record, speed


def compete(rig, driver=print, routine=print):
    rig.do(rig.globals["compete"], rig.chassis, routines=[("", routine)], driver=driver)


@pytest.mark.parametrize("numbers", [True, False])
@pytest.mark.parametrize("ending", [lambda: [][0], lambda: None], ids=["crash", "return"])
@pytest.mark.parametrize("mode", [Mode.DRIVER, Mode.AUTONOMOUS])
def test_the_drive_stops_when_the_function_that_pushed_the_sticks_ends(
    make_rig, mode, ending, numbers
):
    rig = make_rig(STANDARD.really(thread_numbers=numbers), start=False)

    def function():
        rig.chassis.arcade(80, 0)
        vex.wait(100)
        ending()

    compete(rig, function, function)
    rig.world.field.switch(mode)
    rig.world.run(0.09)
    assert rig.world.is_powered
    rig.world.run(0.03)
    assert not rig.world.is_powered
    rig.world.errors.clear()


def test_a_routine_that_crashes_takes_its_motion_with_it(make_rig):
    rig = make_rig(start=False)
    compete(rig, routine=lambda: [rig.chassis.drive_distance(60, wait=False), 1 / 0])
    rig.world.field.switch(Mode.AUTONOMOUS)
    rig.world.run(0.1)
    assert (rig.world.is_powered, type(rig.world.errors.pop())) == (False, ZeroDivisionError)


@pytest.mark.parametrize("ending", ["crash", "kill", "hang"])
def test_a_drivers_loop_that_falls_silent_loses_the_drive_without_compete(rig, ending):
    def loop():
        for _ in range(20):
            rig.chassis.tank(30, 30)
            vex.wait(20)
        vex.wait(9000) if ending == "hang" else [][0]

    thread = vex.Thread(loop)
    rig.world.run(0.39)
    if ending == "kill":
        thread.stop()
    assert rig.world.is_powered
    rig.world.run(0.38)
    assert (rig.world.is_powered, printed(rig).count("crashed or is waiting")) == (False, 1)
    rig.world.errors.clear()
    rig.do(rig.chassis.tank, 30, 30)
    assert rig.world.is_powered


def test_a_single_call_drives_until_the_next(rig):
    def routine():
        for percent in 0, 20, 30:
            rig.chassis.tank(percent, percent)
            vex.wait(50)
        vex.wait(1500)

    rig.do(routine)
    assert (rig.world.is_powered, printed(rig)) == (True, "")


def test_a_loop_may_wait_a_moment_for_a_piston(rig):
    def loop():
        for turn in range(30):
            rig.chassis.tank(30, 30)
            vex.wait(300 if turn == 15 else 20)

    rig.do(rig.chassis.tank, 30, 30)
    powered = record(rig, lambda: rig.world.is_powered)
    rig.do(loop)
    assert all(powered)


def test_stop_cancels_the_running_motion_and_those_that_wait(rig):
    motions = [rig.do(rig.chassis.drive_distance, 48, wait=False)]
    for _ in range(2):
        vex.Thread(lambda: motions.append(rig.chassis.turn_by(90)))
    rig.world.run(0.3)
    rig.do(rig.chassis.stop)
    assert not rig.world.is_powered
    powered = record(rig, lambda: rig.world.is_powered)
    rig.world.run(1)
    assert ([each.reason for each in motions], any(powered)) == (["cancelled"] * 3, False)
    assert rig.do(rig.chassis.drive_to_point, 0, 0, backwards=True).reason == "arrived"


@pytest.mark.parametrize("start", [True, False])
def test_stop_brakes_a_robot_on_the_sticks_even_if_it_is_set_to_coast(make_rig, start):
    rig = make_rig(start=start)
    rig.do(rig.chassis.set_stopping, vex.COAST)
    rig.do(rig.chassis.tank, 80, 80)
    rig.world.run(0.4)
    rig.do(rig.chassis.stop)
    rig.world.run(0.5)
    assert speed(rig) < 2


def test_a_motion_takes_the_drive_from_the_sticks_and_keeps_it_when_they_are_centred(rig):
    rig.do(rig.chassis.tank, 30, 30)
    motion = rig.do(rig.chassis.drive_to_point, 0, 30, wait=False)
    rig.do(rig.chassis.tank, 0, 0)
    rig.do(motion.wait)
    assert (motion.reason, distance_to(rig, 0, 30) < 1) == ("arrived", True)


def test_curvature_keeps_its_radius_at_any_speed_and_turns_on_the_spot(make_rig):
    def volts(forward, turn):
        rig = make_rig(start=False)
        rig.do(rig.chassis.curvature, forward, turn)
        rig.world.run(0.02)
        return [rig.world.motors[0].command.value * -1, rig.world.motors[3].command.value]

    assert volts(20, 50) == pytest.approx([3.6, 1.2])
    assert volts(60, 50) == pytest.approx([10.8, 3.6])
    assert volts(-20, 50) == pytest.approx([-1.2, -3.6])
    assert volts(3, 50) == pytest.approx([6, -6])
