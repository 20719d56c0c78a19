"""The `setup` command: it gets the brain's report, asks its questions and writes robot.py."""

import re
import sys
from collections.abc import Callable
from contextlib import closing, redirect_stdout
from pathlib import Path
from typing import Any

import click

from reckon.geometry import WALL

from ..errors import UserError, short_path
from ..new import is_untouched_robot
from ..project import Project, find_root, main_file
from ..setup import answers, build_setup
from ..setup.answers import Question
from ..setup.compare import disagreements
from ..setup.geometry import MeasuredRobot, measure
from ..setup.layout import find_layout, ports_of
from ..setup.source import figure, name_of, robot_source
from ..setup.transcript import HOW, own_lines, read_transcript
from ..text_files import read_text, write_output
from .common import FILE, echo_json, in_build_folder, json_option, port_option, save_program

_REPORT_NAME = "setup.txt"
_SPARE_NAME = "measured_robot.py"
_PLACEHOLDERS = (
    "Put intake and lift on your own ports. With its back on the red wall, this robot starts at"
    " x = {:g}."
)


class _Ports(click.ParamType):
    name = "ports"

    def convert(self, value: Any, param: Any, ctx: Any) -> list[str]:
        words = re.split(r"[\s,]+", str(value).lower().strip())
        if words in (["none"], ["0"]):
            return []
        if not all(re.fullmatch(r"[1-9]|1\d|2[01]", word) for word in words):
            self.fail("give ports from 1 to 21, as in 3,6, or none", param, ctx)
        return words


class _Between(click.FloatRange):
    name = "number"

    def convert(self, value: Any, param: Any, ctx: Any) -> Any:
        number = super().convert(value, param, ctx)
        if number != number:
            self.fail("give a number", param, ctx)
        return number


_TYPES: dict[Question, click.ParamType] = {
    answers.WHEELS: click.Choice(answers.WHEEL_KINDS, case_sensitive=False),
    answers.DIAMETER: _Between(1, 12),
    answers.SMALL_MOTORS: _Ports(),
    answers.CARTRIDGE: click.Choice(list(answers.CARTRIDGES), case_sensitive=False),
    answers.WEIGHT: _Between(2, 60),
    answers.LENGTH: _Between(4, 48),
    answers.WIDTH: _Between(4, 48),
    answers.TRACK_WIDTH: _Between(4, 36),
    answers.WHEELBASE: _Between(4, 36),
    answers.SIDEWAYS_DIAMETER: _Between(0.5, 12),
}


def _option_of(question: Question) -> str:
    return "--" + question.name.replace("_", "-")


def _question_options(command: Callable[..., None]) -> Callable[..., None]:
    for question, kind in reversed(_TYPES.items()):
        command = click.option(_option_of(question), type=kind, help=f"{question.text}.")(command)
    return command


@click.command()
@port_option
@click.option(
    "--slot", type=click.IntRange(1, 8), help="The slot to write.  [default: 8, if it is free]"
)
@click.option("--program", type=FILE, help="Only write the brain's part here, as for VEXcode.")
@click.option("--from", "printed", type=FILE, help="Read what the brain printed from this file.")
@click.option("-o", "--output", type=FILE, help="The file to write.  [default: src/robot.py]")
@_question_options
@json_option
def setup(
    port: str | None,
    slot: int | None,
    program: Path | None,
    printed: Path | None,
    output: Path | None,
    as_json: bool,
    **given: Any,
) -> None:
    """Push the robot by hand, and get its robot.py.

    A small program, which never powers a motor, asks for three moves on the brain's screen. This
    then asks what they cannot show, unless an option has said. A robot.py that you have written is
    never replaced: you are shown where it disagrees.
    """
    if program and printed:
        raise UserError("Give --program first, and --from once the brain has run that program.")
    if program:
        save_program(build_setup(), program, as_json)
        _tell("Run it, and save all that it prints to a file. Then: reckon setup --from FILE")
        return
    text = read_text(printed, any_code_page=True) if printed else _from_brain(port, slot)
    asker = _Asker(given)
    robot = measure(find_layout(read_transcript(text)), asker)
    path, differences = _save(robot, output)
    notes = robot.notes + asker.notes
    if as_json:
        echo_json(_as_json(robot, path, differences, notes))
    else:
        _show(robot, path, differences, notes)


def _tell(text: str) -> None:
    click.echo(text, err=True)


def _from_brain(port: str | None, slot: int | None) -> str:
    from ..brain.ports import console_port
    from ..brain.upload import upload

    project = Project("Reckon setup", slot or 8, "Measures the robot. Never powers a motor.")
    with redirect_stdout(sys.stderr):
        upload(build_setup().text, project, port, may_replace=bool(slot))
    text = _listen(console_port(port), project.slot)
    saved = in_build_folder(_REPORT_NAME)
    write_output(saved, text, lambda old: old.startswith(b"setup: "))
    _tell(f"To answer again without the robot, use --from {short_path(saved)}.")
    return text


def _listen(port: str, slot: int) -> str:
    """What the setup program prints, until that is a whole report."""
    from ..brain.console import listen

    def on_open(_: str) -> None:
        _tell(f"Put the robot down with two clear tiles ahead, and then run slot {slot}.")

    heard, partial = "", ""
    with closing(listen(port, on_open)) as chunks:
        for chunk in chunks:
            finished, _, partial = (partial + chunk).rpartition("\n")
            for words in own_lines(finished):
                heard += f"setup: {' '.join(words)}\n"
                if _is_whole(heard, words):
                    return heard
    return heard


def _is_whole(heard: str, words: list[str]) -> bool:
    """Passes on what the latest line's `words` ask of the team."""
    if words[0] == "ask" and words[-1] in HOW:
        _tell(f"Now {HOW[words[-1]]}, and let go.")
    elif words[0] == "repeat":
        _tell(f"Please do that again: {' '.join(words[2:])}.")
    elif words[0] == "end":
        try:
            return bool(read_transcript(heard))
        except UserError as error:
            _tell(str(error))
    return False


def _typed_line(prompt: str) -> str:
    """Empty once the input has ended, which click's own prompt does not tell from Ctrl+C."""
    click.echo(prompt, nl=False, err=True)
    return sys.stdin.readline()


class _Asker:
    """Takes each answer from its option, or else from the keyboard."""

    def __init__(self, given: dict[str, Any]) -> None:
        self._given = given
        self.notes: list[str] = []

    def __call__(self, question: Question, guess: float | None = None) -> Any:
        if self._given[question.name] is not None:
            return self._given[question.name]
        prompt = question.text + (": " if guess is None else f" [{guess:g}]: ")
        while typed := _typed_line(prompt):
            if not typed.strip() and guess is not None:
                return guess
            try:
                return _TYPES[question].convert(typed.strip(), None, None)
            except click.BadParameter as error:
                _tell(error.message)
        _tell("")
        if guess is None:
            raise UserError(f"That question needs an answer: give {_option_of(question)}.")
        self.notes.append(f"Nothing measures {_option_of(question)}, so {guess:g} is a guess.")
        return guess


def _save(robot: MeasuredRobot, output: Path | None) -> tuple[Path, list[str] | None]:
    """The file that it wrote, and where the team's own declaration disagrees, if they have one."""
    root = find_root(Path.cwd())
    path = output or (main_file(root).with_name("robot.py") if root else Path("robot.py"))
    old = read_text(path, any_code_page=True) if path.is_file() else ""
    if old.strip() and not is_untouched_robot(old):
        spare = in_build_folder(_SPARE_NAME)
        write_output(spare, robot_source(robot), lambda _: spare.resolve() != path.resolve())
        return spare, _compare(path, robot)
    # A program may declare its robot in its main file.
    main = main_file(root) if root and not (old or output) else None
    differences = _compare(main, robot) if main and main.is_file() else None
    write_output(path, robot_source(robot, with_placeholders=bool(old.strip())), lambda _: True)
    if old.strip():
        robot.notes.append(_PLACEHOLDERS.format(robot.answers.length / 2 - WALL))
    return path, differences


def _compare(entry: Path, robot: MeasuredRobot) -> list[str]:
    try:
        found = disagreements(entry, robot)
    except UserError as error:
        return [f"{short_path(entry)} cannot be compared until it builds.\n{error}"]
    return [f"{short_path(entry)} makes no Chassis to compare."] if found is None else found


def _show(
    robot: MeasuredRobot, path: Path, differences: list[str] | None, notes: list[str]
) -> None:
    sides = ", and ".join(f"{name} on {ports_of(each)}" for name, each in robot.motors.items())
    click.echo(f"A {robot.drive} at {figure(robot.wheel_rpm)} rpm: {sides.replace('_', ' ')}.")
    click.echo(f"The IMU is on port {robot.imu}." if robot.imu else "It has no IMU.")
    for wheel in robot.wheels:
        way = {0: "forward", 90: "sideways"}.get(wheel.direction, "diagonal")
        size, port = figure(wheel.diameter, 3), wheel.counter.port.upper()
        click.echo(f"A {way} tracking wheel of {size} in is on port {port}.")
    for note in notes:
        click.secho(f"Note: {note}", fg="yellow")
    if differences is not None:
        verdict = "was left as it is" + (":" if differences else ", and it agrees with the robot.")
        click.echo("\n  ".join([f"\nYour own declaration {verdict}", *differences]) + "\n")
    click.echo(f"Wrote {short_path(path)}.")


def _as_json(
    robot: MeasuredRobot, path: Path, differences: list[str] | None, notes: list[str]
) -> dict[str, Any]:
    return {
        "file": short_path(path),
        "drive": robot.drive,
        "motors": {
            name: [{"port": int(each.port), "reversed": each.is_reversed} for each in motors]
            for name, motors in robot.motors.items()
        },
        "wheel_rpm": round(robot.wheel_rpm, 1),
        "track_width": round(robot.track_width, 1),
        "wheelbase": round(robot.wheelbase, 1) or None,
        "imu": robot.imu and int(robot.imu),
        "wheels": [
            {
                "port": int(port) if (port := wheel.counter.port).isdigit() else port.upper(),
                "diameter": round(wheel.diameter, 3),
                "x": round(wheel.x, 1) + 0.0,
                "y": round(wheel.y, 1) + 0.0,
                "direction": wheel.direction,
                "reverse": wheel.reverse,
            }
            for wheel in robot.wheels
        ],
        "others": {port: name_of(kinds) for port, kinds in robot.others.items()},
        "notes": notes,
        "disagreements": differences,
    }
