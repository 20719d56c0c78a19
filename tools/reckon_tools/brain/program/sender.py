"""Runs on the brain, in a program that was uploaded from the page. It prints where the robot is.

One thread prints one short line every 100 ms, and nothing else is sent. The library's own threads
only add to a list, so a slow cable or radio delays none of them. telemetry.py has the format.
"""

from math import degrees

from reckon.events import CHASSIS_MADE, POSE_SET, STEP_BEGAN, STEP_ENDED, listeners
from vex import MSEC, Competition, Thread, Timer, wait

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

_PERIOD_MS = 100
_MOST_MS = 10000000  # after which the clock starts again, to keep a line short
_MOST_WAITING = 30  # reports. More gather only if nothing can be printed


class Sender:
    """Reports on the chassis that was `declared`."""

    def __init__(self, declared: "Any") -> None:
        self._where = declared.where
        self._clock = Timer()
        self._waiting: list[tuple[str, int, Any, int]] = []
        self._mode = (False, False)
        self._steps = self._poses_set = 0
        self._has_begun = False
        _listen(STEP_BEGAN, self._on_began)
        _listen(STEP_ENDED, self._on_ended)
        _listen(POSE_SET, self._on_pose_set)
        self._thread = Thread(self._run)

    def _on_began(self, call: object, target: object, waypoints: "Sequence[object]") -> None:
        self._note_mode()
        # A route may only pause at its start, which is no step.
        self._has_begun = len(waypoints) != 1
        self._steps += self._has_begun
        if self._has_begun and self._steps == 1:
            self._note("B", 1)

    def _on_ended(self, call: object, reason: str) -> None:
        if self._has_begun:
            self._note(reason[0], self._steps)
        self._has_begun = False

    def _on_pose_set(self, place: object, given: object) -> None:
        self._poses_set += bool(given)

    def _note_mode(self) -> None:
        """Steps are counted afresh in each period."""
        mode = (Competition.is_enabled(), Competition.is_autonomous())
        if mode != self._mode:
            self._mode = mode
            self._steps = 0

    def _note(self, kind: str, number: int) -> None:
        if len(self._waiting) < _MOST_WAITING:
            self._waiting.append((kind, int(self._clock.time(MSEC)), self._where(), number))

    def _run(self) -> None:
        while True:
            wait(_PERIOD_MS, MSEC)
            self._note_mode()
            if not self._waiting:
                self._note("P", self._poses_set)
            kind, time, place, number = self._waiting.pop(0)
            pose = _tenths(place.x), _tenths(place.y), round(degrees(place.heading) * 10) % 3600
            print("~rk%s %d %d %d %d %d" % ((kind, time % _MOST_MS) + pose + (number % 1000,)))


def _tenths(inches: float) -> int:
    return round(max(-999, min(999, inches)) * 10)


def _listen(kind: str, listener: "Callable[..., None]") -> None:
    listeners[kind] = listeners.get(kind, []) + [listener]


def _on_chassis(declared: "Any") -> None:
    """Only the first, so as to send no more with two."""
    if not _senders:
        _senders.append(Sender(declared))


_senders: list[Sender] = []
_listen(CHASSIS_MADE, _on_chassis)
