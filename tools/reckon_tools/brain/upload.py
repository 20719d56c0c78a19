"""Sends a built program to a brain, with pros-cli as a library.

`pros upload` and `write_program` cannot mark a file as Python, and `upload_library` erases files,
so this goes through `write_file`. Nothing is erased, and the network is never used.
"""

import gzip
import io
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from pros.serial.devices.vex import V5Device
from pros.serial.devices.vex.comm_error import VEXCommError

from ..errors import UserError
from ..project import Project
from .ports import connect, find_port

_VM_NAME, _VM_VENDOR = "python_vm.bin", 0x40
_USER_VENDOR, _USER_ADDRESS = 1, 0x07000000
_PYTHON_TYPE = "bina"
_ABSENT_VENDOR, _ABSENT_SIZE = 0xFF, 0xFFFFFFFF


def upload(
    text: str,
    project: Project,
    port_name: str | None,
    may_replace: bool = True,
    compresses: bool = True,
    on_progress: Callable[[float], None] = lambda share: None,
) -> None:
    """Put `text` in the project's slot, and show its run screen. Progress goes to stdout too.

    VEXos unpacks a gzipped program as it loads it. The same program may always be replaced.
    """
    data = gzip.compress(text.encode(), mtime=0) if compresses else text.encode()
    with connect(port_name or find_port("system")) as brain:
        try:
            with V5Device.DownloadChannel(brain):
                _require_vm(brain)
                if not may_replace and _holds_another(brain, project.slot, data):
                    raise UserError(
                        f"Slot {project.slot} holds a program: choose the slot to use with --slot."
                    )
                brain.execute_program_file("", run=False)
                _write(
                    brain,
                    io.BytesIO(_ini(project).encode()),
                    f"slot_{project.slot}.ini",
                    type="ini",
                )
                _write(
                    brain,
                    _Watched(data, on_progress),
                    f"slot_{project.slot}.bin",
                    type=_PYTHON_TYPE,
                    linked_filename=_VM_NAME,
                    linked_vid=_VM_VENDOR,
                    run_after=V5Device.FTCompleteOptions.RUN_SCREEN,
                )
        except UserError:
            raise
        # A lost port surfaces as anything from termios.error to an AssertionError.
        except Exception as error:
            raise UserError(_why_it_failed(error, project.slot)) from error


def _holds_another(brain: V5Device, slot: int, data: bytes) -> bool:
    found = _find_file(brain, f"slot_{slot}.bin", _USER_VENDOR)
    ours = len(data), V5Device.VEX_CRC32.compute(data)
    return found is not None and (found["size"], found["crc"]) != ours


def _find_file(brain: V5Device, name: str, vendor: int) -> dict[str, Any] | None:
    try:
        found = brain.get_file_metadata_by_name(name, vid=vendor)
    except VEXCommError as error:
        if error.message.startswith("CRC"):
            raise
        return None
    except UnicodeDecodeError:
        return None  # A record that is FF throughout.
    is_absent = found["linked_vid"] == _ABSENT_VENDOR or found["size"] == _ABSENT_SIZE
    return None if is_absent else dict(found)


def _require_vm(brain: V5Device) -> None:
    if not _find_file(brain, _VM_NAME, _VM_VENDOR):
        raise UserError(
            "This brain has no Python VM yet: download any Python program to it once with VEXcode"
            " or VEX's VS Code extension, which installs the VM, then upload again."
        )


class _Watched(io.BytesIO):
    """Tells what share of its `data` has been sent, which is all before the part being read."""

    def __init__(self, data: bytes, on_progress: Callable[[float], None]) -> None:
        super().__init__(data)
        self._size, self._on_progress = len(data), on_progress

    def read(self, size: int | None = -1) -> bytes:
        self._on_progress(self.tell() / self._size)
        return super().read(size)


def _write(brain: V5Device, file: io.BytesIO, name: str, **options: object) -> None:
    brain.write_file(file, name, addr=_USER_ADDRESS, version=1, **options)


def _ini(project: Project) -> str:
    """The slot's label, with the fields that VEXcode writes."""
    sections = {
        "project": {"version": 1, "ide": "Python", "file": "none"},
        "program": {
            "version": 1,
            "name": project.name,
            "slot": project.slot - 1,
            "icon": "USER925x.bmp",
            "description": project.description,
            "date": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S.000Z"),
            "timezone": "+00:00",
        },
    }
    return "".join(
        f"[{section}]\n" + "".join(f'{key:<12} = "{value}"\n' for key, value in fields.items())
        for section, fields in sections.items()
    )


def _why_it_failed(error: Exception, slot: int) -> str:
    if isinstance(error, VEXCommError) and "NACK'd" in error.message:
        reason = error.message.partition(": ")[2]
        return f"The brain refused the upload ({reason}): restart the brain and upload again."
    return (
        f"The connection broke during the upload, so slot {slot} may not run: check the cable or"
        " the radio link, and upload again."
    )
