"""Sensors that look out at the field."""

import math

from reckon_tools.world.field import INCH, sight

from ._device import SmartDevice
from ._inertial import MotionSensor
from ._threads import Arguments, Callback, Event, on_change
from ._units import DEGREES, IN_DEGREES, IN_MM, MM, ObjectSizeType, pick

_NOTHING = 9999.0
# As in one robot's logs: seconds between packets, and by which a reading's age varies each way.
_PERIOD, _JITTER = 0.035, 0.010
# Something that crosses a beam stays this many seconds, and is so many inches short of the wall.
_VISIT, _LEAST_SHORT, _MOST_SHORT = 0.7, 1, 30


class Distance(SmartDevice):
    """Sees the field once the simulator knows where it is mounted, and until then nothing."""

    def __init__(self, port: int) -> None:
        if self._claim(port):
            self._random = self._world.random_for(("distance", port))
            self._short, self._next_visit = 0.0, self._random.uniform(0, _VISIT)
            self._send(self._measure, _PERIOD, self._world.truth.distance_delay)
            self._feed.jitter = lambda: self._random.uniform(-_JITTER, _JITTER)

    def _measure(self) -> tuple[float, ...]:
        world = self._world
        if self._port not in world.mounts:
            return (_NOTHING,)
        x, y, direction, height = world.mounts[self._port]
        in_sight = [each for each in world.in_sight if each.height > height * INCH]
        angle = world.body.angle - math.radians(direction)
        millimetres = 1000 * sight(*world.body.point(y * INCH, -x * INCH), angle, in_sight)
        if world.truth.distance_crowded and world.time >= self._next_visit:
            is_visited = self._random.random() < world.truth.distance_crowded
            self._short = self._random.uniform(_LEAST_SHORT, _MOST_SHORT) * 25.4 * is_visited
            self._next_visit = world.time + _VISIT
        millimetres = (millimetres - self._short) * world.truth.distance_scale
        if self._random.random() < world.truth.distance_blocked:
            millimetres *= self._random.random()
        millimetres += self._random.gauss(0, max(250, millimetres) * world.truth.distance_noise)
        return (float(round(max(20, millimetres))) if millimetres <= 2000 else _NOTHING,)

    def object_distance(self, units: object = MM) -> float:
        return self._feed.packet[0] / pick(units, IN_MM)

    def is_object_detected(self) -> bool:
        return 0 < self._feed.packet[0] < _NOTHING

    def object_size(self) -> ObjectSizeType:
        return ObjectSizeType.LARGE if self.is_object_detected() else ObjectSizeType.NONE

    def object_rawsize(self) -> int:
        return 400 if self.is_object_detected() else 0

    def object_velocity(self) -> float:
        """Not simulated."""
        return 0.0

    def changed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.object_distance, callback, arg)


class Gps(MotionSensor):
    """Mounted where its arguments say, so that it reports the robot's centre and heading."""

    def __init__(
        self, port: int, x: float = 0, y: float = 0, units: object = MM, angle: float = 0
    ) -> None:
        first = self._claim(port)
        self.set_origin(x, y, units)
        self.set_sensor_rotation(angle)
        if first:
            self._random = self._world.random_for(("gps", port))
            self._send(self._measure, 0.020, 0.040)

    def _measure(self) -> tuple[float, ...]:
        body = self._world.body
        view = sight(*body.point(*self._offset), body.angle - self._facing) / INCH
        # It is blind within 13.5 in of the wall that it faces, and clear from 20 in.
        clear = max(0.0, min(1.0, (view - 13.5) / 6.5))
        spread = 0.4 + 6 * (1 - clear)
        x, y, heading = (part + self._random.gauss(0, spread) for part in body.pose)
        return heading, *self._motion(*self._felt(0, 0)), x * 25.4, y * 25.4, round(100 * clear)

    def x_position(self, units: object = MM) -> float:
        return self._feed.packet[6] / pick(units, IN_MM)

    def y_position(self, units: object = MM) -> float:
        return self._feed.packet[7] / pick(units, IN_MM)

    def quality(self) -> int:
        return int(self._feed.packet[8])

    def set_origin(self, x: float = 0, y: float = 0, units: object = MM) -> None:
        metres = pick(units, IN_MM) / 1000
        self._offset = y * metres, -x * metres

    def set_sensor_rotation(self, value: float, units: object = DEGREES) -> None:
        self._facing = math.radians(value)

    def set_location(
        self, x: float, y: float, units: object = MM, angle: float = 0, units_r: object = DEGREES
    ) -> None:
        """A hint for a sensor that cannot see yet. It says where the robot was put down."""
        if not (self._world.is_placed or self._world.body.travelled):
            inches = pick(units, IN_MM) / 25.4
            self._world.body.place(x * inches, y * inches, angle * pick(units_r, IN_DEGREES))
            self._feed.start_afresh()

    def calibrate(self) -> None:
        """Does nothing, as on the brain."""

    def is_calibrating(self) -> bool:
        return False
