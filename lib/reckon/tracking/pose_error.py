"""A Kalman filter for how far the odometry has strayed, which fixes reveal.

Most of that is no chance: a robot that is put down askew, or whose IMU or wheels count a little
short, strays in proportion as it drives. So the filter has five estimates: inches in x and in y,
radians askew, the IMU's share too little, and the wheels'.
"""

from ..geometry import dot

# How far off each may be when the pose has just been set, squared.
_AT_FIRST = 0.25**2, 0.25**2, 0.01**2, 0.005**2, 0.005**2
_PER_INCH = 0.0003  # square inches that the first two gain by chance, on tracking wheels


class PoseError:
    """Follows the robot from a pose that has just been set."""

    def __init__(self) -> None:
        self._estimates = [0.0] * 5
        self._table = [[_AT_FIRST[i] * (i == j) for j in range(5)] for i in range(5)]
        # For x and for y, the inches of error that one of each estimate has made by now.
        self._rows = [1.0, 0.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0, 0.0]

    def drive(self, dx: float, dy: float, turned: float, inches: float) -> None:
        """Take a step on the field, made with the robot `turned` so many radians from its start."""
        (x, y), table = self._rows, self._table
        x[2], x[3], x[4] = x[2] + dy, x[3] + dy * turned, x[4] + dx
        y[2], y[3], y[4] = -x[4], y[3] - dx * turned, x[2]
        wander = _PER_INCH * inches
        table[0][0], table[1][1] = table[0][0] + wander, table[1][1] + wander

    def shift(self) -> tuple[float, float]:
        """The (x, y) inches to add to the odometry's pose, in all."""
        (x, y), (off_x, off_y, askew, imu, wheels) = self._rows, self._estimates
        off_x += x[2] * askew + x[3] * imu + x[4] * wheels
        return off_x, off_y + y[2] * askew + y[3] * imu + y[4] * wheels

    def variance(self, axis: int) -> float:
        """How far off that coordinate may still be, in square inches."""
        row = self._rows[axis]
        return abs(dot(row, [dot(line, row) for line in self._table]))

    def blend(self, axis: int, miss: float, noise: float, is_surprise: bool) -> None:
        """Take a fix that is `miss` inches from the pose, with the variance `noise`."""
        row, table = self._rows[axis], self._table
        if is_surprise:
            table[axis][axis] += miss * miss
        links = [dot(line, row) for line in table]
        total = abs(dot(row, links)) + noise
        for index in range(5):
            gain = links[index] / total
            self._estimates[index] += gain * miss
            table[index] = [old - gain * link for old, link in zip(table[index], links)]
