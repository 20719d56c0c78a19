"""What the brain prints for the computer. transcript.py reads it, and gives its form."""

from vex import MSEC, wait

from .plugged import Counter, Device
from .recording import Recording

_VERSION = 1
_MOVES = "push", "turn", "slide"
_LINE_MS = 80  # so that a controller's radio keeps up
_CHECK_BASE = 31
_CHECK_MODULUS = 1000003  # small enough to stay within the brain's small integers


def say(text: str) -> None:
    print("setup: " + text)


def print_report(
    devices: "list[Device]", counters: "list[Counter]", recordings: "list[Recording]"
) -> None:
    """Counters that never changed are left out."""
    ports = sorted({int(device.port) for device in devices})
    lines = [
        "port %d %s" % (port, " ".join([each.kind for each in devices if each.port == str(port)]))
        for port in ports
    ]
    for move, recording in zip(_MOVES, recordings):
        lines.append("%s clock - %s" % (move, _words("%d", recording.moving_times())))
        for counter in counters:
            counts = recording.degrees(counter)
            if any(round(count) for count in counts):
                words = _words("%.1f" if counter.kind == "imu" else "%.0f", counts)
                lines.append("%s %s %s %s" % (move, counter.kind, counter.port, words))
    say("begin %d" % _VERSION)
    check = 0
    for line in lines:
        say(line)
        for character in line:
            check = (check * _CHECK_BASE + ord(character)) % _CHECK_MODULUS
        wait(_LINE_MS, MSEC)
    say("end %d" % check)


def _words(form: str, numbers: "list[float]") -> str:
    return " ".join([form % number for number in numbers])
