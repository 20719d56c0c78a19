"""How a robot is really plugged in, where that differs from what its program declares."""

from dataclasses import dataclass

Port = int | str


@dataclass(frozen=True)
class Wiring:
    """Smart ports count from 0, and three-wire ones are letters.

    reversed       ports that count, and turn, the other way
    swapped        pairs of ports whose cables are exchanged
    swapped_sides  whether the motors that are declared on the left are on the right, and so on
    """

    reversed: frozenset[Port] = frozenset()
    swapped: tuple[tuple[Port, Port], ...] = ()
    swapped_sides: bool = False

    @property
    def ports(self) -> set[Port]:
        """All that it names."""
        return {*self.reversed, *(port for pair in self.swapped for port in pair)}

    def real_port(self, declared: Port) -> Port:
        """Where the device is really plugged in that is declared on that port."""
        for first, second in self.swapped:
            declared = {first: second, second: first}.get(declared, declared)
        return declared

    def sign(self, port: Port) -> int:
        return -1 if port in self.reversed else 1
