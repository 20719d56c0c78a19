"""Checks that Reckon installs with no compiler on Windows and both Macs, on every Python.

`pip download --platform` takes wheels alone, and reads markers as for this computer. So the markers
are settled here, and a package that is pure Python but has no wheel is made into one first.
"""

import itertools
import re
import subprocess
import sys
import tempfile
import tomllib
from functools import cache
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import parse_wheel_filename
from packaging.version import Version

from .tables import print_table

_PYTHONS = "3.11", "3.12", "3.13", "3.14"
# Each one's wheel tag, `sys_platform` and `platform_machine`.
_COMPUTERS = {
    "Windows": ("win_amd64", "win32", "AMD64"),
    "Intel Mac": ("macosx_14_0_x86_64", "darwin", "x86_64"),
    "Apple silicon": ("macosx_14_0_arm64", "darwin", "arm64"),
}
_SOURCE_ONLY = "scan-build==2.0.13", "typing"
_PROJECT = Path(__file__).parents[2] / "pyproject.toml"


def _pip(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-m", "pip", *arguments], capture_output=True, text=True)


@cache
def _newest(package: str, python: str) -> Version:
    """With or without a wheel: a plain `pip install` takes it, even if it must compile it."""
    listing = _pip("index", "versions", package, "--python-version", python).stdout
    return Version(listing.split("(")[1].split(")")[0])


def _resolve(computer: str, python: str, folder: Path) -> tuple[int, list[str]]:
    """How many packages Reckon needs there, and those of them that pip would compile."""
    tag, system, machine = _COMPUTERS[computer]
    facts = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    listed = map(Requirement, tomllib.loads(_PROJECT.read_text())["project"]["dependencies"])
    wanted = [each for each in listed if not each.marker or each.marker.evaluate(facts)]
    download = ["download", "--only-binary", ":all:", "--platform", tag, "--python-version", python]
    download += ["--find-links", str(folder), "--dest", str(folder)]
    result = _pip(*download, *(f"{each.name}{each.specifier}" for each in wanted))
    if result.returncode:
        sys.exit(f"{computer}, Python {python}:\n{result.stderr[-1500:]}")
    names = re.findall(r"(?:Saved|already downloaded) .*?([^/\\\s]+\.whl)", result.stdout)
    versions = {name: version for name, version, *_ in map(parse_wheel_filename, names)}
    held = {each.name for each in wanted if re.search("==|<", str(each.specifier))}
    return len(versions), [
        name
        for name, version in versions.items()
        if name not in held and _newest(name, python) > version
        if _pip(*download, "--no-deps", f"{name}=={_newest(name, python)}").returncode
    ]


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _pip("wheel", "--no-deps", "--wheel-dir", folder, *_SOURCE_ONLY)
        if len(list(folder.glob("*-none-any.whl"))) != len(_SOURCE_ONLY):
            sys.exit(f"Not all of {_SOURCE_ONLY} build as pure Python.")
        for python, computer in itertools.product(_PYTHONS, _COMPUTERS):
            count, compiled = _resolve(computer, python, folder)
            rows.append([computer, python, count, ", ".join(compiled) or "none"])
    print_table("Installing", ["computer", "Python", "packages", "need a compiler"], rows)
    sys.exit(any(row[-1] != "none" for row in rows))


if __name__ == "__main__":
    main()
