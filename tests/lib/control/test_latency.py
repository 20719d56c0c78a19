import pytest

from bench.fleet import FLEET, LAGGING, STANDARD
from bench.moves import MOVES, score
from bench.rig import calibrated
from support.watch import heading_miss, printed

SIXTEEN = [move for moves in MOVES.values() for move in moves]


@pytest.mark.parametrize("name", LAGGING)
def test_a_lagging_robot_never_times_out_and_once_calibrated_never_misses(make_rig, name):
    declared = [score(make_rig(LAGGING[name]), move) for move in SIXTEEN]
    robot = calibrated(LAGGING[name])
    tuned = [score(make_rig(robot), move) for move in SIXTEEN]
    assert {each.reason for each in declared} == {"arrived"}
    assert [each for each in tuned if not each.is_hit] == []
    assert sum(each.seconds for each in declared) <= 24
    assert sum(each.seconds for each in tuned) <= 19


@pytest.mark.parametrize("later", [0.035, 0.085])
def test_calibration_measures_a_long_delay(later):
    def delay(robot):
        return eval(calibrated(robot).tuning, {"Tuning": dict})["command_delay"]

    late = STANDARD.really(command_delay=STANDARD.truth.command_delay + later)
    assert delay(late) - delay(STANDARD) == pytest.approx(later, abs=0.005)


def test_a_late_robot_is_told_once_to_calibrate_and_a_calibrated_one_is_not(make_rig):
    def told(robot):
        rig = make_rig(robot)
        for _ in range(3):
            rig.do(rig.chassis.turn_by, 60)
            rig.do(rig.chassis.drive_distance, 12)
        return printed(rig).count("run calibrate")

    late = LAGGING["commands 35 ms later"]
    assert (told(late), told(calibrated(late))) == (1, 0)
    assert [name for name in ("standard", "stiff", "free", "X-drive") if told(FLEET[name])] == []


@pytest.mark.parametrize("strength", [1, 0.5, 0.35])
def test_a_prompt_robot_is_never_told_that_it_is_late(make_rig, strength):
    rig = make_rig(STANDARD.really(motor_strength=strength))
    for _ in range(3):
        rig.do(rig.chassis.drive_arc, 1, 180)
        rig.do(rig.chassis.drive_distance, 12)
        rig.do(rig.chassis.turn_by, 60)
        rig.world.run(0.3)
    assert "late" not in printed(rig)


def test_a_late_robot_that_is_already_moving_still_arrives(make_rig):
    rig = make_rig(LAGGING["commands 35 ms later"])
    # It is already turning, so there is no start to time.
    rig.do(rig.chassis.tank, 25, -25)
    rig.world.run(0.3)
    assert rig.do(rig.chassis.turn_to_angle, 120).reason == "arrived"
    rig.world.run(0.3)
    assert heading_miss(rig, 120) < 1


@pytest.mark.parametrize("seconds", [0.05, 0.08, 0.12])
def test_a_start_that_is_held_up_does_no_lasting_harm(make_rig, seconds):
    def third_turn(held):
        rig = make_rig()
        rig.body.pinned = True
        rig.world.after(held, lambda: setattr(rig.body, "pinned", False))
        for _ in range(3):
            assert rig.do(rig.chassis.turn_by, 90).reason == "arrived"
            rig.world.run(0.3)
        assert printed(rig) == ""
        return rig.spy.steps[-1].end - rig.spy.steps[-1].start

    assert third_turn(seconds) == pytest.approx(third_turn(0), abs=0.03)


@pytest.mark.parametrize("name", ["standard", "free", "light, 600 rpm"])
@pytest.mark.parametrize("x", [-60, -60.3, -60.6])
def test_a_corner_that_clips_the_wall_is_not_taken_for_latency(make_rig, name, x):
    rig = make_rig(FLEET[name])
    rig.put(x + 20, -45, -90)
    rig.do(rig.chassis.drive_to_point, x, -45)
    headings = []
    rig.world.on_step.append(lambda: headings.append(rig.body.pose[2]))
    assert rig.do(rig.chassis.turn_to_angle, -218).reason == "arrived"
    turn = rig.spy.steps[-1]
    assert turn.end - turn.start < 0.9
    assert min(headings) > -218 - 12
