"""A press of one of the controller's buttons, or of the brain's screen."""

import re
from dataclasses import dataclass

import vex

from ..errors import UserError
from ..world.display import SIZE
from ..world.world import World

HELD_SECONDS = 0.25
_BUTTONS = "A", "B", "X", "Y", "Up", "Down", "Left", "Right", "L1", "L2", "R1", "R2"


@dataclass(frozen=True)
class Press:
    """Of the `button`, or else of the screen at `pixel`, so many `seconds` after the start."""

    seconds: float
    button: str = ""
    pixel: tuple[int, int] = (0, 0)

    def arrange(self, world: World) -> None:
        world.after(self.seconds, lambda: self._set(world, True))
        world.after(self.seconds + HELD_SECONDS, lambda: self._set(world, False))

    def _set(self, world: World, is_down: bool) -> None:
        device = world.devices.get(vex.PRIMARY.name if self.button else "brain")
        if not device:
            kind = "Controller" if self.button else "Brain"
            world.warn(f"--press: the program has made no {kind} by {self.seconds:g} s.")
        elif self.button:
            getattr(device, f"button{self.button}")._is_pressed = is_down
        else:
            device.screen._touch = is_down, *self.pixel


def buttons_with_callbacks(world: World) -> list[str]:
    """The names of those of the controller's buttons that the program has given a function."""
    controller = world.devices.get(vex.PRIMARY.name)
    buttons = {name: getattr(controller, f"button{name}") for name in _BUTTONS if controller}
    return [name for name, button in buttons.items() if button._has_callback]


def parse_press(text: str) -> Press:
    """From "A@2", or for the screen "X,Y@2"."""
    found = re.fullmatch(r"(?:(\d+),(\d+)|(?:button)?(\w+))@(\d*\.?\d+)s?", text.lower())
    buttons = {name.lower(): name for name in _BUTTONS}
    if found and found[3] in buttons:
        return Press(float(found[4]), buttons[found[3]])
    if found and found[1] and int(found[1]) < SIZE[0] and int(found[2]) < SIZE[1]:
        return Press(float(found[4]), pixel=(int(found[1]), int(found[2])))
    raise UserError(
        f"--press {text}: give a button ({', '.join(_BUTTONS)}) or a place on the {SIZE[0]} by"
        f" {SIZE[1]} screen, and the seconds after the start, as in --press A@2 or --press 90,40@2."
    )
