"""Fills in the Jinja templates of a team's source files."""

from collections.abc import Mapping
from pathlib import Path

from jinja2 import Environment, StrictUndefined


def render(template: Path, values: Mapping[str, object]) -> str:
    """The text of `template`, with these `values`."""
    environment = Environment(
        undefined=StrictUndefined, keep_trailing_newline=True, trim_blocks=True
    )
    return environment.from_string(template.read_text(encoding="utf-8")).render(values)
