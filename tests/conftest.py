import gc
import textwrap

import pytest
from hypothesis import HealthCheck, Phase, settings

from bench.rig import Rig
from support.running import rigs_of

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    # Shrinking a failure that needs a whole simulation takes minutes.
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Every build makes a large syntax tree. By default, each would set off a full collection."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture
def make_rig():
    yield from rigs_of(Rig)


@pytest.fixture
def rig(make_rig):
    return make_rig()


@pytest.fixture(autouse=True)
def empty_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write(tmp_path):
    """Writes files into the working folder; `a__b` is a/b.py. Gives the first one's path."""

    def write_files(**files):
        paths = [tmp_path / (name.replace("__", "/", 1) + ".py") for name in files]
        for path, text in zip(paths, files.values(), strict=True):
            path.parent.mkdir(exist_ok=True)
            path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return paths[0]

    return write_files
