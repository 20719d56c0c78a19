from math import radians

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.fleet import MECANUM, STANDARD, X_DRIVE
from reckon.control.feedforward import DriveFigures, DriveModel
from reckon.geometry import Axes, wheel_row
from reckon_tools.world.field import INCH

TANK = [wheel_row(x, 0, 0) for x in (-6, 6)]
CORNERS = [wheel_row(x, y, radians(-45 if x * y > 0 else 45)) for y in (6, -6) for x in (-6, 6)]


def model_of(rows, max_volts=12):
    return DriveModel(DriveFigures(rows, 76, 3, 15, 6, 7.5, 7.5, max_volts, False, True), {})


def axes(size):
    return st.builds(Axes, *[st.floats(-limit, limit) for limit in (size, size, size / 6)])


@given(st.sampled_from([TANK, CORNERS]), st.floats(3, 12), axes(200), axes(1e5))
def test_no_command_exceeds_max_volts(rows, max_volts, speeds, wanted):
    volts = model_of(rows, max_volts).command(speeds, wanted).volts
    assert max(map(abs, volts)) <= max_volts


@pytest.mark.parametrize(
    ("robot", "axis"),
    [
        *((robot, axis) for robot in (STANDARD, X_DRIVE, MECANUM) for axis in ("forward", "turn")),
        (X_DRIVE, "right"),
        (MECANUM, "right"),
    ],
    ids=lambda each: getattr(each, "drive", each),
)
def test_its_volts_alone_accelerate_the_simulated_robot_about_as_asked(make_rig, robot, axis):
    """With no feedback, and against physics that shares nothing with the model."""

    def speed_after(share):
        rig = make_rig(robot, start=False)
        model = DriveModel(DriveFigures(*rig.spy.declared.figures), {})
        wanted, still, speed = share * getattr(model, axis).max_acceleration, Axes(0, 0, 0), 0
        for _ in range(30):
            speeds, accelerations = (still._replace(**{axis: each}) for each in (speed, wanted))
            rig.power(*model.command(speeds, accelerations).volts)
            rig.world.run(0.005)
            speed = getattr(Axes(rig.body.vx / INCH, rig.body.vy / INCH, -rig.body.spin), axis)
        return speed, wanted

    # Friction takes the same from both. The volts act for 0.14 s.
    (slow, gently), (fast, hard) = speed_after(0.35), speed_after(0.65)
    assert fast - slow == pytest.approx((hard - gently) * 0.14, rel=0.25)


def test_turning_comes_before_travel_at_top_speed():
    model = model_of(TANK)
    given_ = model.command(Axes(0, model.forward.top_speed, 0), Axes(0, 500, 10)).accelerations
    assert given_.turn == pytest.approx(10)
    assert given_.forward < 0
