"""Drives and messages, on brains that show more or less of their devices."""

import re
from dataclasses import replace

import pytest

from bench.fleet import FORWARD_PORT, MECANUM, STANDARD, Robot
from support.watch import distance_to, pose_error, printed


class Grouped(Robot):
    def source(self):
        return re.sub(r"\[(Motor\(.*?\))\]", r"MotorGroup(\1)", super().source())


@pytest.mark.parametrize("is_open", [True, False], ids=["open", "hidden"])
@pytest.mark.parametrize("robot", [replace(STANDARD, small_motors=1, wheels=()), MECANUM])
def test_a_drive_of_motor_groups_is_as_good_as_one_of_lists(make_rig, robot, is_open):
    results = []
    for each in robot, Grouped(**vars(robot.really(private_names=is_open))):
        rig = make_rig(each)
        start = rig.world.time
        assert rig.do(rig.chassis.drive_to_pose, 20, 40, 0).reason == "arrived"
        results.append((rig.world.time - start, rig.chassis._inner.drive.strength()))
        assert (distance_to(rig, 20, 40) < 2, pose_error(rig)[0] < 1, printed(rig)) == (1, 1, "")
    assert "MotorGroup(" in rig.program.text
    assert results[1] == pytest.approx(results[0], rel=0.05)


@pytest.mark.parametrize("answers", [(False, False), (False, True), (True, True)], ids=str)
def test_a_message_has_the_right_port_however_the_brain_counts(make_rig, answers):
    rig = make_rig(STANDARD.really(private_names=answers[0], index_from_one=answers[1]))
    rig.world.unplug(FORWARD_PORT)
    rig.world.run(0.1)
    assert "tracking wheel 1 (port 11) does not answer" in printed(rig)


@pytest.mark.parametrize(("has_repr", "name"), [(True, "IMU (port 10)"), (False, "IMU")])
def test_a_port_comes_from_the_repr_or_else_is_left_out(make_rig, monkeypatch, has_repr, name):
    from vex._device import Numbered

    monkeypatch.delattr(Numbered, "index")
    told = lambda self: f"Device({self._named_port + 1})" if has_repr else "<Device>"  # noqa: E731
    monkeypatch.setattr(Numbered, "__repr__", told)
    assert make_rig(start=False).chassis._inner.odometry.tracker.channels[0].name == name
