"""The inertial sensor, and the older gyro on a three-wire port."""

import math
from collections import deque

from reckon_tools.world.feed import STEP_US, steps
from reckon_tools.world.field import INCH
from reckon_tools.world.sway import GRAVITY

from ._device import Device, SmartDevice
from ._threads import Arguments, Callback, Event, on_change
from ._three_wire import ThreeWireDevice, ThreeWirePort, wire_name
from ._units import (
    DEGREES,
    DPS,
    IN_DEGREES,
    IN_DPS,
    LEFT,
    PITCH,
    RIGHT,
    ROLL,
    TURN_SIGNS,
    XAXIS,
    YAW,
    YAXIS,
    ZAXIS,
    AxisType,
    OrientationType,
    ThreeWireType,
    TurnType,
    pick,
)

_PERIOD = 0.010
_CALIBRATION_SECONDS = 2.0
_MAX_RATE = 1000.0  # deg/s
_MAX_G = 4.0


class Compass(Device):
    """A sensor whose packets start with the degrees that it has turned."""

    _rotation_zero = _heading_zero = 0.0
    _sign = 1

    def _degrees(self) -> float:
        return self._sign * self._feed.packet[0]

    def rotation(self, units: object = DEGREES) -> float:
        return (self._degrees() - self._rotation_zero) / pick(units, IN_DEGREES)

    def heading(self, units: object = DEGREES) -> float:
        return min(359.99, (self._degrees() - self._heading_zero) % 360) / pick(units, IN_DEGREES)

    def set_rotation(self, value: float, units: object = DEGREES) -> None:
        self._rotation_zero = self._degrees() - value * pick(units, IN_DEGREES)

    def set_heading(self, value: float, units: object = DEGREES) -> None:
        self._heading_zero = self._degrees() - value * pick(units, IN_DEGREES)

    def reset_rotation(self) -> None:
        self.set_rotation(0)

    def reset_heading(self) -> None:
        self.set_heading(0)

    def set_turn_type(self, turntype: TurnType) -> None:
        self._sign = pick(turntype, TURN_SIGNS)

    def get_turn_type(self) -> TurnType:
        return RIGHT if self._sign > 0 else LEFT

    def changed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self._tenths, callback, arg)

    def _tenths(self) -> float:
        return round(self.rotation(), 1)


class MotionSensor(SmartDevice, Compass):
    """What Inertial and Gps share. Their packets start (degrees, deg/s, x g, y g, pitch, roll)."""

    # Radians of pitch and roll that are really acceleration.
    _false_tilt = 0.0, 0.0

    def _motion(self, x: float, y: float) -> tuple[float, ...]:
        """The rest of such a packet, for an accelerometer that has felt (`x`, `y`) g."""
        body = self._world.body
        rate = max(-_MAX_RATE, min(_MAX_RATE, -math.degrees(body.spin)))
        x, y = (max(-_MAX_G, min(_MAX_G, part)) for part in (x, y))
        pitch = body.tilt + body.rock[0] + self._false_tilt[0]
        roll = body.rock[1] + self._false_tilt[1]
        return round(rate / 0.03) * 0.03, x, y, math.degrees(pitch), math.degrees(roll)

    def _felt(self, nose: float, left: float) -> tuple[float, float]:
        """What an accelerometer at that spot feels along the nose and to the right, in g."""
        body = self._world.body
        (ahead, aside, spin_up), inward = body.acceleration, body.spin**2
        ahead, aside = (
            ahead - spin_up * left - inward * nose,
            aside + spin_up * nose - inward * left,
        )
        pitch, roll = body.tilt + body.rock[0], body.rock[1]
        return ahead / GRAVITY + math.sin(pitch), -aside / GRAVITY - math.sin(roll)

    def gyro_rate(self, axis: AxisType, units: object = DPS) -> float:
        rate = self._feed.packet[1] * (1 if self._world.truth.gyro_rate_clockwise else -1)
        return pick(axis, {XAXIS: 0.0, YAXIS: 0.0, ZAXIS: rate}) / pick(units, IN_DPS)

    def acceleration(self, axis: AxisType) -> float:
        return pick(axis, {XAXIS: self._feed.packet[2], YAXIS: self._feed.packet[3], ZAXIS: -1.0})

    def orientation(self, axis: OrientationType, units: object = DEGREES) -> float:
        yaw = math.remainder(self._feed.packet[0], 360)
        pitch, roll = self._feed.packet[4:6]
        angles: dict[object, float] = {ROLL: roll, PITCH: pitch, YAW: yaw}
        return pick(axis, angles) / pick(units, IN_DEGREES)


class Inertial(MotionSensor):
    def __init__(self, port: int) -> None:
        if self._claim(port):
            self._random = self._world.random_for(("imu", port))
            self._drift = self._world.truth.imu_drift / 60 * self._random.choice((-1, 1))
            self._calibration = (-1.0, -1.0)
            self._total = self._turned = self._time = 0.0
            self._shaker = self._world.random_for(("shake", port))
            # Degrees, and g along the nose and to the right, as they come out of its filter.
            self._filtered = 0.0, 0.0, 0.0
            self._samples: deque[tuple[float, float]] = deque([(0.0, 0.0)], steps(_PERIOD))
            self._world.before_packets.append(self._sample)
            self._send(self._measure, _PERIOD, self._world.truth.imu_delay)
            self._feed.on_power_up = lambda: self._calibrate_in(0.0)

    def _sample(self) -> None:
        """Inside, it samples faster than it sends, so a packet misses no brief jolt."""
        if self._port in self._world.empty_ports:
            return
        truth, (turned, ahead, right) = self._world.truth, self._filtered
        x, y = self._felt(truth.imu_y * INCH, -truth.imu_x * INCH)
        keep = truth.imu_filter / (truth.imu_filter + STEP_US / 1e6)
        now = -math.degrees(self._world.body.turned)
        self._filtered = now + (turned - now) * keep, x + (ahead - x) * keep, y + (right - y) * keep
        self._samples.append(self._filtered[1:])
        if truth.false_tilt:
            self._mistake_acceleration_for_tilt(STEP_US / 1e6 / truth.false_tilt)

    def _mistake_acceleration_for_tilt(self, share: float) -> None:
        """Its idea of "down" drifts towards where the accelerometer points."""
        ahead, left, _ = self._world.body.acceleration
        pitch, roll = self._false_tilt
        self._false_tilt = (
            pitch + (math.atan(ahead / GRAVITY) - pitch) * share,
            roll + (math.atan(left / GRAVITY) - roll) * share,
        )

    def _accelerometer(self, speed: float) -> tuple[float, float]:
        """G along its own two axes, on a robot that shakes as at `speed` m/s."""
        truth = self._world.truth
        ahead, right = (sum(part) / len(part) for part in zip(*self._samples, strict=True))
        angle, noise = math.radians(truth.imu_direction), truth.accelerometer_noise * (0.1 + speed)
        return (
            self._shaker.gauss(ahead * math.cos(angle) + right * math.sin(angle), noise),
            self._shaker.gauss(right * math.cos(angle) - ahead * math.sin(angle), noise),
        )

    def _measure(self) -> tuple[float, ...]:
        world = self._world
        turned, elapsed = self._filtered[0], world.time - self._time
        # Spinning faster than the gyro's range loses the excess for good.
        limit = _MAX_RATE * elapsed
        change = max(-limit, min(limit, turned - self._turned))
        scale = world.truth.imu_scale * world.truth.wiring.sign(self._port)
        self._total += change * scale + self._drift * elapsed
        self._turned, self._time = turned, world.time
        if self._in_calibration():
            self._total = self._rotation_zero = self._heading_zero = 0.0
            return (0.0,) * 6
        speed = math.hypot(world.body.vx, world.body.vy)
        noise = math.hypot(world.truth.imu_noise, world.truth.imu_shake * speed)
        return self._random.gauss(self._total, noise), *self._motion(*self._accelerometer(speed))

    def _calibrate_in(self, seconds: float) -> None:
        start = self._world.time + seconds
        self._calibration = start, start + _CALIBRATION_SECONDS

    def _in_calibration(self) -> bool:
        return self._calibration[0] <= self._world.time < self._calibration[1]

    def calibrate(self) -> None:
        """Returns at once, and the flag may rise a little later."""
        self._calibrate_in(self._random.uniform(0.01, 0.05) * self._world.truth.late_calibration)

    def is_calibrating(self) -> bool:
        return self.installed() and self._in_calibration()

    def collision(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(lambda: math.hypot(*self._feed.packet[2:4]) > 2, callback, arg, True)


class Gyro(Compass, ThreeWireDevice):
    """Exact to a tenth of a degree: a real one drifts far more than an Inertial."""

    _type = ThreeWireType.GYRO
    _calibrated_at = 0.0

    def __init__(self, port: ThreeWirePort) -> None:
        if self._claim(wire_name(port)):
            self._send(
                lambda: (round(-math.degrees(self._world.body.turned), 1),), _PERIOD, _PERIOD
            )

    def value(self, units: object = DEGREES) -> float:
        return self.rotation()

    def calibrate(self) -> None:
        self._calibrated_at = self._world.time + _CALIBRATION_SECONDS
        self.reset_rotation()
        self.reset_heading()

    def is_calibrating(self) -> bool:
        return self._world.time < self._calibrated_at
