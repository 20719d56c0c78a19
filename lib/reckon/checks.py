"""Refuses a bad argument at the call, before the robot moves."""


def number(name: str, value: float, unit: str, low: float = -1e6, high: float = 1e6) -> float:
    """`value`, if it is a number from `low` to `high`."""
    # Written so that NaN fails too.
    if isinstance(value, (int, float)) and low <= value <= high:
        return value
    wanted = "%s must be a number of %s" % (name, unit)
    if high < 1e6:
        wanted += " from %g to %g" % (low, high)
    raise ValueError("%s, not %r" % (wanted, value))


def flag(name: str, value: bool) -> bool:
    """`value`, if it is True or False. A string such as "False" would count as true."""
    if value not in (True, False):
        raise ValueError("%s must be True or False, not %r" % (name, value))
    return bool(value)


def check_function(name: str, value: object) -> None:
    """Refuse a `value` that cannot be called, as when a team has called it themselves."""
    if not callable(value):
        raise ValueError("%s must be a function with no () after it, not %r" % (name, value))


def is_list_of_pairs(value: object) -> bool:
    """Whether it is like [(anything, function), ...]."""
    return isinstance(value, (list, tuple)) and all(_is_pair(item) for item in value)


def _is_pair(item: object) -> bool:
    return isinstance(item, (list, tuple)) and len(item) == 2 and callable(item[-1])
