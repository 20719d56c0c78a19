import ast
import re
from pathlib import Path

import pytest

import reckon as library
from bench.fleet import STANDARD, X_DRIVE
from reckon import calibration, fields
from reckon_tools.build import Program, build_library
from reckon_tools.build.gate import compile_errors
from reckon_tools.build.pack import unpack
from reckon_tools.build.public import PUBLIC
from reckon_tools.sim.match import play
from reckon_tools.sim.simulation import Simulation
from support.command import reckon, simulate

# Names that a team might well use, and that the library has too.
TEAMS_CODE = (
    "now = pause = length = degrees = Drive = Turn = show = row = number = pi = 0\n"
    + STANDARD.source().replace("from reckon import *\n", "")
    + "compete(chassis, routines=[('a', lambda: chassis.drive_to_pose(20, 30, 90))], driver=print)"
)


def test_it_offers_the_whole_public_interface_and_hides_the_rest():
    assert {*PUBLIC} == {*library.__all__, *calibration.__all__, *fields.__all__} - {"load_path"}
    names = build_library().origins
    assert {name for name in names if not re.fullmatch("_[0-9A-Z]+", name)} == {*PUBLIC}


def test_it_compiles_and_runs_pasted_above_a_teams_code():
    assert "reckon.py" in reckon("build", "--library").stdout
    built, text = build_library(), Path("build/reckon.py").read_text()
    assert compile_errors(text) == compile_errors(unpack(text)) == []
    assert not [
        n for n in ast.walk(ast.parse(unpack(text))) if getattr(n, "module", "") == "reckon"
    ]
    with Simulation(Program(text + TEAMS_CODE, built.sources, built.origins)) as simulation:
        outcome = play(simulation)
    assert outcome.errors == []
    assert outcome.pose == pytest.approx((20, 30, 90), abs=2)


@pytest.mark.parametrize("kind", ["XDrive", "XDrive as Other"])
def test_a_drive_that_strafes_keeps_its_code_under_any_name(write, kind):
    name = kind.split()[-1]
    source = X_DRIVE.source().replace("= XDrive(", f"= {name}(")
    source = source.replace("drive =", f"from reckon import {kind}\ndrive =")
    outcome = simulate(write(main=source + "chassis.start()\nchassis.drive_to_pose(12, 0, 0)"))
    assert (outcome["errors"], outcome["steps"][0]["reason"]) == ([], "arrived")
