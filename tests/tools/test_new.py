import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import jedi
import pytest

from reckon_tools.project import read_project
from support.command import reckon, simulate
from support.watch import ROOT


@pytest.mark.parametrize("drive", ["tank", "x", "mecanum"])
def test_a_new_project_simulates_and_builds_at_once(drive, monkeypatch):
    folder = Path("Équipe 7 [β] & co", "mon robot é")
    assert reckon("new", folder, "--drive", drive).exit_code == 0
    assert read_project(folder).name == "mon robot e"
    monkeypatch.chdir(folder / "src")
    for routine in "match", "skills":
        outcome = simulate("--routine", routine)
        assert (outcome["errors"], outcome["warnings"], outcome["output"]) == ([], [], "")
        assert {step["reason"] for step in outcome["steps"]} <= {"arrived", "finished"}
        assert outcome["steps"][0].get("planned", routine == "skills")
        assert max(step["miss"] for step in outcome["steps"]) < 2
    built = json.loads(reckon("build", "--json").stdout)
    assert Path("../build/main.py").stat().st_size == built["bytes"]


def test_the_manuals_first_routine_runs_when_pasted_into_a_new_project():
    manual = (ROOT / "docs" / "start" / "first-routine.md").read_text("utf-8")
    sample = manual.split("```python\n")[1].split("```")[0]
    reckon("new", ".")
    file = Path("src/routines.py")
    file.write_text(f"{file.read_text()}\ndef match():\n{textwrap.indent(sample, '    ')}")
    outcome = simulate()
    assert (outcome["errors"], outcome["warnings"], len(outcome["steps"])) == ([], [], 4)
    assert [each["name"] for each in outcome["actions"]] == ["collect"]


def test_the_editor_is_told_where_vex_and_reckon_are():
    reckon("new", ".")
    paths = json.loads(Path("pyrightconfig.json").read_text())["extraPaths"]
    project = jedi.Project(".", sys_path=[str(Path(path).resolve()) for path in paths])

    def completions(text):
        script = jedi.Script(Path("src/routines.py").read_text() + text, project=project)
        return {each.name for each in script.complete()}

    assert {"drive_to_pose", "set_pose"} <= completions("chassis.")
    assert "spin_for" in completions("intake.")
    assert "max_speed=" in completions("chassis.drive_to_point(0, 0, max")


def test_nothing_of_a_teams_is_overwritten():
    Path("README.md").write_text("ours")
    assert reckon("new", ".").exit_code == 0
    Path("src/robot.py").write_text("ours")
    Path("project.pros").unlink()
    assert "exists already" in reckon("new", ".").stderr
    assert Path("README.md").read_text() == Path("src/robot.py").read_text() == "ours"
    assert not Path("project.pros").exists()


def test_windows_habits_do_no_harm():
    """Backslashes in load_path, files saved by Notepad, and a console in an old code page."""
    reckon("new", "机器人")
    for file in Path("机器人/src").rglob("*.*"):
        text = file.read_text().replace('"curve.txt"', r'"paths\\curve.txt"')
        file.write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    result = subprocess.run(
        [sys.executable, "-m", "reckon_tools", "sim", "机器人/src/main.py", "--routine", "skills"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert (result.returncode, result.stderr, result.stdout.count(b"arrived")) == (0, b"", 3)
    assert read_project(Path("机器人")).name == "Robot"
