"""The brain's screen: keeps what is drawn, and paints it only when asked for a picture."""

from functools import cache
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from PIL import Image, ImageDraw, ImageFont

SIZE = 480, 240
# A program that never clears the screen must not fill the computer's memory. But painting is slow,
# so this is more than `compete` draws in a skills run.
_MOST_WAITING = 60_000


class Pen(NamedTuple):
    """Colours are 0xRRGGBB, or None for transparent. `clip` is (x, y, width, height)."""

    color: int | None = 0xFFFFFF
    fill: int | None = 0
    width: int = 1
    font_height: int = 20
    origin: tuple[int, int] = (0, 0)
    clip: tuple[int, int, int, int] = (0, 0, *SIZE)


class Display:
    def __init__(self) -> None:
        self._waiting: list[tuple[str, tuple[int, ...], Pen, str]] = []
        self._painted: Image.Image | None = None

    def draw(self, shape: str, points: tuple[float, ...], pen: Pen, text: str = "") -> None:
        """Add a "line", "rectangle" or "ellipse" by two corners, or "text" by its baseline."""
        placed = tuple([int(n) + shift for n, shift in zip(points, cycle(pen.origin))])
        self._waiting.append((shape, placed, pen, text))
        if len(self._waiting) > _MOST_WAITING:
            self.picture()

    def clear(self, color: int | None) -> None:
        self._waiting, self._painted = [], None
        self.draw("rectangle", (0, 0, *SIZE), Pen(color, color))

    def picture(self) -> "Image.Image":
        """The screen as it is now."""
        # Pillow is slow to import, and most runs never need it.
        from PIL import Image, ImageDraw

        image = self._painted = self._painted or Image.new("RGB", SIZE)
        for shape, points, pen, text in self._waiting:
            layer = image if pen.clip == Pen().clip else image.copy()
            _paint(ImageDraw.Draw(layer), shape, points, pen, text)
            if layer is not image:
                x, y, width, height = pen.clip
                image.paste(layer.crop((x, y, x + width, y + height)), (x, y))
        self._waiting = []
        return image.copy()


def _paint(
    canvas: "ImageDraw.ImageDraw", shape: str, points: tuple[int, ...], pen: Pen, text: str
) -> None:
    color, fill = (None if value is None else f"#{value:06x}" for value in (pen.color, pen.fill))
    if shape == "text":
        (x, y), cell = points, pen.font_height // 2
        top = y - pen.font_height * 3 // 4
        if fill and text:
            canvas.rectangle((x, top, x + cell * len(text) - 1, top + pen.font_height - 1), fill)
        for index, letter in enumerate(text if color else ""):
            if letter.isprintable():
                canvas.text((x + index * cell, y), letter, color, _font(pen.font_height), "ls")
    elif shape == "line":
        if color:
            canvas.line(points, color, pen.width)
    elif (color or fill) and points[2] >= points[0] and points[3] >= points[1]:
        getattr(canvas, shape)(points, fill, color, pen.width)


@cache
def _font(height: int) -> "ImageFont.FreeTypeFont":
    """A stand-in for VEX's font, whose letters are half as wide as its lines are high."""
    from matplotlib import get_data_path
    from PIL import ImageFont

    path = Path(get_data_path(), "fonts", "ttf", "DejaVuSansMono.ttf")
    return ImageFont.truetype(str(path), height * 0.82)
