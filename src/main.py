"""The program that goes to the brain."""

from reckon import compete
from robot import chassis, controller, intake, lift
from routines import two_goals
from vex import *


def driver() -> None:
    while True:
        chassis.arcade(controller.axis3.position(), controller.axis1.position())
        if controller.buttonR1.pressing():
            intake.spin(FORWARD, 100, PERCENT)
        else:
            intake.stop()
        wait(20, MSEC)


def toggle_lift() -> None:
    lift.set(not lift.value())


controller.buttonL1.pressed(toggle_lift)
compete(chassis, routines=[("Two goals", two_goals)], driver=driver, devices={"intake": intake})
