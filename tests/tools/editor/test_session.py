import threading
from pathlib import Path

from bench.fleet import STANDARD
from reckon_tools.editor import session as module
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
