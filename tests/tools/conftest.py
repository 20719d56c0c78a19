import pytest

from bench.fleet import STANDARD


@pytest.fixture
def program(write):
    """Writes a main.py that drives the standard robot."""
    header = "from vex import *\nfrom robot import chassis\nchassis.start()\n"
    return lambda text, **files: write(main=header + text, robot=STANDARD.source(), **files)
