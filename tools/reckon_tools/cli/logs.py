"""The commands for recorded logs: replay and fit."""

from pathlib import Path
from typing import Any

import click

from ..errors import short_path
from ..logs.log import read_log
from ..logs.replay import Replay
from ..logs.replay import replay as replay_log
from ..logs.robot_file import read_robot, robot_text
from ..report.story import story_of_replay
from ..sim.arena import parse_field
from ..text_files import write_output
from .common import FILE, echo_json, field_option, json_option, open_option, save_report
from .summary import pose_json, show_steps, steps_json

_robot = click.option(
    "--robot",
    type=FILE,
    help="A robot file, whose geometry replaces the log's.  [default, for a log with no geometry:"
    " robot.json beside it]",
)


@click.command()
@click.argument("log", type=FILE)
@_robot
@click.option("--report", type=FILE, help="Where to write the page.  [default: build/replay.html]")
@field_option
@open_option
@json_option
def replay(
    log: Path,
    robot: Path | None,
    report: Path | None,
    field: str | None,
    opens: bool,
    as_json: bool,
) -> None:
    """Run a LOG through the odometry, and write a page of it."""
    result = replay_log(read_log(log, read_robot(robot) if robot else None))
    story = story_of_replay(result, parse_field(field) if field else None)
    if as_json:
        echo_json(_replay_json(result) | {"steps": steps_json(story.steps, story.start)})
    else:
        show_steps(story.steps, story.miss_title)
        _show(result)
    save_report(story, report, "replay.html", opens, as_json)


def _replay_json(result: Replay) -> dict[str, object]:
    errors = result.errors
    return {
        "seconds": round(result.seconds, 3),
        **pose_json(result.poses[-1].tolist()),
        **(
            {"final_error": round(errors[-1], 3), "max_error": round(max(errors), 3)}
            if errors
            else {}
        ),
        "events": [{"time": time, "text": text} for time, text in result.news],
        "warnings": result.log.warnings,
    }


def _show(result: Replay) -> None:
    for time, text in result.news:
        click.echo(f"{time:8.2f} s  {text}")
    (x, y, heading), errors = result.poses[-1], result.errors
    click.echo(
        f"After {result.seconds:.2f} s the pose is ({x:.2f}, {y:.2f})"
        f" facing {round(heading, 2) % 360:.2f}."
    )
    if errors:
        click.echo(f"That is {errors[-1]:.2f} in off; at worst, {max(errors):.2f} in.")
    for warning in result.log.warnings:
        click.secho(f"Warning: {warning}", fg="yellow")


@click.command()
@click.argument("logs", nargs=-1, required=True, type=FILE, metavar="LOG...")
@_robot
@click.option("-o", "--output", required=True, type=FILE, help="The robot file to write.")
@json_option
def fit(logs: list[Path], robot: Path | None, output: Path, as_json: bool) -> None:
    """Fit wheel sizes and positions to logs that hold the true pose."""
    from ..logs.fit import fit as fit_logs

    given = read_robot(robot) if robot else None
    runs = [read_log(path, given) for path in logs]
    before = [replay_log(run).errors for run in runs]
    sensors = fit_logs(runs)
    write_output(output, robot_text(sensors), lambda old: b'"fitted": true' in old)
    after = [replay_log(run.with_sensors(sensors)).errors for run in runs]
    results: list[dict[str, Any]] = [
        {"log": short_path(path), "before": round(max(old), 3), "after": round(max(new), 3)}
        for path, old, new in zip(logs, before, after, strict=True)
    ]
    if as_json:
        echo_json({"robot": short_path(output), "max_errors": results})
        return
    for result in results:
        click.echo(
            "{log}: worst error {before:.2f} in before, {after:.2f} in after".format(**result)
        )
    click.echo(f"Wrote {short_path(output)}.")
