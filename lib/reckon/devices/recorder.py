"""Writes a log to the SD card, from a thread of its own."""

from vex import Brain, Thread

from ..log_format import row
from .screen import show
from .threads import TICK_MS, now, pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..log_format import Tick

_MOST_WAITING = 100  # ticks
# A write holds up every thread, mostly to open and close the file. So writes are few, and each
# begins so many ms into a tick, when that tick's volts have just gone out.
_ROWS_A_WRITE, _TICK_OVER_MS = 25, 3


class Recorder:
    """Logs to the first of `name`1.csv, `name`2.csv and so on that is not on the card yet."""

    def __init__(self, name: str, header: list[str]) -> None:
        if not isinstance(name, str):
            raise ValueError('name must be text, such as "skills", not %r' % (name,))
        self._name, self._header = name, header
        self._waiting: list[Tick] = []
        self._thread = Thread(self._run)

    def add(self, tick: "Tick") -> None:
        """Queue a tick. If the card has fallen far behind, drop it: the gap shows in the times."""
        # Replay cannot do without a set_pose, so ticks with events have a little more room.
        if len(self._waiting) < _MOST_WAITING + (20 if tick[5] else 0):
            self._waiting.append(tick)

    def _run(self) -> None:
        card = Brain().sdcard
        try:
            if not card.is_inserted():
                raise OSError("there is no SD card")
            count = 1
            while card.exists("%s%d.csv" % (self._name, count)):
                count += 1
            name = "%s%d.csv" % (self._name, count)
            write, lines = card.savefile, [b""] * (_ROWS_A_WRITE + 1)
            heading = ("\n".join(self._header) + "\n").encode()
            while True:
                for line in range(_ROWS_A_WRITE):
                    # A row a tick, and two while there is a backlog.
                    pause(TICK_MS // 2 if len(self._waiting) > 1 else TICK_MS)
                    while not self._waiting:
                        pause(TICK_MS)
                    tick = self._waiting.pop(0)
                    lines[line] = row(tick)
                lines[0] = heading + lines[0]
                data = bytearray(b"\n".join(lines))
                pause((tick[0] + _TICK_OVER_MS - now()) % TICK_MS)
                if write(name, data) != len(data):
                    raise OSError("the SD card is full or was pulled out")
                write, heading, data = card.appendfile, b"", bytearray()
        except Exception as error:
            show("not logging: %s" % error)
