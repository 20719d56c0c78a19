"""Works out the drive of a program that declares none, from how it uses its motors.

The best evidence is what the sticks move. Then come the motors' names, and last, which of them
the routine starts together.
"""

import math
import re
from dataclasses import replace

from ..build import Program
from ..errors import UserError
from ..world.robot import DeclaredRobot, port_name
from .rehearsal import Moves, Rehearsal, rehearse
from .scenario import AssumedDrive, Scenario

Sides = list[list[int]]

_WORDS = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
# A word that names a side: whole, or by its initial beside that of front, middle, back or the like.
_SIDE_WORDS = [
    re.compile(f".*{word}.*|[fbmtdr]?{word[0]}|{word[0]}[fbmtdr]{{1,2}}")
    for word in ("left", "right")
]
_MECHANISM = re.compile(
    "arm|lift|intake|claw|flywheel|cata|roller|conveyor|puncher|wing|elevator|tray|hang|lady"
    "|climb|shoot|launch|index|grab|clamp|fork|dr4b|belt|hook|outtake|uptake"
)
_DIAMETERS = {1.0: (2, 6.5), 2.54: (6.5, 13), 25.4: (50, 130)}  # in inches, cm and mm
_TRACKS = {1.0: (6.0, 20.0), 2.54: (20, 50), 25.4: (150, 500)}
_USUAL_TRACK, _USUAL_POUNDS = 12.0, 15.0
# For each cartridge, the usual wheel's diameter and rpm.
_USUAL_WHEELS = {100: (4.0, 100), 200: (4.0, 200), 600: (3.25, 450)}


def parse_drive(text: str) -> Sides:
    """The left and right ports, counted from 0, from a text such as "1,2/3,4"."""
    port = r"(?:[1-9]|1\d|2[01])"
    ports = re.findall(r"\d+", text)
    if not re.fullmatch(rf"{port}(,{port})*/{port}(,{port})*", text) or len({*ports}) < len(ports):
        raise UserError(
            f"--drive {text}: give the left motors' ports, a slash and the right motors', each"
            " once and with no spaces, as in --drive 1,2/3,4."
        )
    return [[int(each) - 1 for each in side.split(",")] for side in text.split("/")]


def with_drive(program: Program, scenario: Scenario, given: Sides | None = None) -> Scenario:
    """The `scenario` with the drive to assume, if it needs one. The sides may be `given`."""
    is_declared = program.name_of("reckon.events.listeners")
    seen = Rehearsal(has_drive=True) if is_declared else rehearse(program, scenario)
    if seen.has_drive and given:
        raise UserError("--drive is for a program with no DriveTrain or Chassis: leave it out.")
    for port in {port for side in given or () for port in side} - seen.motors.keys():
        raise UserError(f"--drive: the program has no motor on port {port_name(port)}.")
    guesses = {
        "--drive": given,
        "what the sticks move": _by_sticks(seen),
        "the motors' names": _by_names(seen),
        "the motors that start together": _by_company(seen),
    }
    why, wheels = next(((why, each) for why, each in guesses.items() if each), ("", None))
    drive = _assume(seen, wheels, why) if wheels and not seen.has_drive else None
    return replace(scenario, drive=drive)


def _by_sticks(seen: Rehearsal) -> Sides | None:
    """The ports of two sides, or of four corners."""
    ahead, other = seen.sticks.get("axis3", {}), seen.sticks.get("axis2", {})
    for forward in ahead, other:
        splits = (
            [split for axis in ("axis1", "axis4") if (split := _split(forward, seen.sticks[axis]))]
            if forward
            else []
        )
        named = _by_names(seen)
        splits.sort(key=lambda split: split != named)
        if len(splits) == 2 and all(corners := _corners(*splits)):
            return corners
        if splits:
            return splits[0]
    is_tank = ahead and len(ahead) == len(other) and not ahead.keys() & other.keys()
    return [sorted(ahead), sorted(other)] if is_tank else None


def _split(forward: Moves, to_the_right: Moves) -> Sides | None:
    """The motors that go on forward when a stick goes to the right, and those that go back."""
    sides = [
        sorted(p for p in forward if to_the_right.get(p) == way * forward[p]) for way in (1, -1)
    ]
    return sides if len(sides[0]) == len(sides[1]) == len(forward) / 2 else None


def _corners(turning: Sides, strafing: Sides) -> Sides:
    """Front left, front right, back left and back right. The first and last strafe forward."""
    pairs = (0, 0), (1, 1), (0, 1), (1, 0)
    return [[port for port in turning[side] if port in strafing[way]] for side, way in pairs]


def _by_names(seen: Rehearsal) -> Sides | None:
    sides: Sides = [[], []]
    for port, motor in sorted(seen.motors.items()):
        words = [word.lower() for name in motor.names for word in _WORDS.findall(name)]
        whole = [index for index, side in enumerate(("left", "right")) if side in "".join(words)]
        initials = [n for n, each in enumerate(_SIDE_WORDS) if any(map(each.fullmatch, words))]
        found = whole or initials
        # In "rl" and "lr" the r is for rear, since "rr" is the other side.
        if found and not _MECHANISM.search("".join(words)):
            sides[found[0]].append(port)
    return sides if sides[0] and len(sides[0]) == len(sides[1]) else None


def _by_company(seen: Rehearsal) -> Sides | None:
    """Two sides are mirror images, so one is usually reversed."""
    for moves in sorted(seen.together, key=len, reverse=True):
        ports = [
            p for p in sorted(moves) if not _MECHANISM.search("".join(seen.motors[p].names).lower())
        ]
        sides = [
            [port for port in ports if seen.motors[port].is_reversed == flag]
            for flag in (False, True)
        ]
        if not (sides[0] and sides[1]):
            sides = [ports[: len(ports) // 2], ports[len(ports) // 2 :]]
        if sides[0] and len(sides[0]) == len(sides[1]):
            return sides
    return None


def _forward_ways(seen: Rehearsal, ports: list[int]) -> Moves:
    """The way that each motor's shaft turns as the robot drives forward."""
    declared = {port: -1 if seen.motors[port].is_reversed else 1 for port in ports}
    by_sticks = seen.sticks.get("axis2", {}) | seen.sticks.get("axis3", {})
    if by_sticks.keys() >= declared.keys():
        return by_sticks
    # A program that reverses neither side must do so in its commands. Most routines begin forward.
    first = next((moves for moves in seen.together if moves.keys() >= declared.keys()), None)
    return first if first and len(set(declared.values())) == 1 else declared


def _assume(seen: Rehearsal, wheels: Sides, why: str) -> AssumedDrive:
    ways = _forward_ways(seen, [port for wheel in wheels for port in wheel])
    diameter, rpm = _wheel(seen.figures, seen.motors[wheels[0][0]].rpm)
    track = (
        _inches(seen.figures, "trackwidth|wheeltrack|track$|wheelbase|baseline", _TRACKS)
        or _USUAL_TRACK
    )
    motors = [[(port, ways[port] < 0) for port in wheel] for wheel in wheels]
    kind, wheelbase = ("tank", 0.0) if len(wheels) == 2 else ("mecanum", track)
    robot = DeclaredRobot(kind, motors, diameter, rpm, track, wheelbase, _USUAL_POUNDS, False, [])
    left, right = (
        ",".join(port_name(p) for wheel in wheels[side::2] for p in wheel) for side in (0, 1)
    )
    return AssumedDrive(
        robot,
        f"Going by {why}, the drive is taken to be a {kind} on ports {left}/{right}, with"
        f" {diameter:.3g} in wheels at {rpm:.0f} rpm, {track:.3g} in apart. To change that, use"
        " --drive, and --truth with wheel_diameter, wheel_rpm or track_width.",
    )


def _wheel(figures: dict[str, float], motor_rpm: float) -> tuple[float, float]:
    """Its diameter and rpm. A program that gives its wheel's size would give any gearing too."""
    diameters = {name: value / math.pi for name, value in figures.items()}
    radii = {name: 2 * value for name, value in figures.items()}
    diameter = (
        _inches(figures, "wheel.*dia|^diameter|wheelsize", _DIAMETERS)
        or _inches(diameters, "circum|wheeltravel", _DIAMETERS)
        or _inches(radii, "wheel.*radius", _DIAMETERS)
    )
    ratios = (
        v for name, v in figures.items() if re.search("^(drive|wheel|external)?(gear)?ratio$", name)
    )
    ratio = next((each for each in ratios if 0.2 <= each <= 5), None)
    usual_diameter, usual_rpm = _USUAL_WHEELS[int(motor_rpm)]
    if not ratio:
        return diameter or usual_diameter, motor_rpm if diameter else usual_rpm
    # Teams write a ratio either way round, but nobody gears a blue motor up.
    return diameter or usual_diameter, motor_rpm / (
        max(ratio, 1 / ratio) if motor_rpm == 600 else ratio
    )


def _inches(
    figures: dict[str, float], name: str, ranges: dict[float, tuple[float, float]]
) -> float:
    """The first figure with such a `name`, in whichever unit makes it believable. Else 0."""
    values = [value for key, value in figures.items() if re.search(name, key)]
    found = (
        v / per_inch for v in values for per_inch, (low, high) in ranges.items() if low <= v < high
    )
    return next(found, 0.0)
