"""A run as the page is sent it. The template escapes everything, so a team's text stays text."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader

from ..report.page import render, templates
from ..world.field import INCH, WALL
from .mishaps import describe_mishaps
from .run import Run

PAGE = Path(__file__).with_name("page")


@cache
def pages() -> Environment:
    """The editor's templates, and the report's, which it is partly made of."""
    loaders = [FileSystemLoader(PAGE), *filter(None, [templates().loader])]
    return templates().overlay(loader=ChoiceLoader(loaders))


def view_of(run: Run) -> dict[str, Any]:
    story = run.story
    first = story.steps[0].start if story.steps else 0.0
    is_whole = not any(visit.is_last for visit in run.visits.values())
    return {
        "html": render(story, pages().get_template("view.html"), has_plots=False),
        # A routine that was cut short has no time to compare.
        "seconds": story.seconds if is_whole and not story.errors else None,
        "program": hash(run.program.text),
        "routine": run.routine,
        "routines": run.routines,
        "side": run.scenario.side,
        "sides": run.sides,
        "body": {"length": story.length, "width": story.width},
        "wall": WALL / INCH,
        "placement": [run.frame.placement.own, run.frame.placement.real],
        "ports": run.ports,
        "mishaps": describe_mishaps(run.scenario),
        "steps": [
            {"label": step.call, "end": step.end - first, "point": step.pose[:2]}
            for step in story.steps
        ],
    }
