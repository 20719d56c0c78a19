"""Follows the robot along one axis, and learns how it differs from the model as it goes.

This is a Kalman filter. It keeps six estimates, and how unsure it is of each, which tells it how
much of a surprise from the sensors to blame on which. Lengths are inches at the wheels.

The `lead` is how far the robot is past the last reading. Its `speed` grows by
    gain * the model's push + bias - friction (against its motion)
and the sensors report it `delay` seconds later than expected. With a `Lag`, each push waits that
much longer for its turn, and the robot is predicted that much further ahead.
"""

from math import sqrt

from .lag import Lag
from .uncertainty import Uncertainty

# Sensors and motors are late by two ticks on any robot, so pushes of that age have yet to show.
_TICK_MS, _USUAL_MS = 10, 20
# A start is timed if it is from under this many in/s, with at least this share of the push. It has
# shown after so many inches. One that takes more than so many ms is blocked.
_AT_REST, _FIRM, _SHOWN, _BLOCKED_MS = 1.5, 0.25, 0.25, 210
_EARLY, _SHORTEN_MS = -0.008, 8  # a delay (s) that says the lag is too long, and the ms to take off
_RESTING, _TIMING, _MOVING = 0, 1, 2
_LEAST_GAIN, _MOST_GAIN = 0.4, 1.8
_LEAST_DELAY, _MOST_DELAY = -0.015, 0.035  # seconds
# Brakes are counted on for the gain less so many standard deviations, and this share of friction.
_CAUTION, _FRICTION_HELP = 0.4, 0.9
_SOON = 0.02  # seconds ahead at which the way that a robot is going sets its friction
_CRAWL = 0.1  # in/s under which friction fades
_STICK_TICKS = 50  # in which the friction suspected of a stuck robot grows to all of its push


class Observer:
    """An axis whose odometer reads `total` at `speed`, and whose model can push at `limit`.

    It starts from the (friction, gain) that were `learned`. Its readings have already
    been `carried` forward by so many seconds. `brakes` is how hard it can be trusted to brake.
    """

    def __init__(
        self,
        total: float,
        speed: float,
        learned: tuple[float, float],
        lag: Lag,
        carried: float,
        limit: float,
    ) -> None:
        self._total, self._limit, self._carried = total, limit, carried
        self._motion = 0.0, speed, 0.0  # lead, speed and bias
        (self.friction, self.gain), self.lag, self.delay = learned, lag, 0.0
        self._phase, self._learned = _RESTING, learned
        self._uncertainty = Uncertainty(speed)
        self.brakes = limit
        # The (ms, push) that have yet to show, oldest first.
        self._unseen = [(_USUAL_MS + lag.ms - _TICK_MS, 0.0), (_TICK_MS, 0.0)]
        # The push that is going out now, and what turning adds to it, in in/s^2.
        self.pushing = self.swing = 0.0

    def observe(self, total: float, across: float, milliseconds: int) -> tuple[float, float]:
        """Take a reading. Give the travel past it, and the speed, by the time a new push acts.

        `across` is the square of the speed on the other axes, which share the friction.
        """
        self._unseen = unseen = self._unseen + [(milliseconds, self.pushing)]
        swing = self.swing
        if self._phase == _RESTING:
            is_firm = abs(self.pushing) > _FIRM * self._limit + self.friction
            is_moving = self._motion[1] ** 2 + across > _AT_REST * _AT_REST
            self._phase = _MOVING if is_moving else _TIMING if is_firm else _RESTING
        if self._phase == _TIMING:
            self._time_the_start(total, across)
        else:
            if self.delay < _EARLY:
                # A start that was held up passes for lag. Then the pushes show too soon.
                less = self.lag.shorten(_SHORTEN_MS)
                milliseconds, self.delay = milliseconds + less, self.delay + less / 1000
            self._update(total, across, milliseconds, True)
        (lead, speed, bias), friction, gain = self._motion, self.friction, self.gain
        if self._phase == _TIMING:
            lead -= total - self._total  # The estimates are still those of the first reading.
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
        more = 0 if self._phase == _TIMING else self._limit / _STICK_TICKS
        self.friction = min(self._limit, self.friction + more)
        self._uncertainty.sticking += more * more

    def is_guessing(self) -> bool:
        """Whether it has yet to see the robot set off, and so goes by the model alone."""
        return self._phase == _TIMING

    def unlearn(self) -> None:
        """The robot wobbles, so what this motion has learned of it is likely to be wrong."""
        (self.friction, self.gain), self._motion = self._learned, self._motion[:2] + (0.0,)

    def _update(self, total: float, across: float, milliseconds: int, learns: bool) -> None:
        """Move on through the oldest so many ms of pushes, and compare with the reading."""
        (lead, before, bias), friction, gain = self._motion, self.friction, self.gain
        unseen, swing = self._unseen, self.swing
        push = unseen.pop(0)[1] if unseen[0][0] == milliseconds else self._take(milliseconds)
        delay, dt = self.delay - self._carried, milliseconds / 1000

        free = before + (gain * push + bias + swing) * dt
        loss, size = friction * dt, sqrt(free * free + across)
        # Friction stops a robot, but never sends it back.
        way = free / (size if size > loss else loss or 1)
        speed = free - loss * way
        lead += (before + speed) * dt / 2 - (total - self._total)
        self._total = total

        surprise = delay * speed - lead if learns else 0.0
        blames, doubt = self._uncertainty.update(
            dt, push, way, speed, delay, surprise, self.lag.calm
        )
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

    def _time_the_start(self, total: float, across: float) -> None:
        """Hold every push back until the robot has plainly moved. Then see how many of them that
        took: the rest are its lag."""
        moved, waiting = total - self._total, sum([span for span, _ in self._unseen])
        if abs(moved) < _SHOWN and waiting < _BLOCKED_MS:
            return
        self._phase, left = _MOVING, waiting
        travel = reading = speed = 0.0
        for span, push in self._unseen if abs(moved) >= _SHOWN else ():
            before, push = reading, self.gain * (push if moved > 0 else -push) - self.friction
            faster = max(0.0, speed + push * span / 1000)
            travel, speed = travel + (speed + faster) * span / 2000, faster
            reading, left = travel + speed * self._carried, left - span
            if reading >= abs(moved):
                self.lag.time(left + span * (reading - abs(moved)) / (reading - before) - _USUAL_MS)
                break
        shown = waiting - _USUAL_MS - self.lag.ms
        if shown > 0:
            self._update(total, across, shown, False)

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
