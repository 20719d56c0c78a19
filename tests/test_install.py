"""Installs Reckon as a team would. `make installs` does so on several Pythons."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support.watch import ROOT

PYTHONS = os.environ.get("RECKON_PYTHONS", "").split()
CASES = [(p, s) for p in PYTHONS for s in ("wheel", "git")] or [(sys.executable, "wheel")]


def run(*command, cwd=None):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.mark.skipif(not (PYTHONS or os.environ.get("CI")), reason="downloads every dependency")
@pytest.mark.parametrize(("python", "source"), CASES)
def test_new_sim_and_build_work_outside_the_checkout(tmp_path, python, source):
    run(python, "-m", "venv", tmp_path / "é venv")
    scripts = tmp_path / "é venv" / ("Scripts" if os.name == "nt" else "bin")
    pip = scripts / "python", "-m", "pip"
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        (package,) = tmp_path.glob("*.whl")
    run(*pip, "install", "--no-compile", package)

    reckon, project = shutil.which("reckon", path=scripts), tmp_path / "Équipe 1"
    run(reckon, "new", project)
    outcome = json.loads(run(reckon, "sim", "--json", "--screen", "screen.png", cwd=project))
    drive, push = "arrived", "finished"
    reasons = [drive, push, drive, drive, push, drive, drive, push]
    assert [step["reason"] for step in outcome["steps"]] == reasons
    assert (outcome["steps"][0]["planned"], outcome["warnings"]) == (True, [])
    assert "2 of 2" in run(reckon, "sim", "--runs", "2", "--routine", "skills", cwd=project)
    for command in ["build"], ["build", "--library"], ["probe", "-o", "build/probe.py"]:
        run(reckon, *command, cwd=project)
    built = {path.name for path in (project / "build").iterdir()}
    assert built == {"main.py", "reckon.py", "probe.py", "report.html", "routes"}
    assert str(ROOT) not in (project / "pyrightconfig.json").read_text()
    # pros-cli imports on this Python too.
    result = subprocess.run([reckon, "upload", "--port", "none"], cwd=project, capture_output=True)
    assert b"There is no serial port" in result.stderr
