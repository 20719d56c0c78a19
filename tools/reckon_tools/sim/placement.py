"""Where a program's own coordinates lie on the field."""

import cmath
import math
from dataclasses import dataclass

from .steps import Point, Pose


@dataclass(frozen=True)
class Placement:
    """What the program calls the pose `own` is really the pose `real`."""

    own: Pose = (0.0, 0.0, 0.0)
    real: Pose = (0.0, 0.0, 0.0)

    @property
    def inverse(self) -> "Placement":
        return Placement(self.real, self.own)

    def heading(self, degrees: float) -> float:
        return degrees + self.real[2] - self.own[2]

    def point(self, x: float, y: float) -> Point:
        if self.own == self.real:
            return x, y
        turn = cmath.rect(1, -math.radians(self.heading(0)))
        place = complex(*self.real[:2]) + (complex(x, y) - complex(*self.own[:2])) * turn
        return place.real, place.imag

    def pose(self, pose: Pose) -> Pose:
        return *self.point(*pose[:2]), self.heading(pose[2])
