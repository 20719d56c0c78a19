import itertools

import pytest

import vex
from bench.fleet import FORWARD_PORT, IMU_PORT, STANDARD
from bench.rig import build_source
from reckon_tools.sim.match import play
from reckon_tools.sim.scenario import Scenario
from reckon_tools.sim.simulation import Simulation
from reckon_tools.world.field import INCH
from reckon_tools.world.field_control import Mode
from reckon_tools.world.truth import Truth
from reckon_tools.world.world import World
from support.watch import record


@pytest.fixture
def world():
    world = World()
    yield world
    world.scheduler.close()
    assert world.errors == []


def output(source):
    with Simulation(build_source("from vex import *\n" + source)) as simulation:
        outcome = play(simulation, Scenario(seconds=5))
    assert outcome.errors == []
    return outcome.output.split()


def test_constants_avoid_the_traps_in_vexs_stub():
    assert vex.LEFT != vex.RIGHT
    assert vex.VOLT != vex.MV
    assert (vex.Ports.PORT1, vex.Ports.PORT21, vex.Ports.PORT22) == (0, 20, 21)
    assert not {"time", "sys", "Any"} & set(vex.__all__)
    assert not hasattr(vex.Rotation, "set_data_rate")


@pytest.mark.parametrize(
    ("arguments", "rpm"),
    [((50,), 50), ((50, vex.PERCENT), 100), ((-600, vex.DPS), -100), ((), 100), ((900,), 200)],
)
def test_spin_defaults_to_rpm_on_a_green_cartridge(world, arguments, rpm):
    motor = vex.Motor(0, True)
    motor.spin(vex.FORWARD, *arguments)
    world.run(1)
    assert motor.velocity() == pytest.approx(rpm, abs=2)
    assert motor.position() * rpm > 0 > world.motors[0].angle * rpm


def test_a_mechanism_spins_to_a_position_and_holds(world):
    arm = vex.MotorGroup(vex.Motor(0, vex.GearSetting.RATIO_36_1), vex.Motor(1))
    arm.spin_for(vex.REVERSE, 0.5, vex.TURNS)
    assert arm.position() == pytest.approx(-180, abs=3)
    arm.set_position(0, vex.DEGREES)
    arm.spin_to_position(90, vex.DEGREES, wait=False)
    assert arm.is_spinning()
    world.run(2)
    assert (arm.is_done(), arm.count(), arm.position()) == (True, 2, pytest.approx(90, abs=1))
    assert not hasattr(arm, "installed")


@pytest.mark.parametrize(("port", "period"), [(0, 10), (IMU_PORT, 10), (FORWARD_PORT, 20)])
def test_sample_periods(make_rig, port, period):
    rig = make_rig(start=False)
    stamps = record(rig, rig.world.devices[port].timestamp)
    rig.world.run(0.2)
    assert {b - a for a, b in itertools.pairwise(sorted(set(stamps))[1:])} == {period}


def test_resolutions(make_rig):
    rig = make_rig(start=False)
    motor, wheel = rig.world.devices[3], rig.world.devices[FORWARD_PORT]
    counts = record(rig, lambda: (motor.position() / 1.2, wheel.position() / (360 / 4096)))
    rig.chassis.tank(30, 30)
    rig.world.run(0.5)
    assert counts[-1][0] > 100
    assert max(abs(count - round(count)) for pair in counts for count in pair) < 0.06


def test_the_imu_is_clockwise_and_late(make_rig):
    rig = make_rig(STANDARD.really(imu_delay=0.03), start=False)
    imu = rig.world.devices[IMU_PORT]
    rig.chassis.tank(-60, 60)
    rig.world.run(1.5)
    rate = imu.gyro_rate(vex.ZAXIS)
    assert rate < -300 and imu.rotation() < -360
    assert imu.heading() == pytest.approx(imu.rotation() % 360)
    assert 0.029 < (rig.body.pose[2] - imu.rotation()) / rate < 0.041


def test_calibration_starts_late_takes_two_seconds_and_zeroes():
    world = World(Truth(late_calibration=True))
    imu = vex.Inertial(0)
    imu.set_rotation(90)
    imu.calibrate()
    assert not imu.is_calibrating()
    world.run(0.1)
    assert (imu.is_calibrating(), imu.rotation()) == (True, 0)
    world.run(1.85)
    assert imu.is_calibrating()
    world.run(0.15)
    assert (imu.is_calibrating(), imu.rotation()) == (False, pytest.approx(0, abs=0.1))


@pytest.mark.parametrize("reads_zero", [True, False])
def test_a_pulled_rotation_sensor_loses_its_turns_but_not_its_angle(make_rig, reads_zero):
    rig = make_rig(STANDARD.really(unplugged_reads_zero=reads_zero), start=False)
    wheel = rig.world.devices[FORWARD_PORT]
    rig.body.slide(0, 20 * INCH)
    rig.world.run(0.05)
    before = wheel.position()
    rig.world.unplug(FORWARD_PORT)
    assert (wheel.installed(), wheel.position()) == (False, 0 if reads_zero else before)
    rig.world.plug(FORWARD_PORT)
    assert wheel.position() == pytest.approx(before % 360)


def test_distance_and_gps_default_to_millimetres(world):
    world.body.place(10, 30, 90)
    world.mounts[0] = 0, 5, 0, 0
    ahead, unmounted, gps = vex.Distance(0), vex.Distance(1), vex.Gps(2)
    assert ahead.object_distance() == pytest.approx(55.25 * 25.4, rel=0.07)
    assert (unmounted.object_distance(), unmounted.is_object_detected()) == (9999, False)
    assert (gps.x_position(), gps.y_position()) == pytest.approx((254, 762), abs=40)
    assert (gps.heading(), gps.quality()) == (pytest.approx(90, abs=2), 100)
    assert vex.Brain().battery.voltage() == pytest.approx(12800)


def test_wait_counts_whole_milliseconds(world):
    timer = vex.Timer()
    vex.wait(0)
    vex.wait(1.9, vex.MSEC)
    vex.wait(0.5, vex.SECONDS)
    assert (timer.time(), timer.value()) == (501, 0.501)
    vex.wait(1.5)
    assert (timer.time(), "add MSEC or SECONDS" in world.warnings[0]) == (502, True)
    with pytest.raises(ValueError, match="negative"):
        vex.wait(-1)


def test_a_stopped_thread_skips_its_finally():
    source = (
        "def work(name):\n    try:\n        print(name)\n        wait(100)\n"
        "    finally:\n        print('finally')\n"
        "thread = Thread(work, ('begun',))\nwait(10)\nthread.stop()\nthread.stop()\nwait(500)"
    )
    assert output(source) == ["begun"]


def test_a_loop_with_no_wait_lets_other_threads_run():
    source = "done = []\nTimer().event(done.append, 300, (1,))\nwhile not done: pass\nprint('out')"
    assert output(source) == ["out"]


def test_an_exception_ends_only_its_own_thread(world):
    motor = vex.Motor(0)
    vex.Thread(lambda: motor.spin(vex.FORWARD) or 1 / 0)
    world.run(0.5)
    assert isinstance(world.errors.pop(), ZeroDivisionError)
    assert motor.velocity() > 90


@pytest.mark.parametrize("resume", [True, False])
def test_modes_cut_the_motors_and_the_controller(resume):
    world, started = World(Truth(motors_resume=resume)), []
    motor, stick = vex.Motor(0), vex.Controller().axis3
    stick._held = 80
    assert (vex.Competition.is_driver_control(), stick.position()) == (True, 80)
    competition = vex.Competition(lambda: started.append("driver"), lambda: started.append("auto"))
    motor.spin(vex.FORWARD)
    world.run(0.3)
    assert (competition.is_enabled(), motor.velocity(), stick.position()) == (False, 0, 0)
    world.field.switch(Mode.AUTONOMOUS)
    world.run(0.3)
    assert (motor.velocity() > 90, stick.position()) == (resume, 0)
    world.field.switch(Mode.DRIVER)
    world.run(0.1)
    assert (started, stick.position()) == (["auto", "driver"], 80)


def test_buttons_pneumatics_and_screens(world):
    brain, controller = vex.Brain(), vex.Controller()
    clamp = vex.Pneumatics(brain.three_wire_port.h)
    controller.buttonA.pressed(clamp.open)
    controller.buttonA._held = 1
    world.run(0.05)
    assert clamp.value() == 1
    for screen in brain.screen, controller.screen:
        screen.set_cursor(2, 3)
        screen.print("x", 1.2345)
        assert screen._rows == {2: "  x 1.23"}
    brain.screen.draw_rectangle(0, 0, 9, 9, vex.Color("#F00"))
    assert vex.Color("#F00").value == vex.Color(255, 0, 0).value == vex.Color.RED.value


def test_files_stay_on_the_simulated_card(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = (
        "with open('a.txt', 'w') as file: file.write('one ')\n"
        "Brain().sdcard.appendfile('a.txt', bytearray(b'two'))\n"
        "print(open('a.txt').read(), Brain().sdcard.loadfile('b.txt'))"
    )
    assert output(source) == ["one", "two", "None"]
    assert list(tmp_path.iterdir()) == []
