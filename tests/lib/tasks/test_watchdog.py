from dataclasses import replace

import pytest

from bench.fleet import FLEET, STANDARD
from reckon_tools.world.field import INCH
from support.watch import distance_to, printed, record_volts, speed, task_thread

WALL = 70.25 - 7.5  # where the standard robot's centre is when it touches


def stop_delay(rig, motion):
    """Seconds from touching the wall until the motors are off."""
    assert rig.world.run_until(lambda: rig.body.overlap() > -0.02 * INCH, 20)
    touched = rig.world.time
    assert rig.world.run_until(lambda: not rig.world.is_powered, 3)
    assert motion.reason == "stalled"
    return rig.world.time - touched


@pytest.mark.parametrize("name", FLEET)
def test_a_wall_stops_every_robot_within_half_a_second(make_rig, name):
    rig = make_rig(FLEET[name])
    rig.put(0, 30, 0)
    assert stop_delay(rig, rig.do(rig.chassis.drive_to_point, 0, 90, wait=False)) <= 0.5


@pytest.mark.parametrize("max_speed", [2, 5, 20])
def test_a_wall_met_slowly_stops_it_as_soon(rig, max_speed):
    rig.put(0, WALL - 3, 0)
    motion = rig.do(rig.chassis.drive_to_point, 0, 90, max_speed=max_speed, wait=False)
    assert stop_delay(rig, motion) <= 0.5


def test_wheels_that_spin_against_a_wall_do_not_hide_the_stall(make_rig):
    rig = make_rig(STANDARD.really(grip=0.2))
    rig.put(0, 50, 0)
    motion = rig.do(rig.chassis.drive_to_point, 0, 90, wait=False)
    rig.world.run_until(lambda: rig.body.overlap() > -0.02 * INCH, 5)
    rig.world.run(0.25)
    assert speed(rig) < 0.1
    assert rig.body.shafts[0].speed > 5
    rig.world.run(0.25)
    assert (motion.reason, rig.world.is_powered) == ("stalled", False)


def test_motor_encoders_alone_notice_a_wall(make_rig):
    rig = make_rig(replace(STANDARD, imu=False, wheels=()))
    rig.put(0, 50, 0)
    assert stop_delay(rig, rig.do(rig.chassis.drive_to_point, 0, 75, wait=False)) <= 0.5


@pytest.mark.parametrize(("motion", "target"), [("drive_to_point", (0, 24)), ("turn_by", (5,))])
def test_pinned_from_the_start_raises_stalled(rig, motion, target):
    rig.body.pinned, start = True, rig.world.time
    with pytest.raises(rig.globals["Stalled"], match="allow_stall=True"):
        rig.do(getattr(rig.chassis, motion), *target)
    assert rig.world.time - start <= 0.5
    assert not rig.world.is_powered


def test_a_stall_with_nobody_waiting_is_raised_once_by_the_next_motion(rig):
    rig.body.pinned = True
    rig.do(rig.chassis.drive_to_point, 0, 24, wait=False)
    rig.world.run(1)
    rig.body.pinned = False
    with pytest.raises(rig.globals["Stalled"]):
        rig.do(rig.chassis.turn_to_angle, 90)
    assert rig.do(rig.chassis.turn_to_angle, 90).reason == "arrived"


def test_after_an_allowed_stall_the_next_step_runs_afresh(make_rig):
    def first_volts(rig):
        sent = record_volts(rig)
        assert rig.do(rig.chassis.drive_to_point, 0, WALL - 24, backwards=True).reason == "arrived"
        assert distance_to(rig, 0, WALL - 24) < 1
        return max(abs(volts) for time, volts in sent if time < sent[0][0] + 0.05)

    rig = make_rig()
    rig.put(0, WALL - 13, 0)
    blocked = rig.do(rig.chassis.drive_to_point, 0, WALL + 2, allow_stall=True)
    assert (blocked.reason, blocked.error) == ("stalled", pytest.approx(2, abs=0.2))
    after_stall = first_volts(rig)
    fresh = make_rig()
    fresh.put(0, WALL, 0)
    assert after_stall < first_volts(fresh) + 0.5


def test_two_inches_short_is_arrival_only_if_the_tolerance_says_so(rig):
    rig.put(0, WALL - 13, 0)
    start = rig.world.time
    assert rig.do(rig.chassis.drive_to_point, 0, WALL + 2, tolerance=3).reason == "arrived"
    assert rig.world.time - start < 1.1


def test_taking_150_ms_to_break_free_is_no_stall(rig):
    rig.body.pinned = True
    rig.world.after(0.15, lambda: setattr(rig.body, "pinned", False))
    assert rig.do(rig.chassis.drive_to_point, 0, 24).reason == "arrived"


@pytest.mark.parametrize("name", ["standard", "stiff", "heavy, 4 motors", "mecanum"])
def test_slow_moves_and_reversals_never_trip_it(make_rig, name):
    rig = make_rig(FLEET[name])
    assert rig.do(rig.chassis.drive_to_point, 0, 2.5, max_speed=0.5).reason == "arrived"
    assert rig.do(rig.chassis.turn_by, 8, max_speed=2).reason == "arrived"
    rig.put(0, -50, 0)
    rig.do(rig.chassis.drive_to_point, 0, 0, exit_speed=80)
    assert rig.do(rig.chassis.drive_to_point, 0, -30, backwards=True).reason == "arrived"
    rig.do(rig.chassis.turn_by, 170, exit_speed=700)
    assert rig.do(rig.chassis.turn_by, -170).reason == "arrived"


@pytest.mark.parametrize("task", ["odometry", "motion"])
def test_a_task_that_stops_ticking_stops_the_drive(rig, task):
    motion = rig.do(rig.chassis.drive_to_point, 0, 48, wait=False)
    rig.world.run(0.3)
    rig.world.scheduler.kill(task_thread(rig, task))
    rig.world.run(0.11)
    assert not rig.world.is_powered
    for attempt in motion.wait, lambda: rig.chassis.turn_by(90):
        with pytest.raises(RuntimeError, match=f"the {task} task is not running"):
            rig.do(attempt)
    rig.world.run(0.1)
    assert not rig.world.is_powered
    assert printed(rig).count("not running") == 1
    rig.do(rig.chassis.tank, 50, 50)
    rig.world.run(0.3)
    assert rig.world.is_powered, "the driver must still be able to drive"


@pytest.mark.parametrize(
    ("task", "victim", "method"),
    [
        ("odometry", lambda chassis: chassis._inner.odometry.tracker, "update"),
        ("motion", lambda chassis: chassis._inner.motions.controller, "volts"),
        ("watchdog", lambda chassis: chassis._inner.drive, "find_problem"),
    ],
)
def test_an_exception_in_any_task_stops_the_drive_and_is_shown(rig, task, victim, method):
    motion = rig.do(rig.chassis.drive_to_point, 0, 48, wait=False)
    rig.world.run(0.3)
    setattr(victim(rig.chassis), method, lambda *_: 1 / 0)
    rig.world.run(0.02)
    assert not rig.world.is_powered
    with pytest.raises(RuntimeError, match=f"the {task} task failed: ZeroDivisionError"):
        rig.do(motion.wait)
    rig.world.run(0.02)
    assert "ZeroDivisionError" in printed(rig)
    assert f"{task} task failed" in "".join(rig.world.devices["brain"].screen._rows.values())

    delattr(victim(rig.chassis), method)
    rig.world.run(0.5)
    assert rig.do(rig.chassis.drive_to_point, 0, 48).reason == "arrived"
