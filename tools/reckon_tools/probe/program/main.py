"""Runs on the brain. Each question is asked by itself, since any of them may fail there."""

from vex import MSEC, Brain, wait

from . import devices, python, speed

screen = Brain().screen
screen.print("Probing. Keep the robot still.")
wait(1000, MSEC)
print("---- Reckon probe 2: copy from here ----")
# The riskiest come last, so that a crash loses the least.
for name, ask in (
    ("python", python.version),
    ("heap", python.heap),
    ("floats", python.floats),
    ("builtins", python.builtins),
    ("math", python.math),
    ("modules", python.modules),
    ("thread numbers", python.thread_numbers),
    ("exec", python.executing),
    ("competition", devices.competition),
    ("clock", speed.clock),
    ("tick", speed.tick),
    ("garbage collection", speed.collection),
    ("devices", devices.sample_periods),
    ("empty port", devices.empty_port),
    ("port numbers", devices.port_numbers),
    ("motor group", devices.motor_group),
    ("sd card", devices.card),
    ("mpy", devices.compiled_file),
    ("compile", speed.compiling),
    ("stack", python.stack),
    ("thread limit", python.thread_limit),
):
    try:
        print("%s: %s" % (name, ask()))
    except Exception as error:
        print("%s: failed with %r" % (name, error))
    wait(50, MSEC)
print("---- end of the probe ----")
screen.clear_screen()
screen.set_cursor(1, 1)
screen.print("Done. The results are on the console.")
