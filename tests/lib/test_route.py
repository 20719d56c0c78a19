import math
from dataclasses import replace

import pytest

from bench.fleet import LAGGY, MECANUM, PHYSICS, ROUGH, STANDARD, X_DRIVE
from bench.joins import join
from bench.rig import build_source, calibrated
from bench.route import BENCHMARK, run_route
from reckon_tools.world.field import INCH, Box
from reckon_tools.world.field_control import Mode
from reckon_tools.world.mishaps import Shove
from support.watch import distance_to, heading_miss, printed, record, speed

POINTS = (-20, -10), (10, 0), (30, 30), (0, 40)
ROUTE = """
fired = []
def mark(number):
    return lambda: fired.append(number)
def make():
    return (
        Route(-40, -40, 0)
        .through(-20, -10, do=mark(0))
        .stop_at(10, 0, do=mark(1))
        .through(30, 30, do=mark(2), max_speed=30)
        .stop_at(0, 40, heading=90, backwards=True, do=mark(3))
    )
ROUTE = make()
"""


@pytest.fixture(params=[True, False], ids=["planned", "unplanned"])
def routed(request, make_rig):
    """A rig at the route's start. `fired` gains each action's number, and the true pose then."""
    rig = make_rig(extra=ROUTE)
    rig.route, rig.fired, rig.is_planned = rig.globals["ROUTE"], [], request.param
    rig.spy.routes.plans = rig.spy.routes.plans if request.param else ()

    def note():
        fired = rig.globals["fired"]
        rig.fired += [(fired.pop(0), rig.body.pose)] if fired else []

    rig.world.on_step.append(note)
    rig.put(-40, -40, 0)
    return rig


def assert_each_fired_at_its_place(rig, points=POINTS, inches=2):
    rig.world.run(0.3)
    assert [number for number, _ in rig.fired] == [0, 1, 2, 3]
    assert max(math.dist(pose[:2], points[n]) for n, pose in rig.fired) < inches


def test_it_passes_stops_and_ends_as_written(routed):
    speeds = []
    routed.world.on_step.append(lambda: speeds.append((len(routed.fired), speed(routed))))
    assert routed.do(routed.chassis.follow, routed.route).reason == "arrived"
    assert_each_fired_at_its_place(routed)
    assert (distance_to(routed, 0, 40) < 1, heading_miss(routed, 90) < 5) == (True, True)
    assert bool(routed.spy.steps[0].route) == routed.is_planned
    first_after = dict(reversed(speeds))
    assert first_after[1] > 25 > 8 > first_after[2]
    assert 27 < max(each for count, each in speeds if count == 2) < 33


@pytest.mark.parametrize(
    ("mirror", "move"),
    [
        ({"x": True}, lambda x, y: (-x, y)),
        ({"x": True, "y": True}, lambda x, y: (-x, -y)),
        ({"y": True, "swap": True}, lambda x, y: (-y, x)),
        ({"swap": True}, lambda x, y: (y, x)),
    ],
)
def test_a_mirror_moves_the_whole_route(routed, mirror, move):
    routed.do(routed.chassis.mirror, **mirror)
    routed.body.place(*move(-40, -40), math.degrees(math.atan2(*move(0, 1))))
    routed.do(routed.chassis.set_pose, -40, -40, 0)
    routed.do(routed.chassis.follow, routed.route)
    assert_each_fired_at_its_place(routed, [move(*point) for point in POINTS])
    assert heading_miss(routed, math.degrees(math.atan2(*move(1, 0)))) < 5
    assert tuple(routed.chassis.pose) == pytest.approx((0, 40, 90), abs=4)
    assert max(leg.miss for leg in routed.spy.steps[0].legs) < 1.5


@pytest.mark.parametrize("start", [(-30, -45, 0), (-40, -40, 170), (-41, -40, 8)])
def test_a_robot_that_starts_elsewhere_joins(routed, start):
    routed.put(*start)
    assert routed.do(routed.chassis.follow, routed.route).reason == "arrived"
    assert_each_fired_at_its_place(routed)


def test_a_robot_that_is_knocked_off_rejoins(routed):
    routed.world.mishaps.shoves.append(Shove(90, -60, routed.world.time + 0.3, 0.3))
    assert routed.do(routed.chassis.follow, routed.route).reason == "arrived"
    assert_each_fired_at_its_place(routed)
    assert not routed.is_planned or routed.spy.steps[0].stray > 5


def test_a_blocked_robot_stalls_and_fires_nothing_further(routed):
    routed.world.furnish([Box(20 * INCH, 17 * INCH, 60 * INCH, 2 * INCH)], [])
    with pytest.raises(routed.globals["Stalled"]):
        routed.do(routed.chassis.follow, routed.route)
    routed.world.run(0.5)
    assert ([number for number, _ in routed.fired], routed.world.is_powered) == ([0, 1], False)


def test_until_at_and_a_top_speed_work_as_for_any_motion(routed):
    marks, speeds = [], []
    routed.world.on_step.append(lambda: speeds.append(speed(routed)))
    at = [(10, lambda: marks.append(distance_to(routed, -40, -40)))]
    motion = routed.do(
        routed.chassis.follow, routed.route, until=lambda: routed.fired, at=at, max_speed=20
    )
    assert (motion.reason, len(routed.fired), routed.world.is_powered) == ("finished", 1, False)
    assert (marks, max(speeds) < 25) == ([pytest.approx(10, abs=1.5)], True)


@pytest.mark.parametrize("how", ["cancel", "mode"])
def test_it_can_be_cut_short(routed, how):
    motion = routed.do(routed.chassis.follow, routed.route, wait=False)
    routed.do(motion.wait_until, 45)
    routed.do(motion.cancel) if how == "cancel" else routed.world.field.switch(Mode.DISABLED)
    routed.world.run(2)
    assert (motion.reason, len(routed.fired), speed(routed) < 0.1) == ("cancelled", 1, True)


def test_a_route_is_driven_again_and_going_on_from_it_leaves_it_as_it_was(routed):
    longer = routed.route.through(0, 0)
    routed.do(routed.chassis.follow, longer)
    assert (distance_to(routed, 0, 0) < 1, routed.spy.steps[0].route) == (True, [])
    routed.put(-40, -40, 0)
    routed.fired.clear()
    routed.do(routed.chassis.follow, routed.route)
    assert_each_fired_at_its_place(routed)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("Route(0, 0, None)", "heading"),
        ("Route(0, 0, 0).through(1, 2, do=5)", "do must be a function"),
        ("Route(0, 0, 0).through(1, 2, within=0)", "within"),
        ("Route(0, 0, 0).stop_at('1', 2)", "x"),
        ("chassis.follow(Route(0, 0, 0))", "needs a .through"),
        ("chassis.follow(ROUTE, backwards=True)", "Put backwards on those"),
    ],
)
def test_a_mistake_is_named(make_rig, call, words):
    rig = make_rig(extra=ROUTE)
    with pytest.raises(ValueError, match=words):
        rig.do(eval, call, rig.globals)


def test_a_program_with_no_route_carries_none_of_it():
    plain = build_source(STANDARD.source() + "chassis.follow([(0, 0), (0, 9)])")
    files = {path.stem for path, _ in plain.sources}
    assert ("path" in files, files & {"route", "plan", "route_motion", "join"}) == (True, set())


@pytest.mark.parametrize(
    ("robot", "physics", "seconds", "inches"),
    [
        *((STANDARD, each, 13, 1.25) for each in PHYSICS),
        *((STANDARD.really(weight=18.75, battery=11.8), each, 16, 1.5) for each in PHYSICS),
        (LAGGY, "creeping tyres", 17, 2),
        (X_DRIVE, "creeping tyres", 18, 1.5),
        (MECANUM, "sticking tyres", 15, 1.5),
        (replace(STANDARD, all_omni=True), "sticking tyres", 15.9, 1.5),
    ],
    ids=["standard", "creeping", "heavy", "heavy, creeping", "laggy", "x", "mecanum", "all omni"],
)
def test_the_benchmark_route(robot, physics, seconds, inches):
    """`make bench ARGS=routes` has every robot, on both physics."""
    is_laggy, robot = robot is LAGGY, robot.really(**PHYSICS[physics])
    run = run_route(calibrated(robot) if is_laggy else robot)
    assert (run.is_planned, run.reason) == (True, "arrived")
    assert (run.seconds < seconds, run.miss < inches, run.pose_error < 0.45) == (True,) * 3, run


@pytest.mark.parametrize("number", range(10))
def test_a_robot_that_starts_well_off_its_plan_joins_it_and_touches_no_goal(number):
    """`make bench ARGS=joins` has 200."""
    run = join(number)
    assert (run.is_planned, run.reason, run.has_touched) == (True, "arrived", False)


def test_a_robot_that_is_backed_against_a_goal_makes_room_before_it_turns(make_rig):
    route = "ROUTE = Route(-30, -33, 135).stop_at(-8, -56)\n"
    rig = make_rig(replace(STANDARD, field="OVERRIDE"), extra=route)
    rig.put(-36.6, -23.5, 90)
    overlaps = record(rig, rig.body.overlap)
    assert rig.do(rig.chassis.follow, rig.globals["ROUTE"]).reason == "arrived"
    assert max(overlaps) < -0.02 * INCH


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
@pytest.mark.parametrize("strength", [0.5, 0.35])
def test_a_weak_robot_is_slower_and_acts_where_it_should(make_rig, strength, physics):
    rig = make_rig(STANDARD.really(motor_strength=strength, **physics), extra=ROUTE)
    rig.globals["fired"] = fired = _PlacesOf(rig)
    rig.put(-40, -40, 0)
    marks = []
    at = [(20, lambda: marks.append(distance_to(rig, -40, -40)))]
    assert rig.do(rig.chassis.follow, rig.globals["ROUTE"], at=at).reason == "arrived"
    assert max(map(math.dist, fired, POINTS)) < 2
    assert (len(fired), marks, printed(rig)) == (4, [pytest.approx(20, abs=1)], "")


class _PlacesOf(list):
    def __init__(self, rig):
        self._rig = rig

    def append(self, _):
        super().append(self._rig.body.pose[:2])


def test_a_robot_that_has_lent_motors_keeps_to_its_plan(make_rig):
    rig = make_rig(extra=ROUTE)
    rig.put(-40, -40, 0)
    rig.do(rig.chassis.lend, [rig.world.devices[port] for port in (1, 2, 4, 5)])
    assert rig.do(rig.chassis.follow, rig.globals["ROUTE"]).reason == "arrived"
    assert rig.spy.steps[0].stray < 2


def test_a_route_that_is_slowed_is_given_the_time(make_rig):
    rig = make_rig(extra=ROUTE)
    rig.put(-40, -40, 0)
    assert rig.do(rig.chassis.follow, rig.globals["ROUTE"], max_speed=8).reason == "arrived"


@pytest.mark.parametrize("physics", PHYSICS.values(), ids=PHYSICS)
def test_a_tall_and_nose_heavy_robot_takes_within_a_tenth_of_the_usual_time(physics):
    robots = STANDARD, ROUGH.really(stiff_side=1)
    usual, rough = (run_route(each.really(**physics)) for each in robots)
    assert (rough.reason, rough.seconds < 1.1 * usual.seconds) == ("arrived", True)


@pytest.mark.parametrize("physics", PHYSICS)
def test_a_robot_that_spins_out_on_a_clear_field_still_passes_every_waypoint(physics):
    run = run_route(STANDARD.really(all_omni=True, **PHYSICS[physics]))
    assert (run.reason, run.miss < 1.25) == ("arrived", True)


def test_a_robot_that_spins_out_finishes_its_route_and_is_told_why(make_rig):
    rig = make_rig(STANDARD.really(all_omni=True), extra=f"ROUTE = {BENCHMARK}\n")
    rig.put(-60, 0.5, 90)
    assert rig.do(rig.chassis.follow, rig.globals["ROUTE"]).reason == "arrived"
    rig.world.run(0.02)
    assert printed(rig).count("all_omni=True") == 1
