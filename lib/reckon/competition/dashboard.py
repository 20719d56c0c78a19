"""The brain's screen: the selector, the ports, and the robot on a map of the field."""

from math import degrees

from vex import Brain, Thread

from ..chassis.chassis import Chassis
from ..checks import is_named
from ..devices.competition import AUTONOMOUS, competition_mode
from ..devices.sensors import port_in
from ..devices.threads import pause
from ..faces import inner
from ..fields.field import bounds_of
from ..geometry import WALL, arc, clamp
from .ports import PortCheck
from .selector import Selector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# In pixels. Messages (devices/screen.py) have the bottom 60 of the screen's 240.
_MAP, _TILE, _ARROW, _ROW = 304, 29, 50, 56
_WHITE, _FLOOR, _SEAM, _BUTTON = 0xFFFFFF, 0x303030, 0x707070, 0x204880
_MIRRORED, _ROBOT, _GOOD, _BAD = 0x905000, 0xFFD040, 0x60E060, 0xFF6060
_ELEMENT = 0xA0A8B0
_SIDES = "as written", "mirrored", "other quadrant", "mirrored, other"


class Dashboard:
    """Draws from a thread of its own, and only what has changed."""

    def __init__(self, chassis: Chassis, selector: Selector, ports: PortCheck) -> None:
        self._chassis, self._selector, self._ports = chassis, selector, ports
        self._screen = Brain().screen
        self._shown: dict[int, str] = {}
        self._marker: list[int] = []
        # The field's fixed elements, as (x, y, width, height) on the screen.
        self._elements: list[list[int]] = []
        if is_named("field"):
            field, scale = inner(chassis).field, 3 * _TILE / WALL
            for left, right, bottom, top, _ in bounds_of(field.elements) if field else ():
                box = left + WALL, WALL - top, right - left, top - bottom
                self._elements.append([round(part * scale) for part in box])
        self._touches = self._screen.pressed(self._touch)
        self._thread = Thread(self._run)

    def _touch(self) -> None:
        x, y, selector = self._screen.x_position(), self._screen.y_position(), self._selector
        if x >= _MAP or competition_mode() == AUTONOMOUS:
            return
        if y < _ROW:
            selector.choose(selector.index + (-1 if x < _ARROW else 1), selector.side)
        elif y < 2 * _ROW:
            selector.choose(selector.index, selector.side + 1)

    def _run(self) -> None:
        self._box(_MAP, 0, 6 * _TILE + 1, 6 * _TILE + 1, _FLOOR)
        chassis, selector = self._chassis, self._selector
        while True:
            self._line(0, "< %s >" % _centred(selector.routines[selector.index][0]), _BUTTON)
            side = "  " + _centred("Side: " + _SIDES[selector.side])
            self._line(_ROW, side, _MIRRORED if selector.side else _BUTTON)
            x, y, heading = inner(chassis).where()
            place = "x %.1f  y %.1f  at %d" % (x, y, round(degrees(heading)) % 360)
            self._line(2 * _ROW, place if inner(chassis).is_live else "Starting: keep still", 0)
            missing = " ".join([port_in(name).split("port ")[-1] for name in self._ports.missing()])
            ports = "Check ports " + missing if missing else "All ports answer"
            if chassis.overruns and not missing:
                ports = "Ports OK, %d ticks skipped" % chassis.overruns
            self._line(2 * _ROW + 22, ports, 0, _BAD if missing else _GOOD)
            self._mark(x, y, heading)
            pause(100)

    def _line(self, top: int, text: str, fill: int, color: int = _WHITE) -> None:
        """A button of colour `fill`, or with 0 a plain line of text."""
        if self._shown.get(top) != text:
            self._shown[top] = text
            self._box(0, top, _MAP - 6, _ROW - 6 if fill else 20, fill)
            self._screen.set_pen_color(color)
            self._screen.print_at(text[:28], x=10, y=top + (31 if fill else 15))

    def _mark(self, x: float, y: float, heading: float) -> None:
        """Rub the robot out where it was, and draw it where it is, with a line to its front."""
        scale, screen = 3 * _TILE / WALL, self._screen
        x, y = _MAP + 3 * _TILE + clamp(x * scale, 75), 3 * _TILE - clamp(y * scale, 75)
        right, up = arc(heading, 0, 11, 0)
        marker = [round(part) for part in (x, y, x + right, y - up)]
        if marker != self._marker:
            if self._marker:
                self._box(self._marker[0] - 11, self._marker[1] - 11, 23, 23, _FLOOR)
            self._marker = marker
            self._draw(_ROBOT, screen.draw_circle, marker[0], marker[1], 5, _ROBOT)
            self._draw(_WHITE, screen.draw_line, *marker)
            for seam in range(0, 7 * _TILE, _TILE):
                self._draw(_SEAM, screen.draw_line, _MAP + seam, 0, _MAP + seam, 6 * _TILE)
                self._draw(_SEAM, screen.draw_line, _MAP, seam, _MAP + 6 * _TILE, seam)
            for left, top, width, height in self._elements:
                self._box(_MAP + left, top, width, height, _ELEMENT)

    def _box(self, x: int, y: int, width: int, height: int, color: int) -> None:
        self._screen.set_fill_color(color)
        self._draw(color, self._screen.draw_rectangle, x, y, width, height)

    def _draw(self, color: int, shape: "Callable[..., None]", *place: int) -> None:
        self._screen.set_pen_color(color)
        shape(*place)
        # Give way after every shape, so that a control task never waits for more than one.
        pause(1)


def _centred(text: str) -> str:
    return "{:^24}".format(str(text)[:24])
