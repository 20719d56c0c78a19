import ast
import random
from unittest.mock import Mock

import pytest

from bench.fleet import STANDARD
from reckon_tools.build import build
from reckon_tools.build.abbreviate import abbreviate, spell_out
from reckon_tools.build.compress import compress
from reckon_tools.build.gate import compile_errors
from reckon_tools.build.pack import PACK_BYTES, end_of_packs, unpack
from reckon_tools.errors import UserError
from support.command import simulate
from support.watch import ROOT


def test_only_the_library_is_packed_and_each_pack_keeps_its_line_numbers(monkeypatch):
    program, packs = build(ROOT / "src" / "main.py"), []
    # The file's own loader, with an `exec` and a collector that only take notes.
    collect = Mock()
    monkeypatch.setattr("gc.collect", collect)
    first = program.text.index("_reckon_words")
    names = {"exec": lambda text, _: packs.append(text)}
    exec(program.text[first : end_of_packs(program.text)], names)
    assert [name for name in names if "reckon" in name] == []
    assert collect.call_count > len(packs)
    lines, packed = program.unpacked.split("\n"), set()
    for text in packs:
        statements = ast.parse(text).body
        assert len(statements) == 1 or len(text.strip()) < 1.1 * PACK_BYTES
        own = text.split("\n")[statements[0].lineno - 1 : -1]
        assert own == lines[statements[0].lineno - 1 :][: len(own)]
        packed |= {program.source_of(each.lineno)[0] for each in statements}
    own = {path for path, _ in program.sources} - packed
    assert {path.name for path in own} == {"main.py", "robot.py", "routines.py"}
    assert "exec(" not in program.unpacked
    assert len(lines) - 1 == program.text.count("\n") == len(program.sources)


def test_a_built_file_is_plain_text_that_an_editor_will_leave_alone():
    text = build(ROOT / "src" / "main.py").text
    packed = text[: end_of_packs(text)].split("\n")
    assert all(line.isascii() and line.isprintable() and line == line.strip() for line in packed)
    assert compile_errors(text) == compile_errors(text.replace("\n", "\r\n")) == []


def test_starting_needs_no_compile():
    program = build(ROOT / "src" / "main.py")
    assert "compile" not in program.text + program.unpacked


@pytest.mark.parametrize("size", [0, 1, 3, 5000])
def test_any_text_comes_back_from_being_compressed(size):
    texts = tuple("".join(random.Random(n).choices('aab \n\t"\\é°', k=size)) for n in range(3))
    words, datas = compress(texts)
    assert tuple("".join(words[code] for code in data) for data in datas) == texts


@pytest.mark.parametrize("count", [0, 3, 500])
def test_any_number_of_long_words_comes_back_from_being_abbreviated(count):
    words = ["".join(random.Random(n).choices("abc_", k=9)) for n in range(count)]
    text = "\n".join(f"{word}.{word}s({word}1)" for word in words)
    abbreviated, (short,) = abbreviate((text,))
    assert (spell_out(short, abbreviated), len(short) < len(text)) == (text, count > 0)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ('x=1\nexec("\\n"*1+r"""\ny=2\n""")\nz=3\n', "x=1\n\ny=2\n\nz=3\n"),
        (
            "_reckon_words='\\n\\x00y=\\x002'.split('\\0');y=_reckon_run=None\n"
            "def _reckon_run(name,data):pass\n"
            '_reckon_run("line 2 +",b"\\x00\\\n\\x01\\x02\\x00\\\n")\nz=3\n',
            "\n\n\ny=2\n\nz=3\n",
        ),
    ],
    ids=["plain", "compressed"],
)
def test_a_library_that_was_pasted_from_an_earlier_reckon_still_unpacks(text, plain):
    assert unpack(text) == plain


def test_a_teams_own_exec_is_left_alone(program):
    outcome = simulate(program('exec("""\nprint(6 * 7)\n""")'))
    assert "42" in "".join(outcome["output"])


def test_a_built_file_builds_again(write):
    first = build(ROOT / "src" / "main.py")
    again = build(write(again=first.text))
    assert "def follow" in again.unpacked
    assert "holds a built copy of Reckon" in again.warnings[0]


@pytest.mark.parametrize("damage", ["", "\\x\\"])
def test_a_damaged_pack_is_named_as_such(write, damage):
    lines = build(ROOT / "src" / "main.py").text.split("\n")
    lines[500] = damage
    with pytest.raises(UserError, match=r"again.py:[45]\d\d: the copy of Reckon .* paste it again"):
        build(write(again="\n".join(lines)))


@pytest.mark.parametrize(
    ("steps", "may_have_points"),
    [
        ("chassis.follow(WAY)", False),
        (
            "chassis.follow(Route(0, 0, 0).through(0, 9).then(list).stop_at(0, 20), wait=1)",
            False,
        ),
        ("chassis.follow(WAY); chassis.follow([(0, 20), (0, 40)])", True),
        ("WAY = [(0, 0), (0, 20)]; chassis.follow(WAY)", True),
        ("(lambda WAY: chassis.follow(WAY))([(0, 0), (0, 20)])", True),
        ("go = chassis.follow; go([(0, 0), (0, 20)])", True),
        ("chassis.follow(path=[(0, 0), (0, 20)])", True),
        ("getattr(chassis, 'follow')([(0, 0), (0, 20)])", True),
    ],
)
def test_the_code_for_points_goes_only_where_none_can_be_followed(write, steps, may_have_points):
    start = "WAY = Route(0, 0, 0).stop_at(0, 20)\nchassis.start()\n"
    files = {path.name for path, _ in build(write(main=STANDARD.source() + start + steps)).sources}
    assert ("route_motion.py" in files, "path.py" in files) == (True, may_have_points)
