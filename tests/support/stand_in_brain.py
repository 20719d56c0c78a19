"""A V5 brain at the far end of a pseudo-terminal. It shares no code with pros-cli."""

import binascii
import gzip
import os
import select
import struct
import threading
import tty
from dataclasses import dataclass, field

HEADER = bytes.fromhex("C936B847")
ACK, BAD_PACKET_CRC, BAD_FILE_CRC, UNINITIALISED, UNALIGNED, BAD_ADDRESS = (
    0x76, 0xCE, 0xD2, 0xD4, 0xD6, 0xD7,
)  # fmt: skip
NO_SUCH_FILE, NO_ROOM = 0xD9, 0xDA
VM = (0x40, "python_vm.bin")


def file_crc(data):
    crc = 0
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = (crc << 1 ^ (0x04C11DB7 if crc >> 31 else 0)) & 0xFFFFFFFF
    return crc


def name_of(raw):
    return raw.split(b"\0")[0].decode()


@dataclass
class File:
    data: bytes = b""
    kind: bytes = b""
    address: int = 0
    version: int = 0
    link: tuple | None = None
    finish: int | None = None

    @property
    def unpacked(self):
        return gzip.decompress(self.data) if self.data.startswith(b"\x1f\x8b") else self.data


@dataclass
class StandInBrain:
    """`absent_vm` is how it reports a missing VM. `trouble(brain, command)` may interfere."""

    absent_vm: str | None = None
    controller: bool = False
    linked: bool = True
    trouble: object = None
    files: dict = field(default_factory=dict)
    commands: list = field(default_factory=list)
    refusals: list = field(default_factory=list)
    channel: int = 0
    stopped_program: bool = False
    # What a program has printed, for a controller to hand over. When it runs out, so does the link.
    console: bytes = b""
    # Gives what an uploaded program prints, which then comes out of `user_port` or by radio.
    runs: object = None
    # Whether a controller's link outlasts the console.
    stays_linked: bool = False

    def __enter__(self):
        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        self.port = os.ttyname(self._slave)
        self._user_master, self._user_slave = os.openpty()
        tty.setraw(self._user_slave)
        self.user_port = os.ttyname(self._user_slave)
        self._open = None
        self._plugged = True
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._plugged = False
        self._thread.join()
        for end in self._slave, self._user_master, self._user_slave:
            os.close(end)

    def pull_cable(self):
        raise EOFError

    def _read(self, count):
        data = b""
        while len(data) < count:
            if not self._plugged:
                raise EOFError
            if select.select([self._master], [], [], 0.02)[0]:
                data += os.read(self._master, count - len(data))
        return data

    def _serve(self):
        try:
            while True:
                os.write(self._master, self._answer())
        except EOFError:
            os.close(self._master)

    def _answer(self):
        packet = self._read(5)
        assert packet[:4] == HEADER
        if packet[4] == 0xA4:
            product, flags = (0x11, 2 * self.linked) if self.controller else (0x10, 0)
            return self._troubled(
                0xA4, bytes([0xAA, 0x55, 0xA4, 8, 1, 1, 5, 0, 0, product, flags, 0])
            )
        assert packet[4] == 0x56
        packet += self._read(2)
        command, length = packet[5], packet[6]
        if length & 0x80:
            packet += self._read(1)
            length = (length & 0x7F) << 8 | packet[7]
        payload = self._read(length)
        self.commands.append(command)
        if binascii.crc_hqx(packet + payload + self._read(2), 0):
            status, result = BAD_PACKET_CRC, b""
        else:
            status, result = self._obey(command, payload)
        if status != ACK:
            self.refusals.append((command, status))
        return self._troubled(command, self.reply(command, status, result))

    def _troubled(self, command, reply):
        instead = self.trouble(self, command) if self.trouble else None
        return reply if instead is None else instead

    @staticmethod
    def reply(command, status, result=b""):
        packet = bytes([0xAA, 0x55, 0x56, len(result) + 4, command, status]) + result
        return packet + struct.pack(">H", binascii.crc_hqx(packet, 0))

    def _obey(self, command, payload):
        if command == 0x10:
            self.channel = payload[1]
        elif command == 0x18:
            self.stopped_program = payload[:2] == b"\x01\x80"
        elif command == 0x19:
            return self._describe(payload[0], name_of(payload[2:]))
        elif command == 0x27:
            if not (self.console or self.stays_linked):
                self.pull_cable()
            text, self.console = self.console[: payload[1]], self.console[payload[1] :]
            return ACK, payload[:1] + text + b"\0" * (-len(text) % 4)
        elif command == 0x11:
            return self._begin(payload)
        elif command in (0x12, 0x13, 0x15):
            return (self._transfer(command, payload) if self._open else UNINITIALISED), b""
        else:
            return 0xFF, b""
        return ACK, b""

    def _describe(self, vendor, name):
        def record(linked_vendor, size, crc=1):
            return struct.pack(
                "<B3L4sLL24s", linked_vendor, size, 0x03800000, crc, b"bin", 0, 1, b""
            )

        if (vendor, name) in self.files:
            data = self.files[vendor, name].data
            return ACK, record(VM[0], len(data), file_crc(data))
        if (vendor, name) != VM or self.absent_vm == "refusal":
            return NO_SUCH_FILE, b""
        forms = {
            None: record(0, 200_000),
            "vendor": record(0xFF, 0),
            "size": record(0, 0xFFFFFFFF),
            "all ones": b"\xff" * 49,
        }
        return ACK, forms[self.absent_vm]

    def _begin(self, payload):
        function, target, vendor, options, length, address, crc, kind, _, version, name = (
            struct.unpack("<4B3I4s2I24s", payload)
        )
        if (function, target, options) != (1, 1, 1) or self.controller != bool(self.channel):
            return 0xD5, b""
        self._open = (vendor, name_of(name)), length, crc, File(b"", kind, address, version)
        return ACK, struct.pack("<H2I", 4096, 8_000_000, crc)

    def _transfer(self, command, payload):
        key, length, crc, file = self._open
        if command == 0x15:
            file.link = payload[0], name_of(payload[2:])
        elif command == 0x13:
            if len(payload) % 4:
                return UNALIGNED
            offset = struct.unpack("<I", payload[:4])[0] - file.address
            if not 0 <= offset <= len(file.data):
                return BAD_ADDRESS
            file.data = file.data[:offset] + payload[4:]
        else:
            file.data, padding = file.data[:length], file.data[length:]
            if len(file.data) != length or file_crc(file.data) != crc or padding.strip(b"\0"):
                return BAD_FILE_CRC
            file.finish = payload[0]
            self.files[key], self._open = file, None
        return ACK

    def say(self, text):
        """As its program prints, a little at a time."""
        data = text.replace("\n", "\r\n").encode()
        if self.controller:
            self.console += data
        else:
            os.write(self._user_master, data)

    def start_program(self):
        """As when the team presses Run, once the computer is listening."""
        program = next(file for (_, name), file in self.files.items() if name.endswith(".bin"))
        self.console = self.runs(program.unpacked.decode()).replace("\n", "\r\n").encode()
        if not self.controller:
            threading.Thread(target=os.write, args=(self._user_master, self.console)).start()
