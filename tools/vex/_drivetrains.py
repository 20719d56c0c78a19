"""VEX's own drivetrains. Their figures build the simulated robot, unless a `Chassis` has."""

import math
from collections.abc import Callable
from statistics import fmean

from reckon_tools.world.robot import DeclaredRobot
from reckon_tools.world.world import Move, current_world

from ._inertial import Compass
from ._motor_group import MotorGroup, motors_of
from ._motors import Motor, given, wait_for, waits
from ._units import (
    COAST,
    DEGREES,
    FORWARD,
    IN_DEGREES,
    IN_MM,
    IN_MS,
    INCHES,
    MM,
    MSEC,
    PERCENT,
    RPM,
    SIGNS,
    TURN_SIGNS,
    TURNS,
    BrakeType,
    CurrentUnits,
    DirectionType,
    PowerUnits,
    TemperatureUnits,
    TimeUnits,
    TorqueUnits,
    TurnType,
    pick,
)

_POUNDS = 15  # VEX's drivetrains are not told the weight
_PERIOD = 0.01  # seconds between a move's looks at how it is going
_USUAL_PERCENT, _STILL_PERCENT = 50, 5
_LEAST_PERCENT = 2  # of a turn by the gyro, so that it does end
# The inches, least and most, of a believable wheel's circumference and track; and their defaults.
_TRAVELS, _TRACKS, _TRAVEL, _TRACK = (3, 38), (4, 36), 300 / 25.4, 320 / 25.4


class DriveTrain:
    """A tank drive. `externalGearRatio` is the motors' turns for one turn of the wheels."""

    def __init__(
        self,
        lm: Motor | MotorGroup,
        rm: Motor | MotorGroup,
        wheelTravel: float = 300,
        trackWidth: float = 320,
        wheelBase: float = 320,
        units: object = MM,
        externalGearRatio: float = 1.0,
    ) -> None:
        self.lm, self.rm, self._world = lm, rm, current_world()
        if not all(isinstance(side, Motor | MotorGroup) for side in (lm, rm)):
            raise TypeError("each side of a DriveTrain must be a Motor or a MotorGroup")
        self._sides = MotorGroup(*motors_of(lm)), MotorGroup(*motors_of(rm))
        self._both = MotorGroup(*motors_of([lm, rm]))
        if not all(side.count() for side in self._sides):
            raise ValueError("a side of this DriveTrain has no motors: check its MotorGroup")
        inches = pick(units, IN_MM) / 25.4
        travel, self._track = wheelTravel * inches, trackWidth * inches
        self._turns_an_inch = externalGearRatio / travel
        self._drive_percent = self._turn_percent = float(_USUAL_PERCENT)
        self._timeout = 0.0
        self._move: Move | None = None
        if not self._world.robot:
            self._assemble(travel, externalGearRatio)

    def _assemble(self, travel: float, ratio: float) -> None:
        track = self._track
        if not (_TRAVELS[0] <= travel <= _TRAVELS[1] and _TRACKS[0] <= track <= _TRACKS[1]):
            self._world.warn(
                f"a wheel {travel:.3g} in round, on a track {track:.3g} in wide, is not believable,"
                " so a usual robot is simulated. Check these figures and their units."
            )
            travel, track = _TRAVEL, _TRACK
        sides = [motors_of(side) for side in self._sides]
        ports = [[(motor._number, motor._reversed) for motor in side] for side in sides]
        rpm = sides[0][0]._motor.rpm / abs(ratio)
        self._world.assemble(
            DeclaredRobot("tank", ports, travel / math.pi, rpm, track, 0, _POUNDS, False, [])
        )

    def set_drive_velocity(self, velocity: float, units: object = RPM) -> None:
        self._drive_percent = self._percent(velocity, units, 0)

    def set_turn_velocity(self, velocity: float, units: object = RPM) -> None:
        self._turn_percent = self._percent(velocity, units, 0)

    def set_stopping(self, mode: BrakeType = COAST) -> None:
        self._both.set_stopping(mode)

    def set_timeout(self, timeout: float, units: TimeUnits = MSEC) -> None:
        self._timeout = timeout * pick(units, IN_MS) / 1000

    def get_timeout(self) -> int:
        return round(self._timeout * 1000)

    def drive(
        self, direction: DirectionType, velocity: float | None = None, units: object = RPM
    ) -> None:
        self._end("cancelled")
        self._both.spin(direction, self._percent(velocity, units, self._drive_percent), PERCENT)

    def turn(self, direction: TurnType, velocity: float | None = None, units: object = RPM) -> None:
        self._end("cancelled")
        self._spin(pick(direction, TURN_SIGNS) * self._percent(velocity, units, self._turn_percent))

    def drive_for(
        self,
        direction: DirectionType,
        distance: float,
        units: object = INCHES,
        velocity: float | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        percent = self._percent(velocity, units_v, self._drive_percent)
        inches = pick(direction, SIGNS) * distance * pick(given(units, INCHES), IN_MM) / 25.4
        inches *= math.copysign(1, percent)
        self._roll(inches, inches, percent)
        move = Move("drive_for", inches, inches=inches)
        return self._run(move, self._has_settled, waits(wait, units, velocity, units_v))

    def turn_for(
        self,
        direction: TurnType,
        angle: float,
        units: object = DEGREES,
        velocity: float | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        degrees = pick(direction, TURN_SIGNS) * angle * pick(given(units, DEGREES), IN_DEGREES)
        move = Move("turn_for", degrees, degrees=degrees)
        return self._turn(move, degrees, velocity, units_v, waits(wait, units, velocity, units_v))

    def is_moving(self) -> bool:
        return self._move is not None

    def is_done(self) -> bool:
        return self._move is None

    def stop(self, mode: BrakeType | None = None) -> None:
        self._end("cancelled")
        self._both.stop(mode)

    def velocity(self, units: object = RPM) -> float:
        return fmean(side.velocity(units) for side in self._sides)

    def current(self, units: object = CurrentUnits.AMP) -> float:
        return self._both.current(units)

    def power(self, units: object = PowerUnits.WATT) -> float:
        return sum(side.power(units) for side in self._sides)

    def torque(self, units: object = TorqueUnits.NM) -> float:
        return sum(side.torque(units) for side in self._sides)

    def efficiency(self, units: object = PERCENT) -> float:
        return fmean(side.efficiency(units) for side in self._sides)

    def temperature(self, units: object = TemperatureUnits.CELSIUS) -> float:
        return fmean(side.temperature(units) for side in self._sides)

    def _percent(self, velocity: float | None, units: object, usual: float) -> float:
        speeds = motors_of(self._both)[0]._speeds
        if given(velocity, None) is None:
            return usual
        return float(given(velocity, 0) * pick(given(units, RPM), speeds) / speeds[PERCENT])

    def _spin(self, percent: float) -> None:
        self._sides[0].spin(FORWARD, percent, PERCENT)
        self._sides[1].spin(FORWARD, -percent, PERCENT)

    def _roll(self, left: float, right: float, percent: float) -> None:
        for side, inches in zip(self._sides, (left, right), strict=True):
            side.spin_for(
                FORWARD, inches * self._turns_an_inch, TURNS, abs(percent), PERCENT, False
            )

    def _has_settled(self) -> bool:
        is_still = all(abs(side.velocity(PERCENT)) < _STILL_PERCENT for side in self._sides)
        return self._both.is_done() and is_still

    def _turn(
        self, move: Move, degrees: float, velocity: float | None, units: object, wait: bool
    ) -> bool:
        inches = math.radians(degrees) * self._track / 2
        self._roll(inches, -inches, self._percent(velocity, units, self._turn_percent))
        return self._run(move, self._has_settled, wait)

    def _run(self, move: Move, step: Callable[[], bool], wait: bool) -> bool:
        """Call `step` every period until it gives True. It takes no thread of the program's."""
        world, motors = self._world, motors_of(self._both)
        self._end("cancelled")
        self._move, deadline = move, world.time + (self._timeout or math.inf)
        for listener in world.on_move:
            listener(move)

        def go_on(commands: list[object]) -> None:
            if self._move is not move:
                return
            if any(motor._last is not sent for motor, sent in zip(motors, commands, strict=True)):
                self._end("cancelled")  # The program has commanded the motors itself.
            elif step():
                self._end("arrived")
                self._both.stop()
            elif world.time >= deadline:
                self._end("timeout")
                self._both.stop()
            else:
                schedule()

        def schedule() -> None:
            commands: list[object] = [motor._last for motor in motors]
            world.after(_PERIOD, lambda: go_on(commands))

        schedule()
        if wait:
            wait_for(lambda: move.ending is not None)
        return move.ending == "arrived"

    def _end(self, reason: str) -> None:
        if self._move:
            self._move.ending, self._move = reason, None


class SmartDrive(DriveTrain):
    """Turns by the gyro `g`, at so many percent for each degree that is left."""

    def __init__(
        self,
        lm: Motor | MotorGroup,
        rm: Motor | MotorGroup,
        g: Compass,
        wheelTravel: float = 300,
        trackWidth: float = 320,
        wheelBase: float = 320,
        units: object = MM,
        externalGearRatio: float = 1.0,
    ) -> None:
        if not isinstance(g, Compass):
            raise TypeError(f"a SmartDrive needs an Inertial, a Gps or a Gyro, not {g!r}")
        super().__init__(lm, rm, wheelTravel, trackWidth, wheelBase, units, externalGearRatio)
        self.g = g
        self._threshold = self._gain = 1.0
        self._way = 1

    def set_turn_threshold(self, value: float) -> None:
        self._threshold = value

    def set_turn_constant(self, value: float) -> None:
        self._gain = value

    def set_turn_direction_reverse(self, value: bool) -> None:
        self._way = -1 if value else 1

    def set_heading(self, value: float, units: object = DEGREES) -> None:
        self.g.set_heading(value, units)

    def heading(self, units: object = DEGREES) -> float:
        return self.g.heading(units)

    def set_rotation(self, value: float, units: object = DEGREES) -> None:
        self.g.set_rotation(value, units)

    def rotation(self, units: object = DEGREES) -> float:
        return self.g.rotation(units)

    def turn_to_heading(
        self,
        angle: float,
        units: object = DEGREES,
        velocity: float | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        target = angle * pick(given(units, DEGREES), IN_DEGREES)
        degrees = math.remainder(target - self.heading(), 360) * self._way
        move = Move("turn_to_heading", target, degrees=degrees)
        return self._turn(move, degrees, velocity, units_v, waits(wait, units, velocity, units_v))

    def turn_to_rotation(
        self,
        angle: float,
        units: object = DEGREES,
        velocity: float | None = None,
        units_v: object = RPM,
        wait: bool = True,
    ) -> bool:
        target = angle * pick(given(units, DEGREES), IN_DEGREES)
        degrees = (target - self.rotation()) * self._way
        move = Move("turn_to_rotation", target, degrees=degrees)
        return self._turn(move, degrees, velocity, units_v, waits(wait, units, velocity, units_v))

    def is_turning(self) -> bool:
        return self._move is not None and self._move.degrees is not None

    def is_moving(self) -> bool:
        return self._move is not None and self._move.inches is not None

    def _turn(
        self, move: Move, degrees: float, velocity: float | None, units: object, wait: bool
    ) -> bool:
        goal = self.rotation() + degrees * self._way
        most = abs(self._percent(velocity, units, self._turn_percent))

        def step() -> bool:
            left = (goal - self.rotation()) * self._way
            percent = min(most, abs(left) * self._gain, self._can_stop(abs(left)))
            self._spin(math.copysign(max(percent, min(most, _LEAST_PERCENT)), left))
            return abs(left) <= self._threshold

        return self._run(move, step, wait)

    def _can_stop(self, degrees: float) -> float:
        """The percent from which a turn can still be stopped within these `degrees`."""
        motor = motors_of(self._both)[0]._motor
        radians = math.radians(degrees) * self._track / 2 * self._turns_an_inch * math.tau
        return (
            100 * math.sqrt(2 * motor.braking * radians) / motor.rated_speed
            if motor.braking
            else 100
        )
