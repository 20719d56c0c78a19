"""Reads a program's name, slot and main file: from `project.pros`, or VEX's own settings."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .errors import UserError, short_path
from .source_files import SUFFIXES, is_vexcode, read_vexcode
from .text_files import read_json

FILE_NAME = "project.pros"
VS_CODE = Path(".vscode", "vex_project_settings.json")


@dataclass(frozen=True)
class Project:
    name: str
    slot: int
    description: str


def find_root(start: Path) -> Path | None:
    """The nearest folder at or above `start` that holds a project."""
    start = start.resolve()
    folders = start, *start.parents
    return next((f for f in folders if (f / FILE_NAME).is_file() or (f / VS_CODE).is_file()), None)


def main_file(root: Path) -> Path:
    """Where the project in the folder `root` says that its main file is, or else usually is."""
    python = _vs_code_settings(root).get("python") if (root / VS_CODE).is_file() else None
    main = python.get("main") if isinstance(python, dict) else None
    if isinstance(main, str):
        return root / main.replace("\\", "/")
    usual = [root / "src" / f"main{suffix}" for suffix in SUFFIXES]
    return next((path for path in usual if path.is_file()), usual[0])


def project_to_upload(entry: Path | None) -> Project:
    """That of the main file `entry`, or else of the current folder."""
    root = (find_root(entry) if entry else None) or find_root(Path.cwd())
    if root:
        return read_project(root)
    if entry and is_vexcode(entry):
        return vexcode_project(entry)
    raise UserError(f"No {FILE_NAME} gives a name and a slot: run this inside your project.")


def read_project(root: Path) -> Project:
    """The project in the folder `root`."""
    path = root / FILE_NAME
    if not path.is_file():
        settings = _vs_code_settings(root)
        return _checked(root / VS_CODE, "name", settings.get("name") or root.name, settings)
    # As plain JSON: pros-cli's own reader would run any code that the file names.
    state = read_json(path)
    state = state.get("py/state", state) if isinstance(state, dict) else None
    options = state.get("upload_options") or {} if isinstance(state, dict) else None
    if not (isinstance(state, dict) and isinstance(options, dict)):
        raise _refuse(path, 'it must hold {"project_name": ..., "upload_options": {"slot": ...}}')
    return _checked(path, "project_name", state.get("project_name") or root.name, options)


def vexcode_project(path: Path) -> Project:
    """The project that a .v5python file is by itself. VEXcode counts slots from 0."""
    slot = read_vexcode(path).get("slot", 0)
    name = path.stem.encode("ascii", "replace").decode().replace('"', "")[:32]
    return _checked(path, "name", name, {"slot": slot + 1 if type(slot) is int else slot})


def _vs_code_settings(root: Path) -> dict[str, Any]:
    saved = read_json(root / VS_CODE)
    settings = saved.get("project") if isinstance(saved, dict) else None
    if not isinstance(settings, dict):
        raise _refuse(root / VS_CODE, 'it must hold {"project": {"name": ..., "slot": ...}}')
    kind = str(settings.get("platform", "V5")), str(settings.get("language", "python"))
    if (kind[0].upper(), kind[1].lower()) != ("V5", "python"):
        raise _refuse(root / VS_CODE, "this is a {} {} project: make a V5 Python one".format(*kind))
    return settings


def _refuse(path: Path, remedy: str) -> UserError:
    return UserError(f"{short_path(path)}: {remedy}.")


def _checked(path: Path, name_key: str, name: Any, options: dict[str, Any]) -> Project:
    slot = options.get("slot", 1)
    if type(slot) is not int or not 1 <= slot <= 8:
        raise _refuse(
            path, f'"slot" must be a number from 1 to 8 with no quotes, not {json.dumps(slot)}'
        )
    description = options.get("description") or ""
    for key, text, longest in (name_key, name, 32), ("description", description, 255):
        plain = isinstance(text, str) and text.isascii() and text.isprintable() and '"' not in text
        if not plain or len(text) > longest:
            raise _refuse(
                path,
                f'the brain needs "{key}" to be at most {longest} characters, with no accents,'
                f" quotes or line breaks: change {text!r}",
            )
    return Project(name, slot, description)
