"""Names the mistakes that a run shows, in a beginner's words."""

from ..errors import place
from ..world.robot import DeclaredRobot, port_name
from ..world.world import World
from .steps import Step, failure_of

_GEAR_SETTINGS = {100: "RATIO_36_1 (red)", 200: "RATIO_18_1 (green)", 600: "RATIO_6_1 (blue)"}
NO_DRIVE = (
    "Motors turn, but nothing says which are the drive, so the simulated robot stands still. Add"
    " DriveTrain(left_motors, right_motors, wheel_travel, track_width), or a Reckon Chassis."
)
RELATIVE_FRAME = (
    "The robot starts at the field's centre, and then meets a wall. If the routine counts from"
    " where the robot is put down, say where that is with --start X,Y,HEADING."
)
MOTION_IN_ACTION = (
    "this motion is called from a `do` or an `at`, so it waits until the motion that is running has"
    " ended. To stop and run it there, use a route's .then(...), or end the first motion there."
)
FIELD_NOT_NAMED = (
    "Only the simulator knows of this field. For routes, wall fixes and the side switch to allow"
    " for it, import it from reckon.fields and give it as Chassis(..., field=...)."
)


def on_cartridges(world: World, robot: DeclaredRobot, motor_rpm: float) -> None:
    """Warn of 11 W drive motors that were made for another cartridge than `motor_rpm`."""
    big = [port for wheel in robot.motors for port, _ in wheel[: len(wheel) - robot.small_motors]]
    wrong = [port for port in big if world.motors[port].rpm != motor_rpm]
    if wrong:
        ports = f"port{'s' * (len(wrong) > 1)} {', '.join(map(port_name, wrong))}"
        world.warn(
            f"motor_rpm is {motor_rpm:g}, which is GearSetting.{_GEAR_SETTINGS[int(motor_rpm)]},"
            f" but on {ports} the Motor has {_GEAR_SETTINGS[int(world.motors[wrong[0]].rpm)]}."
            " Make both say which cartridge is really in the motors."
        )


def on_misses(steps: list[Step]) -> list[str]:
    """A warning, if a step says that it has arrived when it has not."""
    wide = [step for step in steps if failure_of(step) == "wide"]
    if not wide:
        return []
    step, more = wide[0], len(wide) - 1
    return [
        f'{place(step.path, step.line)}: {step.call} says "arrived", but {step.shortfall}'
        + (f", and {more} later step{'s miss' if more > 1 else ' misses'} too" if more else "")
        + ". The robot is not where it thinks: check set_pose, the wheel sizes and the gearing, and"
        " whether it scrapes a wall."
    ]
