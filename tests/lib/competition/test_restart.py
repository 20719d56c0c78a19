"""A program that is started again in the middle of driver control."""

import pytest

import vex
from bench.fleet import IMU_PORT, STANDARD
from bench.rig import build_source
from reckon_tools.sim.simulation import Simulation
from reckon_tools.sim.steps import angle_between

# Naming `globals` keeps the library's inner names.
DRIVER = """
globals()
sticks, reasons = [60, 20], []

def driver():
    while True:
        chassis.arcade(*sticks)
        if sticks == [1, 1]:
            reasons.append(chassis.turn_by(90).reason)
            sticks[:] = 0, 0
        wait(20)
"""
ENDINGS = {
    "compete": "compete(chassis, routines=[('None', list)], driver=driver)",
    "start": "chassis.start()\nCompetition(driver, list)",
}


@pytest.fixture(params=ENDINGS)
def restarted(request, monkeypatch):
    """The simulation, and for each calibration of the IMU, the metres moved until it ended."""
    moved = []
    with Simulation(build_source(STANDARD.source() + DRIVER + ENDINGS[request.param])) as run:
        world, calibrate = run.world, vex.Inertial.calibrate

        def watched(imu):
            calibrate(imu)
            before = world.body.travelled
            world.after(2, lambda: moved.append(world.body.travelled - before))

        monkeypatch.setattr(vex.Inertial, "calibrate", watched)
        world.field.is_mid_match = True
        yield run, moved
    assert world.errors == []


def test_the_sticks_work_at_once_and_the_imu_is_calibrated_at_the_next_rest(restarted):
    run, moved = restarted
    world = run.world
    assert world.run_until(lambda: world.is_powered, 0.3)
    world.run(3)
    core = run.globals["chassis"]._inner
    assert not core.is_ready()
    run.globals["sticks"][:] = 0, 0
    assert world.run_until(core.is_ready, 6)
    assert (moved[-1] < 0.002, world.output) == (True, "")
    assert not world.devices[IMU_PORT].is_calibrating()


def test_a_motion_waits_for_the_imu_and_then_uses_it(restarted):
    run, _ = restarted
    world = run.world
    world.run(0.5)
    run.globals["sticks"][:] = 1, 1
    assert world.run_until(lambda: run.spy.steps, 6)
    heading = world.body.pose[2]
    assert world.run_until(lambda: run.globals["reasons"], 2)
    assert run.globals["reasons"] == ["arrived"]
    assert angle_between(world.body.pose[2], heading + 90) < 1.5
    assert not run.globals["chassis"]._inner.odometry.tracker.channels[0].health.is_out


def test_a_motion_says_why_if_the_robot_is_never_still(restarted):
    run, _ = restarted
    world = run.world
    world.run(0.5)
    run.globals["sticks"][:] = 1, 1
    world.on_step.append(lambda: world.body.slide(0.00005, 0))
    assert world.run_until(lambda: run.globals["reasons"], 6)
    world.run(0.1)
    assert (run.globals["reasons"], "keep the robot still" in world.output) == (["cancelled"], True)
