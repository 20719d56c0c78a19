"""Runs on the brain: records three moves that are made by hand. It never commands a motor."""

from vex import MSEC, Brain, wait

from .moves import MOVES, ask_for
from .plugged import calibrate_imus, counters_on, find_devices
from .report import print_report
from .screen import write

_HAND_OFF_MS = 400  # for the finger that started the program to leave the robot
_TOUCH_MS = 50

write("Reckon setup", "Leave the robot still.")
wait(_HAND_OFF_MS, MSEC)
devices = find_devices()
counters = counters_on(devices)
calibrate_imus(devices)
recordings = [ask_for(move, counters) for move in MOVES]
while True:
    write("Sending...")
    print_report(devices, counters, recordings)
    write("Done. Go back to the computer.", "Touch here to send it again.")
    while not Brain().screen.pressing():
        wait(_TOUCH_MS, MSEC)
