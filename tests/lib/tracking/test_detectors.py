"""Each detector, on numbers that were recorded from the simulator as ordinary logs.

Silent sensors and wild readings are in test_channel.py.
"""

import pytest

from reckon.tracking.health import REVERSED, SOUND, STOPPED, SUSPECT
from reckon.tracking.residual import ResidualTest
from reckon_tools.logs.log import read_log
from reckon_tools.logs.replay import make_tracker, tracked
from support.watch import ROOT

FORWARD_WHEEL = 1


def ticks_of(name):
    """The tracker after each row of a recording, with the true y then."""
    log = read_log(ROOT / "tests" / "support" / "recorded" / f"{name}.csv")
    tracker = make_tracker(log, log.sensors)
    for _, y in zip(tracked(log, tracker), log.column("true_y"), strict=True):
        yield tracker, y


def states_of(name):
    states = [tracker.channels[FORWARD_WHEEL].health.state for tracker, _ in ticks_of(name)]
    return list(dict.fromkeys(states))


def test_a_steady_residual_fails_the_test_only_if_it_is_over_its_allowance():
    small, large = ResidualTest(0.5), ResidualTest(0.5)
    for _ in range(50):
        small.update(0.2, 0.25, 0.8)
        large.update(0.5, 0.25, 0.8)
    assert (small.has_failed, large.has_failed) == (False, True)
    assert large.ratio == pytest.approx(2.5 / 1.75, rel=0.001)


def test_a_failed_test_is_passed_again_only_at_half_of_the_ratio():
    test, verdicts = ResidualTest(1), []
    for residual in 0.9, 1.1, 0.9, 0.6, 0.4, 0.9:
        test.update(residual, 0, 0)
        verdicts.append(test.has_failed)
    assert verdicts == [False, True, True, True, False, False]


def test_a_wheel_that_stops_counting_is_doubted_and_then_left_out():
    assert states_of("stopped") == [SOUND, SUSPECT, STOPPED]


def test_a_lifted_wheel_is_left_out_while_it_still_spins():
    channels = (tracker.channels[FORWARD_WHEEL] for tracker, _ in ticks_of("lifted"))
    assert not next(each for each in channels if each.health.state == STOPPED).is_still


def test_a_reversed_wheel_is_found_within_two_inches():
    states = ((each.channels[FORWARD_WHEEL].health.state, y) for each, y in ticks_of("reversed"))
    assert next(y for state, y in states if state == REVERSED) < 2


@pytest.mark.parametrize("name", ["stopped", "lifted", "reversed"])
def test_none_of_those_is_blamed_on_the_drive(name):
    assert not any(tracker.drive.is_slipping for tracker, _ in ticks_of(name))


def test_wheels_that_spin_at_a_wall_slip_first_and_are_then_blocked():
    seen = [(t.drive.is_slipping, t.drive.block.is_blocked, y > 62.5) for t, y in ticks_of("wall")]
    stages = [(False, False, False), (False, False, True), (True, False, True), (True, True, True)]
    assert list(dict.fromkeys(seen)) == stages


def test_shaking_is_measured_and_is_no_slip_or_shove():
    for tracker, _ in ticks_of("shaking"):
        drive = tracker.drive
        assert not (drive.is_slipping or drive.is_pushed_far() or drive.accelerometer.is_jolted)
    assert 0.6 < drive.accelerometer.shaking < 1.6
