"""Ways to look at a simulated robot."""

import math
from pathlib import Path

from bench.fleet import IMU_PORT
from reckon_tools.sim.steps import angle_between
from reckon_tools.world.field import INCH

ROOT = Path(__file__).parents[2]


def distance_to(rig, x, y):
    return math.dist(rig.body.pose[:2], (x, y))


def heading_miss(rig, heading):
    return angle_between(rig.body.pose[2], heading)


def speed(rig):
    return math.hypot(rig.body.vx, rig.body.vy) / INCH


def pose_error(rig):
    """(inches, degrees) between the robot's belief and the truth."""
    x, y, heading = rig.chassis.pose
    return distance_to(rig, x, y), heading_miss(rig, heading)


def record(rig, measure):
    """A list that gains `measure()` at every physics step from now on."""
    values = []
    rig.world.on_step.append(lambda: values.append(measure()))
    return values


def record_volts(rig):
    """A list that gains (time, volts) for every voltage command from now on."""
    sent = []

    def listen(port, command):
        if command.kind == "volts":
            sent.append((rig.world.time, command.value))

    rig.world.on_command.append(listen)
    return sent


def printed(rig):
    return rig.world.output


def shove(rig, inches):
    """Push the robot along +x for 0.1 s. Its sensors notice."""
    for _ in range(40):
        rig.body.slide(inches * INCH / 40, 0)
        rig.world.run(0.0025)


def jolt(rig):
    """Have the IMU feel a collision, in its next two packets."""
    kicks = [4.0, 4.0]
    rig.world.feeds[IMU_PORT].tamper = lambda p: (*p[:2], kicks.pop(), *p[3:]) if kicks else p


def task_thread(rig, name):
    """The simulator's thread for one of the three tasks."""
    return rig.world.scheduler.threads[["odometry", "motion", "watchdog"].index(name)]
