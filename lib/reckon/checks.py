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


def is_named(*keywords: str) -> bool:
    """True. The build drops an `if` on this when the team's program has none of `keywords`."""
    return True
