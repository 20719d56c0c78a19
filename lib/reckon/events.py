"""The one place where the library announces what happens. The log and any onlooker listen here.

A listener is called in the thread where the thing happened, and must return at once.
"""

from collections import namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Each kind of event, and what its listeners are given.
CHASSIS_MADE = "chassis made"  # a Declaration
ROUTE_MADE = "route made"  # the Route; the one that it adds to, or None; and its waypoints
COMPETING = "competing"  # the list of routines; the count of sides; choose(routine, side)
STEP_CALLED = "step called"  # the Call. It may have to wait for its turn
STEP_BEGAN = "step began"  # the Call; its target; a route's waypoints. All are on the field
STEP_ENDED = "step ended"  # the Call; the reason. A route begins and ends round each `then`
CALL_ENDED = "call ended"  # the Call; the reason. It may never have begun
ACTION_BEGAN = "action began"  # a function from `at`, `do` or `then`; whether it may run motions
POSE_SET = "pose set"  # the new Place; the Pose that the team gave, or None
MIRRORED = "mirrored"  # whether x is flipped, y is flipped, and then they are swapped
MOTORS_LENT = "motors lent"  # the motors; False if they are being reclaimed
FAULT = "fault"  # a sensor's name; what has happened to it
TICK = "tick"  # a Tick

# One call of a motion. `target` holds the values of its leading arguments, and `keywords` those
# which not every motion has.
Call = namedtuple("Call", ("name", "target", "backwards", "options", "keywords"))
Tick = namedtuple(
    "Tick",
    (
        "source",  # the odometry task, since a program may have more than one chassis
        "time",  # ms
        "packets",  # each sensor's (timestamp, degrees), or None
        "volts",  # each wheel's, or None
        "state",  # the OdometryState
        "shift",  # the Place by which fixes have just shifted the pose, if they have
        "senses",  # the accelerometer's two axes, the tilt, and each wheel's amps
        "ratios",  # of each test of a sensor
    ),
)
Declaration = namedtuple(
    "Declaration",
    (
        "chassis",
        "drive",  # a DriveSpec
        "wheels",  # a WheelSpec for each tracking wheel
        "beams",  # a Beam for each wall sensor
        "tuning",  # its figures, by name
        "field",
        "figures",  # the DriveFigures that its model is made from
        "is_blind",  # whether it is a tank with no sideways tracking wheel
        "where",  # a function that gives its Place now
        "layout",  # a function that gives its sensors' Layout now
    ),
)
Beam = namedtuple("Beam", ("sensor", "x", "y", "direction", "height"))

# By kind of event. Each list is replaced and never changed, so that any thread may announce.
listeners: "dict[str, list[Callable[..., None]]]" = {}


def announce(kind: str, *details: object) -> None:
    """Tell whoever listens for this `kind` of event."""
    for listener in listeners.get(kind, ()):
        listener(*details)


def listen(kind: str, listener: "Callable[..., None]") -> None:
    """Call `listener` at each event of this `kind`."""
    listeners[kind] = listeners.get(kind, []) + [listener]


def stop_listening(kind: str, listener: "Callable[..., None]") -> None:
    """Undo `listen`. It must be given the very same object."""
    listeners[kind] = [each for each in listeners.get(kind, ()) if each is not listener]
