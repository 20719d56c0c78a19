import re
from dataclasses import fields, replace

import pytest

from bench.fleet import STANDARD, WALL_SENSORS
from reckon_tools.build import build
from reckon_tools.cli import main
from reckon_tools.routes import with_plans
from reckon_tools.sim.match import play
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.truth import Truth
from support.watch import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SAMPLES = {
    f"{page.name} {number}": code
    for page in PAGES
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))
}
CLAMP = "clamp = lift = DigitalOut(Brain().three_wire_port.h)\ncollect = list\nchassis.start()\n"


@pytest.mark.parametrize("name", SAMPLES)
def test_a_code_sample_runs(name, write):
    code = SAMPLES[name]
    robot = replace(STANDARD, corrections=WALL_SENSORS if "from_walls" in code else ())
    entry = write(
        main=code if "Chassis(" in code or "SmartDrive(" in code else robot.source() + CLAMP + code
    )
    entry.with_name("skills.txt").write_text("0, 0, 99\n0, 20, 0\nendData")
    entry.with_name("several.txt").write_text("#PATH-POINTS-START To goal\n0,50,9\n40,90,0")
    with Simulation(with_plans(build(entry))) as simulation:
        outcome = play(simulation)
    assert (outcome.errors, outcome.finished) == ([], True)
    assert all(s.reason in ("arrived", "finished") or s.may_stall for s in outcome.steps)
    assert "not set" not in str(outcome.console)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_truth_setting_is_in_the_manual():
    text = (ROOT / "docs" / "simulator.md").read_text("utf-8")
    assert [each.name for each in fields(Truth) if f"`{each.name}`" not in text] == ["wiring"]


def test_the_manual_and_the_command_have_the_same_options():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    real = {min(p.opts, key=len) for c in main.commands.values() for p in c.params}
    real = {option for option in real if option.startswith("--")}
    assert set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text)) - {"--no-deps", "--refit"} == real


def test_the_readme_lists_every_page():
    text = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text] == []
