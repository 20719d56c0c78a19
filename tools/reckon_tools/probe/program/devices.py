"""How the devices that are plugged in behave. They are only read."""

from vex import (
    DEGREES,
    MSEC,
    Brain,
    Competition,
    Distance,
    Gps,
    Inertial,
    Motor,
    MotorGroup,
    Ports,
    Rotation,
    wait,
)

from .speed import microseconds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_KINDS: "tuple[tuple[str, Any, Any], ...]" = (
    ("Rotation", Rotation, lambda device: device.position(DEGREES)),
    ("Inertial", Inertial, lambda device: device.rotation(DEGREES)),
    ("Distance", Distance, lambda device: device.object_distance()),
    ("Gps", Gps, lambda device: device.x_position()),
    ("Motor", Motor, lambda device: device.position(DEGREES)),
)
_empty: list[int] = []
# "answer = 42", as mpy-cross 1.13 compiles it.
_MPY = b"M\x05\x02\x1f 4\x00\n\x00\x07\x1ereckon_probe.py\x00\xaa\x16\x0canswerQc\x00\x00"


def sample_periods() -> str:
    lines = []
    for port in range(21):
        for name, kind, read in _KINDS:
            device = kind(port)
            if device.installed():
                lines.append("\n  port %d, %s: %s" % (port + 1, name, _watch(device, read)))
                break
        else:
            _empty.append(port)
    return "".join(lines) or "none are plugged in"


def _watch(device: "Any", read: "Any") -> str:
    stamps, values = set(), []
    for _ in range(400):
        stamps.add(device.timestamp())
        values.append(read(device))
        wait(1, MSEC)
    times = sorted(stamps)
    gaps = sorted([after - before for before, after in zip(times, times[1:])]) or [0]
    return "a packet every %d ms (worst %d), noise %.3g, a read takes %.1f us" % (
        gaps[len(gaps) // 2],
        gaps[-1],
        max(values) - min(values),
        microseconds(lambda: read(device), 200),
    )


def empty_port() -> str:
    if not _empty:
        return "there is none"
    return ", ".join(["%s reads %r" % (name, read(kind(_empty[0]))) for name, kind, read in _KINDS])


def _try(ask: "Any") -> str:
    try:
        return repr(ask())
    except Exception as error:
        return "failed with %r" % error


def competition() -> str:
    """Reckon asks the class, since making a Competition would replace the team's."""
    answers = _try(lambda: Competition.is_enabled()), _try(lambda: Competition.is_autonomous())
    return "on the class, is_enabled() gives %s and is_autonomous() %s" % answers


def port_numbers() -> str:
    return "\n  PORT1: %s\n  PORT22: %s" % (
        _numbers(Motor(Ports.PORT1)),
        _numbers(Brain().three_wire_port),
    )


def _numbers(device: "Any") -> str:
    answers = device, _try(lambda: device.index()), _try(lambda: device._index)
    return "prints as %r, index() gives %s, _index is %s" % answers


def motor_group() -> str:
    group = MotorGroup(Motor(Ports.PORT1), Motor(Ports.PORT2))
    return "count() gives %r, _motors is %s" % (group.count(), _try(lambda: group._motors))


def compiled_file() -> str:
    """Leaves one more small file on the card."""
    sdcard = Brain().sdcard
    if not sdcard.is_inserted():
        return "there is no card to try it on"
    sdcard.savefile("reckon_probe.mpy", bytearray(_MPY))
    return "importing one from the card gives %r, of 42" % __import__("reckon_probe").answer


def card() -> str:
    """Leaves one small file on the card, since the brain cannot delete."""
    sdcard, name = Brain().sdcard, "reckon_probe.txt"
    if not sdcard.is_inserted():
        return "there is none"
    sdcard.savefile(name, bytearray())
    times = [microseconds(lambda: sdcard.appendfile(name, bytearray(1500)), 1) for _ in range(20)]
    return "adding 1500 bytes takes %.1f to %.1f ms" % (min(times) / 1000, max(times) / 1000)
