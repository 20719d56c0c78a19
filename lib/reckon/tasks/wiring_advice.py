"""Puts a mistake in the wiring into words, with the change that puts it right."""

from math import copysign

from vex import RPM

from ..devices.drivetrain import Drivetrain
from ..devices.sensors import port_of
from ..tracking.mistakes import STEERING, Mistake
from ..tracking.tracker import Tracker

_MOST_NAMED = 2  # mistakes, when the sensors cannot tell them apart
_TURNING = 5  # rpm

_SWAPPED_SIDES = "left and right are swapped: exchange the two sides' motors in the drive"
_OR_THE_IMU = "the IMU and the drive turn opposite ways because of a set_turn_type"


def advice_on(mistakes: list[Mistake], tracker: Tracker, drive: Drivetrain) -> str:
    """For these `mistakes`, likeliest first. Call it while the motors still turn."""
    causes = [_cause(each, tracker, drive) for each in mistakes[:_MOST_NAMED]]
    if mistakes[0].kind == STEERING and not tracker.turn_wheels:
        causes.append(_OR_THE_IMU)
    return ". Or else ".join(causes)


def hint_on(side: "int | None", drive: Drivetrain) -> str:
    """For a `side` that is only suspected, 0 for the left. With None, any motor may be wrong."""
    suspects = "some motors"
    if side is not None:
        ports = [port_of(each) for wheel in drive.motors[side::2] for each in wheel]
        suspects = "the %s motors%s" % ("right" if side else "left", _listed(ports))
    return suspects + " may run backwards: check their True and False, or run reckon setup"


def _listed(ports: list[str]) -> str:
    ports = [port for port in ports if port]
    return " (port%s %s)" % ("s" * (len(ports) > 1), ", ".join(ports)) if ports else ""


def _cause(mistake: Mistake, tracker: Tracker, drive: Drivetrain) -> str:
    if mistake.swaps_sides:
        return _SWAPPED_SIDES
    if mistake.swapped:
        one, other = [tracker.channels[index].name for index in mistake.swapped]
        return "%s and %s are swapped: exchange their ports" % (one, other)
    wheels = mistake.backwards
    names = " and ".join([drive.spec.wheels[wheel].name.replace("_", " ") for wheel in wheels])
    ports = [port for wheel in wheels for port in _backward_ports(wheel, tracker, drive)]
    return "the %s motors%s run backwards: flip their True and False" % (names, _listed(ports))


def _backward_ports(wheel: int, tracker: Tracker, drive: Drivetrain) -> list[str]:
    """A motor that the others drag against its own command is the right way round."""
    sensors = tracker.sensors
    sign = copysign(1, sensors.believed(sensors.first_spare)[sensors.first_motor + wheel] or 0.0)
    return [port_of(each) for each in drive.motors[wheel] if each.velocity(RPM) * sign > -_TURNING]
