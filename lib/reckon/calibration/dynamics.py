"""Measures how the drive answers to volts, and where its sensors are, in about 14 s.

This is system identification, as in WPILib's SysId: the feedforward's kS, kV and kA are fitted by
least squares to a recorded run. A delay is fitted too, since a signal that is a little late is that
signal less its rate times the delay.
"""

from collections import namedtuple

from ..chassis.chassis import Chassis
from ..devices.screen import show
from ..devices.threads import TICK_MS, pause
from ..geometry import GRAVITY, Axes
from ..tracking.channel import IMU_REACH
from ..tuning import Tuning
from .least_squares import least_squares
from .recording import FIRST_SENSOR, OTHER_AXIS, SIDEWAYS, SIGN, TRAVEL, VOLTS, Recording
from .run import Run
from .smoothing import smoothed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

_Fit = namedtuple("_Fit", ("ks", "kv", "ka", "delay"))

_HEAD_START = 0.006  # seconds by which the recorded volts lead the readings, with no delay at all
_CLOCK_ARM = 0.75  # inches off centre at which a wheel rolls enough in a spin to time the IMU by
_CRUISING_VOLTS = 7
_MOST_CRUISING_TICKS = 150
_STOPPING_MS = 800
# Beyond these, something has disturbed the run.
_WORST_FIT = 1.0  # volts
_WORST_STRAY = 2.5  # in/s on another axis
_WORST_SLIDE = 5.0  # in/s sideways

_DISTURBED = "the robot was bumped or blocked, or its wheels slipped. Clear the floor"
_WANDERED = (
    "the robot wandered as it spun, so its tracking wheels' places and its IMU's delay were not"
    " measured. If nothing hit it, centre its weight"
)


def calibrate(chassis: Chassis) -> Tuning:
    """Drive to and fro and spin, apply what that showed, and return it.

    Stand the robot in the middle of a clear 6 by 6 ft. Raises CalibrationError, and changes
    nothing, if the run is bumped or blocked.
    """
    run = Run(chassis)
    model = run.model
    figures = run.figures
    # What a volt on every wheel would push with, if they all pushed straight ahead.
    force = model.pounds_per_volt * len(model.figures.rows) * GRAVITY

    _measure_small_motors(run)
    drives = Recording(run, False)
    driving = _fit(run, drives)
    if _stray(drives.samples, OTHER_AXIS) > _WORST_STRAY:
        run.refuse(_DISTURBED)
    figures["friction"] = max(0, driving.ks)
    figures["speed_per_volt"] = 1 / driving.kv
    figures["inertia"] = force * model.levers.forward * driving.ka
    figures["command_delay"] = max(0, driving.delay - _HEAD_START)

    spins = Recording(run, True)
    turning = _fit(run, spins)
    wider = _place_sensors(run, spins.samples) if run.imu or run.wheels else 1
    figures["turn_friction"] = max(0, turning.ks)
    figures["turn_inertia"] = force * model.levers.turn * wider * turning.ka * IMU_REACH
    return run.finish()


def _measure_small_motors(run: Run) -> None:
    """Spin until it is known what volts 5.5 W motors take, if there are any and it is not yet."""
    drive = run.core.drive
    if not drive.spec.small_motors:
        return
    for _ in range(_MOST_CRUISING_TICKS):
        if drive.small_check:
            run.push(0, min(_CRUISING_VOLTS, drive.max_volts))
            drive.check_small_motors()
    run.core.stop()
    pause(_STOPPING_MS)
    if not drive.small_check:
        run.figures["small_motor_volts"] = drive.small_volts


def _fit(run: Run, recording: Recording) -> _Fit:
    samples = recording.samples
    volts = [smoothed(sample, VOLTS).value for sample in samples]
    weights, worst = least_squares([_terms(sample) for sample in samples], volts)
    ks, kv, ka, delay = weights[:4]
    if worst > _WORST_FIT or _stray(samples, SIDEWAYS) > _WORST_SLIDE or min(kv, ka) <= 0:
        run.refuse(_DISTURBED)
    return _Fit(ks, kv, ka, delay + recording.late_ticks * TICK_MS / 1000)


def _terms(sample: "array[float]") -> list[float]:
    """What kS, kV, kA and the delay multiply. The last two take up what a delay leaves over."""
    volts = smoothed(sample, VOLTS)
    sign = smoothed(sample, SIGN)
    travel = smoothed(sample, TRAVEL)
    return [sign.value, travel.rate, travel.acceleration, volts.rate, volts.acceleration, sign.rate]


def _stray(samples: "list[array[float]]", axis: int) -> float:
    """The most in/s along an `axis` that is not being pushed, which the push does not explain.

    A robot with one stiff side strays too, but in step with its own motion.
    """
    rates = [smoothed(sample, axis).rate for sample in samples]
    _, worst = least_squares([_terms(sample) for sample in samples], rates)
    return worst


def _place_sensors(run: Run, spins: "list[array[float]]") -> float:
    """Measure the drive's track and the wheels' places. Returns how much wider the track has got.

    Each fit gives how far a sensor rolls for each radian, and how far ahead of the heading it is.
    """
    channels = run.tracker.channels
    turns = []
    by_motors = []
    for sample in spins:
        turn = smoothed(sample, TRAVEL)
        turns.append([turn.rate / IMU_REACH, turn.acceleration / IMU_REACH])
        by_motors.append(run.by_motors([_rate(sample, index) for index in range(len(channels))]))
    (per_radian, _), _ = least_squares(turns, [motion.turn for motion in by_motors])
    motor = channels[-1]
    track_scale: float = per_radian * motor.x / motor.declared[0]
    wider: float = track_scale / run.figures.get("track_scale", 1)
    run.figures["track_scale"] = track_scale
    if run.imu and run.wheels:
        if _stray(spins, OTHER_AXIS) > _WORST_STRAY:
            show(_WANDERED)
        else:
            _place_wheels(run, spins, turns, by_motors)
    return wider


def _place_wheels(
    run: Run, spins: "list[array[float]]", turns: list[list[float]], by_motors: list[Axes]
) -> None:
    channels = run.tracker.channels
    old_shifts = run.figures.get("wheel_shifts", [0] * len(run.wheels))
    run.figures["wheel_shifts"] = shifts = []
    longest_arm = _CLOCK_ARM
    for index, old_shift in zip(run.wheels, old_shifts):
        row = channels[index].row
        rolled = [
            _rate(sample, index) - row.right * motion.right - row.forward * motion.forward
            for sample, motion in zip(spins, by_motors)
        ]
        (arm, ahead), _ = least_squares(turns, rolled)
        shifts.append(old_shift + row.turn - arm)
        # Driven wheels slip, which looks just like a late IMU. A tracking wheel does not.
        if abs(arm) > longest_arm:
            longest_arm = abs(arm)
            run.figures["imu_delay"] = max(0, channels[0].delay / 1000 + ahead / arm)


def _rate(sample: "array[float]", channel: int) -> float:
    return float(smoothed(sample, FIRST_SENSOR + channel).rate)
