import math
from dataclasses import replace

import pytest

from bench.fleet import FORWARD_PORT, MECANUM, PHYSICS, ROUGH, STANDARD, unseen
from bench.moves import MOVES, score
from bench.rig import calibrated
from reckon import Tuning
from support.watch import pose_error, printed, record


def calibrate(rig):
    return rig.do(rig.globals["calibrate"], rig.chassis)


@pytest.mark.parametrize(
    "robot", [STANDARD, replace(STANDARD, wheels=(), imu=False), MECANUM, unseen(1), unseen(2)]
)
def test_it_fits_in_20_seconds_and_6_feet_and_prints_a_line_to_paste(make_rig, robot):
    rig = make_rig(robot)
    start, reach = rig.world.time, record(rig, lambda: max(map(abs, rig.body.pose[:2])))
    tuning = calibrate(rig)
    assert rig.world.time - start <= 20
    assert max(reach) + 13 < 36
    assert not rig.world.is_powered
    line = printed(rig).splitlines()[-1]
    assert repr(eval(line, {"Tuning": Tuning})) == repr(tuning) == line


def test_it_finds_what_was_not_declared(make_rig):
    plain = calibrate(make_rig())._inner
    odd = STANDARD.really(
        weight=20,
        friction=1.6,
        track_width=13,
        tracker_offset=0.4,
        imu_delay=0.025,
        command_delay=0.015,
    )
    rig = make_rig(odd)
    found = calibrate(rig)._inner
    assert plain["speed_per_volt"] * (12 - plain["friction"]) == pytest.approx(83, rel=0.02)
    assert found["inertia"] - plain["inertia"] == pytest.approx(5, abs=0.7)
    assert found["turn_inertia"] > 1.3 * plain["turn_inertia"]
    assert found["friction"] / plain["friction"] == pytest.approx(1.6, rel=0.12)
    assert found["track_scale"] == pytest.approx(13 / 12, rel=0.01)
    assert found["wheel_shifts"] == pytest.approx([0.4, -0.4], abs=0.03)
    assert found["imu_delay"] == pytest.approx(0.025, abs=0.002)
    assert found["command_delay"] - plain["command_delay"] == pytest.approx(0.01, abs=0.003)

    rig.put(0, 0, 0)
    rig.do(rig.chassis.turn_by, 180)
    assert pose_error(rig)[0] < 0.15, "the offsets are applied at once"
    assert calibrate(rig)._inner["wheel_shifts"] == pytest.approx(found["wheel_shifts"], abs=0.03)


@pytest.mark.parametrize("truth", [{}, {"weight": 19.5}, {"battery": 11.2}])
def test_a_calibrated_robot_lands_with_a_load_or_a_tired_battery(make_rig, truth):
    robot = calibrated(STANDARD).really(**truth)
    for moves in MOVES.values():
        assert score(make_rig(robot), moves[1]).is_hit


def knock(rig):
    rig.body.vy -= 0.4


def twist(rig):
    for step in range(40):
        rig.world.after(step * 0.0025, lambda: rig.body.slide(0, 0, math.radians(0.2)))


TROUBLE = {
    "blocked": lambda rig: setattr(rig.body, "pinned", True),
    "bumped or blocked": lambda rig: rig.world.after(2, lambda: knock(rig)),
    "bumped": lambda rig: rig.world.after(0.5, lambda: twist(rig)),
    "blocked.": lambda rig: rig.body.place(0, 52, 0),
    "port 11": lambda rig: rig.world.after(3, lambda: rig.world.unplug(FORWARD_PORT)),
}


@pytest.mark.parametrize("reason", TROUBLE)
def test_a_spoiled_run_is_refused_and_not_applied(rig, reason):
    model = rig.chassis._inner.motions.model
    TROUBLE[reason](rig)
    with pytest.raises(rig.globals["CalibrationError"], match=reason):
        calibrate(rig)
    assert not rig.world.is_powered
    assert rig.chassis._inner.motions.model is model


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
def test_a_nose_heavy_robot_has_its_drive_measured_and_its_wheels_left_alone(make_rig, physics):
    rig = make_rig(ROUGH.really(**physics))
    found = calibrate(rig)._inner
    assert {"inertia", "turn_inertia"} <= set(found)
    assert not {"wheel_shifts", "imu_delay"} & set(found)
    assert "centre its weight" in printed(rig)


def test_a_robot_with_one_stiff_side_is_measured_whole(make_rig):
    found = calibrate(make_rig(STANDARD.really(stiff_side=1.7)))._inner
    assert found["wheel_shifts"] == pytest.approx([0, 0], abs=0.03)


@pytest.mark.parametrize("robot", [STANDARD, replace(STANDARD, wheels=()), MECANUM])
def test_the_walls_give_the_imus_scale_and_the_diameters_to_a_thousandth(make_rig, robot):
    diameter = robot.wheel_diameter * 0.985
    rig = make_rig(robot.really(imu_scale=0.992, tracker_scale=1.012, wheel_diameter=diameter))
    rig.body.place(5, -58, 3)
    length = rig.body.length / 0.0254
    found = rig.do(rig.globals["calibrate_at_walls"], rig.chassis, length=length)._inner
    assert found["imu_scale"] == pytest.approx(1 / 0.992, rel=0.001)
    if robot.wheels:
        assert found["wheel_scales"] == pytest.approx([1.012] * 2, rel=0.001)
    else:
        assert found["drive_scale"] == pytest.approx(0.985, rel=0.001)


def test_the_walls_refuse_a_robot_in_mid_field(rig):
    with pytest.raises(rig.globals["CalibrationError"], match="no wall"):
        rig.do(rig.globals["calibrate_at_walls"], rig.chassis, length=15)


def test_the_first_released_line_still_loads(make_rig):
    line = (
        "Tuning(command_delay=0.007924, drive_scale=1, friction=0.7451, imu_delay=0.010008,"
        " imu_scale=1, inertia=20.368, speed_per_volt=7.3105, track_scale=1.0022,"
        " turn_friction=1.2995, turn_inertia=750.18, wheel_scales=[1, 1], wheel_shifts=[0, 0])"
    )
    assert score(make_rig(replace(STANDARD, tuning=line)), MOVES["points"][0]).is_hit


@pytest.mark.parametrize(
    ("figures", "message"),
    [
        ({"inertia": math.nan}, "inertia must be"),
        ({"kp": 1}, "no kp"),
        ({"wheel_scales": 1}, "no wheel_scales"),
    ],
)
def test_a_mangled_line_is_refused(figures, message):
    with pytest.raises(ValueError, match=message):
        Tuning(**figures)


def test_a_spin_that_is_blocked_is_refused_like_anything_else(rig):
    rig.body.place(0, -58, 0)
    rig.world.on_step.append(lambda: setattr(rig.body, "pinned", rig.body.pose[2] > 90))
    with pytest.raises(rig.globals["CalibrationError"], match="blocked"):
        rig.do(rig.globals["calibrate_at_walls"], rig.chassis, length=15)
