"""A lock for a brain that has none, and whose threads can be killed while they hold it.

The VM switches threads only at a jump, so a call of a list's own method cannot be cut in two.
Threads append a ticket to a list, and the first ticket holds the lock.
"""

from ..devices.threads import pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..tracking.state import OdometryState

# A ticket that stays first for this many 1 ms sleeps is taken to be a killed thread's.
_PATIENCE = 20


class LockedState:
    """The odometry's state, shared between threads. A state is replaced whole and never changed."""

    def __init__(self, state: "OdometryState") -> None:
        self._cell = [state]
        self._tickets: list[object] = []

    def read(self) -> "OdometryState":
        """The latest state. Never waits."""
        return self._cell[0]

    def change(self, make: "Callable[[OdometryState], OdometryState]") -> "OdometryState":
        """Replace the state with `make(state)`, with no other change in between, and give that."""
        tickets = self._tickets
        while True:
            ticket = object()
            try:
                tickets.append(ticket)
                if len(tickets) > 1:
                    self._wait(ticket)
                state = make(self._cell[0])
                try:
                    # One statement with no jump in it: only the first ticket can write.
                    self._cell[tickets.index(ticket)] = state
                    return state
                except ValueError:
                    pass  # This thread was so slow that it was taken for dead. Start again.
            finally:
                self._drop(ticket)

    def _wait(self, ticket: object) -> None:
        ahead = None
        waited = 0
        while True:
            first = self._tickets[:1]
            if not first or first[0] is ticket or ticket not in self._tickets:
                return
            waited = waited + 1 if first[0] is ahead else 0
            ahead = first[0]
            if waited >= _PATIENCE:
                self._drop(ahead)
            else:
                pause(1)

    def _drop(self, ticket: object) -> None:
        try:
            self._tickets.remove(ticket)
        except ValueError:
            pass
