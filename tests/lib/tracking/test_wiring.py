"""A robot that is not as it was declared is stopped or told. A sound one never is."""

import pytest

from bench.fleet import FORWARD_PORT, IMU_PORT, PHYSICS, STANDARD
from bench.miswiring import MISWIRINGS, falsely_stopped, miswired, one_wheel_reversed
from reckon_tools.world.wiring import Wiring
from support.command import reckon, simulate
from support.watch import distance_to, heading_miss, printed, record

ADVICE = {
    "the right side reversed": "the right motors (ports 4, 5, 6) run backwards: flip their True",
    "two of its three motors": "the left motors (ports 2, 3) run backwards",
    "both sides reversed": "the left and right motors (ports 1, 2, 3, 4, 5, 6) run backwards",
    "the sides swapped": "left and right are swapped",
    "the tracking wheels swapped": "tracking wheel 1 (port 11) and tracking wheel 2 (port 12) are",
    "one wheel of an X-drive": "the front left motors (port 1) run backwards",
    "one side of a mecanum": "the front right and back right motors (ports 3, 4, 7, 8) run",
    "IMU only: the right side": "the right motors (ports 4, 5, 6) run backwards",
}


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
@pytest.mark.parametrize("name", ADVICE)
def test_it_is_stopped_within_18_inches_and_only_the_cause_is_named(name, physics):
    robot, wiring = MISWIRINGS[name]
    found = miswired(robot.really(**physics), wiring, "drive")
    assert (found.message.startswith(ADVICE[name]), found.inches < 18) == (True, True), found
    assert found.printed.count("reckon:") == 1


@pytest.mark.parametrize("motion", ["turn", "pose", "path", "arc", "push"])
@pytest.mark.parametrize("name", ["the right side reversed", "IMU only: both sides"])
def test_that_holds_in_any_motion(name, motion):
    found = miswired(*MISWIRINGS[name], motion)
    assert ("flip" in found.message, found.inches < 18) == (True, True), found


@pytest.mark.parametrize("seed", [100, 110, 119])
def test_a_reversed_wheel_that_the_others_hold_almost_still_is_found_by_the_imu_alone(seed):
    assert "flip" in one_wheel_reversed(tracking_wheels=0, seed=seed).message


@pytest.mark.parametrize("seed", [112, 115, 137])
def test_a_reversed_wheel_is_found_while_the_four_fight_and_the_robot_creeps_off(seed):
    found = one_wheel_reversed(tracking_wheels=1, seed=seed)
    assert ("flip" in found.message, found.inches < 18) == (True, True), found


def test_a_reversed_side_is_found_beside_a_reversed_tracking_wheel():
    found = miswired(STANDARD, Wiring(frozenset({3, 4, 5, 11})), "drive")
    assert ("run backwards" in found.message, found.inches < 18) == (True, True), found


@pytest.mark.parametrize(
    ("ports", "named"),
    [
        (range(3), r"left motors \(ports 1, 2, 3\)"),
        (range(3, 6), r"right motors \(ports 4, 5, 6\)"),
        (range(6), "some motors"),
    ],
)
def test_a_robot_that_jams_against_the_wall_that_it_starts_at_is_told_of_its_wiring(
    make_rig, ports, named
):
    rig = make_rig(STANDARD.really(wiring=Wiring(frozenset(ports))))
    rig.put(0, -62.75, 0)
    with pytest.raises(Exception, match=f"{named} may run backwards"):
        rig.do(rig.chassis.drive_distance, 48)
    assert distance_to(rig, 0, -62.75) < 18


def test_one_that_scrapes_along_that_wall_until_it_times_out_is_told_too(make_rig):
    rig = make_rig(STANDARD.really(wiring=Wiring(frozenset(range(3))), **PHYSICS["creeping tyres"]))
    rig.put(-62.75, -37, 90)
    assert rig.do(rig.chassis.drive_to_point, -30, -20).reason == "timeout"
    rig.world.run(0.2)
    assert "the left motors (ports 1, 2, 3) may run backwards" in rig.world.output


def test_a_later_stall_is_not_put_down_to_the_wiring(rig):
    rig.put(0, 40, 0)
    with pytest.raises(Exception, match="clear the way") as stall:
        rig.do(rig.chassis.drive_distance, 48)
    assert "backwards" not in str(stall.value)


def test_no_later_motion_moves_it_but_the_sticks_do(make_rig):
    rig = make_rig(STANDARD.really(wiring=Wiring(frozenset({3, 4, 5}))))
    for _ in range(3):
        with pytest.raises(RuntimeError, match="run backwards"):
            rig.do(rig.chassis.drive_distance, 48)
    assert distance_to(rig, 0, 0) < 18
    rig.do(rig.chassis.arcade, 50, 0)
    assert rig.world.is_powered


@pytest.mark.parametrize("port", [FORWARD_PORT, IMU_PORT])
def test_one_reversed_sensor_is_only_left_out(make_rig, port):
    rig = make_rig(STANDARD.really(wiring=Wiring(frozenset({port}))))
    rig.do(rig.chassis.turn_to_angle, 90)
    rig.do(rig.chassis.drive_to_point, 30, 0)
    assert (distance_to(rig, 30, 0) < 3, "counts backwards" in printed(rig)) == (True, True)


@pytest.mark.parametrize("number", [*range(17), 2616, 2778, 2905, 4621, 7240, 8055, 9145])
def test_a_sound_robot_that_is_shoved_in_its_first_motion_is_told_nothing(number):
    assert falsely_stopped(number) == ""


def test_the_nudge_of_a_first_drive_is_slight(rig):
    misses = record(rig, lambda: heading_miss(rig, 0))
    rig.do(rig.chassis.drive_distance, 24)
    assert (0.1 < max(misses) < 1.5, distance_to(rig, 0, 24) < 0.5) == (True, True)


@pytest.mark.parametrize(
    ("truth", "words"),
    [
        ({"tracker_diameter": 2.75}, ["rolls 27% less"]),
        ({"wheel_rpm": 600}, ["rolls 33% more"]),
        ({"tracker_diameter": 2.2}, []),
    ],
)
def test_sizes_that_disagree_by_over_15_percent_get_one_message(make_rig, truth, words):
    rig = make_rig(STANDARD.really(**truth))
    for inches in 36, -36, 36, -36:
        rig.do(rig.chassis.drive_distance, inches)
    told = [fault.message for fault in rig.chassis.faults if "wheel_rpm" in fault.message]
    assert [message[:14] for message in told] == words


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--reversed", "1,2,3"], "the left motors (ports 1, 2, 3) run backwards"),
        (["--swapped", "sides"], "left and right are swapped"),
        (["--swapped", "11,12"], "exchange their ports"),
    ],
)
def test_the_command_miswires_the_robot(write, options, words):
    entry = write(main=STANDARD.source() + "chassis.start()\nchassis.drive_distance(48)")
    assert words in simulate(entry, *options)["errors"][0]


@pytest.mark.parametrize(
    "option", ["--reversed=8", "--reversed=1,22", "--swapped=1,11", "--swapped=1", "--swapped=1,1"]
)
def test_a_miswiring_that_cannot_be_is_refused(write, option):
    result = reckon("sim", write(main=STANDARD.source()), option)
    assert (result.exit_code, result.stderr.startswith(option.split("=")[0])) == (1, True)
