"""Tests an encoder or the IMU against what the other sensors say that it should read.

A sensor cannot invent motion. It can stop, run down in the air, or be mounted backwards, so only
such readings count against it. Any other surprise is the robot's doing: a slide, a shove, a load.
"""

from ..geometry import clamp, dot
from .channel import Channel
from .grip import Grip
from .layout import solve
from .trust import Trust

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

STOPPED = "has stopped counting: check its cable and its contact"
BACKWARDS = "counts backwards: check what is reversed"
_UNDECIDED = "counts backwards, unless the robot carries a load: check what is reversed"
_MIRROR = 0.3  # the share by which a backwards sensor may differ from minus the expected
_LOADED = 0.2  # the share of its weight that goes missing from the push of a loaded robot
_KEPT = 0.95  # of a lead, at each test. A lead from creep or delay lasts while the speed does
_PLAY = 0.5  # inches by which backlash may hold a sensor back
_PATIENCE = 3  # tests in a row: longer than any sensor is late, or than a collision takes to show
# The share of its travel that a sensor may miss: at most, while it is still, and besides what
# creep and its usual shortfall explain.
_SHARE, _STILL_SHARE, _SPARE = 0.6, 0.25, 0.12
# Moved at under this share of the wheels' speed, a sensor shows only small errors of geometry.
_TELLING = 0.15
# Inches of agreement that prove a sensor to be the right way round.
_PROOF = 0.2
# Below the first ratio a sensor is keeping up. Above the second it may be about to be left out.
_KEEPING_UP, DOUBTFUL = 0.3, 0.7


class CrossCheck:
    """Tests channel number `index` against the channels in `groups`, most trusted first.

    `missed` is the inches that its witnesses are ahead of it, which they must start from if
    they take over. `swept` adds that up over each inch that the robot has driven meanwhile.
    """

    def __init__(
        self, index: int, channels: list[Channel], groups: list[list[int]], can_strafe: bool
    ) -> None:
        self.index, self.channel = index, channels[index]
        row, kind = self.channel.row, self.channel.kind
        others = [[other for other in group if other != index] for group in groups]
        shares, unseen = solve([[channels[i].row for i in group] for group in others], can_strafe)
        weights = zip([i for group in others for i in group], [dot(s, row) for s in shares])
        is_blind = any(abs(dot(way, row)) > 0.01 for way in unseen)
        self._weights = [pair for pair in weights if abs(pair[1]) > 0.001 and not is_blind]
        # A load can move a tank's turning centre to its sideways wheel, or even past it.
        self._may_be_passed = kind == "wheel" and not can_strafe and abs(row[0]) > abs(row[1])
        self._can_run_down, self._is_loaded = kind == "wheel" and not self._may_be_passed, False
        self.trust = Trust(_PLAY)
        self.unproven, self.missed, self.swept, self._ticks_behind = _PROOF, 0.0, 0.0, 0
        self._rolled, self._short = 1.0, _SHARE  # inches in all, which give its usual shortfall
        # Set when the drive slips, which makes it no witness until the two agree again.
        self.is_excused = self.is_behind = False

    def expect(self, steps: "Sequence[float | None]", earlier: "Sequence[float | None]") -> float:
        """The inches that it should have counted in two ticks, by the others'; 0 if one is out."""
        expected = 0.0
        for other, weight in self._weights:
            theirs = steps[other]
            if theirs is None:
                return 0.0
            expected += weight * (theirs + (earlier[other] or 0.0))
        return expected

    def test(self, step: float, expected: float, pace: float, keep: float, grip: Grip) -> None:
        """Judge a `step`, in which the busiest wheel rolled `pace` inches."""
        trust, is_still, size = self.trust, self.channel.is_still, abs(expected)
        is_telling, share = size > _TELLING * pace, step / expected
        self.is_behind = is_behind = is_still or trust.ratio > _KEEPING_UP
        is_unknown = not is_behind and (self.is_excused or self._may_be_passed)
        is_open = is_behind or self.unproven
        kept = self.missed if is_open else self.missed * _KEPT
        self.swept = self.swept + kept * grip.forward if is_open else 0.0
        self.missed = 0.0 if is_unknown else kept + expected - step
        # A sensor does not turn itself round in a match.
        if self.channel.fault is BACKWARDS or not (is_telling or (trust.is_trusted and is_behind)):
            return
        read, is_witnessed = step if is_still else expected, not self.is_excused
        if is_telling and not is_still:
            self.is_excused = self.is_excused and share < 1 - _SHARE
            if self.unproven:
                self.unproven = max(0.0, self.unproven - clamp(share, 1) * size)
            if self._may_be_passed and (grip.skids or grip.missing > _LOADED):
                self._is_loaded = True
            is_mirrored = self.unproven and abs(share + 1) < _MIRROR
            if is_mirrored or (self._can_run_down and 0 <= share < 1):
                read = step
            if self._can_run_down and share > 0 and is_witnessed and not is_behind:
                self._rolled += size
                self._short += size * (1 - share) if share < 1 else 0
        is_failing = trust.ratio > (_KEEPING_UP if read != expected else DOUBTFUL)
        self._ticks_behind = self._ticks_behind + 1 if is_failing else 0
        allowance = size * (_STILL_SHARE if is_still else _SHARE)
        if self._can_run_down and is_witnessed and not is_still:
            fair = size * (self._short / self._rolled + _SPARE) + grip.creep
            allowance = fair if fair < allowance else allowance
        if trust.test(expected if self.is_excused else read, expected, allowance, keep):
            if self.channel.fault and not (is_still or self.is_excused):
                self.channel.report(None)
        elif self._ticks_behind < _PATIENCE:
            trust.is_trusted = True
        elif self._is_loaded and self.unproven and read * expected < 0:
            self.channel.news.append((self.channel.name, _UNDECIDED))
            trust.read, trust.is_trusted, self.unproven = trust.expected, True, 0.0
        elif not self.channel.fault:
            self.channel.report(BACKWARDS if share < 0 and self.unproven else STOPPED)
