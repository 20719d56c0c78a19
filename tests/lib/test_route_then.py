import pytest

import vex
from bench.fleet import STANDARD
from reckon_tools.world.field_control import Mode
from support.watch import distance_to, heading_miss, record, speed

ROUTE = """
jobs = []
def call(number):
    return lambda: jobs[number]()
ROUTE = (
    Route(0, -40, 0)
    .through(0, -10, do=call(0)).then(call(1))
    .through(20, 20)
    .stop_at(40, 20, heading=90).then(call(2))
)
"""


@pytest.fixture
def begin(make_rig):
    """A rig at the route's start, whose `do` and two `then`s call these functions."""

    def begin_(*jobs, robot=STANDARD, planned=True):
        rig = make_rig(robot, extra=ROUTE)
        rig.route = rig.globals["ROUTE"]
        rig.globals["jobs"] += jobs
        rig.spy.routes.plans = rig.spy.routes.plans if planned else ()
        rig.put(0, -40, 0)
        return rig

    return begin_


@pytest.mark.parametrize("planned", [True, False])
@pytest.mark.parametrize("numbers", [True, False])
@pytest.mark.parametrize("waits", [True, False])
def test_it_stops_calls_and_goes_on_from_wherever_the_robot_is(begin, waits, numbers, planned):
    seen = []

    def score():
        seen.append(("then", distance_to(rig, 0, -10) < 1, rig.world.is_powered))
        rig.chassis.turn_to_angle(-90)
        vex.wait(3000)
        rig.chassis.drive_distance(8, wait=False)

    def last():
        vex.wait(200)
        seen.append(("last", distance_to(rig, 40, 20) < 1, speed(rig) > 1))

    robot = STANDARD.really(thread_numbers=numbers)
    rig = begin(lambda: seen.append("do"), score, last, robot=robot, planned=planned)
    motion = rig.do(rig.chassis.follow, rig.route, wait=waits)
    rig.do(motion.wait)
    assert (motion.reason, heading_miss(rig, 90) < 5) == ("arrived", True)
    assert seen == ["do", ("then", True, False), ("last", True, False)]
    steps = [(step.motion, step.reason, len(step.legs)) for step in rig.spy.steps]
    inner = [("turn_to_angle", "arrived", 0), ("drive_distance", "arrived", 0)]
    assert steps == [("follow", "arrived", 1), *inner, ("follow", "arrived", 2)]
    assert max(leg.miss for step in rig.spy.steps for leg in step.legs) < 1.5
    assert rig.world.warnings == []


def test_the_routines_next_motion_waits_for_the_whole_route(begin):
    rig = begin(list, lambda: [vex.wait(500), rig.chassis.push(3, 0.1)], list)

    def routine():
        motion = rig.chassis.follow(rig.route, wait=False)
        motion.wait_until(29)
        vex.wait(400)
        assert not motion.done
        rig.chassis.turn_to_angle(180)

    rig.do(routine)
    assert [step.motion for step in rig.spy.steps] == ["follow", "push", "follow", "turn_to_angle"]


def test_an_error_in_it_ends_the_route_and_is_raised_in_the_routine(begin):
    rig = begin(list, lambda: 1 / 0, list)
    with pytest.raises(ZeroDivisionError):
        rig.do(rig.chassis.follow, rig.route)
    rig.world.run(0.5)
    assert distance_to(rig, 0, -10) < 1
    assert rig.do(rig.chassis.turn_by, 20).reason == "arrived"


@pytest.mark.parametrize("how", ["cancel", "stop", "sticks", "mode"])
def test_once_the_route_is_cut_short_its_function_drives_no_more(begin, how):
    def wander():
        rig.chassis.drive_distance(30, max_speed=10)
        vex.wait(200)
        rig.chassis.turn_by(90)

    rig = begin(list, wander, lambda: 1 / 0)
    motion = rig.do(rig.chassis.follow, rig.route, wait=False)
    rig.world.run(1.5)
    assert rig.world.is_powered
    cut_short = {
        "cancel": motion.cancel,
        "stop": rig.chassis.stop,
        "sticks": lambda: [rig.chassis.tank(20, 20), rig.chassis.tank(0, 0)],
        "mode": lambda: rig.world.field.switch(Mode.AUTONOMOUS),
    }
    rig.do(cut_short[how])
    rig.world.run(0.02)
    powered = record(rig, lambda: rig.world.is_powered)
    rig.world.run(2)
    assert (motion.reason, any(powered)) == ("cancelled", False)
    assert rig.do(rig.chassis.turn_by, 20).reason == "arrived"


def test_it_may_come_first_or_twice_and_may_follow_another_route(make_rig):
    routes = """
seen = []
INNER = Route(0, 20, 0).stop_at(0, 40).then(lambda: seen.append("inner"))
INNER = INNER.stop_at(0, 20, backwards=True)
OUTER = (
    Route(0, 0, 0).then(lambda: seen.append("first"))
    .stop_at(0, 20, heading=0).then(lambda: chassis.follow(INNER))
    .then(lambda: seen.append("second"))
    .stop_at(20, 40)
)
"""
    rig = make_rig(extra=routes)
    assert rig.do(rig.chassis.follow, rig.globals["OUTER"]).reason == "arrived"
    assert (rig.globals["seen"], distance_to(rig, 20, 40) < 1) == (
        ["first", "inner", "second"],
        True,
    )
    assert [step.legs[0].point for step in rig.spy.steps] == [(0, 20), (0, 40), (0, 20), (20, 40)]


def test_at_counts_along_the_whole_route(begin):
    rig, places = begin(list, list, list), []
    at = [(mark, lambda: places.append(rig.body.pose[:2])) for mark in (10, -10)]
    rig.do(rig.chassis.follow, rig.route, at=at)
    assert places == [pytest.approx((0, -30), abs=1.5), pytest.approx((30, 21), abs=2)]


def test_the_simulator_warns_of_a_motion_inside_do(begin):
    rig = begin(lambda: rig.chassis.push(3, 0.1), list, list)
    rig.do(rig.chassis.follow, rig.route)
    assert ["use a route's .then" in each for each in rig.world.warnings] == [True]
