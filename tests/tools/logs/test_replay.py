import json
import re
import time
from dataclasses import replace

import pytest

from bench.fleet import STANDARD, WALL_SENSORS
from reckon_tools.errors import UserError
from reckon_tools.logs import table
from reckon_tools.logs.fit import fit
from reckon_tools.logs.log import read_log
from reckon_tools.logs.replay import replay
from support.command import reckon
from support.watch import ROOT

REAL_LOGS = ROOT.parent / "shared" / "logs"
real = pytest.mark.skipif(not REAL_LOGS.is_dir(), reason="the motion-capture logs are not here")

ROUTINE = """
chassis.start()
chassis.set_pose(-40, -30, 20)
for x, y in (-30, 30), (30, 20), (20, -30), (-30, 0):
    chassis.drive_to_point(x, y)
chassis.turn_by(-700)
chassis.drive_to_point(10, 10)
"""


def simulate(folder, robot, *truths):
    (folder / "main.py").write_text(robot.source() + ROUTINE)
    options = [word for truth in truths for word in ("--truth", truth)]
    assert reckon("sim", folder / "main.py", "--log", folder / "run.csv", *options).exit_code == 0
    return folder / "run.csv"


@pytest.fixture(scope="module")
def log_text(tmp_path_factory):
    robot = replace(STANDARD, corrections=WALL_SENSORS)
    return simulate(tmp_path_factory.mktemp("log"), robot, "tracker_scale=1.01").read_text()


@pytest.fixture
def run(tmp_path):
    def replay_text(text, encoding="utf-8"):
        (tmp_path / "a.csv").write_bytes(text.encode(encoding))
        return replay(read_log(tmp_path / "a.csv"))

    return replay_text


def test_replay_repeats_the_robots_pose_at_every_row(run, log_text):
    result = run(log_text)
    assert any(result.log.column("fix_x")) and any(result.log.column("fix_heading"))
    for axis, name in enumerate(["x", "y", "heading"]):
        assert result.poses[:, axis] == pytest.approx(result.log.column(name), abs=0.01)


def test_the_command_needs_nothing_but_the_log(tmp_path):
    found = json.loads(reckon("replay", simulate(tmp_path, STANDARD), "--json").stdout)
    assert (found["x"], found["y"]) == pytest.approx((10, 10), abs=1)
    assert found["final_error"] <= found["max_error"] < 0.4
    assert "in off" in reckon("replay", tmp_path / "run.csv").stdout


def test_a_version_1_log_still_opens():
    found = replay(read_log(ROOT / "tests" / "support" / "log_version_1.csv"))
    assert found.poses[-1] == pytest.approx(
        [found.log.column(n)[-1] for n in ("x", "y", "heading")], abs=0.02
    )
    assert found.poses[-1][1] > 3


def test_a_version_2_log_shows_why_a_wheel_was_dropped():
    found = replay(read_log(ROOT / "tests" / "support" / "log_version_2.csv"))
    log, row = found.log, max(found.log.events)
    assert "(port 11) has stopped counting" in log.events[row][0] == found.news[-1][1]
    ratios = log.column("tracking wheel 1 (port 11) ratio")
    assert (ratios[0], ratios[row] > 1, log.column("force ratio")[row] < 1) == (0, True, True)
    true = log.table(["true_x", "true_y", "true_heading"])[-1]
    assert found.poses[-1] == pytest.approx(true, abs=0.15)


def european(text):
    return text.replace(",", ";").replace(".", ",")


def padded(text):
    width = max(line.count(",") for line in text.splitlines())
    return "".join(line + "," * (width - line.count(",")) + "\n" for line in text.splitlines())


SPREADSHEETS = {
    "byte-order mark": (str, "utf-8-sig"),
    "UTF-16 with tabs": (lambda text: text.replace(",", "\t"), "utf-16"),
    "semicolons and decimal commas": (european, "utf-8"),
    "CRLF": (lambda text: text.replace("\n", "\r\n"), "utf-8"),
    "empty rows": (lambda text: text.replace("\n", "\n\n,,,\n", 30) + "\n,,\n", "utf-8"),
    "a title": (lambda text: "Sätze, Tag 2\n\n" + text, "cp1252"),
    "upper case": (str.upper, "utf-8"),
    "padded rows": (padded, "utf-8"),
    "quotes": (lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text), "utf-8"),
    "headings in words": (lambda text: text.replace("true_", "True "), "utf-8"),
    "columns swapped": (
        lambda text: re.sub(r"(?m)^(t|[\d.]+),([^,]*),", r"\2,\1,", text),
        "utf-8",
    ),
    "no last newline": (str.rstrip, "utf-8"),
}


@pytest.mark.parametrize("form", SPREADSHEETS)
def test_a_log_reads_the_same_after_a_spreadsheet(run, log_text, form):
    change, encoding = SPREADSHEETS[form]
    changed, plain = run(change(log_text), encoding), run(log_text)
    assert (changed.news, changed.log.warnings) == (plain.news, plain.log.warnings)
    assert changed.poses == pytest.approx(plain.poses, abs=0.0005)
    assert changed.errors == pytest.approx(plain.errors, abs=0.0005)


def test_a_log_cut_off_anywhere_in_a_line_opens(run, log_text):
    lines = log_text.splitlines(keepends=True)
    whole = run("".join(lines[:40])).poses
    for end in range(1, len(lines[40]) - 1):
        result = run("".join(lines[:40]) + lines[40][:end])
        assert (result.poses == whole).all()
        assert "Line 41 is cut off" in result.log.warnings[0]


@pytest.mark.parametrize(
    ("line", "change", "message"),
    [
        (1, lambda line: line.replace("4", "5"), "version 4. Update Reckon"),
        (3, lambda line: line[:9], "header is damaged"),
        (12, lambda line: line.replace("heading", "h", 1), "one column named `heading`"),
        (30, lambda line: "1.0" + line[line.index(",") :], "goes back in time"),
        (30, lambda line: line.replace(",", ",#VALUE!", 1), r"`imu_\(port_10\)` must be a plain"),
        (30, lambda line: line[:20], "this row has"),
        (30, lambda line: line.replace(".", ",", 3), "this row has"),
    ],
)
def test_damage_is_reported_with_its_line(run, log_text, line, change, message):
    lines = log_text.splitlines()
    lines[line - 1] = change(lines[line - 1])
    with pytest.raises(UserError, match=f"a.csv:{line}: .*{message}"):
        run("\n".join(lines) + "\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "is not a log"), ("hello\n", "is not a log"), ("t,left\n0,0\n", "--robot")],
)
def test_what_is_not_a_log(run, text, message):
    with pytest.raises(UserError, match=message):
        run(text)


def test_the_size_limit_is_far_above_an_hour_and_is_enforced(run, log_text, monkeypatch):
    an_hour = len(log_text) / log_text.count("\n") * 360_000
    assert 5 * an_hour < table.MAX_BYTES
    monkeypatch.setattr(table, "MAX_BYTES", 1000)
    with pytest.raises(UserError, match="the most that Reckon reads"):
        run(log_text)


def test_time_grows_in_proportion(run, log_text):
    lines = log_text.splitlines()

    def seconds(rows):
        cells = lines[12].partition(",")[2].removesuffix("placed")
        text = "\n".join([*lines[:12], *(f"{n / 100},{cells}" for n in range(rows)), ""])
        start = time.process_time()
        run(text)
        return time.process_time() - start

    assert seconds(16_000) < 16 * seconds(2000)


def test_fit_finds_a_simulated_robots_true_geometry(tmp_path):
    log = simulate(tmp_path, STANDARD, "tracker_scale=1.02", "tracker_offset=0.2", "imu_scale=0.99")
    robot = tmp_path / "fitted.json"
    assert reckon("fit", log, "-o", robot).exit_code == 0
    before = json.loads(reckon("replay", log, "--json").stdout)
    after = json.loads(reckon("replay", log, "--robot", robot, "--json").stdout)
    assert before["max_error"] > 2
    assert after["max_error"] < 0.6
    assert "not Reckon's to replace" in reckon("fit", log, "-o", log).stderr


# (final, maximum) inches with nominal geometry, from an independent reckoner.
NOMINAL = {
    "diff/cal_spiral_ccw": (6.11, 6.36),
    "diff/cal_square_cw": (1.66, 2.19),
    "diff/cal_spin_cw": (0.10, 0.12),
    "diff/test_free": (1.15, 1.74),
    "diff/test_square_ccw": (3.68, 3.71),
    "omni3/cal_spiral_cw": (8.30, 11.53),
    "omni3/cal_strafe_spiral_ccw": (5.69, 9.67),
    "omni3/test_joystick": (2.87, 6.03),
    "omni3/test_square_cw": (10.52, 10.53),
    "mecanum_retimed/cal_strafe_circle_cw": (5.34, 5.57),
    "mecanum_retimed/test_square_cw": (10.94, 11.23),
    "mecanum_retimed/test_strafe_half_circle": (3.23, 3.39),
}


def errors(log):
    found = replay(log).errors
    return found[-1], max(found)


@real
@pytest.mark.parametrize("name", NOMINAL)
def test_real_logs_give_their_nominal_errors(name):
    assert errors(read_log(REAL_LOGS / f"{name}.csv")) == pytest.approx(NOMINAL[name], abs=0.05)


@real
@pytest.mark.parametrize(
    ("robot", "plain_fit"),
    [("diff", (1.245, 1.49)), ("omni3", (2.22, 4.39)), ("mecanum_retimed", (1.655, 2.515))],
)
def test_a_fit_beats_plain_least_squares_on_runs_that_it_never_saw(robot, plain_fit):
    folder = REAL_LOGS / robot
    sensors = fit([read_log(path) for path in sorted(folder.glob("cal_*"))])
    first, second = [errors(read_log(path, sensors)) for path in folder.glob("test_*")]
    assert (first[0] + second[0]) / 2 <= plain_fit[0]
    assert (first[1] + second[1]) / 2 <= plain_fit[1]
