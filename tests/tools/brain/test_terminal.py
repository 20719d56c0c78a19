import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from reckon_tools.brain.tracebacks import translate
from reckon_tools.build import build
from reckon_tools.text_files import printable

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in needs a pseudo-terminal")
stand_in = pytest.importorskip("support.stand_in_brain", exc_type=ImportError)

TRANSLATED = """héllo
Traceback (most recent call last):
  src/main.py:2, in <module>
    go()
  src/routines.py:4, in go
    return 1 / 0
ZeroDivisionError: divide by zero
"""


@pytest.fixture
def printed(write):
    """What a brain prints when it runs this project."""
    entry = write(
        src__main="from routines import go\ngo()",
        src__routines='"""Routines."""\n\ndef go():\n    return 1 / 0',
    )
    Path("project.pros").write_text("{}")
    lines = [line.strip().replace(" ", "") for line in build(entry).unpacked.split("\n")]
    return (
        "héllo\r\nTraceback (most recent call last):\r\n"
        f'  File "userpy", line {lines.index("go()") + 1}, in <module>\r\n'
        f'  File "userpy", line {lines.index("return1/0") + 1}, in go\r\n'
        "ZeroDivisionError: divide by zero\r\n"
    ).encode()


@pytest.mark.parametrize("ending", ["Ctrl+C", "pulled cable"])
def test_a_cable_carries_plain_text_and_nothing_is_typed_into_the_program(printed, ending):
    brain, port = os.openpty()
    command = [sys.executable, "-m", "reckon_tools", "terminal", "--port", os.ttyname(port)]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        assert b"Listening" in process.stderr.readline()
        for byte in printed:
            os.write(brain, bytes([byte]))
        assert process.stdout.read(len(TRANSLATED.encode())).decode() == TRANSLATED
        os.set_blocking(brain, False)
        with pytest.raises(BlockingIOError):
            os.read(brain, 1)
        process.send_signal(signal.SIGINT) if ending == "Ctrl+C" else os.close(brain)
        said = process.stderr.read().decode()
    assert (process.returncode, "was lost" in said) == (
        (0, False) if ending == "Ctrl+C" else (1, True)
    )
    assert "Traceback" not in said


def test_a_controller_is_asked_and_lines_are_those_of_the_last_upload(printed, with_brains):
    with stand_in.StandInBrain() as brain:
        assert with_brains("upload", brain).exit_code == 0
    Path("src/routines.py").write_text("print('all new')\n\n\n\n\ndef go():\n    pass")
    with stand_in.StandInBrain(controller=True, console=printed) as controller:
        result = with_brains("terminal", controller)
    assert TRANSLATED in result.stdout
    assert "was lost" in result.stderr


def test_no_brain_gets_a_remedy(with_brains):
    assert "No V5 brain was found" in with_brains("terminal").stderr


def test_text_without_a_newline_is_shown_at_once_and_strange_lines_are_left_alone():
    lines = [("a.py", 3, "go()")]
    assert next(translate(["waiting...", "never read"], lines)) == "waiting..."
    for text in '  File "x", line 2, in f\n', 'a  File "x", line 1\n', "  File":
        assert "".join(translate(text, lines)) == text


def test_frames_in_vexs_own_files_are_left_alone():
    frames = [
        f'  File "{name}", line 1, in f\n' for name in ("userpy", "<string>", "motorgroup.py")
    ]
    text = "".join(translate(frames, [("a.py", 7, "f()")]))
    assert text == "  a.py:7, in f\n    f()\n" * 2 + frames[2]


def test_a_terminals_command_is_dropped_even_if_it_comes_a_byte_at_a_time():
    assert "".join(map(printable, translate("a\033[2Jb\n", []))) == "ab\n"
