"""What a team asks of a simulation: which routine, on what field, and what goes wrong."""

import math
import re
from dataclasses import dataclass

from ..errors import UserError
from ..world.field import INCH, WALL, Box
from ..world.mishaps import Shove
from ..world.robot import POUND_FORCE, DeclaredRobot, port_name
from ..world.wiring import Port
from .arena import Arena
from .presses import Press
from .steps import Pose

MATCH_SECONDS, SKILLS_SECONDS = 15, 60
_SHOVE_SECONDS, _MOST_POUNDS = 0.3, 100


@dataclass(frozen=True)
class Pull:
    """The cable on `port` comes out `seconds` into the routine, or with None was never in."""

    port: Port
    seconds: float | None

    @property
    def label(self) -> str:
        return f"port {port_name(self.port)}"


@dataclass(frozen=True)
class AssumedDrive:
    """The `robot` of a program that declares none, and a sentence that says so."""

    robot: DeclaredRobot
    note: str


@dataclass(frozen=True)
class Scenario:
    """The routine must end within `limit` seconds, and is cut off after `seconds`."""

    routine: str | None = None
    mirrored: bool = False
    boxes: tuple[Box, ...] = ()
    pulls: tuple[Pull, ...] = ()
    limit: int | None = None
    seconds: float | None = None
    # Timed from the start of the routine.
    shoves: tuple[Shove, ...] = ()
    barriers: tuple[Box, ...] = ()
    # Where the robot really stands, if not where its program says.
    start: Pose | None = None
    # The field that it really stands on, if not the one that its program names.
    arena: Arena | None = None
    other_quadrant: bool = False
    drive: AssumedDrive | None = None
    # Timed from the start of the program.
    presses: tuple[Press, ...] = ()

    @property
    def side(self) -> int:
        """As the side switch counts."""
        return self.mirrored + 2 * self.other_quadrant

    def limit_for(self, routine: str) -> int:
        return self.limit or (SKILLS_SECONDS if "skill" in routine.lower() else MATCH_SECONDS)

    def cut_off_for(self, routine: str) -> float:
        """Late enough to show by how much a routine overruns."""
        return self.seconds or max(60, self.limit_for(routine) + 15)


def parse_box(text: str, option: str = "--box") -> Box:
    """A box from "X,Y,WIDTH,DEPTH" in inches."""
    try:
        x, y, width, depth = map(float, text.split(","))
        if abs(x) <= 72 and abs(y) <= 72 and 0.1 <= width <= 144 and 0.1 <= depth <= 144:
            return Box(x * INCH, y * INCH, width * INCH, depth * INCH)
    except ValueError:
        pass
    raise UserError(
        f"{option} {text}: give its centre on the field and its size, in inches and with no spaces,"
        f" as in {option} 0,24,10,6."
    )


def parse_start(text: str) -> Pose:
    """A pose from "X,Y,HEADING", in inches and degrees."""
    try:
        x, y, heading = map(float, text.strip("()").split(","))
        if abs(x) < WALL / INCH and abs(y) < WALL / INCH and abs(heading) <= 720:
            return x, y, heading
    except ValueError:
        pass
    raise UserError(
        f"--start {text}: give the robot's centre in inches from the field's, and its heading in"
        " degrees, with no spaces, as in --start -60,0,90."
    )


def parse_shove(text: str) -> Shove:
    """A shove from "X,Y@SECONDS" or "X,Y@SECONDS+DURATION", in pounds along the field's axes."""
    size = r"(\d*\.?\d+)"
    found = re.fullmatch(rf"(-?\d*\.?\d+),(-?\d*\.?\d+)@{size}s?(?:\+{size}s?)?", text.lower())
    if not found or math.hypot(float(found[1]), float(found[2])) > _MOST_POUNDS:
        raise UserError(
            f"--shove {text}: give up to {_MOST_POUNDS} pounds along x and y, the seconds into the"
            " routine and how long it lasts, with no spaces, as in --shove 0,-15@2+0.5."
        )
    x, y, start, seconds = map(float, found.groups(_SHOVE_SECONDS))
    return Shove(x * POUND_FORCE, y * POUND_FORCE, start, seconds)


def parse_pull(text: str) -> Pull:
    """A pull from "PORT@SECONDS" or "PORT", with the port as it is marked on the brain."""
    found = re.fullmatch(r"(?:port ?)?([1-9]|1\d|2[01]|[a-h])(?:@(\d*\.?\d+) ?s?)?", text.lower())
    if not found:
        raise UserError(
            f"--pull {text}: give a port from 1 to 21 or A to H, and the seconds into the routine,"
            " as in --pull 11@2.5."
        )
    port, seconds = found.groups()
    return Pull(int(port) - 1 if port.isdigit() else port, float(seconds) if seconds else None)
