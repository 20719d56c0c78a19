import itertools
import math

import pytest

import vex
from bench.fleet import STANDARD
from bench.mishaps import shove
from bench.real_drive import compare
from reckon_tools.world.field import INCH, WALL, sight
from reckon_tools.world.truth import Truth
from reckon_tools.world.world import World
from support.command import reckon, simulate
from support.watch import ROOT, record, speed

REAL_DRIVE = ROOT.parent / "shared" / "v5-logs" / "tank_450rpm.csv"


@pytest.mark.skipif(not REAL_DRIVE.is_file(), reason="the real drive's log is not here")
@pytest.mark.parametrize("weight", [12, 15])
def test_the_default_physics_moves_as_a_real_drive_did(weight):
    speeds, turns = compare(REAL_DRIVE, Truth(), weight)
    assert (speeds.ratio, turns.ratio) == pytest.approx((1, 1), abs=0.06)
    assert (speeds.error < 7, turns.error < 30) == (True, True)
    assert 0 <= turns.lag <= 20


@pytest.mark.parametrize("creep", [1.2, 7.9])
def test_a_creeping_tyre_slips_as_its_law_says(make_rig, creep):
    rig = make_rig(STANDARD.really(tyre_creep=creep), start=False)
    rig.body.place(0, 62.7, 0)
    rig.power(6, 6)
    rig.world.run(1)
    slip = rig.body.shafts[0].speed * 3.25 / 2
    force = sum(rub.impulse for rub in rig.body.rubs[::2]) / 0.0025
    assert slip > 0.5
    assert force == pytest.approx(0.9 * 15 * 4.448 * slip / math.hypot(slip, creep), rel=0.01)


def test_a_shove_gives_its_impulse(make_rig):
    rig = make_rig(STANDARD.really(all_omni=True, roller_friction=0.005), start=False)
    shove(rig, 34, 0, 0.1, 0.2)
    rig.world.run(0.3)
    assert speed(rig) * INCH == pytest.approx(34 * 0.2 / 6.804, rel=0.03)


def test_a_loaded_robot_spins_about_its_centre_of_mass(make_rig):
    ice = {"grip": 0.05, "roller_friction": 0.005, "all_omni": True}
    rig = make_rig(STANDARD.really(load=5, load_y=-12, **ice), start=False)
    rig.body.spin, rig.body.vx = -20, 20 * 3 * INCH
    centres = record(rig, lambda: math.dist(rig.body.point(-3 * INCH, 0), (0, -3 * INCH)) / INCH)
    rig.world.run(0.16)
    assert (max(centres) < 0.3, rig.body.pose[1]) == (True, pytest.approx(-6, abs=0.3))


def test_a_distance_sensor_sends_every_35_ms_what_it_saw_25_to_45_ms_before():
    world = World(Truth(distance_noise=0))
    sensor, world.mounts[0] = vex.Distance(0), (0, 0, 0, 0)
    packets = {}
    # Closing on the wall at a millimetre a millisecond.
    world.before_packets.append(lambda: setattr(world.body, "y", world.time))
    world.on_step.append(lambda: packets.update({sensor.timestamp(): sensor.object_distance()}))
    world.run(1.5)
    stamps = list(packets)[2:]
    ages = [stamp - (WALL * 1000 - packets[stamp]) for stamp in stamps]
    assert {later - sooner for sooner, later in itertools.pairwise(stamps)} == {35}
    assert (min(ages), max(ages)) == pytest.approx((25, 45), abs=3)


def test_an_imus_filter_adds_its_time_to_the_delay(make_rig):
    def behind(**truth):
        rig = make_rig(STANDARD.really(**truth), start=False)
        rig.power(6, -6)
        rig.world.run(1)
        return (rig.body.pose[2] - rig.world.devices[9].rotation()) / -math.degrees(rig.body.spin)

    assert behind(imu_filter=0.025) - behind() == pytest.approx(0.025, abs=0.001)


def test_loose_objects_line_their_share_of_each_wall():
    world = World(Truth(wall_clutter=1 / 7))
    depths = [
        WALL - sight(x / 100 * INCH, 0, math.pi / 2, world.in_sight) for x in range(-6700, 6700)
    ]
    assert sum(depth > 2.9 * INCH for depth in depths) / 100 == pytest.approx(20, abs=3.1)


def test_shoves_and_barriers_reach_a_team_through_options(program):
    entry = program("chassis.drive_to_point(0, 48)\nwait(1500)")
    assert simulate(entry, "--shove", "20,0@1.5+0.2")["x"] > 3
    crossed = simulate(entry, "--barrier", "0,24,40,12")
    assert "stopped counting" in crossed["faults"][0]["text"]
    assert crossed["y"] == pytest.approx(48, abs=2)


@pytest.mark.parametrize(
    "option", ["--shove=5@1", "--shove=500,0@1", "--shove=1,1@-2", "--shove=nan,1@2", "--barrier=1"]
)
def test_a_mistake_in_one_gets_an_example(program, option):
    result = reckon("sim", program(""), option)
    assert (result.exit_code, f"as in {option.partition('=')[0]} " in result.stderr) == (1, True)
