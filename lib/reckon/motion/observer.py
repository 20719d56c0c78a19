"""Follows the robot along one axis, and learns how it differs from the model as it goes.

This is a Kalman filter. It keeps six estimates, and how unsure it is of each, which tells it how
much of a surprise from the sensors to blame on which. Lengths are inches at the wheels.

The `lead` is how far the robot is past the last reading. Its `speed` grows by
    gain * the model's push + bias - friction (against its motion)
and the sensors report it `delay` seconds later than expected. A delay that lasts becomes `lag`:
each push then waits that much longer for its turn, and the robot is predicted further ahead.
"""

from math import sqrt

from .uncertainty import Uncertainty

# Sensors and motors are late by two ticks on any robot, so pushes of that age have yet to show.
_TICK_MS, _USUAL_MS = 10, 20
_MOST_LAG_MS = 100
# A delay within these ms is noise. Beyond that, at most so many a tick are moved into the lag.
_JITTER_MS, _LAG_STEP_MS = 5, 4
_LEAST_GAIN, _MOST_GAIN = 0.4, 1.8
_LEAST_DELAY, _MOST_DELAY = -0.015, 0.035  # seconds
# Brakes are counted on for the gain less so many standard deviations, and this share of friction.
_CAUTION, _FRICTION_HELP = 0.4, 0.9
_SOON = 0.02  # seconds ahead at which the way that a robot is going sets its friction
_CRAWL = 0.1  # in/s under which friction fades
_STICK_TICKS = 50  # in which the friction suspected of a stuck robot grows to all of its push


class Observer:
    """An axis whose odometer reads `total` at `speed`, and whose model can push at `limit`.

    It starts from the (friction, gain, lag in ms) that were `learned`. Its readings have already
    been `carried` forward by so many seconds. `brakes` is how hard it can be trusted to brake.
    """

    def __init__(
        self,
        total: float,
        speed: float,
        learned: tuple[float, float, int],
        carried: float,
        limit: float,
    ) -> None:
        self._total, self._limit, self._carried = total, limit, carried
        self._motion = 0.0, speed, 0.0  # lead, speed and bias
        (self.friction, self.gain, self.lag), self.delay = learned, 0.0
        self._uncertainty = Uncertainty(speed)
        self.brakes = limit
        # The (ms, push) that have yet to show, oldest first.
        self._unseen = [(_USUAL_MS + self.lag - _TICK_MS, 0.0), (_TICK_MS, 0.0)]
        # The push that is going out now, and what turning adds to it, in in/s^2.
        self.push = self.swing = 0.0

    def observe(self, total: float, across: float, milliseconds: int) -> tuple[float, float]:
        """Take a reading. Give the travel past it, and the speed, by the time a new push acts.

        `across` is the square of the speed on the other axes, which share the friction.
        """
        (lead, before, bias), friction, gain = self._motion, self.friction, self.gain
        unseen, swing = self._unseen, self.swing
        unseen.append((milliseconds, self.push))
        if not -_JITTER_MS < self.delay * 1000 < _JITTER_MS:
            milliseconds -= self._add_lag(milliseconds)
        push = unseen.pop(0)[1] if unseen[0][0] == milliseconds else self._take(milliseconds)
        delay, dt = self.delay - self._carried, milliseconds / 1000

        free = before + (gain * push + bias + swing) * dt
        loss, size = friction * dt, sqrt(free * free + across)
        # Friction stops a robot, but never sends it back.
        way = free / (size if size > loss else loss or 1)
        speed = free - loss * way
        lead += (before + speed) * dt / 2 - (total - self._total)
        self._total = total

        surprise = delay * speed - lead
        blames, doubt = self._uncertainty.update(dt, push, way, speed, delay, surprise)
        lead, speed = lead + surprise * blames[0], speed + surprise * blames[1]
        bias, friction = bias + surprise * blames[2], friction + surprise * blames[3]
        gain, delay = gain + surprise * blames[4], self.delay + surprise * blames[5]
        self._motion = lead, speed, bias
        self.friction = friction = friction if friction > 0 else 0.0
        gain = _LEAST_GAIN if gain < _LEAST_GAIN else gain
        self.gain = gain = _MOST_GAIN if gain > _MOST_GAIN else gain
        delay = _LEAST_DELAY if delay < _LEAST_DELAY else delay
        self.delay = _MOST_DELAY if delay > _MOST_DELAY else delay
        self.brakes = self._limit * (gain - _CAUTION * doubt) + _FRICTION_HELP * friction

        # The same law again, through the pushes that have yet to show.
        bias += swing
        for milliseconds, push in unseen:
            dt = milliseconds / 1000
            free, loss = speed + (gain * push + bias) * dt, friction * dt
            size = sqrt(free * free + across)
            free -= free * loss / size if size > loss else free
            lead += (speed + free) * dt / 2
            speed = free
        return lead, speed

    def push_for(self, acceleration: float, speed: float, across: float) -> float:
        """What to ask of the model, so that the real robot has this `acceleration`."""
        # A robot at rest meets friction in the direction that it is about to go.
        soon = speed + acceleration * _SOON
        size = sqrt(soon * soon + across)
        rub = self.friction * soon / (size if size > _CRAWL else _CRAWL)
        return (acceleration - self._motion[2] + rub) / self.gain

    def stick(self) -> None:
        """The robot will not budge. Suspect more friction, up to what it can overcome."""
        more = self._limit / _STICK_TICKS
        self.friction = min(self._limit, self.friction + more)
        self._uncertainty.sticking += more * more

    def _add_lag(self, milliseconds: int) -> int:
        """Move some of the delay into the lag, and give the ms moved."""
        more = min(_LAG_STEP_MS, milliseconds - 1, _MOST_LAG_MS - self.lag)
        more = more if self.delay > 0 else -min(_LAG_STEP_MS, self.lag)
        self.lag, self.delay = self.lag + more, self.delay - more / 1000
        return more

    def _take(self, milliseconds: int) -> float:
        """The mean of the oldest so many ms of pushes, which have now shown."""
        unseen, left, total = self._unseen, milliseconds, 0.0
        while left:
            span, push = unseen.pop(0)
            if span > left:
                unseen.insert(0, (span - left, push))
                span = left
            total, left = total + span * push, left - span
        return total / milliseconds
