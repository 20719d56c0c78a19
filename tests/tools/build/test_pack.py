import ast

from reckon_tools.build import build
from reckon_tools.build.pack import PACK_BYTES
from support.command import simulate
from support.watch import ROOT


def test_only_the_library_is_packed_and_each_pack_keeps_its_line_numbers():
    program = build(ROOT / "src" / "main.py")
    lines, packed = program.text.split("\n"), set()
    for node in ast.parse(program.text).body:
        if ast.unparse(node).startswith("exec("):
            text, name, _ = map(ast.literal_eval, node.value.args[0].args)
            statements, before = ast.parse(text).body, int(name.split()[1])
            assert len(statements) == 1 or len(text.strip()) < 1.1 * PACK_BYTES
            assert text.split("\n")[1:-1] == lines[before + 1 : node.end_lineno - 1] != []
            packed |= {program.source_of(before + each.lineno)[0] for each in statements}
    own = {path for path, _ in program.sources} - packed
    assert {path.name for path in own} == {"main.py", "robot.py", "routines.py"}
    assert "exec(" not in program.unpacked


def test_a_teams_own_exec_is_left_alone(program):
    outcome = simulate(program('exec("""\nprint(6 * 7)\n""")'))
    assert "42" in "".join(outcome["output"])


def test_a_built_file_builds_again(write):
    first = build(ROOT / "src" / "main.py")
    assert "def drive_to_point" in build(write(again=first.text)).unpacked
