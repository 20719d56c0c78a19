import re
from dataclasses import fields, replace

import pytest

from bench.__main__ import TABLES
from bench.api_reference import PAGE, api_reference
from bench.fleet import STANDARD, WALL_SENSORS
from reckon_tools.build import build
from reckon_tools.cli import main
from reckon_tools.routes import with_plans
from reckon_tools.sim.match import play
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.truth import Truth
from support.watch import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SAMPLES = {
    f"{page.relative_to(ROOT)} {number}": code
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


def test_the_readmes_links_lead_somewhere():
    """`make docs` checks the manual's own."""
    links = re.findall(r"\]\(([^)#]+)#?([^)]*)\)", PAGES[0].read_text("utf-8"))
    assert len(links) > 10
    for path, anchor in links:
        text = (ROOT / path).read_text("utf-8", "replace")
        titles = (
            re.sub(r"[^\w -]", "", each.lower()) for each in re.findall(r"(?m)^#+ (.*)", text)
        )
        assert anchor in ("", *(title.replace(" ", "-") for title in titles)), path


def test_the_api_reference_is_as_the_docstrings_are():
    assert PAGE.read_text("utf-8") == api_reference(), "run `make docs`"


def test_the_reading_path_is_as_long_as_it_says():
    text = (ROOT / "docs" / "how-it-works.md").read_text("utf-8")
    names = re.findall(r"`([\w/]+\.py)`", text.partition("## A path through the code")[2])
    lines = sum((ROOT / "lib" / "reckon" / name).read_text("utf-8").count("\n") for name in names)
    assert lines == pytest.approx(2000, rel=0.1)


def test_every_benchmark_is_in_the_manual():
    text = (ROOT / "docs" / "reference" / "benchmarks.md").read_text("utf-8")
    assert [name for name in TABLES if f"`{name}`" not in text] == []


def test_every_truth_setting_is_in_the_manual():
    text = (ROOT / "docs" / "reference" / "simulator.md").read_text("utf-8")
    assert [each.name for each in fields(Truth) if f"`{each.name}`" not in text] == ["wiring"]


def test_the_manual_and_the_command_have_the_same_options():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    real = {min(p.opts, key=len) for c in main.commands.values() for p in c.params}
    real = {option for option in real if option.startswith("--")}
    assert set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text)) - {"--no-deps", "--refit"} == real


def test_the_contents_list_every_page():
    contents = ROOT / "docs" / "index.md"
    paths = [page.relative_to(contents.parent).as_posix() for page in PAGES[1:] if page != contents]
    assert [path for path in paths if f"({path})" not in contents.read_text("utf-8")] == []
