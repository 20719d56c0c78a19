"""The SD card, kept in memory so that a simulated program never touches the computer's files."""

import errno
import io
from typing import IO, Any

from .world import World


class _CardFile(io.BytesIO):
    """What is written takes its time at a `flush` or a `close`."""

    def __init__(self, world: World, contents: bytearray) -> None:
        super().__init__(contents)
        self._world, self._contents, self._unsaved = world, contents, 0

    def write(self, data: Any) -> int:
        start = self.tell()
        data = data.encode() if isinstance(data, str) else bytes(data)
        self._contents[start : start + len(data)] = data
        self._unsaved += len(data)
        return super().write(data)

    def flush(self) -> None:
        size, self._unsaved = self._unsaved, 0
        if size:
            self._world.use_card(size)

    def close(self) -> None:
        self.flush()
        super().close()

    def __del__(self) -> None:
        """A file that is left open takes no time from whichever thread happens to drop it."""


class _CardText(io.TextIOWrapper):
    def __del__(self) -> None:
        """As for `_CardFile`."""


def open_file(world: World, name: str, mode: str) -> IO[Any]:
    """The brain's `open`, on the `world`'s card."""
    files = world.files
    if "r" in mode and name not in files:
        raise OSError(errno.ENOENT, f"no file '{name}' on the simulated SD card")
    if "w" in mode:
        files[name] = bytearray()
    file = _CardFile(world, files.setdefault(name, bytearray()))
    if "a" in mode:
        file.seek(0, io.SEEK_END)
    return file if "b" in mode else _CardText(file, "utf-8", newline="\n", write_through=True)
