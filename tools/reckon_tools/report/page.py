"""Fills in the page. The template escapes everything, so a user's text stays text."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

import numpy as np
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from ..errors import place
from ..sim.arena import colour_of
from ..text_files import write_output
from ..world.field import INCH, WALL
from .story import TIME_AXIS, Story, Table

_MARK = '<meta name="generator" content="Reckon">'
_MOST_EVENTS = 400


def write_report(story: Story, path: Path) -> None:
    """Write the page to `path`, over nothing but an earlier report."""
    write_output(path, render(story, "page.html"), lambda old: _MARK.encode() in old[:400])


@cache
def templates() -> Environment:
    return Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def plots_of(story: Story) -> str:
    """Speed, volts and pose error, as SVG. They take longer than all the rest."""
    from .plots import plots

    return plots(story, _end_of(story))


def _end_of(story: Story) -> float:
    return max(0.1, float(story.times[-1]))


def render(story: Story, template: str | Template, has_plots: bool = True) -> str:
    """The whole "page.html", or another `template` that is made of its parts."""
    end = _end_of(story)
    errors = story.pose_errors[np.isfinite(story.pose_errors)]
    places = np.abs(np.concatenate([story.true[:, :2], story.believed[:, :2]]))
    # A flood of prints must not push a stall off the list.
    events = sorted(story.events, key=lambda event: event.kind == "print")[:_MOST_EVENTS]
    # Jumps are set_pose, or a camera that lost the robot. Thinned-out frames are further apart.
    jump = 4 + 150 * end / len(story.times)
    return (
        templates()
        .get_template(template)
        .render(
            story=story,
            mark=Markup(_MARK),
            end=end,
            span=max(end, story.limit or 0),
            wall=WALL / INCH,
            inch=INCH,
            # A log may come from a bigger floor than a VEX field.
            reach=max(WALL / INCH, *places[np.isfinite(places)], 0) + 9,
            worst_error=errors.max() if len(errors) else None,
            events=sorted(events, key=lambda event: event.time),
            plots=Markup(plots_of(story) if has_plots else ""),
            line=lambda points, longest=jump: _line(points, longest),
            place=place,
            colour_of=colour_of,
            degrees=math.degrees,
            data={
                "times": _plain(story.times),
                "true": _plain(story.true),
                "believed": _plain(story.believed),
                "plotted": [*TIME_AXIS, end],
            },
        )
    )


def _plain(table: Table) -> object:
    """As lists for JSON, which has null in place of NaN."""
    return np.where(np.isfinite(table), table.round(2).astype(object), np.array(None)).tolist()


def _line(points: Iterable[Sequence[float]], longest: float) -> str:
    """An SVG path through `points`, broken at NaN and at any gap over `longest` inches."""
    parts, last = [], (math.nan, math.nan)
    for x, y, *_ in points:
        if math.isfinite(x + y):
            parts.append(f"{'L' if math.dist((x, y), last) < longest else 'M'}{x:.2f} {-y:.2f}")
        last = x, y
    return "".join(parts)
