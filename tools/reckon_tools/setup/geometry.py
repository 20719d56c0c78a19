"""Puts the moves and the answers together into a robot."""

import math
from dataclasses import dataclass

import numpy as np

from reckon.geometry import wheel_row
from reckon.tracking.layout import sees_turns

from . import tracking_wheels
from .answers import SIDEWAYS_DIAMETER, TRACK_WIDTH, WHEELBASE, Answers, Asker, ask_all
from .layout import DriveMotor, Layout
from .sizes import WHEELS, Match, nearest, push_scale, wheel_speeds
from .tracking_wheels import Factors, Motion, Wheel
from .transcript import MOVES, PUSH, SLIDE, TURN, Repeat

_COUNTING_RPM = 200  # the setup program reads every motor as a green one
_NARROWEST = 0.4  # of the body, that its wheels span
_WIDEST = 1.08  # the same, since a wheel that scrubs counts as further out
_SCRUB = 3.0  # inches by which the drive's turn may stray from the IMU's


@dataclass(frozen=True)
class MeasuredRobot:
    """Sizes are in inches. A tank's `wheelbase` is 0.

    `wheels` are the tracking wheels to use, and `unused_wheels` those that cannot be yet. `others`
    has the kinds that each other port may hold. `notes` say what the team should check.
    """

    answers: Answers
    motors: dict[str, list[DriveMotor]]
    wheel_rpm: float
    track_width: float
    wheelbase: float
    imu: str | None
    wheels: list[Wheel]
    unused_wheels: list[Wheel]
    others: dict[str, list[str]]
    notes: list[str]

    @property
    def drive(self) -> str:
        """The name of its class."""
        return {"x": "XDrive", "mecanum": "MecanumDrive"}.get(self.answers.wheels, "TankDrive")

    @property
    def small_motors(self) -> int:
        """How many on each wheel or side are 5.5 W."""
        return len(self.answers.small_ports) // len(self.motors)


def measure(layout: Layout, ask: Asker) -> MeasuredRobot:
    """Raises UserError if the moves and the answers do not fit together."""
    answers = ask_all(layout, ask)
    speed, degrees_per_inch = _gearing(layout, answers)
    track_width, wheelbase = _spans(layout, answers, degrees_per_inch, ask)
    motions = _motions(layout, degrees_per_inch, (track_width + wheelbase) / 2)
    found = _find_wheels(layout, motions, ask)
    notes = [] if speed.is_standard else [_ODD_GEARING.format(speed.size)]
    notes += [] if layout.imu else [_NO_IMU]
    notes += [_DRAGGED.format(speed.size)] if layout.creep and speed.is_standard else []
    notes += [_ODD_WHEEL.format(w.counter.port.upper()) for w in found if w.diameter not in WHEELS]
    wheels = _usable_wheels(layout, answers, found, notes)
    used = {motor.port for motor in layout.motors} | {wheel.counter.port for wheel in found}
    imu = layout.imu.port if layout.imu else None
    motors = {
        name: sorted(group, key=lambda motor: motor.port in answers.small_ports)
        for name, group in layout.wheels.items()
    }
    others = {p: kinds for p, kinds in layout.transcript.ports.items() if p not in {*used, imu}}
    unused = [wheel for wheel in found if wheel not in wheels]
    return MeasuredRobot(
        answers, motors, speed.size, track_width, wheelbase, imu, wheels, unused, others, notes
    )


_ODD_GEARING = (
    "The wheels turn at {:.0f} rpm, which no pair of VEX's gears gives. If that is wrong, check the"
    " diameter and the cartridge, and that the push was two tiles long."
)
_DRAGGED = "The tyres slipped as they turned the motors, so check that your gears give {:.0f} rpm."
_NO_IMU = (
    "With no IMU, nothing shows that the turn was clockwise. If it was not, left and right are"
    " swapped."
)
_ODD_WHEEL = (
    "The tracking wheel on port {} is none of VEX's sizes. If it is geared, its diameter allows for"
    " that. If not, check that it is pressed down."
)
_UNSIGNED_WHEEL = (
    "The tracking wheel on port {} is left out, since only a slide shows which way it counts. To"
    " use it, repeat the slide, and drag the robot an inch or two to its right."
)
_BLIND_WHEELS = (
    "The tracking wheels are left out, since they cannot tell turning from driving. Add an IMU."
)


def _gearing(layout: Layout, answers: Answers) -> tuple[Match, float]:
    """The wheels' rpm, and the degrees that the motors count for each inch."""
    rim_per_inch = math.sqrt(0.5) if answers.wheels == "x" else 1.0
    wheel_degrees_per_inch = rim_per_inch * 360 / math.pi / answers.diameter
    rough_rpm = _COUNTING_RPM * wheel_degrees_per_inch / layout.degrees_per_inch
    # Any lever will do for these diameters, since the push has next to no turn in it.
    motions = _motions(layout, layout.degrees_per_inch, answers.width / 2)
    found = tracking_wheels.find_factors(layout.transcript, motions, layout.strafes)
    diameters = tracking_wheels.pushed_diameters(found, layout.strafes).values()
    speeds = wheel_speeds(answers.motor_rpm)
    scale = push_scale([(rough_rpm, speeds), *((each, WHEELS) for each in diameters)])
    return nearest(rough_rpm * scale, speeds), layout.degrees_per_inch / scale


def _spans(
    layout: Layout, answers: Answers, degrees_per_inch: float, ask: Asker
) -> tuple[float, float]:
    """The track width and the wheelbase. The turn shows only their sum, and only to an IMU."""
    if not layout.imu:
        return ask(TRACK_WIDTH), ask(WHEELBASE) if layout.strafes else 0.0
    inches = layout.roll(TURN).turn / degrees_per_inch
    radians = np.radians(layout.transcript.degrees(TURN, layout.imu))
    lever = float(inches[-1] / radians[-1])
    if np.abs(inches - lever * radians).max() > _SCRUB:
        raise Repeat(TURN, "the wheels and the IMU did not turn together, so keep every wheel down")
    body = answers.width + answers.length * layout.strafes
    if not _NARROWEST * body <= 2 * lever <= _WIDEST * body:
        raise Repeat(
            PUSH,
            f"by its length, the wheels would be {2 * lever / body * answers.width:.1f} in apart,"
            f" on a robot that is {answers.width:g} in wide",
        )
    wheelbase = ask(WHEELBASE, round(2 * lever * answers.length / body, 1)) if layout.strafes else 0
    return 2 * lever - wheelbase, wheelbase


def _motions(layout: Layout, degrees_per_inch: float, lever: float) -> dict[str, Motion]:
    """For drive wheels that roll `lever` inches in a turn of one radian."""
    motions = {}
    for move in MOVES:
        right, forward, at_wheels = (axis / degrees_per_inch for axis in layout.roll(move))
        by_imu = np.radians(layout.transcript.degrees(move, layout.imu)) if layout.imu else None
        motions[move] = Motion(right, forward, at_wheels / lever if by_imu is None else by_imu)
    return motions


def _find_wheels(layout: Layout, motions: dict[str, Motion], ask: Asker) -> list[Wheel]:
    found = tracking_wheels.find_factors(layout.transcript, motions, layout.strafes)
    measured = tracking_wheels.pushed_diameters(found, layout.strafes)
    diameters = {each: nearest(diameter, WHEELS).size for each, diameter in measured.items()}
    wheels: list[Wheel] = []
    for factors in sorted(found, key=lambda each: not each.rolls_forward):
        direction = tracking_wheels.direction_of(factors, layout.strafes)
        diameter = diameters.get(factors) or _sideways_diameter(factors, layout, wheels, ask)
        wheels.append(tracking_wheels.place_wheel(factors, direction, diameter, layout.strafes))
    for wheel in wheels:
        if wheel.reverse is not None:
            tracking_wheels.check_wheel(wheel, layout.transcript, motions)
    return wheels


def _sideways_diameter(factors: Factors, layout: Layout, others: list[Wheel], ask: Asker) -> float:
    is_measured = layout.strafes and not layout.creep
    measured = tracking_wheels.strafed_diameter(factors) if is_measured else None
    return measured or float(ask(SIDEWAYS_DIAMETER, others[0].diameter if others else None))


def _usable_wheels(
    layout: Layout, answers: Answers, found: list[Wheel], notes: list[str]
) -> list[Wheel]:
    """Adds to the `notes` why any is left out."""
    for wheel in found:
        port = wheel.counter.port.upper()
        if wheel.reverse is None and answers.wheels != "traction":
            raise Repeat(SLIDE, f"the sideways tracking wheel on port {port} did not roll")
        if wheel.reverse is None:
            notes.append(_UNSIGNED_WHEEL.format(port))
    wheels = [wheel for wheel in found if wheel.reverse is not None]
    rows = [wheel_row(each.x, each.y, math.radians(each.direction)) for each in wheels]
    if wheels and not (layout.imu or sees_turns(rows)):
        notes.append(_BLIND_WHEELS)
        return []
    return wheels
