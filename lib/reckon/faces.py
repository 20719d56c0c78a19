"""A team is given small faces, such as a `Chassis`. The work is done by objects inside them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol, TypeVar

    Inner = TypeVar("Inner", covariant=True)

    class Face(Protocol[Inner]):
        @property
        def _inner(self) -> Inner: ...


def inner(face: "Face[Inner]") -> "Inner":
    """The object behind a `face`. Only the library calls this."""
    return face._inner
