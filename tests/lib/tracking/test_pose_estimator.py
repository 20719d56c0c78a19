import math
import random

import numpy as np
import pytest

from reckon.geometry import Place
from reckon.tracking.pose_estimator import HEADING, IMU_SCALE, Fix, PoseEstimator, X, Y


def test_it_is_the_textbook_error_state_kalman_filter():
    chance, estimator = random.Random(0), PoseEstimator()
    x, p = np.zeros(5), np.array(estimator.covariance.rows)
    for _ in range(200):
        dx, dy, turn = chance.uniform(-5, 5), chance.uniform(-5, 5), chance.uniform(-0.3, 0.3)
        fix = Fix(chance.choice([X, Y]), chance.gauss(0, 0.5), 0.2, chance.uniform(-30, 30), False)

        f = np.eye(5)
        f[0, 2], f[0, 4], f[1, 2], f[1, 4], f[2, 3] = dy, dx, -dx, dy, turn
        x, p = f @ x, f @ p @ f.T + np.diag([0.01, 0.01, 1e-6, 0, 0])
        h = np.eye(1, 5, fix.axis) + fix.lever * np.eye(1, 5, HEADING)
        s = (h @ p @ h.T).item() + fix.variance
        k = p @ h.T / s
        x, p = x + k[:, 0] * fix.innovation, (np.eye(5) - k @ h) @ p

        estimator.predict(Place(dx, dy, turn), 0.01, 1e-6)
        assert estimator.innovation_variance(fix) == pytest.approx(s)
        estimator.correct(fix)
        assert estimator.errors == pytest.approx(x, rel=1e-6, abs=1e-10)
        assert np.array(estimator.covariance.rows) == pytest.approx(p, rel=1e-6, abs=1e-13)
        x[:3] -= estimator.take_shift()


def strayed():
    """It has driven 60 in and turned, and been found 1 in to the right."""
    estimator = PoseEstimator()
    estimator.predict(Place(0, 0, 2), 0, 0)
    estimator.predict(Place(0, 60, 0), 0.01, 0)
    estimator.correct(Fix(X, 1, 0.05, 0, False))
    return estimator


def test_a_robot_that_is_found_to_its_right_was_heading_to_the_right():
    assert 0.5 < math.degrees(strayed().errors[HEADING]) < 1


def test_the_heading_is_handed_over_a_little_at_a_time():
    estimator = strayed()
    whole = estimator.errors[HEADING]
    turns = [shift.heading for shift in iter(estimator.take_shift, None)]
    assert (max(turns) < math.radians(0.25), sum(turns)) == (True, pytest.approx(whole))


def test_a_reset_changes_only_the_coordinate_that_it_measured():
    estimator = strayed()
    errors, p = estimator.errors[:], np.array(estimator.covariance.rows)
    estimator.reset(Fix(Y, 6, 0.3, 12, False))
    errors[Y] += 6
    p[Y, :] = p[:, Y] = 0
    p[Y, Y] = 0.3
    assert estimator.errors == errors
    assert np.array(estimator.covariance.rows) == pytest.approx(p)


def test_setting_the_pose_keeps_what_is_known_of_the_imu():
    estimator = strayed()
    scale = estimator.errors[IMU_SCALE]
    estimator.restart()
    assert (estimator.errors[:3], estimator.errors[IMU_SCALE]) == ([0, 0, 0], scale)
    assert scale > 0.002
