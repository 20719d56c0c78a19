from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

from bench.fleet import STANDARD
from support.command import reckon
from support.needs import needs


@pytest.fixture(scope="module")
def browser():
    path = needs("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def program(write):
    """Writes a main.py that drives the standard robot."""
    header = "from vex import *\nfrom robot import chassis\nchassis.start()\n"
    return lambda text, **files: write(main=header + text, robot=STANDARD.source(), **files)


@pytest.fixture
def plug_in(monkeypatch):
    """Puts these stand-ins, and no others, on the USB bus, as pyserial would list them."""

    def port(device, description, location):
        ids = {"vid": 0x2888, "pid": 0x0501 if location.startswith("1-1") else 0x0503}
        return SimpleNamespace(
            device=device, name=device, description=description, location=location, **ids
        )

    def plug(*brains):
        ports = []
        for brain in brains:
            if brain.controller:
                # As on Windows without VEX's driver.
                ports.append(port(brain.port, "USB Serial Device (COM5)", "1-2:x.0"))
            else:
                ports.append(port(brain.port, "VEX V5 Communications Port", "1-1:1.0"))
                ports.append(port(brain.user_port, "VEX V5 User Port", "1-1:1.2"))
        monkeypatch.setattr("pros.serial.devices.vex.v5_device.list_all_comports", lambda: ports)
        monkeypatch.setattr("platform.system", lambda: "Linux")

    return plug


@pytest.fixture
def with_brains(plug_in):
    """Runs a command with these stand-ins plugged in."""

    def run(command, *brains, options=()):
        plug_in(*brains)
        return reckon(command, *options)

    return run
