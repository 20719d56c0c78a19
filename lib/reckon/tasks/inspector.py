"""The watchdog's other job: over a robot's first motions, it checks that it is as declared."""

from ..devices.drivetrain import Drivetrain
from ..tracking.wheel_size import SizeCheck
from ..tracking.wiring import WiringCheck
from .job import Job
from .odometry_task import OdometryTask
from .wiring_advice import advice_on, hint_on

# Once in a program, a straight drive is steered by about a degree.
_NUDGE = 2.5  # volts
_NUDGE_CHECKS = 3  # of 20 ms
_STRAIGHT = 2.0  # volts between the sides

_FIRST_CHECKS = 5  # of the first launch, in which the tyres slip most
_AHEAD = 0.6  # of the forward travel, that a tracking wheel rolls


def _is_steering_straight(job: Job, volts: list[float]) -> bool:
    """Whether the robot is driving straight, in a motion that will steer back from a nudge."""
    fixed = job.motion.fixed_volts
    if fixed and not fixed.steering:
        return False
    left, right = volts[:2]
    return abs(left - right) < _STRAIGHT and abs(right) > _NUDGE


class Inspector:
    """Its `problem` is why the robot must not drive, once that is known."""

    def __init__(self, odometry: OdometryTask, drive: Drivetrain) -> None:
        self._odometry = odometry
        self._drive = drive
        tracker = odometry.tracker
        self._wiring = WiringCheck(tracker)
        # One wheel is enough to show a wrong size, and one that points forward rolls most.
        wheels = tracker.sensors.tracking_wheels
        ahead = [index for index in wheels if abs(tracker.channels[index].row.forward) > _AHEAD]
        self._size = SizeCheck(tracker, ahead[0]) if ahead else None
        self._checked_at = self._checks = self._nudges = 0
        self.problem: str | None = None

    def inspect(self, job: "Job | None") -> None:
        """Call this in every tick, with the `job` that is running."""
        if not self._is_due():
            return
        self._checked_at = self._odometry.tracker.ticks
        volts = self._drive.volts if job and job.is_driving else None
        self._checks += bool(volts)
        if not (self.problem or self._wiring.is_over()):
            self._check_wiring(volts)
            self._nudge(job, volts)
        if self.problem:
            # Until the wiring is put right, sound sensors would be blamed.
            self._odometry.retract_untold()
        else:
            self._check_figures(volts)

    def cause_of_jam(self) -> "str | None":
        """What may be wrong with the wiring, if no move has yet shown it to be right."""
        is_proved = self._wiring.has_driven or self._wiring.has_turned
        return None if is_proved else hint_on(self._wiring.suspect_side(), self._drive)

    def _is_due(self) -> bool:
        """Just after each check of the drive, or at once if a sensor is about to be blamed."""
        ticks = self._odometry.tracker.ticks
        is_news = bool(self._odometry.untold) and not self._wiring.is_in_doubt
        return is_news or not (ticks % 2 or ticks == self._checked_at)

    def _check_figures(self, volts: "list[float] | None") -> None:
        """A tracking wheel's size, and the volts that 5.5 W motors take."""
        if self._size and not self._size.is_over and self._checks > _FIRST_CHECKS:
            self._size.update()
        if volts and self._drive.small_check:
            self._drive.check_small_motors()

    def _check_wiring(self, volts: "list[float] | None") -> None:
        wiring = self._wiring
        odometry = self._odometry
        if volts:
            wiring.update(volts)
        else:
            wiring.restart()
        if wiring.mistakes:
            self.problem = advice_on(wiring.mistakes, odometry.tracker, self._drive)
        elif wiring.is_in_doubt and not odometry.tracker.odometer.lost:
            self.problem = odometry.tracker.problem
        # So that no sensor is blamed before this has seen why.
        is_looking = bool(volts) and not wiring.is_over()
        may_hold = wiring.is_in_doubt or not odometry.untold
        odometry.holds_news = bool(self.problem) or (is_looking and may_hold)

    def _nudge(self, job: "Job | None", volts: "list[float] | None") -> None:
        """A robot that drives dead straight cannot show that it steers the wrong way."""
        self._drive.nudge = 0.0
        if not (job and volts) or self._wiring.has_turned or self._nudges >= _NUDGE_CHECKS:
            return
        if _is_steering_straight(job, volts) and not self.problem:
            self._drive.nudge = _NUDGE
        # Once it has begun, it ends on time, though the robot may steer back at once.
        self._nudges += bool(self._nudges or self._drive.nudge)
