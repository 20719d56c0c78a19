"""Reads what a brain prints: raw text on its user port, or by asking through a controller."""

import codecs
import struct
import time
from collections.abc import Callable, Generator, Iterator

from pros.serial.devices.vex import V5Device

from ..errors import UserError
from .ports import connect, find_port, is_controller, open_port

_READ_CONSOLE, _CONSOLE_CHANNEL, _MOST_BYTES = 0x27, 1, 0x40


def listen(port_name: str | None, on_open: Callable[[str], None]) -> Generator[str, None, None]:
    """Text as it comes, and "" after each quiet moment, until the connection is lost."""
    name = port_name or find_port("user")
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    try:
        for data in (_by_radio if is_controller(name) else _by_cable)(name, on_open):
            yield decoder.decode(data).replace("\r", "")
    except UserError:
        raise
    # A lost port surfaces as anything from termios.error to an AssertionError.
    except Exception as error:
        raise UserError(
            "The connection to the brain was lost: check the cable or the radio link, and run"
            " the command again."
        ) from error


def _by_cable(name: str, on_open: Callable[[str], None]) -> Iterator[bytes]:
    with open_port(name) as port:
        port.serial.timeout = 0.2
        on_open(name)
        while True:
            yield port.serial.read(port.serial.in_waiting or 1)


def _by_radio(name: str, on_open: Callable[[str], None]) -> Iterator[bytes]:
    # pros-cli's own reader holds text back until a zero byte, which Python never sends.
    request = struct.pack("<2B", _CONSOLE_CHANNEL, _MOST_BYTES)
    with connect(name) as brain, V5Device.DownloadChannel(brain):
        on_open(name)
        while True:
            reply = brain._txrx_ext_packet(_READ_CONSOLE, request, 0, check_length=False)
            data = bytes(reply[1:]).replace(b"\0", b"")
            time.sleep(0 if data else 0.05)
            yield data
