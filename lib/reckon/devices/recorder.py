"""Writes a log to the SD card, from a thread of its own."""

from struct import pack_into

from vex import Brain, Thread

from ..events import TICK, Tick, listen
from ..log_format import Journal, Rows
from .screen import show
from .threads import TICK_MS, now, pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_MOST_WAITING = 25  # ticks, each of which holds about 700 bytes
_MORE_FOR_EVENTS = 5  # ticks, since a replay cannot do without a set_pose
# A write holds up every thread, mostly to open and close the file. So writes are few and large.
_BLOCK_BYTES = 4096
_LEAST_BYTES = 1024
_TICK_OVER_MS = 3  # into a tick, when its volts have just gone out and a write does least harm
_NEW_LINE = 10


class Recorder:
    """Logs the ticks of `source`, to the first free name of `name`1.csv, `name`2.csv and so on."""

    def __init__(self, name: str, header: list[str], source: object) -> None:
        if not isinstance(name, str):
            raise ValueError('name must be text, such as "skills", not %r' % (name,))
        self._name = name
        self._header = header
        self._source = source
        self._waiting: list[tuple[Tick, Sequence[str]]] = []
        self._is_logging = True
        self._journal = Journal(listen)
        listen(TICK, self._on_tick)
        self._thread = Thread(self._run)

    def _on_tick(self, tick: Tick) -> None:
        """If the card has fallen far behind, the tick is dropped: the gap shows in the times."""
        if tick.source is self._source:
            events = self._journal.events_of(tick)
            room = _MOST_WAITING + _MORE_FOR_EVENTS if events else _MOST_WAITING
            if self._is_logging and len(self._waiting) < room:
                self._waiting.append((tick, events))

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
            self._is_logging = False
            self._waiting = []
            show("not logging: %s" % error)

    def _write(self, name: str, card: "Any") -> None:
        card.savefile(name, _block_of([line.encode() for line in self._header]))
        rows = Rows()
        block = _new_block(_BLOCK_BYTES)
        used = 0
        while True:
            tick, events = self._next_tick()
            line = rows.line(tick, events)
            left = len(block) - used
            if len(line) >= left:
                # Blank lines fill the block, so that a log always ends with a whole row.
                pack_into(b"%ds" % left, block, used, b"\n" * left)
                pause((tick.time + _TICK_OVER_MS - now()) % TICK_MS)
                if card.appendfile(name, block) != len(block):
                    raise OSError("the SD card is full or was pulled out")
                used = 0
            used = _put_line(line, block, used)

    def _next_tick(self) -> "tuple[Tick, Sequence[str]]":
        """Waits, so as to write a row a tick, or two while there is a backlog."""
        pause(TICK_MS // 2 if len(self._waiting) > 1 else TICK_MS)
        while not self._waiting:
            pause(TICK_MS)
        return self._waiting.pop(0)


def _put_line(line: bytes, block: bytearray, used: int) -> int:
    """Put a `line` in the `block`, after the bytes `used`. Returns how many are used then."""
    pack_into(b"%dsB" % len(line), block, used, line, _NEW_LINE)
    return used + len(line) + 1


def _block_of(lines: list[bytes]) -> bytearray:
    """Joining them would take three copies, and a busy heap may have a gap for only one."""
    block = bytearray(sum(map(len, lines)) + len(lines))
    used = 0
    for line in lines:
        used = _put_line(line, block, used)
    return block


def _new_block(size: int) -> bytearray:
    """Made once, and smaller if need be, since a busy heap has few large gaps."""
    try:
        return bytearray(size)
    except MemoryError:
        if size <= _LEAST_BYTES:
            raise
        return _new_block(size // 2)
