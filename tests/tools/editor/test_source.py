import codecs
import json
import os
from pathlib import Path

import pytest

from reckon_tools.editor.calls import Calls
from reckon_tools.editor.document import Document, replace_file
from reckon_tools.errors import UserError

TEXT = "# café ☕ 😀\nnote = 'é😀'; c.drive_to_pose( -1.50 ,y = 2,heading=-90)  # 1.5\nend = 1\n"
MOVED = TEXT.replace("-1.50", "12.25").replace("-90", "-45")


def vexcode(text, **options):
    return json.dumps({"slot": 3, "textContent": text, "icon": "é"}, **options).encode()


FORMS = {
    "utf-8": lambda text: text.encode(),
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: codecs.BOM_UTF16_BE + text.replace("\n", "\r\n").encode("utf-16-be"),
    "cp1252": lambda text: text.encode("cp1252", "replace"),
    "x.v5python": vexcode,
    "y.v5python": lambda text: vexcode(text.replace("\n", "\r\n"), indent=1, ensure_ascii=False),
}


def calls_in(text, name="main.py"):
    return Calls(Document(Path(name), text if isinstance(text, bytes) else text.encode()))


@pytest.mark.parametrize("form", FORMS)
def test_only_the_numbers_that_differ_change_in_any_kind_of_file(form):
    calls = calls_in(FORMS[form](TEXT), form)
    call = calls.find("drive_to_pose", 2, {"x": -1.5, "y": 2})
    changes = calls.rewrite(call, {"x": 12.25, "y": 2.001, "heading": 315})
    assert calls.document.changed(changes).data == FORMS[form](MOVED)


@pytest.mark.parametrize("form", FORMS)
def test_a_new_step_has_the_files_line_ends(form):
    text = "def go():\n\tbot.chassis.push(3,\n\t\t1)  # é\n\tdone()\n"
    new = calls_in(FORMS[form](text), form).with_step_after(0, -0.001, 24)
    step = "\tbot.chassis.drive_to_point(0, 24)\n"
    assert new.data == FORMS[form](text.replace("\tdone", step + "\tdone"))


@pytest.mark.parametrize(
    ("text", "added"),
    [
        ("R = Route(0, 0, 0).through(1, 2).stop_at(3, 4)", "(1, 2).through(7, 8).stop_at"),
        ("R = (\n  Route(0, 0, 0)\n  .through(1, 2) # a\n)", "# a\n  .through(7, 8)\n)"),
        ("R = Route(0, 0, 0) \\\n  .through(1, 2)\n", "(1, 2).through(7, 8)\n"),
    ],
)
def test_a_new_waypoint_fits_its_chain(text, added):
    calls = calls_in(text)
    line = text[: text.index(".through")].count("\n") + 1
    assert added in calls.with_step_after(calls.find("through", line, {}), 7, 8).text


@pytest.mark.parametrize("text", ["if a: chassis.push(1, 1)", "f = lambda: chassis.push(1, 1)"])
def test_no_step_is_added_where_it_would_change_the_meaning(text):
    with pytest.raises(UserError, match="has its line to itself"):
        calls_in(text).with_step_after(0, 1, 2)


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        ("-3, +4.5", ""),
        ("y=1, x=2", ""),
        ("GOAL + 1, 2", "x is worked out as GOAL + 1"),
        ("1, 2 * 3", "y is worked out as 2 * 3"),
        ("*GOAL", "x is worked out as *GOAL"),
        ("**GOAL", "x is worked out,"),
    ],
)
def test_what_is_not_a_typed_number_is_locked(arguments, why):
    calls = calls_in(f"chassis.drive_to_point({arguments})")
    assert (calls.why_locked(0, "x", "y")[: len(why) or None]) == why


def test_calls_on_one_line_are_told_apart_by_their_numbers_or_not_at_all():
    calls = calls_in("c.drive_to_point(1, 2); c.drive_to_point(3, 4); c.drive_to_point(3, 4)")
    found = [calls.find("drive_to_point", 1, {"x": x, "y": x + 1}) for x in (1, 3, 5)]
    assert found == [0, None, None]


def test_a_write_keeps_links_and_modes_and_leaves_nothing_behind():
    real, link = Path("real.py"), Path("link.py")
    real.write_bytes(b"old")
    real.chmod(0o640)
    link.symlink_to(real)
    replace_file(link, b"old", b"new")
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o640,
    )
    assert sorted(os.listdir()) == ["link.py", "real.py"]


@pytest.mark.parametrize("trouble", ["has changed", "read-only", "No space"])
def test_a_write_that_cannot_be_made_loses_nothing(trouble, monkeypatch):
    def fill_the_disk(_):
        raise OSError(28, "No space left")

    path = Path("main.py")
    path.write_bytes(b"theirs")
    path.chmod(0o444 if trouble == "read-only" else 0o644)
    if trouble == "No space":
        monkeypatch.setattr(os, "fsync", fill_the_disk)
    with pytest.raises(UserError, match=trouble):
        replace_file(path, b"old" if trouble == "has changed" else b"theirs", b"new")
    assert (path.read_bytes(), os.listdir()) == (b"theirs", ["main.py"])
