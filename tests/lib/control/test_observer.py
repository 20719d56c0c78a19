import random

import numpy as np
import pytest

from reckon.control import observer as module
from reckon.control.observer import Observer

DT = 0.01


def estimates(observer):
    names = "position", "velocity", "disturbance", "friction", "gain"
    return np.array([getattr(observer, name) for name in names])


def test_it_is_the_textbook_kalman_filter():
    """The robot keeps moving forward, so that its law is linear."""
    chance, observer = random.Random(0), Observer(30.0, 25.0, 1.0)
    x, p = estimates(observer), np.array(observer.covariance.rows)
    noises = dict(module._PROCESS_NOISE)
    q, h = np.diag([noises.get(state, 0) for state in range(5)]) * DT, np.eye(1, 5)
    position, velocity = 0.0, 30.0
    for _ in range(200):
        commanded = chance.uniform(-100, 190)
        velocity += (0.8 * commanded - 30) * DT
        position += velocity * DT
        reading = chance.gauss(position, 0.01)

        f, pushes = np.eye(5), np.array([1, -1, commanded])
        f[0, 1], f[0, 2:], f[1, 2:] = DT, pushes * DT**2 / 2, pushes * DT
        x, p = f @ x, f @ p @ f.T + q
        r = module._READING_NOISE**2 + (module._READING_JITTER * x[1]) ** 2
        k = p @ h.T / (h @ p @ h.T + r)
        x, p = x + k[:, 0] * (reading - x[0]), (np.eye(5) - k @ h) @ p

        observer.predict(commanded, DT)
        observer.correct(reading)
        assert estimates(observer) == pytest.approx(x, rel=1e-6, abs=1e-9)
        assert np.array(observer.covariance.rows) == pytest.approx(p, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("gain", [0.5, 1, 1.3])
def test_it_learns_a_robots_gain_and_then_asks_for_what_gives_the_acceleration(gain):
    observer, position, velocity = Observer(40.0, 25.0, 1.0), 0.0, 40.0
    for tick in range(300):
        commanded = 25 / gain + (150 if tick % 40 < 20 else -150)
        before, velocity = velocity, velocity + (gain * commanded - 25) * DT
        position += (before + velocity) * DT / 2
        observer.predict(commanded, DT)
        observer.correct(position)
    assert observer.gain == pytest.approx(gain, abs=0.05)
    assert gain * observer.command_for(100, velocity) - 25 == pytest.approx(100, abs=8)


def test_friction_stops_the_forecast_robot_and_never_reverses_it():
    position, velocity = Observer(5.0, 25.0, 1.0).forecast([(10, 0.0)] * 50)
    assert (position, velocity) == pytest.approx((5**2 / 2 / 25, 0), abs=0.001)
