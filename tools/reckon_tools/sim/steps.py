"""One call of a motion, Reckon's or VEX's, judged by where the robot really was when it ended."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from .legs import Leg, time_legs
from .mirror import Mirror

Pose = tuple[float, float, float]
Point = tuple[float, float]

# Each motion, and the arguments that give its target.
TARGETS = {
    "turn_to_angle": ("heading",),
    "turn_to_point": ("x", "y"),
    "turn_by": ("degrees",),
    "drive_to_point": ("x", "y"),
    "drive_to_pose": ("x", "y", "heading"),
    "drive_distance": ("inches",),
    "drive_arc": ("radius", "degrees"),
    "follow": (),
    "push": ("volts", "seconds"),
}
# A step goes wide if it truly ends this much further off than its tolerance.
MARGINS = {"in": 2.0, "deg": 3.0}
_STRAY = 2.5  # inches within which a path is meant to be followed


def arguments_of(call: Any) -> dict[str, Any]:
    """All that a team gave, or left to its default, in one of the library's `Call`s."""
    target = dict(zip(TARGETS[call.name], call.target, strict=True))
    return {**target, "backwards": call.backwards, **call.options._asdict(), **call.keywords}


def angle_between(first: float, second: float) -> float:
    """Degrees between two headings, the short way."""
    return abs(math.remainder(first - second, 360))


def furthest_from(line: list[Point], points: list[Point]) -> float:
    """The most inches by which any of `points` is off the `line` through those corners."""
    corners = np.array([complex(*corner) for corner in line])
    starts, spans = corners[:-1], np.diff(corners)
    worst = 0.0
    for point in points:
        offsets = complex(*point) - starts
        shares = (offsets * spans.conj()).real / np.maximum(abs(spans) ** 2, 1e-12)
        worst = max(worst, float(abs(offsets - shares.clip(0, 1) * spans).min()))
    return worst


@dataclass(eq=False)
class Step:
    """Times are seconds since the program started. `miss` is in `unit`s, and 0 with no target."""

    motion: str
    arguments: dict[str, Any]
    path: Path | None
    line: int
    start: float = 0.0
    end: float = 0.0
    reason: str = "running"
    miss: float = 0.0
    pose: Pose = (0.0, 0.0, 0.0)
    # The target on the field, with None for what the motion leaves open.
    point: Point | None = None
    heading: float | None = None
    heading_miss: float | None = None
    # For `follow` and `drive_arc`: the line on the field, where the robot went, and how far off.
    route: list[Point] = field(default_factory=list)
    trail: list[Point] = field(default_factory=list)
    stray: float | None = None
    # For a `Route`, whose line is its plan, if it has one.
    legs: list[Leg] = field(default_factory=list)
    # Each `then` splits a route into steps. This one sets off from the waypoint of this number.
    first_waypoint: int = 0
    # As it was at the call. VEX's own moves know nothing of it.
    mirror: Mirror = field(default_factory=Mirror)
    # Each of the team's lines that was running then, outermost first.
    callers: tuple[tuple[Path, int], ...] = ()

    def next_stretch(self, time: float) -> "Step":
        """The step with which this one's route goes on, at `time`."""
        first = self.first_waypoint + len(self.legs)
        given = self.motion, self.arguments, self.path, self.line
        return Step(
            *given, start=time, first_waypoint=first, mirror=self.mirror, callers=self.callers
        )

    @property
    def unit(self) -> str:
        return "deg" if self.motion.startswith("turn") else "in"

    @property
    def may_stall(self) -> bool:
        return bool(self.arguments.get("allow_stall"))

    @property
    def is_stall(self) -> bool:
        """Whether it stalled without leave to."""
        return self.reason == "stalled" and not self.may_stall

    @property
    def call(self) -> str:
        """The call in short, such as "drive_to_point(0, 24, backwards)"."""
        parts = [
            f"{round(self.arguments[name], 1):g}" for name in TARGETS.get(self.motion, ["target"])
        ]
        if self.legs:
            parts.append(f"route of {len(self.legs)} leg{'s' * (len(self.legs) > 1)}")
        elif self.motion == "follow":
            parts.append(f"{len(self.arguments['path'])} points")
        parts += ["backwards"] if self.arguments.get("backwards") else []
        return f"{self.motion}({', '.join(parts)})"

    @property
    def ending(self) -> str:
        """Such as "arrived, strayed 0.8 in"."""
        if self.legs and self.path and not self.route:
            return f"{self.reason}, with no plan"
        return self.reason + ("" if self.stray is None else f", strayed {self.stray:.1f} in")

    @property
    def shortfall(self) -> str:
        """The worst of how it missed, such as "ends 3.2 in from its target"."""
        if leg := self.wide_leg:
            return f"misses the waypoint of {leg.call} by {leg.miss:.1f} in"
        if self.miss > self.arguments["tolerance"] + MARGINS[self.unit]:
            return f"ends {self.miss:.1f} {self.unit} from its target"
        if self.stray and self.stray > _STRAY + MARGINS["in"]:
            return f"strays {self.stray:.1f} in from its line"
        return f"ends {self.heading_miss:.1f} deg from its heading"

    @property
    def worst_miss(self) -> float:
        """Of its end, or of any waypoint if it came to its end."""
        return max([self.miss, *(leg.miss for leg in self.legs if self.reason == "arrived")])

    @property
    def wide_leg(self) -> Leg | None:
        """The first whose waypoint it missed."""
        return next((leg for leg in self.legs if leg.miss > leg.within + MARGINS["in"]), None)

    def close(self, time: float, pose: Pose, reason: str) -> None:
        self.end, self.pose, self.reason = time, pose, reason
        if self.route:
            self.stray = furthest_from(self.trail[:1] + self.route, [*self.trail[::4], pose[:2]])
        if self.legs:
            time_legs(self.legs, [*self.trail, pose[:2]], self.start, time)
        if self.point:
            dx, dy = self.point[0] - pose[0], self.point[1] - pose[1]
            self.miss = math.hypot(dx, dy)
            # A point under the robot has no bearing to miss.
            if self.unit == "deg":
                bearing = math.degrees(math.atan2(dx, dy)) + 180 * self.arguments["backwards"]
                self.heading = bearing if self.miss > 1 else pose[2]
        if self.heading is not None:
            self.heading_miss = angle_between(self.heading, pose[2])
            self.miss = self.heading_miss if self.unit == "deg" else self.miss


def failure_of(step: Step, may_time_out: bool = False) -> str | None:
    """How the step failed to do its job, if it did: "stall", "timeout" or "wide"."""
    if step.is_stall:
        return "stall"
    if step.may_stall or step.reason not in ("arrived", "timeout"):
        return None
    if step.reason == "timeout":
        return None if may_time_out else "timeout"
    if step.legs:
        return "wide" if step.wide_leg else None
    if step.stray and step.stray > _STRAY + MARGINS["in"]:
        return "wide"
    askew = step.heading_miss if "heading_tolerance" in step.arguments else None
    if askew and askew > step.arguments["heading_tolerance"] + MARGINS["deg"]:
        return "wide"
    # A turn that passes through its target at speed is past it by the time that it is judged.
    is_judged = step.unit == "in" or not step.arguments["exit_speed"]
    is_wide = step.miss > step.arguments["tolerance"] + MARGINS[step.unit]
    return "wide" if is_judged and is_wide else None
