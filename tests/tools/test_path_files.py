import json

import pytest

from bench.fleet import STANDARD
from reckon_tools.build import build
from reckon_tools.errors import UserError
from reckon_tools.path_files import read_paths
from support.command import reckon
from support.watch import ROOT

REAL_PATHS = ROOT.parent / "shared" / "paths"
real = pytest.mark.skipif(not REAL_PATHS.is_dir(), reason="the teams' path files are not here")

ROWS = "0, 0, 0\n0, 10, 90\n5, 20, 0\n5, 20, 0\n14, 38, 0\nendData\n"
EDITOR = '#PATH.JERRYIO-DATA {"gc": {"uol": 2.54}}'
LEMLIB = ROWS + "200\n90\n200\n0, 0, 0, 5, 0, 5, 5, 20\n" + EDITOR
SEVERAL = f"#PATH-POINTS-START To goal\n{ROWS}#PATH-POINTS-START Back\n1, 2, 9\nendData\n{EDITOR}"
CENTIMETRES = (
    f"#PATH-POINTS-START Path\n0,0,120,0\n0,25.4,120\n12.7,50.8,120\n12.7,50.8,0,9\n{EDITOR}"
)


@pytest.mark.parametrize("text", [LEMLIB, SEVERAL, CENTIMETRES])
@pytest.mark.parametrize(("newline", "encoding"), [("\n", "utf-8-sig"), ("\r\n", "utf-16")])
def test_each_format_gives_inches_with_no_ghost(tmp_path, text, newline, encoding):
    (tmp_path / "a.txt").write_bytes(text.replace("\n", newline).encode(encoding))
    found = json.loads(reckon("path", tmp_path / "a.txt", "--json").stdout)
    assert found["paths"][0]["points"] == [[0, 0], [0, 10], [5, 20]]
    assert "(5, 20)" in reckon("path", tmp_path / "a.txt").stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no points"),
        (EDITOR, "holds no points"),
        (f"chassis.moveTo(0, 0, 5000);\n{EDITOR}", "a.txt:1: this is a code export"),
        ("0, 0, 1\n0, nan, 1\n", "a.txt:2: expected"),
    ],
)
def test_what_is_not_a_path(tmp_path, text, message):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(UserError, match=message):
        read_paths(tmp_path / "a.txt")


@pytest.fixture
def follow(write, tmp_path):
    (tmp_path / "paths").mkdir()
    (tmp_path / "paths" / "two.txt").write_text(SEVERAL)
    return lambda call: write(main=f"{STANDARD.source()}chassis.start()\nchassis.follow({call})")


def test_the_build_embeds_a_path_and_the_robot_follows_it(follow):
    outcome = json.loads(
        reckon("sim", follow('load_path("two.txt", name="To goal")'), "--json").stdout
    )
    assert (outcome["x"], outcome["y"]) == pytest.approx((5, 20), abs=1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ('load_path("two.txt")', "holds 'To goal', 'Back'"),
        ('load_path("three.txt")', "Cannot read paths.three.txt"),
        ('load_path("t" + "wo.txt")', "write them out"),
    ],
)
def test_a_path_that_cannot_be_found_stops_the_build_at_its_line(follow, call, message):
    with pytest.raises(UserError, match=f"main.py:6: .*{message}"):
        build(follow(call))


@real
@pytest.mark.parametrize(
    ("number", "paths", "rows", "start"),
    [
        ("01", 1, 93, (-59.941, -14.251)),
        ("02", 1, 24, (0, 0)),
        ("03", 1, 44, (-20, 10)),
        ("05", 1, 30, (-48, -48)),
        ("06", 27, 14, (-56.5, 0.058)),
        ("08", 1, 110, (-61, -24.53)),
    ],
)
def test_real_exports_are_read_and_driven(make_rig, number, paths, rows, start):
    found = read_paths(next(REAL_PATHS.glob(f"{number}_*")))
    points = found[0].points
    assert (len(found), points[0]) == (paths, start)
    assert rows - 3 <= len(points) <= rows
    rig = make_rig(STANDARD.really(size=8))
    rig.put(*start, 0)
    assert rig.do(rig.chassis.follow, points).reason == "arrived"
    assert rig.body.pose[:2] == pytest.approx(points[-1], abs=1)
