"""Writes a log to the SD card, from a thread of its own."""

from struct import pack_into

from vex import Brain, Thread

from ..log_format import Rows
from .screen import show
from .threads import TICK_MS, now, pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..log_format import Tick

_MOST_WAITING, _MORE_FOR_EVENTS = 25, 5  # ticks, each of which holds about 700 bytes
# A write holds up every thread, mostly to open and close the file. So writes are few, and each
# begins so many ms into a tick, when that tick's volts have just gone out.
_BLOCK_BYTES, _LEAST_BYTES, _TICK_OVER_MS = 4096, 1024, 3
_NEW_LINE = 10


class Recorder:
    """Logs to the first of `name`1.csv, `name`2.csv and so on that is not on the card yet."""

    def __init__(self, name: str, header: list[str]) -> None:
        if not isinstance(name, str):
            raise ValueError('name must be text, such as "skills", not %r' % (name,))
        self._name, self._header = name, header
        self._waiting: list[Tick] = []
        self._is_logging = True
        self._thread = Thread(self._run)

    def add(self, tick: "Tick") -> None:
        """Queue a tick. If the card has fallen far behind, drop it: the gap shows in the times."""
        # Replay cannot do without a set_pose, so ticks with events have a little more room.
        if self._is_logging and len(self._waiting) < _MOST_WAITING + (
            _MORE_FOR_EVENTS if tick[5] else 0
        ):
            self._waiting.append(tick)

    def _run(self) -> None:
        card = Brain().sdcard
        try:
            if not card.is_inserted():
                raise OSError("there is no SD card")
            count = 1
            while card.exists("%s%d.csv" % (self._name, count)):
                count += 1
            self._write("%s%d.csv" % (self._name, count), card)
        except Exception as error:
            self._is_logging, self._waiting = False, []
            show("not logging: %s" % error)

    def _write(self, name: str, card: "Any") -> None:
        rows, block, used = Rows(), _new_block(_BLOCK_BYTES), 0
        card.savefile(name, bytearray(("\n".join(self._header) + "\n").encode()))
        while True:
            # A row a tick, and two while there is a backlog.
            pause(TICK_MS // 2 if len(self._waiting) > 1 else TICK_MS)
            while not self._waiting:
                pause(TICK_MS)
            tick = self._waiting.pop(0)
            line, left = rows.line(tick), len(block) - used
            if len(line) >= left:
                # Blank lines fill the block, so that a log always ends with a whole row.
                pack_into(b"%ds" % left, block, used, b"\n" * left)
                pause((tick[0] + _TICK_OVER_MS - now()) % TICK_MS)
                if card.appendfile(name, block) != len(block):
                    raise OSError("the SD card is full or was pulled out")
                used = 0
            pack_into(b"%dsB" % len(line), block, used, line, _NEW_LINE)
            used += len(line) + 1


def _new_block(size: int) -> bytearray:
    """Made once, and smaller if need be, since a busy heap has few large gaps."""
    try:
        return bytearray(size)
    except MemoryError:
        if size <= _LEAST_BYTES:
            raise
        return _new_block(size // 2)
