"""The evidence that moves a pose, on plain numbers. A fix comes every 280 ms."""

import pytest

from reckon.geometry import Place
from reckon.tracking.localizer import BLOCKED, OFF_FIELD, RECOVERED, Localizer
from reckon.tracking.pose_estimator import Fix, PoseEstimator, X


class Scene:
    """The robot believes that it is at x = 40, and has beams on the wall at +x."""

    def __init__(self, start=(40, -30), agreements=4):
        self.estimator = PoseEstimator()
        self.localizer = Localizer(self.estimator, Place(*start, 0), 0)
        self.time, self.y, self.verdicts = 0, -30, []
        self.see(0, agreements)

    def see(self, inches, count, travel=0):
        """Returns the inches by which the pose has moved."""
        moved = 0
        for _ in range(count):
            began, self.time, self.y = self.time, self.time + 280, self.y + travel
            fix = Fix(X, inches - moved, 0.25, 0, inches > moved)
            self.verdicts.append(self.localizer.judge(fix, began, self.time, Place(40, self.y, 0)))
            shift = self.estimator.take_shift()
            moved += shift.x if shift else 0
        return moved

    def jolt(self, inches, is_collision=True):
        self.localizer.on_jolt(self.time + 1, inches, is_collision)
        return self


@pytest.mark.parametrize("inches", [-9, -23, -60])
def test_two_long_readings_are_enough_at_any_distance_and_one_is_not(inches):
    assert Scene().see(inches, 1) == 0
    assert Scene().see(inches, 2) == inches


def test_a_drift_that_has_left_the_gate_is_taken_in():
    assert Scene().see(-3, 8) == pytest.approx(-3, abs=0.6)


@pytest.mark.parametrize("inches", [3, 10, 25])
def test_something_that_stands_in_the_beam_never_moves_the_pose(inches):
    scene = Scene()
    assert (scene.see(inches, 100), scene.verdicts[-1]) == (0, BLOCKED)


def test_nor_does_a_robot_that_drives_alongside_for_two_seconds():
    assert Scene().see(20, 7, travel=12) == 0


def test_the_same_offset_along_much_of_a_wall_does():
    assert Scene().see(20, 9, travel=6) == 20


def test_after_a_knock_a_short_reading_is_believed_as_far_as_the_knock_could_reach():
    assert [Scene().jolt(0).see(inches, 4) for inches in (10, 25)] == [10, 0]
    assert Scene().jolt(30).see(25, 4) == 25


@pytest.mark.parametrize("travel", [0, 12], ids=["standing", "driving alongside"])
def test_a_slight_slip_does_not_explain_a_robot_in_the_beam(travel):
    assert Scene().jolt(0.3, is_collision=False).see(8, 7, travel) == 0
    assert Scene().jolt(2, is_collision=False).see(8, 7, travel) == 8


def test_a_fix_that_agrees_after_the_knock_shows_that_it_moved_nothing():
    scene = Scene().jolt(30)
    scene.see(0, 2)
    assert scene.see(10, 20) == 0


def test_a_knock_does_not_explain_what_was_in_the_beam_before_it():
    scene = Scene()
    scene.see(6, 2)
    assert scene.jolt(30).see(6, 30) == 0


def test_two_short_fixes_that_happen_to_agree_prove_nothing_however_far_apart():
    scene = Scene().jolt(0)
    assert sum(scene.see(inches, 1) for inches in (9, 20, 30, 20, 30, 9)) == 0


def test_a_blocked_beam_does_not_hide_the_evidence_of_the_other():
    scene = Scene()
    for inches in -20, 9, -20:
        scene.see(inches, 1)
    assert scene.verdicts[-1] == RECOVERED


@pytest.mark.parametrize("start", [(0, 0), (40, -30)], ids=["the origin", "elsewhere"])
def test_a_pose_that_is_far_out_from_the_first_is_kept(start):
    scene = Scene(start, agreements=0)
    assert (scene.see(-20, 20), scene.verdicts[-1]) == (0, OFF_FIELD)


def test_a_shove_before_the_first_fix_is_recovered_from_unless_the_start_was_the_origin():
    moved = []
    for start in (40, -30), (0, 0):
        scene = Scene(start, agreements=0)
        scene.time = 500
        moved.append(scene.see(-20, 5))
    assert moved == [-20, 0]
