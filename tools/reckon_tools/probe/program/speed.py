"""How long things take on this brain."""

import gc

from reckon.control.controller import Controller
from reckon.control.feedforward import DriveFigures, DriveModel
from reckon.motions.motion import Constraints
from reckon.motions.turn import TurnBy
from reckon.tracking.channel import Channel
from reckon.tracking.state import START, moved
from reckon.tracking.tracker import Tracker
from vex import Timer

from .plain_arc import PlainArc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_timer = Timer()


def microseconds(work: "Callable[[], object]", times: int) -> float:
    """What one call of `work` takes, as the mean of so many `times`."""
    start = _timer.system_high_res()
    for _ in range(times):
        work()
    return (_timer.system_high_res() - start) / times


def clock() -> str:
    return "%d ms and %d us" % (_timer.system(), _timer.system_high_res())


def tick() -> str:
    """The maths of a tick, on made-up readings of a tank with two wheels and an IMU."""
    channels = [
        Channel("", "imu", 0, 0, 0, 1, 10),
        Channel("", "wheel", -1, 0, 0, 0.02, 0),
        Channel("", "wheel", 0, -2, 90, 0.02, 0),
        Channel("", "motor", -6, 0, 0, 0.02, 0),
        Channel("", "motor", 6, 0, 0, 0.02, 0),
    ]
    rows = [channel.row for channel in channels[3:]]
    model = DriveModel(DriveFigures(rows, 77, 3, 15, 6, 7.5, 7.5, 12, False, True), {})
    tracker = Tracker(channels, 2, model.wheel_response())
    states = [START]
    controller = Controller(model, {})
    controller.restart(START)
    turn = TurnBy(Constraints(None, 0, 1), 999, 0)
    turn.start(controller, controller.place())

    def odometry() -> None:
        now = states[0].time + 10
        packets = [(now, now * rate) for rate in (0.191, 0.167, -0.333, 1.0, -1.0)]
        states[0] = moved(states[0], tracker.update(now, packets, None, [0.0] * 5), now, ())

    def whole() -> None:
        odometry()
        controller.observe(states[0])
        controller.volts(turn.step(controller, 0.01))

    costs = microseconds(odometry, 300) / 1000, microseconds(whole, 300) / 1000
    unit = microseconds(PlainArc().twice, 300) / 2
    return "a unit takes %.1f us; odometry %.2f ms, and with a turn %.2f ms" % ((unit,) + costs)


def collection() -> str:
    return "%.1f ms" % (microseconds(gc.collect, 3) / 1000)


def compiling() -> str:
    """Doubles a made-up program until it no longer compiles."""
    text, found = "def f(a, b):\n\treturn max(a.x * 0.5, b[0] - 1) if a else b\n" * 270, "nothing"
    try:
        while len(text) < 300000:
            gc.collect()
            took = microseconds(lambda source=text: compile(source, "", "exec"), 1)  # type: ignore[misc]
            found = "%d bytes compile in %.0f ms" % (len(text), took / 1000)
            text += text
    except MemoryError:
        return found + ", and twice that does not fit"
    return found
