"""The one kind of error that is the user's to mend."""

from pathlib import Path


class UserError(Exception):
    """Bad input or a missing device. The message names the cause and the remedy."""


def short_path(path: Path) -> str:
    """`path` as the user would type it from the current folder."""
    here = Path.cwd()
    return str(path.relative_to(here) if path.is_relative_to(here) else path)


def place(path: Path | None, line: int) -> str:
    """A place in a file, in the form that editors turn into a link; "" for none."""
    return f"{short_path(path)}:{line}" if path else ""
