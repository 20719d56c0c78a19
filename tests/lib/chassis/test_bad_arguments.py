"""Every argument of every public call, found by its signature, against every kind of bad value."""

import inspect
import math
from dataclasses import replace

import pytest

import reckon
import vex
from bench.fleet import X_DRIVE
from support.watch import record_volts

BAD = math.nan, math.inf, -math.inf, None, "12", [1]
GOOD = {"path": [(0, 0), (0, 20)], "mode": vex.HOLD}
# Numbers, but not for these.
ALSO_BAD = {
    "max_speed": [-30, 0],
    "exit_speed": [-1],
    "tolerance": [0, -1],
    "heading_tolerance": [-1],
    "timeout": [1500, 500, -1],
    "seconds": [1500, -1],
    "volts": [127, -12000],
    "at": [[(1, 2)], [(math.nan, print)], [print], (1, print)],
    "path": [[], [(0, math.nan)], [(0, "1")], [(0, 0), None], [(1,)], [(0, 1e9)], [{}], ["ab"]],
}
CALLS = [
    name for name, call in inspect.getmembers(reckon.Chassis, inspect.isfunction) if name[0] != "_"
]


@pytest.mark.parametrize("name", [name for name in CALLS if name != "start"])
def test_a_bad_argument_is_refused_by_name_before_the_robot_moves(make_rig, name):
    rig = make_rig(replace(X_DRIVE, imu=False, wheels=()))
    sent, pose = record_volts(rig), rig.chassis.pose
    parameters = list(inspect.signature(getattr(reckon.Chassis, name)).parameters.values())[1:]
    needed = {p.name: GOOD.get(p.name, 10) for p in parameters if p.default is p.empty}
    for parameter in parameters:
        for value in *BAD, *ALSO_BAD.get(parameter.name, ()):
            if value is parameter.default or (value == "12" and parameter.name == "name"):
                continue
            with pytest.raises(ValueError, match=f"^{parameter.name} must be"):
                rig.do(getattr(rig.chassis, name), **needed | {parameter.name: value})
    rig.world.run(0.05)
    assert (sent, rig.chassis.pose) == ([], pose)


def test_a_timeout_in_milliseconds_is_called_that(rig):
    with pytest.raises(ValueError, match=r"seconds \(not milliseconds\)"):
        rig.do(rig.chassis.turn_by, 90, timeout=1000)
