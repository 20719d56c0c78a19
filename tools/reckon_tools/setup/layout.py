"""Finds which motors drive the robot, where each is, and which way round. It needs no answers.

The push turns every drive motor equally far, and its sign says which are reversed. The turn rolls
the left side forwards and the right side backwards. A slide to the right rolls the front left and
back right wheels of a strafing drive forwards, and the other two backwards.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..errors import UserError
from .transcript import MOVES, PUSH, SLIDE, TURN, Counter, Repeat, Series, Transcript

PUSH_INCHES = 47.1

_ALIKE = 1.4  # the most by which two drive motors' counts differ in a fairly straight push
_CROOKED = 15  # degrees
_LEAST_TURN = 270  # degrees
# Inches at the wheels.
_LEAST_TURN_ROLL = 16  # three quarters of a turn of a narrow robot
_SWERVE = 1.7  # by which one side leads in a push that is about that crooked
_SIDESTEP = 7.0  # to one side in a push
_PLAY = 0.75  # by which motors that are geared together may differ
_LEAST_SLIDE = 1.0
_SLIP = 0.02  # of their travel, by which separate wheels on one side may differ too

_LEAST_SAMPLES = 7  # to fit the tyres' creep to
_ROUNDING = 0.1  # square degrees of noise in a count that was printed whole
_SURE = 3  # standard deviations


class DriveMotor(NamedTuple):
    """`port` is as it is marked on the brain."""

    port: str
    is_reversed: bool


class Roll(NamedTuple):
    """A move, as the degrees that it turned the drive's motors on each of the robot's axes."""

    right: Series
    forward: Series
    turn: Series


@dataclass(frozen=True)
class Layout:
    """`wheels` has the motors by name: two sides, or four corners if it `strafes`.

    `creep` is the degrees a second that a motor loses, as its tyre drags it round.
    """

    transcript: Transcript
    wheels: dict[str, list[DriveMotor]]
    imu: Counter | None
    creep: float = 0.0

    @property
    def strafes(self) -> bool:
        return len(self.wheels) == 4

    @property
    def motors(self) -> list[DriveMotor]:
        return [motor for motors in self.wheels.values() for motor in motors]

    @property
    def degrees_per_inch(self) -> float:
        """On the motors, if the push was exactly as long as it should be."""
        push = self.roll(PUSH)
        return float(np.hypot(push.forward[-1], push.right[-1])) / PUSH_INCHES

    def roll(self, move: str) -> Roll:
        wheels = [self.mean(move, motors) for motors in self.wheels.values()]
        if move != SLIDE:
            lost = self.creep * self.transcript.seconds(move)
            wheels = [degrees + np.sign(degrees[-1]) * lost for degrees in wheels]
        left, right = np.mean(wheels[::2], axis=0), np.mean(wheels[1::2], axis=0)
        sideways = np.zeros_like(left)
        if self.strafes:
            front_left, front_right, back_left, back_right = wheels
            sideways = (front_left - front_right - back_left + back_right) / 4
        return Roll(sideways, (left + right) / 2, (left - right) / 2)

    def mean(self, move: str, motors: list[DriveMotor]) -> Series:
        """The degrees by which these `motors` had turned forwards, at each sample."""
        each = [_forwards(self.transcript, move, motor) for motor in motors]
        return np.asarray(np.mean(each, axis=0))


def find_layout(transcript: Transcript) -> Layout:
    """Raises UserError if a move went wrong, or a motor is missing."""
    imu = _find_imu(transcript)
    tank = Layout(transcript, _sides(transcript, _pushed_motors(transcript)), imu)
    _check_turn(tank)
    layout = Layout(transcript, _corners(tank) or tank.wheels, imu)
    _check_push(layout)
    for move in MOVES:
        _check_together(layout, move)
    return replace(layout, creep=_creep(layout))


def ports_of(motors: list[DriveMotor]) -> str:
    """As in "ports 1, 2, 3"."""
    return f"port{'s' * (len(motors) > 1)} {', '.join(motor.port for motor in motors)}"


def _forwards(transcript: Transcript, move: str, motor: DriveMotor) -> Series:
    degrees = transcript.degrees(move, Counter("motor", motor.port))
    return -degrees if motor.is_reversed else degrees


def _find_imu(transcript: Transcript) -> Counter | None:
    imus = transcript.that_counted("imu")
    if not imus:
        return None
    imu = max(imus, key=lambda each: abs(transcript.degrees(TURN, each)[-1]))
    for move in PUSH, SLIDE:
        if np.abs(transcript.degrees(move, imu)).max() > _CROOKED:
            raise Repeat(move, f"the {move} was crooked")
    if transcript.degrees(TURN, imu)[-1] < _LEAST_TURN:
        raise Repeat(TURN, "that was not a whole turn clockwise")
    return imu


def _pushed_motors(transcript: Transcript) -> list[DriveMotor]:
    """The largest set that turned alike. Any other was only shaken, or dragged along."""
    totals = {
        each.port: transcript.degrees(PUSH, each)[-1] for each in transcript.that_counted("motor")
    }
    sets = [
        [port for port in totals if abs(least) <= abs(totals[port]) <= _ALIKE * abs(least)]
        for least in totals.values()
        if abs(least) > PUSH_INCHES
    ]
    ports = max(sets, key=lambda each: (len(each), abs(totals[each[0]])), default=[])
    if len(ports) < 2:
        raise Repeat(PUSH, "no two motors turned alike, so check their cables too")
    return [DriveMotor(port, bool(totals[port] < 0)) for port in ports]


def _sides(transcript: Transcript, motors: list[DriveMotor]) -> dict[str, list[DriveMotor]]:
    left = [each for each in motors if _forwards(transcript, TURN, each)[-1] > 0]
    right = [each for each in motors if each not in left]
    if not (left and right):
        raise Repeat(TURN, "the two sides did not roll opposite ways")
    return {"left": left, "right": right}


def _check_turn(tank: Layout) -> None:
    roll = tank.roll(TURN)
    if roll.turn[-1] < _LEAST_TURN_ROLL * tank.degrees_per_inch:
        raise Repeat(TURN, "the wheels rolled too little for a whole turn")
    if abs(roll.forward[-1]) > roll.turn[-1] / 2:
        raise Repeat(TURN, "the robot went round a circle, and not on the spot")
    left, right = tank.wheels.values()
    if len(left) != len(right):
        raise UserError(
            f"The left side turned {ports_of(left)}, but the right side {ports_of(right)}. A"
            " motor's cable, shaft or gear is probably loose: fix that, and run the setup program"
            " again. Nothing was written."
        )


def _corners(tank: Layout) -> dict[str, list[DriveMotor]] | None:
    """None if the slide did not turn one side's motors against each other."""
    halves = []
    for motors in tank.wheels.values():
        side = tank.mean(SLIDE, motors)[-1]
        leads = {each: tank.mean(SLIDE, [each])[-1] - side for each in motors}
        if min(map(abs, leads.values())) < _LEAST_SLIDE * tank.degrees_per_inch:
            return None
        halves.append([[each for each in motors if leads[each] * sign > 0] for sign in (1, -1)])
    (front_left, back_left), (back_right, front_right) = halves
    corners = {
        "front_left": front_left,
        "front_right": front_right,
        "back_left": back_left,
        "back_right": back_right,
    }
    return corners if len({len(motors) for motors in corners.values()}) == 1 else None


def _creep(layout: Layout) -> float:
    """A soft tyre slips at a steady rate under a steady drag, and so loses more in a slow move.

    The turn shows that, since its speed varies: the wheels' roll is fitted to the IMU's angle and
    the time. The IMU's rate takes up its delay. 0 unless the slip stands out from the noise.
    """
    roll, seconds = layout.roll(TURN).turn[1:-1], layout.transcript.seconds(TURN)[1:-1]
    if not layout.imu or len(roll) < _LEAST_SAMPLES:
        return 0.0
    angle = layout.transcript.degrees(TURN, layout.imu)[1:-1]
    terms = np.column_stack([angle, -seconds, np.gradient(angle, seconds), np.ones_like(angle)])
    weights, *_ = np.linalg.lstsq(terms, roll, rcond=None)
    variance = np.sum((roll - terms @ weights) ** 2) / (len(roll) - len(weights)) + _ROUNDING
    deviation = np.sqrt(variance * np.linalg.pinv(terms.T @ terms)[1, 1])
    return float(weights[1]) if weights[1] > _SURE * deviation else 0.0


def _check_push(layout: Layout) -> None:
    roll = layout.roll(PUSH)
    has_swerved = not layout.imu and np.abs(roll.turn).max() > _SWERVE * layout.degrees_per_inch
    if has_swerved or np.abs(roll.right).max() > _SIDESTEP * layout.degrees_per_inch:
        raise Repeat(PUSH, "the push was crooked")


def _check_together(layout: Layout, move: str) -> None:
    """The motors of one wheel, or of one side of a tank, must have turned as one."""
    for motors in layout.wheels.values():
        mean = layout.mean(move, motors)
        allowed = _PLAY * layout.degrees_per_inch + _SLIP * np.abs(mean).max()
        if any(np.abs(layout.mean(move, [each]) - mean).max() > allowed for each in motors):
            why = f"the motors on {ports_of(motors)} did not turn together"
            if layout.strafes or len(motors) % 2:
                raise Repeat(move, f"{why}, so check their cables and gears too")
            raise Repeat(SLIDE, f"{why}, as if it could strafe. If it cannot, check their cables")
