"""A tall robot leans as it accelerates, which moves its weight from wheel to wheel. SI units.

The body is a damped spring. The acceleration that it has caught up with sets both its tilt and
the load on each wheel.
"""

import math
from collections.abc import Callable

from .body import Body

GRAVITY = 9.81
_RINGING = 6 * math.tau  # rad/s
_DAMPING = 0.2  # of critical


class Sway:
    """A centre of mass that is `height` metres up, on a body that tilts by `rocking` rad per g.

    `load_wheels` is given the (nose, left) spot on the floor through which the weight acts.
    """

    def __init__(
        self, height: float, rocking: float, load_wheels: Callable[[float, float], None]
    ) -> None:
        self._height, self._rocking, self._load_wheels = height, rocking, load_wheels
        # In g: the real part is along the nose, and the imaginary part to the left.
        self._lean = self._lean_rate = 0j

    def step(self, body: Body, dt: float) -> None:
        felt = complex(*body.acceleration[:2]) / GRAVITY
        spring = _RINGING**2 * (felt - self._lean) - 2 * _DAMPING * _RINGING * self._lean_rate
        self._lean_rate += spring * dt
        self._lean += self._lean_rate * dt
        body.rock = self._rocking * self._lean.real, self._rocking * self._lean.imag
        spot = complex(*body.balance) - self._height * self._lean
        self._load_wheels(spot.real, spot.imag)
