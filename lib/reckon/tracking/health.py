"""A sensor's health: its states, and every way from one to another.

SOUND     it is used
SUSPECT   it is used, but is falling behind, so the pose may be about to change
STOPPED   it has stopped counting, or has been lifted off the floor
SILENT    it sends no packets
LENT      it is a motor that is driving something else
REVERSED  it counts backwards. No sensor turns itself round in a match, so this is final
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

SOUND = 0
SUSPECT = 1
STOPPED = 2
SILENT = 3
LENT = 4
REVERSED = 5

NO_ANSWER = "does not answer: check its cable"
IS_BACK = "is back"
IS_LENT = "is lent or reclaimed"
_HAS_STOPPED = "has stopped counting: check its cable and its contact"
_IS_REVERSED = "counts backwards: check what is reversed"


class Health:
    """Each change of `state` that a team should know of is passed to `report`, in words.

    It `is_out` while its sensor is not to be used. Set `is_lent` before a motor is taken away.
    """

    def __init__(self, report: "Callable[[str], None]") -> None:
        self._report = report
        self.state = SOUND
        self.is_out = self.is_lent = False

    def on_silence(self) -> None:
        """No packet has come."""
        if self.is_lent:
            self._change((SOUND, SUSPECT, STOPPED, SILENT), LENT, IS_LENT)
        else:
            self._change((SOUND, SUSPECT, STOPPED), SILENT, NO_ANSWER)

    def on_answer(self) -> None:
        """A believable packet has come."""
        self._change((SILENT,), SOUND, IS_BACK)
        if self.state == LENT:
            self.is_lent = False
            self._change((LENT,), SOUND, IS_LENT)

    def on_doubt(self) -> None:
        """It is falling behind."""
        self._change((SOUND,), SUSPECT, None)

    def on_doubt_cleared(self) -> None:
        """It has caught up, or the robot has come to rest."""
        self._change((SUSPECT,), SOUND, None)

    def on_stopped(self) -> None:
        """It has fallen too far behind."""
        self._change((SOUND, SUSPECT), STOPPED, _HAS_STOPPED)

    def on_keeping_up(self) -> None:
        """It counts as the others do."""
        self._change((STOPPED,), SOUND, IS_BACK)

    def on_reversed(self) -> None:
        """It mirrors the others."""
        self._change((SOUND, SUSPECT), REVERSED, _IS_REVERSED)

    def _change(self, from_states: "tuple[int, ...]", to_state: int, message: "str | None") -> None:
        if self.state in from_states:
            self.state = to_state
            self.is_out = to_state > SUSPECT
            if message:
                self._report(message)
