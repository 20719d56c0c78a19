import pytest

from bench.fleet import STANDARD
from bench.rig import build_source
from reckon_tools.world.field_control import Mode
from support.watch import distance_to, printed, speed
from vex import Competition, wait


def out_and_back(rig):
    _, y, heading = rig.body.pose
    return 50 + abs(y - 50) * (1 if abs(heading) > 30 else -1)


# Each motion, what shows how far it has gone, and how far that is in all.
MOTIONS = {
    "turn_to_angle": ((120,), lambda rig: rig.body.pose[2], 120),
    "turn_to_point": ((30, 0), lambda rig: rig.body.pose[2], 90),
    "turn_by": ((-200,), lambda rig: -rig.body.pose[2], 200),
    "drive_to_point": ((0, 40), lambda rig: rig.body.pose[1], 40),
    "drive_to_pose": ((0, 40, 0), lambda rig: rig.body.pose[1], 40),
    "drive_distance": ((-40,), lambda rig: -rig.body.pose[1], 40),
    "drive_arc": ((20, 360), lambda rig: rig.body.pose[2] / 2.865, 125.7),
    "follow": (([(0, 0), (0, 50), (1, 2)],), out_and_back, 98),
}  # fmt: skip


@pytest.mark.parametrize("name", MOTIONS)
def test_each_action_fires_once_at_its_place(rig, name):
    target, gone, whole = MOTIONS[name]
    fired = []
    at = [(mark, lambda mark=mark: fired.append((mark, gone(rig)))) for mark in (-15, 20, 9999)]
    motion = rig.do(getattr(rig.chassis, name), *target, max_speed=50, at=at, wait=False)
    rig.do(motion.wait)
    assert [mark for mark, _ in fired] == [20, -15, 9999]
    assert [place for _, place in fired] == pytest.approx([20, whole - 15, whole], abs=2.5)
    rig.world.run(0.5)
    assert len(fired) == 3


@pytest.mark.parametrize("name", MOTIONS)
def test_until_ends_any_motion(rig, name):
    target, gone, _ = MOTIONS[name]
    motion = rig.do(getattr(rig.chassis, name), *target, max_speed=25, until=lambda: gone(rig) > 10)
    assert (motion.reason, rig.world.is_powered) == ("finished", False)
    assert 10 < gone(rig) < 11


def test_a_push_counts_in_seconds(rig):
    start, times = rig.world.time, []
    at = [(mark, lambda: times.append(rig.world.time - start)) for mark in (0, 0.3, -0.2)]
    assert rig.do(rig.chassis.push, 4, 1, at=at).reason == "finished"
    assert times == pytest.approx([0.01, 0.31, 0.81], abs=0.02)
    assert rig.do(rig.chassis.push, 4, 9, until=lambda: True).error > 8.9


@pytest.mark.parametrize(
    "keywords", [{"tolerance": 10, "exit_speed": 30}, {"timeout": 0.2}, {"until": lambda: True}]
)
def test_an_action_fires_before_the_call_returns_when_the_motion_ends_early(rig, keywords):
    def routine():
        fired = []
        rig.chassis.drive_to_point(0, 30, at=[(28, lambda: fired.append(1))], **keywords)
        return fired[:]

    assert rig.do(routine) == [1]


@pytest.mark.parametrize("how", ["cancel", "stall", "sticks", "mode"])
def test_no_action_fires_after_a_cancel_a_stall_or_a_change_of_mode(rig, how):
    fired, motions = [], []
    at = [(mark, lambda mark=mark: fired.append(mark)) for mark in (2, 30, -1)]
    Competition(print, lambda: motions.append(rig.chassis.drive_distance(48, at=at, wait=False)))
    rig.world.field.switch(Mode.AUTONOMOUS)
    rig.world.run(0.3)
    if how == "mode":
        rig.world.field.switch(Mode.DRIVER)
    elif how == "stall":
        rig.body.pinned = True
    else:
        rig.do(motions[0].cancel if how == "cancel" else lambda: rig.chassis.tank(50, 50))
    rig.world.run(1.5)
    assert (fired, motions[0].reason) == ([2], "stalled" if how == "stall" else "cancelled")


def test_slow_and_failing_actions_hold_up_nothing(rig):
    fired = []
    at = [(1, lambda: wait(5000)), (2, lambda: 1 / 0), (20, lambda: fired.append(rig.body.pose[1]))]
    motion = rig.do(rig.chassis.drive_to_point, 0, 40, at=at, until=lambda: wait(3000))
    assert (motion.reason, rig.chassis.overruns) == ("arrived", 0)
    assert fired == [pytest.approx(20, abs=1.5)]
    assert distance_to(rig, 0, 40) < 1
    assert "an action failed: ZeroDivisionError" in printed(rig)


def test_an_until_that_fails_stops_the_robot_and_the_routine(rig):
    with pytest.raises(ZeroDivisionError):
        rig.do(rig.chassis.drive_to_point, 0, 40, until=lambda: rig.body.pose[1] > 5 and 1 / 0)
    rig.world.run(0.02)
    assert not rig.world.is_powered


def test_until_with_an_exit_speed_hands_over_on_the_move(rig):
    rig.do(rig.chassis.drive_to_point, 0, 60, exit_speed=30, until=lambda: rig.body.pose[1] > 15)
    rig.world.run(0.05)
    assert (speed(rig) > 50, rig.world.is_powered) == (True, True)


@pytest.mark.parametrize(
    ("line", "sign"),
    [
        ("chassis.start_log()", "not logging"),
        ("chassis.follow([(0, 9)])", "path must be"),
        ("chassis.push(1, 1)", "hold_heading"),
        ("chassis.drive_arc(9, 9)", "'drive_arc'"),
        ("chassis.set_pose_from_walls()", "clear view"),
        ("chassis.lend([])", "very Motors"),
        ("chassis.set_stopping(HOLD)", "HOLD or COAST"),
    ],
)
def test_a_program_carries_the_code_of_only_the_calls_that_it_makes(line, sign):
    plain = STANDARD.source() + "chassis.start()\nchassis.drive_to_point(0, 9)\n"
    assert (sign in build_source(plain).unpacked, sign in build_source(plain + line).unpacked) == (
        False,
        True,
    )
