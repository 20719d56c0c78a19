"""The obstacles, shoves and pulled cables that are dropped onto a run from the page.

Each goes to and fro as the option that would give it to `reckon sim`.
"""

from collections.abc import Sequence
from typing import Any

from ..errors import UserError
from ..sim.scenario import Scenario, parse_box, parse_pull, parse_shove
from ..world.field import INCH
from ..world.robot import POUND_FORCE, port_name

_PARSERS = {"--box": parse_box, "--shove": parse_shove, "--pull": parse_pull}
_FIELDS = {"--box": "boxes", "--shove": "shoves", "--pull": "pulls"}


def parse_mishaps(options: Sequence[str]) -> dict[str, Any]:
    """Fields for a Scenario, from texts such as "--pull 11@2.5"."""
    found: dict[str, tuple[object, ...]] = dict.fromkeys(_FIELDS.values(), ())
    for option, _, text in (each.partition(" ") for each in options):
        if option not in _PARSERS:
            raise UserError(f"A mishap is one of {', '.join(_PARSERS)}.")
        found[_FIELDS[option]] += (_PARSERS[option](text),)  # type: ignore[operator]
    return found


def describe_mishaps(scenario: Scenario) -> list[dict[str, str]]:
    """Each one's `option`, and a `label` for it."""
    found = []
    for box in scenario.boxes:
        x, y, width, depth = (
            f"{each / INCH:.4g}" for each in (box.x, box.y, box.length, box.width)
        )
        found.append((f"--box {x},{y},{width},{depth}", f"Obstacle at ({x}, {y})"))
    for shove in scenario.shoves:
        x, y = (f"{each / POUND_FORCE:.4g}" for each in (shove.x, shove.y))
        option = f"--shove {x},{y}@{shove.start:g}+{shove.seconds:g}"
        found.append((option, f"Shove of ({x}, {y}) lb at {shove.start:g} s"))
    for pull in scenario.pulls:
        port, seconds = port_name(pull.port), pull.seconds or 0
        found.append((f"--pull {port}@{seconds:g}", f"Port {port} pulled at {seconds:g} s"))
    return [{"option": option, "label": label} for option, label in found]
