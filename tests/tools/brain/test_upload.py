import os
import socket
from configparser import ConfigParser
from functools import partial

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in needs a pseudo-terminal")
stand_in = pytest.importorskip("support.stand_in_brain", exc_type=ImportError)

PROJECT = '{"project_name": "Left side", "upload_options": {"slot": 3, "description": "Six rings"}}'


@pytest.fixture(autouse=True)
def project(write, tmp_path, monkeypatch):
    # Long enough for several packets, and not a multiple of four bytes.
    write(src__main="".join(f"print({n**5})\n" for n in range(1500)))
    (tmp_path / "project.pros").write_text(PROJECT)

    def no_network(*_, **__):
        pytest.fail("the upload opened a socket")

    monkeypatch.setattr(socket.socket, "__init__", no_network)
    monkeypatch.setattr(socket, "getaddrinfo", no_network)


@pytest.fixture
def upload(with_brains):
    return partial(with_brains, "upload")


def assert_one_sentence(result, *words):
    assert result.exit_code == 1
    assert result.stderr.count("\n") == 1
    assert ". " not in result.stderr
    assert all(word in result.stderr for word in words), result.stderr


@pytest.mark.parametrize("controller", [False, True])
def test_the_built_file_reaches_its_slot_as_python(upload, tmp_path, controller):
    others = {(1, "slot_1.bin"): stand_in.File(b"another program")}
    with stand_in.StandInBrain(controller=controller, files=dict(others)) as brain:
        result = upload(brain)
    assert result.exit_code == 0, result.stderr
    assert "Uploading slot_3.bin" in result.stdout
    assert 'Sent "Left side" to slot 3.' in result.stdout

    built = (tmp_path / "build" / "main.py").read_bytes()
    assert len(built) > 4096 and len(built) % 4
    program = brain.files.pop((1, "slot_3.bin"))
    assert (program.unpacked, len(program.data) < len(built) / 2) == (built, True)
    assert program == stand_in.File(program.data, b"bina", 0x07000000, 1, stand_in.VM, finish=3)
    label = brain.files.pop((1, "slot_3.ini"))
    assert (label.kind, label.address, label.link, label.finish) == (b"ini\0", 0x07000000, None, 0)
    ini = ConfigParser()
    ini.read_string(label.data.decode("ascii"))
    assert ini["project"]["ide"] == '"Python"'
    assert (ini["program"]["name"], ini["program"]["slot"]) == ('"Left side"', '"2"')

    assert (brain.files, brain.refusals) == (others, [])
    assert set(brain.commands) - {0x10} == {0x11, 0x12, 0x13, 0x15, 0x18, 0x19}
    assert brain.stopped_program
    assert (brain.commands.count(0x10), brain.channel) == (2 * controller, 0)


def test_it_can_be_sent_as_plain_text(upload, tmp_path):
    with stand_in.StandInBrain() as brain:
        assert upload(brain, options=["--no-compress"]).exit_code == 0
    assert brain.files[1, "slot_3.bin"].data == (tmp_path / "build" / "main.py").read_bytes()


def test_a_cable_to_the_brain_is_preferred_to_the_radio(upload):
    with stand_in.StandInBrain(controller=True) as radio, stand_in.StandInBrain() as brain:
        assert upload(radio, brain).exit_code == 0
    assert (len(brain.files), radio.commands) == (2, [])


def test_two_brains_need_a_choice(upload):
    with stand_in.StandInBrain() as first, stand_in.StandInBrain() as second:
        assert_one_sentence(upload(first, second), "--port", second.port)
        assert upload(first, second, options=["--port", second.port]).exit_code == 0
    assert (len(first.files), len(second.files)) == (0, 2)


def test_no_brain(upload, tmp_path):
    assert_one_sentence(upload(), "No V5 brain", "switch it on")
    assert_one_sentence(upload(options=["--port", str(tmp_path / "none")]), "no serial port")


def test_a_silent_port(upload):
    with stand_in.StandInBrain(trouble=lambda *_: b"") as brain:
        assert_one_sentence(upload(brain), "No V5 brain answers")


def test_a_busy_port(upload):
    import serial

    with stand_in.StandInBrain() as brain, serial.Serial(brain.port, exclusive=True):
        assert_one_sentence(upload(brain), "busy", "close VEXcode")
    assert brain.commands == []


@pytest.mark.parametrize(
    ("reason", "words"),
    [("Access is denied", "busy"), ("[Errno 16] busy", "busy"), ("[Errno 13] no", "dialout")],
)
def test_a_port_that_the_system_will_not_open(upload, monkeypatch, reason, words):
    import serial

    def refuse(*_, **__):
        raise serial.SerialException(reason)

    monkeypatch.setattr(serial, "Serial", refuse)
    assert_one_sentence(upload(options=["--port", "COM3"]), words)


def test_a_controller_with_no_robot(upload):
    with stand_in.StandInBrain(controller=True, linked=False) as brain:
        assert_one_sentence(upload(brain), "not linked", "switch the robot on")


@pytest.mark.parametrize("form", ["refusal", "vendor", "size", "all ones"])
def test_a_missing_vm_leaves_the_brain_untouched(upload, form):
    with stand_in.StandInBrain(absent_vm=form) as brain:
        assert_one_sentence(upload(brain), "no Python VM", "VEXcode")
    assert set(brain.commands) == {0x19}


@pytest.mark.parametrize("controller", [False, True])
def test_a_cable_pulled_half_way(upload, controller):
    def pull(brain, _):
        if brain.commands.count(0x13) == 3:
            brain.pull_cable()

    with stand_in.StandInBrain(controller=controller, trouble=pull) as brain:
        assert_one_sentence(upload(brain), "connection broke", "slot 3", "upload again")
    assert (1, "slot_3.bin") not in brain.files


def test_a_reply_that_breaks_off_does_not_hang_the_upload(upload):
    def break_off(brain, command):
        return b"\xaa" if command == 0x13 and brain.commands.count(0x13) == 3 else None

    with stand_in.StandInBrain(trouble=break_off) as brain:
        assert upload(brain).exit_code == 0
    assert (1, "slot_3.bin") in brain.files


def test_a_refusal_gives_the_brains_reason(upload):
    def full(brain, command):
        return brain.reply(command, stand_in.NO_ROOM) if command == 0x11 else None

    with stand_in.StandInBrain(trouble=full) as brain:
        assert_one_sentence(upload(brain), "refused", "no more room")


def test_a_program_that_does_not_build_is_not_sent(upload, write):
    write(src__main="import os")
    with stand_in.StandInBrain() as brain:
        assert upload(brain).exit_code == 1
    assert brain.commands == []


def test_the_stand_in_refuses_a_file_whose_crc_is_wrong(upload, monkeypatch):
    monkeypatch.setattr("pros.serial.devices.vex.V5Device.VEX_CRC32.compute", lambda _: 1)
    with stand_in.StandInBrain() as brain:
        assert_one_sentence(upload(brain), "CRC")
