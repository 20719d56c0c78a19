"""Tells a blocked robot from one that is slow, starting or reversing.

It has stalled when it has got nowhere for a while, though it has been pushing hard. This goes by
the odometry, so wheels that spin on the spot do not fool a tracking wheel.
"""

from ..control.controller import Controller
from ..tracking.state import OdometryState

_PATIENCE_MS = 330  # with the ticks round it, a blocked robot stops within half a second
_STRAINED_MS = 120  # of that time, at the least: a late robot takes this long to answer a push
_ENOUGH = 0.3  # inches in that time count as moving at any speed
_SHARE = 0.15  # and so does this share of the speed that was asked for
_STRAINING = 0.75  # of the most effort, above which a robot that gets nowhere is blocked


class StallDetector:
    """Watches one motion, from this `state` on."""

    def __init__(self, state: OdometryState) -> None:
        self._last_moved = state
        self._last_eased = state.time

    def is_stalled(self, state: OdometryState, robot: Controller) -> bool:
        """Take the latest `state`, and what the `robot` is being asked to do."""
        enough = min(robot.wanted_speed * _SHARE * _PATIENCE_MS / 1000, _ENOUGH)
        if self._inches_moved(state, robot.model.reach) >= enough:
            self._last_moved = state
        if robot.effort <= _STRAINING:
            self._last_eased = state.time
        is_still = state.time - self._last_moved.time >= _PATIENCE_MS
        return bool(is_still and state.time - self._last_eased >= _STRAINED_MS)

    def _inches_moved(self, state: OdometryState, reach: float) -> float:
        """By wheels that are `reach` inches from the centre, along the busiest axis."""
        now = state.totals
        then = self._last_moved.totals
        inches: float = max(
            abs(now.right - then.right),
            abs(now.forward - then.forward),
            abs(now.turn - then.turn) * reach,
        )
        return inches
