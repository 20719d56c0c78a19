"""The motion task: locked track in, volts out."""

from ..devices.drives import Drive
from ..devices.lock import LockedTrack
from ..devices.threads import now
from ..motion.controller import Controller
from ..motion.model import DriveModel
from ..tracking.tracker import Tracker
from .handle import Handle
from .match import Match

# After passing through a target, roll on this long for the next motion to take over.
_HANDOVER_MS = 100
# A longer tick than this is not counted in full towards settling on a target.
_LONGEST_MS = 50


class MotionTask:
    """Runs the motions in `queue`, first to last, and stops the drive when there is none."""

    def __init__(
        self, track: LockedTrack, drive: Drive, model: DriveModel, match: Match, tracker: Tracker
    ) -> None:
        self._track, self._drive, self._match, self._tracker = track, drive, match, tracker
        self.model = model
        self.queue: list[Handle] = []
        # None while the drive is not this task's.
        self.controller: Controller | None = None
        self._started = self._rolls_until = self._time = 0

    def tick(self) -> None:
        time, drive = now(), self._drive
        if self._match.update(time):
            self.cancel_all()
            if drive._has_driven:
                # Else a motor might take up its last command when the robot is enabled again.
                drive._has_driven = False
                self._let_go()
        elapsed, self._time = time - self._time, time
        if self.queue:
            self._run(
                self.queue[0], time, (elapsed if elapsed < _LONGEST_MS else _LONGEST_MS) / 1000
            )
        elif self.controller and time < self._rolls_until:
            self.controller.observe(self._track.read())
            drive._send(self.controller.volts([(0, 0)] * 3))
        elif self.controller:
            self._let_go()

    def cancel_all(self, problem: "Exception | None" = None) -> None:
        """End every motion, and with a `problem` their routine too. Any thread may call this."""
        self._rolls_until = 0
        for handle in self.queue[:]:
            handle._end("cancelled", problem)

    def _run(self, handle: Handle, time: int, dt: float) -> None:
        motion = handle._motion
        if handle._period is not self._match.period:
            handle._end("cancelled")
        if not handle._endings:
            track = self._track.read()
            if not handle._driving:
                handle._driving, self._started, self._rolls_until = True, time, 0
            controller = self.controller = self.controller or Controller(self.model, track)
            controller.observe(track)
            volts = controller.volts(motion.step(controller, dt))
            if self._tracker.is_unsure and not motion.exit_speed:
                motion.arrived = False
            if motion.arrived:
                controller.remember()
            if motion.arrived and motion.exit_speed:
                self._drive._send(volts)
                self._rolls_until = time + _HANDOVER_MS
                self._finish(handle, "arrived")
                return
            # A path's duration grows as it is planned.
            timeout = 2 * motion.duration + 2 if handle._timeout is None else handle._timeout
            if not motion.arrived and time - self._started < 1000 * timeout:
                self._drive._send(volts)
                # The watchdog may have stopped the drive while those volts were going out.
                if not handle._endings:
                    return
        self._let_go()
        self._finish(handle, "arrived" if motion.arrived else "timeout")

    def _finish(self, handle: Handle, reason: str) -> None:
        self.queue.pop(0)
        handle._driving = False
        handle._end(reason)

    def _let_go(self) -> None:
        self._drive._stop()
        self.controller = None
