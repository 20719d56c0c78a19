"""Programs that use little or all of Reckon, for the heap that they need."""

from dataclasses import replace

from .fleet import STANDARD, WALL_SENSORS

_ROBOT = replace(
    STANDARD, corrections=(*WALL_SENSORS, "GpsSensor(Gps(19))"), tuning="Tuning(imu_scale=1)"
)
_EVERY_MOTION = """
from reckon.calibration import calibrate, calibrate_at_walls

def routine():
    chassis.start_log()
    chassis.set_stopping(BRAKE)
    chassis.set_pose(-60, 0, 90)
    chassis.drive_distance(12, at=[(6, list)], until=bool)
    chassis.follow([(-48, 0), (-30, 0), (-20, 10), (-20, 30)])
    chassis.turn_to_angle(90, pivot=RIGHT)
    chassis.drive_arc(12, 45)
    chassis.turn_by(45)
    chassis.turn_to_point(0, 0)
    chassis.drive_to_point(0, 0, wait=False).wait_until(5)
    chassis.drive_to_pose(0, -30, 180)
    chassis.push(3, 0.2)
    wait(200)
    chassis.set_pose_from_walls()

def others():
    calibrate(chassis)
    calibrate_at_walls(chassis, 15)
    chassis.set_pose_at_wall(7)
    chassis.lend([])
    chassis.reclaim([])
    chassis.drive_distance(9, wait=False).cancel()
    print(chassis.pose, chassis.velocity, chassis.faults, chassis.is_mirrored, XDrive, MecanumDrive)

def driver():
    chassis.set_sticks(curve=0.5)
    chassis.tank(0, 0)
    chassis.arcade(0, 0)
    chassis.curvature(0, 0)
    chassis.stop()

compete(chassis, routines=[("All", routine), ("Others", others)], driver=driver)
"""
_STEPS = """
def routine():
    chassis.set_pose(-60, 0, 90)
    chassis.turn_to_point(-24, 24, backwards=True)
    motion = chassis.drive_to_point(-24, 24, backwards=True, wait=False)
    motion.wait_until(30)
    motion.wait()
    chassis.turn_to_angle(250)

compete(chassis, routines=[("Steps", routine)], driver=lambda: chassis.arcade(0, 0))
"""
# The same motions, a goal's width from the centre, and then a route.
_ON_A_FIELD = _EVERY_MOTION.replace("(0, 0, wait", "(-14, -14, wait").replace(
    "    chassis.push", "    chassis.follow(ROUTE)\n    chassis.push"
)
_ROUTE = (
    "ROUTE = Route(0, -30, 180).through(10, -50, do=list).then(list)"
    ".stop_at(0, -30, backwards=True)\n"
)
STEPS, NO_ROUTE, EVERYTHING = "drives and turns", "all but a route and a field", "everything"
PROGRAMS = {
    STEPS: STANDARD.source() + _STEPS,
    NO_ROUTE: _ROBOT.source() + _EVERY_MOTION,
    EVERYTHING: replace(_ROBOT, field="OVERRIDE").source() + _ROUTE + _ON_A_FIELD,
}
