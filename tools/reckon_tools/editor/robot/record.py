"""What a real robot has said: its pose, its prints, and its last run."""

from collections import deque
from typing import Any

from ...brain.telemetry import BEGAN, POSE, REASONS, Report
from ...text_files import printable

_MOST_LINES, _LONGEST_LINE = 200, 300
_MOST_POINTS = 1500  # of a trail: two and a half minutes
# A routine is taken to be over once no step has ended for this many seconds.
_LONGEST_STEP = 10.0


class Record:
    """Times are seconds since the run's first step began."""

    def __init__(self) -> None:
        self._pose: tuple[float, float, float] | None = None
        self._poses_set = 0
        self._lines: deque[str] = deque([""], _MOST_LINES)
        self._began: float | None = None
        self._latest = 0.0
        self._trail: list[tuple[float, float, float]] = []
        self._steps: dict[int, dict[str, Any]] = {}

    def add_text(self, text: str) -> None:
        first, *others = printable(text).split("\n")
        self._lines[-1] = (self._lines[-1] + first)[:_LONGEST_LINE]
        self._lines.extend(each[:_LONGEST_LINE] for each in others)

    def add_report(self, report: Report) -> None:
        if report.time < self._latest - _LONGEST_STEP or report.number < self._sets_in(report):
            self._began = None  # The program has started again.
        self._pose, self._latest = report.pose, report.time
        if report.kind == POSE:
            self._poses_set = report.number
        elif report.kind == BEGAN:
            self._began, self._trail, self._steps = report.time, [], {}
        if self._began is not None:
            self._add_to_run(report, report.time - self._began)

    def for_page(self) -> dict[str, Any]:
        end = max((step["end"] for step in self._steps.values()), default=0.0)
        is_over = self._began is None or self._latest - self._began > end + _LONGEST_STEP
        return {
            "pose": self._pose,
            "poses_set": self._poses_set,
            "lines": [line for line in self._lines if line],
            "trail": [(x, y) for time, x, y in self._trail if time <= end or not is_over],
            "steps": self._steps,
        }

    def _sets_in(self, report: Report) -> int:
        """The least count that this `report` could have in the same program."""
        return self._poses_set if report.kind == POSE else 0

    def _add_to_run(self, report: Report, seconds: float) -> None:
        if len(self._trail) < _MOST_POINTS:
            self._trail.append((seconds, *report.pose[:2]))
        if report.kind not in (POSE, BEGAN):
            reason = REASONS.get(report.kind, "ended")
            self._steps[report.number] = {
                "end": seconds,
                "point": report.pose[:2],
                "reason": reason,
            }
