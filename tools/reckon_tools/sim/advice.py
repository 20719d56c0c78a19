"""Names the mistakes that a run shows, in a beginner's words."""

import math

from ..errors import place
from ..world.robot import DeclaredRobot, port_name
from ..world.world import World
from .presses import buttons_with_callbacks
from .steps import Step, failure_of

_GEAR_SETTINGS = {100: "RATIO_36_1 (red)", 200: "RATIO_18_1 (green)", 600: "RATIO_6_1 (blue)"}
_SLOWEST, _FASTEST = 5, 140  # in/s. A blue motor straight onto the biggest omni wheel gives 131
NO_DRIVE = (
    "Motors turn, but nothing says which are the drive, so the simulated robot stands still. Give"
    " their ports, left and then right, as in --drive 1,2/3,4."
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


def on_top_speed(world: World) -> list[str]:
    """A warning, if the drive's figures are those of no robot."""
    robot, truth = world.robot, world.truth
    if not robot:
        return []
    rpm = truth.wheel_rpm or robot.wheel_rpm
    speed = rpm / 60 * math.pi * (truth.wheel_diameter or robot.wheel_diameter)
    if _SLOWEST <= speed <= _FASTEST:
        return []
    return [
        f"By the program's figures, the wheels turn at {rpm:.0f} rpm and the robot goes {speed:.0f}"
        " in/s, as no robot does. Check the wheel size and the gear ratio, which for a DriveTrain"
        " is the motor's turns for one turn of the wheel."
    ]


def on_standing_still(world: World) -> list[str]:
    """For a program with no routine, in which no motor has turned."""
    buttons = buttons_with_callbacks(world)
    if not buttons:
        return []
    return [
        f"Nothing moves. The program has a function for the controller's button"
        f" {' and '.join(buttons[:4])}: try --press {buttons[0]}@1."
    ]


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
