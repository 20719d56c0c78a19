"""The robot as a rigid body on tyres.

This file shares nothing with the library, not even a frame, so that a sign error cannot cancel
itself out. Units are SI and angles run anticlockwise from the field's +x. On the robot, the first
axis points out of its nose and the second out of its left side.

Friction is found as impulses, each as large as it must be to stop the slip and no larger than
the surface allows, so a wheel or a gear train really sticks until it is pushed hard enough.
"""

import math
from collections.abc import Callable, Sequence

from .field import INCH, Box, Solid, Surroundings, Touch, touches
from .motor import Shaft

_WALL_FRICTION = 0.3
_PASSES = 3


class Rub:
    """Friction at the point (`nose`, `left`), along the direction `angle`.

    It holds up to `limit` newtons. A tyre's surface moves at `radius` times its `shaft`'s speed,
    and creeps by up to `creep` of that speed before it lets go. With a `softness` in m/s, it never
    sticks: its force is limit * slip / sqrt(slip^2 + softness^2).
    """

    def __init__(
        self,
        nose: float,
        left: float,
        angle: float,
        limit: float,
        shaft: Shaft,
        radius: float = 0.0,
        creep: float = 0.0,
    ) -> None:
        self.a, self.b = math.cos(angle), math.sin(angle)
        self.c = nose * self.b - left * self.a
        self.limit, self.shaft, self.radius, self.creep = limit, shaft, radius, creep
        self.impulse = self.softness = self.slip = 0.0
        # The gears' free play at the tyre, in metres, and how much of it is taken up.
        self.backlash = self.play = 0.0
        # The same tyre's friction at right angles, which shares its grip.
        self.partner: Rub | None = None

    def slip_at_limit(self) -> float:
        """The slip, in m/s, at which its force would reach the limit if it went on growing."""
        if self.softness:
            return math.hypot(self.softness, self.slip, self.partner.slip if self.partner else 0)
        return self.creep * abs(self.shaft.speed) + 1e-4


class Roller:
    """An unpowered wheel that adds up how far its spot on the robot travels along `angle`."""

    def __init__(self, nose: float, left: float, angle: float) -> None:
        self.nose, self.left, self.angle = nose, left, angle
        self.travel = self._last_step = 0.0
        self.is_lifted = False

    def roll(self, step: float) -> None:
        # Off the floor, it spins down in about a tenth of a second.
        self._last_step = self._last_step * 0.95 if self.is_lifted else step
        self.travel += self._last_step


class Body:
    """A robot of this `length` and `width`, among `boxes` that never move.

    Its place and speeds are those of its middle. Its `inertia` and its `rubs` are
    about its centre of mass, which is at `balance` (nose, left).
    """

    def __init__(
        self,
        mass: float,
        inertia: float,
        length: float,
        width: float,
        balance: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        self.mass, self.inertia, self.balance = mass, inertia, balance
        self.length, self.width = length, width
        # From outside: newtons along the field's axes; N m; radians by which its nose is raised.
        self.force, self.torque, self.tilt = (0.0, 0.0), 0.0, 0.0
        # Radians by which leaning raises its nose and its left side, and what makes it lean.
        self.rock = 0.0, 0.0
        self.sway: Callable[[Body, float], None] | None = None
        self.x = self.y = 0.0
        self.angle = math.pi / 2
        self.vx = self.vy = self.spin = 0.0
        # Of its middle, along its nose and to its left; and of its spin.
        self.acceleration = (0.0, 0.0, 0.0)
        # Turning and travel that really happened, as opposed to being placed.
        self.turned = self.travelled = 0.0
        self.pinned = False
        self.boxes: Sequence[Solid] = ()
        self._surroundings = Surroundings()
        self.shafts: list[Shaft] = []
        self.rubs: list[Rub] = []
        self.rollers: list[Roller] = []
        self._gear_impulses: dict[Shaft, float] = {}

    @property
    def pose(self) -> tuple[float, float, float]:
        """(x, y, heading) as a team would give it: inches, and degrees clockwise from +y."""
        return self.x / INCH, self.y / INCH, 90 - math.degrees(self.angle)

    def place(self, x: float, y: float, heading: float) -> None:
        """Lift the robot to a pose, in a team's units. No sensor notices."""
        self.x, self.y, self.angle = x * INCH, y * INCH, math.radians(90 - heading)

    def point(self, nose: float, left: float) -> tuple[float, float]:
        """Where a spot on the robot is on the field."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + nose * cos - left * sin, self.y + nose * sin + left * cos

    def slide(self, dx: float, dy: float, turn: float = 0.0) -> None:
        """Move along the floor, which the tracking wheels and the IMU do notice."""
        middle = self.angle + turn / 2
        for roller in self.rollers:
            # The spot's own step on the field, then the part of it along the wheel.
            bearing = middle + math.atan2(roller.left, roller.nose)
            swing = math.hypot(roller.nose, roller.left) * turn
            step_x, step_y = dx - swing * math.sin(bearing), dy + swing * math.cos(bearing)
            along = middle + roller.angle
            roller.roll(step_x * math.cos(along) + step_y * math.sin(along))
        self.x += dx
        self.y += dy
        self.angle += turn
        self.turned += turn
        self.travelled += math.hypot(dx, dy) + abs(turn) * self.width / 2

    @property
    def outline(self) -> Box:
        return Box(self.x, self.y, self.length, self.width, self.angle)

    def touches(self) -> list[Touch]:
        """Wherever it is on, or all but on, a wall or a box."""
        radius = math.hypot(self.length, self.width) / 2
        is_clear = self._surroundings.is_clear(self.x, self.y, radius, self.boxes)
        return [] if is_clear else touches(self.outline, self.boxes)

    def overlap(self) -> float:
        """How far it reaches into a wall or a box; negative while it is clear."""
        return max((-touch.gap for touch in self.touches()), default=-math.inf)

    def back_out(self) -> None:
        """Lift it clear of whatever it has been put down inside."""
        for _ in range(4):
            for touch in sorted(self.touches(), key=lambda touch: touch.gap)[:1]:
                self.x -= min(0.0, touch.gap) * math.cos(touch.angle)
                self.y -= min(0.0, touch.gap) * math.sin(touch.angle)

    def step(self, dt: float) -> None:
        """Move on by `dt` seconds under the motors' present torques."""
        if self.sway:
            self.sway(self, dt)
        moving = abs(self.vx) + abs(self.vy) + abs(self.spin) > 1e-7 or any(self.force)
        if not (moving or self.torque) and all(
            abs(shaft.speed) < 1e-6 and all(abs(motor.amps) < 1e-4 for motor in shaft.motors)
            for shaft in self.shafts
        ):
            self.acceleration = (0.0, 0.0, 0.0)
            return
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        before = self.vx * cos + self.vy * sin, self.vy * cos - self.vx * sin
        (nose, left), (fx, fy), spin = self.balance, self.force, self.spin
        # The centre of mass keeps its momentum, while the middle swings round it.
        u = before[0] - spin * left + (fx * cos + fy * sin) / self.mass * dt
        v = before[1] + spin * nose + (fy * cos - fx * sin) / self.mass * dt
        u, v, self.spin = self._solve(u, v, spin + self.torque / self.inertia * dt, dt)
        u += self.spin * (left + self.spin * nose * dt)
        v -= self.spin * (nose - self.spin * left * dt)
        self.acceleration = (u - before[0]) / dt, (v - before[1]) / dt, (self.spin - spin) / dt
        self.vx, self.vy = u * cos - v * sin, u * sin + v * cos
        self.slide(self.vx * dt, self.vy * dt, self.spin * dt)
        for shaft in self.shafts:
            shaft.angle += shaft.speed * dt

    def _solve(self, u: float, v: float, w: float, dt: float) -> tuple[float, float, float]:
        """The nose, left and spin speeds after friction and walls have had their say."""
        per_mass, per_inertia = 1 / self.mass, 1 / self.inertia
        if self.pinned:
            u = v = w = per_mass = per_inertia = 0.0
        gears = self._gear_impulses
        gear_limits = [(shaft, shaft.friction() * dt) for shaft in self.shafts]
        for shaft in self.shafts:
            shaft.drive(dt)
            shaft.speed += gears.setdefault(shaft, 0.0) / shaft.inertia
        # Starting from the last step's impulses lets a few passes converge.
        rows = []
        for rub in self.rubs:
            a, b, c, shaft, impulse = rub.a, rub.b, rub.c, rub.shaft, rub.impulse
            per_shaft = rub.radius / shaft.inertia
            u += a * impulse * per_mass
            v += b * impulse * per_mass
            w += c * impulse * per_inertia
            shaft.speed -= impulse * per_shaft
            limit = rub.limit * dt
            soft = rub.slip_at_limit() / limit
            gain = 1 / (per_mass + c * c * per_inertia + rub.radius * per_shaft + soft)
            rows.append((rub, a, b, c, shaft, per_shaft, limit, soft, gain))
        contacts = self._contacts(dt)
        for _ in range(_PASSES * (4 if contacts else 1)):
            for shaft, limit in gear_limits:
                old = gears[shaft]
                total = old - shaft.speed * shaft.inertia
                if total > limit or total < -limit:
                    total = math.copysign(limit, total)
                shaft.speed += (total - old) / shaft.inertia
                gears[shaft] = total
            for rub, a, b, c, shaft, per_shaft, limit, soft, gain in rows:
                old = rub.impulse
                slip = a * u + b * v + c * w - rub.radius * shaft.speed
                total = old - (slip + soft * old) * gain
                if rub.backlash:
                    # Slip that fits into the free play meets no resistance.
                    low, high = -rub.play / dt, (rub.backlash - rub.play) / dt
                    total += max(low, min(high, -total / gain)) * gain
                if rub.partner:
                    both = math.hypot(total, rub.partner.impulse)
                    if both > limit:
                        total *= limit / both
                elif total > limit or total < -limit:
                    total = math.copysign(limit, total)
                rub.impulse = total
                change = total - old
                u += a * change * per_mass
                v += b * change * per_mass
                w += c * change * per_inertia
                shaft.speed -= change * per_shaft
            for push, drag, closing in contacts:
                for rub, allowed in (push, closing), (drag, 0.0):
                    speed = rub.a * u + rub.b * v + rub.c * w + allowed
                    total = rub.impulse - speed / (per_mass + rub.c**2 * per_inertia)
                    limit = _WALL_FRICTION * push.impulse
                    total = max(0.0, total) if rub is push else max(-limit, min(limit, total))
                    change, rub.impulse = total - rub.impulse, total
                    u += rub.a * change * per_mass
                    v += rub.b * change * per_mass
                    w += rub.c * change * per_inertia
        for rub in self.rubs:
            if rub.backlash or rub.softness:
                slip = rub.a * u + rub.b * v + rub.c * w - rub.radius * rub.shaft.speed
                play = max(0.0, min(rub.backlash, rub.play + slip * dt))
                rub.slip, rub.play = slip - (play - rub.play) / dt, play
        return u, v, w

    def _contacts(self, dt: float) -> list[tuple[Rub, Rub, float]]:
        """For each touch: the push, the friction, and how fast it may still close."""
        contacts = []
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        for x, y, angle, gap in [] if self.pinned else self.touches():
            x, y = x - self.x, y - self.y
            nose, left = x * cos + y * sin - self.balance[0], y * cos - x * sin - self.balance[1]
            push, drag = (
                Rub(nose, left, way - self.angle, 0, self.shafts[0])
                for way in (angle, angle + math.pi / 2)
            )
            contacts.append((push, drag, max(gap / dt, -0.05)))
        return contacts
