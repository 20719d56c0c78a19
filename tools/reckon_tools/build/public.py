"""The names that a team may use, which the build therefore never shortens."""

import ast

from .link import Statement

# These keep their names in a built file, and are what the library offers by itself. Not load_path,
# which needs the build to read the file.
PUBLIC = (
    "CLOCKWISE", "COUNTERCLOCKWISE", "CalibrationError", "Chassis", "GpsSensor", "MecanumDrive",
    "Stalled", "TankDrive", "TrackingWheel", "Tuning", "WallSensor", "XDrive",
    "Route", "Field", "OVERRIDE", "PUSH_BACK", "calibrate", "calibrate_at_walls", "compete",
)  # fmt: skip
# A team reaches these too, without importing them from a built file.
_ALSO_REACHED = "BaseChassis", "Handle", "load_path"


def public_functions(library: list[Statement]) -> set[ast.FunctionDef]:
    """The functions and methods that a team may call."""
    found = set()
    for node in _public_definitions(library):
        for function in node.body if isinstance(node, ast.ClassDef) else [node]:
            if isinstance(function, ast.FunctionDef) and _is_public(function.name):
                found.add(function)
    return found


def public_attributes(library: list[Statement]) -> set[str]:
    """The methods of the public classes, and the attributes that those set."""
    names = {function.name for function in public_functions(library)}
    for definition in _public_definitions(library):
        for node in ast.walk(definition):
            match node:
                case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store(), attr=name):
                    names.add(name)
    return {name for name in names if _is_public(name)}


def _public_definitions(library: list[Statement]) -> list[ast.ClassDef | ast.FunctionDef]:
    return [
        each.node
        for each in library
        if isinstance(each.node, ast.ClassDef | ast.FunctionDef)
        if each.node.name.rpartition(".")[2] in (*PUBLIC, *_ALSO_REACHED)
    ]


def _is_public(name: str) -> bool:
    return name == "__init__" or not name.startswith("_")
