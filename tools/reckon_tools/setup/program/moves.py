"""Asks for each move, and again if the brain can see that it went wrong.

The computer checks more, since it knows which sensor is which.
"""

from collections import namedtuple

from vex import MSEC, wait

from .plugged import Counter
from .recording import Recording, now
from .report import say
from .screen import write

# `patience` is the ms after which it is taken that the robot will not make this move.
Move = namedtuple("Move", ("name", "lines", "patience"))
MOVES = (
    Move("push", ("1 of 3: push the robot straight ahead", "by two tiles (47.1 in)."), None),
    Move("turn", ("2 of 3: turn it clockwise on the spot,", "by about one turn."), None),
    Move("slide", ("3 of 3: slide it a little to its right.", "If it will not go, wait."), 10000),
)

# In degrees. A move that is smaller than this on every counter was only a bump.
_BUMPS = {"motor": 20, "rotation": 20, "encoder": 20, "imu": 20}
_LEAST_PUSH = 120  # on a motor: a foot of travel on the fastest drive
_CROOKED = 15
_TURNED = 90
_LEAST_TURN = 270
_PLUG_MS = 100  # between looks at a cable that is out


def ask_for(move: Move, counters: "list[Counter]") -> Recording:
    """A recording of the `move` in which nothing is plainly wrong."""
    say("ask " + move.name)
    write(*(move.lines + ("Then let go.",)))
    refused = None
    while True:
        recording = _record(move, counters)
        if refused and move.name == "push" and _undoes(recording, refused):
            refused = None
            continue
        fault = _fault_of(move.name, recording, counters)
        if not fault:
            return recording
        refused = recording
        say("repeat %s %s" % (move.name, fault))
        write(*(("Please do that again:", fault + ".", "") + move.lines))
        while recording.unplugged and not recording.unplugged.answers():
            wait(_PLUG_MS, MSEC)
        if recording.unplugged:
            # The rest of the spoiled move is no new one.
            Recording(counters, now() + 5 * _PLUG_MS)


def _record(move: Move, counters: "list[Counter]") -> Recording:
    gives_up = move.patience and now() + move.patience
    while True:
        recording = Recording(counters, gives_up)
        has_moved = any(recording.furthest(kind) > _BUMPS[kind] for kind in _BUMPS)
        if has_moved or recording.unplugged or (gives_up and now() >= gives_up):
            return recording


def _undoes(recording: Recording, push: Recording) -> bool:
    """Whether the robot was only being rolled back to where that `push` began."""
    if recording.unplugged or push.furthest("imu") > _TURNED:
        return False
    return sum([a * b for a, b in zip(recording.totals("motor"), push.totals("motor"))]) < 0


def _fault_of(name: str, recording: Recording, counters: "list[Counter]") -> "str | None":
    if recording.unplugged:
        return "the cable on port %s came out" % recording.unplugged.port
    if name == "turn":
        return _fault_of_turn(recording) if _has_imu(counters) else None
    if recording.furthest("imu") > _TURNED:
        return "that was a turn, not a " + name
    if recording.furthest("imu") > _CROOKED:
        return "the %s was crooked" % name
    if name == "push" and recording.furthest("motor") < _LEAST_PUSH:
        return "the motors hardly turned"
    return None


def _fault_of_turn(recording: Recording) -> "str | None":
    degrees = max(recording.totals("imu"), key=abs)
    if degrees < -_TURNED:
        return "the turn was anticlockwise"
    return "that was not a whole turn" if degrees < _LEAST_TURN else None


def _has_imu(counters: "list[Counter]") -> bool:
    """A port that also passes for a motor's may hold anything, unless it has given a reading."""
    motors = [each.port for each in counters if each.kind == "motor"]
    return any(each.kind == "imu" and (each.port not in motors or each.read()) for each in counters)
