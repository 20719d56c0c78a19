"""The keywords that every motion takes, and their checks."""

from collections import namedtuple

from ..checks import check_function, flag, is_list_of_pairs, number
from ..motions.motion import Constraints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    Until = Callable[[], object] | None
    Actions = Sequence[tuple[float, Callable[[], object]]]

Options = namedtuple(
    "Options",
    ("max_speed", "exit_speed", "tolerance", "timeout", "wait", "allow_stall", "until", "at"),
)
LONGEST = 120  # seconds: a longer time is probably in milliseconds


def constraints_of(options: Options, unit: str) -> Constraints:
    """Refuse any bad option, and give those that shape the motion, which is measured in `unit`."""
    rate = unit + " per second"
    if options.max_speed is not None:
        number("max_speed", options.max_speed, rate, 0.1, 10000)
    number("exit_speed", options.exit_speed, rate, 0, 10000)
    number("tolerance", options.tolerance, unit, 0.01, 180)
    if options.timeout is not None:
        number("timeout", options.timeout, "seconds (not milliseconds)", 0, LONGEST)
    flag("wait", options.wait)
    flag("allow_stall", options.allow_stall)
    if options.until is not None:
        check_function("until", options.until)
    _check_actions(options.at)
    return Constraints(options.max_speed, options.exit_speed, options.tolerance)


def _check_actions(at: "Actions") -> None:
    if not is_list_of_pairs(at):
        raise ValueError("at must be a list like [(12, grab)], with no () after grab")
    for mark, _ in at:
        number("at", mark, "inches, degrees or seconds")
