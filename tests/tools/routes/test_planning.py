import json
import math
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bench.fleet import IMU_ONLY, STANDARD
from bench.route import BENCHMARK
from bench.route_tables import task_of
from reckon.frame import Frame
from reckon.motions.plan import Plan
from reckon_tools.build.pack import after_packs
from reckon_tools.routes import planner, search
from reckon_tools.routes.check import check
from reckon_tools.routes.guess import first_guess
from reckon_tools.routes.packing import BYTES_A_SECOND, pack
from reckon_tools.routes.search import best_plan, seconds_of
from reckon_tools.routes.task import NoPlan
from reckon_tools.routes.trial import Trial
from reckon_tools.world.field import INCH, Box, touches
from support.command import reckon, simulate

CURVE = "Route(-40, -40, 0).through(-20, 0).through(20, 10).through(40, 40)"
ON_OVERRIDE = replace(STANDARD, small_motors=1, field="OVERRIDE")


def program(route, robot=STANDARD, start=None):
    start = start or route[len("Route") : route.index(")") + 1]
    return (
        f"{robot.source()}ROUTE = {route}\n"
        f"chassis.start()\nchassis.set_pose{start}\nchassis.follow(ROUTE)\n"
    )


def build(entry):
    result = json.loads(reckon("build", entry, "--json").stdout)
    return Path(result["file"]).read_text(), result["warnings"]


def test_the_benchmarks_plan_is_small_and_keeps_the_body_off_the_walls():
    task = task_of(STANDARD, BENCHMARK)
    plan = best_plan(task)
    text = pack(task, plan)
    assert len(text) < BYTES_A_SECOND * seconds_of(plan) < BYTES_A_SECOND * 12.6
    read = Plan(text, Frame())
    knots = read.samples(0, task.legs[-1])
    bodies = [Box(k.x * INCH, k.y * INCH, 15 * INCH, 15 * INCH, -k.heading) for k in knots]
    gaps = [touch.gap / INCH for body in bodies for touch in touches(body, ())]
    assert 0.3 < min(gaps) < 0.6
    assert (read.is_for(task.waypoints), read.is_for(task.waypoints[::-1])) == (True, False)


def test_short_legs_stay_within_the_bytes():
    task = task_of(
        STANDARD, "Route(0, -60, 0)" + "".join(f".through(0, {y})" for y in range(-54, 60, 6))
    )
    plan = best_plan(task)
    assert len(pack(task, plan)) < BYTES_A_SECOND * seconds_of(plan)


@pytest.mark.parametrize(
    "robot",
    [
        replace(STANDARD, max_volts=8),
        replace(STANDARD, weight=22),
        replace(STANDARD, tuning="Tuning(inertia=30)"),
        replace(STANDARD, all_omni=True),
        IMU_ONLY,
    ],
    ids=["volts", "weight", "tuning", "all omni", "no sideways wheel"],
)
def test_the_plan_is_for_the_robot_as_declared(robot):
    usual, own = (seconds_of(best_plan(task_of(each, CURVE))) for each in (STANDARD, robot))
    assert own > 1.02 * usual


def test_a_route_goes_round_a_goal_that_is_dead_ahead(write):
    outcome = simulate(write(main=program("Route(-30, -1, 90).through(30, 1)", ON_OVERRIDE)))
    (step,) = outcome["steps"]
    assert (step["planned"], step["reason"], outcome["touches"]) == (True, "arrived", [])


def test_a_waypoint_may_ask_for_contact(write):
    route = "Route(-62.75, -40, 90).through(-30, -30).stop_at(0, -62.75, heading=0, backwards=True)"
    entry = write(main=program(route, ON_OVERRIDE))
    (step,) = simulate(entry)["steps"]
    assert (build(entry)[1], step["planned"], step["y"] < -61.7) == ([], True, True)


def test_where_the_way_round_is_open_the_better_is_taken():
    """The first turn is a little shorter clockwise, but the other way leads into the next."""
    task = task_of(STANDARD, "Route(0, 0, 0).through(1, -40).through(40, -50)")
    assert first_guess(task)[1] == {1}
    times = [seconds_of(search._try(task, flipped)[0]) for flipped in (set(), {1})]
    assert times[1] < times[0] - 0.01
    assert seconds_of(best_plan(task)) == times[1]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda each: each._replace(seconds=each.seconds * 0.8),
        lambda each: each._replace(seconds=math.nan),
        lambda each: each._replace(states=each.states + [0, 3, 0, 0, 0, 0] * np.ones(6)),
        lambda each: each._replace(states=np.where(each.states > 9, np.inf, each.states)),
        lambda each: each._replace(
            seconds=each.seconds / 1.2, states=each.states * np.repeat([1, 1.2], 3)
        ),
    ],
    ids=["jumps", "no time", "misses", "infinite", "too fast"],
)
def test_the_check_finds_the_leg_that_is_wrong(spoil):
    task = task_of(STANDARD, CURVE)
    plan = best_plan(task)
    with pytest.raises(NoPlan) as caught:
        check(task, [plan[0], spoil(plan[1]), plan[2]])
    assert caught.value.leg == 2


def test_a_build_is_repeatable_and_cached_by_its_inputs(write, monkeypatch):
    entry = write(main=program(CURVE))
    first, solves = build(entry), []
    for cached in Path("build/routes").iterdir():
        cached.write_text(cached.read_text().replace("SS", "TT", 1))
    monkeypatch.setattr(planner, "best_plan", lambda task: solves.append(1) or best_plan(task))
    assert (build(entry), build(entry), solves) == (first, first, [1])
    assert "=(b" in after_packs(first[0])
    assert (build(write(main=program(CURVE, replace(STANDARD, weight=16)))) != first, solves) == (
        True,
        [1, 1],
    )


def test_an_impossible_leg_is_named_and_the_build_goes_on(write):
    route = (
        "(\n Route(0, 0, 0)\n .through(0, 30)\n .through(30, 62.5, heading=0)\n .through(40, 0)\n)"
    )
    text, (warning,) = build(write(main=program(route, start="(0, 0, 0)")))
    assert "main.py:8: this route has no plan: on leg 2, to (30, 62.5), " in warning or (
        "main.py:9: this route has no plan: on leg 3, to (40, 0), " in warning
    )
    assert ("no room to get there past the wall" in warning, "=(b" in after_packs(text)) == (
        True,
        False,
    )


def test_a_waypoint_off_the_field_is_named(write):
    _, (warning,) = build(write(main=program("Route(0, 0, 0).through(0, 30).through(0, 90)")))
    assert "on leg 2, to (0, 90), it is off the field" in warning


def test_a_route_made_as_the_robot_runs_is_warned_of_and_driven(write):
    text = STANDARD.source() + (
        f"def go():\n    chassis.set_pose(-40, -40, 0)\n    chassis.follow({CURVE})\n"
        "compete(chassis, routines=[('go', go)], driver=print)"
    )
    outcome = simulate(write(main=text))
    (warning,), (step,) = outcome["warnings"], outcome["steps"]
    assert "main.py:7: this route has no plan: it is made while the robot runs" in warning
    assert (step["planned"], step["reason"], len(step["legs"])) == (False, "arrived", 3)


def test_with_no_casadi_the_route_is_still_driven_and_that_is_not_cached(write, monkeypatch):
    entry = write(main=program(CURVE))
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "reckon_tools.routes.solver", None)
        outcome = simulate(entry)
    assert "CasADi, which solves routes, is not installed" in outcome["warnings"][0]
    assert (outcome["steps"][0]["reason"], build(entry)[1]) == ("arrived", [])


def test_casadi_is_imported_only_to_solve(write):
    entry = write(main=program(CURVE))
    build(entry)
    code = (
        "import sys; from reckon_tools.cli import main;"
        "main(['build', 'main.py'], standalone_mode=False); print('casadi' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).split()[-1] == b"False"


@pytest.mark.parametrize(
    ("planned", "plain", "has_plan", "said"),
    [
        (
            Trial(3, 2, "stalls"),
            Trial(4),
            False,
            "on leg 2, to (20, 10), the simulated robot stalls",
        ),
        (Trial(3, 2, "stalls"), Trial(4, 1, "stalls"), True, "the simulated robot stalls"),
        (Trial(5), Trial(4), False, ""),
        (Trial(5), Trial(4, 1, "touches the goal"), True, ""),
    ],
)
def test_a_plan_must_do_better_than_none(write, monkeypatch, planned, plain, has_plan, said):
    monkeypatch.setattr(planner, "drive", lambda _, __, plans, *___: planned if plans else plain)
    text, warnings = build(write(main=program(CURVE)))
    assert ("=(b" in after_packs(text), len(warnings)) == (has_plan, bool(said))
    assert said in "".join(warnings)


def test_the_legs_times_add_up_and_each_has_its_own_line(write):
    route = "(\n Route(0, 0, 0)\n .through(0, 40)\n .through(30, 40)\n .through(0, 40)\n)"
    (step,) = simulate(write(main=program(route, start="(0, 0, 0)")))["steps"]
    assert [leg["line"] for leg in step["legs"]] == [7, 8, 9]
    assert sum(leg["seconds"] for leg in step["legs"]) == pytest.approx(step["seconds"], abs=0.01)
    assert all(leg["seconds"] > 0.4 and leg["miss"] < 1.25 for leg in step["legs"])


def test_a_solver_that_breaks_down_stops_no_build(write, monkeypatch):
    monkeypatch.setattr(planner, "best_plan", lambda task: 1 / 0)
    assert "the solver broke down (ZeroDivisionError" in build(write(main=program(CURVE)))[1][0]


def test_a_route_that_nothing_follows_yet_is_left_alone(write):
    text, warnings = build(write(main=f"{STANDARD.source()}ROUTE = {CURVE}"))
    assert ("=(b" in after_packs(text), warnings) == (False, [])


def test_the_build_warns_of_any_routine_whose_route_does_not_start_where_the_robot_is(write):
    text = STANDARD.source() + (
        f"ROUTE = {CURVE}\n"
        "def go(x):\n    chassis.set_pose(x, -40, 0)\n    chassis.follow(ROUTE)\n"
        "routines = [('a', lambda: go(-40)), ('b', lambda: go(-35))]\n"
        "compete(chassis, routines=routines, driver=print)"
    )
    (warning,) = build(write(main=text))[1]
    assert "main.py:5: this route starts at (-40, -40, 0), but" in warning
    assert "is at (-35.0, -40.0, 0)" in warning
    assert build(write(main=text.replace("-35", "-39")))[1] == []


@pytest.mark.parametrize("late", ["START.stop_at(9, 30)", "make(30)"])
def test_a_route_that_is_finished_while_the_robot_runs_is_warned_of_once(write, late):
    text = STANDARD.source() + (
        "START = Route(0, 0, 0)\ndef make(y):\n    return START.through(9, y)\nEARLY = make(20)\n"
        f"compete(chassis, routines=[('a', lambda: chassis.follow({late}))], driver=print)"
    )
    (warning,) = build(write(main=text))[1]
    assert "it is made while the robot runs" in warning


def test_a_tank_that_starts_side_on_to_a_wall_is_told_so(write):
    entry = write(main=program("Route(-62.5, -2, 0).stop_at(-30, 0)", ON_OVERRIDE))
    assert "starts side-on to the wall" in build(entry)[1][0]


def test_among_goals_a_sound_plan_is_kept_though_it_is_slower(write, monkeypatch):
    monkeypatch.setattr(planner, "drive", lambda _, __, plans, *___: Trial(5 if plans else 4))
    assert "=(b" in after_packs(
        build(write(main=program("Route(-30, -1, 90).through(30, 1)", ON_OVERRIDE)))[0]
    )
