import os
import re
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

import vex
from reckon_tools.build.gate import compiler
from reckon_tools.probe import build_probe
from reckon_tools.sim.match import play
from reckon_tools.sim.simulation import Simulation
from support.command import reckon

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in needs a pseudo-terminal")
stand_in = pytest.importorskip("support.stand_in_brain", exc_type=ImportError)


def test_it_finds_each_devices_period_and_commands_no_motor(monkeypatch):
    def only_on(port, kind):
        reads = dict.fromkeys(
            ["position", "rotation", "object_distance", "x_position"], lambda *_: 0
        )
        absent = SimpleNamespace(installed=lambda: False, **reads)
        return lambda number: kind(number) if number == port else absent

    for port, name in enumerate(["Motor", "Rotation", "Inertial", "Distance", "Gps"]):
        monkeypatch.setattr(vex, name, only_on(port, getattr(vex, name)))
    with Simulation(build_probe()) as simulation:
        commands = []
        simulation.world.on_command.append(lambda *command: commands.append(command))
        outcome = play(simulation)
    assert (outcome.errors, outcome.finished, commands) == ([], True, [])
    assert re.findall(r"port (\d), (\w+): a packet every (\d+)", outcome.output) == [
        ("1", "Motor", "10"),
        ("2", "Rotation", "20"),
        ("3", "Inertial", "10"),
        ("4", "Distance", "35"),
        ("5", "Gps", "20"),
    ]
    assert "Rotation reads 0" in outcome.output
    # The simulator cannot load compiled files, and one failure must not end the probe.
    assert "mpy: failed with" in outcome.output
    assert "is_enabled() gives True and is_autonomous() False" in outcome.output
    assert "PORT1: prints as Motor(0), index() gives 0, _index is failed" in outcome.output
    assert "it shares the program's names: True" in outcome.output
    assert outcome.output.endswith("end of the probe ----\n")


def test_its_compiled_file_is_what_the_brains_own_compiler_makes():
    pytest.importorskip("mpy_cross", reason="there is no such wheel for this computer")
    Path("reckon_probe.py").write_text("answer = 42\n")
    subprocess.run([compiler(), "reckon_probe.py"], check=True)
    assert repr(Path("reckon_probe.mpy").read_bytes()) in build_probe().text


def test_it_holds_no_call_that_could_move_a_robot():
    assert not re.search(r"\.(spin\w*|stop|set|open|close)\(", build_probe().unpacked)


def test_it_replaces_a_program_only_when_told_the_slot(with_brains):
    theirs = stand_in.File(b"print('ours')")
    with stand_in.StandInBrain(files={(1, "slot_8.bin"): theirs}) as brain:
        assert "choose the slot" in with_brains("probe", brain).stderr
        assert brain.files == {(1, "slot_8.bin"): theirs}
        assert with_brains("probe", brain, options=["--slot", 7]).exit_code == 0
        assert brain.files[1, "slot_7.bin"].unpacked == build_probe().text.encode()
    with stand_in.StandInBrain() as brain:
        assert "slot 8" in with_brains("probe", brain).stdout


def test_it_can_be_written_to_a_file_with_no_brain():
    assert reckon("probe", "-o", "probe.py").exit_code == 0
    assert Path("probe.py").read_text() == build_probe().text
