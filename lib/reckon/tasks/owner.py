"""The drive has one owner at a time: the motions, the sticks or nobody. Only its owner moves it.

An owner holds a lease. When that ends, for any reason, the motors stop. Any thread may be
interrupted or killed at any moment, so no thread changes another's lease except to end it, and
whoever writes to the motors checks afterwards that what it wrote still stands.
"""

from vex import BRAKE, HOLD

from ..devices.drivetrain import Drivetrain
from ..devices.threads import thread_number
from .match import Period

TYPE_CHECKING = False
if TYPE_CHECKING:
    from vex import BrakeType


class Lease:
    """The right to drive during one competition `period`, taken by one `thread`.

    If it `expires` at a time (ms), the watchdog ends it then.
    """

    def __init__(self, period: "Period | None") -> None:
        self.period = period
        self.thread = thread_number()
        self.expires: int | None = None
        self.volts: list[float] | None = None
        self.has_ended = False
        self.stop_mode: BrakeType | None = BRAKE


class DriveOwner:
    """Hands out the `drive`. Only the latest `lease` counts."""

    def __init__(self, drive: Drivetrain) -> None:
        self._drive = drive
        self.lease = Lease(None)
        self.lease.has_ended = True
        self._has_driven = False

    def take(self, period: Period) -> Lease:
        """Become the owner, in place of any other."""
        lease = Lease(period)
        self._has_driven = True
        self.lease = lease
        return lease

    def holds(self, lease: "Lease | None") -> bool:
        """Whether this `lease` is still the owner's."""
        return lease is self.lease and not self.lease.has_ended

    def send(self, lease: Lease, volts: list[float]) -> None:
        """Give each wheel its `volts`, if this `lease` still holds."""
        lease.volts = volts
        if self.holds(lease):
            self._write()

    def release(self, lease: Lease, mode: "BrakeType | None") -> None:
        """End this `lease`, and stop in this `mode`, or with None in each motor's own."""
        if self.holds(lease):
            self._end(lease, mode)

    def stop(self) -> None:
        """End whoever's lease it is. A robot that is cut short never coasts on."""
        self._end(self.lease, self.firm_mode())

    def on_new_period(self) -> None:
        """A motor might take up its last command when the robot is enabled again."""
        if self._has_driven:
            self._has_driven = False
            self.stop()

    def firm_mode(self) -> "BrakeType":
        """How to stop a robot that must not coast."""
        return HOLD if self._drive.stopping is HOLD else BRAKE

    def _end(self, lease: Lease, mode: "BrakeType | None") -> None:
        lease.stop_mode = mode
        lease.has_ended = True
        self._write()

    def _write(self) -> None:
        while True:
            lease = self.lease
            has_ended = lease.has_ended
            volts = lease.volts
            if has_ended or volts is None:
                self._drive.stop(lease.stop_mode)
            else:
                self._drive.send(volts)
            if self.lease is lease and lease.has_ended == has_ended and lease.volts is volts:
                return
