"""Makes a team's project from the files in template/."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

import vex

from ..build.modules import library_folder
from ..errors import UserError, short_path
from ..templates import render
from ..text_files import write_output

DRIVES = {"tank": "TankDrive", "x": "XDrive", "mecanum": "MecanumDrive"}

# Each template, and the file that it becomes.
_FILES = {
    "project.pros.jinja": "project.pros",
    "README.md.jinja": "README.md",
    "gitignore.jinja": ".gitignore",
    "pyrightconfig.json.jinja": "pyrightconfig.json",
    "main.py.jinja": "src/main.py",
    "robot.py.jinja": "src/robot.py",
    "routines.py.jinja": "src/routines.py",
    "curve.txt.jinja": "src/paths/curve.txt",
}


def make_project(folder: Path, drive: str) -> None:
    """Write a project for a `drive` of DRIVES into `folder`."""
    paths = {template: folder / name for template, name in _FILES.items()}
    # A new repository comes with these two, and they are the team's to keep.
    extras = {paths["README.md.jinja"], paths["gitignore.jinja"]}
    for path in paths.values():
        if path.exists() and path not in extras:
            raise UserError(f"{short_path(path)} exists already: choose a new folder.")
    installed = library_folder().parent, Path(vex.__file__).resolve().parents[1]
    values = {
        "drive": DRIVES[drive],
        "name": _plain_name(folder.resolve().name),
        "installed": list(dict.fromkeys(path.as_posix() for path in installed)),
    }
    for template, path in paths.items():
        if not path.exists():
            write_output(path, _render(template, values), lambda _: False)


def is_untouched_robot(text: str) -> bool:
    """Whether `text` is a new project's robot.py, with nothing of a team's own in it."""
    return any(text == _render("robot.py.jinja", {"drive": drive}) for drive in DRIVES.values())


def _render(template: str, values: Mapping[str, object]) -> str:
    return render(Path(__file__).with_name("template") / template, values)


def _plain_name(name: str) -> str:
    """The brain shows at most 32 characters, with no accents."""
    return (
        re.sub(r"[^A-Za-z0-9 ._-]", "", unicodedata.normalize("NFKD", name))[:32].strip() or "Robot"
    )
