import pytest

import vex
from bench.fleet import IMU_PORT, STANDARD
from reckon.events import TICK
from reckon_tools.world.field_control import Mode
from support.watch import distance_to, printed, record_volts

ROBOT_YELLOW = (0xFF, 0xD0, 0x40)
either_way = pytest.mark.parametrize("survives", [True, False])


@pytest.fixture
def begin(make_rig):
    """Calls compete on a new rig. `routines(chassis)` gives the functions, named "0", "1"..."""

    def begin_(routines, driver=lambda: None, robot=STANDARD, **keywords):
        rig = make_rig(robot, start=False)
        pairs = [(str(n), routine) for n, routine in enumerate(routines(rig.chassis))]
        rig.do(rig.globals["compete"], rig.chassis, routines=pairs, driver=driver, **keywords)
        rig.world.run(0.2)
        return rig

    return begin_


def tap(rig, x, y):
    for is_down in True, False:
        vex.Brain().screen._touch = is_down, x, y
        rig.world.run(0.03)
    rig.world.run(0.15)


def screen_text():
    return " ".join(" ".join(vex.Brain().screen._rows.values()).split())


def corners(chassis):
    return [lambda x=x: chassis.drive_to_point(x, 20) for x in (10, 20, 30)]


@pytest.mark.parametrize(
    ("taps", "flip", "shown", "end"),
    [
        ([], "x", "< 0 > Side: as written", (10, 20)),
        ([(280, 20), (150, 20)], "x", "< 2 >", (30, 20)),
        ([(10, 20)], "x", "< 2 >", (30, 20)),
        ([(280, 20), (150, 80)], "x", "< 1 > Side: mirrored", (-20, 20)),
        ([(150, 80)], "y", "mirrored", (10, -20)),
        ([(150, 80)], "xy", "mirrored", (-10, -20)),
        ([(150, 80), (150, 80), (400, 20), (150, 200)], "x", "< 0 > Side: as written", (10, 20)),
    ],
)
def test_the_screen_picks_the_routine_and_the_side(begin, taps, flip, shown, end):
    rig = begin(corners, flip=flip)
    for spot in taps:
        tap(rig, *spot)
    assert shown in screen_text()
    assert rig.chassis.is_mirrored == ("mirrored" in shown)
    rig.world.field.switch(Mode.AUTONOMOUS)
    rig.world.run(2)
    assert distance_to(rig, *end) < 1


def test_a_touch_during_autonomous_changes_nothing(begin):
    rig = begin(corners)
    rig.world.field.switch(Mode.AUTONOMOUS)
    tap(rig, 150, 80)
    assert not rig.chassis.is_mirrored


def test_missing_ports_are_listed_at_start_up_and_until_they_are_back(make_rig):
    rig = make_rig(start=False)
    devices = {"intake": vex.Motor(vex.Ports.PORT20)}
    for port in 2, IMU_PORT, 19:
        rig.world.unplug(port)
    compete = rig.globals["compete"]
    rig.do(compete, rig.chassis, routines=[("a", print)], driver=print, devices=devices)
    rig.world.run(0.5)
    assert "missing: IMU (port 10), drive motor (port 3), intake (port 20)" in printed(rig)
    assert "Check ports 10 3 20" in screen_text()
    for port in 2, IMU_PORT, 19:
        rig.world.plug(port)
    rig.world.run(0.2)
    assert "All ports answer" in screen_text()


def test_the_map_shows_the_robot_where_it_is_and_nowhere_else(begin):
    rig = begin(corners)
    for x, y, heading in (47, 23, 90), (-35, -58, 0):
        rig.put(x, y, heading)
        rig.world.run(0.3)
        picture = rig.world.display.picture()
        spots = [(i, j) for i in range(304, 480) for j in range(176)]
        spots = [spot for spot in spots if picture.getpixel(spot) == ROBOT_YELLOW]
        middle = [(min(axis) + max(axis)) / 2 for axis in zip(*spots, strict=True)]
        assert middle == pytest.approx([391 + x * 174 / 140.5, 87 - y * 174 / 140.5], abs=1.5)
        assert f"x {x}.0 y {y}.0 at {heading}" in screen_text()


def test_slow_drawing_holds_a_tick_up_by_no_more_than_one_shape(begin, monkeypatch):
    rig = begin(corners)
    scheduler, shapes, lateness = rig.world.scheduler, [], []

    def draw_slowly(*_):
        shapes.append(scheduler.current)
        scheduler.freeze(500)

    monkeypatch.setattr(rig.world.display, "draw", draw_slowly)
    rig.spy.listen(TICK, lambda _: lateness.append(scheduler.now))
    rig.world.run(0.02)
    rig.world.field.switch(Mode.AUTONOMOUS)
    rig.world.run(1.5)
    assert len(shapes) > 100
    assert len(set(shapes)) == 1
    # Sleeps are whole milliseconds, so a tick may also be up to one late by rounding.
    assert max((time - lateness[0]) % 10_000 for time in lateness) <= 1500


@either_way
def test_each_periods_function_is_stopped_when_the_period_ends(begin, survives):
    beats = []

    def beat(name):
        while True:
            beats.append(name)
            vex.wait(10)

    rig = begin(
        lambda _: [lambda: beat("routine")],
        lambda: beat("driver"),
        STANDARD.really(callback_survives=survives),
    )
    for mode, name in [(Mode.DRIVER, "driver"), (Mode.AUTONOMOUS, "routine")] * 15:
        rig.world.field.switch(mode)
        rig.world.run(0.02)
        beats.clear()
        rig.world.run(0.05)
        assert set(beats) == {name}


@either_way
def test_the_driver_may_open_with_a_motion_and_the_old_routine_never_drives(begin, survives):
    def routines(chassis):
        def dawdle():
            chassis.drive_to_point(0, 10)
            vex.wait(2500)
            chassis.drive_to_point(0, 50)

        return [dawdle]

    robot = STANDARD.really(callback_survives=survives)
    rig = begin(routines, lambda: rig.chassis.drive_to_point(0, -10, backwards=True), robot)
    for mode, seconds in (Mode.AUTONOMOUS, 1), (Mode.DISABLED, 0.2), (Mode.DRIVER, 1.2):
        rig.world.field.switch(mode)
        rig.world.run(seconds)
    sent = record_volts(rig)
    rig.world.run(2)
    assert (distance_to(rig, 0, -10) < 1, sent, rig.world.is_powered) == (True, [], False)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"routines": []}, "routines must be"),
        ({"routines": [print]}, "routines must be"),
        ({"routines": {"a": print}}, "routines must be"),
        ({"routines": [("a", None)]}, r"with no left\(\)"),
        ({"driver": None}, "driver="),
        ({"flip": "z"}, "flip must be"),
        ({"devices": {"arm": 7}}, "devices must be"),
    ],
)
def test_a_mistake_is_refused_at_start_up(make_rig, keywords, message):
    rig, given = make_rig(start=False), {"routines": [("a", print)], "driver": print} | keywords
    with pytest.raises(ValueError, match=message):
        rig.do(rig.globals["compete"], rig.chassis, **given)


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize(("taps", "end"), [(0, (20, 10)), (1, (-20, 10))])
def test_the_side_switch_works_on_top_of_the_programs_own_mirror(make_rig, taps, end, when):
    rig = make_rig(start=False)
    if when == "before":
        rig.chassis.mirror(swap=True)
    routines = [("", corners(rig.chassis)[0])]
    rig.do(rig.globals["compete"], rig.chassis, routines=routines, driver=print)
    if when == "after":
        rig.chassis.mirror(swap=True)
    for _ in range(taps):
        tap(rig, 150, 80)
    rig.world.field.switch(Mode.AUTONOMOUS)
    rig.world.run(2)
    assert distance_to(rig, *end) < 1
