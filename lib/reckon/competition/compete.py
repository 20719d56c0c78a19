"""Starts the chassis, the screen and the competition, and runs each period's function."""

from vex import Competition, Thread

from ..chassis.chassis import Chassis
from ..devices.competition import AUTONOMOUS, DRIVER, competition_mode
from ..devices.screen import show
from ..devices.threads import TICK_MS, pause, thread_number, wait_for
from ..faces import inner
from .dashboard import Dashboard
from .ports import PortCheck
from .selector import Selector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

_FLAGS_MS = 100  # by which a period's callback could be ahead of the competition's flags
_CALIBRATION_MS = 3000  # by which a robot that stands still has calibrated its IMU

# Kept here so that the garbage collector never takes it.
_competition: list[Competition] = []
_workers: "list[_Worker]" = []


def compete(
    chassis: Chassis,
    *,
    routines: "Sequence[tuple[str, Callable[[], object]]]",
    driver: "Callable[[], object]",
    flip: "str | None" = None,
    devices: "dict[str, object] | None" = None,
) -> None:
    """Get ready for a match, in place of `chassis.start()` and `Competition(...)`.

    The brain's screen offers `routines`, a list of (name, function), beginning with the first.
    Its side switch mirrors the coordinates named by `flip`: "x", "y" or "xy". By default that
    is as the chassis's field says, or else "x". `driver` runs in driver control. The chassis's
    ports are checked, and those of `devices`: {"intake": intake}.
    """
    if not (isinstance(chassis, Chassis) and callable(driver)):
        raise ValueError("compete needs your Chassis, and driver= a function with no () after it")
    selector = Selector(chassis, routines, flip)
    ports = PortCheck(chassis, devices or {})
    Dashboard(chassis, selector, ports)
    core = inner(chassis)
    core.start(competition_mode() == DRIVER)
    missing = ports.missing()
    if missing:
        show("missing: " + ", ".join(missing), None, "CHECK PORTS")
    _competition.append(
        Competition(
            lambda: _run(chassis, driver, DRIVER), lambda: _run(chassis, selector.run, AUTONOMOUS)
        )
    )
    # The sticks work by now. What follows in the program may expect a calibrated IMU.
    wait_for(core.is_ready, _CALIBRATION_MS)


def _run(chassis: Chassis, function: "Callable[[], object]", mode: int) -> None:
    """Run `function` until its period ends. The brain itself might leave it running."""
    while _workers:
        _workers.pop().stop()
    worker = _Worker(chassis, function)
    _workers.append(worker)
    wait_for(lambda: competition_mode() == mode, _FLAGS_MS)
    while not worker.has_ended and competition_mode() == mode:
        pause(TICK_MS)
    worker.stop()


class _Worker:
    """A thread that runs one period's function. Whatever ends it, it leaves no sticks pushed."""

    def __init__(self, chassis: Chassis, function: "Callable[[], object]") -> None:
        self._core = inner(chassis)
        self.has_ended = False
        self._number: int | None = None
        self._thread = Thread(self._work, (function,))

    def stop(self) -> None:
        if not self.has_ended:
            self._thread.stop()
            self._end()
            # It may have been in the midst of sending volts.
            self._core.owner.stop()

    def _work(self, function: "Callable[[], object]") -> None:
        self._number = thread_number()
        self._core.match.forget(self._number)
        try:
            function()
        except Exception:
            self._core.stop()
            raise
        finally:
            self._end()

    def _end(self) -> None:
        self._core.sticks.on_thread_end(self._number)
        self.has_ended = True
        self._core.match.forget(self._number)
