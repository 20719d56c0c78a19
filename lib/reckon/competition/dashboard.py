"""The brain's screen: the selector, the ports, and the robot on a map of the field."""

from math import degrees

from vex import Brain, Thread

from ..chassis.chassis import Chassis
from ..devices.competition import AUTONOMOUS, competition_mode
from ..devices.sensors import port_in
from ..devices.threads import pause
from ..faces import inner
from ..fields.field import bounds_of, solids_of
from ..geometry import WALL, Place, arc, clamp
from .ports import PortCheck
from .selector import Selector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# In pixels. Messages (devices/screen.py) have the bottom 60 of the screen's 240.
_MAP_LEFT = 304
_TILE = 29
_MAP_SIZE = 6 * _TILE
_SCALE = 3 * _TILE / WALL  # for each inch
_BACK_ARROW = 50  # the width of the part of a button that goes back
_ROW = 56
_MARKER = 11  # from the robot's centre to the end of its line
_MOST_OFFSET = 75  # from the map's centre, which keeps the marker on the map

_BLACK = 0
_WHITE = 0xFFFFFF
_FLOOR = 0x303030
_SEAM = 0x707070
_ELEMENT = 0xA0A8B0
_ROBOT = 0xFFD040
_BUTTON = 0x204880
_MIRRORED = 0x905000
_GOOD = 0x60E060
_BAD = 0xFF6060

_REFRESH_MS = 100
_SIDES = "as written", "mirrored", "other quadrant", "mirrored, other"


class Dashboard:
    """Draws from a thread of its own, and only what has changed."""

    def __init__(self, chassis: Chassis, selector: Selector, ports: PortCheck) -> None:
        self._chassis = chassis
        self._core = inner(chassis)
        self._selector = selector
        self._ports = ports
        self._screen = Brain().screen
        self._shown: dict[int, str] = {}
        self._marker: list[int] = []
        self._touches = self._screen.pressed(self._touch)
        self._thread = Thread(self._run)

    def _touch(self) -> None:
        x = self._screen.x_position()
        y = self._screen.y_position()
        selector = self._selector
        if x >= _MAP_LEFT or competition_mode() == AUTONOMOUS:
            return
        if y < _ROW:
            selector.choose(selector.index + (-1 if x < _BACK_ARROW else 1), selector.side)
        elif y < 2 * _ROW:
            selector.choose(selector.index, selector.side + 1)

    def _run(self) -> None:
        self._box(_MAP_LEFT, 0, _MAP_SIZE + 1, _MAP_SIZE + 1, _FLOOR)
        while True:
            place = self._core.where()
            self._show_buttons()
            self._show_pose(place)
            self._show_ports()
            self._show_robot(place)
            pause(_REFRESH_MS)

    def _show_buttons(self) -> None:
        side = self._selector.side
        self._line(0, "< %s >" % _centred(self._selector.name()), _BUTTON)
        self._line(_ROW, "  " + _centred("Side: " + _SIDES[side]), _MIRRORED if side else _BUTTON)

    def _show_pose(self, place: Place) -> None:
        text = "x %.1f  y %.1f  at %d" % (place.x, place.y, round(degrees(place.heading)) % 360)
        self._line(2 * _ROW, text if self._core.is_ready() else "Starting: keep still", _BLACK)

    def _show_ports(self) -> None:
        missing = [port_in(name).split("port ")[-1] for name in self._ports.missing()]
        if missing:
            text = "Check ports " + " ".join(missing)
        elif self._chassis.overruns:
            text = "Ports OK, %d ticks skipped" % self._chassis.overruns
        else:
            text = "All ports answer"
        self._line(2 * _ROW + 22, text, _BLACK, _BAD if missing else _GOOD)

    def _line(self, top: int, text: str, fill: int, color: int = _WHITE) -> None:
        """A button of colour `fill`, or on black a plain line of text."""
        if self._shown.get(top) != text:
            self._shown[top] = text
            self._box(0, top, _MAP_LEFT - 6, _ROW - 6 if fill else 20, fill)
            self._screen.set_pen_color(color)
            self._screen.print_at(text[:28], x=10, y=top + (31 if fill else 15))

    def _show_robot(self, place: Place) -> None:
        """Rub the robot out where it was, and draw it where it is, with a line to its front."""
        x = _MAP_LEFT + _MAP_SIZE / 2 + clamp(place.x * _SCALE, _MOST_OFFSET)
        y = _MAP_SIZE / 2 - clamp(place.y * _SCALE, _MOST_OFFSET)
        right, up = arc(place.heading, 0, _MARKER, 0)
        marker = [round(part) for part in (x, y, x + right, y - up)]
        if marker == self._marker:
            return
        if self._marker:
            old_x, old_y, _, _ = self._marker
            self._box(old_x - _MARKER, old_y - _MARKER, 2 * _MARKER + 1, 2 * _MARKER + 1, _FLOOR)
        self._marker = marker
        self._draw(_ROBOT, self._screen.draw_circle, round(x), round(y), 5, _ROBOT)
        self._draw(_WHITE, self._screen.draw_line, *marker)
        self._show_field()

    def _show_field(self) -> None:
        line = self._screen.draw_line
        for seam in range(0, _MAP_SIZE + 1, _TILE):
            self._draw(_SEAM, line, _MAP_LEFT + seam, 0, _MAP_LEFT + seam, _MAP_SIZE)
            self._draw(_SEAM, line, _MAP_LEFT, seam, _MAP_LEFT + _MAP_SIZE, seam)
        field = self._core.field
        for solid in solids_of(field.elements if field else ()):
            left, right, bottom, top, _ = bounds_of(solid)
            box = left + WALL, WALL - top, right - left, top - bottom
            x, y, width, height = [round(part * _SCALE) for part in box]
            self._box(_MAP_LEFT + x, y, width, height, _ELEMENT)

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
