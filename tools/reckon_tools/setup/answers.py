"""What the moves cannot show, and so has to be asked."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from ..errors import UserError
from .layout import Layout, ports_of
from .transcript import SLIDE, Repeat

WHEEL_KINDS = "traction", "omni", "x", "mecanum"
CARTRIDGES = {"red": 100, "green": 200, "blue": 600}
_SMALL_CARTRIDGE = "green"


class Question(NamedTuple):
    """It is answered by the command's option `name`, with "_" for "-"."""

    name: str
    text: str


WHEELS = Question(
    "wheels",
    "The drive wheels: traction (a tank with any), omni (a tank with none), x (an X-drive) or"
    " mecanum",
)
DIAMETER = Question("diameter", 'Their diameter in inches (VEX\'s old "4 inch" omni is 4.18)')
SMALL_MOTORS = Question("small_motors", "The ports of the drive's 5.5 W motors, as in 3,6, or none")
CARTRIDGE = Question("cartridge", "The cartridge in its 11 W motors: red, green or blue")
WEIGHT = Question("weight", "The robot's weight in pounds")
LENGTH = Question("length", "Its length in inches, from front to back")
WIDTH = Question("width", "Its width in inches")
TRACK_WIDTH = Question("track_width", "Inches between the centres of the left and right wheels")
WHEELBASE = Question("wheelbase", "Inches between the centres of the front and back wheels")
SIDEWAYS_DIAMETER = Question(
    "sideways_diameter", "The sideways tracking wheel's diameter in inches"
)


class Asker(Protocol):
    def __call__(self, question: Question, guess: float | None = None) -> Any:
        """The answer. The `guess`, if there is one, will do if nobody is there to give it."""


@dataclass(frozen=True)
class Answers:
    """Those that every robot needs. Sizes are in inches, and `weight` is in pounds."""

    wheels: str
    diameter: float
    small_ports: frozenset[str]
    cartridge: str
    weight: float
    length: float
    width: float

    @property
    def motor_rpm(self) -> int:
        return CARTRIDGES[self.cartridge]


def ask_all(layout: Layout, ask: Asker) -> Answers:
    """Raises UserError as soon as an answer does not fit the moves."""
    wheels = ask(WHEELS)
    _check_wheels(layout, wheels)
    diameter = ask(DIAMETER)
    small_ports = frozenset(ask(SMALL_MOTORS))
    _check_small_motors(layout, small_ports)
    cartridge = _SMALL_CARTRIDGE if len(small_ports) == len(layout.motors) else ask(CARTRIDGE)
    return Answers(wheels, diameter, small_ports, cartridge, ask(WEIGHT), ask(LENGTH), ask(WIDTH))


def _check_wheels(layout: Layout, wheels: str) -> None:
    should_strafe = wheels in ("x", "mecanum")
    if should_strafe and not layout.strafes:
        raise Repeat(SLIDE, f"the motors did not turn as {wheels} wheels do in one")
    if layout.strafes and not should_strafe:
        raise UserError("The slide showed that this robot strafes, so its wheels are x or mecanum.")


def _check_small_motors(layout: Layout, ports: frozenset[str]) -> None:
    if strays := ports - {motor.port for motor in layout.motors}:
        raise UserError(
            f"Port {min(strays)} is not in the drive, which is on {ports_of(layout.motors)}: name"
            " only the drive's 5.5 W motors."
        )
    counts = {sum(motor.port in ports for motor in motors) for motors in layout.wheels.values()}
    if len(counts) > 1:
        groups = " and ".join(map(ports_of, layout.wheels.values()))
        raise UserError(f"Name the same number of 5.5 W motors in each of {groups}.")
