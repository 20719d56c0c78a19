import codecs
import json
import os
from pathlib import Path

import pytest

from reckon_tools.editor.edits.arguments import set_numbers
from reckon_tools.editor.edits.insert import NewStep, insert
from reckon_tools.editor.source.document import replace_file
from reckon_tools.errors import UserError
from support.editor import Draft

TEXT = "def go():  # café ☕ 😀\n  n = 'é😀'; c.drive_to_pose( -1.50 ,y = 2,heading=-90)  # 1.5\n"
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


@pytest.mark.parametrize("form", FORMS)
def test_only_the_numbers_that_differ_change_in_any_kind_of_file(form):
    draft = Draft(FORMS[form](TEXT), form)
    draft.edit(set_numbers, draft["2"], {"x": 12.25, "y": 2.001, "heading": 315})
    assert draft.outline.file.document.data == FORMS[form](MOVED)


@pytest.mark.parametrize("form", FORMS)
def test_a_new_step_has_the_files_line_ends(form):
    text = "def go():\n\tbot.chassis.push(3,\n\t\t1)  # é\n\n\tdone()\n"
    draft = Draft(FORMS[form](text), form)
    draft.edit(insert, draft["1"], NewStep("drive_to_point", {"x": -0.001, "y": 24}))
    added = text.replace("é\n", "é\n\tbot.chassis.drive_to_point(0, 24)\n")
    assert draft.outline.file.document.data == FORMS[form](added)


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
