"""Autonomous routines. Positions are inches from the field's centre; heading 0 faces +y."""

from reckon import Route
from robot import chassis, intake, lift
from vex import *


def collect() -> None:
    intake.spin(FORWARD, 100, PERCENT)


def score() -> None:
    chassis.push(-3, 0.5)  # lean back on the goal
    lift.set(True)
    wait(200, MSEC)
    lift.set(False)


def toggle() -> None:
    chassis.push(4, 0.5)  # ram the toggle
    chassis.set_pose_from_walls()


# `reckon build` finds the fastest way through a route, round the goals.
TWO_GOALS = (
    Route(-62.75, -37, 90)
    .through(-48, -38, do=collect)
    .through(-24, -26, within=2)
    .through(-20, -4, within=2)
    .stop_at(-35, -23.5, heading=90, backwards=True, within=2)
    .then(score)
    .through(-4, -26, within=2)
    .stop_at(0, -58, heading=180, within=2)
    .then(toggle)
    .stop_at(-11.5, -47, heading=90, backwards=True, within=2)
    .then(score)
)


def two_goals() -> None:
    chassis.set_pose(-62.75, -37, 90)  # against the wall
    chassis.follow(TWO_GOALS)
    intake.stop()
