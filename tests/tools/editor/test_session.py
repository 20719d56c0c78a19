import threading
from pathlib import Path

from bench.fleet import STANDARD
from reckon_tools.editor import session as module
from reckon_tools.editor.edits.arguments import set_numbers
from reckon_tools.sim.scenario import Scenario


def test_a_save_during_a_build_never_pairs_the_old_run_with_the_new_text(write, monkeypatch):
    text = STANDARD.source() + "chassis.start()\nchassis.drive_to_point(0, 10)\n"
    entry, build, builds = write(main=text), module.build, []

    def build_and_save(*arguments):
        builds.append(build(*arguments))
        if len(builds) == 2:
            entry.write_text(text.replace("(0, 10)", "(0, 20)"))
        return builds[-1]

    monkeypatch.setattr(module, "build", build_and_save)
    session = module.Session(entry, Scenario(), Path("plans"))
    worker = threading.Thread(target=session.work)
    worker.start()
    state = session.state(0, 0, 0, 0)
    while state["run"] < 2 and not state["error"]:
        state = session.state(state["version"], 0, 0, 30)
    session.close()
    worker.join()
    (row,) = state["listing"]["rows"]
    assert (row["point"], row["settings"]["y"]["lock"]) == ((0, 20), "")


def test_an_edit_gives_up_the_run_that_it_makes_stale(write, monkeypatch):
    text = STANDARD.source() + "chassis.start()\nchassis.drive_to_point(0, 10)\n"
    session = module.Session(write(main=text), Scenario(), Path("plans"))
    simulate, begun, finished = module.simulate, [], []

    def drag(y):
        listing = session.state(0, 0, 0, 0)["listing"]
        row = listing["rows"][0]["id"]
        session.edit(
            listing["layout"],
            lambda patch, outline, course: set_numbers(patch, course, outline.row(row), {"y": y}),
        )

    def simulate_and_drag_again(*arguments, **options):
        begun.append(None)
        if len(begun) == 2:
            drag(30)
        finished.append(simulate(*arguments, **options))
        return finished[-1]

    monkeypatch.setattr(module, "simulate", simulate_and_drag_again)
    worker = threading.Thread(target=session.work)
    worker.start()
    session.program()
    drag(20)
    session.program()
    session.close()
    worker.join()
    assert len(begun) == 3
    assert ["(0, 30)" in run.program.text for run in finished] == [False, True]
