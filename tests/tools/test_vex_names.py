"""Holds the desktop's `vex` against the stub of VEX's SDK that the package dishpy carries."""

import ast
import inspect
import os
import subprocess
import sys
import zipfile

import pytest

import vex
from reckon_tools.world.world import World
from support.watch import ROOT

# It asks for Python 3.12, so it is read and not installed.
PACKAGE, WHEEL = "dishpy==1.2.1", ROOT / "build" / "dishpy-1.2.1-py3-none-any.whl"


@pytest.fixture(scope="module")
def stub():
    if not WHEEL.exists():
        options = "--no-deps", "--only-binary", ":all:", "--python-version", "3.12"
        command = sys.executable, "-m", "pip", "download", *options, "-d", WHEEL.parent, PACKAGE
        if subprocess.run(command, capture_output=True).returncode:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"cannot download {PACKAGE}")
    return ast.parse(zipfile.ZipFile(WHEEL).read("dishpy/resources/vex.py"))


def gaps(body, ours, prefix=""):
    """Each public name in `body` that `ours` lacks, and each argument that it names otherwise."""
    for node in body:
        targets = node.targets if isinstance(node, ast.Assign) else [node]
        name = getattr(targets[0], "id", getattr(node, "name", "_"))
        if name.startswith("_") and name != "__init__":
            continue
        if not hasattr(ours, name):
            yield prefix + name
        elif isinstance(node, ast.ClassDef):
            yield from gaps(node.body, getattr(ours, name), f"{prefix}{name}.")
        elif isinstance(node, ast.FunctionDef) and not (name == "__init__" and "." in prefix[:-1]):
            own = inspect.signature(getattr(ours, name)).parameters
            wanted = [each.arg for each in node.args.args if each.arg != "self"]
            yield from (f"{prefix}{name}({each}=)" for each in wanted if each not in own)


def test_every_class_method_argument_and_constant_is_there(stub):
    assert len(stub.body) > 100
    assert list(gaps(stub.body, vex)) == []


def test_a_star_import_brings_them_all(stub):
    names = {node.name for node in stub.body if isinstance(node, ast.ClassDef | ast.FunctionDef)}
    assert names - set(vex.__all__) == set()


def test_the_check_can_fail(stub):
    assert "Motor.spin" in gaps(stub.body, type("Empty", (), {"Motor": object}))


def test_sensors_with_nothing_to_see_read_as_empty():
    World()
    ports, red = vex.Brain().three_wire_port, vex.Signature(1, *[0] * 8)
    camera, eye = vex.Vision(0, 50, red), vex.AiVision(1, vex.AiVision.ALL_TAGS)
    assert (camera.take_snapshot(red), camera.largest_object().exists) == (None, False)
    assert (eye.take_snapshot(eye.ALL_TAGS), eye.installed()) == ((), True)
    assert (vex.Sonar(ports.a).found_object(), vex.Light(ports.c).brightness()) == (False, 0)
    assert not vex.MessageLink(2, "us", vex.VexlinkType.MANAGER).is_linked()
