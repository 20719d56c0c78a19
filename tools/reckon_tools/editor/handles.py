"""What can be picked up on the page: each target of a run, and the call that it came from."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..errors import place
from ..sim.mirror import Mirror
from ..sim.spy import Spy
from ..sim.steps import Point, Step
from .calls import Calls

_UNCLEAR = "its call cannot be told apart from the rest of its line"
_NO_PLACE = {
    "follow": "it follows a path of points",
    **dict.fromkeys(("drive_distance", "drive_arc"), "it counts from wherever the robot is"),
}


@dataclass
class Handle:
    """`point` and `heading` are on the field. A lock is the reason why that cannot be dragged.

    `row` is its row in the table of steps. The `twins` are the same pose, written again.
    """

    kind: str
    label: str
    row: str
    source: tuple[Path | None, int]
    call: int | None
    mirror: Mirror
    point: Point | None = None
    heading: float | None = None
    lock: str = ""
    heading_lock: str = ""
    twins: list["Handle"] = field(default_factory=list)

    def for_page(self) -> dict[str, Any]:
        shown = "kind", "label", "row", "point", "heading", "lock", "heading_lock"
        return {name: getattr(self, name) for name in shown} | {
            "place": place(*self.source),
            # What the program would call a step along the field's x, and along its y.
            "axes": [self.mirror.inverse.point(1, 0), self.mirror.inverse.point(0, 1)],
        }


class Gatherer:
    """Hears from `spy` of each step and each `set_pose`."""

    def __init__(self, spy: Spy) -> None:
        self._spy = spy
        self._heard: list[Step] = []
        spy.on_call.append(self._heard.append)

    def handles(self, files: dict[Path, Calls]) -> list[Handle]:
        """In the order of the run. A call that runs again in the same place has only one."""
        found: list[Handle] = []
        for step in self._heard:
            mirror = step.mirror
            row = str(self._spy.steps.index(step) + 1) if step in self._spy.steps else ""
            if step.legs:
                found += self._of_route(step, row, mirror, files, found)
            found.append(_of_step(step, row, mirror, files))
        return found

    def _of_route(
        self, step: Step, row: str, mirror: Mirror, files: dict[Path, Calls], before: list[Handle]
    ) -> list[Handle]:
        route, found = self._spy.routes.of(step.arguments["path"]), []
        first = step.first_waypoint
        # After a `then`, the route sets off from a waypoint that already has its handle.
        for index in range(first + bool(first), first + len(step.legs) + 1):
            waypoint = route.waypoints[index]
            given = {"x": waypoint.x, "y": waypoint.y, "heading": waypoint.heading}
            handle = _placed(route.methods[index], given, route.sources[index], mirror, files)
            handle.kind, handle.row = "waypoint", f"{row}.{index - first}"
            handle.label = step.legs[index - first - 1].call if index else "the route's start"
            found.append(handle)
        last = next((each for each in reversed(before) if each.point), None)
        if last and not first and last.point == found[0].point and not (last.lock or found[0].lock):
            last.twins.append(found.pop(0))
        return found


def _of_step(step: Step, row: str, mirror: Mirror, files: dict[Path, Calls]) -> Handle:
    given = {name: step.arguments.get(name) for name in ("x", "y", "heading")}
    handle = _placed(step.motion, given, (step.path, step.line), mirror, files)
    handle.row, handle.label = row, step.call if row else "set_pose"
    handle.kind = "start" if not row else "target" if step.unit == "in" else "aim"
    if step.motion == "turn_to_angle":
        handle.kind, handle.point, handle.lock = "turn", step.pose[:2], "a turn has only a heading"
    elif not (handle.point or step.legs) and step.unit == "in":
        handle.point, handle.lock = (
            step.point,
            _NO_PLACE.get(step.motion, "it is one of VEX's moves"),
        )
    return handle


def _placed(
    name: str,
    given: dict[str, Any],
    source: tuple[Path | None, int],
    mirror: Mirror,
    files: dict[Path, Calls],
) -> Handle:
    given = {key: value for key, value in given.items() if value is not None}
    calls = files.get(source[0]) if source[0] else None
    call = calls.find(name, source[1], given) if calls else None
    handle = Handle("", "", "", source, call, mirror)

    def lock(*names: str) -> str:
        return calls.why_locked(call, *names) if calls and call is not None else _UNCLEAR

    if "x" in given:
        handle.point, handle.lock = mirror.point(given["x"], given["y"]), lock("x", "y")
    if "heading" in given:
        handle.heading, handle.heading_lock = mirror.heading(given["heading"]), lock("heading")
    return handle
