import os
import subprocess
import sys

import pytest

from reckon_tools.build import library_cache
from reckon_tools.build.library_cache import cached


@pytest.fixture
def folder(tmp_path, monkeypatch):
    path = tmp_path / "cache"
    monkeypatch.setattr(library_cache.platformdirs, "user_cache_path", lambda *_, **__: path)
    return path


def test_it_is_made_once_for_each_version_of_the_code(folder, monkeypatch):
    assert (cached(lambda: 1), cached(lambda: 2)) == (1, 1)
    for version in range(3, 9):
        monkeypatch.setattr(library_cache, "code_hash", lambda version=version: version)
        assert cached(lambda version=version: version) == version
    assert len(list(folder.iterdir())) == 4


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-3], lambda data: data.replace(b"old", b"odd")]
)
def test_a_damaged_cache_is_made_again(folder, damage):
    cached(lambda: "old")
    (file,) = folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert (cached(lambda: "new"), cached(lambda: "newer")) == ("new", "new")


def test_a_folder_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file is in the way")
    assert (cached(lambda: 1), cached(lambda: 2)) == (1, 2)


@pytest.mark.skipif(sys.platform != "linux", reason="moves the cache by XDG_CACHE_HOME")
def test_a_second_build_gives_the_same_file_without_preparing_or_simulating(program, tmp_path):
    entry = program("from reckon import Route\nchassis.follow(Route(0, 0, 0).stop_at(9, 30))")
    code = (
        "import sys; from reckon_tools.cli import main; import reckon_tools.build.prebuilt as p\n"
        "if sys.argv[1] == 'second.py': p._prepare = None\n"
        f"main(['build', {str(entry)!r}, '-o', sys.argv[1]], standalone_mode=False)\n"
        "print('reckon_tools.routes.planner' in sys.modules)"
    )
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    said = [
        subprocess.check_output([sys.executable, "-c", code, name], env=environment).split()[-1]
        for name in ("first.py", "second.py")
    ]
    assert said == [b"True", b"False"]
    assert (tmp_path / "first.py").read_text() == (tmp_path / "second.py").read_text()
