"""Writes the manual's API reference from the library's docstrings: `make docs` runs it."""

import inspect
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

import reckon
import reckon.calibration
import reckon.fields
from reckon.chassis.handle import Handle

PAGE = Path(__file__).parents[2] / "docs" / "reference" / "api.md"
_HEAD = """# API

<!-- `make docs` writes this page from the docstrings in lib/reckon. Change those instead. -->

Every call takes inches, degrees, seconds, pounds and volts. The origin is the field's centre, with
+x to the right and +y ahead. Heading 0 faces +y and grows clockwise.
"""
_WIDEST = 88  # characters of a signature on one line
# A paragraph of a docstring whose lines each have a name, some spaces and its meaning.
_COLUMNS = re.compile(r"^\S.*?\S {2,}\S", re.MULTILINE)


def api_reference() -> str:
    modules = reckon, reckon.calibration, reckon.fields
    return "\n".join([_HEAD, *(part for module in modules for part in _module(module))])


def _module(module: ModuleType) -> Iterator[str]:
    yield f"## `{module.__name__}`\n"
    members = {name: getattr(module, name) for name in module.__all__}
    if constants := [f"`{name}`" for name, each in members.items() if not callable(each)]:
        yield f"Constants: {', '.join(constants)}.\n"
    for name, member in members.items():
        if inspect.isclass(member):
            yield from _class(name, member)
        elif callable(member):
            yield from _entry("###", name, _signature(name, member), _text_of(member))
    if module is reckon:
        yield from _class("Handle", Handle)


def _class(name: str, owner: type) -> Iterator[str]:
    """A class's text is followed by that of any base which takes its arguments."""
    bases = [each for each in owner.__mro__ if each.__module__.startswith("reckon.")]
    makers = [each for each in bases if "__init__" in vars(each)]
    texts = dict.fromkeys(_text_of(each) for each in [owner, *makers[:1]])
    is_made_by_teams = makers and owner is not Handle and not issubclass(owner, Exception)
    signature = _signature(name, owner) if is_made_by_teams else ""
    yield from _entry("###", name, signature, "\n\n".join(texts))
    members = {key: value for base in reversed(bases) for key, value in vars(base).items()}
    for key, member in members.items():
        if not key.startswith("_") and (isinstance(member, property) or callable(member)):
            signature = _signature(key, member) if callable(member) else ""
            yield from _entry("####", f"{name}.{key}", signature, _text_of(member))


def _entry(level: str, name: str, signature: str, text: str) -> Iterator[str]:
    yield f"{level} `{name}`\n"
    if signature:
        yield f"```text\n{signature}\n```\n"
    yield f"{text}\n"


def _signature(name: str, function: Callable[..., Any]) -> str:
    signature = inspect.signature(function)
    parameters = [
        each.replace(annotation=each.empty)
        for each in signature.parameters.values()
        if each.name != "self" and not each.name.startswith("_")
    ]
    text = name + str(signature.replace(parameters=parameters, return_annotation=signature.empty))
    lines = [""]
    for part in text.split(", "):
        if lines[-1] and len(lines[-1]) + len(part) > _WIDEST:
            lines.append("    ")
        lines[-1] += f"{part}, "
    return "\n".join(line.rstrip() for line in lines).removesuffix(",")


def _text_of(member: object) -> str:
    text = inspect.getdoc(member)
    if not text:
        raise ValueError(f"{member} is public, so it needs a docstring")
    paragraphs = text.split("\n\n")
    return "\n\n".join(f"```text\n{p}\n```" if _COLUMNS.search(p) else p for p in paragraphs)


if __name__ == "__main__":
    PAGE.write_text(api_reference(), encoding="utf-8")
