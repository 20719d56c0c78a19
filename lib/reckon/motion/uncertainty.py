"""How unsure the observer is of its six estimates: the sums of a Kalman filter, written out.

A name of two letters is how the errors of two estimates go together, where l is the lead, v the
speed, b the bias, f the friction, g the gain and d the delay. Loops over a matrix would say the
same in fewer lines, but MicroPython runs them more slowly.
"""

from math import sqrt

# A reading is off by this many inches, and by this many seconds of travel.
_NOISE, _JITTER = 0.02, 0.0005
# How far off each estimate may be at first: in/s and a share of the speed; in/s^2 of bias and of
# friction; the gain; and seconds of delay.
_SPEED, _SPEED_SHARE, _BIAS, _FRICTION, _GAIN, _DELAY = 1.5, 0.2, 8.0, 20.0, 0.17, 0.012
# How far the speed, the bias, the friction and the gain may wander in a second, squared.
_SPEED_WANDER, _BIAS_WANDER, _FRICTION_WANDER, _GAIN_WANDER = 6.25, 1225, 2025, 0.01
# A surprise of this many standard deviations, squared, is a bump. Each square inch of it adds so
# much to the variances of the speed and the bias.
_BUMP, _BUMP_SPEED, _BUMP_BIAS = 9, 400, 40000
_TICK, _SLOW_TICK = 0.01, 0.0145  # seconds


class Uncertainty:
    """The table of variances for one axis, which starts out at about `speed` in/s."""

    def __init__(self, speed: float) -> None:
        self._table = (
            _NOISE**2, 0.0, 0.0, 0.0, 0.0, 0.0,
            _SPEED**2 + (speed * _SPEED_SHARE) ** 2, 0.0, 0.0, 0.0, 0.0,
            _BIAS**2, 0.0, 0.0, 0.0,
            _FRICTION**2, 0.0, 0.0,
            _GAIN**2, 0.0,
            _DELAY**2,
        )  # fmt: skip
        # To be added to the friction's variance at the next update.
        self.sticking = 0.0

    def update(
        self,
        dt: float,
        push: float,
        way: float,
        speed: float,
        delay: float,
        surprise: float,
        calm: float,
    ) -> tuple[tuple[float, ...], float]:
        """Each estimate's share of the blame for `surprise`, and how far off the gain may be."""
        (ll, lv, lb, lf, lg, ld,
             vv, vb, vf, vg, vd,
                 bb, bf, bg, bd,
                     ff, fg, fd,
                         gg, gd,
                             dd) = self._table  # fmt: skip
        if self.sticking:
            ff, self.sticking = ff + self.sticking, 0.0

        # Errors spread as the estimates do. Here c is the change of speed, which bias, friction
        # and gain bring about. The lead grows by the mean of the speeds before and after.
        rub, shove, half = way * dt, push * dt, dt / 2
        cl, cv = lb * dt - lf * rub + lg * shove, vb * dt - vf * rub + vg * shove
        cb, cf = bb * dt - bf * rub + bg * shove, bf * dt - ff * rub + fg * shove
        cg, cd = bg * dt - fg * rub + gg * shove, bd * dt - fd * rub + gd * shove
        cc = cb * dt - cf * rub + cg * shove
        ll += dt * (lv + lv + cl + dt * (vv + cv + cc / 4))
        lv += cl + dt * (vv + 1.5 * cv) + half * cc
        lb, lf = lb + dt * vb + half * cb, lf + dt * vf + half * cf
        lg, ld = lg + dt * vg + half * cg, ld + dt * vd + half * cd
        vv, vb, vf, vg, vd = vv + cv + cv + cc, vb + cb, vf + cf, vg + cg, vd + cd

        # A surprise, s, is an error of the lead, or of the speed times the delay.
        sl, sv = ll - delay * lv - speed * ld, lv - delay * vv - speed * vd
        sb, sf = lb - delay * vb - speed * bd, lf - delay * vf - speed * fd
        sg, sd = lg - delay * vg - speed * gd, ld - delay * vd - speed * dd
        # In slow ticks, heed readings less. With a late IMU too, the robot would start to shake.
        noise, jitter = (
            calm * _NOISE * ((dt / _TICK) ** 2 if dt > _SLOW_TICK else 1),
            speed * _JITTER,
        )
        ss = sl - delay * sv - speed * sd + noise * noise + jitter * jitter
        surprise *= surprise
        if surprise > _BUMP * ss:
            # A bump. That says nothing about the robot's weight or friction.
            vv, bb = vv + _BUMP_SPEED * surprise, bb + _BUMP_BIAS * surprise

        # The reading makes it surer. Time makes it less so: those terms end in dt.
        kl, kv, kb, kf, kg, kd = blames = sl / ss, sv / ss, sb / ss, sf / ss, sg / ss, sd / ss
        gg += _GAIN_WANDER * dt - kg * sg
        self._table = (
            ll - kl * sl, lv - kl * sv, lb - kl * sb, lf - kl * sf, lg - kl * sg, ld - kl * sd,
            vv - kv * sv + _SPEED_WANDER * dt,
            vb - kv * sb, vf - kv * sf, vg - kv * sg, vd - kv * sd,
            bb - kb * sb + _BIAS_WANDER * dt, bf - kb * sf, bg - kb * sg, bd - kb * sd,
            ff - kf * sf + _FRICTION_WANDER * dt, fg - kf * sg, fd - kf * sd,
            gg, gd - kg * sd,
            dd - kd * sd,
        )  # fmt: skip
        return blames, sqrt(abs(gg))
