from contextlib import ExitStack
from pathlib import Path

import pytest

from reckon_tools.editor.robot.link import Link
from reckon_tools.editor.server import serving
from reckon_tools.editor.session import Session
from reckon_tools.new import make_project
from reckon_tools.sim.scenario import Scenario
from support.editor import opened


@pytest.fixture
def edit_project(browser):
    """Opens the page on a new project with this routines.py, served from this process."""

    def edit(routines, scenario=None, truth=None):
        make_project(Path.cwd(), "tank")
        file = Path("src/routines.py").resolve()
        file.write_text(routines)
        session = Session(Path("src/main.py"), scenario or Scenario(), Path("build/routes"), truth)
        address = stack.enter_context(serving(session, Link(None, Path("build/uploaded.json"))))
        editor = stack.enter_context(opened(browser, file, address))
        editor.session = session
        return editor

    with ExitStack() as stack:
        yield edit
