"""All of a robot's channels: reads them, and stands a spare motor in for one that is out."""

from .channel import Channel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_SPARE_TICKS = 4  # between readings of a spare motor that is not needed, to save time


class SensorSet:
    """These `channels`: an IMU if there is one, then tracking wheels, then drive motors.

    The motors come in sets of one for each of the drive's `wheels`. Those after the first set are
    spares. `groups` has the channels' numbers, most trusted group first.

    steps  each channel's inches in the latest tick, or None
    out    the numbers of the channels that are not to be used
    """

    def __init__(self, channels: list[Channel], wheels: int) -> None:
        self.channels = channels
        self.wheels = wheels
        self.imu, self.tracking_wheels, motors = [
            [index for index in range(len(channels)) if channels[index].kind == kind]
            for kind in ("imu", "wheel", "motor")
        ]
        self.first_motor = len(channels) - len(motors)
        self.first_spare = self.first_motor + wheels
        self.motor_sets = [
            motors[start : start + wheels] for start in range(0, len(motors), wheels)
        ]
        self.groups = [self.imu, self.tracking_wheels] + self.motor_sets
        self.steps: list[float | None] = [None] * len(channels)
        self.out: list[int] = []
        self._earlier = self._believed = self._believed_earlier = self.steps
        self._read_at = [-1] * len(channels)

    def read(
        self,
        packets: "Sequence[tuple[int | None, float] | None]",
        now: int,
        tick: int,
        needs_all: bool,
    ) -> None:
        """Take a packet for each channel at `now` (ms), which is this `tick`."""
        channels = self.channels
        self._earlier = self.steps
        self.steps = steps = self.steps[:]
        for index in range(self.first_spare):
            steps[index] = channels[index].read(packets[index], now)
        every = 1 if needs_all or self.out else _SPARE_TICKS
        for index in range(self.first_spare + tick % every, len(channels), every):
            step = channels[index].read(packets[index], now)
            steps[index] = step and step / (tick - self._read_at[index])
            self._read_at[index] = tick
        self._believed_earlier = self._believed
        self._believed = self._with_stand_ins() if self.out else steps

    def usable_steps(self) -> "list[float | None]":
        """The latest steps, with None for the channels that are out."""
        steps = self.steps[:]
        for index in self.out:
            steps[index] = None
        return steps

    def counted(self, index: int) -> "float | None":
        """One channel's inches in the last two ticks."""
        step = self.steps[index]
        return None if step is None else step + (self._earlier[index] or 0.0)

    def believed(self, count: int) -> "list[float | None]":
        """The same for the first `count` channels, with stand-ins for those that are out."""
        steps = self._believed[:count]
        for index in range(count):
            step = steps[index]
            earlier = self._believed_earlier[index]
            if earlier and step is not None:
                steps[index] = step + earlier
        return steps

    def update_out(self) -> list[int]:
        """Bring `out` up to date. Returns the channels that have just dropped out."""
        before = self.out
        self.out = [i for i in range(len(self.channels)) if self.channels[i].health.is_out]
        return [index for index in self.out if index not in before]

    def _with_stand_ins(self) -> "list[float | None]":
        steps = self.steps[:]
        # From the last, since a stand-in may be out too.
        for index in self.out[::-1]:
            has_spare = self.first_motor <= index < len(steps) - self.wheels
            steps[index] = steps[index + self.wheels] if has_spare else None
        return steps
