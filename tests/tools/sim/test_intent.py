import pytest

from support.command import reckon, simulate

CHAIN = "chassis.drive_distance(24, exit_speed=40)\nchassis.turn_by(90)\nchassis.drive_distance(24)"


def test_a_chain_is_judged_by_what_the_program_meant(program):
    sound = simulate(program(CHAIN))
    assert (sound["x"], sound["y"]) == pytest.approx((24, 24), abs=1)
    assert sound["steps"][-1]["miss"] < 1
    forgetful = "from reckon.tasks.last_target import LastTarget\n"
    forgetful += "LastTarget.origin = lambda _, here, __: here\n"
    assert simulate(program(forgetful + CHAIN))["steps"][-1]["miss"] > 4


def test_a_mirrored_swing_moves_the_point_that_the_next_step_counts_from(program):
    entry = program(
        "chassis.mirror(x=True)\nchassis.turn_by(90, pivot=RIGHT)\nchassis.drive_distance(20)"
    )
    found = simulate(entry)
    assert (found["x"], found["y"]) == pytest.approx((-26, 6), abs=1)
    assert max(step["miss"] for step in found["steps"]) < 1


def test_a_program_that_drives_the_motors_itself_starts_afresh(program):
    by_hand = "chassis.tank(50, 50)\nwait(500)\nchassis.tank(0, 0)\nwait(900)\n"
    found = simulate(program(f"chassis.drive_distance(5)\n{by_hand}chassis.drive_distance(5)"))
    assert (found["y"] > 20, found["steps"][-1]["miss"] < 1) == (True, True)


def test_the_stray_from_a_path_is_reported(program):
    entry = program("chassis.follow([(0, 0), (0, 55)], max_speed=30)")
    assert simulate(entry)["steps"][0]["stray"] < 0.2
    assert simulate(entry, "--shove", "20,0@0.5+0.2")["steps"][0]["stray"] > 3
    assert "strayed" in reckon("sim", entry).stdout


def test_a_time_out_that_the_program_set_and_always_meets_is_no_failure(program):
    entry = program("chassis.turn_to_point(24, 24, timeout=0.2)\nchassis.drive_to_point(24, 24)")
    assert simulate(entry, "--runs", 2)["successes"] == 2


def test_actions_show_in_the_report(program, tmp_path):
    entry = program("def grab():\n    print(1)\nchassis.drive_to_point(0, 30, at=[(10, grab)])")
    (action,) = simulate(entry, "--report", "page.html")["actions"]
    assert (action["name"], 0.2 < action["time"] < 0.5) == ("grab", True)
    assert 'class="pin action"' in (tmp_path / "page.html").read_text("utf-8")
