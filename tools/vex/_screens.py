"""The screens of the brain and the controller. Both keep their text, for tests to read."""

import colorsys
from typing import Any, ClassVar

from reckon_tools.world.display import SIZE, Pen
from reckon_tools.world.world import current_world

from ._threads import Arguments, Callback, Event, on_change
from ._units import FontType


class Color:
    BLACK: ClassVar["Color"]
    WHITE: ClassVar["Color"]
    RED: ClassVar["Color"]
    GREEN: ClassVar["Color"]
    BLUE: ClassVar["Color"]
    YELLOW: ClassVar["Color"]
    ORANGE: ClassVar["Color"]
    PURPLE: ClassVar["Color"]
    CYAN: ClassVar["Color"]
    TRANSPARENT: ClassVar["Color"]
    DefinedColor: ClassVar[type["Color"]]

    def __init__(self, *parts: Any) -> None:
        self.rgb(*parts)

    def rgb(self, *parts: Any) -> int:
        """Take an int, another colour, a web string or three components."""
        match parts:
            case ():
                self.value: int = 0
            case (int(value),) | (Color(value=value),):
                self.value = value
            case (str(text),):
                digits = text.lstrip("#")
                self.value = int("".join(2 * d for d in digits) if len(digits) == 3 else digits, 16)
            case (red, green, blue):
                self.value = int(red) << 16 | int(green) << 8 | int(blue)
            case _:
                raise TypeError("a Color takes an int, a web string or red, green and blue")
        return self.value

    def web(self, value: str) -> int:
        return self.rgb(value)

    def hsv(self, hue: float, saturation: float, value: float) -> int:
        """Take a hue in degrees, and two shares from 0 to 1."""
        parts = colorsys.hsv_to_rgb(hue % 360 / 360, saturation, value)
        return self.rgb(*(round(255 * part) for part in parts))

    def is_transparent(self) -> bool:
        return self is Color.TRANSPARENT


AddressableLedList = list[Color] | list[int]
Color.DefinedColor = Color
Color.BLACK, Color.WHITE, Color.TRANSPARENT = Color(0), Color(0xFFFFFF), Color(0)
Color.RED, Color.GREEN, Color.BLUE = Color(0xFF0000), Color(0x00FF00), Color(0x0000FF)
Color.YELLOW, Color.ORANGE = Color(0xFFFF00), Color(0xFFA500)
Color.PURPLE, Color.CYAN = Color(0xFF00FF), Color(0x00FFFF)


def _text(values: tuple[object, ...], sep: str, precision: int) -> str:
    return sep.join(f"{v:.{precision}f}" if isinstance(v, float) else str(v) for v in values)


class TextScreen:
    def __init__(self) -> None:
        self._rows: dict[int, str] = {}
        self._row = self._column = 1

    def _write(self, row: int, column: int, text: str) -> None:
        old = self._rows.get(row, "").ljust(column - 1)
        self._rows[row] = (old[: column - 1] + text + old[column - 1 + len(text) :])[:48]

    def print(self, *values: object, sep: str = " ", precision: int = 2, **_: object) -> None:
        text = _text(values, sep, precision)
        self._write(self._row, min(self._column, 49), text)
        self._column += len(text)

    def set_cursor(self, row: int, col: int) -> None:
        self._row, self._column = int(row), int(col)

    def row(self) -> int:
        return self._row

    def column(self) -> int:
        return self._column

    def next_row(self) -> None:
        self.set_cursor(self._row + 1, 1)

    def clear_row(self, number: int | None = None, color: object = None) -> None:
        self._rows.pop(self._row if number is None else number, None)

    def clear_screen(self, color: object = None) -> None:
        self._rows.clear()

    new_line, clear_line = next_row, clear_row


def _rgb(color: object) -> int | None:
    if color is Color.TRANSPARENT:
        return None
    return (color if isinstance(color, int) else Color(color).value) & 0xFFFFFF


class BrainScreen(TextScreen):
    _touch = (False, 0, 0)

    def __init__(self) -> None:
        super().__init__()
        self._scheduler, self._display = current_world().scheduler, current_world().display
        self._pens: dict[object, Pen] = {}

    def _pen(self, **changes: Any) -> Pen:
        """The running thread's pen: as on the brain, each has its own."""
        pen = self._pens.get(self._scheduler.current) or Pen()
        return pen._replace(**changes) if changes else pen

    def _set(self, **changes: Any) -> None:
        self._pens[self._scheduler.current] = self._pen(**changes)

    def _filled(self, shape: str, points: tuple[float, ...], color: object) -> None:
        pen = self._pen() if color is None else self._pen(fill=_rgb(color))
        self._display.draw(shape, points, pen)

    def print(self, *values: object, sep: str = " ", precision: int = 2, **_: object) -> None:
        height = self._pen().font_height
        place = (self._column - 1) * height // 2, (self._row - 0.25) * height
        self._display.draw("text", place, self._pen(), _text(values, sep, precision))
        super().print(*values, sep=sep, precision=precision)

    def print_at(
        self,
        *values: object,
        x: float = 0,
        y: float = 0,
        sep: str = " ",
        precision: int = 2,
        opaque: bool = True,
    ) -> None:
        text = _text(values, sep, precision)
        self._display.draw("text", (x, y), self._pen() if opaque else self._pen(fill=None), text)
        self._write(int(y - 1) // 20 + 1, int(x) // 10 + 1, text)

    def clear_row(self, number: int | None = None, color: object = None) -> None:
        height, paint = self._pen().font_height, _rgb(color or 0)
        bottom = (self._row if number is None else number) * height
        self._display.draw(
            "rectangle", (0, bottom - height, SIZE[0], bottom - 1), Pen(paint, paint)
        )
        super().clear_row(number)

    clear_line = clear_row

    def clear_screen(self, color: object = None) -> None:
        self._display.clear(_rgb(color or 0))
        super().clear_screen()

    def set_font(self, fontname: FontType) -> None:
        self._set(font_height=int(FontType(fontname).name[-2:]))

    def get_string_width(self, *values: object) -> int:
        return len(_text(values, " ", 2)) * self._pen().font_height // 2

    def get_string_height(self, *values: object) -> int:
        return self._pen().font_height

    def set_pen_color(self, color: object) -> None:
        self._set(color=_rgb(color))

    def set_fill_color(self, color: object) -> None:
        self._set(fill=_rgb(color))

    def set_pen_width(self, width: float) -> None:
        self._set(width=max(0, int(width)))

    def set_origin(self, x: float, y: float) -> None:
        self._set(origin=(int(x), int(y)))

    def set_clip_region(self, x: float, y: float, width: float, height: float) -> None:
        self._set(clip=(int(x), int(y), max(0, int(width)), max(0, int(height))))

    def draw_pixel(self, x: float, y: float) -> None:
        self._display.draw("line", (x, y, x, y), self._pen(width=1))

    def draw_line(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self._display.draw("line", (x1, y1, x2, y2), self._pen())

    def draw_circle(self, x: float, y: float, radius: float, color: object = None) -> None:
        self._filled("ellipse", (x - radius, y - radius, x + radius, y + radius), color)

    def draw_rectangle(
        self, x: float, y: float, width: float, height: float, color: object = None
    ) -> None:
        self._filled("rectangle", (x, y, x + width - 1, y + height - 1), color)

    def draw_image_from_file(self, filename: str, x: float, y: float) -> None:
        """The simulated card holds no pictures."""

    def render(self) -> bool:
        """Blocks until the next of 60 frames a second."""
        scheduler = current_world().scheduler
        scheduler.sleep(1000 * (17 - scheduler.now // 1000 % 17))
        return True

    def pressing(self) -> bool:
        return self._touch[0]

    def x_position(self) -> int:
        return self._touch[1]

    def y_position(self) -> int:
        return self._touch[2]

    def pressed(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.pressing, callback, arg, True)

    def released(self, callback: Callback, arg: Arguments = ()) -> Event:
        return on_change(self.pressing, callback, arg, False)
