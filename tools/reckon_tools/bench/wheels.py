"""Checks that Reckon installs with no compiler on Windows and both Macs, on every Python.

`pip download --platform` takes wheels alone, and reads markers as for this computer. So the markers
are settled here, and a package that is pure Python but has no wheel is made into one first.
"""

import re
import subprocess
import sys
import tempfile
import tomllib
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
_PROJECT = Path(__file__).parents[3] / "pyproject.toml"


def _pip(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-m", "pip", *arguments], capture_output=True, text=True)


def _resolve(computer: str, python: str, folder: Path) -> tuple[dict[str, Version], set[str]]:
    """The version of each package that has a wheel there, and which of them Reckon holds back."""
    tag, system, machine = _COMPUTERS[computer]
    facts = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    listed = map(Requirement, tomllib.loads(_PROJECT.read_text())["project"]["dependencies"])
    wanted = [each for each in listed if not each.marker or each.marker.evaluate(facts)]
    result = _pip(
        "download", "--only-binary", ":all:", "--platform", tag, "--python-version", python,
        "--find-links", folder, "--dest", folder, *(f"{r.name}{r.specifier}" for r in wanted),
    )  # fmt: skip
    if result.returncode:
        sys.exit(f"{computer}, Python {python}:\n{result.stderr[-1500:]}")
    names = re.findall(r"(?:Saved|already downloaded) .*?([^/\\]+\.whl)", result.stdout)
    held = {each.name for each in wanted if re.search("==|<", str(each.specifier))}
    return {name: version for name, version, *_ in map(parse_wheel_filename, names)}, held


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _pip("wheel", "--no-deps", "--wheel-dir", folder, *_SOURCE_ONLY)
        if len(list(folder.glob("*-none-any.whl"))) != len(_SOURCE_ONLY):
            sys.exit(f"Not all of {_SOURCE_ONLY} build as pure Python.")
        for python in _PYTHONS:
            found = {computer: _resolve(computer, python, folder) for computer in _COMPUTERS}
            for computer, (versions, held) in found.items():
                # A plain `pip install` takes the newest version, even where it must compile that.
                behind = [
                    package
                    for package, version in versions.items()
                    if any(other.get(package, version) > version for other, _ in found.values())
                    if package not in held
                ]
                rows.append([computer, python, len(versions), ", ".join(behind) or "none"])
    print_table("Installing", ["computer", "Python", "packages", "need a compiler"], rows)
    sys.exit(any(row[-1] != "none" for row in rows))


if __name__ == "__main__":
    main()
