"""Listens in on a method of a built program's."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

Arguments = dict[str, Any]


def watch(
    owner: type,
    name: str,
    before: Callable[[Arguments], None] | None = None,
    after: Callable[[Arguments], None] | None = None,
) -> None:
    """Tell `before` and `after` the arguments of each call of a method, if the build kept it.

    `after` gets its result too, as "return".
    """
    if name not in vars(owner):
        return
    method = vars(owner)[name]
    # The build has shortened the name `self`.
    first, *others = inspect.signature(method).parameters.values()
    signature = inspect.Signature([first.replace(name="self"), *others])

    @functools.wraps(method)
    def watched(*args: Any, **keywords: Any) -> Any:
        try:
            bound = signature.bind(*args, **keywords)
        except TypeError:
            return method(*args, **keywords)  # Python's own message names the method.
        bound.apply_defaults()
        if before:
            before(bound.arguments)
        result = method(*args, **keywords)
        if after:
            after(bound.arguments | {"return": result})
        return result

    setattr(owner, name, watched)
